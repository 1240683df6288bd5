// The people of one run, on the canvas between the plan and the figures. The moment that is shown
// stays as the plan changes, so that one can watch a queue answer to an edit.

import { cleared } from "exeunt/canvas";
import { colourings } from "exeunt/colours";
import { paintCrowd } from "exeunt/people";
import { minutes, showLegend } from "exeunt/readout";
import { Tracks } from "exeunt/tracks";
import { camera } from "./camera.js";
import { button, byId, fieldOf, h, render, select } from "./dom.js";
import { FireLayer, overlaysOf } from "./fire-layer.js";
import { CURRENCY, isCurrent, state, watch } from "./state.js";
import { whole } from "./wording.js";

/** @import { LegendEntry } from "exeunt/run" */
/** @import { Overlays } from "./fire-layer.js" */
/** @import { Playback } from "./types" */

const RATES = ["1", "2", "5", "10", "20", "50"];
const LONGEST_FRAME = 0.25; // seconds; a tab in the background gets no frames

class Deck {
  /** @type {{run: Playback, tracks: Tracks, colours: ReturnType<typeof colourings>, overlays: Overlays} | null} */
  #loaded = null;
  #fire = new FireLayer();
  #time = 0;
  #rate = "5";
  /** @type {"speed" | "group" | "exit"} */
  #colouring = "speed";
  /** @type {LegendEntry[]} */
  #legend = [];
  #isPlaying = false;
  #isFrameDue = false;
  /** @type {number | null} */
  #lastFrame = null;

  follow() {
    watch(["playback"], () => this.#load());
    watch([...CURRENCY, "view", "storey"], () => this.#askForFrame());
  }

  toggle() {
    this.#isPlaying = !this.#isPlaying && this.#loaded !== null;
    this.#lastFrame = null;
    this.seek(this.#isPlaying && this.#time >= (this.#loaded?.run.endTime ?? 0) ? 0 : this.#time);
  }

  /** @param {number} time */
  seek(time) {
    this.#time = time;
    this.#askForFrame();
  }

  async #load() {
    const run = state.playback;
    const tracks = run && (await Tracks.from(run.tracks));
    const overlays = run ? await overlaysOf(run) : {};
    if (run !== state.playback) return;
    this.#loaded = run && tracks && { run, tracks, colours: colourings(run, tracks), overlays };
    this.#askForFrame();
  }

  #askForFrame() {
    if (!this.#isFrameDue) requestAnimationFrame((now) => this.#showFrame(now));
    this.#isFrameDue = true;
  }

  /** @param {number} now */
  #showFrame(now) {
    this.#isFrameDue = false;
    const end = this.#loaded?.run.endTime ?? 0;
    if (this.#isPlaying) {
      const passed = Math.min((now - (this.#lastFrame ?? now)) / 1000, LONGEST_FRAME);
      this.#lastFrame = now;
      this.seek(this.#time + passed * Number(this.#rate));
      this.#isPlaying = this.#time < end;
    }
    // Times are rounded to ticks, and the end must not fall just before the last one out.
    const time = this.#time < end ? this.#time : end + (this.#loaded?.tracks.tick ?? 0) / 2;
    this.#fire.show(this.#loaded, Math.min(time, end));
    this.#paint(time);
    this.#showControls(time, end);
  }

  /** @param {number} time */
  #paint(time) {
    const canvas = /** @type {HTMLCanvasElement} */ (byId("people"));
    const context = cleared(canvas, camera);
    if (!this.#loaded) return;
    const { run, tracks, colours } = this.#loaded;
    const here = run.floors.indexOf(state.storey.name);
    context.globalAlpha = isCurrent(run) ? 1 : 0.25;
    const view = camera.from(run.origin);
    paintCrowd(
      context,
      tracks.crowdAt(time),
      colours[this.#colouring],
      run.radius,
      view,
      (all, n) =>
        all.floor[n] === here || all.lowerFloor[n] === here ? [all.x[n], all.y[n]] : null,
    );
  }

  /** @param {number} time @param {number} end */
  #showControls(time, end) {
    const loaded = this.#loaded;
    const disabled = !loaded;
    const oninput = (/** @type {Event} */ event) => this.seek(fieldOf(event).valueAsNumber);
    const shown = Math.min(time, end);
    const [counts, fire] = [loaded?.tracks.countsAt(time), loaded?.run.fire];
    const share = loaded && loaded.tracks.share < 1 ? " Only some of its people are shown." : "";
    byId("deck").classList.toggle("stale", !isCurrent(loaded?.run ?? null));
    render(
      byId("deck"),
      button(this.#isPlaying ? "Pause" : "Play", () => this.toggle(), { disabled, title: "Space" }),
      h("input", {
        type: "range",
        "aria-label": "Time",
        step: "any",
        max: end,
        value: shown,
        oninput,
        disabled,
      }),
      h(
        "span.clock",
        { title: (loaded?.run.caption ?? "") + share },
        `${minutes(shown)} of ${minutes(end)}`,
        fire && h("small", {}, `${minutes(shown + fire.alarm)} since ignition`),
      ),
      h(
        "span.inside",
        {},
        counts && `${whole(counts.inside)} inside`,
        counts?.overcome ? h("small.refusal", {}, `${whole(counts.overcome)} overcome`) : null,
      ),
      select(
        RATES.map((rate) => [rate, `${rate} ×`]),
        this.#rate,
        (rate) => {
          this.#rate = rate;
        },
        { "aria-label": "Speed of playback" },
      ),
      select(
        [
          ["speed", "By speed"],
          ["group", "By group"],
          ["exit", "By exit"],
        ],
        this.#colouring,
        (own) => {
          this.#colouring = /** @type {"speed" | "group" | "exit"} */ (own);
          this.#askForFrame();
        },
        { "aria-label": "Colours" },
      ),
      fire && this.#fire.chooser(() => this.#askForFrame()),
    );
    const legend = loaded?.colours[this.#colouring].legend ?? [];
    if (legend !== this.#legend) showLegend(byId("legend"), legend);
    this.#legend = legend;
  }
}

export const deck = new Deck();
