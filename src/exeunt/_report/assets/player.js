// The player: it joins the controls in the page to the tracks, the view and the painter.

import { colourings } from "exeunt/colours";
import { followGestures } from "exeunt/gestures";
import { Painter } from "exeunt/painter";
import { Counts, minutes, showLegend } from "exeunt/readout";
import { Tracks } from "exeunt/tracks";
import { View } from "exeunt/view";

/** @import { Overlay } from "exeunt/overlay" */
/** @import { Run } from "exeunt/run" */

const RATES = [0.5, 1, 2, 5, 10, 20, 50, 100, 500];
const LONGEST_SHOWING = 75; // seconds that the whole run takes at the first rate
const ZOOM_STEP = 1.5;
const PAN_STEP = 60; // pixels

/** @param {string} id */
const part = (id) => /** @type {HTMLElement} */ (document.getElementById(id));
/** @param {"plan" | "people"} id */
const canvas = (id) => /** @type {HTMLCanvasElement} */ (part(id));
/** @param {"rate" | "floor" | "colouring" | "jam"} id */
const menu = (id) => /** @type {HTMLSelectElement} */ (part(id));
const scrub = /** @type {HTMLInputElement} */ (part("scrub"));
const smokeSwitch = /** @type {HTMLInputElement | null} */ (part("smoke"));

/** @param {HTMLSelectElement} select @param {number} step */
function chooseNext(select, step) {
  select.selectedIndex = Math.min(Math.max(select.selectedIndex + step, 0), select.length - 1);
  select.dispatchEvent(new Event("change"));
}

class Player {
  time = 0;
  isPlaying = false;
  isPlanStale = true;
  isFrameDue = false;
  /** @type {number | null} */
  lastFrame = null;

  /** @param {Run} run @param {Tracks} tracks @param {Overlay | null} smoke */
  constructor(run, tracks, smoke) {
    this.run = run;
    this.tracks = tracks;
    this.smoke = smoke;
    this.view = new View(run);
    this.colourings = colourings(run, tracks);
    this.colouring = this.colourings.speed;
    this.painter = new Painter(run, this.view, canvas("plan"), canvas("people"));
    this.counts = new Counts(part("counts"), run, tracks);
    this.#setUpControls();
    this.#listen();
  }

  /** @param {number} time */
  seek(time) {
    this.time = Math.min(Math.max(time, 0), this.run.endTime);
    this.#askForFrame();
  }

  /** @param {boolean} isPlaying */
  setPlaying(isPlaying) {
    Object.assign(this, { isPlaying, lastFrame: null });
    part("play").textContent = isPlaying ? "Pause" : "Play";
    this.seek(isPlaying && this.time >= this.run.endTime ? 0 : this.time);
  }

  /** @param {(view: View) => void} change */
  changeView(change = () => {}) {
    change(this.view);
    part("stage").classList.toggle("zoomed", this.view.isZoomed);
    part("stage").classList.toggle("building", this.view.isBuilding);
    menu("floor").value = String(this.view.floor);
    this.isPlanStale = true;
    this.#askForFrame();
  }

