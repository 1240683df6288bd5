// The scenario's text. What is typed is taken as soon as it is valid, and kept until then.

import { button, fieldOf, h } from "./dom.js";
import { send } from "./link.js";
import { state, update } from "./state.js";

const PAUSE = 600; // milliseconds of no typing
let timer = 0;
let gesture = crypto.randomUUID(); // all that is typed in one visit to the box is one step

addEventListener("beforeunload", (event) => state.typed && event.preventDefault());

async function apply() {
  clearTimeout(timer);
  const [sent, own] = [state.typed, gesture];
  if (!sent || sent.refusal) return;
  const isTaken = await send("rewrite", () => {
    return { text: sent.text, revision: (state.typed ?? state.draft).revision, gesture: own };
  });
  const { typed, refusal, draft } = state;
  const isLatest = typed?.text === sent.text;
  if (isTaken)
    update({ typed: typed && !isLatest ? { ...typed, revision: draft.revision } : null });
  else update({ refusal: null, typed: typed && isLatest ? { ...typed, refusal } : typed });
}

/** @param {Event} event */
function oninput(event) {
  const { revision } = state.typed ?? state.draft;
  update({ typed: { text: fieldOf(event).value, revision, refusal: null } });
  clearTimeout(timer);
  timer = setTimeout(apply, PAUSE);
}

function onblur() {
  apply();
  gesture = crypto.randomUUID();
}

export function textPanel() {
  const { typed, draft } = state;
  const props = { "aria-label": "The scenario file", spellcheck: "false", wrap: "off" };
  const discard = button("Discard what I typed", () => update({ typed: null, refusal: null }));
  return [
    h("textarea", { value: (typed ?? draft).text, oninput, onblur, ...props }),
    typed?.refusal
      ? h("div.step", { id: "typing" }, h("p.refusal", {}, typed.refusal), discard)
      : h("p.detail", {}, "This is what is saved. What you type counts as soon as it is valid."),
  ];
}
