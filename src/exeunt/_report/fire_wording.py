"""What a summary says of a fire, in plain words. Margins are rounded down, and harm up."""

import math
from typing import Any

from exeunt._report.wording import counted, some_runs
from exeunt._results.fire_summary import FAILS, PASSES

LIMIT_NAMES = {
    "visibility": "visibility",
    "temperature": "temperature",
    "radiation": "radiation",
    "fed": "toxic dose",
    "heat_fed": "heat dose",
}
UNKNOWN = "not assessed"
NEVER_OUT = "Who never gets out counts as there until both the data and the run have ended."
NO_ALLOWANCE = "The margin makes no allowance for that, nor for another fire than this one."

_NOISE = 1e-9  # of arithmetic, which is not to be rounded into a whole step


def margin_text(seconds: float | None, bound: str | None = None, decimals: int = 0) -> str:
    """Such as 'at least 32 s'. It suits a time available too."""
    if seconds is None or math.isnan(seconds):
        return UNKNOWN
    floored = math.floor(seconds * 10**decimals) / 10**decimals
    return f"{bound} " * bool(bound) + f"{floored:,.{decimals}f}\xa0s".replace("-", "−")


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


def passes(fire: dict[str, Any]) -> bool:
    """What is not assessed does not."""
    return bool(fire["verdict"] == PASSES)


def verdict_sentence(fire: dict[str, Any]) -> str:
    """The verdict, with its weightiest reason."""
    if fire["verdict"] == FAILS:
        return f"In this fire the evacuation fails: {_why_it_fails(fire)}."
    if not passes(fire):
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
        return f"people use {_area(fire)} of floor after it has become untenable"
    limits = fire["method"]["limits"]
    ratio = f" and {ratio_text(fire['ratio'])}" * (limits["ratio"] > 1)
    return (
        f"the limits ask for {asked_text(limits)}, and it has {margin_text(fire['margin'])}{ratio}"
    )


def findings(summary: dict[str, Any]) -> list[str]:
    """What stands under the verdict. Who is overcome comes first."""
    fire = summary["fire"]
    sentences = (_harm(summary), _least_margin(summary), _spread(summary), _failing(summary))
    return [
        *filter(None, sentences),
        dose_sentence(fire["max_fed"], fire["max_heat_fed"], _has_gaps(fire)),
    ]


def further_findings(fire: dict[str, Any]) -> list[str]:
    """For those who read on."""
    texts = []
    if fire["ratio"] is not None and fire["margin"] is not None:
        bound = "at most " * (fire["bound"] == "at most")
        texts.append(
            f"The least{' known' * _has_gaps(fire)} ratio of the time available to the time "
            f"needed, both from ignition, is {bound}{ratio_text(fire['ratio'])}."
        )
    if fire["failing_area"]:
        texts.append(
            "The sum of margin × area over the failing floor is "
            f"−{rounded_up(-fire['consequence'])}\xa0m²·s."
        )
    if fire["expected_overcome"] is not None:
        texts.append(
            "People differ in the dose that overcomes them. With the spread that ISO 13571 "
            f"assumes, the worst run's{' known' * _has_gaps(fire)} doses would overcome "
            f"{rounded_up(fire['expected_overcome'], 2)} people on average."
        )
    return texts


def gap_notices(fire: dict[str, Any]) -> list[str]:
    """Of a summary, or of what `check` found."""
    return [f"Not assessed: {text}" for text in fire["not_assessed"]]


def dose_sentence(toxic: float | None, heat: float | None, has_gaps: bool) -> str:
    """The highest of anyone."""
    doses = dose_text(toxic), dose_text(heat)
    if doses == (UNKNOWN, UNKNOWN):
        return "No dose is assessed."
    text = "The highest toxic dose is {}, and the highest heat dose is {}.".format(*doses)
    return text + " Data are missing, so the true doses may be higher." * has_gaps


def least_margin_text(fire: dict[str, Any]) -> str:
    """Where data are missing, a lower bound is none."""
    is_doubtful = _has_gaps(fire) and fire["margin"] is not None and fire["bound"] != "at most"
    if is_doubtful and not passes(fire):
        return f"{margin_text(fire['margin'])} as far as is known"
    return margin_text(fire["margin"], fire["bound"])


