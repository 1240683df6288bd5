// Which part of the plan is on the screen. Floors lie side by side, each at its offset, or stacked.

import { Stack } from "exeunt/stack";

/** @import { Point, Run } from "exeunt/run" */

const ALL_FLOORS = -1;
const BUILDING = -2;
const MARGIN = 24; // pixels round a plan that is fitted
const BUTTONS = 26; // and more below a building, whose exits would lie under them
const LARGEST_SCALE = 300; // pixels per metre

export class View {
  x = 0;
  y = 0;
  scale = 1;
  fittingScale = 1;
  namesRoom = () => [0, 0]; // pixels to the left and right of the building

  /** @param {Pick<Run, "floors" | "building">} run */
  constructor({ floors, building }) {
    this.floors = floors;
    this.stack = building && new Stack(building);
    this.floor = building ? BUILDING : ALL_FLOORS;
    this.width = this.height = 1;
    this.fit();
  }

  get isBuilding() {
    return this.floor === BUILDING;
  }

  get isOneFloor() {
    return this.floor >= 0;
  }

  /** @param {number} floor */
  shows(floor) {
    return !this.isOneFloor || this.floor === floor;
  }

  // West, south, east and north of the floors that are shown.
  get bounds() {
    if (this.stack && this.isBuilding) return this.stack.stance.bounds;
    const shown = this.floors.filter((_, number) => this.shows(number));
    return [Math.min, Math.min, Math.max, Math.max].map((extreme, side) =>
      extreme(...shown.map(({ bounds, offset }) => bounds[side] + offset[side % 2])),
    );
  }

  get isZoomed() {
    return this.scale > 1.01 * this.fittingScale;
  }

  fit() {
    const [west, south, east, north] = this.bounds;
    const [left, right] = this.isBuilding ? this.namesRoom() : [0, 0];
    const below = this.isBuilding ? BUTTONS : 0;
    this.scale = this.fittingScale = Math.min(
      Math.max(this.width - 2 * MARGIN - left - right, this.width / 3) / (east - west),
      Math.max(this.height - 2 * MARGIN - below, 1) / (north - south),
    );
    this.x = (west + east + (right - left) / this.scale) / 2;
    this.y = (south + north - below / this.scale) / 2;
  }

  // A zoomed view stays on the same part of the building.
  /** @param {number} steps */
  turn(steps) {
    if (!this.stack || !this.isBuilding) return;
    const before = this.bounds;
    this.stack.turn(steps);
    const after = this.bounds;
    [this.x, this.y] = [this.x, this.y].map((at, axis) => {
      const share = (at - before[axis]) / (before[axis + 2] - before[axis]);
      return after[axis] + share * (after[axis + 2] - after[axis]);
    });
    this.#keepingZoom(() => {});
  }

  /** @param {number} width @param {number} height */
  resize(width, height) {
    this.#keepingZoom(() => Object.assign(this, { width, height }));
  }

  // From one floor to another, a zoomed view stays over the same spot.
  /** @param {number} floor */
  showFloor(floor) {
    const [from, to] = [this.floors[this.floor], this.floors[floor]];
    if (!from || !to) {
      this.floor = floor;
      this.fit();
      return;
    }
    this.x += to.offset[0] - from.offset[0];
    this.y += to.offset[1] - from.offset[1];
    this.#keepingZoom(() => Object.assign(this, { floor }));
  }

  /** @param {number} floor @param {Point} at @param {number} reach */
  lookAt(floor, [x, y], reach) {
    this.showFloor(floor);
    this.fit();
    this.zoom(Math.min(this.width, this.height) / (2 * reach) / this.scale);
    if (!this.isZoomed) return;
    const { offset } = this.floors[floor];
    Object.assign(this, { x: x + offset[0], y: y + offset[1] });
  }

  // The point at these pixels stays where it is.
  /** @param {number} factor */
  zoom(factor, left = this.width / 2, top = this.height / 2) {
    const scale = Math.min(this.scale * factor, LARGEST_SCALE);
    if (scale <= this.fittingScale) {
      this.fit();
      return;
    }
    const growth = scale / this.scale - 1;
    this.scale = scale;
    this.pan((this.width / 2 - left) * growth, (this.height / 2 - top) * growth);
  }

  /** @param {number} right @param {number} down */
  pan(right, down) {
    const [west, south, east, north] = this.bounds;
    this.x = Math.min(Math.max(this.x - right / this.scale, west), east);
    this.y = Math.min(Math.max(this.y + down / this.scale, south), north);
  }

  // The pixels of a floor's local origin.
  /** @param {number} floor */
  origin(floor) {
    return this.pixels(...this.floors[floor].offset);
  }

  // Of a point on the sheet.
  /** @param {number} x @param {number} y @returns {Point} */
  pixels(x, y) {
    return [
      this.width / 2 + (x - this.x) * this.scale,
      this.height / 2 - (y - this.y) * this.scale,
    ];
  }

  /** @param {() => void} change */
  #keepingZoom(change) {
    const { x, y, scale, isZoomed } = this;
    change();
    this.fit();
    if (isZoomed && scale > this.scale) Object.assign(this, { x, y, scale });
  }
}
