// Which part of the plane is on the screen. Unlike the player's view, it may leave the plan.

import { state, update } from "./state.js";

/** @import { Bounds, Point } from "./types" */

export const ZOOM_STEP = 1.4;
const MARGIN = 36; // pixels round what is fitted
const SCALES = [0.02, 2000]; // pixels per metre
const GRID_STEPS = [0.01, 0.05, 0.1, 0.5, 1, 5, 10, 50, 100, 1000];

class Camera {
  x = 15;
  y = 10;
  scale = 20;
  width = 1;
  height = 1;
  // Until the user moves it, it follows what is read.
  isFree = true;

  /** @param {number} x @param {number} y @returns {Point} */
  pixels(x, y) {
    return [
      this.width / 2 + (x - this.x) * this.scale,
      this.height / 2 - (y - this.y) * this.scale,
    ];
  }

  /** @param {number} left @param {number} top @returns {Point} */
  place(left, top) {
    return [
      this.x + (left - this.width / 2) / this.scale,
      this.y - (top - this.height / 2) / this.scale,
    ];
  }

  // The same view, for points that are measured from `origin`.
  /** @param {Point} origin */
  from([x, y]) {
    return Object.assign(new Camera(), this, { x: this.x - x, y: this.y - y });
  }

  // The finest step of the grid that is so many pixels wide.
  /** @param {number} pixels */
  step(pixels) {
    return GRID_STEPS.find((step) => step * this.scale >= pixels) ?? 1e4;
  }

  /** @param {Bounds} bounds */
  fit([west, south, east, north]) {
    const across = Math.max(this.width - 2 * MARGIN, 1) / Math.max(east - west, 2);
    const up = Math.max(this.height - 2.5 * MARGIN, 1) / Math.max(north - south, 2);
    this.set({ x: (west + east) / 2, y: (south + north) / 2, scale: Math.min(across, up) });
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    this.set({ x: this.x - right / this.scale, y: this.y + down / this.scale, isFree: false });
  }

  // The point at these pixels stays where it is.
  /** @param {number} factor */
  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const fixed = this.place(left, top);
    this.scale = Math.min(Math.max(this.scale * factor, SCALES[0]), SCALES[1]);
    const [nowLeft, nowTop] = this.pixels(...fixed);
    this.pan(left - nowLeft, top - nowTop);
  }

  /** @param {Partial<Camera>} values */
  set(values) {
    Object.assign(this, values);
    update({ view: state.view + 1 });
  }
}

export const camera = new Camera();
