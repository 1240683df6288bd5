"""The tables of a fire. A figure that is not known says so."""

from typing import Any

import numpy as np

from exeunt._report.fire_atlas import State, states_of
from exeunt._report.fire_wording import (
    LIMIT_NAMES,
    UNKNOWN,
    dose_text,
    margin_text,
    rounded_up,
    spread_bound,
)
from exeunt._report.tables import Table
from exeunt._results.maps import Maps
from exeunt._scenario.fire import Fire

_SPREAD = {"min": "Worst run", "p5": "5th percentile", "median": "Median", "max": "Best run"}


def spread_table(summary: dict[str, Any]) -> Table:
    """Each run's own least margin."""
    fire = summary["fire"]
    rows = [
        (name, margin_text(fire["spread"][key], spread_bound(fire, key)))
        for key, name in _SPREAD.items()
    ]
    is_of_use = summary["runs"] > 1 and fire["spread"]["max"] is not None
    return Table(("Least margin", "Of that run"), rows * is_of_use, is_narrow=True)


def dose_table(fire: dict[str, Any]) -> Table:
    """The highest of anyone in any run."""
    limits = fire["method"]["limits"]
    rows = [
        (
            LIMIT_NAMES[key].capitalize(),
            dose_text(fire[f"max_{key}"]),
            f"{limit:g}" if (limit := limits[key] or limits["fed"]) else "none",
            "1",
        )
        for key in ("fed", "heat_fed")
    ]
    highest = "Highest" + " known" * bool(fire["not_assessed"])
    return Table(("Dose (FED)", highest, "Limit", "Overcomes at"), rows, is_narrow=True)


def floors_by_harm(maps: Maps, settings: Fire) -> Table:
    """First those that fail, by margin; then those that are in use and not all assessed."""
    fire = maps.fire
    assert fire is not None
    layout, area = maps.lattice.layout, maps.patches.area
    states, margins = states_of(fire, settings, "margin"), fire.margin
    floors = np.array([layout.floors[s.floor] for s in layout.surfaces])[maps.patches.surface]
    has_margin = ~np.isin(states, (State.UNKNOWN, State.BLANK))
    is_doubtful = (states == State.UNKNOWN) | fire.lacks_data(settings)
    ranked = []
    for name, number in layout.floors.items():
        own = floors == number
        used, judged = own & ~np.isnan(fire.needed), np.flatnonzero(own & has_margin)
        failing = area[own & (states >= State.SHORT)].sum()
        unknown = area[used & is_doubtful].sum()
        least, margin, fails = np.inf, UNKNOWN, UNKNOWN
        if len(judged):
            patch = judged[margins[judged].argmin()]
            least, fails = margins[patch], rounded_up(failing, 1)
            margin = margin_text(least, "at least" if fire.is_open[patch] and not unknown else None)
        elif not used.any():
            margin, fails = "nobody goes there", "-"
        rank = (not failing, not (failing or unknown), least)
        ranked.append((rank, (name, margin, fails, rounded_up(unknown, 1))))
    headings = (
        "Floor",
        "Least known margin",
        "Known to fail, m²",
        "In use, not fully assessed, m²",
    )
    rows = [row for _, row in sorted(ranked, key=lambda pair: pair[0])]
    return Table(headings, rows, "Each floor with the stairs down from it", leading="worst")
