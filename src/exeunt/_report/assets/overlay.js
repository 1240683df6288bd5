// A fire's smoke or margins over the floor, from what overlay.py packs. Each surface is a small
// picture whose pixels name their patch, so a frame costs little however large the plan is.

import { contextOf } from "exeunt/canvas";
import { element } from "exeunt/readout";
import { accumulate, unpack } from "exeunt/tracks";

/** @import { FireData, OverlaidSurface, PackedFilm, Point } from "exeunt/run" */
/** @import { Context } from "exeunt/canvas" */

const UNKNOWN = 0; // a shade
const STRIPES = 5; // pixels of a picture from one to the next

// As four bytes of an image. Without a colour it is clear.
/** @param {string | null} colour */
function pixelOf(colour) {
  const parts = [1, 3, 5].map((at) => Number.parseInt(colour?.slice(at, at + 2) ?? "0", 16));
  return new Uint32Array(Uint8Array.of(...parts, colour ? 255 : 0).buffer)[0];
}

class Picture {
  canvas = element("canvas");
  /** @type {Int32Array | null | undefined} */
  #shown;

  // `changes` become the number of each pixel's patch, from 1.
  /** @param {OverlaidSurface} surface @param {Int32Array} changes */
  constructor(surface, changes) {
    const [width, height] = surface.size;
    this.surface = surface;
    this.outline = new Path2D(surface.outline);
    this.patches = accumulate(changes);
    for (let at = width; at < changes.length; at++) this.patches[at] += this.patches[at - width];
    Object.assign(this.canvas, { width, height });
  }

  /** @param {Int32Array | null} shades @param {number[]} palette @param {number} stripe */
  develop(shades, palette, stripe) {
    if (shades === this.#shown) return;
    this.#shown = shades;
    const [width, height] = this.surface.size;
    const image = new ImageData(width, height);
    const pixels = new Uint32Array(image.data.buffer);
    for (let row = 0, at = 0; row < height; row++) {
      for (let column = 0; column < width; column++, at++) {
        const shade = shades && this.patches[at] ? shades[this.patches[at] - 1] : UNKNOWN;
        pixels[at] = shade === UNKNOWN && (row + column) % STRIPES === 0 ? stripe : palette[shade];
      }
    }
    contextOf(this.canvas).putImageData(image, 0, 0);
  }

  // `matrix` takes metres to pixels, as it has done for `clip`.
  /** @param {Context} context @param {DOMMatrix} matrix @param {Path2D} clip */
  paint(context, { a, b, c, d, e, f }, clip) {
    const { corner, pitch, size } = this.surface;
    context.save();
    context.clip(clip);
    context.transform(a, b, c, d, e, f);
    // Patches have sharp edges, as at a wall; but a picture that is shrunk must lose none.
    context.imageSmoothingEnabled = pitch * Math.hypot(a, c) < 1;
    context.drawImage(this.canvas, ...corner, size[0] * pitch, size[1] * pitch);
    context.restore();
  }
}

// The matrix that takes the corners of the unit triangle to these.
/** @param {Point[]} corners */
function spanning([[x, y], one, other]) {
  return new DOMMatrix([one[0] - x, one[1] - y, other[0] - x, other[1] - y, x, y]);
}

export class Overlay {
  /** By patch; null while nothing is known. @type {Int32Array | null} */
  #shades = null;

  /** @param {FireData} fire @param {PackedFilm} film */
  static async from(fire, film) {
    return new Overlay(fire, film, await unpack(fire.pixels), await unpack(film.shades));
  }

  /** @param {FireData} fire @param {PackedFilm} film @param {Int32Array} pixels @param {Int32Array} shades */
  constructor({ surfaces, unknown }, film, pixels, shades) {
    let first = 0;
    this.pictures = surfaces.map((surface) => {
      const from = first;
      first += surface.size[0] * surface.size[1];
      return new Picture(surface, pixels.subarray(from, first));
    });
    const patches = shades.length / film.starts.length;
    this.frames = film.starts.map((_, n) => shades.subarray(n * patches, (n + 1) * patches));
    this.film = film;
    this.unknown = unknown;
    this.palette = [unknown[0], null, ...film.scale.colours].map(pixelOf);
    this.stripe = pixelOf(unknown[1]);
  }

  // Whether it then looks different.
  /** @param {number} time */
  seek(time) {
    const { starts, end } = this.film;
    const before = this.#shades;
    const isKnown = time <= (end ?? Infinity);
    this.#shades = isKnown ? this.frames[starts.findLastIndex((start) => start <= time)] : null;
    return this.#shades !== before;
  }

  // Those of a floor's surfaces that are wanted, seen from above.
  /**
   * @param {Context} context @param {DOMMatrix} matrix
   * @param {(surface: OverlaidSurface) => boolean} isWanted
   */
  paint(context, matrix, isWanted) {
    for (const picture of this.pictures.filter(({ surface }) => isWanted(surface))) {
      const clip = new Path2D();
      clip.addPath(picture.outline, matrix);
      picture.develop(this.#shades, this.palette, this.stripe);
      picture.paint(context, matrix, clip);
    }
  }

  // A flight or landing in the view of the whole building, by its number among all surfaces.
  /** @param {Context} context @param {number} number @param {(facet: number[]) => Point[]} inPixels */
  paintSloping(context, number, inPixels) {
    const picture = this.pictures[number];
    picture.develop(this.#shades, this.palette, this.stripe);
    for (const facet of picture.surface.facets) {
      const [corners, clip] = [inPixels(facet), new Path2D()];
      for (const corner of corners) clip.lineTo(...corner);
      const flat = spanning([0, 3, 6].map((at) => [facet[at], facet[at + 1]]));
      picture.paint(context, spanning(corners).multiply(flat.inverse()), clip);
    }
  }

  // A bar with a number at each edge between two colours, and the look of what is not known.
  legend() {
    const { title, edges, colours, unknown } = this.film.scale;
    /** @param {string} paint */
    const swatch = (paint) => {
      const own = element("i");
      own.style.background = paint;
      return own;
    };
    const bar = element("span", { className: "bands" });
    colours.forEach((colour, band) => {
      const cell = swatch(colour ?? "none");
      if (band) cell.append(element("b", { textContent: `${edges[band - 1]}`.replace("-", "−") }));
      bar.append(cell);
    });
    const [light, dark] = this.unknown;
    const [scale, gaps] = [element("span"), element("span", { className: "gaps" })];
    scale.append(title, bar);
    gaps.append(
      swatch(`repeating-linear-gradient(45deg, ${light} 0 3px, ${dark} 3px 4px)`),
      unknown,
    );
    return [scale, gaps];
  }
}
