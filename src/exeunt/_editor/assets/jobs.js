// The report, the assessment and the search for better exits: their buttons and their progress.

import { showDialog } from "./dialogs.js";
import { button, byId, h, render } from "./dom.js";
import { valuesOf } from "./figures.js";
import { edit, Refusal, send } from "./link.js";
import { CURRENCY, state, watch } from "./state.js";
import { numberIn, whole } from "./wording.js";

/** @import { Job } from "./types" */

/** @type {Record<string, string>} */
const NAMES = { report: "Report", assess: "Assessment", optimize: "Better exits" };

/** @param {object} order */
const start = (order) => send("start", () => ({ order }));

function askForAssessment() {
  const field = h("input", {
    name: "within",
    inputmode: "decimal",
    autofocus: true,
    autocomplete: "off",
  });
  /** @param {FormData} answers */
  const submit = (answers) => {
    const text = String(answers.get("within")).trim();
    return start({ kind: "assess", within: text ? numberIn(text, "Limit") : null });
  };
  const about =
    "It gives the range in which the real time will probably lie, what happens if an exit is lost, and a hand calculation. With a limit, it says whether that is met.";
  showDialog(
    "Assess",
    [h("p", {}, about), h("label.field", {}, h("span", {}, "Limit, seconds"), field)],
    ["Assess", submit],
  );
}

function askForSearch() {
  const doorways = state.draft.items.filter((item) => {
    const { at, closed } = valuesOf(item);
    return item.kind === "exits" && at && !closed;
  });
  const rows = doorways.map(({ name }) => {
    const box = (/** @type {string} */ what) =>
      h(
        "label",
        {},
        h("input", { type: "checkbox", name: what, value: name, "aria-label": `${what} ${name}` }),
        what,
      );
    return h("div.choice", {}, h("span.name", {}, name), box("move"), box("resize"));
  });
  /** @param {FormData} answers */
  const submit = (answers) => {
    const [move, resize] = [answers.getAll("move"), answers.getAll("resize")];
    if (!move.length && resize.length < 2) {
      throw new Refusal("Tick an exit that may move, or two that share their widths.");
    }
    const layouts = Math.round(numberIn(String(answers.get("layouts")), "Layouts"));
    return start({ kind: "optimize", move, resize, layouts });
  };
  const about =
    "Exits that move stay in the outer walls. Those that are resized share the width that they have.";
  const layouts = h(
    "label.field",
    {},
    h("span", {}, "Layouts to try"),
    h("input", { name: "layouts", value: "200" }),
  );
  showDialog("Optimize", [h("p", {}, about), ...rows, layouts], ["Search", submit]);
}

/** @param {[string, Job]} entry */
function jobEntry([kind, { status, done, planned, edition, finding, changes = [], folder }]) {
  const isOfDraft = edition === state.draft.edition && !state.pending;
  const heading = h(
    "h2",
    {},
    NAMES[kind],
    !isOfDraft && h("span.detail", {}, "of an earlier state"),
  );
  const writing = planned > 0 && done >= planned;
  const progress = writing
    ? "Writing…"
    : planned
      ? `${whole(done)} of about ${whole(planned)} runs`
      : "Starting…";
  const link = h(
    "a",
    { href: `report/${kind}`, target: "_blank", rel: "noopener", title: folder },
    "Open the report",
  );
  const close = button("Close", () => send("stop", () => ({ kind })));
  const parts = {
    running: [
      h("progress", { max: planned || 1, value: done }),
      h(
        "div.buttons.outcome",
        {},
        h("span.detail", {}, progress),
        button("Stop", () => send("stop", () => ({ kind }))),
      ),
    ],
    failed: [h("p.refusal", {}, finding), close],
    done: [
      isOfDraft && h("p", {}, finding),
      h(
        "div.buttons.outcome",
        {},
        link,
        close,
        changes.length > 0 && isOfDraft && button("Use this layout", () => edit(() => changes)),
      ),
    ],
  };
  return h(
    "section.job",
    { key: kind, id: `job-${kind}`, "data-status": status },
    heading,
    parts[status],
  );
}

export function showJobs() {
  const starters = {
    report: () => start({ kind: "report" }),
    assess: askForAssessment,
    optimize: askForSearch,
  };
  for (const [id, act] of Object.entries(starters)) byId(id).addEventListener("click", act);
  watch([...CURRENCY, "jobs", "answer"], () => {
    const isBusy = Object.values(state.jobs).some(({ status }) => status === "running");
    for (const id of Object.keys(starters))
      byId(id).toggleAttribute("disabled", isBusy || !state.answer);
    render(byId("jobs"), Object.entries(state.jobs).toReversed().map(jobEntry));
  });
}
