// The plan and the people, each on its own canvas: the plan changes only with the view
// and from one frame of smoke to the next.

import { BuildingPainter } from "exeunt/building";
import { cleared, contextOf, paintLayers, paintScale, write } from "exeunt/canvas";
import { paintCrowd } from "exeunt/people";

/** @import { Colouring, Crowd, Point, Run, TextStyle } from "exeunt/run" */
/** @import { Context } from "exeunt/canvas" */
/** @import { Overlay } from "exeunt/overlay" */
/** @import { View } from "exeunt/view" */

const LEAST_WIDTH_FOR_SIGNS = 220; // pixels across a floor
const SIGN_LETTER = 7; // pixels
const SIGN_HEIGHT = 12;

/** @typedef {{middle: Point, extent: number[]}} Box */

/** @param {Box} one @param {Box} other */
function overlap(one, other) {
  /** @param {number} axis */
  const gap = (axis) => Math.abs(one.middle[axis] - other.middle[axis]);
  return [0, 1].every((axis) => 2 * gap(axis) < one.extent[axis] + other.extent[axis]);
}

export class Painter {
  /**
   * @param {Run} run @param {View} view @param {HTMLCanvasElement} planCanvas
   * @param {HTMLCanvasElement} peopleCanvas
   */
  constructor(run, view, planCanvas, peopleCanvas) {
    this.run = run;
    this.view = view;
    this.planCanvas = planCanvas;
    this.peopleCanvas = peopleCanvas;
    this.paths = run.floors.map(({ paths }) => paths.map((path) => new Path2D(path)));
    this.ink = getComputedStyle(planCanvas).color;
    const building = run.building && new BuildingPainter(run, view, this.ink);
    if (building) view.namesRoom = () => building.margins(contextOf(planCanvas));
    this.building = building;
  }

  /** @param {Overlay | null} smoke */
  paintPlan(smoke) {
    const context = cleared(this.planCanvas, this.view);
    if (this.building && this.view.isBuilding) {
      this.building.paint(context, smoke);
      return;
    }
    const shown = [...this.run.floors.keys()].filter((floor) => this.view.shows(floor));
    for (const floor of shown) this.#paintLayers(context, floor, smoke);
    for (const floor of shown) this.#paintNames(context, floor);
    paintScale(context, this.view, this.ink);
  }

  /** @param {Crowd} crowd @param {Colouring} colouring */
  paintPeople(crowd, colouring) {
    const { view, run } = this;
    const context = cleared(this.peopleCanvas, view);
    paintCrowd(context, crowd, colouring, run.radius, view, (_, slot) =>
      this.#placeOf(crowd, slot),
    );
  }

  /** @param {Crowd} crowd @param {number} slot @returns {Point | null} */
  #placeOf({ floor, lowerFloor, x, y, z }, slot) {
    const { view } = this;
    if (!view.shows(floor[slot])) return null;
    if (view.stack && view.isBuilding) {
      return view.stack.place(floor[slot], lowerFloor[slot], x[slot], y[slot], z[slot]);
    }
    const { offset } = this.run.floors[floor[slot]];
    return [x[slot] + offset[0], y[slot] + offset[1]];
  }

  /** @param {Context} context @param {number} floor @param {Overlay | null} smoke */
  #paintLayers(context, floor, smoke) {
    const { scale } = this.view;
    const matrix = new DOMMatrix([scale, 0, 0, -scale, ...this.view.origin(floor)]);
    const [paths, { pens }] = [this.paths[floor], this.run];
    const fills = pens.findIndex(({ width }) => width);
    paintLayers(context, paths, pens.slice(0, fills), matrix, scale);
    smoke?.paint(context, matrix, ({ upper }) => upper === floor);
    paintLayers(context, paths.slice(fills), pens.slice(fills), matrix, scale);
  }

  /** @param {Context} context @param {number} floor */
  #paintNames(context, floor) {
    const { name, bounds, signs } = this.run.floors[floor];
    const { scale } = this.view;
    const [left, top] = this.view.origin(floor);
    /** @type {(x: number, y: number, dx: number, dy: number) => Point} */
    const pixels = (x, y, dx, dy) => [left + x * scale + dx, top - y * scale - dy];
    const size = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) * scale;
    if (this.run.floors.length > 1 && size > 50) {
      const font = `600 ${size < 120 ? 9 : 12}px`;
      /** @type {TextStyle} */
      const style = { colour: this.ink, font, align: "left" };
      write(context, name, pixels(bounds[0], bounds[3], 0, size < 120 ? 5 : 9), style);
    }
    if (size < LEAST_WIDTH_FOR_SIGNS) return;
    const placed = signs.map(({ text, colour, isExit, at, side }) => {
      const turn = Math.abs(side[0]) > Math.abs(side[1]) ? -Math.PI / 2 : 0;
      const extent = [SIGN_LETTER * text.length, SIGN_HEIGHT];
      const middle = pixels(...at, 12 * side[0], 12 * side[1]);
      return { text, colour, isExit, turn, middle, extent: turn ? extent.reverse() : extent };
    });
    for (const sign of placed) {
      // The names of crowded doors appear as one zooms in.
      if (!sign.isExit && placed.some((other) => other !== sign && overlap(sign, other))) continue;
      const { text, middle, colour, turn } = sign;
      write(context, text, middle, { colour, font: "12px", turn });
    }
  }
}
