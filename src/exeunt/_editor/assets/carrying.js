// What changes with a room: its exits, doors and people; the rooms that share a wall that is moved;
// and, if it is moved whole, all that stands in it. They are found once, as a drag changes the draft.

import { changesFor, figuresOn, isAlike, isDoorway, isRoom, isSame, valuesOf } from "./figures.js";
import {
  contains,
  direction,
  distance,
  distanceTo,
  dot,
  edgesOf,
  least,
  leftOf,
  mapped,
  middle,
  minus,
  nearestOn,
  plus,
  pointsOf,
  SAME,
  shifted,
} from "./geometry.js";

/** @import { Change, Figure, Outcome, Piece, Point, Segment } from "./types" */

const IN_WALL = 0.1; // metres

/** @type {(figure: Figure) => boolean} */
const isOpening = (own) => isDoorway(own) || own.role === "doors";

// The groups and zones that have a room's own shape.
/** @param {Figure} room */
export function filling(room) {
  return (isRoom(room) ? figuresOn() : []).filter(
    ({ role, item, pieces }) =>
      ["groups", "zones"].includes(role) && !item.brought && isAlike(pieces[0], room.pieces[0]),
  );
}

/** @param {Figure} figure @returns {(pieces: Piece[]) => Outcome} */
export function reshaper(figure) {
  const others = isRoom(figure) ? figuresOn().filter(({ path }) => !isSame(path, figure.path)) : [];
  const [before, carry] = [edgesOf(figure.pieces), carrier(figure)];
  const walls = before.map((edge) => wallThrough(edge, others.filter(isRoom)));
  const neighbours = [...new Set(walls.flat().map(({ room }) => room))];
  const carriers = neighbours.map(carrier);
  const contents = others.filter((own) => standsIn(own, figure));
  return (pieces) => {
    const after = edgesOf(pieces);
    const shifts = before.map(([from], n) => minus(after[n][0], from));
    if (shifts.every((shift) => distance(shift, shifts[0]) < SAME)) {
      const moved = contents.flatMap((own) => changesFor(own, shifted(own.pieces, shifts[0])));
      return { pieces, changes: [...carry(pieces), ...moved] };
    }
    const followed = neighbours.flatMap((room, number) => {
      /** @param {Point} point */
      const move = (point) =>
        walls.reduce((sum, wall, n) => {
          const isOn = wall.some((own) => own.room === room && distanceTo(own.edge, point) < SAME);
          return isOn ? plus(sum, sideways(before[n], after[n])) : sum;
        }, point);
      return carriers[number](mapped(room.pieces, move));
    });
    return { pieces, changes: [...carry(pieces), ...followed] };
  };
}

// A figure with the openings in its edges, and what fills it.
/** @param {Figure} figure @returns {(pieces: Piece[]) => Change[]} */
function carrier(figure) {
  const [before, fillers] = [edgesOf(figure.pieces), filling(figure)];
  const openings = isRoom(figure) || figure.role === "walls" ? figuresOn().filter(isOpening) : [];
  const riders = openings.flatMap((rider) => {
    const points = pointsOf(rider.pieces);
    const at = middle([points[0], points[points.length - 1]]);
    const edge = least(before.keys(), (n) => distanceTo(before[n], at), IN_WALL);
    const width = Number(valuesOf(rider.item).width ?? distance(points[0], at) * 2);
    return edge === undefined || rider.item.brought ? [] : [{ rider, at, edge, width }];
  });
  return (pieces) => {
    const after = edgesOf(pieces);
    const carried = riders.flatMap(({ rider, at, edge, width }) => {
      const [first, last] = [0, 1].map((end) => minus(after[edge][end], before[edge][end]));
      const slid = minus(nearestOn(after[edge], at, width / 2), nearestOn(before[edge], at));
      return changesFor(rider, shifted(rider.pieces, distance(first, last) < SAME ? first : slid));
    });
    const filled = fillers.flatMap((own) =>
      changesFor(own, [{ ...pieces[0], path: own.pieces[0].path }]),
    );
    return [...changesFor(figure, pieces), ...filled, ...carried];
  };
}

// How far an edge has gone across itself; nowhere, if it has turned.
/** @param {Segment} before @param {Segment} after @returns {Point} */
function sideways(before, after) {
  const across = leftOf(direction(before));
  const [first, last] = after.map((end) => dot(minus(end, before[0]), across));
  return plus([0, 0], across, Math.abs(first - last) < SAME ? first : 0);
}

// The edges of rooms that lie along this one, or along those.
/** @param {Segment} start @param {Figure[]} rooms */
function wallThrough(start, rooms) {
  const [along, origin] = [direction(start), start[0]];
  const span = (/** @type {Segment} */ edge) =>
    edge.map((end) => dot(minus(end, origin), along)).sort((one, other) => one - other);
  const inLine = rooms.flatMap((room) =>
    edgesOf(room.pieces)
      .filter((edge) =>
        edge.every((end) => Math.abs(dot(minus(end, origin), leftOf(along))) < SAME),
      )
      .map((edge) => ({ room, edge })),
  );
  let [[low, high], found, count] = [span(start), inLine.slice(0, 0), -1];
  while (found.length > count) {
    count = found.length;
    found = inLine.filter(
      ({ edge }) => span(edge)[0] < high - IN_WALL && span(edge)[1] > low + IN_WALL,
    );
    const ends = [low, high, ...found.flatMap(({ edge }) => span(edge))];
    [low, high] = [Math.min(...ends), Math.max(...ends)];
  }
  return found;
}

// A stair belongs to another floor too, and stays.
/** @param {Figure} figure @param {Figure} room */
function standsIn({ role, item, pieces }, room) {
  const isWithin = (/** @type {Point} */ point) =>
    contains(room.pieces[0], point) ||
    edgesOf(room.pieces).some((own) => distanceTo(own, point) < IN_WALL);
  const isOwn = item.kind === "floors" || !item.brought;
  return isOwn && role !== "stairs" && pointsOf(pieces).every(isWithin);
}
