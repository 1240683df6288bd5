// The clock, the counts and the legend. Names are only ever set as text.

import { NOT_STARTED } from "exeunt/tracks";

/** @import { Crowd, LegendEntry, Run } from "exeunt/run" */
/** @import { Tracks } from "exeunt/tracks" */
/** @import { View } from "exeunt/view" */

const MOST_EXITS = 8;
const CROSS = `polygon(0 20%, 20% 0, 50% 30%, 80% 0, 100% 20%, 70% 50%, 100% 80%, 80% 100%,
  50% 70%, 20% 100%, 0 80%, 30% 50%)`;
const whole = new Intl.NumberFormat("en", { maximumFractionDigits: 0 });

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag @param {Partial<HTMLElementTagNameMap[Tag]>} properties
 * @returns {HTMLElementTagNameMap[Tag]}
 */
export function element(tag, properties = {}) {
  return Object.assign(document.createElement(tag), properties);
}

/** @param {number} seconds */
export function minutes(seconds) {
  const tenths = Math.round(seconds * 10);
  return `${Math.floor(tenths / 600)}:${((tenths % 600) / 10).toFixed(1).padStart(4, "0")}`;
}

/** @param {HTMLElement} list @param {LegendEntry[]} entries */
export function showLegend(list, entries) {
  list.replaceChildren(
    ...entries.map(({ text, paint, isScale, isCross }) => {
      const item = element("li", { className: isScale ? "scale" : "" });
      const swatch = element("i");
      swatch.style.background = paint;
      if (isCross) Object.assign(swatch.style, { clipPath: CROSS, borderRadius: 0 });
      item.append(swatch, text);
      return item;
    }),
  );
}

/** @param {HTMLElement} figure @param {boolean} isHidden */
function hideRow(figure, isHidden) {
  const name = /** @type {HTMLElement} */ (figure.previousSibling);
  figure.hidden = name.hidden = isHidden;
}

export class Counts {
  /** @param {HTMLElement} list @param {Run} run @param {Tracks} tracks */
  constructor(list, run, tracks) {
    /** @param {string} id @param {string} name */
    const row = (id, name, className = "") => {
      const figure = element("dd", { id: `count-${id}` });
      list.append(element("dt", { textContent: name, className }), figure);
      return figure;
    };
    this.tracks = tracks;
    this.lacksDoses = run.tracks.lacksDoses;
    this.inside = row("inside", "Inside");
    this.overcome = run.colours.overcome ? row("overcome", "overcome", "part") : null;
    this.onFloor = run.floors.length > 1 ? row("floor", "on this floor", "part") : null;
    this.onStairs = run.building?.stairs.length ? row("stairs", "on stairs", "part") : null;
    this.idle = row("idle", "not yet started", "part");
    this.out = row("out", "Out");
    const loads = tracks.countsAt(Infinity).byExit;
    this.exits = [...loads.keys()]
      .sort((one, other) => loads[other] - loads[one])
      .slice(0, loads.length > 1 ? MOST_EXITS : 0)
      .sort((one, other) => one - other)
      .map((exit) => ({ exit, figure: row(`exit-${exit}`, run.exits[exit], "part") }));
  }

  /** @param {number} time @param {Crowd} crowd @param {View} view */
  show(time, crowd, { floor, isOneFloor }) {
    const { inside, out, byExit, overcome } = this.tracks.countsAt(time);
    const { share } = this.tracks;
    /** @param {number} count */
    const estimate = (count) => (share < 1 ? "≈ " : "") + whole.format(count / share);
    let [idle, onFloor, onStairs] = [0, 0, 0];
    for (let slot = 0; slot < crowd.count; slot++) {
      if (crowd.speed[slot] === NOT_STARTED) idle++;
      if (crowd.floor[slot] === floor) onFloor++;
      if (crowd.floor[slot] !== crowd.lowerFloor[slot]) onStairs++;
    }
    this.inside.textContent = whole.format(inside);
    this.idle.textContent = estimate(idle);
    this.out.textContent = whole.format(out);
    for (const { exit, figure } of this.exits) figure.textContent = whole.format(byExit[exit]);
    if (this.overcome) {
      const known = overcome ? `≥ ${whole.format(overcome)}` : "none known";
      this.overcome.textContent = this.lacksDoses ? known : whole.format(overcome);
      this.overcome.previousElementSibling?.classList.toggle("alarming", overcome > 0);
    }
    if (this.onStairs) {
      this.onStairs.textContent = estimate(onStairs);
      hideRow(this.onStairs, isOneFloor);
    }
    if (this.onFloor) {
      this.onFloor.textContent = estimate(onFloor);
      hideRow(this.onFloor, !isOneFloor);
    }
  }
}
