// The tool that joins the storey which is shown to another.

import { addTable } from "./actions.js";
import { flightsOf, putInto } from "./figures.js";
import { direction, leftOf, pieceOf, plus, spanning, written } from "./geometry.js";
import { Refusal } from "./link.js";
import { chosen, widthOption } from "./options.js";
import { state } from "./state.js";
import { lengthIn } from "./wording.js";

/** @import { Path, Piece, Point, Table, Tool } from "./types" */

const WELL = 0.1; // metres between the flights of a switchback
const GOING_PER_RISE = 0.28 / 0.17;
const TO = { key: "to", label: "To", choices: otherFloors };
const FORM = { key: "form", label: "Form", choices: () => ["straight", "switchback"] };
const WIDTH = widthOption("1.2");

const width = () => lengthIn(chosen(WIDTH), "Width");

/** @type {Tool} */
export const STAIR_TOOL = {
  get hint() {
    return advice();
  },
  traces: "span",
  options: [TO, FORM, WIDTH],
  preview: (points) => [...flightsOf(stair(points)), ...stair(points)],
  finish: addStair,
};

// The one above comes first.
function otherFloors() {
  const { storeys } = state.draft;
  const here = storeys.findIndex(({ name }) => name === state.storey.name);
  const nearest = [...storeys.slice(here + 1), ...storeys.slice(0, here).reverse()];
  return [...new Set(nearest.map(({ table }) => table))].filter(
    (own) => own !== state.storey.table,
  );
}

function rise() {
  const heights = (/** @type {string} */ name) =>
    state.draft.storeys.filter(({ table }) => table === name).map(({ elevation }) => elevation);
  const [here, there] = [heights(state.storey.table), heights(chosen(TO))];
  return there[0] > here[0] ? there[0] - Math.max(...here) : Math.max(...there) - here[0];
}

function advice() {
  if (!otherFloors().length) return "First add a second floor.";
  const isStraight = chosen(FORM) === "straight";
  const going = Math.abs(rise()) * GOING_PER_RISE;
  const length = isStraight ? going : going / 2 + (Number(chosen(WIDTH)) || 0);
  const ends = rise() > 0 ? "foot" : "head";
  return `Drag from its ${ends}, about ${length.toFixed(1)} m.`;
}

// It begins at `start` on this floor. A switchback turns left at `end`, and comes back.
/** @param {Point[]} points @returns {Piece[]} */
function stair([start, end]) {
  if (!end || !otherFloors().length) return [];
  const along = direction([start, end]);
  const [left, isUp] = [leftOf(along), rise() > 0];
  /** @type {(path: Path, centre: Point) => Piece} */
  const line = (path, centre) => ({ ...pieceOf("line", spanning(centre, left, width())), path });
  const [here, there] = isUp ? ["bottom", "top"] : ["top", "bottom"];
  if (chosen(FORM) === "straight") return [line([here], start), line([there], end)];
  const [turn, back] = [plus(end, along, -width()), plus([0, 0], left, width() + WELL)];
  const first = line(["landings", 0, isUp ? "leaves" : "arrives"], turn);
  const second = line(["landings", 0, isUp ? "arrives" : "leaves"], plus(turn, back));
  const [one, other] = [first.rings[0][0], second.rings[0][1]];
  const corners = [one, other, plus(other, along, width()), plus(one, along, width())];
  const landing = { ...pieceOf("shape", corners), path: ["landings", 0, "area"] };
  const meeting = isUp ? [second, first] : [first, second];
  return [line([here], start), line([there], plus(start, back)), landing, ...meeting];
}

/** @param {Point[]} points */
function addStair(points) {
  if (!otherFloors().length) throw new Refusal(advice());
  const floors = [state.storey.table, chosen(TO)];
  const [upper, lower] = rise() > 0 ? floors.reverse() : floors;
  /** @type {Table} */
  const table = { upper, lower, top: null, bottom: null };
  for (const piece of stair(points)) putInto(table, piece.path, written(piece));
  addTable("stairs", table);
}
