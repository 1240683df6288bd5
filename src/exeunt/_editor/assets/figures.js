// The draft's tables as figures on a storey, and the changes that put a figure elsewhere.

import {
  areaOf,
  boundsOf,
  contains,
  direction,
  distanceTo,
  edgesOf,
  least,
  middle,
  nearestOn,
  pieceOf,
  plus,
  pointsOf,
  spanning,
  written,
} from "./geometry.js";
import { state } from "./state.js";

/** @import { Change, Figure, Item, Path, Piece, Point, Scene, Segment } from "./types" */
/** @import { Storey, Table, Value, Wall } from "./types" */

const REACH = 1; // metres from an exit to its wall
// From the one that a click prefers. The last few are large, and are moved only once selected.
const ROLES = ["exits", "doors", "doorways", "inside", "outside", "walls", "obstacles", "stairs"];
const AREAS = ["groups", "zones", "rooms", "walkable"];

/** @type {(one: Path | null | undefined, other: Path | null | undefined) => boolean} */
export const isSame = (one, other) => JSON.stringify(one) === JSON.stringify(other);
/** @type {(item: Item) => Table} */
export const valuesOf = (item) => ({ ...item.brought, ...item.own });
/** @type {(figure: Figure) => boolean} */
export const isArea = ({ role }) => AREAS.includes(role);
/** @type {(figure: Figure) => boolean} */
export const isDoorway = ({ role, item }) => role === "exits" && "at" in valuesOf(item);
/** @type {(figure: Figure) => boolean} */
export const isRoom = ({ role }) => role === "rooms" || role === "walkable";
// Moving what a file brings would leave its opening or its well where it was.
/** @type {(figure: Figure) => boolean} */
export const isFixed = ({ role, item }) =>
  item.brought !== null && ["doors", "stairs", "groups"].includes(role) && !item.own?.area;

/** @param {Path | null} path */
export function itemAt(path) {
  return state.draft.items.find(({ kind, name }) => kind === path?.[0] && name === path[1]);
}

export const floorShown = () => itemAt(["floors", state.storey.table]);

/** @param {Path | null} path */
export function figureAt(path) {
  const item = itemAt(path);
  return item && figuresOf(item).find((figure) => isSame(figure.path, path));
}

/** @param {Item} item @returns {Figure[]} */
export function figuresOf(item) {
  const { kind, name, pieces } = item;
  if (kind !== "floors") {
    return pieces.length ? [{ path: [kind, name], role: kind, item, pieces }] : [];
  }
  return pieces.map((piece) => {
    const role = String(piece.path[0]);
    return { path: [kind, name, ...piece.path], role, item, pieces: [piece] };
  });
}

/** @param {Item} item @param {Storey} storey */
export function liesOn(item, storey) {
  const { floor, upper, lower } = valuesOf(item);
  const names = item.kind === "floors" ? [item.name] : [floor, upper, lower].filter(Boolean);
  return !names.length || names.some((name) => name === storey.name || name === storey.table);
}

// The line at which a stair meets the storey that is shown.
/** @param {Item} stair */
export function endHere(stair) {
  const { name, table } = state.storey;
  return [name, table].includes(String(valuesOf(stair).upper)) ? "top" : "bottom";
}

/** @param {Storey} [storey] */
export function figuresOn(storey = state.storey) {
  return state.draft.items.filter((item) => liesOn(item, storey)).flatMap(figuresOf);
}

/** @type {WeakMap<Scene["drawings"][0], Wall[]>} */
const knownWalls = new WeakMap();

// As they are simulated, each with the floor on its left.
export function walls(storey = state.storey) {
  const { scene } = state;
  const drawing = scene?.drawings[scene.floors[storey.name]];
  if (!drawing) return [];
  const own =
    knownWalls.get(drawing) ??
    drawing.walls.map(([from, to], number) => ({
      ends: /** @type {Segment} */ ([plus(from, scene.origin), plus(to, scene.origin)]),
      isOuter: drawing.isOuter[number],
    }));
  knownWalls.set(drawing, own);
  return own;
}

