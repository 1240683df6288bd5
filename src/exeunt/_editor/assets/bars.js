// The bars round the plan: the file, the floors, the tools with their options, and messages.

import { fitView } from "./actions.js";
import { camera } from "./camera.js";
import { button, byId, fieldOf, h, render, select } from "./dom.js";
import { floorShown } from "./figures.js";
import { saveAs, showTopFloor } from "./files.js";
import { distance } from "./geometry.js";
import { attempt, send } from "./link.js";
import { lacksScale, placedSource } from "./sources.js";
import { state, update, watch } from "./state.js";
import { chosen, setScale, TOOLS } from "./tools.js";
import { tracing } from "./tracing.js";
import { lengthIn, metres } from "./wording.js";

/** @import { Option, Segment } from "./types" */

const SELECTING =
  "Click to select, and drag to move. Drag the floor to pan; scroll to zoom. Alt: no snapping.";
export const ZOOM_STEP = 1.4;
let hasSeenRestored = false;

export const toolButtons = () => [...byId("tools").querySelectorAll("button")];

export function showBars() {
  for (const own of toolButtons()) own.addEventListener("click", () => update({ tool: own.value }));
  for (const step of ["undo", "redo"]) byId(step).addEventListener("click", () => send(step));
  byId("zoom-in").addEventListener("click", () => camera.zoom(ZOOM_STEP));
  byId("zoom-out").addEventListener("click", () => camera.zoom(1 / ZOOM_STEP));
  byId("fit").addEventListener("click", fitView);
  watch(["file"], showFile);
  watch(["draft", "storey", "showsSource"], showFloors);
  watch(["tool", "options", "draft", "storey", "measured"], showTool);
  watch(["file", "refusal", "isConnected"], showMessages);
  let opened = 0;
  watch(["draft", "storey"], () => {
    const { draft, storey, tool } = state;
    if (lacksScale() && tool === "select") update({ tool: "measure" });
    const isRead = storey.table in draft.sources || floorShown()?.own?.plan;
    if (opened !== draft.opened)
      update({ tab: isRead ? "review" : draft.error ? "text" : "details" });
    opened = draft.opened;
  });
}

function showFile() {
  const { name, isSaved, isOnDisk, steps } = state.file;
  const standing = !isOnDisk ? "not saved yet" : isSaved ? "saved" : "changed";
  render(byId("file"), h("strong", {}, name), h("span.detail", { id: "standing" }, standing));
  document.title = `${isSaved ? "" : "• "}${name} – Exeunt`;
  byId("undo").toggleAttribute("disabled", !steps[0]);
  byId("redo").toggleAttribute("disabled", !steps[1]);
}

function showFloors() {
  const { draft, storey, showsSource } = state;
  /** @type {[string, string][]} */
  const choices = draft.storeys
    .toReversed()
    .map(({ name, elevation }) => [name, `${name}, ${metres(elevation)} m`]);
  const choose = (/** @type {string} */ name) =>
    update({ storey: draft.storeys.find((own) => own.name === name), selection: null });
  const addFloor = async () => (await send("add_floor")) && showTopFloor();
  const onchange = (/** @type {Event} */ event) => update({ showsSource: fieldOf(event).checked });
  render(
    byId("floors"),
    select(choices, storey.name, choose, {
      "aria-label": "Floor shown",
      title: "Page Up, Page Down",
    }),
    button("Settings", () => update({ selection: ["floors", storey.table], tab: "details" }), {
      title: "Of this floor",
    }),
    button("+ Floor", addFloor),
    storey.table in draft.sources &&
      h("label", {}, h("input", { type: "checkbox", checked: showsSource, onchange }), "Source"),
  );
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
  const set = (/** @type {string} */ value) =>
    update({ options: { ...state.options, [`${state.tool}.${option.key}`]: value } });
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

function showMessages() {
  const { file, refusal, isConnected } = state;
  /** @type {(kind: string, text: string, ...parts: import("./dom.js").Child[]) => import("./dom.js").Part} */
  const message = (kind, text, ...parts) =>
    h(`div.message.${kind}`, { role: "alert" }, h("p", {}, text), parts);
  const seen = () => {
    hasSeenRestored = true;
    showMessages();
  };
  render(
    byId("messages"),
    !isConnected &&
      message(
        "problem",
        "The editor has stopped. Start it again with the same command: your unsaved work comes back.",
      ),
    file.isConflicting &&
      message(
        "problem",
        `${file.name} has been changed by another program, and will not be overwritten.`,
        button("Load it", () => send("load"), { title: "Undo brings yours back" }),
        button("Save mine as…", saveAs),
      ),
    file.isUnprotected &&
      message(
        "problem",
        "The folder cannot be written to, so your work is lost if the editor stops. Copy it from Text.",
      ),
    file.isRestored &&
      !file.isSaved &&
      !hasSeenRestored &&
      message(
        "warning",
        "Your unsaved work has been restored. Undo goes back to the file.",
        button("OK", seen),
      ),
    refusal !== null &&
      h(
        "div",
        { id: "refusal" },
        message(
          "problem",
          `${refusal} Nothing was changed.`,
          button("OK", () => update({ refusal: null })),
        ),
      ),
  );
}
