// The panel beside the plan, with its tabs: details, contents, review and the file's text.

import { reveal } from "./actions.js";
import { detailsPanel, nounOf } from "./details.js";
import { button, byId, h, render } from "./dom.js";
import { figuresOf, floorShown, isSame, liesOn, valuesOf } from "./figures.js";
import { reviewPanel } from "./review.js";
import { CURRENCY, state, update, watch } from "./state.js";
import { textPanel } from "./text.js";
import { title } from "./wording.js";

/** @import { Path } from "./types" */

const OPEN_UP_TO = 12; // entries of a kind

/** @type {Record<string, () => import("./dom.js").Child[]>} */
const TABS = {
  details: detailsPanel,
  contents: contentsPanel,
  review: reviewPanel,
  text: textPanel,
};

// A scenario opens on what is likeliest to need a look.
function firstTab() {
  const { draft, storey } = state;
  const isRead = storey.table in draft.sources || floorShown()?.own?.plan;
  return isRead ? "review" : draft.error ? "text" : "details";
}

export function showPanel() {
  let opened = 0;
  watch(["draft"], () => {
    if (opened !== state.draft.opened) update({ tab: firstTab() });
    opened = state.draft.opened;
  });
  watch([...CURRENCY, "tab", "selection", "storey", "review", "answer"], () => {
    const doubts = state.review?.doubts.length;
    const tabs = Object.keys(TABS).map((tab) => {
      const text = title(tab) + (tab === "review" && doubts ? ` ${doubts}` : "");
      return button(text, () => update({ tab }), {
        role: "tab",
        "aria-selected": String(tab === state.tab),
      });
    });
    render(byId("tabs"), tabs);
    render(byId("panel"), h(`div.${state.tab}`, { key: state.tab }, TABS[state.tab]()));
  });
}

// All that is on this storey, also what has no place to click on.
function contentsPanel() {
  /** @type {Map<string, {path: Path, text: string}[]>} */
  const kinds = new Map();
  /** @type {(kind: string, path: Path, text: string) => void} */
  const add = (kind, path, text) => {
    kinds.set(kind, [...(kinds.get(kind) ?? []), { path, text }]);
  };
  for (const item of state.draft.items.filter((own) => liesOn(own, state.storey))) {
    add(item.kind, [item.kind, item.name], item.name + (valuesOf(item).closed ? ", shut" : ""));
    for (const { role, path } of item.kind === "floors" ? figuresOf(item) : []) {
      add(role, path, `${nounOf(role)} ${typeof path[3] === "number" ? path[3] + 1 : ""}`);
    }
  }
  const lists = [...kinds].map(([kind, entries]) => {
    const buttons = entries.map(({ path, text }) => {
      const isSelected = isSame(path, state.selection);
      const onclick = () => (isSelected ? update({ tab: "details" }) : reveal(path));
      return button(text, onclick, { class: "entry", "aria-pressed": String(isSelected) });
    });
    const summary = h("summary", {}, title(kind), h("span.detail", {}, ` ${entries.length}`));
    return h("details", { key: kind, open: entries.length <= OPEN_UP_TO }, summary, buttons);
  });
  return [...lists, h("p.detail", {}, "A click selects; a second opens the details.")];
}
