// The way to the server: commands go one at a time, and news comes as it happens.

import { state, update } from "./state.js";

/** @import { Change, State } from "./types" */

const RETRY = 1500; // milliseconds
let stamp = 0;
/** @type {Promise<unknown>} */
let queue = Promise.resolve();

// What is wrong with what the user asked for, in words for the user.
export class Refusal extends Error {}

/** @param {string} address @param {BodyInit} [body] */
export async function ask(address, body) {
  const response = await fetch(address, body === undefined ? {} : { method: "POST", body }).catch(
    () => Promise.reject(new Refusal("The editor has stopped, so this was not done.")),
  );
  if (response.ok) return response.json();
  if (response.status === 422) throw new Refusal((await response.json()).error);
  throw new Refusal(`That failed: ${await response.text()}. The terminal may say why.`);
}

/** @param {{stamp: number, parts: Partial<State>}} news */
function take(news) {
  if (news.stamp <= stamp) return;
  stamp = news.stamp;
  const { draft } = news.parts;
  if (draft?.revision === state.draft?.revision) delete news.parts.draft;
  const storeys = (draft ?? state.draft).storeys;
  const isAnother = draft && draft.opened !== state.draft?.opened;
  const same = storeys.find(({ name }) => name === state.storey?.name && !isAnother);
  const ground = storeys.find(({ elevation }) => elevation >= 0) ?? storeys[0];
  if (isAnother) {
    update({ scene: null, review: null, answer: null, playback: null, selection: null });
    update({ tool: "select", measured: null, marked: null });
  }
  update(news.parts);
  if (news.parts.draft) update({ storey: same ?? ground });
}

export async function connect() {
  take(await ask("news/0"));
  (async () => {
    for (;;) {
      try {
        take(await ask(`news/${state.isConnected ? stamp : 0}`));
        if (!state.isConnected) update({ isConnected: true });
      } catch {
        update({ isConnected: false });
        await new Promise((resolve) => setTimeout(resolve, RETRY));
      }
    }
  })();
}

// Shows a refusal, and answers whether there was none.
/** @param {() => unknown} act */
export async function attempt(act) {
  try {
    await act();
    return true;
  } catch (error) {
    if (!(error instanceof Refusal)) throw error;
    update({ refusal: error.message });
    return false;
  }
}

// The arguments are worked out when its turn comes, from the draft as it then is.
/** @param {string} command @param {() => object | Promise<object>} [argumentsOf] */
export function send(command, argumentsOf = () => ({})) {
  const changesPlan = !["save", "pin", "start", "stop"].includes(command);
  update({ pending: state.pending + Number(changesPlan), refusal: null });
  const turn = async () => {
    try {
      if (state.typed && command !== "rewrite" && command !== "stop") {
        throw new Refusal("What you have typed under Text is not valid. Mend or discard it first.");
      }
      take(await ask(`do/${command}/${stamp}`, JSON.stringify(await argumentsOf())));
    } finally {
      update({ pending: state.pending - Number(changesPlan) });
    }
  };
  const done = queue.then(() => attempt(turn));
  queue = done.catch(reportError);
  return done;
}

/** @param {() => Change[]} changesOf @param {string} [gesture] */
export function edit(changesOf, gesture) {
  return send("change", () => ({ changes: changesOf(), revision: state.draft.revision, gesture }));
}
