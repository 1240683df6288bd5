// The tools, and below them the options and the advice of the one in hand.

import { camera } from "./camera.js";
import { byId, fieldOf, h, render, select } from "./dom.js";
import { floorShown } from "./figures.js";
import { distance } from "./geometry.js";
import { attempt, edit } from "./link.js";
import { choose, chosen } from "./options.js";
import { lacksScale, placedSource } from "./sources.js";
import { state, update, watch } from "./state.js";
import { TOOLS } from "./tools.js";
import { tracing } from "./tracing.js";
import { lengthIn } from "./wording.js";

/** @import { Option, Segment } from "./types" */

const SELECTING = "Click to select, and drag to move. Drag the floor to pan; scroll to zoom.";

export const toolButtons = () => [...byId("tools").querySelectorAll("button")];

export function showToolBar() {
  for (const own of toolButtons()) own.addEventListener("click", () => update({ tool: own.value }));
  watch(["tool", "options", "draft", "storey", "measured"], showTool);
  watch(["draft", "storey"], () => {
    if (lacksScale() && state.tool === "select") update({ tool: "measure" });
  });
}

function showTool() {
  const { tool, storey, measured } = state;
  const floor = floorShown();
  const isRead = Boolean(floor?.brought || (floor?.own?.plan && !floor.own.traced));
  for (const own of toolButtons()) {
    own.setAttribute("aria-pressed", String(own.value === tool));
    if (own.classList.contains("reading"))
      own.hidden = !isRead || (own.value === "crop" && !floor?.own?.plan);
  }
  const { hint = SELECTING, options = [], traces = "wall" } = TOOLS[tool] ?? {};
  const repeats =
    storey.name !== storey.table && "A change applies to every storey of this floor. ";
  const advice =
    tool === "measure" && lacksScale()
      ? "To set the scale, click two points whose distance you know."
      : hint;
  render(
    byId("options"),
    h(
      "div",
      { key: tool },
      options.map(optionField),
      measured ? measurement(measured) : traces !== "wall" && tool !== "measure" && sizeField(),
    ),
    h("p.detail", {}, repeats, measured ? "" : advice),
  );
  if (measured) document.getElementById("real-length")?.focus();
}

/** @param {Option} option */
function optionField(option) {
  const set = (/** @type {string} */ value) => choose(option, value);
  const oninput = (/** @type {Event} */ event) => set(fieldOf(event).value);
  const control = option.choices
    ? select(option.choices(), chosen(option), set, { "aria-label": option.label })
    : h("input", { value: chosen(option), oninput, inputmode: "decimal" });
  return h("label", {}, option.label, control);
}

// Enter hands the field's text to `act`, and the keyboard back to the plan.
/** @param {(text: string) => unknown} act */
const onEnter = (act) => async (/** @type {KeyboardEvent} */ event) => {
  const field = fieldOf(event);
  if (event.key !== "Enter" || !(await attempt(() => act(field.value)))) return;
  field.value = "";
  byId("stage").focus();
};

function sizeField() {
  const placeholder = ["shape", "spot"].includes(TOOLS[state.tool].traces) ? "8 x 5" : "4.5";
  const onkeydown = onEnter((text) => tracing.type(text));
  return h(
    "label",
    {},
    "Size, m",
    h("input", { id: "size", placeholder, onkeydown, autocomplete: "off" }),
  );
}

/** @param {Segment} measured */
function measurement(measured) {
  const source = placedSource();
  const length =
    source?.placing.scale !== null && h("strong", {}, `${distance(...measured).toFixed(2)} m`);
  if (!source?.placing.canScale) return length;
  const onkeydown = onEnter((text) => {
    camera.isFree = true;
    return setScale(measured, lengthIn(text, "Real length"), source.scale);
  });
  const field = h("input", {
    id: "real-length",
    onkeydown,
    inputmode: "decimal",
    autocomplete: "off",
  });
  return h(
    "span",
    {},
    length,
    h("label", {}, "Real length, m", field),
    h("span.detail", {}, "Enter scales the plan's file to that."),
  );
}

// The file is scaled about its origin, so that what was measured has this length.
/** @param {Segment} measured @param {number} length @param {number} shownScale */
async function setScale(measured, length, shownScale) {
  const path = ["floors", state.storey.table];
  const value = Number(((shownScale * length) / distance(...measured)).toPrecision(5));
  const isSet = await edit(() => [
    { path: [...path, "units"], value: null },
    { path: [...path, "scale"], value },
  ]);
  if (isSet) update({ measured: null, tool: "select" });
  return isSet;
}
