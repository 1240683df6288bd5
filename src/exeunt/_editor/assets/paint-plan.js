// The lowest canvas: the grid, the source, the floor as it is simulated, and what the runs found.

import { cleared, paint, paintLayers, paintScale } from "exeunt/canvas";
import { camera } from "./camera.js";
import { storeyBelow } from "./snapping.js";
import { placedSource } from "./sources.js";
import { isCurrent, state } from "./state.js";

/** @import { Context } from "exeunt/canvas" */
/** @import { Scene, Storey } from "./types" */

const GRID = { colour: "#e6eaef", pixels: 18 };
/** By role. @type {Record<string, string>} */
const SOURCE = { ignore: "#d2c9b6", unknown: "#a89873" };
const [READ, POINTED] = ["#7d6840", "#c2185b"];
const READ_AS_FLOOR = "#dcebf8";
const BELOW = { colour: "#a9b2be", width: 0.6 };
const SEALED = "rgb(213 94 0 / 30%)";
const JAM = { radius: 0.45, colour: "213 60 0" };
/** @type {WeakMap<Scene["drawings"][0], Path2D[]>} */
const paths = new WeakMap();

/** @param {HTMLCanvasElement} canvas */
export function paintPlan(canvas) {
  const context = cleared(canvas, camera);
  const source = state.showsSource ? placedSource() : null;
  if (!source) paintGrid(context);
  paintFloor(context, ["solid", "floor", "exit_areas"], source ? READ_AS_FLOOR : undefined);
  if (source) paintSource(context, source);
  paintBelow(context);
  paintSealed(context);
  paintJams(context);
  paintFloor(context, ["treads", "walls"]);
  if (source?.placing.scale !== null) paintScale(context, camera, "#1c2530");
}

/** @param {Storey | undefined} storey */
function layersOf(storey) {
  const { scene } = state;
  const drawing = storey && scene?.drawings[scene.floors[storey.name]];
  if (!scene || !drawing) return null;
  const own = paths.get(drawing) ?? drawing.paths.map((path) => new Path2D(path));
  paths.set(drawing, own);
  const { scale } = camera;
  const matrix = new DOMMatrix([scale, 0, 0, -scale, ...camera.pixels(...scene.origin)]);
  return { matrix, layers: scene.pens.map((pen, number) => ({ pen, path: own[number] })) };
}

/** @param {Context} context @param {string[]} names @param {string} [floorColour] */
function paintFloor(context, names, floorColour) {
  const floor = layersOf(state.storey);
  if (!floor) return;
  const own = floor.layers.filter(({ pen }) => names.includes(pen.name));
  const pens = own.map(({ pen }) =>
    pen.name === "floor" && floorColour ? { ...pen, colour: floorColour } : pen,
  );
  paintLayers(
    context,
    own.map(({ path }) => path),
    pens,
    floor.matrix,
    camera.scale,
  );
}

// Its walls are a guide for this one's, unless a model of the building has set them.
/** @param {Context} context */
function paintBelow(context) {
  const below = layersOf(storeyBelow());
  const walls = below?.layers.find(({ pen }) => pen.name === "walls");
  if (!below || !walls || state.draft.sources[state.storey.table]?.canScale === false) return;
  context.setLineDash([3, 4]);
  paint(context, walls.path, below.matrix, BELOW);
  context.setLineDash([]);
}

/** @param {Context} context */
function paintGrid(context) {
  const step = camera.step(GRID.pixels);
  const [west, north] = camera.place(0, 0).map((edge) => Math.floor(edge / step) * step);
  const [left, top] = camera.pixels(west, north + step);
  context.fillStyle = GRID.colour;
  for (let x = left; x < camera.width; x += step * camera.scale) {
    context.fillRect(Math.round(x), 0, 1, camera.height);
  }
  for (let y = top; y < camera.height; y += step * camera.scale) {
    context.fillRect(0, Math.round(y), camera.width, 1);
  }
}

/** @param {Context} context @param {NonNullable<ReturnType<typeof placedSource>>} source */
function paintSource(context, { origin, scale, picture, size, layers, shown, placing }) {
  const pixels = scale * camera.scale;
  context.save();
  context.translate(...camera.pixels(...origin));
  if (picture) {
    Object.assign(context, { globalCompositeOperation: "multiply", globalAlpha: 0.6 });
    context.imageSmoothingQuality = "high"; // or thin lines of a large scan would vanish
    context.drawImage(picture, 0, -size[1] * pixels, size[0] * pixels, size[1] * pixels);
  }
  context.scale(pixels, -pixels);
  /** @type {(path: Path2D, colour: string, width: number) => void} */
  const stroke = (path, colour, width) => {
    Object.assign(context, { strokeStyle: colour, lineWidth: width / pixels });
    context.stroke(path);
  };
  const roles = new Map(placing.layers.map(({ name, role }) => [name, role]));
  for (const { name, path } of shown) {
    stroke(path, SOURCE[roles.get(name) ?? ""] ?? READ, 0.7);
  }
  const pointed = layers.find(({ name }) => name === state.layer);
  if (pointed) stroke(pointed.path, POINTED, 3);
  context.restore();
}

/** @param {number[] | undefined} spots @param {(left: number, top: number, value: number) => void} act */
function eachSpot(spots, act) {
  if (!spots) return;
  const view = camera.from(state.scene?.origin ?? [0, 0]);
  for (let first = 0; first < spots.length; first += 3) {
    act(...view.pixels(spots[first], spots[first + 1]), spots[first + 2]);
  }
}

/** @param {Context} context */
function paintSealed(context) {
  const { review, storey } = state;
  if (!review?.sealed || !isCurrent(review) || review.lacks.includes("exits")) return;
  const side = Math.max(0.6 * review.sealed.size * camera.scale, 1);
  context.fillStyle = SEALED;
  eachSpot(review.sealed.spots[storey.name], (left, top) => {
    context.fillRect(left - side / 2, top - side / 2, side, side);
  });
}

/** @param {Context} context */
function paintJams(context) {
  const { answer, storey } = state;
  if (!answer?.jams?.length || !isCurrent(answer)) return;
  const longest = Math.max(...answer.jams.map(({ duration }) => duration));
  eachSpot(answer.heat[storey.name], (left, top, seconds) => {
    context.fillStyle = `rgb(${JAM.colour} / ${0.3 * Math.min(seconds / longest, 1)})`;
    context.beginPath();
    context.arc(left, top, Math.max(JAM.radius * camera.scale, 2), 0, 2 * Math.PI);
    context.fill();
  });
}
