// The names of figures, as many as there is room for.

import { widthOf, write } from "exeunt/canvas";
import { camera } from "./camera.js";
import { centreOf, endHere, isDoorway, itemAt, valuesOf } from "./figures.js";
import { boundsOf, direction, leftOf, pointsOf } from "./geometry.js";
import { isCurrent, state } from "./state.js";
import { whole } from "./wording.js";

/** @import { Context } from "exeunt/canvas" */
/** @import { Figure, Piece, Point, Segment } from "./types" */
/** @typedef {Figure & {looks: Piece[]}} Shown */

const NAMED = ["exits", "stairs", "groups", "seats", "zones", "doors"]; // from the first to get room
const CLOSE = 40; // pixels per metre, from which doors and shut exits are named
const LONGEST = 24; // letters
const LINE = 13; // pixels

/** @type {(figure: Figure) => boolean} */
const isOpenExit = ({ role, item }) => role === "exits" && !valuesOf(item).closed;

/** @param {Context} context @param {Shown[]} figures */
export function paintNames(context, figures) {
  /** @type {{at: Point, half: number}[]} */
  const taken = [];
  for (const figure of NAMED.flatMap((role) => figures.filter((own) => own.role === role))) {
    const isMinor = figure.role === "doors" || (figure.role === "exits" && !isOpenExit(figure));
    if (isMinor && camera.scale < CLOSE) continue;
    const [text, font] = [nameOf(figure), isOpenExit(figure) ? "600 12px" : "11px"];
    const half = widthOf(context, text, font) / 2;
    const at = placeOf(figure, half);
    const isFree = taken.every(
      (other) =>
        !at ||
        Math.abs(other.at[0] - at[0]) > other.half + half ||
        Math.abs(other.at[1] - at[1]) > LINE,
    );
    if (!at || !isFree) continue;
    taken.push({ at, half });
    write(context, text, at, { font, colour: isOpenExit(figure) ? "#00694c" : "#5b6675" });
  }
}

/** @param {Figure} figure */
function nameOf({ role, item }) {
  const { closed, entrance } = valuesOf(item);
  const name = item.name.length > LONGEST ? `${item.name.slice(0, LONGEST - 1)}…` : item.name;
  if (closed) return `${name}, shut`;
  if (role === "stairs") return `${name} ${endHere(item) === "top" ? "down" : "up"}`;
  const exits = isCurrent(state.answer) ? (state.answer?.exits ?? []) : [];
  const load = exits.find((own) => own.name === item.name)?.count;
  const group = ["groups", "seats"].includes(role) && itemAt(["groups", item.name]);
  const count = role === "exits" ? load : group && valuesOf(group).count;
  return `${name}${entrance ? ", entrance" : ""}${typeof count === "number" ? ` · ${whole(count)}` : ""}`;
}

// Outside a doorway, above the area of a group, and else in the middle; in pixels.
/** @param {Shown} figure @param {number} half @returns {Point | null} */
function placeOf(figure, half) {
  const { role, looks } = figure;
  const [left, top] = camera.pixels(...centreOf(looks));
  if (isDoorway(figure) || role === "doors") {
    const [x, y] = leftOf(direction(/** @type {Segment} */ (looks[0].rings[0])));
    const outside = left - x * (half + 9);
    const isCutOff = outside < half || outside > camera.width - half;
    return [isCutOff ? 2 * left - outside : outside, top + y * 15];
  }
  const [west, , east, north] = boundsOf(pointsOf(looks));
  if (role === "exits" || role === "stairs") return [left, top];
  if ((east - west) * camera.scale < 1.5 * half) return null;
  return [left, role === "zones" ? top : camera.pixels(0, north)[1] - 7];
}
