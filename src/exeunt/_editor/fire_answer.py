"""What the answer says of a fire, and how that compares with the baseline."""

from typing import Any, NamedTuple

import numpy as np

from exeunt._arrays import Floats
from exeunt._editor.review import notices
from exeunt._report.films import film_of_margins, film_of_smoke
from exeunt._report.fire_wording import LIMIT_NAMES, dose_text, margin_text, verdict_sentence
from exeunt._report.overlay import overlay_data
from exeunt._results.fire_maps import FireMaps, smoke_film
from exeunt._results.fire_summary import FAILS, NOT_ASSESSED, PASSES
from exeunt._results.patches import patches_of
from exeunt._scenario.fire import Fire
from exeunt._simulation.setup import Setup

_FROM_THE_WORST = (FAILS, NOT_ASSESSED, PASSES)


class Findings(NamedTuple):
    """Of the runs so far."""

    settings: Fire
    summary: dict[str, Any]  # its part on the fire
    margins: Floats  # the least of each run


def fire_answer(setup: Setup, own: Findings) -> dict[str, Any]:
    """In the report's words."""
    fire = own.summary
    place, limit = fire["place"], LIMIT_NAMES.get(fire["limit"])
    return {
        "verdict": fire["verdict"],
        "sentence": verdict_sentence(fire),
        "margin": margin_text(fire["margin"], fire["bound"]),
        "place": place
        and {
            "text": f"At {place['name']}" + f", by {limit}" * bool(limit),
            "floor": place["floor"],
            "at": (place["x"], place["y"]),
            "needed": place["needed"],
        },
        "overcome": _overcome(fire),
        "dose": "at least " * bool(fire["not_assessed"] and fire["max_fed"])
        + dose_text(fire["max_fed"]),
        "gaps": notices(fire["not_assessed"], setup.layout),
    }


def _overcome(fire: dict[str, Any]) -> str:
    """With gaps in the data, doses are lower bounds: none found is not none."""
    if not fire["not_assessed"]:
        return f"{fire['overcome']:,}"
    return f"at least {fire['overcome']:,}" if fire["overcome"] else "none known"


def against_fire(own: Findings | None, baseline: Findings | None) -> dict[str, Any] | None:
    """A shorter time `isGain` only where it is known that nobody is the worse for it."""
    if own is None and baseline is None:
        return None
    if own is None or baseline is None:
        text = "The baseline has no fire." if own else "The baseline has a fire, and this has none."
        return {"text": text, "isWorse": False, "isGain": False}
    now, before = own.summary, baseline.summary
    count = min(len(own.margins), len(baseline.margins))
    change = own.margins[:count].min() - baseline.margins[:count].min()  # NaN if either is unknown
    is_worse = bool(
        change < 0
        or _FROM_THE_WORST.index(now["verdict"]) < _FROM_THE_WORST.index(before["verdict"])
        or any(now[key] > before[key] for key in ("overcome", "over_limit"))
    )
    is_alike = own.settings == baseline.settings
    text = f"Baseline: {before['verdict']}, margin {margin_text(before['margin'], before['bound'])}"
    text += f", {before['overcome']:,} overcome" * bool(before["overcome"])
    text += "." if is_alike else ", with other settings of the fire."
    is_sure = is_alike and not np.isnan(change) and now["verdict"] != NOT_ASSESSED
    has_spread = now["failing_area"] > before["failing_area"]
    return {
        "text": "Worse in the fire. " * is_worse + text,
        "isWorse": is_worse,
        "isGain": is_sure and not (is_worse or now["overcome"] or has_spread),
    }


def fire_overlay(
    setup: Setup, own: Findings, maps: FireMaps, floors: list[str], until: float
) -> dict[str, Any]:
    """The smoke of a run so long, and the margins of all runs."""
    smoke, times = smoke_film(setup, max(until, 1.0))
    margins, runs = film_of_margins(own.settings, maps), len(own.margins)
    title = f"Least margin of {runs:,} runs, s" if runs > 1 else "Margin in one run, s"
    title += "; blank where nobody went"
    films = {
        "smoke": film_of_smoke(own.summary["method"], smoke, times, until),
        "margin": margins._replace(scale=margins.scale._replace(title=title)),
    }
    return overlay_data(setup, patches_of(setup.lattice), floors, films)
