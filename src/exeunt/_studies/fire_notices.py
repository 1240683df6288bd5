"""What a study must say of its fire, in words."""

from collections.abc import Collection, Iterator, Mapping
from typing import Any, NamedTuple

import numpy as np

from exeunt._fire.gaps import Gap
from exeunt._fire.shortfalls import shortfalls, too_short
from exeunt._readers.wording import counted
from exeunt._results.fire_summary import FAILS
from exeunt._simulation.setup import Setup
from exeunt._studies.fire_runs import AT_MOST, FireRuns
from exeunt._studies.measures import MARGIN, TIME

_LOWER_BOUNDS = (
    "In some runs the place with the least margin is still tenable when the fire's data end. "
    "Those margins are only lower bounds."
)
_UPPER_BOUNDS = (
    "Whoever is overcome or left inside counts as there until the fire's data end. So the margin "
    "of such a run is only an upper bound, and falls with longer data."
)
SAME_FIRE = (
    "The fire is the same in every layout, though other openings would change how its smoke "
    "spreads. Compute it again for the layout that you choose."
)
_SHOWN = 0.05  # seconds; less is lost in rounding
Row = Mapping[str, Any]


class WorstGaps(NamedTuple):
    """Of all variants, so that those with the same gaps can share a sentence."""

    concerned: dict[Gap, int]
    data_wanted: float


def worst_gaps(fires: Collection[FireRuns]) -> WorstGaps:
    """The most people for each gap, and the longest data that are wanted."""
    most = [fire.concerned() for fire in fires]
    concerned = {gap: max((each[gap] for each in most), default=0) for gap in Gap}
    return WorstGaps(concerned, max((fire.data_wanted() or 0 for fire in fires), default=0))


def not_assessed(setup: Setup, runs: FireRuns, among: WorstGaps) -> list[str]:
    """A sentence for each gap, if any stands in the way of a pass."""
    assert setup.spec.fire is not None
    if not runs.is_unassessed.any():
        return []
    met = runs.gaps_met()
    concerned = {gap: people * (gap in met) for gap, people in among.concerned.items()}
    texts = shortfalls(setup.hazard, setup.spec.fire, setup.lattice, concerned)
    if runs.data_wanted() is not None:
        texts.insert(0, too_short(setup.hazard, concerned[Gap.ENDED], among.data_wanted))
    return texts or ["Nobody went where a margin is asked for. Check fire.exempt."]


def warnings(gaps: list[str], runs: FireRuns) -> list[str]:
    """The `gaps` that are not assessed, and which margins are only bounds."""
    has_left = (np.isnan(runs.times) & ~np.isnan(runs.margins)).any()
    return [
        *(f"Not assessed: {gap}" for gap in gaps),
        *[_UPPER_BOUNDS] * bool(has_left),
        *[_LOWER_BOUNDS] * bool(runs.worst()["open_runs"]),
    ]


def caution(row: Row, baseline: Row) -> str | None:
    """All that a variant's verdict alone would hide."""
    return " ".join([*_other_way(row, baseline), *_harm(row)]) or None


def has_smaller_margin(row: Row, baseline: Row) -> bool:
    """On average, or in its worst run."""
    return any(_loss(row, baseline, key) >= _SHOWN for key in ("margin_mean", "margin"))


def _loss(row: Row, baseline: Row, key: str) -> float:
    return 0.0 if None in (row[key], baseline[key]) else float(baseline[key] - row[key])


def _other_way(row: Row, baseline: Row) -> Iterator[str]:
    """Where the margin may speak against the verdict."""
    loss, worst_loss = (_loss(row, baseline, key) for key in ("margin_mean", "margin"))
    is_better = row["verdict"] in (TIME.better, MARGIN.better)
    if loss >= _SHOWN and row["verdict"] == TIME.better:
        yield f"But its mean margin is {loss:.1f} s smaller."
    elif worst_loss >= _SHOWN and is_better:
        yield f"But its least margin is {worst_loss:.1f} s smaller."
    elif -loss >= _SHOWN and row["verdict"] == TIME.worse:
        yield f"But its mean margin is {-loss:.1f} s larger."


def _harm(row: Row) -> Iterator[str]:
    if row["fire_verdict"] is None:
        yield "It has no fire, and so no margin."
        return
    if row["overcome"]:
        yield f"Up to {counted(row['overcome'], 'person is', 'people are')} overcome in it."
    elif row["fire_verdict"] == FAILS and row["margin"] is not None:
        bound = f"{AT_MOST} " * (row["bound"] == AT_MOST)
        yield f"It fails the fire's limits, with a least margin of {bound}{row['margin']:.1f} s."
    if row["margin"] is None:
        yield "Some of its runs have no margin, and count as the worst."
    elif row["unassessed_runs"]:
        yield "Its margin is not assessed in full."
    elif row["open_runs"]:
        yield f"Its margin is only a lower bound{' in some runs' * (not row['bound'])}."
