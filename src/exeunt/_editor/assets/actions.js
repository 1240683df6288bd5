// What can be done to the selection, from the plan, a list or the keyboard.

import { camera } from "./camera.js";
import { reshaper } from "./carrying.js";
import {
  centreOf,
  changesFor,
  figureAt,
  figuresOf,
  figuresOn,
  isFixed,
  isRoom,
  itemAt,
  liesOn,
  valuesOf,
} from "./figures.js";
import { boundsOf, plus, pointsOf, shifted, written } from "./geometry.js";
import { edit, Refusal } from "./link.js";
import { storeyBelow } from "./snapping.js";
import { sourceBounds } from "./sources.js";
import { state, update } from "./state.js";

/** @import { Item, Notice, Path, Piece, Point, Table } from "./types" */

const CLOSE_LOOK = 25; // pixels per metre
const EMPTY = /** @type {const} */ ([0, 0, 36, 24]);
/** @type {Record<string, string>} */
const NOUNS = { seats: "seats", groups: "people" };

// Letters, as a drawing's own exits and doors are numbered.
/** @param {string} kind @param {number} [skipped]  So many free names. */
function freeName(kind, skipped = 0) {
  /** @type {(n: number) => string} */
  const letters = (n) =>
    n < 0 ? "" : letters(Math.floor(n / 26) - 1) + String.fromCharCode(65 + (n % 26));
  for (let number = 0; ; number++) {
    const name = `${NOUNS[kind] ?? kind.replace(/s$/, "")}-${letters(number)}`;
    if (!state.draft.items.some((item) => item.name === name) && !skipped--) return name;
  }
}

// A new table, on the storey that is shown unless it names its floors itself.
/** @param {string} kind @param {Table} table @param {Table | null} [seated]  The group of seats. */
export async function addTable(kind, table, seated) {
  const { draft, storey } = state;
  const isOneOfSeveral = draft.storeys.some(({ table }) => table !== storey.table);
  const hasFloor = draft.forms[kind].fields.some(({ key }) => key === "floor");
  const value =
    hasFloor && (isOneOfSeveral || draft.settings.building)
      ? { floor: storey.table, ...table }
      : table;
  const path = [kind];
  const isAdded = await edit(() => {
    path.push(freeName(kind));
    return [{ path, value }, ...(seated ? [{ path: ["groups", path[1]], value: seated }] : [])];
  });
  if (isAdded) update({ selection: path, tab: "details" });
}

/** @param {string} key @param {Piece} piece */
export async function addToFloor(key, piece) {
  const path = ["floors", state.storey.table, key];
  if (await edit(() => [{ verb: "append", path, value: written(piece) }])) {
    const last = itemAt(path)?.pieces.findLast((own) => own.path[0] === key);
    update({ selection: last ? [...path.slice(0, 2), ...last.path] : null });
  }
}

// Its outline, walls and doors, if it has been drawn; or else null.
export function copyFloorBelow() {
  const below = storeyBelow();
  const own = below && itemAt(["floors", below.table])?.own;
  if (!own?.walkable && !(own?.rooms && (!own.plan || own.traced))) return null;
  const floor = state.storey.table;
  const shapes = ["walkable", "rooms", "walls", "obstacles"].map((key) => ({
    path: ["floors", floor, key],
    value: own[key] ?? null,
  }));
  const doors = figuresOn(below).filter(({ role }) => role === "doors");
  const copies = () =>
    doors.map(({ item }, number) => ({
      path: ["doors", freeName("doors", number)],
      value: { ...item.own, floor },
    }));
  return () => edit(() => [...shapes, ...copies()]);
}

/** @param {Item} item */
export function toggleShut(item) {
  const path = [item.kind, item.name, "closed"];
  const opened = item.brought ? false : null;
  return edit(() => [{ path, value: valuesOf(item).closed ? opened : true }]);
}

