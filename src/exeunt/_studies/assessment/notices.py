"""What an assessment took for granted, and what its reader must be warned of."""

from typing import Any

import numpy as np

from exeunt._arrays import Floats
from exeunt._models.standard.parameters import Parameters
from exeunt._readers.wording import listed
from exeunt._simulation.setup import Setup
from exeunt._studies import fire_notices
from exeunt._studies.assessment.draws import RUNS, Draw
from exeunt._studies.assessment.versions import Versions
from exeunt._studies.fire_runs import FireRuns

_FLOW_RISES_WITH = dict.fromkeys(("capacity", "doorway_capacity", "stair_capacity"), 1)
_FLOW_RISES_WITH |= dict.fromkeys(("boundary_layer", "stair_boundary_layer"), -1)


def assumptions(versions: Versions) -> list[str]:
    """Those of the scenario, but an unmarked entrance is varied here."""
    found = [*versions.setup.assumptions]
    if own := versions.setup.spec.unknowns.model_dump(exclude_none=True):
        ranges = listed(
            f"{name} {low:g}" + f" to {high:g}" * (high > low) for name, (low, high) in own.items()
        )
        found.append(f"The scenario gives these unknowns in place of the field data: {ranges}.")
    if versions.entrances:
        chances = listed(f"'{name}' {100 * c:.0f} %" for name, c in versions.entrances.items())
        found.append(
            "No exit is marked as the entrance, so each of the likeliest is taken to be it in some "
            f"runs: {chances}. Add entrance = true to the exit by which people came in: the range "
            "may then be much longer or shorter."
        )
    return found


def warnings(setup: Setup, versions: Versions, draws: list[Draw], times: Floats) -> list[str]:
    """`setup` is the user's own, with the notes of its readers."""
    found = []
    if len(left := np.flatnonzero(np.isnan(times))):
        found.append(
            f"In {len(left):,} of {len(times):,} runs not everyone got out. "
            f"In run {left[0]}, {versions.who_is_left(draws[left[0]])}"
        )
    if setup.parameters.preset == "measured":
        found.append(
            "The measured preset stands for young adults in a laboratory, and its range is too "
            "quick for the public. Decide with the design preset."
        )
    if raised := _raised_flows(setup.parameters):
        found.append(
            f"The scenario raises the preset's flows by {listed(raised)}. The range moves with "
            "them, so its slow end is quicker than the field data allow."
        )
    if len(times) < RUNS:
        found.append(f"With fewer than {RUNS} runs the ends of the range are rough.")
    # Remarks on a drawing may be dozens, so they come last.
    return [*found, *sorted(setup.warnings, key=setup.review.notes.__contains__)]


def of_the_fire(summary: dict[str, Any], fire: FireRuns) -> list[str]:
    """Its gaps and bounds; or else the gaps that only some cases meet."""
    found = fire_notices.warnings(summary["fire"]["not_assessed"], fire)
    cases = [] if summary["fire"]["not_assessed"] else summary["cases"]
    return found + [
        f"Not assessed with {case['name']}: {gap}"
        for case in cases
        for gap in (case["fire"]["not_assessed"] if case["fire"] else ())
    ]


def _raised_flows(parameters: Parameters) -> list[str]:
    preset = Parameters.parse({"preset": parameters.preset})
    return [
        f"model.{key}"
        for key, sign in _FLOW_RISES_WITH.items()
        if sign * getattr(parameters, key) > sign * getattr(preset, key)
    ]
