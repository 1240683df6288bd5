"""An ensemble's summary, for a person at a terminal."""

import os
import shlex
import subprocess
from pathlib import Path
from typing import Any

from exeunt._cli.terminal import say, say_notices, say_ranked
from exeunt._report import fire_wording, rooms, tables, wording

_MOST_JAMS = 3
_TIME_ROWS = {"mean": "Mean", "p95": "95th percentile", "max": "Longest run"}


def say_summary(summary: dict[str, Any], file: Path) -> None:
    """The answer and what it leaves out, then the figures, then warnings. `file` was run."""
    if "fire" in summary:
        _say_fire(summary)
    say(wording.time_sentence(summary), "bold red" if summary["incomplete_runs"] else "bold")
    say(wording.LEFT_OUT + f" {fire_wording.NO_ALLOWANCE}" * ("fire" in summary))
    say("The intervals below leave that out: they cover the chance of the runs alone.")
    say(f"For {wording.REAL_RANGE}: exeunt assess {_quoted(file)}")
    say_notices("Assumed", summary.get("assumptions", ()), "cyan")
    say()
    if summary["title"]:
        say(summary["title"], "bold")
    preset = f", {summary['preset']} preset" if summary["preset"] else ""
    say(
        f"People: {summary['people']:,}   Runs: {summary['runs']:,} (seed {summary['seed']})   "
        f"Model: {summary['model']}{preset}"
    )
    for table in (
        tables.time_table(summary, _TIME_ROWS),
        tables.jam_table(summary, _MOST_JAMS),
        *(tables.passage_table(summary, kind) for kind in tables.PASSAGES),
        tables.floor_table(summary),
        rooms.room_table(summary, is_brief=True),
        rooms.zone_table(summary),
    ):
        say_ranked(table)
    if sentence := rooms.room_sentence(summary):
        say(f"\n{sentence} {rooms.ABOUT_CLEARING}")
    say("\n" + wording.congestion_sentence(summary))
    say_notices("Warning", [*wording.lying_notices(summary), *summary["warnings"]], "yellow")


def _say_fire(summary: dict[str, Any]) -> None:
    fire = summary["fire"]
    say(fire_wording.verdict_sentence(fire), "bold" if fire_wording.passes(fire) else "bold red")
    for finding in fire_wording.findings(summary):
        say(finding)
    say_notices("Not assessed", fire["not_assessed"], "yellow")
    say()


def _quoted(file: Path) -> str:
    """As the user's shell needs it."""
    return subprocess.list2cmdline([file]) if os.name == "nt" else shlex.quote(str(file))
