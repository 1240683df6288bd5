// A figure's place and size, as fields to type in.

import { reshaper } from "./carrying.js";
import { h } from "./dom.js";
import { centreOf, figureAt, isDoorway, isFixed } from "./figures.js";
import { textField } from "./forms.js";
import {
  boundsOf,
  direction,
  dot,
  leftOf,
  mapped,
  minus,
  plus,
  pointsOf,
  shifted,
} from "./geometry.js";
import { lengthIn, metres, numberIn } from "./wording.js";

/** @import { Figure, Piece, Point, Segment } from "./types" */
/** @typedef {{label: string, value: number, pieces: (text: string) => Piece[]}} Dimension */

/** @param {Figure} figure */
export function dimensionFields(figure) {
  const fields = (isFixed(figure) ? [] : dimensionsOf(figure)).map(({ label, value }, number) =>
    textField(label, metres(value), (text) => {
      const now = figureAt(figure.path) ?? figure;
      return reshaper(now)(dimensionsOf(now)[number].pieces(text)).changes;
    }),
  );
  return h("div.dimensions", {}, fields);
}

/** @param {Figure} figure @returns {Dimension[]} */
function dimensionsOf(figure) {
  const { role, pieces } = figure;
  const points = pointsOf(pieces);
  const [west, south] = boundsOf(points);
  const isCentred = isDoorway(figure) || role === "doors" || points.length === 1;
  /** @type {Point} */
  const anchor = isCentred ? centreOf(pieces) : [west, south];
  const place = (isCentred ? ["x", "y"] : ["West", "South"]).map((label, axis) => ({
    label,
    value: anchor[axis],
    pieces: (/** @type {string} */ text) => {
      const way = numberIn(text, label) - anchor[axis];
      return shifted(pieces, axis ? [0, way] : [way, 0]);
    },
  }));
  const line = /** @type {Segment} */ (points.slice(0, 2));
  if (points.length === 1) return place;
  if (points.length === 2) {
    const [label, fixed] = role === "doors" ? ["Width", anchor] : ["Length", line[0]];
    return [...place, extent(label, pieces, pieces, direction(line), fixed)];
  }
  if (role === "stairs") {
    const [top, across] = [pieces.slice(0, 1), direction(line)];
    const width = extent("Width", pieces, top, across, centreOf(top));
    return [...place, width, extent("Length", pieces, pieces, leftOf(across), line[0])];
  }
  const sizes = [
    extent("Size x", pieces, pieces, [1, 0], anchor),
    extent("Size y", pieces, pieces, [0, 1], anchor),
  ];
  return [...place, ...sizes.filter(({ value }) => value > 0)];
}

// That of the `measured` pieces along an axis. To change it, all are stretched from a fixed point.
/**
 * @param {string} label @param {Piece[]} all @param {Piece[]} measured @param {Point} axis
 * @param {Point} fixed @returns {Dimension}
 */
function extent(label, all, measured, axis, fixed) {
  const along = (/** @type {Point} */ point) => dot(minus(point, fixed), axis);
  const [low, , high] = boundsOf(pointsOf(measured).map((point) => [along(point), 0]));
  const pieces = (/** @type {string} */ text) => {
    const growth = lengthIn(text, label) / (high - low) - 1;
    return mapped(all, (point) => plus(point, axis, growth * along(point)));
  };
  return { label, value: high - low, pieces };
}
