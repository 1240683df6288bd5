"""What a summary says of a fire, in plain words. Margins are rounded down, and harm up."""

import math
from typing import Any

from exeunt._report.wording import counted
from exeunt._results.fire_summary import FAILS, PASSES

LIMIT_NAMES = {
    "visibility": "visibility",
    "temperature": "temperature",
    "radiation": "radiation",
    "fed": "toxic dose",
    "heat_fed": "heat dose",
}
UNKNOWN = "not assessed"

_NOISE = 1e-9  # of arithmetic, which is not to be rounded into a whole step


def margin_text(seconds: float | None, bound: str | None = None) -> str:
    """Such as 'at least 32 s'. It suits a time available too."""
    if seconds is None or math.isnan(seconds):
        return UNKNOWN
    return f"{bound} " * bool(bound) + f"{math.floor(seconds):,}\xa0s".replace("-", "−")


def rounded_up(value: float, decimals: int = 0) -> str:
    """For a dose, an area or a time needed."""
    steps = math.ceil(value * 10**decimals * (1 - _NOISE))
    return f"{steps / 10**decimals:,.{decimals}f}"


def dose_text(dose: float | None) -> str:
    """A dose that is not known is never 0."""
    return UNKNOWN if dose is None or math.isnan(dose) else rounded_up(dose, 3)


def ratio_text(ratio: float | None) -> str:
    """Rounded down."""
    return UNKNOWN if ratio is None else f"{math.floor(100 * ratio + _NOISE) / 100:,.2f}"


def verdict_sentence(fire: dict[str, Any]) -> str:
    """The verdict, with its weightiest reason."""
    if fire["verdict"] == FAILS:
        return f"In this fire the evacuation fails: {_why_it_fails(fire)}."
    if fire["verdict"] != PASSES:
        why = "its data have gaps" if fire["not_assessed"] else "nobody is at a place with a margin"
        return f"Safety in this fire is not assessed: {why}. That is not a pass."
    margin = margin_text(fire["margin"], fire["bound"])
    exempt = " outside the exempt zones" * bool(fire["method"]["exempt"])
    return f"In this fire the evacuation passes, with a margin of {margin}{exempt}."


def _why_it_fails(fire: dict[str, Any]) -> str:
    if fire["overcome"]:
        return f"{_up_to(fire['overcome'])} overcome by gases or heat"
    if fire["over_limit"]:
        return f"{_up_to(fire['over_limit'])} over a limit of dose"
    if fire["margin"] is None or fire["bound"] == "at most":
        return "people are left inside"
    if fire["failing_area"]:
        return f"people are still on {_area(fire)} of floor when it becomes untenable"
    return f"the limits ask for {asked_text(fire['method']['limits'])}, which a place lacks"


def asked_text(limits: dict[str, Any]) -> str:
    """What a pass needs at every place."""
    ratio = f" and a ratio of {limits['ratio']:g}" * (limits["ratio"] > 1)
    return f"a margin of {limits['margin']:g}\xa0s{ratio}"


def _up_to(people: int) -> str:
    return "1 person is" if people == 1 else f"up to {counted(people, 'person', 'people')} are"


def _area(fire: dict[str, Any]) -> str:
    return f"{rounded_up(fire['failing_area'], 1)}\xa0m²"
