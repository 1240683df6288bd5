"""What a piece of evidence yields: checks with verdicts, and the data of its plots."""

from collections.abc import Mapping
from dataclasses import dataclass
from typing import Any, Literal

from numpy.typing import ArrayLike

from exeunt._version import __version__

GUIDELINE, OURS = "guideline", "ours"


@dataclass(frozen=True)
class Check:
    """A criterion and the figure that it judges. `passed` is None for one that is only reported."""

    source: str
    criterion: str
    figure: str
    passed: bool | None

    @property
    def verdict(self) -> str:
        return "reported" if self.passed is None else "pass" if self.passed else "FAIL"

    def summary(self) -> dict[str, str]:
        return {
            "criterion": self.criterion,
            "source": self.source,
            "figure": self.figure,
            "verdict": self.verdict.lower(),
        }


def guideline(criterion: str, figure: str, passed: Any) -> Check:
    """A check that the guideline itself asks for."""
    return Check(GUIDELINE, criterion, figure, bool(passed))


def ours(criterion: str, figure: str, passed: Any) -> Check:
    """A check of our own, where the guideline gives no number."""
    return Check(OURS, criterion, figure, bool(passed))


def reported(what: str, figure: str, source: str = GUIDELINE) -> Check:
    """A figure that is documented, and not judged."""
    return Check(source, what, figure, None)


def all_passed(checks: list[Check]) -> bool:
    """Whether none has failed."""
    return all(check.passed is not False for check in checks)


def describe_setting(preset: str, seed: int, changes: Mapping[str, Any]) -> str:
    """What the verdicts hold for."""
    given = "".join(
        f", {path} = {value}" for path, value in changes.items() if path != "model.preset"
    )
    return f"Exeunt {__version__}, {changes.get('model.preset', preset)} preset, seed {seed}{given}"


@dataclass(frozen=True)
class Table:
    """Figures as text, alike on the terminal and in a report."""

    caption: str
    headings: list[str]
    rows: list[list[str]]


@dataclass(frozen=True, eq=False)
class Series:
    """Part of a chart. A band lies between `y` and `upper`; NaN breaks a line."""

    label: str
    x: ArrayLike
    y: ArrayLike
    style: Literal["curve", "line", "points", "measured", "reference", "band", "walls", "paths"] = (
        "curve"
    )
    upper: ArrayLike = ()


@dataclass(frozen=True, eq=False)
class Chart:
    """A plot as data, so that nothing is drawn unless a report is wanted."""

    title: str
    x_label: str
    y_label: str
    series: list[Series]