// What a file brings cannot be removed, but it can be shut or emptied.
export async function remove() {
  const [path, item] = [state.selection, itemAt(state.selection)];
  if (!path || !item) return;
  const keys = state.draft.forms[item.kind].fields.map(({ key }) => key);
  const isRemoved = await edit(() => {
    if (!item.brought || path.length > 2) return [{ path, value: null }];
    if (keys.includes("closed")) return [{ path: [...path, "closed"], value: true }];
    if (keys.includes("count")) return [{ path: [...path, "count"], value: 0 }];
    throw new Refusal(`'${item.name}' comes from the plan's file, and cannot be removed here.`);
  });
  if (isRemoved && !(item.brought && path.length === 2)) update({ selection: null });
}

/** @param {Point} shift */
export function nudge(shift) {
  const path = state.selection;
  edit(() => {
    const figure = figureAt(path);
    if (!figure || isFixed(figure)) return [];
    return reshaper(figure)(shifted(figure.pieces, shift)).changes;
  });
}

// The copy lies beside it, to the east.
export function duplicate() {
  const figure = figureAt(state.selection);
  if (!figure || (figure.item.brought && figure.item.kind !== "floors")) return;
  const [west, , east] = boundsOf(pointsOf(figure.pieces));
  const gap = figure.role === "rooms" ? 0 : 1 + Number(valuesOf(figure.item).width ?? 0);
  const pieces = shifted(figure.pieces, [east - west + gap, 0]);
  if (figure.item.kind === "floors") {
    addToFloor(figure.role === "walkable" ? "rooms" : figure.role, pieces[0]);
  } else {
    const moved = changesFor(figure, pieces).map(({ path, value }) => [path[2], value]);
    const seated = figure.role === "seats" ? itemAt(["groups", figure.item.name])?.own : null;
    addTable(figure.item.kind, { ...figure.item.own, ...Object.fromEntries(moved) }, seated);
  }
}

export function fitView() {
  const { scene, storey } = state;
  const corners = [storey, storeyBelow()].flatMap((own) => {
    const bounds = own && scene?.drawings[scene.floors[own.name]]?.bounds;
    if (!scene || !bounds) return [];
    return [plus(scene.origin, [bounds[0], bounds[1]]), plus(scene.origin, [bounds[2], bounds[3]])];
  });
  const drawn = figuresOn().filter(isRoom);
  const points = [...corners, ...drawn.flatMap(({ pieces }) => pointsOf(pieces))];
  camera.fit(points.length ? boundsOf(points) : (sourceBounds() ?? [...EMPTY]));
}

/** @param {Point} at @param {number} scale  Pixels per metre, at least. */
function lookAt([x, y], scale) {
  const [left, top] = camera.pixels(x, y);
  const isSeen = left > 20 && left < camera.width - 20 && top > 20 && top < camera.height - 20;
  if (isSeen && camera.scale >= scale) return;
  camera.set({ x, y, scale: Math.max(camera.scale, scale), isFree: false });
}

/** @param {Path} path */
export function reveal(path) {
  const [item, figure] = [itemAt(path), figureAt(path)];
  if (item && !liesOn(item, state.storey)) {
    update({ storey: state.draft.storeys.find((own) => liesOn(item, own)) ?? state.storey });
  }
  if (figure) lookAt(centreOf(figure.pieces), 0);
  update({ selection: path, tool: "select" });
}

// The table or the figure that a message names first, as in "exits.main.width: ...".
/** @param {string} text @returns {Path | undefined} */
export function subjectOf(text) {
  const named = state.draft.items.filter(({ kind, name }) =>
    [".", ":"].some((mark) => text.startsWith(`${kind}.${name}${mark}`)),
  );
  const item = named.toSorted((one, other) => other.name.length - one.name.length)[0];
  const figure = item && figuresOf(item).find(({ path }) => text.startsWith(`${path.join(".")}:`));
  return figure?.path ?? (item && [item.kind, item.name]);
}

/** @param {Notice} notice */
export function goTo({ text, floor, at }) {
  const subject = subjectOf(text);
  const storey = state.draft.storeys.find(({ name, table }) => name === floor || table === floor);
  if (subject) reveal(subject);
  if (storey) update({ storey });
  if (at) lookAt(at, CLOSE_LOOK);
  update({ marked: at });
}
