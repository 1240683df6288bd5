// What each tool makes of the points that are traced with it.

import { addTable, addToFloor } from "./actions.js";
import { figuresOn } from "./figures.js";
import {
  boundsOf,
  contains,
  least,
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
import { state, update } from "./state.js";
import { lengthIn, numberIn } from "./wording.js";

/** @import { Piece, Point, Segment, Tool } from "./types" */

const SHAPE = "Drag a rectangle, or click corner by corner; or type a size.";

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

// A click means the smallest room there, or else the whole floor.
/** @param {Point[]} points */
function addPeople(points) {
  if (!chosen(COUNT).trim()) throw new Refusal("How many people? Type their number first.");
  const rooms = figuresOn().filter(
    ({ role, pieces }) => ["rooms", "zones"].includes(role) && contains(pieces[0], points[0]),
  );
  const room = least(rooms, ({ pieces }) => {
    const [west, south, east, north] = boundsOf(pointsOf(pieces));
    return (east - west) * (north - south);
  });
  const area = points.length > 1 ? place(points) : room?.pieces[0];
  addTable("groups", {
    count: numberIn(chosen(COUNT), "People"),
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
