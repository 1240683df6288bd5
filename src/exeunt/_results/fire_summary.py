"""What summary.json says of a fire. No figure of harm is a mean: each is the worst run's."""

from collections.abc import Mapping
from typing import Any

import numpy as np

from exeunt._arrays import Floats
from exeunt._fire.gaps import Gap
from exeunt._fire.hazard import LIMITS
from exeunt._fire.shortfalls import shortfalls, too_short
from exeunt._results.fire_maps import FireMaps
from exeunt._results.margins import GAP_COLUMNS
from exeunt._results.patches import patches_of
from exeunt._results.statistics import mean_of, number, p95_index
from exeunt._results.zone_finder import zone_at
from exeunt._scenario.fire import Fire
from exeunt._simulation.fire_facts import fire_method
from exeunt._simulation.setup import Setup

PASSES, FAILS, NOT_ASSESSED = "passes", "fails", "not assessed"


def fire_summary(setup: Setup, columns: Mapping[str, Floats], maps: FireMaps) -> dict[str, Any]:
    """`columns` are those of a tally."""
    fire = setup.spec.fire
    assert fire is not None
    worst = {
        name.removeprefix("fire."): float(np.fmax.reduce(values))
        for name, values in columns.items()
        if name.startswith("fire.")
    }
    incomplete, area = int(np.isnan(columns["time"]).sum()), patches_of(setup.lattice).area
    required = required_time(fire, maps.needed)
    falls_short = maps.available < required
    concerned = {gap: int(columns[name].max()) for gap, name in GAP_COLUMNS.items()}
    gaps = shortfalls(setup.hazard, fire, setup.lattice, concerned)
    if ends_too_soon := concerned[Gap.ENDED] or (falls_short & maps.is_open).any():
        gaps.insert(
            0,
            too_short(setup.hazard, concerned[Gap.ENDED], float(np.nanmax(required)) + fire.alarm),
        )
    if incomplete or worst["over_limit"] or (falls_short & ~maps.is_open).any():
        verdict = FAILS
    elif worst["unassessed"] or ends_too_soon or np.isnan(maps.margin).all():
        verdict = NOT_ASSESSED
    else:
        verdict = PASSES
    return {
        "verdict": verdict,
        **_least_margin(setup, maps, has_left=bool(incomplete), is_known=not worst["unassessed"]),
        "spread": _spread(columns["fire.margin"]),
        "ratio": number(np.fmin.reduce((maps.available + fire.alarm) / (maps.needed + fire.alarm))),
        "failing_area": round(float(area[maps.fails].sum()), 4),
        "consequence": round(float((area * maps.margin)[maps.fails].sum()), 4),
        "failing_runs": int((columns["fire.failing_area"] > 0).sum()),
        "max_fed": number(worst["max_fed"]),
        "max_heat_fed": number(worst["max_heat_fed"]),
        "over_limit": int(worst["over_limit"]),
        "overcome": int(worst["overcome"]),
        "overcome_runs": int((columns["fire.overcome"] > 0).sum()),
        "expected_overcome": worst["expected_overcome"] if worst["max_fed"] >= 0 else None,
        "not_assessed": gaps,
        "method": fire_method(setup),
    }


def required_time(fire: Fire, needed: Floats) -> Floats:
    """From the alarm: until when a place must be tenable, with the margin that is asked for."""
    limits = fire.limits.criteria()
    by_ratio = limits.ratio * (needed + fire.alarm) - fire.alarm
    return np.asarray(np.maximum(needed + limits.margin, by_ratio))


def _least_margin(
    setup: Setup, maps: FireMaps, *, has_left: bool, is_known: bool
) -> dict[str, Any]:
    margins = maps.margin
    if np.isnan(margins).all() or (has_left and np.nanmin(margins) >= 0):
        return dict.fromkeys(("margin", "bound", "limit", "place"))
    patch, patches, layout = int(np.nanargmin(margins)), patches_of(setup.lattice), setup.layout
    surface, point = int(patches.surface[patch]), patches.xy[patch]
    floor, (x, y) = layout.surfaces[surface].floor, (point + layout.origin).round(2).tolist()
    zone = zone_at(setup.spec.zones, floor, point + layout.origin)
    if_all_out = "at least" if maps.is_open[patch] and is_known else None
    return {
        "margin": float(margins[patch]),
        "bound": "at most" if has_left else if_all_out,
        "limit": LIMITS[maps.limit[patch]],
        "place": {
            "name": layout.place(surface, point) + f" in {zone}" * (zone is not None),
            "floor": floor,
            "x": x,
            "y": y,
            "available": float(maps.available[patch]),
            "needed": float(maps.needed[patch]),
        },
    }


def _spread(margins: Floats) -> dict[str, float | None]:
    """A run without a margin counts as the worst."""
    falling = -np.sort(-margins)
    known = margins[~np.isnan(margins)]
    return {
        "min": number(falling[-1]),
        "p5": number(falling[p95_index(len(margins))]),
        "median": number(falling[len(margins) // 2]),
        "mean": mean_of(margins) if len(known) == len(margins) else None,
        "sd": float(margins.std(ddof=1)) if 1 < len(known) == len(margins) else None,
        "max": number(falling[0]),
    }
