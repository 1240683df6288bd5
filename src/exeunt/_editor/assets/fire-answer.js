// The fire's part of the answer: the verdict, the least margin, who is overcome, and the gaps.

import { goTo } from "./actions.js";
import { h } from "./dom.js";
import { noticeEntry } from "./notices.js";
import { deck } from "./playback.js";
import { title } from "./wording.js";

/** @import { Answer, FireAnswer } from "./types" */

/** @param {Answer} answer */
export function fireOf({ fire, baseline, isDone }) {
  const against = baseline && !baseline.isSame && baseline.fire;
  const comparison =
    against &&
    h(against.isWorse ? "p.refusal" : "p.detail", { id: "fire-difference" }, against.text);
  if (!fire) return [comparison];
  // More runs can only lower the margin, so a pass is none before the last.
  const verdict = fire.verdict === "passes" && !isDone ? "passes so far" : fire.verdict;
  /** @type {(id: string, name: string, text: string) => import("./dom.js").Part[]} */
  const row = (id, name, text) => [h("dt", {}, name), h("dd", { id }, text)];
  return [
    h(
      "div",
      { id: "fire", "data-verdict": verdict },
      h("p.verdict", {}, title(verdict)),
      h("p.detail", {}, isDone || verdict === fire.verdict ? fire.sentence : "More runs follow."),
      h(
        "dl",
        {},
        row("margin", fire.gaps.length ? "Least known margin" : "Least margin", fire.margin),
        row("overcome", "People overcome", fire.overcome),
        row("dose", "Highest toxic dose", fire.dose),
      ),
      fire.place && placeEntry(fire.place),
      comparison,
    ),
    h(
      "div",
      { id: "gaps" },
      fire.gaps.map((gap) => noticeEntry(gap, "warning")),
    ),
  ];
}

/** @param {NonNullable<FireAnswer["place"]>} place */
function placeEntry(place) {
  const onclick = () => {
    goTo(place);
    deck.seek(place.needed);
  };
  return h(
    "button.entry",
    { type: "button", onclick, title: "The place of the least margin" },
    h("span.badge.margin", {}, "M"),
    h("span.detail", {}, place.text),
  );
}
