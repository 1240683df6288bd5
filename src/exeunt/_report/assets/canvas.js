// What the painters of the plan and of the building share.

/** @import { Pen, Point, TextStyle } from "exeunt/run" */
/** @typedef {CanvasRenderingContext2D} Context */

const PIXELS_PER_POINT = 1.6;
const FONT = "system-ui, sans-serif";

/** @param {HTMLCanvasElement} canvas */
export function contextOf(canvas) {
  return /** @type {Context} */ (canvas.getContext("2d"));
}

/** @param {HTMLCanvasElement} canvas @param {{width: number, height: number}} view */
export function cleared(canvas, { width, height }) {
  const ratio = window.devicePixelRatio;
  const size = [Math.round(width * ratio), Math.round(height * ratio)];
  if (canvas.width !== size[0] || canvas.height !== size[1]) [canvas.width, canvas.height] = size;
  const context = contextOf(canvas);
  context.setTransform(ratio, 0, 0, ratio, 0, 0);
  context.clearRect(0, 0, width, height);
  context.lineJoin = "round";
  return context;
}

// A fill or a line, whose width does not depend on how `matrix` takes the path to pixels.
/** @param {Context} context @param {Path2D} path @param {DOMMatrix} matrix @param {Pen} pen */
export function paint(context, path, matrix, { colour, width }, thinning = 1) {
  const inPixels = new Path2D();
  inPixels.addPath(path, matrix);
  context.fillStyle = context.strokeStyle = colour;
  if (width) {
    context.lineWidth = width * PIXELS_PER_POINT * thinning;
    context.stroke(inPixels);
  } else context.fill(inPixels);
}

// A floor's paths, each with its pen. `scale` is in pixels per metre.
/**
 * @param {Context} context @param {Path2D[]} paths @param {Pen[]} pens @param {DOMMatrix} matrix
 * @param {number} scale
 */
export function paintLayers(context, paths, pens, matrix, scale) {
  pens.forEach((pen, layer) => {
    paint(context, paths[layer], matrix, pen, scale < 8 ? 0.7 : 1);
  });
}

/** @param {Context} context @param {{scale: number, height: number}} view @param {string} colour */
export function paintScale(context, { scale, height }, colour) {
  const decade = 10 ** Math.floor(Math.log10(80 / scale));
  const metres = decade * ([5, 2].find((digit) => digit * decade * scale <= 80.1) ?? 1);
  context.fillStyle = colour;
  context.fillRect(10, height - 12, metres * scale, 2);
  /** @type {TextStyle} */
  const style = { colour, font: "11px", align: "left" };
  write(context, `${Number(metres.toPrecision(1))} m`, [15 + metres * scale, height - 11], style);
}

/** @param {Context} context @param {string} text @param {string} font */
export function widthOf(context, text, font) {
  context.font = `${font} ${FONT}`;
  return context.measureText(text).width;
}

/** @param {Context} context @param {string} text @param {Point} at @param {TextStyle} style */
export function write(context, text, [left, top], { colour, font, align = "center", turn = 0 }) {
  context.save();
  context.translate(left, top);
  context.rotate(turn);
  Object.assign(context, { font: `${font} ${FONT}`, textAlign: align, textBaseline: "middle" });
  Object.assign(context, { fillStyle: colour, strokeStyle: "white", lineWidth: 3 });
  context.strokeText(text, 0, 0);
  context.fillText(text, 0, 0);
  context.restore();
}
