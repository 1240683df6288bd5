// Dragging, pinching and the wheel, as changes of the view.

/** @import { Point } from "exeunt/run" */
/** @import { View } from "exeunt/view" */

/** @type {(one: Point, other: Point) => number} */
const span = (one, other) => Math.max(Math.hypot(one[0] - other[0], one[1] - other[1]), 1);

/**
 * @param {HTMLElement} stage @param {Pick<View, "pan" | "zoom">} view @param {() => void} onChange
 */
export function followGestures(stage, view, onChange) {
  /** @type {Map<number, Point>} */
  const pointers = new Map();
  /** @type {(event: MouseEvent) => Point} */
  const placeOf = (event) => {
    const { left, top } = stage.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };

  stage.addEventListener("pointerdown", (event) => {
    if (event.target instanceof Element && event.target.closest("button")) return;
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
  });
  stage.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  stage.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = placeOf(event);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    if (other) view.zoom(span(now, other) / span(before, other), ...other);
    else view.pan(now[0] - before[0], now[1] - before[1]);
    pointers.set(event.pointerId, now);
    onChange();
  });
  stage.addEventListener(
    "wheel",
    (event) => {
      // Until the plan has been clicked, the wheel still scrolls the page.
      if (!event.ctrlKey && !stage.contains(document.activeElement)) return;
      event.preventDefault();
      const pixels = event.deltaY * (event.deltaMode ? 30 : 1);
      view.zoom(Math.exp(-pixels / (event.ctrlKey ? 150 : 400)), ...placeOf(event));
      onChange();
    },
    { passive: false },
  );
}
