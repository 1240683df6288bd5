// Paints a crowd, one shade at a time, since changing the fill is slow.

/** @import { Colouring, Crowd, Point, Viewport } from "exeunt/run" */
/** @import { Context } from "exeunt/canvas" */

const SMALLEST_RADIUS = 1.1; // pixels
const SMALLEST_DISC = 2; // smaller people are squares, which look alike and are drawn sooner

// `placeOf` gives a person's place in metres, or null for someone who is not shown.
/**
 * @param {Context} context @param {Crowd} crowd @param {Colouring} colouring
 * @param {number} radiusInMetres @param {Viewport} view
 * @param {(crowd: Crowd, slot: number) => Point | null} placeOf
 */
export function paintCrowd(context, crowd, { palette, shadeOf }, radiusInMetres, view, placeOf) {
  const radius = Math.max(radiusInMetres * view.scale, SMALLEST_RADIUS);
  const [originLeft, originTop] = view.pixels(0, 0);
  /** @type {number[][]} */
  const byShade = palette.map(() => []);
  for (let slot = 0; slot < crowd.count; slot++) {
    const place = placeOf(crowd, slot);
    if (!place) continue;
    const [x, y] = place;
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
