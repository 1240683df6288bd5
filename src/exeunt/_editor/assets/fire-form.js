// The [fire] table. It is added whole, since it needs both a file and the time of the alarm.

import { showDialog } from "./dialogs.js";
import { button, h, select } from "./dom.js";
import { formOf } from "./forms.js";
import { ask, attempt, edit } from "./link.js";
import { state } from "./state.js";
import { numberIn, title } from "./wording.js";

/** @import { Field, Table, Value } from "./types" */

const FIRST = ["alarm", "height", "offset"];
const ZONES = ["small_rooms", "exempt"];
const ABOUT = "With the results of a fire model, the answer says whether people are out in time.";
const NO_FILES =
  "There are no results of a fire in the scenario's folder, or in those within it. Copy there " +
  "the whole output of FDS or CFAST, or a CSV table of conditions.";

/** @param {Value | undefined} value @returns {Table | null} */
const asTable = (value) =>
  value && typeof value === "object" && !Array.isArray(value) ? value : null;
const fireTable = () => asTable(state.draft.settings.fire);

export function fireForm() {
  const own = fireTable();
  const choose = () => attempt(chooseResults);
  if (!own) {
    return [h("p.detail", {}, ABOUT), h("div.buttons", {}, button("Add a fire", choose))];
  }
  const { fields, limits = [] } = state.draft.forms.fire;
  /** @param {(key: string) => boolean} isWanted */
  const among = (isWanted) => fields.filter(({ key }) => isWanted(key));
  const laws = among((key) => ![...FIRST, ...ZONES, "results", "limits"].includes(key));
  const ownLimits = typeof own.limits === "string" ? { set: own.limits } : asTable(own.limits);
  const file = String(own.results ?? "Choose…");
  const remove = () => edit(() => [{ path: ["fire"], value: null }]);
  return [
    h(
      "div.field",
      {},
      h("span", {}, "Results"),
      button(file, choose, { class: "name", title: `${file}: choose another` }),
    ),
    ...formOf(
      ["fire"],
      among((key) => FIRST.includes(key)),
      own,
    ),
    h("h2", {}, "Limits", h("span.detail", {}, "false for none")),
    ...formOf(["fire", "limits"], limits, ownLimits ?? {}),
    h("h2", {}, "Zones"),
    ...among((key) => ZONES.includes(key)).map(zoneList),
    h("h2", {}, "Laws"),
    ...formOf(["fire"], laws, own),
    h("div.buttons", {}, button("Remove the fire", remove)),
  ];
}

/** @param {Field} field */
function zoneList({ key, choices, hint }) {
  const named = () => [fireTable()?.[key] ?? []].flat().map(String);
  /** @param {(names: string[]) => string[]} change */
  const revise = (change) =>
    edit(() => {
      const names = change(named());
      return [{ path: ["fire", key], value: names.length ? names : null }];
    });
  const free = choices.filter((name) => !named().includes(name));
  const adder = select(
    [["", choices.length ? "Add a zone…" : "No zones"], ...free],
    "",
    (name) => revise((names) => [...names, name]),
    { "aria-label": title(key), disabled: !free.length },
  );
  const entries = named().map((name) =>
    button(`${name} ×`, () => revise((names) => names.filter((other) => other !== name)), {
      title: "Take it off the list",
    }),
  );
  return h(
    "div.row",
    { title: hint },
    h("label.field", {}, h("span", {}, title(key)), adder),
    entries.length > 0 && h("div.buttons", {}, entries),
    h("p.hint", {}, hint),
  );
}

async function chooseResults() {
  /** @type {string[]} */
  const files = await ask("fires");
  const own = fireTable();
  const heading = own ? "The fire's results" : "Add a fire";
  if (!files.length) return showDialog(heading, [h("p", {}, NO_FILES)]);
  const chosen = files.find((file) => file === own?.results) ?? files[0];
  /** @param {FormData} answers */
  const submit = (answers) =>
    edit(() => {
      const results = String(answers.get("results"));
      if (own) return [{ path: ["fire", "results"], value: results }];
      const alarm = numberIn(String(answers.get("alarm")), "Alarm");
      return [{ path: ["fire"], value: { results, alarm } }];
    });
  const alarm = h("input", { name: "alarm", autocomplete: "off", autofocus: true, required: true });
  const hint = state.draft.forms.fire.fields.find(({ key }) => key === "alarm")?.hint;
  showDialog(
    heading,
    [
      h(
        "label.field",
        {},
        h("span", {}, "Results"),
        select(files, chosen, () => {}, { name: "results" }),
      ),
      !own && h("label.field", {}, h("span", {}, "Alarm, s"), alarm),
      !own && h("p.detail", {}, `${hint}.`),
    ],
    [own ? "Use it" : "Add it", submit],
  );
}
