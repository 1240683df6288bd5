// Paints the whole building: the floors, the stairs between them, and as many names as fit.

import { paint, widthOf, write } from "exeunt/canvas";

/** @import { Building, Point, Run, StairPart, TextStyle } from "exeunt/run" */
/** @import { Context } from "exeunt/canvas" */
/** @import { Overlay } from "exeunt/overlay" */
/** @import { Stack } from "exeunt/stack" */
/** @import { View } from "exeunt/view" */

const SLAB = 2.5; // pixels
const LINE = 12; // pixels that a name is high
const LEAST_SCALE_FOR_TREADS = 7; // pixels per metre
const LEAST_WIDTH_FOR_ELEVATIONS = 500; // pixels across the stage, for each column

export class BuildingPainter {
  /** @param {Run} run one with a building @param {View} view @param {string} ink */
  constructor(run, view, ink) {
    this.run = run;
    this.view = view;
    this.ink = ink;
    this.building = /** @type {Building} */ (run.building);
    this.stack = /** @type {Stack} */ (view.stack);
    this.paths = this.building.paths.map((paths) => paths.map((path) => new Path2D(path)));
  }

  /** @param {Context} context @param {Overlay | null} smoke */
  paint(context, smoke) {
    const thinning = Math.min(Math.max(this.view.scale / 16, 0.4), 1);
    const { stairs } = this.stack;
    for (const floor of this.paths.keys()) {
      for (const part of stairs.filter(({ upper }) => upper === floor)) {
        this.#paintStair(context, part, thinning, smoke);
      }
      this.#paintFloor(context, floor, thinning, smoke);
    }
    // What a floor hides of a stair still shows faintly, as the people on it do.
    context.globalAlpha = 0.4;
    for (const part of stairs) this.#paintStair(context, part, thinning, smoke, true);
    context.globalAlpha = 1;
    this.#paintNames(context);
  }

  /** @param {Context} context @param {number} floor @param {number} thinning @param {Overlay | null} smoke */
  #paintFloor(context, floor, thinning, smoke) {
    const { view, run } = this;
    const { matrix, offset } = this.stack.stance;
    const [left, top] = view.pixels(...offset[floor]);
    const [a, c, b, d] = matrix.map((part) => part * view.scale);
    /** @param {number} pixels */
    const lowered = (pixels) => new DOMMatrix([a, -b, c, -d, left, top + pixels]);
    paint(context, this.paths[floor][0], lowered(SLAB * thinning ** 0.5), this.building.slab);
    const fills = run.pens.findIndex(({ width }) => width);
    run.pens.forEach((pen, layer) => {
      if (layer === fills) {
        smoke?.paint(context, lowered(0), ({ upper, facets }) => upper === floor && !facets.length);
      }
      // Exits stay bold however small the building is drawn.
      const isExit = layer === run.pens.length - 1;
      paint(context, this.paths[floor][layer], lowered(0), pen, isExit ? 0.8 : thinning);
    });
  }

  /** @param {Context} context @param {StairPart} part @param {number} thinning @param {Overlay | null} smoke */
  #paintStair(context, part, thinning, smoke, isFaint = false) {
    const { stack } = this;
    const { scale } = this.view;
    const { slab, stair, edge, tread } = this.building;
    const [left, top] = this.view.pixels(0, 0);
    /** @param {number} pixels */
    const lowered = (pixels) => new DOMMatrix([scale, 0, 0, -scale, left, top + pixels]);
    const [outline, treads] = [new Path2D(), new Path2D()];
    for (const point of stack.placeAll(part, part.outline)) outline.lineTo(...point);
    // Its thickness is all that shows of a flight that is seen edge on.
    if (!isFaint) {
      paint(context, outline, lowered(SLAB * thinning), { ...slab, width: 1.5 }, thinning);
    }
    // A second, faint coat would make its smoke look thinner.
    if (!(isFaint && smoke)) paint(context, outline, lowered(0), stair);
    smoke?.paintSloping(context, this.paths.length + stack.stairs.indexOf(part), (facet) =>
      stack.placeAll(part, facet).map((point) => this.view.pixels(...point)),
    );
    if (scale >= LEAST_SCALE_FOR_TREADS) {
      stack.placeAll(part, part.treads).forEach((point, number) => {
        treads[number % 2 ? "lineTo" : "moveTo"](...point);
      });
      paint(context, treads, lowered(0), tread, thinning);
    }
    paint(context, outline, lowered(0), edge, thinning);
  }

  /** @param {Context} context */
  #paintNames(context) {
    const { view, run } = this;
    /** @type {{middle: number, half: number, top: number}[]} */
    const taken = [];
    // On the side -1 or 1 of a point, or centred; so many `lines` up as is first free.
    /**
     * @type {(text: string, at: Point, side: number, lines: number[], style: TextStyle) => void}
     */
    const name = (text, [left, top], side, lines, style) => {
      const half = widthOf(context, text, style.font) / 2;
      const middle = left + side * (half + 6);
      const near = taken.filter((other) => Math.abs(other.middle - middle) < other.half + half + 3);
      const free = lines
        .map((up) => top - up * LINE)
        .find((own) => near.every((other) => Math.abs(other.top - own) >= LINE));
      if (free === undefined) return;
      taken.push({ middle, half, top: free });
      write(context, text, [middle, free], style);
    };
    const { matrix, nameAt, nameSide } = this.stack.stance;
    const style = { colour: this.ink, font: this.building.columns > 1 ? "10px" : "11px" };
    run.floors.forEach((_, floor) => {
      name(this.#nameOf(floor), view.pixels(...nameAt[floor]), nameSide[floor], [0], style);
    });
    run.floors.forEach(({ signs }, floor) => {
      for (const { text, colour, at, side } of signs.filter((sign) => sign.isExit)) {
        const point = view.pixels(...this.stack.place(floor, floor, ...at, 0));
        const [across, up] = [0, 2].map((row) => matrix[row] * side[0] + matrix[row + 1] * side[1]);
        const beside = Math.abs(across) > 0.8 ? Math.sign(across) : 0;
        const lines = beside ? [-0.5, -1.2, -2] : [0.9, 2, 3.1].map((n) => n * Math.sign(up));
        name(text, point, beside, lines, { colour, font: "600 12px" });
      }
    });
  }

  // The pixels that the floors' names need to the left and to the right of the building.
  /** @param {Context} context */
  margins(context) {
    const widths = this.run.floors.map((_, floor) => widthOf(context, this.#nameOf(floor), "11px"));
    const { nameSide } = this.stack.stance;
    return [-1, 1].map((side) => Math.max(0, ...widths.filter((_, n) => nameSide[n] === side)));
  }

  /** @param {number} floor */
  #nameOf(floor) {
    const { run, building } = this;
    const hasRoom = this.view.width >= LEAST_WIDTH_FOR_ELEVATIONS * building.columns;
    return run.floors[floor].name + (hasRoom ? `  ${building.elevationTexts[floor]}` : "");
  }
}
