// The pointer on the plan: it picks, drags, pans, or traces with a tool.

import { toggleShut } from "./actions.js";
import { camera } from "./camera.js";
import { Dragging } from "./dragging.js";
import { figureAt, figuresNear, isArea, isFixed, isSame } from "./figures.js";
import { distance, least } from "./geometry.js";
import { edit } from "./link.js";
import { handlesOf, moving, withCornerToggled } from "./shaping.js";
import { reach, snapping } from "./snapping.js";
import { state, update } from "./state.js";
import { tracing } from "./tracing.js";

/** @import { Path, Point } from "./types" */

const JITTER = 4; // pixels that a click may move

/** @type {{pixels: Point, last: Point, start: Point, pans: boolean, hasMoved: boolean} | null} */
let press = null;
/** @type {Dragging | null} */
let dragging = null;

// Answers whether there was anything to give up.
export function cancelDrag() {
  const wasPressed = press !== null;
  dragging?.end(false);
  [press, dragging] = [null, null];
  return wasPressed;
}

// What a drag from here would change. A large area must be selected first, or nothing would pan.
/** @param {Point} point */
function gripAt(point) {
  const selected = figureAt(state.selection);
  const near = figuresNear(point, 0.75 * reach());
  const handles = selected ? handlesOf(selected) : [];
  const handle = least(handles, ({ at }) => distance(at, point), handleReach(handles));
  const isHidden =
    handle?.isSide && ["exits", "doors"].includes(near[0]?.role) && near[0].item !== selected?.item;
  if (selected && handle && !isHidden)
    return { figure: selected, drag: () => handle.drag, cursor: "crosshair" };
  const own = near.find(({ path }) => isSame(path, state.selection));
  const small = near.find((one) => !isArea(one));
  const figure =
    small && (!own || isArea(own) || ["exits", "doors"].includes(small.role)) ? small : own;
  if (!figure || isFixed(figure)) return undefined;
  return { figure, drag: () => moving(figure, point), cursor: "move" };
}

// On a figure that looks small, the handles leave its middle free.
/** @param {{at: Point}[]} handles */
function handleReach([first, ...others]) {
  const size = Math.max(0, ...others.map(({ at }) => distance(at, first.at)));
  return others.length ? Math.min(reach(), size / 3) : 0;
}

// Another click at the same place picks what lies under the first.
/** @param {Point} point */
function pick(point) {
  const near = figuresNear(point, 0.75 * reach());
  const next =
    near[(near.findIndex(({ path }) => isSame(path, state.selection)) + 1) % near.length];
  update({ selection: next?.path ?? null, marked: null, tab: next ? "details" : state.tab });
}

// Its first click may have gone on from the figure that was meant to the one beneath.
/** @param {Point} point @param {(Path | null)[]} selections */
function actOnDoubleClick(point, selections) {
  const near = figuresNear(point, reach());
  const figure = near.find(({ path }) => selections.some((own) => isSame(own, path)));
  if (figure) update({ selection: figure.path });
  if (figure?.role === "exits" || figure?.role === "doors") toggleShut(figure.item);
  else if (figure) {
    const changes = withCornerToggled(figure, point, reach());
    if (changes) edit(() => changes);
  }
}

/** @param {HTMLElement} stage */
export function followPointer(stage) {
  let wasClick = false;
  /** @type {Path | null} */
  let earlier = null;
  /** @param {MouseEvent} event @returns {Point} */
  const pixelsOf = (event) => {
    const { left, top } = stage.getBoundingClientRect();
    snapping.isOn = !event.altKey;
    return [event.clientX - left, event.clientY - top];
  };

  stage.addEventListener("pointerdown", (event) => {
    stage.focus(); // so that a field which is being typed in takes effect first
    stage.setPointerCapture(event.pointerId);
    const pixels = pixelsOf(event);
    const start = camera.place(...pixels);
    press = { pixels, last: pixels, start, pans: event.button !== 0, hasMoved: false };
    camera.isFree = false;
  });

  stage.addEventListener("pointermove", (event) => {
    const pixels = pixelsOf(event);
    const [point, isSelecting] = [camera.place(...pixels), state.tool === "select"];
    if (press && !press.hasMoved && distance(pixels, press.pixels) > JITTER) {
      const grip = isSelecting && !press.pans && gripAt(press.start);
      dragging = grip ? new Dragging(grip.figure, grip.drag()) : null;
      if (grip) update({ selection: grip.figure.path, tab: "details" });
      Object.assign(press, { hasMoved: true, pans: press.pans || (isSelecting && !grip) });
    }
    if (press?.hasMoved && press.pans) {
      camera.pan(pixels[0] - press.last[0], pixels[1] - press.last[1]);
      press.last = pixels;
    } else if (dragging) dragging.move(point);
    else if (!isSelecting) tracing.hover(point, press?.hasMoved ? press.start : undefined);
    if (!press) stage.style.cursor = isSelecting ? (gripAt(point)?.cursor ?? "") : "crosshair";
  });

  stage.addEventListener("pointerup", () => {
    if (dragging) dragging.end();
    else if (press && !press.pans && state.tool !== "select") {
      if (press.hasMoved) tracing.endDrag();
      else tracing.click(press.start);
    }
    wasClick = press !== null && !press.hasMoved && !press.pans;
    [press, dragging] = [null, null];
  });

  stage.addEventListener("click", (event) => {
    if (!wasClick || state.tool !== "select") return;
    const point = camera.place(...pixelsOf(event));
    if (event.detail > 1) actOnDoubleClick(point, [earlier, state.selection]);
    else {
      earlier = state.selection;
      pick(point);
    }
  });

  stage.addEventListener("pointercancel", cancelDrag);
  stage.addEventListener("pointerleave", () => {
    if (state.tool === "select" || tracing.points.length) return;
    tracing.pointer = null;
    tracing.reset();
  });
  stage.addEventListener("contextmenu", (event) => event.preventDefault());
  stage.addEventListener(
    "wheel",
    (event) => {
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      camera.zoom(Math.exp(-pixels / (event.ctrlKey ? 150 : 400)), ...pixelsOf(event));
    },
    { passive: false },
  );
}
