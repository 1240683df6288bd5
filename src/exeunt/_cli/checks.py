"""Checks and their verdicts, for a person at a terminal."""

from pathlib import Path

from exeunt._cli.terminal import say
from exeunt._evidence.findings import Check

_STYLES = {True: "green", False: "bold red", None: ""}


def say_checks(title: str, checks: list[Check]) -> None:
    """Two lines for each: the verdict and criterion, then the figure."""
    say(f"\n{title}", "bold")
    for check in checks:
        say(f"  {check.verdict:<9}{check.criterion} [{check.source}]", _STYLES[check.passed])
        say(f"  {'':<9}{check.figure}")


def say_outcome(outcome: str, passed: bool, folder: Path) -> None:
    """The last lines of a command that checks."""
    say(f"\n{outcome}", _STYLES[passed])
    say(f"Results are in {folder}")
