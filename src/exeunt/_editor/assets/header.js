// The bar at the top: the file, undo and redo, and the floors.

import { button, byId, fieldOf, h, render, select } from "./dom.js";
import { showTopFloor } from "./files.js";
import { send } from "./link.js";
import { state, update, watch } from "./state.js";
import { metres } from "./wording.js";

export function showHeader() {
  for (const step of ["undo", "redo"]) byId(step).addEventListener("click", () => send(step));
  watch(["file", "typed"], showFile);
  watch(["draft", "storey", "showsSource"], showFloors);
}

function showFile() {
  const { name, isOnDisk, steps } = state.file;
  const isSaved = state.file.isSaved && !state.typed;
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
