// What each tool makes of the points that are traced with it.

import { addTable, addToFloor } from "./actions.js";
import { figuresOn, isRoom } from "./figures.js";
import {
  areaOf,
  boundsOf,
  contains,
  middle,
  minus,
  pieceOf,
  pointsOf,
  rounded,
  written,
} from "./geometry.js";
import { edit, Refusal } from "./link.js";
import { chosen, widthOption } from "./options.js";
import { doorNear, exitNear } from "./snapping.js";
import { STAIR_TOOL } from "./stair-tool.js";
import { isCurrent, state, update } from "./state.js";
import { lengthIn, wholeIn } from "./wording.js";

/** @import { Piece, Point, Segment, Tool } from "./types" */

const SHAPE = "Drag a rectangle, or click corner by corner; or type a size.";
const WALL = 0.3; // metres
const ALIKE = 0.05; // of an area

const [EXIT_WIDTH, DOOR_WIDTH] = [widthOption("1.2"), widthOption("0.9")];
const FACING = {
  key: "facing",
  label: "Facing",
  choices: () => ["south", "north", "east", "west"],
};
const COUNT = { key: "count", label: "How many" };

const width = () => lengthIn(chosen(state.tool === "exit" ? EXIT_WIDTH : DOOR_WIDTH), "Width");
/** @type {(points: Point[]) => Piece} */
const place = (points) => pieceOf(points.length > 1 ? "shape" : "point", points);
/** @type {(ends: Segment | undefined) => Piece[]} */
const lineAt = (ends) => (ends ? [pieceOf("line", ends)] : []);

// The space that walls and doors enclose. A room or zone that is drawn as that stands for it, as
// people in a drawn shape can follow it.
/** @param {Point} point @returns {Piece | undefined} */
function spaceAt(point) {
  const spaces = state.review?.spaces[state.storey.name] ?? [];
  const space = spaces.map((own) => ({ ...own, path: [] })).find((own) => contains(own, point));
  if (!space) return undefined;
  const drawn = figuresOn().filter((own) => isRoom(own) || own.role === "zones");
  const same = drawn.find(({ pieces: [own] }) => {
    const [size, bounds] = [areaOf(space), boundsOf(pointsOf([space]))];
    const fits = boundsOf(pointsOf([own])).every((side, n) => Math.abs(side - bounds[n]) < WALL);
    return fits && contains(own, point) && Math.abs(areaOf(own) - size) < ALIKE * size;
  });
  return same?.pieces[0] ?? space;
}

/** @param {Point[]} points */
function addPeople(points) {
  if (!chosen(COUNT).trim()) throw new Refusal("How many people? Type their number first.");
  const count = wholeIn(chosen(COUNT), "People");
  if (points.length === 1 && !isCurrent(state.review)) {
    throw new Refusal("The plan is still being worked out. Click again in a moment.");
  }
  const area = points.length > 1 ? place(points) : spaceAt(points[0]);
  if (!area) throw new Refusal("No floor is there. Click in a room, or drag an area.");
  addTable("groups", { count, area: written(area) });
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
    options: [FACING],
    finish: (points) => addTable("seats", { area: written(place(points)), facing: chosen(FACING) }),
  },
  exit: {
    hint: "Click on an outer wall.",
    traces: "wall",
    options: [EXIT_WIDTH],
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
    options: [DOOR_WIDTH],
    preview: ([start, end]) => lineAt(end ? [start, end] : doorNear(start, width())),
    finish: ([start, end]) => {
      const [line] = lineAt(end ? [start, end] : doorNear(start, width()));
      if (!line) throw new Refusal("No inner wall is there. A way to the outside is an exit.");
      addTable("doors", { line: written(line), cut: end ? null : true });
    },
  },
  stair: STAIR_TOOL,
  people: {
    hint: "Click in a room, or drag the area where they start.",
    traces: "spot",
    options: [COUNT],
    preview: (points) =>
      [points.length > 1 ? place(points) : spaceAt(points[0])].flatMap((own) => own ?? []),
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
    hint: "Click in the open air: its doors become exits. To cut out floor, drag a rectangle.",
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
