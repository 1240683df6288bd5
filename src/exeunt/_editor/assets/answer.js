// The time and all that goes with it. What is not of the plan on the screen is marked as stale.

import { goTo, reveal } from "./actions.js";
import { button, byId, h, render } from "./dom.js";
import { itemAt, valuesOf } from "./figures.js";
import { fireOf } from "./fire-answer.js";
import { send } from "./link.js";
import { caveats, hindrances } from "./notices.js";
import { deck } from "./playback.js";
import { CURRENCY, isCurrent, state, watch } from "./state.js";
import { duration, signed, title, whole } from "./wording.js";

/** @import { Answer } from "./types" */

const MOST_EXITS = 8;
const LONG_WAIT = 4000; // milliseconds
let isSlow = false;

export function showAnswer() {
  let timer = 0;
  watch([...CURRENCY, "answer", "review", "storey"], () => {
    if (isCurrent(state.answer) || isCurrent(state.review)) {
      clearTimeout(timer);
      [timer, isSlow] = [0, false];
    } else timer ||= setTimeout(showAsSlow, LONG_WAIT);
    show();
  });
}

function showAsSlow() {
  isSlow = true;
  show();
}

function show() {
  const { answer, review } = state;
  const isFresh = isCurrent(answer ?? review);
  const status = !isFresh ? "stale" : !answer ? "none" : answer.isDone ? "final" : "sharpening";
  byId("answer").dataset.status = status;
  render(
    byId("answer"),
    h("p.status", { role: "status" }, statusText(isFresh)),
    h("progress", { max: answer?.planned ?? 1, value: isFresh ? (answer?.runs ?? 0) : 0 }),
    h("div.figures", {}, answer ? timeOf(answer) : [h("p.time", {}, "No time yet")]),
    h("div.figures", {}, answer && fireOf(answer)),
    h("div", { class: !isCurrent(review) && "stale" }, review && hindrances(review)),
    h("div.figures", {}, answer && [...exitsOf(answer), ...jamsOf(answer)]),
    h("div", { class: !isCurrent(review) && "stale" }, review && caveats(review)),
  );
}

/** @param {boolean} isFresh */
function statusText(isFresh) {
  const { answer, isConnected, pending } = state;
  if (!isConnected) return "Out of date: the editor has stopped";
  if (state.typed?.refusal) return "Out of date: the text is not valid";
  if (!isFresh && isSlow && !pending) return "Working… The very first run compiles for a minute.";
  if (!isFresh) return answer ? "Out of date: working…" : "Working…";
  if (!answer) return "Evacuation time";
  const { runs, planned, isDone, people } = answer;
  return `${whole(people)} people · ${isDone ? "" : `${whole(runs)} of `}${whole(planned)} runs`;
}

/** @param {Answer} answer */
function timeOf({ mean, meanRange, p95, incomplete, runs, baseline, fire }) {
  const pin = button("Pin as baseline", () => send("pin"), { class: "pin" });
  if (mean === null) {
    const where = `In ${whole(incomplete)} of ${whole(runs)} runs, so there is no evacuation time.`;
    // With a fire there is still a margin to compare.
    const pinning = fire && !baseline?.isSame && h("div.buttons", {}, pin);
    return [h("p.time.alarming", {}, "People left inside"), h("p", {}, where), pinning];
  }
  const margin = meanRange[1] === null ? "" : ` ± ${(meanRange[1] - mean).toFixed(1)} s`;
  const tail = `${runs < 20 ? "The longest took" : "95 % of runs take at most"} ${duration(p95 ?? mean)}.`;
  return [
    h("p.time", { id: "time", "data-seconds": mean }, duration(mean)),
    h("p.detail", {}, runs > 1 ? `Mean${margin}. ${tail}` : "A single run so far."),
    h("div.baseline", {}, differenceFrom(baseline), !baseline?.isSame && pin),
  ];
}

/** @param {Answer["baseline"]} baseline */
function differenceFrom(baseline) {
  if (!baseline) return h("p.detail", {}, "Pin it to compare your changes.");
  const { isSame, shunned, mean, difference, range, verdict, fire } = baseline;
  if (isSame) return h("p.detail", {}, "This is the baseline.");
  if (shunned) {
    const text = `No comparison: ${whole(shunned)} m² have lost their way out, and so their people.`;
    return h("p.refusal", { id: "difference" }, text);
  }
  if (mean === null || difference === null) return h("p.detail", {}, "The baseline has no time.");
  const [low, high] = range;
  const isClear = verdict === "faster" || verdict === "slower";
  const isMarked = verdict === "slower" || (isClear && (!fire || fire.isGain));
  const span =
    low === null || high === null ? "" : `95 % interval ${signed(low)} to ${signed(high)} s`;
  return h(
    "p",
    { id: "difference", title: span },
    h("strong", { class: isMarked && verdict }, `${signed(difference)}\xa0s`),
    h("span.detail", {}, ` against ${duration(mean)}${isClear ? "" : ", maybe chance"}`),
  );
}

/** @param {string} name */
function whyUnused(name) {
  const exit = itemAt(["exits", name]);
  return exit && valuesOf(exit).closed ? "shut" : "unused";
}

/** @param {Answer} answer */
function exitsOf({ exits, people }) {
  const busiest = exits.toSorted((one, other) => other.count - one.count).slice(0, MOST_EXITS);
  const rows = exits
    .filter((exit) => busiest.includes(exit))
    .map(({ name, count, last }) =>
      h(
        "button.load",
        { type: "button", onclick: () => reveal(["exits", name]), title: name },
        h("span.name", {}, name),
        h("meter", { max: people, value: count }),
        h("span.count", {}, whole(count)),
        h("span.detail", {}, last === null ? whyUnused(name) : `${whole(last)} s`),
      ),
    );
  const rest = exits.length - busiest.length;
  return [
    h("h2", {}, "Exits", h("span.detail", {}, "people, last out")),
    h("div", { id: "loads" }, rows),
    rest > 0 && h("p.detail", {}, `And ${rest} more, with fewer people.`),
  ];
}

/** @param {Answer} answer */
function jamsOf({ jams }) {
  const rows = (jams ?? []).map((jam, number) => {
    const onclick = () => {
      goTo(jam);
      deck.seek((2 * jam.first + jam.last) / 3);
    };
    return h(
      "button.entry",
      { type: "button", onclick },
      h("span.badge.jam", {}, String(number + 1)),
      h(
        "span",
        {},
        title(jam.text),
        h("span.detail", {}, ` ${duration(jam.duration)}, ${whole(jam.held)} people`),
      ),
    );
  });
  const none = h("p.detail", {}, jams ? "No lasting jam forms." : "Looking…");
  return [h("h2", {}, "Jams"), h("div", { id: "jams" }, rows.length ? rows : none)];
}
