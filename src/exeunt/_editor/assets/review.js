// How the plan was read: the reader's doubts, the roles of the layers, and the warnings.

import { goTo } from "./actions.js";
import { button, h, select } from "./dom.js";
import { floorShown } from "./figures.js";
import { formOf } from "./forms.js";
import { edit } from "./link.js";
import { noticeEntry } from "./notices.js";
import { isCurrent, state, update } from "./state.js";

/** @import { Change, Doubt, Placing, Table } from "./types" */

const FIRST_DOUBTS = 10;
const KEY =
  "Blue is what was read as floor, over the file itself. Compare them, above all at the exits.";

export function reviewPanel() {
  const { review, answer, draft, storey } = state;
  const placing = draft.sources[storey.table];
  const doubts = (review?.doubts ?? []).map(doubtEntry);
  const lesser = doubts.slice(FIRST_DOUBTS);
  const warnings = [...(answer?.warnings ?? []), ...(review?.warnings ?? [])];
  const stale = !isCurrent(review) && "stale";
  return [
    h("p.detail", {}, placing ? KEY : !warnings.length && !draft.error && "There are no warnings."),
    placing && storeyRemarks(),
    readingForm(),
    placing?.layers.length > 0 && layerList(placing),
    doubts.length > 0 && h("h2", {}, "Doubts", h("span.detail", {}, "time, if the guess is wrong")),
    h(
      "div",
      { id: "doubts", class: stale },
      h("div", {}, doubts.slice(0, FIRST_DOUBTS)),
      lesser.length > 0 &&
        h("details", {}, h("summary", {}, `${lesser.length} lesser ones`), lesser),
    ),
    warnings.length > 0 && h("h2", {}, "Warnings"),
    h(
      "div",
      { class: stale },
      warnings.map((own) => noticeEntry(own, "warning")),
    ),
  ];
}

// What was assumed in joining storeys stands at the top of the file, after its first line.
function storeyRemarks() {
  const comments = /^#.*\n((?:#.*\n)+)/.exec(state.draft.text)?.[1];
  const text = state.draft.storeys.length > 1 && comments?.replace(/^# ?/gm, "");
  return text && h("p.notice.warning", {}, text);
}

function readingForm() {
  const floor = floorShown();
  if (!floor?.own?.plan) return null;
  const fields = state.draft.forms.floors.fields.filter(
    ({ key, isReading, isList }) => isReading && !isList && key !== "layers",
  );
  const open = state.draft.error !== null || floor.own.traced === true;
  const form = formOf(["floors", floor.name], fields, floor.own);
  const advice = h("p.detail", {}, "If it cannot be read, set Traced and draw rooms over it.");
  return h("details", { open }, h("summary", {}, "How the file is read"), form, advice);
}

// Its change holds the lists as they were, so it must not be made once they may differ.
/** @param {Doubt} doubt @param {number} number */
function doubtEntry(doubt, number) {
  const onclick = () => {
    goTo(doubt);
    if (doubt.exit) update({ selection: ["exits", doubt.exit] });
  };
  const settle = async () => {
    if (await edit(() => [doubt.change])) update({ marked: null });
  };
  return h(
    "div.doubt",
    { key: doubt.text },
    h(
      "button.entry",
      { type: "button", onclick },
      h("span.badge", {}, String(number + 1)),
      h("span", {}, doubt.text),
    ),
    button(doubt.otherwise, settle, { disabled: !isCurrent(state.review), class: "settle" }),
    h("span.detail", {}, doubt.effect),
  );
}

/** @param {Placing} placing */
function layerList({ layers, roles = [] }) {
  const rows = layers.map(({ name, role, isChosen }) => {
    const point = () => update({ layer: name });
    const leave = () => update({ layer: null });
    /** @type {(string | [string, string])[]} */
    const choices = [["", isChosen ? "(guess)" : `(${role})`], ...roles];
    return h(
      "label.layer",
      { onpointerenter: point, onpointerleave: leave, title: name },
      h("span.name", {}, name),
      select(choices, isChosen ? role : "", (own) => edit(() => withRole(name, own)), {
        onfocus: point,
        onblur: leave,
        "aria-label": `Layer ${name}`,
      }),
    );
  });
  const summary = h("summary", {}, "Layers", h("span.detail", {}, " guesses in brackets"));
  return h("details", {}, summary, rows);
}

/** @param {string} layer @param {string} role  None leaves it to the reader. @returns {Change[]} */
function withRole(layer, role) {
  const path = ["floors", state.storey.table, "layers"];
  const before = /** @type {Table} */ (floorShown()?.own?.layers ?? {});
  const lists = Object.entries({ [role]: [], ...before }).map(([own, names]) => {
    const others = [names]
      .flat()
      .filter((name) => String(name).toLowerCase() !== layer.toLowerCase());
    return /** @type {const} */ ([own, own === role ? [...others, layer] : others]);
  });
  const kept = lists.filter(([own, names]) => own && names.length);
  return [{ path, value: kept.length ? Object.fromEntries(kept) : null }];
}
