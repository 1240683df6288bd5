// Where a pointer means: a corner, a wall, a line with another point, or the grid.

import { camera } from "./camera.js";
import { figuresOn, isSame, walls } from "./figures.js";
import {
  direction,
  distance,
  distanceTo,
  edgesOf,
  least,
  leftOf,
  nearestOn,
  plus,
  pointsOf,
  spanning,
} from "./geometry.js";
import { sourceCorner } from "./sources.js";
import { state } from "./state.js";

/** @import { Path, Point, Segment, Wall } from "./types" */

const PULL = 8; // pixels
const GRID = 7; // pixels, at least, between the points of the grid
const FINE_GRID = 2;
const DETOUR = 1.5; // metres that a doorway moves to find a wall that is long enough
const INTO_WALL = 0.025; // metres: half a drawn wall

// Holding Alt switches it off.
export const snapping = { isOn: true };

export const reach = () => PULL / camera.scale;

/** @param {Point} point @returns {Point} */
export function onGrid([x, y], pixels = GRID) {
  const step = snapping.isOn ? camera.step(pixels) : 0.001;
  return [Math.round(x / step) * step, Math.round(y / step) * step];
}

export function storeyBelow() {
  const { storeys } = state.draft;
  return storeys[storeys.findIndex(({ name }) => name === state.storey.name) - 1];
}

// What is drawn on this storey and the one below. The simulated walls still show a figure that
// is being moved, so they count only when there is none.
/** @param {Path} [moved] */
function targets(moved) {
  const below = storeyBelow();
  const drawn = [...figuresOn(), ...(below ? figuresOn(below) : [])]
    .filter(({ path, role }) => role !== "exits" && role !== "doors" && !isSame(path, moved))
    .flatMap(({ pieces }) => pieces);
  const built = moved ? [] : [...walls(), ...(below ? walls(below) : [])].map(({ ends }) => ends);
  return { drawn, built };
}

/** @param {Point} point @param {Path} [moved] */
export function cornerNear(point, moved) {
  if (!snapping.isOn) return undefined;
  const { drawn, built } = targets(moved);
  const nearest = (/** @type {Point[]} */ all) => least(all, (p) => distance(p, point), reach());
  return nearest(pointsOf(drawn)) ?? nearest(built.flat()) ?? sourceCorner(point, reach());
}

// It lines up with the `anchors`, which are the points that were traced before it.
/** @param {Point} point @param {Point[]} anchors @param {Path} [moved] @returns {Point} */
export function snapped(point, anchors = [], moved = undefined) {
  if (!snapping.isOn) return point;
  const corner = cornerNear(point, moved);
  if (corner) return corner;
  const { drawn, built } = targets(moved);
  const [x, y] = onGrid(point).map((own, axis) => {
    const anchor = least(anchors, (other) => Math.abs(other[axis] - point[axis]), reach());
    return anchor?.[axis] ?? own;
  });
  const nearest = (/** @type {Segment[]} */ all) =>
    least(all, (e) => distanceTo(e, point), reach());
  const edge = nearest(edgesOf(drawn)) ?? nearest(built);
  return edge ? nearestOn(edge, [x, y]) : [x, y];
}

// The doorway in the nearest of some walls, kept clear of its corners.
/** @param {Wall[]} among @param {Point} point @param {number} width */
function doorwayIn(among, point, width) {
  const wall = least(among, ({ ends }) => {
    return distanceTo(ends, point) + (distance(...ends) < width - 0.001 ? DETOUR : 0);
  });
  if (!wall) return undefined;
  const centre = nearestOn(wall.ends, onGrid(point, FINE_GRID), width / 2);
  return spanning(centre, direction(wall.ends), width);
}

// In an inner wall an exit would end the way too soon, so that takes Alt.
/** @param {Point} point @param {number} width */
export function exitNear(point, width, among = walls()) {
  const outer = among.filter(({ isOuter }) => isOuter || !snapping.isOn);
  return doorwayIn(outer, point, width);
}

/** @param {Point} point @param {number} width @returns {Segment | undefined} */
export function doorNear(point, width, among = walls()) {
  const inner = among.filter(({ isOuter }) => !isOuter);
  const face = doorwayIn(inner, point, width);
  if (!face || distanceTo(face, point) > Math.max(width, 4 * reach())) return undefined;
  const inward = leftOf(direction(face));
  return [plus(face[0], inward, -INTO_WALL), plus(face[1], inward, -INTO_WALL)];
}
