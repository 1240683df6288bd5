// The files that lie under the floors, each fetched once.

import { floorShown } from "./figures.js";
import { boundsOf, plus } from "./geometry.js";
import { ask, attempt } from "./link.js";
import { state, update } from "./state.js";

/** @import { Bounds, Point } from "./types" */
/** @typedef {{name: string, ends: Float32Array, path: Path2D}} Layer */
/** @typedef {{origin: Point, layers: Layer[], picture: ImageBitmap | null, size: Point}} Source */

const STAND_IN_SCALE = 0.05; // metres in a unit, until the user has said
const STRAYS = 0.005; // the share of lines on each side that a fitted view may leave out
/** @type {Map<string, Source | null>} */
const sources = new Map();

/** @param {string} text */
const bytesOf = (text) => Uint8Array.from(atob(text), (letter) => letter.charCodeAt(0));

/** @param {string} key */
async function fetchSource(key) {
  sources.set(key, null);
  /** @type {{origin: Point, layers: string[][], picture: string | null, size: Point}} */
  const { origin, layers, picture, size } = await ask(`source/${key}`);
  const traced = layers.map(([name, text]) => {
    const [ends, path] = [new Float32Array(bytesOf(text).buffer), new Path2D()];
    for (let first = 0; first < ends.length; first += 4) {
      path.moveTo(ends[first], ends[first + 1]);
      path.lineTo(ends[first + 2], ends[first + 3]);
    }
    return { name, ends, path };
  });
  const bitmap = picture ? await createImageBitmap(new Blob([bytesOf(picture)])) : null;
  sources.set(key, { origin, layers: traced, picture: bitmap, size });
  update({ sources: state.sources + 1 });
}

export function lacksScale() {
  const { sources: placings, error } = state.draft;
  const isTraced = floorShown()?.own?.traced === true;
  return placings[state.storey.table]?.scale === null && (error !== null || isTraced);
}

// That of the storey which is shown. A point of it lies at `origin` plus `scale` times itself.
export function placedSource() {
  const placing = state.draft.sources[state.storey.table];
  if (placing && !sources.has(placing.key)) attempt(() => fetchSource(placing.key));
  const source = placing && sources.get(placing.key);
  if (!source) return null;
  const scale = placing.scale ?? STAND_IN_SCALE;
  const hidden = placing.layers.filter(({ role }) => role === "hidden").map(({ name }) => name);
  const shown = source.layers.filter(({ name }) => !hidden.includes(name));
  return { ...source, shown, placing, scale, origin: plus(placing.offset, source.origin, scale) };
}

/** @returns {Bounds | null} */
export function sourceBounds() {
  const source = placedSource();
  if (!source) return null;
  const { origin, scale, size, shown, picture } = source;
  if (picture) return boundsOf([origin, plus(origin, size, scale)]);
  const [xs, ys] = [0, 1].map((axis) =>
    Float32Array.from(
      shown.flatMap(({ ends }) => [...ends.filter((_, n) => n % 2 === axis)]),
    ).sort(),
  );
  const places = [STRAYS, 1 - STRAYS].map((share) => Math.round(share * (xs.length - 1)));
  return xs.length ? boundsOf(places.map((n) => plus(origin, [xs[n], ys[n]], scale))) : null;
}

// The nearest end of one of its lines.
/** @param {Point} point @param {number} reach */
export function sourceCorner(point, reach) {
  const source = state.showsSource && placedSource();
  if (!source) return undefined;
  const [x, y] = [0, 1].map((axis) => (point[axis] - source.origin[axis]) / source.scale);
  let limit = (reach / source.scale) ** 2;
  let best;
  for (const { ends } of source.shown) {
    for (let first = 0; first < ends.length; first += 2) {
      const own = (ends[first] - x) ** 2 + (ends[first + 1] - y) ** 2;
      if (own >= limit) continue;
      [best, limit] = [plus(source.origin, [ends[first], ends[first + 1]], source.scale), own];
    }
  }
  return best;
}
