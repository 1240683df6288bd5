// The points that are being traced with a tool, by pointer or by typed sizes.

import { camera } from "./camera.js";
import { boundsOf, direction, distance, pieceOf, plus, rectangle } from "./geometry.js";
import { attempt, Refusal } from "./link.js";
import { cornerNear, reach, snapped } from "./snapping.js";
import { state, update, watch } from "./state.js";
import { TOOLS } from "./tools.js";
import { lengthIn, metres } from "./wording.js";

/** @import { Piece, Point } from "./types" */

const FEWEST = { shape: 3, line: 2, span: 2, spot: 1, wall: 1 };

class Tracing {
  /** @type {Point[]} */
  points = [];
  /** @type {Point | null} */
  pointer = null;

  get tool() {
    return TOOLS[state.tool];
  }

  /** @param {Point} raw */
  snap(raw) {
    // The grid would falsify a measurement, and a scale that is taken from it.
    if (state.tool === "measure") return cornerNear(raw) ?? raw;
    return this.tool.traces === "wall" && !this.points.length ? raw : snapped(raw, this.points);
  }

  /** @param {Point} raw @param {Point} [from]  Where a drag began. */
  hover(raw, from) {
    if (from && !this.points.length)
      this.points = [state.tool === "measure" ? this.snap(from) : snapped(from)];
    this.pointer = this.snap(raw);
    const points = from ? this.#dragged() : [...this.points, this.pointer];
    const [west, south, east, north] = boundsOf(points);
    const last = this.points.at(-1);
    const isBox = from && points.length === 4 && this.points.length === 1;
    const label = isBox
      ? `${metres(east - west)} × ${metres(north - south)} m`
      : last && `${metres(distance(last, this.pointer))} m`;
    const pieces = this.#preview(points);
    update({
      sketch: { pieces, label, snapped: pieces.length && !last ? undefined : this.pointer },
    });
  }

  /** @param {Point} raw */
  click(raw) {
    const { points } = this;
    const point = this.tool.traces === "spot" ? raw : this.snap(raw);
    const isAt = (/** @type {Point | undefined} */ own) =>
      own && distance(own, point) < reach() / 2;
    const isClosed = points.length > 2 && (isAt(points[0]) || distance(points[0], raw) < reach());
    if (isClosed && this.tool.traces === "line") points.push(points[0]);
    if (isClosed || isAt(points.at(-1))) this.finish();
    else this.#add(point);
  }

  endDrag() {
    if (this.points.length === 1) this.#finishWith(this.#dragged());
    else if (this.pointer) this.#add(this.pointer);
  }

  // Two corners of a shape make a rectangle. With no point yet, it is a click.
  finish() {
    const { points, tool } = this;
    if (!points.length) this.click(this.pointer ?? [camera.x, camera.y]);
    else if (points.length >= FEWEST[tool.traces]) this.#finishWith(points);
    else if (points.length === 2) this.#finishWith(rectangle(points[0], points[1]));
  }

  // A size, as in "30 x 20", or the length of the next stretch, which goes toward the pointer.
  /** @param {string} text */
  type(text) {
    const sizes = text.split(/[x×*]/i).map((own) => lengthIn(own, "Size"));
    const from = this.points.at(-1) ?? this.pointer ?? [0, 0];
    const way = direction([from, this.pointer ?? from]);
    if (sizes.length === 2 && ["shape", "spot"].includes(this.tool.traces)) {
      const [x, y] = sizes.map((size, axis) => (way[axis] < 0 ? -size : size));
      this.#finishWith(rectangle(from, plus(from, [x, y])));
    } else if (sizes.length === 1 && this.tool.traces !== "spot") {
      if (!this.points.length) this.points.push(from);
      this.#add(plus(from, way.some(Boolean) ? way : [1, 0], sizes[0]));
    } else throw new Refusal("Size: write 30 x 20 for a rectangle, or one length for a line.");
  }

  back() {
    this.points.pop();
    if (this.pointer) this.hover(this.pointer);
  }

  reset() {
    this.points = [];
    update({ sketch: null });
  }

  /** @param {Point} point */
  #add(point) {
    const { traces } = this.tool;
    this.points.push(point);
    const isOpenEnded = traces === "shape" || traces === "line";
    if (isOpenEnded || this.points.length < FEWEST[traces]) this.hover(this.pointer ?? point);
    else this.#finishWith(this.points);
  }

  #dragged() {
    const [first, last] = [this.points[0], this.pointer ?? this.points[0]];
    const isBox = ["shape", "spot"].includes(this.tool.traces) && this.points.length === 1;
    return isBox ? rectangle(first, last) : [...this.points, last];
  }

  /** @param {Point[]} points @returns {Piece[]} */
  #preview(points) {
    const { traces, preview } = this.tool;
    const isShape = points.length > 2 && traces !== "line";
    try {
      return (
        preview?.(points) ??
        (points.length > 1 ? [pieceOf(isShape ? "shape" : "line", points)] : [])
      );
    } catch (error) {
      if (error instanceof Refusal) return []; // an option that is half typed
      throw error;
    }
  }

  /** @param {Point[]} points */
  #finishWith(points) {
    this.reset();
    attempt(() => this.tool.finish(points));
  }
}

export const tracing = new Tracing();

export function followTool() {
  let last = "";
  watch(["tool", "storey"], () => {
    const now = JSON.stringify([state.tool, state.storey.name]);
    if (now === last) return;
    last = now;
    tracing.reset();
    update({ measured: null });
  });
}
