// The top canvas: the figures with their names, the badges of the lists, and what is being drawn.

import { cleared, widthOf, write } from "exeunt/canvas";
import { subjectOf } from "./actions.js";
import { camera } from "./camera.js";
import { centreOf, endHere, figuresOn, flightsOf, isSame, looksOf, valuesOf } from "./figures.js";
import { pieceOf } from "./geometry.js";
import { paintNames } from "./paint-names.js";
import { handlesOf } from "./shaping.js";
import { isCurrent, state } from "./state.js";

/** @import { Context } from "exeunt/canvas" */
/** @import { Figure, Notice, Piece, Point } from "./types" */
/** @typedef {{line?: string, width?: number, fill?: string, dash?: number[]}} Style */

const [INK, BLUE, GREEN, RED, VIOLET] = ["#1c2530", "#0072b2", "#009e73", "#c62f00", "#6a3d9a"];
/** @type {Record<string, Style>} */
const STYLES = {
  exits: { line: GREEN, width: 5 },
  doors: { line: BLUE, width: 3 },
  doorways: { line: VIOLET, width: 3 },
  walls: { line: INK, width: 1.5 },
  stairs: { line: "#5b6675", fill: "rgb(154 164 177 / 18%)" },
  groups: { line: "#b87400", dash: [2, 3] },
  seats: { line: "#b87400", dash: [2, 3] },
  zones: { line: "#8d97a566", dash: [6, 4] },
  inside: { line: VIOLET, fill: "rgb(106 61 154 / 10%)" },
  outside: { line: VIOLET, dash: [4, 3] },
  rooms: {},
  walkable: {},
  obstacles: {},
};
const ORANGE = "#b84f00";
const OTHER = { line: INK, dash: [4, 2] };
const SHUT = { line: "#8d97a5", width: 5, dash: [4, 3] };
const STEP_ON = { line: BLUE, width: 3 };
const SKETCH = { line: BLUE, width: 2, fill: "rgb(0 114 178 / 10%)" };
const MESH = { line: "#b0307a", dash: [8, 3, 2, 3] };
const FEW_DOUBTS = 10; // the others get badges only in a close look
const CLOSE = 20; // pixels per metre

/** @param {HTMLCanvasElement} canvas */
export function paintFigures(canvas) {
  const context = cleared(canvas, camera);
  const { sketch, selection, review, answer, measured, marked } = state;
  const problems = isCurrent(review) ? (review?.problems ?? []) : [];
  const faulty = problems.map(({ text }) => subjectOf(text));
  const figures = figuresOn().map((own) => ({ ...own, looks: looksNow(own) }));
  paintMeshes(context);
  if (isCurrent(answer)) paintBadges(context, answer?.jams ?? [], ORANGE);
  for (const { path, role, item, looks } of figures) {
    const halo = faulty.some((own) => isSame(own, path)) ? RED : isSame(path, selection) && BLUE;
    if (halo) outline(context, looks, { line: `${halo}55`, width: role === "exits" ? 13 : 7 });
    outline(context, looks, valuesOf(item).closed ? SHUT : (STYLES[role] ?? OTHER));
    if (role === "stairs")
      outline(
        context,
        looks.filter(({ path }) => path[0] === endHere(item)),
        STEP_ON,
      );
  }
  const selected = figures.find(({ path }) => isSame(path, selection));
  if (selected && state.tool === "select" && !sketch) paintHandles(context, selected);
  const doubts = review?.doubts.slice(0, camera.scale < CLOSE ? FEW_DOUBTS : undefined);
  if (isCurrent(review)) paintBadges(context, doubts ?? [], VIOLET);
  paintBadges(context, problems, RED, "!");
  if (isCurrent(answer) && answer?.fire?.place) paintLeastMargin(context, answer.fire.place);
  paintNames(context, figures);
  if (marked) disc(context, camera.pixels(...marked), 18, { line: VIOLET, width: 3 });
  if (measured) outline(context, [pieceOf("line", measured)], { line: RED, width: 2 });
  if (sketch) paintSketch(context);
}