def spread_bound(fire: dict[str, Any], key: str) -> str | None:
    """That of a figure of `spread`, where it is sure."""
    if fire["bound"] == "at least":
        return "at least" if passes(fire) else None
    return fire["bound"] if key == "min" else None


def about_bounds(fire: dict[str, Any]) -> str:
    """How to read the margins of single runs."""
    bounds = {
        "at least": " The place stays tenable, so its time counts to the end of the data.",
        "at most": f" {NEVER_OUT}",
    }
    hidden = " Missing data may hide a smaller one." * (_has_gaps(fire) and not passes(fire))
    return f"Each run's own least margin.{hidden}{bounds.get(fire['bound'], '')}"


def _has_gaps(fire: dict[str, Any]) -> bool:
    return bool(fire["not_assessed"])


def _harm(summary: dict[str, Any]) -> str:
    fire = summary["fire"]
    over = ""
    if fire["over_limit"]:
        over = f" {_up_to(fire['over_limit']).capitalize()} over a limit of dose."
    if fire["overcome"]:
        worst = " in the worst" * (summary["runs"] > 1)
        return (
            f"People are overcome in {some_runs(fire['overcome_runs'], summary['runs'])}: "
            f"{fire['overcome']:,} of {summary['people']:,}{worst}.{over}"
        )
    doses = {"gases": fire["max_fed"], "heat": fire["max_heat_fed"]}
    if unknown := [cause for cause, dose in doses.items() if dose is None]:
        return f"Whether anyone is overcome by {' or '.join(unknown)} is not assessed.{over}"
    return f"Nobody is overcome{', as far as the data show' * _has_gaps(fire)}.{over}"


def _least_margin(summary: dict[str, Any]) -> str:
    fire, place = summary["fire"], summary["fire"]["place"]
    if place is None:
        if summary["incomplete_runs"]:
            return "There is no margin, since not everyone gets out."
        return "There is no margin: no place that people use could be assessed."
    longer = " or longer" * (fire["bound"] == "at most")
    until = margin_text(place["available"], decimals=1)
    ending = f"the data end at {until}"
    if fire["limit"] in LIMIT_NAMES:
        ending = f"{LIMIT_NAMES[fire['limit']]} reaches its limit at {until}"
    return (
        f"The least margin is {least_margin_text(fire)}, at {place['name']}. There, counted from "
        f"the alarm, {ending}, and people stay until {rounded_up(place['needed'], 1)}\xa0s{longer}."
    )


def _spread(summary: dict[str, Any]) -> str | None:
    fire = summary["fire"]
    if summary["runs"] == 1 or fire["spread"]["max"] is None:
        return None
    worst, median, best = (
        margin_text(fire["spread"][key], spread_bound(fire, key))
        for key in ("min", "median", "max")
    )
    return (
        f"Run by run, the least{' known' * _has_gaps(fire)} margin is: worst {worst}, "
        f"median {median}, best {best}."
    )


def _failing(summary: dict[str, Any]) -> str | None:
    fire = summary["fire"]
    if fire["failing_area"]:
        runs = some_runs(fire["failing_runs"], summary["runs"])
        return f"Floor is untenable while in use in {runs}: {_area(fire)} in all."
    if fire["margin"] is None:
        return None
    if _has_gaps(fire) or fire["method"]["exempt"]:
        return "No floor is known to be untenable while in use, but not all is assessed."
    return "No floor is untenable while in use."


def asked_text(limits: dict[str, Any]) -> str:
    """What a pass needs at every place."""
    ratio = f" and a ratio of {limits['ratio']:g}" * (limits["ratio"] > 1)
    return f"a margin of {limits['margin']:g}\xa0s{ratio}"


def _up_to(people: int) -> str:
    return "1 person is" if people == 1 else f"up to {counted(people, 'person', 'people')} are"


def _area(fire: dict[str, Any]) -> str:
    return f"{rounded_up(fire['failing_area'], 1)}\xa0m²"
