"""A summary in plain words, for the page and the terminal."""

from typing import Any

import numpy as np

from exeunt._results.crowding import CONGESTED_DENSITY, CONGESTED_SHARE
from exeunt._results.durations import about
from exeunt._results.run import Run

LEFT_OUT = (
    "A real evacuation may take much longer than a simulated one. The flow through a door differs "
    "by a third between real crowds, and the choice of exit alone can double the time."
)
REAL_RANGE = "the range in which the real time will probably lie"
LYING = (
    "People who lie overcome count as standing, so a jam or congestion may be made of them alone."
)

_FEW_RUNS = 20  # with fewer, one run is more than 5 % of them
_IMO_RULE = (
    f"more than {CONGESTED_DENSITY:g} people per m² for more than "
    f"{100 * CONGESTED_SHARE:g} % of the time"
)


def duration(seconds: float | None, decimals: int = 1) -> str:
    """As people say it: 8.4 s, 2 min 5 s, 1 h 12 min 3 s."""
    if seconds is None:
        return "unknown"
    if round(seconds, decimals) < 60:
        return f"{seconds:.{decimals}f}\xa0s"
    minutes, rest = divmod(round(seconds), 60)
    hours, minutes = divmod(minutes, 60)
    return f"{hours}\xa0h " * bool(hours) + f"{minutes}\xa0min\xa0{rest}\xa0s"


def counted(number: float, one: str, several: str) -> str:
    """A whole number with its noun."""
    return f"{round(number):,} {one if round(number) == 1 else several}"


def some_runs(some: int, runs: int) -> str:
    """Such as '3 of 20 runs'."""
    if some < runs:
        return f"{some:,} of {runs:,} runs"
    return "the only run" if runs == 1 else f"all {runs:,} runs"


def overcome_runs(summary: dict[str, Any]) -> int:
    """In how many a fire overcame anyone."""
    return int(summary["fire"]["overcome_runs"]) if "fire" in summary else 0


def outcome(run: Run) -> str:
    """How a run ends, as the rest of a sentence."""
    if run.evacuation_time is None:
        exposure = run._outcome.exposure
        fallen = 0 if exposure is None else int(np.sum(~np.isnan(exposure.overcome_at)))
        overcome = f", {fallen:,} of them overcome by gases or heat" * bool(fallen)
        return f"ends with people inside after {duration(run._outcome.end_time)}{overcome}"
    return f"takes {duration(run.evacuation_time)}"


def study_line(summary: dict[str, Any]) -> str:
    """What was run."""
    preset = f", {summary['preset']} preset" if summary["preset"] else ""
    return (
        f"{counted(summary['people'], 'person', 'people')} · "
        f"{counted(summary['runs'], 'run', 'runs')} · {summary['model']} model{preset} · "
        f"seed {summary['seed']}"
    )


def time_sentence(summary: dict[str, Any]) -> str:
    """Roughly how long. Incomplete runs come first, since they matter more than any mean."""
    time, runs, incomplete = summary["evacuation_time"], summary["runs"], summary["incomplete_runs"]
    fate = "left inside"
    if fallen := overcome_runs(summary):
        fate = "overcome" if fallen == incomplete else "overcome or left inside"
    left = f"People were {fate} in {some_runs(incomplete, runs)}"
    if incomplete == runs:
        return f"{left}, so there is no evacuation time."
    mean = about(time["mean"])
    if incomplete:
        return f"{left}. The rest took about {mean}, which understates the evacuation time."
    if runs == 1:
        return f"In a single simulated run, everyone is out after about {mean}."
    key, share = ("max", f"all {runs}") if runs < _FEW_RUNS else ("p95", "95\xa0% of")
    # A few very slow runs can lift the mean above the percentile.
    is_longer = time[key] > time["mean"] and about(time[key]) != mean
    spread = f" on average, and within about {about(time[key])} in {share} runs" * is_longer
    return f"In the simulation, everyone is out after about {mean}{spread}."


def crowding_sentences(summary: dict[str, Any]) -> list[str]:
    """The worst jam and congestion; but nothing that may be only those who lie overcome."""
    if overcome_runs(summary):
        return []
    return [jam_sentence(summary), congestion_sentence(summary)]


def lying_notices(summary: dict[str, Any]) -> list[str]:
    """For wherever jams or congestion are listed."""
    is_crowded = summary["jams"] or summary["congestion"]["runs"]
    return [LYING] if is_crowded and overcome_runs(summary) else []


def jam_sentence(summary: dict[str, Any]) -> str:
    """Where the most time is lost."""
    if not summary["jams"]:
        return "No lasting jam forms."
    jam = summary["jams"][0]
    return (
        f"The worst jam is {place(summary, jam)}: it lasts about {about(jam['duration'])}, "
        f"with about {counted(jam['held'], 'person', 'people')} standing in it at a time."
    )


def congestion_sentence(summary: dict[str, Any]) -> str:
    """The verdict by the IMO's definition."""
    congestion, subject = summary["congestion"], f"Significant congestion ({_IMO_RULE})"
    if congestion["runs"]:
        worst = congestion["places"][0]
        return (
            f"{subject} occurs in {congestion['runs']:,} of "
            f"{counted(summary['runs'], 'run', 'runs')}, most of all {place(summary, worst)}."
        )
    if not congestion["can_occur"]:
        return f"{subject} cannot be judged: cells of this size never hold so many."
    return f"{subject} occurs in no run."


def place(summary: dict[str, Any], where: dict[str, Any]) -> str:
    """A jam or a congested place, with its floor if there are several."""
    if len(where["floors"]) > 2:
        return f"{where['place']}, spanning {len(where['floors'])} floors"
    is_plain = len(summary["floors"]) == 1 or where["place"].startswith(("on stair", "at stair"))
    return str(where["place"]) + ("" if is_plain else f" on floor '{where['floor']}'")
