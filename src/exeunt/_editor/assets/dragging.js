// A drag that changes the draft as it goes, as fast as answers come, and is one step to undo.

import { figureAt } from "./figures.js";
import { edit, Refusal } from "./link.js";
import { state, update } from "./state.js";

/** @import { Drag } from "./shaping.js" */
/** @import { Change, Figure, Point } from "./types" */

const LOOK = 25; // milliseconds between two looks at whether the last place has its answer
const PATIENCE = 1200; // after so many without one, the next is sent all the same
const READ_AGAIN = ["walls", "doorways", "inside", "outside"]; // too slow to follow a pointer

export class Dragging {
  #gesture = crypto.randomUUID();
  /** @type {Change[]} */
  #wanted = [];
  #sent = "[]";
  #sentAt = 0;
  #hasBegun = false;
  #isRefused = false;

  /** @param {Figure} figure @param {Drag} drag */
  constructor(figure, drag) {
    this.figure = figure;
    this.drag = drag;
    const isLive = !(READ_AGAIN.includes(figure.role) && figure.item.own?.plan);
    this.timer = isLive ? setInterval(() => this.#sendIfDue(), LOOK) : undefined;
  }

  /** @param {Point} pointer */
  move(pointer) {
    const { pieces, changes, label } = this.drag(pointer);
    this.#wanted = changes;
    const isSent = this.#isSent && !this.#isRefused;
    update({ sketch: { pieces, label, of: this.figure.path, isSent } });
  }

  // If the last place is refused, the figure goes back to its first.
  async end(isKept = true) {
    clearInterval(this.timer);
    if (!isKept) this.#wanted = [];
    if (!(await this.#send())) {
      const { refusal } = state;
      await edit(() => [], this.#gesture);
      update({ refusal });
    }
    if (state.sketch?.of === this.figure.path) update({ sketch: null });
  }

  get #isSent() {
    return JSON.stringify(this.#wanted) === this.#sent;
  }

  async #sendIfDue() {
    const { answer, review, draft, pending } = state;
    const isAnswered = [answer, review].some((part) => part?.revision === draft.revision);
    if (this.#isSent || pending || !(isAnswered || Date.now() - this.#sentAt > PATIENCE)) return;
    const isTaken = await this.#send();
    this.#isRefused = !isTaken;
    if (state.sketch?.of) update({ sketch: { ...state.sketch, isSent: isTaken && this.#isSent } });
  }

  #send() {
    const changes = this.#wanted;
    [this.#sent, this.#sentAt] = [JSON.stringify(changes), Date.now()];
    return edit(() => {
      const now = figureAt(this.figure.path)?.pieces;
      if (!this.#hasBegun && JSON.stringify(now) !== JSON.stringify(this.figure.pieces)) {
        throw new Refusal("That has just been changed. Drag it again.");
      }
      this.#hasBegun = true;
      return changes;
    }, this.#gesture);
  }
}
