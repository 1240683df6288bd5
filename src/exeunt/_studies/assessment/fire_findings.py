"""What an assessment says of its fire, in plain words. Margins are rounded down."""

import math
from typing import Any

from exeunt._readers.wording import counted
from exeunt._results.durations import in_full
from exeunt._results.fire_summary import FAILS, NOT_ASSESSED, PASSES
from exeunt._studies.assessment.ends import IN_DOUBT
from exeunt._studies.assessment.wording import LABELS, chance
from exeunt._studies.fire_runs import AT_LEAST

_VERDICTS = {
    PASSES: "In this fire the evacuation passes",
    IN_DOUBT: "Safety in this fire is in doubt",
    FAILS: "In this fire the evacuation fails",
    NOT_ASSESSED: "Safety in this fire is not assessed",
}
Summary = dict[str, Any]


def headline(summary: Summary) -> str:
    """The verdict, who is overcome, and the range of the margin."""
    fire = summary["fire"]
    said = (_verdict(summary), _overcome(fire, summary["runs"]), _range(fire), _but(summary))
    return " ".join(filter(None, said))


def details(summary: Summary) -> list[str]:
    """The other findings, a sentence or two each."""
    found = (_gaps(summary), _worst_run(summary), _driver(summary["fire"]), _worst_case(summary))
    return list(filter(None, found))


def against_the_limit(summary: Summary) -> str:
    """For a limit that the fire makes look worse than the time alone does."""
    alone = summary["time_alone"]
    return (
        f"By the time alone the limit of {in_full(summary['within'])} would be {alone['verdict']}, "
        f"but with the fire it is {summary['verdict']}."
    )


def margin_span(ends: list[float]) -> str:
    """Without the unit."""
    return " to ".join(dict.fromkeys(f"{math.floor(end):,}".replace("-", "−") for end in ends))


def _verdict(summary: Summary) -> str:
    fire = summary["fire"]
    said = _VERDICTS[fire["verdict"]]
    if fire["verdict"] == NOT_ASSESSED:
        why = "too little is known of it" if fire["range"] is None else "its data have gaps"
        return f"{said}, since {why}. That is not a pass."
    if summary["is_travel_alone"]:
        said += ", with no time allowed for pre-movement"
    if fire["unassessed_runs"]:
        return (
            f"{said}: {fire['failing_runs']:,} of {summary['runs']:,} runs fail, and "
            f"{fire['unassessed_runs']:,} meet gaps in its data."
        )
    return f"{said}: the chance of a pass is {chance(fire['chance'])}."


def _overcome(fire: Summary, runs: int) -> str | None:
    if not fire["overcome"]:
        return None
    who = counted(fire["overcome"], "person is", "people are")
    return f"Up to {who} overcome, in {fire['overcome_runs']:,} of {runs:,} runs."


def _range(fire: Summary) -> str:
    if fire["range"] is None:
        return "Too many runs have no margin for it to have a range."
    where = " where there are data" * bool(fire["unassessed_runs"])
    return f"The margin{where} will probably be {_ends(fire)} (90\xa0% range)."


def _ends(fire: Summary) -> str:
    bound = f"{AT_LEAST} " if fire["bound"] == AT_LEAST else ""
    return f"{bound}{margin_span(fire['range'])}\xa0s"


def _but(summary: Summary) -> str | None:
    failing = [c for c in summary["cases"] if c["fire"] and c["fire"]["verdict"] != PASSES]
    if summary["fire"]["verdict"] != PASSES or not failing:
        return None
    more = f", nor in {counted(len(failing) - 1, 'more case')}" * (len(failing) > 1)
    return f"But a pass is not assured with {failing[0]['name']}{more}."


def _gaps(summary: Summary) -> str | None:
    if not (gaps := summary["fire"]["not_assessed"]):
        return None
    return f"Not assessed: {gaps[0]}" + f" The warnings name {len(gaps) - 1} more." * (
        len(gaps) > 1
    )


def _worst_run(summary: Summary) -> str | None:
    """The range leaves out one run in twenty, and a pass may."""
    fire = summary["fire"]
    if fire["margin"] is None:
        return "Some runs have no margin, and count as the worst."
    bound = f"{fire['bound']} " * bool(fire["bound"])
    said = f"The least margin of any run is {bound}{margin_span([fire['margin']])}\xa0s."
    limits = fire["method"]["limits"]
    if limits["margin"] or limits["ratio"] > 1:
        ratio = f" and a ratio of {limits['ratio']:g}" * (limits["ratio"] > 1)
        said += f" The limits ask for {limits['margin']:g}\xa0s{ratio}."
    if fire["verdict"] == PASSES and fire["failing_runs"]:
        said += f" The pass allows for {counted(fire['failing_runs'], 'failing run')}."
    if fire["verdict"] == PASSES and fire["as_written"] != PASSES:
        said += " But 'exeunt run', which allows for none, gives no pass."
    return said


def _driver(fire: Summary) -> str | None:
    if not fire["drivers"]:
        return None
    first, rest = fire["drivers"][0], fire["drivers"][-1]
    if first["range"] is None or first["share"] < rest["share"]:
        return "No single unknown moves the margin as much as chance and joint effects do."
    return (
        f"The margin depends most on {LABELS[first['name']]}, which accounts for "
        f"{100 * first['share']:.0f}\xa0% of its spread. The fire itself is not varied."
    )


def _worst_case(summary: Summary) -> str | None:
    cases = [case for case in summary["cases"] if case["fire"] and case["fire"]["range"]]
    if not cases:
        return None
    worst, own = min(cases, key=lambda case: case["fire"]["range"][0]), summary["fire"]["range"]
    if own and worst["fire"]["range"][0] >= own[0]:
        return None
    said = f"The case with the least margin is {worst['name']}: {_ends(worst['fire'])}."
    return " ".join(filter(None, (said, _overcome(worst["fire"], summary["runs"]))))
