// The canvases, which are painted when what they show has changed; and the view that fits them.

import { fitView } from "./actions.js";
import { camera, ZOOM_STEP } from "./camera.js";
import { byId } from "./dom.js";
import { paintFigures } from "./paint-figures.js";
import { paintPlan } from "./paint-plan.js";
import { placedSource } from "./sources.js";
import { CURRENCY, isCurrent, state, watch } from "./state.js";

/** @import { State } from "./types" */

/** @param {string} id @param {(canvas: HTMLCanvasElement) => void} painter */
function oncePerFrame(id, painter) {
  let isDue = false;
  return () => {
    if (isDue) return;
    isDue = true;
    requestAnimationFrame(() => {
      isDue = false;
      painter(/** @type {HTMLCanvasElement} */ (byId(id)));
    });
  };
}

export function showStage() {
  const stage = byId("stage");
  const [plan, figures] = [oncePerFrame("plan", paintPlan), oncePerFrame("figures", paintFigures)];
  /** @type {(keyof State)[]} */
  const shared = ["view", "storey", "scene", "review", "answer"];
  watch([...shared, "sources", "layer", "showsSource"], plan);
  watch([...shared, ...CURRENCY, "selection", "tool", "measured", "marked"], figures);

  // A large drawing is too slow to paint again on each move of the pointer.
  let currency = "";
  watch([...CURRENCY, "review", "answer"], () => {
    const now = String([state.review, state.answer].map(isCurrent));
    if (now !== currency) plan();
    currency = now;
  });

  byId("zoom-in").addEventListener("click", () => camera.zoom(ZOOM_STEP));
  byId("zoom-out").addEventListener("click", () => camera.zoom(1 / ZOOM_STEP));
  byId("fit").addEventListener("click", fitView);
  let opened = 0;
  watch(["draft", "scene", "sources", "storey"], () => {
    camera.isFree ||= opened !== state.draft.opened;
    opened = state.draft.opened;
    stage.ariaBusy = String(state.storey.table in state.draft.sources && !placedSource());
    if (camera.isFree) fitView();
  });
  new ResizeObserver(([{ contentRect }]) => {
    camera.set({ width: contentRect.width, height: contentRect.height });
    if (camera.isFree) fitView();
  }).observe(stage);
}
