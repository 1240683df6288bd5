// The selection's form; with none, those of the whole scenario.

import { duplicate, remove, toggleShut } from "./actions.js";
import { dimensionFields } from "./dimensions.js";
import { button, fieldOf, h } from "./dom.js";
import { figureAt, itemAt, valuesOf } from "./figures.js";
import { fireForm } from "./fire-form.js";
import { formOf } from "./forms.js";
import { edit } from "./link.js";
import { state, update } from "./state.js";
import { title, whole } from "./wording.js";

/** @import { Figure, Item, Table } from "./types" */

/** @type {Record<string, string>} */
const NOUNS = { walkable: "outline", inside: "marked as floor", outside: "marked as no floor" };

/** @param {string} role */
export const nounOf = (role) =>
  title(NOUNS[role] ?? (role === "seats" ? role : role.replace(/s$/, "")));

export function detailsPanel() {
  const { selection } = state;
  const [item, figure] = [itemAt(selection), figureAt(selection)];
  const isPart = figure && item?.kind === "floors";
  const isWhole = item && selection?.length === 2;
  const parts = isPart ? partForm(figure) : isWhole ? tableForm(item, figure) : settings();
  return [h("div", { key: JSON.stringify(selection) }, parts)];
}

function settings() {
  const { forms, settings } = state.draft;
  const tables = Object.entries(forms).filter(([kind, { isNamed }]) => kind && !isNamed);
  return [
    h("h2", {}, "Scenario"),
    ...formOf([], forms[""].fields, settings),
    ...tables.map(([kind, { fields }]) => {
      const own = /** @type {Table} */ (typeof settings[kind] === "object" ? settings[kind] : {});
      const form = kind === "fire" ? fireForm() : formOf([kind], fields, own);
      return h("details", {}, h("summary", {}, title(kind)), form);
    }),
    h("p.detail", {}, "Click something on the plan to change it."),
  ];
}

/** @param {Figure} figure */
function partForm(figure) {
  return [
    h("h2", {}, nounOf(figure.role), h("span.detail", {}, `on ${figure.item.name}`)),
    dimensionFields(figure),
    h("div.buttons", {}, button("Duplicate", duplicate), button("Delete", remove)),
    h(
      "p.detail",
      {},
      "Drag it, or its handles. A double click on its edge adds or removes a corner.",
    ),
  ];
}

/** @param {Item} item @param {Figure | undefined} figure */
function tableForm(item, figure) {
  const { kind, name, own, brought } = item;
  const hasPlan = Boolean(own?.plan || brought);
  const fields = state.draft.forms[kind].fields.filter((field) => hasPlan || !field.isReading);
  const canShut = fields.some(({ key }) => key === "closed");
  const seated = kind === "seats" && itemAt(["groups", name]);
  const reset = () => edit(() => [{ path: [kind, name], value: null }]);
  return [
    h("h2", {}, nounOf(kind), brought && h("span.detail", {}, originOf(item))),
    h("label.field", {}, h("span", {}, "Name"), nameField(item)),
    figure ? dimensionFields(figure) : null,
    h(
      "div.buttons",
      {},
      canShut && button(valuesOf(item).closed ? "Open it" : "Shut it", () => toggleShut(item)),
      seated &&
        button(`Its ${whole(Number(valuesOf(seated).count))} people`, () =>
          update({ selection: ["groups", name] }),
        ),
      figure && !brought && button("Duplicate", duplicate),
      brought ? own && button("Undo my changes", reset) : button("Delete", remove),
    ),
    h("div", {}, formOf([kind, name], fields, own ?? {}, brought ?? {})),
  ];
}

/** @type {(item: Item) => string} */
const originOf = ({ kind, name }) =>
  kind === "groups" && itemAt(["seats", name]) ? "from its seats" : "from the file";

/** @param {Item} item */
function nameField({ kind, name, brought }) {
  const onchange = async (/** @type {Event} */ event) => {
    const value = fieldOf(event).value.trim();
    const isShown = kind === "floors" && state.storey.table === name;
    if (!(await edit(() => [{ verb: "rename", path: [kind, name], value }]))) return;
    const storey = isShown && state.draft.storeys.find(({ table }) => table === value);
    update({ storey: storey || state.storey });
    if (!itemAt(state.selection)) update({ selection: [kind, value] });
  };
  return h("input", { value: name, onchange, disabled: brought !== null, autocomplete: "off" });
}
