// The smoke or the margins, on a canvas over the plan, which is too slow to paint for each frame.

import { cleared } from "exeunt/canvas";
import { camera } from "./camera.js";
import { byId, select } from "./dom.js";
import { isCurrent, state } from "./state.js";

/** @import { Overlay } from "exeunt/overlay" */
/** @import { Playback } from "./types" */
/** @typedef {Record<string, Overlay>} Overlays */

/** @param {Playback} run @returns {Promise<Overlays>} */
export async function overlaysOf({ fire }) {
  if (!fire) return {};
  const { Overlay } = await import("exeunt/overlay");
  const entries = Object.entries(fire.films).map(async ([name, film]) => [
    name,
    await Overlay.from(fire, film),
  ]);
  return Object.fromEntries(await Promise.all(entries));
}

export class FireLayer {
  #choice = "smoke";
  /** @type {Overlay | undefined} */
  #shown;
  #view = "";

  /** @param {() => void} onChoice */
  chooser(onChoice) {
    /** @param {string} choice */
    const choose = (choice) => {
      this.#choice = choice;
      onChoice();
    };
    /** @type {[string, string][]} */
    const choices = [
      ["smoke", "Smoke"],
      ["margin", "Margin"],
      ["none", "Plan only"],
    ];
    return select(choices, this.#choice, choose, { "aria-label": "Over the plan" });
  }

  /** @param {{run: Playback, overlays: Overlays} | null} loaded @param {number} time */
  show(loaded, time) {
    const overlay = loaded?.overlays[this.#choice];
    const canvas = /** @type {HTMLCanvasElement} */ (byId("smoke"));
    const [isOther, view] = [overlay !== this.#shown, `${state.view} ${state.storey.name}`];
    const isDue = overlay?.seek(time) || isOther || view !== this.#view;
    [this.#shown, this.#view] = [overlay, view];
    if (isOther) byId("fire-legend").replaceChildren(...(overlay?.legend() ?? []));
    canvas.hidden = !overlay;
    if (!loaded || !overlay) return;
    canvas.classList.toggle("stale", !isCurrent(loaded.run));
    if (!isDue) return;
    const { floors, origin } = loaded.run;
    const [context, here] = [cleared(canvas, camera), floors.indexOf(state.storey.name)];
    const matrix = new DOMMatrix([camera.scale, 0, 0, -camera.scale, ...camera.pixels(...origin)]);
    // People are shown on the stairs that lead up from here too.
    overlay.paint(context, matrix, ({ upper, lower }) => lower === here && upper !== here);
    overlay.paint(context, matrix, ({ upper }) => upper === here);
  }
}
