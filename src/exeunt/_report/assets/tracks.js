// Where everyone is at any moment, from the columns that tracks.py packs.

/** @import { ColumnName, Crowd, FireColumnName, PackedColumn, PackedTracks } from "exeunt/run" */
/** @typedef {Record<ColumnName, Int32Array> & Partial<Record<FireColumnName, Int32Array>>} Columns */

/** @param {PackedColumn} column */
export async function unpack({ length, data }) {
  const text = atob(data);
  const bytes = new Uint8Array(text.length);
  for (let index = 0; index < text.length; index++) bytes[index] = text.charCodeAt(index);
  const stream = new Blob([bytes]).stream().pipeThrough(new DecompressionStream("deflate"));
  const planes = new Uint8Array(await new Response(stream).arrayBuffer());
  const values = new Int32Array(length);
  for (let first = 0, shift = 0; first < planes.length; first += length, shift += 8) {
    for (let index = 0; index < length; index++) values[index] |= planes[first + index] << shift;
  }
  return values.map((value) => (value >>> 1) ^ -(value & 1));
}

/** @param {Int32Array} steps */
export function accumulate(steps) {
  for (let index = 1; index < steps.length; index++) steps[index] += steps[index - 1];
  return steps;
}

// Where each part begins, and the last one ends, given their lengths.
/** @param {Int32Array} lengths */
function firstsOf(lengths) {
  const firsts = new Int32Array(lengths.length + 1);
  firsts.set(lengths, 1);
  return accumulate(firsts);
}

// The first index from `low` up to `high` whose value is above `limit`.
/** @type {(sorted: Int32Array, limit: number, low: number, high: number) => number} */
function firstAbove(sorted, limit, low, high) {
  while (low < high) {
    const middle = (low + high) >> 1;
    if (sorted[middle] > limit) high = middle;
    else low = middle + 1;
  }
  return low;
}

export const NOT_STARTED = -1; // in place of a speed
export const OVERCOME = -2;

export class Tracks {
  /** @param {PackedTracks} packed */
  static async from(packed) {
    const columns = await Promise.all(
      Object.entries(packed.columns).map(async ([name, column]) => [name, await unpack(column)]),
    );
    return new Tracks(packed, Object.fromEntries(columns));
  }

  /** @param {PackedTracks} packed @param {Columns} columns */
  constructor({ tick, step, rise, people, shown }, columns) {
    const { group, exit, setOut, pause, duration } = columns;
    this.tick = tick;
    this.step = step;
    this.rise = rise;
    this.group = group;
    this.exit = exit;
    this.setOut = setOut;
    this.fellAt = columns.fellAt;
    this.falls = accumulate(columns.falls ?? new Int32Array());
    this.share = shown / people;
    // By move. A person's first is their appearance.
    this.start = pause;
    this.end = duration;
    for (let move = 0, now = 0; move < pause.length; move++) {
      this.start[move] = now += pause[move];
      this.end[move] = now += duration[move];
    }
    this.x = accumulate(columns.x);
    this.y = accumulate(columns.y);
    this.z = accumulate(columns.z);
    this.floor = accumulate(columns.floor);
    this.lowerFloor = accumulate(columns.lowerFloor);
    this.entries = accumulate(columns.entries);
    this.departures = accumulate(columns.departures);
    this.firstMove = firstsOf(columns.moves);
    this.firstDeparture = firstsOf(columns.loads);
    const count = group.length;
    /** @type {Crowd} */
    this.crowd = {
      count: 0,
      person: new Int32Array(count),
      floor: new Int32Array(count),
      lowerFloor: new Int32Array(count),
      x: new Float32Array(count),
      y: new Float32Array(count),
      z: new Float32Array(count),
      speed: new Float32Array(count),
    };
  }

  // Those of the shown who are inside. The answer is valid until the next call.
  /** @param {number} time */
  crowdAt(time) {
    const { crowd, start, end, x, y, z, step, rise, fellAt } = this;
    const now = time / this.tick + 1e-6;
    crowd.count = 0;
    for (let person = 0; person < this.group.length; person++) {
      const first = this.firstMove[person];
      const last = this.firstMove[person + 1] - 1;
      if (now < start[first] || (now >= end[last] && this.exit[person] >= 0)) continue;
      const move = firstAbove(start, now, first, last + 1) - 1;
      const before = Math.max(move - 1, first);
      const toGo = now < end[move] ? (end[move] - now) / (end[move] - start[move]) : 0;
      const slot = crowd.count++;
      crowd.person[slot] = person;
      crowd.floor[slot] = this.floor[move];
      crowd.lowerFloor[slot] = this.lowerFloor[move];
      crowd.x[slot] = step * (x[move] + toGo * (x[before] - x[move]));
      crowd.y[slot] = step * (y[move] + toGo * (y[before] - y[move]));
      crowd.z[slot] = rise * (z[move] + toGo * (z[before] - z[move]));
      crowd.speed[slot] = now < this.setOut[person] ? NOT_STARTED : this.#speed(person, move, now);
      if (fellAt && fellAt[person] >= 0 && now >= fellAt[person]) crowd.speed[slot] = OVERCOME;
    }
    return crowd;
  }

  // Over a few steps and the pauses between them, since a single step is always at full pace.
  /** @param {number} person @param {number} move @param {number} now */
  #speed(person, move, now) {
    const from = Math.max(move - 2, this.firstMove[person]);
    const to = Math.min(move + 1, this.firstMove[person + 1] - 1);
    const ticks = Math.max(this.end[to], now) - Math.max(this.end[from], this.setOut[person]);
    const dx = this.x[to] - this.x[from];
    const dy = this.y[to] - this.y[from];
    return ticks > 0 ? (this.step * Math.sqrt(dx * dx + dy * dy)) / (ticks * this.tick) : 0;
  }

  // Of everyone, shown or not.
  /** @param {number} time */
  countsAt(time) {
    const now = time / this.tick + 1e-6;
    const byExit = Array.from(this.firstDeparture.subarray(0, -1), (first, exit) => {
      return firstAbove(this.departures, now, first, this.firstDeparture[exit + 1]) - first;
    });
    const out = byExit.reduce((sum, count) => sum + count, 0);
    const inside = firstAbove(this.entries, now, 0, this.entries.length) - out;
    return { inside, out, byExit, overcome: firstAbove(this.falls, now, 0, this.falls.length) };
  }
}
