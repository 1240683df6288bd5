// The plan and the people, each on its own canvas: the plan changes only with the view.

import { BuildingPainter } from "exeunt/building";
import { cleared, paint, write } from "exeunt/canvas";

const SMALLEST_RADIUS = 1.1; // pixels
const SMALLEST_DISC = 2; // smaller people are squares, which look alike and are drawn sooner
const LEAST_WIDTH_FOR_SIGNS = 220; // pixels across a floor
const SIGN_LETTER = 7; // pixels
const SIGN_HEIGHT = 12;

function overlap(one, other) {
  const gap = (axis) => Math.abs(one.middle[axis] - other.middle[axis]);
  return [0, 1].every((axis) => 2 * gap(axis) < one.extent[axis] + other.extent[axis]);
}

export class Painter {
  constructor(run, view, planCanvas, peopleCanvas) {
    Object.assign(this, { run, view, planCanvas, peopleCanvas });
    this.paths = run.floors.map(({ paths }) => paths.map((path) => new Path2D(path)));
    this.ink = getComputedStyle(planCanvas).color;
    this.building = run.building && new BuildingPainter(run, view, this.ink);
    view.namesRoom = () => this.building.margins(planCanvas.getContext("2d"));
  }

  paintPlan() {
    const context = cleared(this.planCanvas, this.view);
    if (this.view.isBuilding) {
      this.building.paint(context);
      return;
    }
    const shown = [...this.run.floors.keys()].filter((floor) => this.view.shows(floor));
    for (const floor of shown) this.#paintLayers(context, floor);
    for (const floor of shown) this.#paintNames(context, floor);
    this.#paintScale(context);
  }

  paintPeople(crowd, { palette, shadeOf }) {
    const { view } = this;
    const context = cleared(this.peopleCanvas, view);
    const radius = Math.max(this.run.radius * view.scale, SMALLEST_RADIUS);
    const [originLeft, originTop] = view.pixels(0, 0);
    const byShade = palette.map(() => []);
    for (let slot = 0; slot < crowd.count; slot++) {
      if (!view.shows(crowd.floor[slot])) continue;
      const [x, y] = this.#placeOf(crowd, slot);
      const left = originLeft + x * view.scale;
      const top = originTop - y * view.scale;
      const beyond = Math.max(-left, -top, left - view.width, top - view.height);
      if (beyond < radius) byShade[shadeOf(crowd, slot)].push(left, top);
    }
    byShade.forEach((points, shade) => {
      context.fillStyle = palette[shade];
      for (let index = 0; index < points.length; index += 2) {
        const [left, top] = [points[index], points[index + 1]];
        if (radius < SMALLEST_DISC) {
          context.fillRect(left - radius, top - radius, 2 * radius, 2 * radius);
        } else {
          context.beginPath();
          context.arc(left, top, radius, 0, 2 * Math.PI);
          context.fill();
        }
      }
    });
  }

  #placeOf({ floor, lowerFloor, x, y, z }, slot) {
    if (this.view.isBuilding) {
      return this.view.stack.place(floor[slot], lowerFloor[slot], x[slot], y[slot], z[slot]);
    }
    const { offset } = this.run.floors[floor[slot]];
    return [x[slot] + offset[0], y[slot] + offset[1]];
  }

  #paintLayers(context, floor) {
    const { scale } = this.view;
    const matrix = new DOMMatrix([scale, 0, 0, -scale, ...this.view.origin(floor)]);
    this.run.pens.forEach((pen, layer) => {
      paint(context, this.paths[floor][layer], matrix, pen, scale < 8 ? 0.7 : 1);
    });
  }

  #paintNames(context, floor) {
    const { name, bounds, signs } = this.run.floors[floor];
    const { scale } = this.view;
    const [left, top] = this.view.origin(floor);
    const pixels = (x, y, dx, dy) => [left + x * scale + dx, top - y * scale - dy];
    const size = Math.max(bounds[2] - bounds[0], bounds[3] - bounds[1]) * scale;
    if (this.run.floors.length > 1 && size > 50) {
      const font = `600 ${size < 120 ? 9 : 12}px`;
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

  #paintScale(context) {
    const { scale, height } = this.view;
    const decade = 10 ** Math.floor(Math.log10(80 / scale));
    const metres = decade * [5, 2, 1].find((digit) => digit * decade * scale <= 80.1);
    context.fillStyle = this.ink;
    context.fillRect(10, height - 12, metres * scale, 2);
    const style = { colour: this.ink, font: "11px", align: "left" };
    write(context, `${Number(metres.toPrecision(1))} m`, [15 + metres * scale, height - 11], style);
  }
}
