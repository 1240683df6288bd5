// Points, lines and shapes in the plane, in metres.

/** @import { Bounds, Piece, Point, Segment, Value } from "./types" */

export const SAME = 0.002; // metres

/** @type {(one: Point, other: Point, times?: number) => Point} */
export const plus = (one, other, times = 1) => [
  one[0] + times * other[0],
  one[1] + times * other[1],
];
/** @type {(one: Point, other: Point) => Point} */
export const minus = (one, other) => plus(one, other, -1);
/** @type {(one: Point, other: Point) => number} */
export const dot = (one, other) => one[0] * other[0] + one[1] * other[1];
/** @type {(one: Point, other: Point) => number} */
export const distance = (one, other) => Math.hypot(one[0] - other[0], one[1] - other[1]);
/** @type {(ends: Segment) => Point} */
export const middle = ([from, to]) => plus(from, minus(to, from), 0.5);
/** @type {(ends: Segment) => Point} */
export const direction = ([from, to]) =>
  plus([0, 0], minus(to, from), 1 / (distance(from, to) || 1));
/** @type {(along: Point) => Point} */
export const leftOf = ([x, y]) => [-y, x];
/** @type {(centre: Point, along: Point, length: number) => Segment} */
export const spanning = (centre, along, length) => [
  plus(centre, along, -length / 2),
  plus(centre, along, length / 2),
];
/** @type {(one: Point, other: Point) => Point[]} */
export const rectangle = (one, other) => [one, [other[0], one[1]], other, [one[0], other[1]]];
/** @type {(sort: Piece["sort"], points: Point[]) => Piece} */
export const pieceOf = (sort, points) => ({ path: [], sort, rings: [points], holes: [] });

// The nearest point of a segment that leaves `margin` to both its ends.
/** @param {Segment} ends @param {Point} point */
export function nearestOn(ends, point, margin = 0) {
  const [along, length] = [direction(ends), distance(...ends)];
  const least = Math.min(margin, length / 2);
  const reach = Math.min(Math.max(dot(minus(point, ends[0]), along), least), length - least);
  return plus(ends[0], along, reach);
}

/** @type {(ends: Segment, point: Point) => number} */
export const distanceTo = (ends, point) => distance(nearestOn(ends, point), point);

/** @template T @param {Iterable<T>} things @param {(thing: T) => number} measure */
export function least(things, measure, limit = Infinity) {
  let best;
  for (const thing of things) {
    const own = measure(thing);
    if (own < limit) [best, limit] = [thing, own];
  }
  return best;
}

/** @param {Piece[]} pieces */
export const pointsOf = (pieces) => pieces.flatMap(({ rings }) => rings.flat());

/** @param {Piece[]} pieces @returns {Segment[]} */
export function edgesOf(pieces) {
  return pieces.flatMap(({ sort, rings }) =>
    rings.flatMap((ring) => {
      /** @type {Segment[]} */
      const round = ring.map((point, index) => [point, ring[(index + 1) % ring.length]]);
      return sort === "line" ? round.slice(0, -1) : round;
    }),
  );
}

/** @param {Piece[]} pieces @param {(point: Point) => Point} move @returns {Piece[]} */
export function mapped(pieces, move) {
  return pieces.map((piece) => ({ ...piece, rings: piece.rings.map((ring) => ring.map(move)) }));
}

/** @param {Point[]} points @returns {Bounds} */
export function boundsOf(points) {
  /** @type {Bounds} */
  const bounds = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    for (const axis of [0, 1]) {
      bounds[axis] = Math.min(bounds[axis], point[axis]);
      bounds[axis + 2] = Math.max(bounds[axis + 2], point[axis]);
    }
  }
  return bounds;
}

/** @param {Piece} piece */
export function areaOf({ rings, holes }) {
  const areas = rings.map((ring, number) => {
    const edges = edgesOf([pieceOf("shape", ring)]);
    const twice = edges.reduce(
      (sum, [from, to]) => sum + dot(leftOf(minus(from, ring[0])), minus(to, ring[0])),
      0,
    );
    return (Math.abs(twice) / 2) * (holes.includes(number) ? -1 : 1);
  });
  return areas.reduce((sum, area) => sum + area, 0);
}

/** @type {(pieces: Piece[], shift: Point) => Piece[]} */
export const shifted = (pieces, shift) => mapped(pieces, (point) => plus(point, shift));

/** @param {Piece} piece @param {Point} point */
export function contains(piece, [x, y]) {
  const crossed = edgesOf([piece]).filter(
    ([[x0, y0], [x1, y1]]) => y0 > y !== y1 > y && x < x0 + ((y - y0) * (x1 - x0)) / (y1 - y0),
  );
  return piece.sort === "shape" && crossed.length % 2 === 1;
}

/** @param {Piece[]} pieces */
export function isRectangle(pieces) {
  const sides = edgesOf(pieces).map(direction);
  const isSquare = sides.every((side, n) => Math.abs(dot(side, sides[(n + 1) % 4] ?? side)) < 2e-3);
  return pieces.length === 1 && pieces[0].sort === "shape" && sides.length === 4 && isSquare;
}

/** @param {number} length */
export const rounded = (length) => Number(length.toFixed(3)) + 0;

// A piece as a scenario writes it, to the millimetre.
/** @param {Piece} piece @returns {Value} */
export function written(piece) {
  const { sort, rings, holes } = mapped([piece], ([x, y]) => [rounded(x), rounded(y)])[0];
  if (sort !== "shape") return sort === "point" ? rings[0][0] : rings[0];
  if (rings.length === 1) {
    const sides = edgesOf([pieceOf(sort, rings[0])]);
    const isUpright = sides.every(([from, to]) => from[0] === to[0] || from[1] === to[1]);
    return isUpright && sides.length === 4 ? boundsOf(rings[0]) : rings[0];
  }
  const texts = rings.map((ring, number) => {
    const joint = number === 0 ? "" : holes.includes(number) ? ", " : "), (";
    return `${joint}(${[...ring, ring[0]].map((point) => point.join(" ")).join(", ")})`;
  });
  return `MULTIPOLYGON ((${texts.join("")}))`;
}
