// What each tool makes of the points that are traced with it.

import { addTable, addToFloor } from "./actions.js";
import { figuresOn, flightsOf, putInto } from "./figures.js";
import {
  boundsOf,
  contains,
  direction,
  distance,
  least,
  leftOf,
  middle,
  minus,
  pieceOf,
  plus,
  pointsOf,
  rounded,
  spanning,
  written,
} from "./geometry.js";
import { edit, Refusal } from "./link.js";
import { doorNear, exitNear } from "./snapping.js";
import { state, update } from "./state.js";
import { lengthIn, numberIn } from "./wording.js";

/** @import { Option, Path, Piece, Point, Segment, Table, Tool } from "./types" */

const SHAPE = "Drag a rectangle, or click corner by corner; or type a size.";
const WELL = 0.1; // metres between the flights of a switchback
const GOING_PER_RISE = 0.28 / 0.17;

/** @param {Option} option */
export function chosen({ key, usual, choices }) {
  const [own, all] = [state.options[`${state.tool}.${key}`], choices?.()];
  return all ? (all.includes(own) ? own : all[0]) : (own ?? usual ?? "");
}

/** @param {string} key */
const option = (key) =>
  chosen(TOOLS[state.tool].options?.find((own) => own.key === key) ?? { key, label: "" });
const width = () => lengthIn(option("width"), "Width");
/** @type {(usual: string) => Option} */
const widthOption = (usual) => ({ key: "width", label: "Width, m", usual });
/** @type {(points: Point[]) => Piece} */
const place = (points) => pieceOf(points.length > 1 ? "shape" : "point", points);
/** @type {(ends: Segment | undefined) => Piece[]} */
const lineAt = (ends) => (ends ? [pieceOf("line", ends)] : []);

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
  const [here, there] = [heights(state.storey.table), heights(option("to"))];
  return there[0] > here[0] ? there[0] - Math.max(...here) : Math.max(...there) - here[0];
}

export function stairAdvice() {
  if (!otherFloors().length) return "A stair needs two floors. Add one with + Floor.";
  const isStraight = option("form") === "straight";
  const going = Math.abs(rise()) * GOING_PER_RISE;
  const length = isStraight ? going : going / 2 + (Number(option("width")) || 0);
  const way = `Drag from where people step onto it here, in the way that they go`;
  return `${way} ${rise() > 0 ? "up" : "down"}. About ${length.toFixed(1)} m is usual.`;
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
  if (option("form") === "straight") return [line([here], start), line([there], end)];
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
  if (!otherFloors().length) throw new Refusal(stairAdvice());
  const floors = [state.storey.table, option("to")];
  const [upper, lower] = rise() > 0 ? floors.reverse() : floors;
  /** @type {Table} */
  const table = { upper, lower, top: null, bottom: null };
  for (const piece of stair(points)) putInto(table, piece.path, written(piece));
  addTable("stairs", table);
}

// A click means the smallest room there, or else the whole floor.
/** @param {Point[]} points */
function addPeople(points) {
  if (!option("count").trim()) throw new Refusal("How many people? Type their number first.");
  const rooms = figuresOn().filter(
    ({ role, pieces }) => ["rooms", "zones"].includes(role) && contains(pieces[0], points[0]),
  );
  const room = least(rooms, ({ pieces }) => {
    const [west, south, east, north] = boundsOf(pointsOf(pieces));
    return (east - west) * (north - south);
  });
  const area = points.length > 1 ? place(points) : room?.pieces[0];
  addTable("groups", {
    count: numberIn(option("count"), "People"),
    area: area ? written(area) : null,
  });
}

/** @type {Record<string, Tool>} */
export const TOOLS = {
  room: {
    hint: `A room is floor with walls round it. ${SHAPE}`,
    traces: "shape",
    finish: (points) => addToFloor("rooms", place(points)),
  },
  wall: {
    hint: "Drag, or click point by point and press Enter; or type a length.",
    traces: "line",
    finish: (points) => addToFloor("walls", pieceOf("line", points)),
  },
  obstacle: {
    hint: SHAPE,
    traces: "shape",
    finish: (points) => addToFloor("obstacles", place(points)),
  },
  seats: {
    hint: `Every seat is taken. ${SHAPE}`,
    traces: "shape",
    options: [
      { key: "facing", label: "Facing", choices: () => ["south", "north", "east", "west"] },
    ],
    finish: (points) =>
      addTable("seats", { area: written(place(points)), facing: option("facing") }),
  },
  exit: {
    hint: "Click on an outer wall.",
    traces: "wall",
    options: [widthOption("1.2")],
    preview: (points) => lineAt(exitNear(points[points.length - 1], width())),
    finish: (points) => {
      const ends = exitNear(points[points.length - 1], width());
      if (!ends) throw new Refusal("There is no outer wall on this floor yet. Draw a room first.");
      addTable("exits", { at: written(place([middle(ends)])), width: rounded(width()) });
    },
  },
  door: {
    hint: "Click on an inner wall to open it. Drag across a gap to count who passes there.",
    traces: "wall",
    options: [widthOption("0.9")],
    preview: ([start, end]) => lineAt(end ? [start, end] : doorNear(start, width())),
    finish: ([start, end]) => {
      const [line] = lineAt(end ? [start, end] : doorNear(start, width()));
      if (!line) throw new Refusal("No inner wall is there. A way to the outside is an exit.");
      addTable("doors", { line: written(line), cut: end ? null : true });
    },
  },
  stair: {
    get hint() {
      return stairAdvice();
    },
    traces: "span",
    options: [
      { key: "to", label: "To", choices: otherFloors },
      { key: "form", label: "Form", choices: () => ["straight", "switchback"] },
      widthOption("1.2"),
    ],
    preview: (points) => [...flightsOf(stair(points)), ...stair(points)],
    finish: addStair,
  },
  people: {
    hint: "Click in a room, or drag the area where they start.",
    traces: "spot",
    options: [{ key: "count", label: "How many" }],
    finish: addPeople,
  },
  zone: {
    hint: `A zone is measured, and may be slower. ${SHAPE}`,
    traces: "shape",
    finish: (points) => addTable("zones", { area: written(place(points)) }),
  },
  measure: {
    hint: "Click two points.",
    traces: "span",
    finish: ([start, end]) => update({ measured: [start, end] }),
  },
  inside: {
    hint: "Click in a space that is floor, or drag a rectangle.",
    traces: "spot",
    finish: (points) => addToFloor("inside", place(points)),
  },
  outside: {
    hint: "Click in a space that is no floor, or drag a rectangle.",
    traces: "spot",
    finish: (points) => addToFloor("outside", place(points)),
  },
  crop: {
    hint: "Drag a rectangle round the part of the file that is this floor.",
    traces: "spot",
    finish: (points) => {
      const { table } = state.storey;
      const offset = state.draft.sources[table]?.offset ?? [0, 0];
      const value = boundsOf(points.map((point) => minus(point, offset))).map(rounded);
      if (points.length > 1) edit(() => [{ path: ["floors", table, "crop"], value }]);
    },
  },
};

// The file is scaled about its origin, so that what was measured has this length.
/** @param {Segment} measured @param {number} length @param {number} shownScale */
export async function setScale(measured, length, shownScale) {
  const path = ["floors", state.storey.table];
  const value = Number(((shownScale * length) / distance(...measured)).toPrecision(5));
  const isSet = await edit(() => [
    { path: [...path, "units"], value: null },
    { path: [...path, "scale"], value },
  ]);
  if (isSet) update({ measured: null, tool: "select" });
  return isSet;
}