  #setUpControls() {
    const { endTime } = this.run;
    scrub.max = String(endTime);
    menu("rate").append(...RATES.map((rate) => new Option(`${rate} ×`, String(rate))));
    const first = RATES.find((rate) => rate >= 1 && endTime / rate <= LONGEST_SHOWING);
    menu("rate").value = String(first ?? RATES.at(-1));
    const [west, south, east, north] = this.view.bounds;
    part("stage").style.setProperty(
      "--aspect",
      String(Math.min((east - west) / (north - south), 2)),
    );
    if (this.smoke) part("smoke-legend").append(...this.smoke.legend());
    this.#recolour();
  }

  #listen() {
    /** @type {(id: string, event: string, act: () => void) => void} */
    const on = (id, event, act) => part(id).addEventListener(event, act);
    /** @type {(id: string, event: string, change: (view: View) => void) => void} */
    const onView = (id, event, change) => on(id, event, () => this.changeView(change));
    on("play", "click", () => this.setPlaying(!this.isPlaying));
    on("scrub", "input", () => this.seek(scrub.valueAsNumber));
    on("colouring", "change", () => this.#recolour());
    on("jam", "change", () => this.#goToJam());
    part("deck").addEventListener("keydown", (event) => this.#obeyKey(event));
    onView("floor", "change", (view) => view.showFloor(Number(menu("floor").value)));
    onView("zoom-in", "click", (view) => view.zoom(ZOOM_STEP));
    onView("zoom-out", "click", (view) => view.zoom(1 / ZOOM_STEP));
    onView("turn-left", "click", (view) => view.turn(1));
    onView("turn-right", "click", (view) => view.turn(-1));
    onView("fit", "click", (view) => view.fit());
    smokeSwitch?.addEventListener("change", () => {
      part("smoke-legend").hidden = !smokeSwitch.checked;
      this.changeView();
    });
    followGestures(part("stage"), this.view, () => this.changeView());
    new ResizeObserver(([{ contentRect }]) => {
      if (contentRect.width) {
        this.changeView((view) => view.resize(contentRect.width, contentRect.height));
      }
    }).observe(part("stage"));
  }

  /** @param {KeyboardEvent} event */
  #obeyKey(event) {
    const target = /** @type {Element} */ (event.target);
    const isForControl = target.matches(event.key === " " ? "select, button, #smoke" : "select");
    if (isForControl || event.ctrlKey || event.metaKey || event.altKey) return;
    const skip = event.shiftKey ? 1 : 5;
    /** @type {(right: number, down: number) => void} */
    const pan = (right, down) => this.changeView((view) => view.pan(right, down));
    const act = {
      " ": () => this.setPlaying(!this.isPlaying),
      arrowleft: () => this.seek(this.time - skip),
      arrowright: () => this.seek(this.time + skip),
      home: () => this.seek(0),
      end: () => this.seek(Infinity),
      arrowup: () => chooseNext(menu("floor"), 1),
      arrowdown: () => chooseNext(menu("floor"), -1),
      "[": () => chooseNext(menu("rate"), -1),
      "]": () => chooseNext(menu("rate"), 1),
      c: () => chooseNext(menu("colouring"), menu("colouring").value === "exit" ? -2 : 1),
      m: () => smokeSwitch?.click(),
      "+": () => part("zoom-in").click(),
      "=": () => part("zoom-in").click(),
      "-": () => part("zoom-out").click(),
      0: () => part("fit").click(),
      q: () => part("turn-left").click(),
      e: () => part("turn-right").click(),
      w: () => pan(0, PAN_STEP),
      a: () => pan(PAN_STEP, 0),
      s: () => pan(0, -PAN_STEP),
      d: () => pan(-PAN_STEP, 0),
    }[event.key.toLowerCase()];
    if (!act) return;
    event.preventDefault();
    act();
  }

  #recolour() {
    const name = /** @type {keyof ReturnType<typeof colourings>} */ (menu("colouring").value);
    this.colouring = this.colourings[name];
    showLegend(part("legend"), this.colouring.legend);
    this.#askForFrame();
  }

  #goToJam() {
    // The prompt's value is empty, which Number would take for the first jam.
    const jam = this.run.jams[Number.parseInt(menu("jam").value, 10)];
    if (!jam) return;
    this.seek(jam.time);
    this.changeView((view) => view.lookAt(jam.floor, jam.at, jam.reach));
  }

  #askForFrame() {
    if (!this.isFrameDue) requestAnimationFrame((now) => this.#showFrame(now));
    this.isFrameDue = true;
  }

  /** @param {number} now */
  #showFrame(now) {
    this.isFrameDue = false;
    if (this.isPlaying) {
      // A tab in the background gets no frames, and should not skip ahead.
      const passed = Math.min((now - (this.lastFrame ?? now)) / 1000, 0.25);
      this.lastFrame = now;
      this.seek(this.time + passed * Number(menu("rate").value));
      if (this.time >= this.run.endTime) this.setPlaying(false);
    }
    const smoke = smokeSwitch?.checked ? this.smoke : null;
    if (smoke?.seek(this.time) || this.isPlanStale) this.painter.paintPlan(smoke);
    this.isPlanStale = false;
    // Times are rounded to ticks, and the end must not fall just before the last one out.
    const time = this.time + (this.time >= this.run.endTime ? this.tracks.tick / 2 : 0);
    const crowd = this.tracks.crowdAt(time);
    this.painter.paintPeople(crowd, this.colouring);
    this.counts.show(time, crowd, this.view);
    scrub.value = String(this.time);
    const { endTime, fire } = this.run;
    const burning = fire ? ` · ${minutes(this.time + fire.alarm)} since ignition` : "";
    part("clock").textContent = `${minutes(this.time)} of ${minutes(endTime)}${burning}`;
  }
}

/** @type {Run} */
const run = JSON.parse(part("run").textContent);
// Only a page with a fire holds that module.
const { fire } = run;
const smoke = fire && (await (await import("exeunt/overlay")).Overlay.from(fire, fire.films.smoke));
new Player(run, await Tracks.from(run.tracks), smoke ?? null);
part("excuse").hidden = true;
part("deck").hidden = false;
