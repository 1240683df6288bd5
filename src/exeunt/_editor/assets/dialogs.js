// One dialog, which asks whatever is to be asked.

import { button, byId, h, render } from "./dom.js";
import { attempt } from "./link.js";
import { state, watch } from "./state.js";

/** @import { Child } from "./dom.js" */

const dialog = /** @type {HTMLDialogElement} */ (byId("dialog"));

export const closeDialog = () => dialog.close();

// It stays open, with the refusal, unless `submit` succeeds.
/**
 * @param {string} heading @param {Child[]} parts
 * @param {[string, (answers: FormData) => Promise<boolean>]} [action]  A label, and what it does.
 */
export function showDialog(heading, parts, action) {
  const onsubmit = (/** @type {Event} */ event) => {
    event.preventDefault();
    const answers = new FormData(/** @type {HTMLFormElement} */ (event.target));
    attempt(async () => (await action?.[1](answers)) && closeDialog());
  };
  const buttons = [action && h("button.primary", {}, action[0]), button("Close", closeDialog)];
  const refusal = h("p.refusal", { id: "dialog-refusal", role: "alert" });
  const key = crypto.randomUUID();
  render(
    dialog,
    h(
      "form",
      { key, onsubmit },
      h("h2", {}, heading),
      parts,
      refusal,
      h("div.buttons", {}, buttons),
    ),
  );
  dialog.showModal();
}

export function followRefusals() {
  watch(["refusal"], () => {
    if (dialog.open) byId("dialog-refusal").textContent = state.refusal;
  });
}
