// What must be read at once, over the plan.

import { button, byId, h, render } from "./dom.js";
import { saveAs } from "./files.js";
import { send } from "./link.js";
import { state, update, watch } from "./state.js";

let hasSeenRestored = false;

export function showMessages() {
  watch(["file", "refusal", "isConnected"], show);
}

function show() {
  const { file, refusal, isConnected } = state;
  /** @type {(kind: string, text: string, ...parts: import("./dom.js").Child[]) => import("./dom.js").Part} */
  const message = (kind, text, ...parts) =>
    h(`div.message.${kind}`, { role: "alert" }, h("p", {}, text), parts);
  const seen = () => {
    hasSeenRestored = true;
    show();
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
