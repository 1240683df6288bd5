// What stands in the way of an answer, with the step that mends it; and what to bear in mind.

import { addTable, copyFloorBelow, goTo } from "./actions.js";
import { button, byId, h } from "./dom.js";
import { attempt } from "./link.js";
import { lacksScale } from "./sources.js";
import { state, update } from "./state.js";
import { whole, wholeIn } from "./wording.js";

/** @import { Notice, Review } from "./types" */

/** @type {(text: string) => Notice} */
const unplaced = (text) => ({ text, floor: null, at: null });

/** @param {Notice} notice @param {string} kind */
export function noticeEntry(notice, kind) {
  return h(`button.notice.${kind}`, { type: "button", onclick: () => goTo(notice) }, notice.text);
}

/** @param {Review} review */
export function hindrances({ problems, lacks, cautions }) {
  const left = state.answer?.incomplete ? state.answer.warnings.slice(1, 2) : [];
  const scaling = "The plan needs its scale: click two points on it, and give their distance.";
  // The reader's own words for that are meant for the command line.
  const others = problems.filter(({ text }) => !(lacksScale() && text.includes("needs a scale")));
  return [
    lacksScale() && step(scaling, "measure", "Set the scale"),
    h(
      "div",
      { id: "problems" },
      [...others, ...left].map((own) => noticeEntry(own, "problem")),
    ),
    h(
      "div",
      { id: "cautions" },
      cautions.map((text) => noticeEntry(unplaced(text), "warning")),
    ),
    ...lacks.map(nextStep),
  ];
}

/** @param {string} text @param {string} tool @param {string} label */
function step(text, tool, label) {
  return h(
    "div.step",
    {},
    h("p", {}, text),
    button(label, () => update({ tool })),
  );
}

/** @param {Review["lacks"][0]} lack */
function nextStep(lack) {
  const { draft, storey } = state;
  if (lack === "exits") return step("There is no exit yet.", "exit", "Place an exit");
  if (lack === "rooms" && !draft.blank.includes(storey.table)) {
    return h(
      "div.step",
      {},
      `Floor '${draft.blank[0]}' is empty. Draw a room there, or delete it.`,
    );
  }
  if (lack === "rooms") {
    const [own, copy] = [step("This floor is empty.", "room", "Draw a room"), copyFloorBelow()];
    return h("div.step", {}, own.children, copy && button("Copy the one below", copy));
  }
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const { value } = /** @type {HTMLInputElement} */ (byId("head-count"));
    attempt(() => addTable("groups", { count: wholeIn(value, "People") }));
  };
  return h(
    "form.step",
    { onsubmit },
    h("label", { for: "head-count" }, "There is nobody yet. How many people are on this floor?"),
    h("input", { id: "head-count", inputmode: "numeric", autocomplete: "off" }),
    h("button", {}, "Add them"),
  );
}

/** @param {Review} review */
export function caveats({ assumptions, doubts, warnings, sealed, lacks }) {
  const all = warnings.length + (state.answer?.warnings.length ?? 0);
  const counts = [
    doubts.length > 0 && `${doubts.length} doubt${doubts.length > 1 ? "s" : ""} about the plan`,
    all > 0 && `${all} warning${all > 1 ? "s" : ""}`,
    sealed &&
      sealed.area >= 1 &&
      !lacks.includes("exits") &&
      `${whole(sealed.area)} m² with no way out`,
  ].filter(Boolean);
  const summary = `${counts.join(" · ")}. Review`;
  return [
    counts.length > 0 &&
      button(summary, () => update({ tab: "review" }), { class: "notice warning" }),
    h(
      "div",
      {},
      assumptions.map((text) => noticeEntry(unplaced(text), "assumed")),
    ),
    state.answer &&
      h("p.detail", {}, "A real evacuation may take much longer. Assess gives its likely range."),
  ];
}