// An exit lies along the nearest wall, with the floor on its left.
/** @param {Point} at @param {number} width */
function doorwayAt(at, width) {
  const wall = least(walls(), ({ ends }) => distanceTo(ends, at), REACH);
  return spanning(
    wall ? nearestOn(wall.ends, at) : at,
    wall ? direction(wall.ends) : [1, 0],
    width,
  );
}

// What shows of a figure. That of a stair has the flights between its lines.
/** @param {Figure} figure @returns {Piece[]} */
export function looksOf(figure) {
  const { role, item, pieces } = figure;
  if (role === "stairs") return [...flightsOf(pieces), ...pieces];
  if (!isDoorway(figure) || pieces[0].sort !== "point") return pieces;
  return [pieceOf("line", doorwayAt(pieces[0].rings[0][0], Number(valuesOf(item).width) || 1))];
}

/** @param {Piece[]} pieces */
export function flightsOf(pieces) {
  /** @param {...string} keys */
  const lines = (...keys) =>
    pieces.filter(({ path }) => keys.includes(String(path.at(-1)))).map(({ rings }) => rings[0]);
  const ends = [...lines("top"), ...lines("arrives", "leaves"), ...lines("bottom")];
  return ends.flatMap((line, number) => {
    const points = [...line, ...(ends[number + 1] ?? [])];
    const centre = centreOf([pieceOf("shape", points)]);
    const angle = (/** @type {Point} */ [x, y]) => Math.atan2(y - centre[1], x - centre[0]);
    points.sort((one, other) => angle(one) - angle(other));
    return number % 2 ? [] : [pieceOf("shape", points)];
  });
}

/** @param {Piece[]} pieces */
export function centreOf(pieces) {
  const [west, south, east, north] = boundsOf(pointsOf(pieces));
  return middle([
    [west, south],
    [east, north],
  ]);
}

// Those at a point, from the likeliest to be meant.
/** @param {Point} point @param {number} reach */
export function figuresNear(point, reach) {
  const hits = figuresOn().flatMap((figure) => {
    const looks = looksOf(figure);
    const isOnEdge = edgesOf(looks).some((edge) => distanceTo(edge, point) < reach);
    if (!isOnEdge && !looks.some((piece) => contains(piece, point))) return [];
    const own = ROLES.includes(figure.role) ? ROLES.indexOf(figure.role) : ROLES.length;
    const rank = isArea(figure) ? ROLES.length + 2 - Number(isOnEdge) : own;
    return [{ figure, rank, size: areaOf(looks[0]) }];
  });
  hits.sort((one, other) => one.rank - other.rank || one.size - other.size);
  return hits.map(({ figure }) => figure);
}

// What gives a figure other pieces. A key with several is written whole.
/** @param {Figure} figure @param {Piece[]} pieces @returns {Change[]} */
export function changesFor({ path, item, pieces: before }, pieces) {
  const moved = pieces.filter((piece, n) => !isAlike(piece, before[n]));
  if (item.kind === "floors") return moved.map((piece) => ({ path, value: written(piece) }));
  const table = structuredClone(item.own ?? {});
  for (const piece of moved) putInto(table, piece.path, written(piece));
  const keys = new Set(moved.map((piece) => String(piece.path[0])));
  return [...keys].map((key) => ({ path: [...path, key], value: table[key] }));
}

/** @type {(one: Piece, other: Piece) => boolean} */
export const isAlike = (one, other) =>
  JSON.stringify(written(one)) === JSON.stringify(written(other));

/** @param {object} table @param {Path} path @param {Value} value */
export function putInto(table, [key, ...rest], value) {
  if (!rest.length) Reflect.set(table, key, value);
  else {
    if (!Reflect.has(table, key)) Reflect.set(table, key, typeof rest[0] === "number" ? [] : {});
    putInto(Reflect.get(table, key), rest, value);
  }
}
