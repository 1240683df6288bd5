// The whole building, from one of the sides that stack.py has worked out.

/** @import { Building, Point, StairPart } from "exeunt/run" */

export class Stack {
  turns = 0;

  /** @param {Building} building */
  constructor({ stances, stairs, elevations }) {
    this.stances = stances;
    this.stairs = stairs;
    this.elevations = elevations;
  }

  get stance() {
    return this.stances[this.turns];
  }

  /** @param {number} steps */
  turn(steps) {
    this.turns = (this.turns + steps + this.stances.length) % this.stances.length;
  }

  // Where a point is on the sheet, if it is on `upper` or on a stair from there down to `lower`.
  /**
   * @param {number} upper @param {number} lower @param {number} x @param {number} y
   * @param {number} height @returns {Point}
   */
  place(upper, lower, x, y, height) {
    const { matrix, offset, lift } = this.stance;
    const drop = this.elevations[upper] - this.elevations[lower];
    const descent = drop ? Math.min(Math.max((this.elevations[upper] - height) / drop, 0), 1) : 0;
    return [
      matrix[0] * x + matrix[1] * y + offset[upper][0],
      matrix[2] * x + matrix[3] * y + offset[upper][1] - descent * (lift[upper] - lift[lower]),
    ];
  }

  // A flight's or landing's list of x, y and height, as points on the sheet.
  /** @param {StairPart} part @param {number[]} numbers */
  placeAll({ upper, lower }, numbers) {
    return Array.from({ length: numbers.length / 3 }, (_, point) => {
      const [x, y, height] = numbers.slice(3 * point, 3 * point + 3);
      return this.place(upper, lower, x, y, height);
    });
  }
}
