// The keyboard.

import { duplicate, fitView, nudge, remove } from "./actions.js";
import { camera, ZOOM_STEP } from "./camera.js";
import { byId } from "./dom.js";
import { figureAt } from "./figures.js";
import { save } from "./files.js";
import { send } from "./link.js";
import { deck } from "./playback.js";
import { cancelDrag } from "./pointer.js";
import { state, update } from "./state.js";
import { toolButtons } from "./tool-bar.js";
import { tracing } from "./tracing.js";

/** @typedef {Record<string, (() => unknown) | undefined>} Acts */

const NUDGES = { fine: 0.1, coarse: 1 }; // metres
const PAN = 60; // pixels

export function followKeys() {
  addEventListener("keydown", (event) => {
    const target = /** @type {HTMLElement} */ (event.target);
    if (target.closest("dialog")) return;
    const isTyping = target.matches("input:not([type=checkbox]), textarea, select");
    const key = event.key.toLowerCase();
    const act =
      event.ctrlKey || event.metaKey
        ? commands(event, target)[key]
        : isTyping
          ? { escape: leaveField }[key]
          : plainKeys(event, target)[key];
    if (act) {
      event.preventDefault();
      act();
    } else if (!isTyping && /^[\d.,]$/.test(key)) byId("options").querySelector("input")?.select();
  });
}

function leaveField() {
  byId("stage").focus();
}

// In a box with text of its own, undo is that of the text.
/** @param {KeyboardEvent} event @param {HTMLElement} target @returns {Acts} */
function commands({ shiftKey }, target) {
  if (target.matches("textarea")) return { s: save };
  const [undo, redo] = [() => send("undo"), () => send("redo")];
  return { s: save, z: shiftKey ? redo : undo, y: redo, d: duplicate };
}

/** @param {KeyboardEvent} event @param {HTMLElement} target @returns {Acts} */
function plainKeys({ shiftKey }, target) {
  const isOnControl = target.matches("button, a, summary, input");
  const isTracing = state.tool !== "select";
  /** @type {(x: number, y: number) => () => void} */
  const arrow = (x, y) => () => {
    const step = shiftKey ? NUDGES.coarse : NUDGES.fine;
    if (figureAt(state.selection) && !isTracing) nudge([x * step, y * step]);
    else camera.pan(-x * PAN, y * PAN);
  };
  const erase = () => (tracing.points.length ? tracing.back() : remove());
  const tools = toolButtons().filter(({ hidden }) => !hidden);
  return {
    ...Object.fromEntries(
      tools.map((own) => [
        own.getAttribute("aria-keyshortcuts")?.toLowerCase(),
        () => {
          own.click();
          leaveField();
        },
      ]),
    ),
    escape: goBack,
    enter: isTracing && !isOnControl ? () => tracing.finish() : undefined,
    " ": isOnControl ? undefined : () => deck.toggle(),
    delete: erase,
    backspace: erase,
    arrowleft: arrow(-1, 0),
    arrowright: arrow(1, 0),
    arrowup: arrow(0, 1),
    arrowdown: arrow(0, -1),
    pageup: () => climb(1),
    pagedown: () => climb(-1),
    "+": () => camera.zoom(ZOOM_STEP),
    "=": () => camera.zoom(ZOOM_STEP),
    "-": () => camera.zoom(1 / ZOOM_STEP),
    f: fitView,
  };
}

// One step out of whatever is going on.
function goBack() {
  const isBusy = cancelDrag() || tracing.points.length > 0;
  if (isBusy && state.tool !== "select") tracing.reset();
  else if (state.tool !== "select") update({ tool: "select" });
  else if (!isBusy) update({ selection: null, refusal: null, marked: null });
}

/** @param {number} steps */
function climb(steps) {
  const { storeys } = state.draft;
  const storey = storeys[storeys.findIndex(({ name }) => name === state.storey.name) + steps];
  if (storey) update({ storey, selection: null });
}
