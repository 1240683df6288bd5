// How the plan was read: the reader's doubts, the roles of the layers, and the warnings.

import { goTo } from "./actions.js";
import { noticeEntry } from "./answer.js";
import { button, h, select } from "./dom.js";
import { itemAt } from "./figures.js";
import { edit } from "./link.js";
import { isCurrent, state, update } from "./state.js";

/** @import { Change, Doubt, Placing, Table } from "./types" */

const MOST_DOUBTS = 60;

export function reviewPanel() {
  const { review, answer, draft, storey } = state;
  const placing = draft.sources[storey.table];
  const doubts = review?.doubts ?? [];
  const warnings = [...(answer?.warnings ?? []), ...(review?.warnings ?? [])];
  const isEmpty = !doubts.length && !warnings.length && !placing;
  return [
    isEmpty && h("p.detail", {}, "There are no doubts and no warnings."),
    placing &&
      h(
        "p.detail",
        {},
        "Blue is what was read as floor; brown lines are the file's own. Compare them, above all at the exits.",
      ),
    doubts.length > 0 && h("h2", {}, "Doubts", h("span.detail", {}, "time, if the guess is wrong")),
    h(
      "div",
      { id: "doubts", class: !isCurrent(review) && "stale" },
      doubts.slice(0, MOST_DOUBTS).map(doubtEntry),
    ),
    doubts.length > MOST_DOUBTS &&
      h("p.detail", {}, `And ${doubts.length - MOST_DOUBTS} lesser ones.`),
    h("div", {}, placing?.layers.length ? layerList(placing) : []),
    warnings.length > 0 && h("h2", {}, "Warnings"),
    h(
      "div",
      { class: !isCurrent(review) && "stale" },
      warnings.map((own) => noticeEntry(own, "warning")),
    ),
  ];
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
  return [h("h2", {}, "Layers", h("span.detail", {}, "guesses in brackets")), ...rows];
}

/** @param {string} layer @param {string} role  None leaves it to the reader. @returns {Change[]} */
function withRole(layer, role) {
  const path = ["floors", state.storey.table, "layers"];
  const before = /** @type {Table} */ (itemAt(path)?.own?.layers ?? {});
  const lists = Object.entries({ [role]: [], ...before }).map(([own, names]) => {
    const others = [names]
      .flat()
      .filter((name) => String(name).toLowerCase() !== layer.toLowerCase());
    return /** @type {const} */ ([own, own === role ? [...others, layer] : others]);
  });
  const kept = lists.filter(([own, names]) => own && names.length);
  return [{ path, value: kept.length ? Object.fromEntries(kept) : null }];
}
