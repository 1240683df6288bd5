// Opening, dropping and saving.

import { closeDialog, showDialog } from "./dialogs.js";
import { button, byId, fieldOf, h } from "./dom.js";
import { ask, attempt, Refusal, send } from "./link.js";
import { state, update } from "./state.js";

const LARGEST_FILE = 200e6; // bytes, as the server has it

export const isBlank = () =>
  !state.file.isOnDisk && state.file.isSaved && state.draft.blank.length > 0;

export function save() {
  const { activeElement } = document;
  // A field that is being typed in takes effect first.
  if (activeElement instanceof HTMLElement && activeElement.matches("input, textarea")) {
    activeElement.blur();
    activeElement.focus();
  }
  return state.file.isOnDisk ? send("save") : saveAs();
}

export function saveAs() {
  const { name, isOnDisk } = state.file;
  const usual = isOnDisk ? name.replace(/(\.toml)?$/i, "-2.toml") : name;
  const field = h("input", { name: "name", value: usual, autofocus: true, autocomplete: "off" });
  /** @param {FormData} answers */
  const submit = (answers) => {
    const own = String(answers.get("name")).trim();
    return send("save", () => ({ name: /\.toml$/i.test(own) ? own : `${own}.toml` }));
  };
  showDialog(
    "Save as",
    [h("label.field", {}, h("span", {}, "File name"), field)],
    ["Save", submit],
  );
}

/** @param {string} command @param {() => object | Promise<object>} argumentsOf */
function begin(command, argumentsOf) {
  closeDialog();
  return send(command, argumentsOf);
}

export async function offerFiles() {
  /** @type {{folder: string, scenarios: {name: string, isUnsaved: boolean}[], examples: string[]}} */
  const { folder, scenarios, examples } = await ask("offers");
  const choose = h("input.chooser", {
    type: "file",
    multiple: true,
    onchange: (/** @type {Event} */ event) => takeIn([...(fieldOf(event).files ?? [])]),
  });
  const own = scenarios.map(({ name, isUnsaved }) =>
    button(name + (isUnsaved ? " (unsaved work)" : ""), () =>
      begin("open", () => ({ names: [name] })),
    ),
  );
  showDialog("Start from", [
    h("div.buttons", {}, button("Nothing", startDrawing, { class: "primary" })),
    h("h3", {}, "A plan"),
    h(
      "label.drop",
      {},
      "Drop a DXF, IFC, PDF or picture anywhere on the page, or choose one. Several are storeys, in the order of their names.",
      choose,
    ),
    own.length > 0 && h("h3", {}, "A scenario in this folder"),
    h("div.buttons", {}, own),
    h("h3", {}, "An example"),
    h(
      "div.buttons",
      {},
      examples.map((name) => button(name, () => begin("open_example", () => ({ name })))),
    ),
    h("p.detail", {}, `All is read from and written to ${folder}. Unsaved work is kept there.`),
  ]);
}

// A scenario that is blank already keeps the name that it was given.
async function startDrawing() {
  if (isBlank()) closeDialog();
  else await begin("open", () => ({ names: [] }));
  update({ tool: "room" });
}

/** @param {File} file @returns {Promise<string>} */
async function upload(file) {
  if (file.size > LARGEST_FILE) {
    throw new Refusal(
      `${file.name} has more than the limit of ${LARGEST_FILE / 1e6} MB. Remove what the simulation does not need.`,
    );
  }
  return (await ask(`upload?name=${encodeURIComponent(file.name)}`, file)).name;
}

/** @param {File[]} files */
function takeIn(files) {
  files.sort((one, other) => one.name.localeCompare(other.name, "en", { numeric: true }));
  const open = () => begin("open", async () => ({ names: await Promise.all(files.map(upload)) }));
  const asFloor = async () => {
    if (await begin("add_floor", async () => ({ plan: await upload(files[0]) }))) showTopFloor();
  };
  if (!files.length) return;
  if (isBlank() || files.length > 1 || /\.(toml|ifc|ifczip)$/i.test(files[0].name)) open();
  else {
    closeDialog();
    const choices = [
      button("A new scenario", open, { class: "primary" }),
      button("A floor above these", asFloor),
    ];
    showDialog(`Use ${files[0].name} as`, [h("div.buttons", {}, choices)]);
  }
}

export function showTopFloor() {
  const storey = state.draft.storeys.at(-1) ?? state.storey;
  update({ storey, selection: ["floors", storey.table], tab: "details" });
}

export function followFiles() {
  addEventListener("dragover", (event) => event.preventDefault());
  addEventListener("drop", (event) => {
    if (!event.dataTransfer?.files.length) return;
    event.preventDefault();
    takeIn([...event.dataTransfer.files]);
  });
  byId("open").addEventListener("click", () => attempt(offerFiles));
  byId("save").addEventListener("click", save);
  byId("save-as").addEventListener("click", saveAs);
}
