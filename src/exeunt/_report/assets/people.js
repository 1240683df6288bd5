// Paints a crowd, one shade at a time, since changing the fill is slow.

import { OVERCOME } from "exeunt/tracks";

/** @import { Colouring, Crowd, Point, Viewport } from "exeunt/run" */
/** @import { Context } from "exeunt/canvas" */

const SMALLEST_RADIUS = 1.1; // pixels
const SMALLEST_DISC = 2; // smaller people are squares, which look alike and are drawn sooner
const RIM = 0.9; // pixels of white round each person, which set them off from smoke
const SMALLEST_CROSS = 3; // pixels from its middle to each side

// `placeOf` gives a person's place in metres, or null for someone who is not shown.
/**
 * @param {Context} context @param {Crowd} crowd @param {Colouring} colouring
 * @param {number} radiusInMetres @param {Viewport} view
 * @param {(crowd: Crowd, slot: number) => Point | null} placeOf
 */
export function paintCrowd(context, crowd, colouring, radiusInMetres, view, placeOf) {
  const { palette, shadeOf, overcome } = colouring;
  const radius = Math.max(radiusInMetres * view.scale, SMALLEST_RADIUS);
  const [originLeft, originTop] = view.pixels(0, 0);
  /** @type {number[][]} */
  const byShade = palette.map(() => []);
  /** @type {number[]} */
  const fallen = [];
  for (let slot = 0; slot < crowd.count; slot++) {
    const place = placeOf(crowd, slot);
    if (!place) continue;
    const [x, y] = place;
    const left = originLeft + x * view.scale;
    const top = originTop - y * view.scale;
    const beyond = Math.max(-left, -top, left - view.width, top - view.height);
    if (beyond >= radius) continue;
    (crowd.speed[slot] === OVERCOME ? fallen : byShade[shadeOf(crowd, slot)]).push(left, top);
  }
  if (overcome) {
    const rim = Math.min(RIM, radius / 2);
    for (const points of byShade) paintDots(context, points, "white", radius, rim);
  }
  byShade.forEach((points, shade) => {
    paintDots(context, points, palette[shade], radius);
  });
  if (overcome) paintCrosses(context, fallen, overcome, Math.max(0.8 * radius, SMALLEST_CROSS));
}

/** @type {(context: Context, points: number[], colour: string, radius: number, rim?: number) => void} */
function paintDots(context, points, colour, radius, rim = 0) {
  const reach = radius + rim;
  context.fillStyle = colour;
  for (let index = 0; index < points.length; index += 2) {
    const [left, top] = [points[index], points[index + 1]];
    if (radius < SMALLEST_DISC) {
      context.fillRect(left - reach, top - reach, 2 * reach, 2 * reach);
    } else {
      context.beginPath();
      context.arc(left, top, reach, 0, 2 * Math.PI);
      context.fill();
    }
  }
}

/** @type {(context: Context, points: number[], colour: string, reach: number) => void} */
function paintCrosses(context, points, colour, reach) {
  const width = Math.max(reach / 2, 1.8);
  context.lineCap = "round";
  for (const [strokeStyle, lineWidth] of [
    ["white", width + 2 * RIM],
    [colour, width],
  ]) {
    Object.assign(context, { strokeStyle, lineWidth });
    for (let index = 0; index < points.length; index += 2) {
      const [left, top] = [points[index], points[index + 1]];
      context.beginPath();
      for (const up of [-reach, reach]) {
        context.moveTo(left - reach, top + up);
        context.lineTo(left + reach, top - up);
      }
      context.stroke();
    }
  }
}
