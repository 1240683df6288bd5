"""How an assessment's figures were made."""

from typing import Any

from exeunt._report.page import Block, Heading
from exeunt._studies.assessment.widening import DRAWS, MOST_TRIED, WIDER_BY

GENERAL = (
    "The plan is as the scenario gives it. The number of people, their speeds and their delay "
    "before they set off (pre-movement) are varied about the values listed under Inputs.",
    "The ranges of the unknowns rest on few studies, seen at second hand, and each varies apart "
    "from the others. A crowd unlike any in them, such as an overfull club, can lie outside.",
)


def method_blocks(summary: dict[str, Any]) -> list[Block]:
    """Short, and in plain words."""
    limit = "" if summary["within"] is None else f" --within {summary['within']:.10g}"
    against_a_limit = (
        "The limit is met if the whole range lies within it and no run leaves anyone inside. It is "
        "in doubt if at least the median does. The most people are the largest crowd for which it "
        "is met, with nothing lost and the head count still varied; fire codes may allow fewer. "
        f"The {MOST_TRIED} busiest places were each let flow as if {WIDER_BY:g}\xa0m wider, in "
        f"{DRAWS} slow runs. Whether there is room to build that was not checked."
    )
    cases = (
        "Each case repeats all the runs with its change."
        if "fire" in summary
        else "Each case repeats some of the runs with its change, and scales the range by what "
        "that does to them, so its figures are rougher; but a narrow pass gets all the runs."
    )
    in_a_fire = (
        "A run passes if every place stays tenable until the last person has left it, with the "
        "margin and ratio that the limits ask for, and nobody's dose reaches a limit. Its margin "
        "is the least of all places. The evacuation passes if fewer than one run in 20 fails, none "
        "leaves anyone inside and none meets a gap in the data. If more fail, it is in doubt as "
        "long as most runs pass. A run in which someone is overcome counts as the longest, and "
        "keeps its margin. A limit of time is met, and a crowd allowed, only by runs that pass. "
        "The fire and the time of the alarm are not varied."
    )
    return [
        Heading("Method"),
        "Exeunt is a cellular automaton: it moves each person across the plan, cell by cell, until "
        "they reach an exit. Where more arrive than can pass, they queue. Nobody knows how fast a "
        "real crowd will pass a door, how soon it will set off, or which way it will take. So the "
        f"evacuation was simulated {summary['runs']:,} times, each time with other values for "
        "these unknowns, spread as between real crowds. One run in 20 is quicker than the range, "
        "and one in 20 slower. The findings round times up; the tables give them in seconds.",
        "The shares of the spread are first-order Sobol' indices, read from a smooth function "
        f"fitted to those times. {cases} People find out that an exit is lost when they see it or "
        "hear of it, but know of a lost stair from the start.",
        *[against_a_limit] * bool(limit),
        *[in_a_fire] * ("fire" in summary),
        f"To repeat it with Exeunt {summary['version']}, run in the results folder: exeunt assess "
        f"scenario.toml{limit} --runs {summary['runs']} --seed {summary['seed']}",
    ]
