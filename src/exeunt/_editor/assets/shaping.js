// The ways to move and resize a figure. Each gives what to show and what to change.

import { filling, reshaper } from "./carrying.js";
import { changesFor, isDoorway, isFixed, looksOf, valuesOf, walls } from "./figures.js";
import {
  direction,
  distance,
  distanceTo,
  dot,
  edgesOf,
  isRectangle,
  least,
  leftOf,
  mapped,
  middle,
  minus,
  nearestOn,
  pieceOf,
  plus,
  pointsOf,
  rounded,
  SAME,
  shifted,
  spanning,
  written,
} from "./geometry.js";
import { cornerNear, doorNear, exitNear, onGrid, snapped } from "./snapping.js";
import { metres } from "./wording.js";

/** @import { Change, Figure, Outcome, Piece, Point, Segment } from "./types" */
/** @typedef {(pointer: Point) => Outcome} Drag */

const SLIDE = 0.6; // metres off its line within which a door stays in its wall
const MOST_HANDLES = 600;
const FINE = 2; // pixels: the grid of widths and of doors

/** @param {Figure} figure @param {Segment} ends @returns {Outcome} */
function asDoorway({ path, item }, ends) {
  const width = rounded(distance(...ends));
  /** @type {Change[]} */
  const changes = [{ path: [...path, "at"], value: written(pieceOf("point", [middle(ends)])) }];
  if (width !== rounded(Number(valuesOf(item).width))) {
    changes.push({ path: [...path, "width"], value: width });
  }
  return { pieces: [pieceOf("line", ends)], changes, label: `${metres(width)} m` };
}

// The whole figure, held at `grip`. It keeps to the walls as they were when the drag began.
/** @param {Figure} figure @param {Point} grip @returns {Drag} */
export function moving(figure, grip) {
  const [points, among] = [pointsOf(looksOf(figure)), walls()];
  if (isDoorway(figure) || (figure.role === "doors" && points.length === 2)) {
    const ends = /** @type {Segment} */ (points);
    const [width, along] = [distance(...ends), direction(ends)];
    return (pointer) => {
      const shift = minus(pointer, grip);
      const centre = plus(middle(ends), shift);
      if (isDoorway(figure)) {
        return asDoorway(figure, exitNear(centre, width, among) ?? spanning(centre, along, width));
      }
      const isSliding = Math.abs(dot(shift, leftOf(along))) < SLIDE;
      const slid = plus(middle(ends), along, dot(onGrid(shift, FINE), along));
      const free = spanning(isSliding ? slid : onGrid(centre), along, width);
      const line = (!isSliding && doorNear(centre, width, among)) || free;
      return reshaper(figure)([{ ...figure.pieces[0], rings: [line] }]);
    };
  }
  const held = least(points, (point) => distance(point, grip)) ?? grip;
  const reshape = reshaper(figure);
  return (pointer) => {
    const corner = cornerNear(plus(held, minus(pointer, grip)), figure.path);
    const shift = corner ? minus(corner, held) : onGrid(minus(pointer, grip));
    return reshape(shifted(figure.pieces, shift));
  };
}

// Its corners, and the middles of its sides.
/** @param {Figure} figure @returns {{at: Point, drag: Drag, isSide?: boolean}[]} */
export function handlesOf(figure) {
  const points = pointsOf(figure.pieces);
  if (isFixed(figure) || points.length > MOST_HANDLES) return [];
  if (isDoorway(figure) || (figure.role === "doors" && points.length === 2)) {
    const [one, other] = pointsOf(looksOf(figure));
    return [jamb(figure, [one, other], 0), jamb(figure, [one, other], 1)];
  }
  const reshape = reshaper(figure);
  const corners = points.map((at, number) => ({
    at,
    drag: (/** @type {Point} */ pointer) => {
      const beside = [points.at(number - 1) ?? at, points[(number + 1) % points.length]];
      return reshape(withCorner(figure.pieces, at, snapped(pointer, beside, figure.path)));
    },
  }));
  const sides = edgesOf(figure.pieces.filter(({ sort }) => sort !== "point")).map((edge) => ({
    at: middle(edge),
    isSide: true,
    drag: (/** @type {Point} */ pointer) => {
      const across = leftOf(direction(edge));
      const way = dot(minus(snapped(pointer, [], figure.path), edge[0]), across);
      const move = (/** @type {Point} */ p) =>
        plus(p, across, distanceTo(edge, p) < SAME ? way : 0);
      return reshape(mapped(figure.pieces, move));
    },
  }));
  return [...corners, ...sides];
}

// One end of a doorway moves along its wall, and the other stays.
/** @param {Figure} figure @param {Segment} ends @param {number} end */
function jamb(figure, ends, end) {
  const fixed = ends[1 - end];
  const along = direction([fixed, ends[end]]);
  /** @type {Drag} */
  const drag = (pointer) => {
    const [width] = onGrid([Math.max(dot(minus(pointer, fixed), along), 0.1), 0], FINE);
    const line = /** @type {Segment} */ (ends.with(end, plus(fixed, along, width)));
    if (isDoorway(figure)) return asDoorway(figure, line);
    const outcome = reshaper(figure)([{ ...figure.pieces[0], rings: [line] }]);
    return { ...outcome, label: `${metres(width)} m` };
  };
  return { at: ends[end], drag };
}

// A rectangle stays one.
/** @param {Piece[]} pieces @param {Point} from @param {Point} to */
function withCorner(pieces, from, to) {
  const shift = minus(to, from);
  const sides = isRectangle(pieces) ? edgesOf(pieces).slice(0, 2).map(direction) : [];
  return mapped(pieces, (point) => {
    if (distance(point, from) < SAME) return to;
    const level = sides.find((side) => Math.abs(dot(minus(point, from), side)) < 5 * SAME);
    return level ? plus(point, level, dot(shift, level)) : point;
  });
}

// With a corner put in at a side, or the one there taken out.
/** @param {Figure} figure @param {Point} point @param {number} reach */
export function withCornerToggled(figure, point, reach) {
  const [piece, ...others] = figure.pieces;
  const edge = least(edgesOf([piece]), (own) => distanceTo(own, point), reach);
  if (!edge || others.length || piece.sort === "point" || isFixed(figure)) return undefined;
  const corner = edge.find((end) => distance(end, point) < reach);
  const rings = piece.rings.map((ring) => {
    if (corner && ring.length <= (piece.sort === "line" ? 2 : 3)) return ring;
    const added = corner ? [] : [nearestOn(edge, onGrid(point))];
    return ring.flatMap((own) => (own === corner ? [] : own === edge[0] ? [own, ...added] : [own]));
  });
  return [figure, ...filling(figure)].flatMap((own) =>
    changesFor(own, [{ ...own.pieces[0], rings }]),
  );
}
