// Dragging, pinching and the wheel, as changes of the view.

export function followGestures(stage, view, onChange) {
  const pointers = new Map();
  const placeOf = (event) => {
    const { left, top } = stage.getBoundingClientRect();
    return [event.clientX - left, event.clientY - top];
  };

  stage.addEventListener("pointerdown", (event) => {
    if (event.target.closest("button")) return;
    stage.setPointerCapture(event.pointerId);
    pointers.set(event.pointerId, placeOf(event));
  });
  stage.addEventListener("lostpointercapture", (event) => pointers.delete(event.pointerId));
  stage.addEventListener("pointermove", (event) => {
    const before = pointers.get(event.pointerId);
    if (!before) return;
    const now = placeOf(event);
    const other = [...pointers].find(([id]) => id !== event.pointerId)?.[1];
    const span = ([left, top]) => Math.max(Math.hypot(left - other[0], top - other[1]), 1);
    if (other) view.zoom(span(now) / span(before), ...other);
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
