"""An assessment's summary in plain words."""

import math
from typing import Any

from exeunt._readers.wording import counted, listed
from exeunt._results.crowding import CONGESTED_DENSITY
from exeunt._results.durations import about, in_full
from exeunt._studies.assessment import fire_findings
from exeunt._studies.assessment.ends import MET
from exeunt._studies.assessment.most_people import BY_LIST, BY_MARGIN, BY_ROOM, BY_SEARCH
from exeunt._studies.assessment.wording import LABELS, chance

_LITTLE = 0.03  # of the time
Summary = dict[str, Any]


def headline(summary: Summary) -> str:
    """The range, and the verdict. Those of a fire come first."""
    fire = fire_findings.headline(summary) if "fire" in summary else None
    return " ".join(filter(None, (fire, _range(summary), _verdict(summary))))


def details(summary: Summary) -> list[str]:
    """The other findings, a sentence or two each."""
    fire = fire_findings.details(summary) if "fire" in summary else []
    found = [] if summary["within"] is None else [_most_people(summary), _widening(summary)]
    return list(
        filter(None, [*fire, *found, _driver(summary), *_cases(summary), _by_hand(summary)])
    )


def span(ends: list[float], limit: float | None = None) -> str:
    """A range, with no false precision."""
    return " to ".join(dict.fromkeys(about(end, limit) for end in ends))


def _range(summary: Summary) -> str:
    left = f"People were left inside in {summary['incomplete_runs']:,} of {summary['runs']:,} runs"
    if summary["range"] is None:
        return f"{left}, so there is no range for the evacuation time."
    ends = span(summary["range"], summary["within"])
    said = f"The evacuation will probably take {ends} (90\xa0% range)"
    said += ", for travel alone." if summary["is_travel_alone"] else "."
    return f"{left}. {said}" if summary["incomplete_runs"] else said


def _verdict(summary: Summary) -> str | None:
    if summary["within"] is None:
        return None
    limit = f"The limit of {in_full(summary['within'])}"
    if summary["incomplete_runs"]:
        return f"{limit} is therefore {summary['verdict']}."
    alone = summary.get("time_alone", summary)
    if alone["verdict"] != summary["verdict"]:
        return fire_findings.against_the_limit(summary)
    if summary["most_people"] is None and not summary["chance"] and "fire" not in summary:
        return f"{limit} cannot be met, even with the place all but empty."
    aim = "meeting it" + " and passing" * ("fire" in summary)
    said = f"{limit} is {summary['verdict']}: the chance of {aim} is {chance(summary['chance'])}."
    failing = [case for case in summary["cases"] if case["verdict"] not in (MET, None)]
    if summary["verdict"] != MET or not failing:
        return said
    more = f", nor in {counted(len(failing) - 1, 'more case')}" * (len(failing) > 1)
    return f"{said} But it is not assured with {failing[0]['name']}{more}."


def _most_people(summary: Summary) -> str:
    crowd = summary["largest_crowd"]
    if crowd is None and "fire" in summary:
        return (
            "Even with one person in each group, the limit is missed or the fire gives no pass. "
            "So no number of people is shown to be safe."
        )
    if crowd is None:
        cause = "the walk takes" if summary["is_travel_alone"] else "pre-movement and the walk take"
        if summary["incomplete_runs"]:
            return "Even with one person in each group, the limit is missed or someone is left."
        return (
            f"Even with one person in each group, {cause} too long in over one run in twenty. So "
            "neither fewer people nor wider doors can assure the limit."
        )
    people, now = counted(crowd["people"], "person", "people"), f"{summary['people']:,}"
    if crowd["set_by"] == BY_SEARCH:
        return f"The limit is still met with {people}, against {now} now. No more were tried."
    if crowd["set_by"] == BY_LIST:
        return f"The limit is met with all {people}. They are a list, so no more were tried."
    if crowd["set_by"] == BY_ROOM:
        return (
            f"The limit is met with {people}, against {now} now. No more were tried, since the "
            f"areas in which they start are full, at {CONGESTED_DENSITY:g} people per m² or more."
        )
    full = f" These groups have no room to grow so far: {listed(crowd['full'])}."
    return (
        f"With no exit or stair lost, the limit is met with at most {people}, against {now} now."
        + " It is the fire that allows no more." * bool(crowd["set_by"] == BY_MARGIN)
        + full * bool(crowd["full"])
    )


def _widening(summary: Summary) -> str | None:
    if not summary["widenings"]:
        return None
    if (best := summary["widening"]) is None:
        return "No single widening gains anything that can be told from chance."
    change = f"{best['name']}, from {best['width']:.3g} to {best['new_width']:.3g}\xa0m"
    gain = f"about {best['gain']:,.0f}\xa0s" if best["gain"] >= 1 else "under 1\xa0s"
    said = f"The widening that gains most is {change}: {gain} in a slow evacuation."
    if summary["range"] and best["gain"] < _LITTLE * summary["range"][1]:
        said = f"No single widening gains much. The best, {change}, gains {gain}."
    if (best.get("margin_gain") or 0) < 0:
        said += f" But it makes the margin {math.ceil(-best['margin_gain']):,}\xa0s smaller."
    return said


def _driver(summary: Summary) -> str | None:
    if not summary["drivers"]:
        return None
    first, rest = summary["drivers"][0], summary["drivers"][-1]
    if first["range"] is None or first["share"] < rest["share"]:
        return "No single unknown matters as much as chance, such as who is last to set off."
    ends = span(first["range"])
    moves = f", and alone moves the time from {ends}" * (" to " in ends)
    return (
        f"What matters most{' for the time' * ('fire' in summary)} is "
        f"{LABELS[first['name']]}. It accounts for "
        f"{100 * first['share']:.0f}\xa0% of the spread{moves}."
    )


def _cases(summary: Summary) -> list[str]:
    trapping = [case for case in summary["cases"] if case["traps"]]
    timed, found = [case for case in summary["cases"] if case["range"]], []
    timed.sort(key=lambda case: -case["range"][1])  # with a fire they come by their margins
    if trapping:
        others = f" People are also left inside in {counted(len(trapping) - 1, 'more case')}."
        first = f"With {trapping[0]['name']}, people are left inside. {trapping[0]['problem']}"
        found.append(first + others * (len(trapping) > 1))
    if timed and not (summary["range"] and timed[0]["range"][1] <= summary["range"][1]):
        which = "slowest other case" if trapping else "slowest case"
        ends = span(timed[0]["range"], summary["within"])
        found.append(f"The {which} is {timed[0]['name']}: {ends}.")
    return found


def _by_hand(summary: Summary) -> str:
    hand = summary["hand_calculation"]
    if hand["seconds"] is None:
        return f"There is no hand calculation. {hand['problem']}"
    said = (
        f"By hand (SFPE, with the ways used at their best) it takes "
        f"{math.ceil(hand['seconds']):,}\xa0s, set by {hand['controlled_by']}."
    )
    if summary["by_hand_ratio"] is not None:
        said += (
            f" That is {summary['by_hand_ratio']:.2f} times our "
            f"{math.ceil(summary['as_written']):,}\xa0s for the scenario as written."
        )
    return said + " The hand calculation knows no smoke." * ("fire" in summary)
