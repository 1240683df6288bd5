// Which part of the plan is on the screen. Floors lie side by side, each at its offset.

export const ALL_FLOORS = -1;
const MARGIN = 24; // pixels round a plan that is fitted
const LARGEST_SCALE = 300; // pixels per metre

export class View {
  constructor(floors) {
    this.floors = floors;
    this.floor = ALL_FLOORS;
    this.width = this.height = 1;
    this.fit();
  }

  shows(floor) {
    return this.floor === ALL_FLOORS || this.floor === floor;
  }

  // West, south, east and north of the floors that are shown.
  get bounds() {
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
    this.x = (west + east) / 2;
    this.y = (south + north) / 2;
    this.scale = this.fittingScale = Math.min(
      Math.max(this.width - 2 * MARGIN, 1) / (east - west),
      Math.max(this.height - 2 * MARGIN, 1) / (north - south),
    );
  }

  resize(width, height) {
    this.#keepingZoom(() => Object.assign(this, { width, height }));
  }

  // From one floor to another, a zoomed view stays over the same spot.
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

  lookAt(floor, [x, y], reach) {
    this.showFloor(floor);
    this.fit();
    this.zoom(Math.min(this.width, this.height) / (2 * reach) / this.scale);
    if (!this.isZoomed) return;
    const { offset } = this.floors[floor];
    Object.assign(this, { x: x + offset[0], y: y + offset[1] });
  }

  // The point at these pixels stays where it is.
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

  pan(right, down) {
    const [west, south, east, north] = this.bounds;
    this.x = Math.min(Math.max(this.x - right / this.scale, west), east);
    this.y = Math.min(Math.max(this.y + down / this.scale, south), north);
  }

  // The pixels of a floor's local origin.
  origin(floor) {
    const [x, y] = this.floors[floor].offset;
    return [
      this.width / 2 + (x - this.x) * this.scale,
      this.height / 2 - (y - this.y) * this.scale,
    ];
  }

  #keepingZoom(change) {
    const { x, y, scale, isZoomed } = this;
    change();
    this.fit();
    if (isZoomed && scale > this.scale) Object.assign(this, { x, y, scale });
  }
}