/** @param {Figure} figure */
function looksNow(figure) {
  const pieces = isSame(state.sketch?.of, figure.path) ? state.sketch?.pieces : undefined;
  if (!pieces) return looksOf(figure);
  return figure.role === "stairs" ? [...flightsOf(pieces), ...pieces] : pieces;
}

/** @param {Context} context @param {Style} style @param {boolean} isFilled */
function finish(context, { line, width = 1.2, fill, dash = [] }, isFilled) {
  Object.assign(context, { strokeStyle: line, fillStyle: fill, lineWidth: width });
  context.setLineDash(dash);
  if (fill && isFilled) context.fill("evenodd");
  if (line) context.stroke();
  context.setLineDash([]);
}

/** @param {Context} context @param {Point} centre @param {number} radius @param {Style} style */
function disc(context, [left, top], radius, style) {
  context.beginPath();
  context.arc(left, top, radius, 0, 2 * Math.PI);
  finish(context, style, true);
}

/** @param {Context} context @param {Piece[]} pieces @param {Style} style */
function outline(context, pieces, style) {
  for (const { sort, rings } of style.line ? pieces : []) {
    if (sort === "point") {
      disc(context, camera.pixels(...rings[0][0]), 4, style);
      continue;
    }
    context.beginPath();
    for (const ring of rings) {
      context.moveTo(...camera.pixels(...ring[0]));
      for (const point of ring) context.lineTo(...camera.pixels(...point));
      if (sort === "shape") context.closePath();
    }
    finish(context, style, sort === "shape");
  }
}

/** @param {Context} context @param {Figure} figure */
function paintHandles(context, figure) {
  for (const { at, isSide } of handlesOf(figure)) {
    disc(context, camera.pixels(...at), isSide ? 3 : 4, { line: BLUE, fill: "white", width: 1.5 });
  }
}

/** @param {Context} context @param {Notice[]} notices @param {string} colour @param {string} [mark] */
function paintBadges(context, notices, colour, mark) {
  const { name, table } = state.storey;
  notices.forEach(({ floor, at }, number) => {
    if (!at || (floor !== name && floor !== table)) return;
    // A jam's lies in its queue, and so inside its exit; any other's would hide what it is about.
    const [left, top] = camera.pixels(...at).map((own) => own - (colour === ORANGE ? 0 : 11));
    disc(context, [left, top], 8, { line: colour, fill: "white", width: 1.5 });
    write(context, mark ?? String(number + 1), [left, top + 0.5], {
      colour,
      font: "700 10px",
    });
  });
}

// Where none is at the height of anyone's head, all are shown: they may be why.
/** @param {Context} context */
function paintMeshes(context) {
  const all = state.review?.meshes ?? [];
  const isAnyUsed = all.some(({ floors }) => floors.length);
  for (const { name, low, high, floors } of all) {
    if (isAnyUsed && !floors.includes(state.storey.name)) continue;
    const [left, top] = camera.pixels(low[0], high[1]);
    const [right, bottom] = camera.pixels(high[0], low[1]);
    context.beginPath();
    context.rect(left, top, right - left, bottom - top);
    finish(context, MESH, false);
    if (widthOf(context, name, "10px") + 8 > right - left) continue;
    write(context, name, [left + 4, bottom - 8], {
      colour: MESH.line,
      font: "10px",
      align: "left",
    });
  }
}

/** @param {Context} context @param {Notice} place */
function paintLeastMargin(context, place) {
  if (!place.at || place.floor !== state.storey.name) return;
  disc(context, camera.pixels(...place.at), 3, { line: "white", fill: INK });
  paintBadges(context, [place], INK, "M");
}

/** @param {Context} context */
function paintSketch(context) {
  const { pieces = [], label, snapped } = state.sketch ?? {};
  outline(context, pieces, SKETCH);
  if (snapped) disc(context, camera.pixels(...snapped), 3.5, { line: BLUE, fill: "white" });
  if (!label) return;
  const [left, top] = camera.pixels(...(snapped ?? centreOf(pieces)));
  write(context, label, [left + 14, top - 30], { colour: BLUE, font: "600 13px", align: "left" });
}
