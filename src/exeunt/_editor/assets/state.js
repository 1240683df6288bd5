// All that the page knows, and who wants to hear when a part of it changes.

/** @import { State } from "./types" */

// The draft, its file and the storey arrive before anything is shown.
export const state = /** @type {State} */ ({
  scene: null,
  review: null,
  answer: null,
  playback: null,
  jobs: {},
  isConnected: true,
  pending: 0,
  refusal: null,
  typed: null,
  selection: null,
  tab: "details",
  tool: "select",
  options: {},
  sketch: null,
  measured: null,
  layer: null,
  marked: null,
  showsSource: true,
  view: 0,
  sources: 0,
});

/** @type {{keys: string[], listener: () => void}[]} */
const watchers = [];
/** @type {Set<string>} */
const changed = new Set();

// Listeners hear once of all that changes in one go.
/** @param {Partial<State>} parts */
export function update(parts) {
  if (!changed.size) queueMicrotask(tell);
  Object.assign(state, parts);
  for (const key of Object.keys(parts)) changed.add(key);
}

/** @param {(keyof State)[]} keys @param {() => void} listener */
export function watch(keys, listener) {
  watchers.push({ keys, listener });
  listener();
}

function tell() {
  const due = watchers.filter(({ keys }) => keys.some((key) => changed.has(key)));
  changed.clear();
  for (const { listener } of due) listener();
}

/** The keys on which `isCurrent` depends. @type {(keyof State)[]} */
export const CURRENCY = ["draft", "pending", "isConnected", "isRereading", "sketch", "typed"];

// Whether a result is that of the plan on the screen.
/** @param {{revision: number} | null} part */
export function isCurrent(part) {
  const isAhead =
    state.pending > 0 ||
    state.isRereading ||
    Boolean(state.typed) ||
    Boolean(state.sketch?.of && !state.sketch.isSent);
  return part?.revision === state.draft.revision && state.isConnected && !isAhead;
}
