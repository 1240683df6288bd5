// The plan and the people, each on its own canvas: the plan changes only with the view.

const PIXELS_PER_POINT = 1.6;
const SMALLEST_RADIUS = 1.1; // pixels
const SMALLEST_DISC = 2; // smaller people are squares, which look alike and are drawn sooner
const LEAST_WIDTH_FOR_SIGNS = 220; // pixels across a floor
const FONT = "system-ui, sans-serif";

function cleared(canvas, { width, height }) {
  const ratio = window.devicePixelRatio;
  const size = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
  const context = canvas.getContext("2d");
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  return context;
}

function write(context, text, [left, top], { colour, font, align = "center", turn = 0 }) {
  context.save();
  context.translate(left, top);
  context.rotate(turn);
  Object.assign(context, { font: `${font} ${FONT}`, textAlign: align, textBaseline: "middle" });
  Object.assign(context, { fillStyle: colour, strokeStyle: "white", lineJoin: "round" });
  context.lineWidth = 3;
  context.strokeText(text, 0, 0);
  context.fillText(text, 0, 0);
  context.restore();
}

export class Painter {
  constructor(run, view, planCanvas, peopleCanvas) {
    Object.assign(this, { run, view, planCanvas, peopleCanvas });
    this.paths = run.floors.map(({ paths }) => paths.map((path) => new Path2D(path)));
    this.ink = getComputedStyle(planCanvas).color;
  }

  paintPlan() {
    const context = cleared(this.planCanvas, this.view);
    const shown = [...this.run.floors.keys()].filter((floor) => this.view.shows(floor));
    for (const floor of shown) this.#paintLayers(context, floor);
    for (const floor of shown) this.#paintNames(context, floor);
    this.#paintScale(context);
  }

  paintPeople(crowd, { palette, shadeOf }) {
    const { view } = this;
    const context = cleared(this.peopleCanvas, view);
    const radius = Math.max(this.run.radius * view.scale, SMALLEST_RADIUS);
    const origins = this.run.floors.map((_, floor) => view.origin(floor));
    const byShade = palette.map(() => []);
    for (let slot = 0; slot < crowd.count; slot++) {
      if (!view.shows(crowd.floor[slot])) continue;
      const origin = origins[crowd.floor[slot]];
      const left = origin[0] + crowd.x[slot] * view.scale;
      const top = origin[1] - crowd.y[slot] * view.scale;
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

  #paintLayers(context, floor) {
    const { scale } = this.view;
    context.save();
    context.translate(...this.view.origin(floor));
    context.scale(scale, -scale);
    context.lineJoin = "round";
    this.run.pens.forEach(({ colour, width }, layer) => {
      context.fillStyle = context.strokeStyle = colour;
      context.lineWidth = (width * PIXELS_PER_POINT * (scale < 8 ? 0.7 : 1)) / scale;
      if (width) context.stroke(this.paths[floor][layer]);
      else context.fill(this.paths[floor][layer]);
    });
    context.restore();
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
    for (const { text, colour, at, side } of signs) {
      const turn = Math.abs(side[0]) > Math.abs(side[1]) ? -Math.PI / 2 : 0;
      const style = { colour, font: "12px", turn };
      write(context, text, pixels(...at, 12 * side[0], 12 * side[1]), style);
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
