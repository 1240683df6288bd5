"""Which single door, opening or stair would shorten the slow evacuations most if it were wider."""

from collections.abc import Iterator
from typing import Any

import numpy as np

from exeunt._arrays import Floats
from exeunt._models.standard.capacity import headways
from exeunt._results.record import run_seed
from exeunt._results.statistics import mean_interval, number, p95_index
from exeunt._simulation.setup import Setup
from exeunt._studies.assessment.draws import Draw
from exeunt._studies.assessment.places import place_of
from exeunt._studies.assessment.versions import Versions
from exeunt._studies.execution import Bench

WIDER_BY = 0.5  # metres
DRAWS, MOST_TRIED = 16, 5


def widenings(
    versions: Versions, bench: Bench, draws: list[Draw], times: Floats
) -> list[dict[str, Any]]:
    """Those of the busiest places, the greatest gain first."""
    first = min(p95_index(len(draws)) - DRAWS // 2, len(draws) - DRAWS)
    # With their own seeds these draws would be slow by chance too, and any change would gain.
    slow = [
        draws[n]._replace(seed=run_seed(draws[n].seed, 0))
        for n in np.argsort(times)[first : first + DRAWS]
    ]
    measured = versions.measure(bench, slow, with_counts=True)
    passages, rows = versions.setup.layout.passages, []
    for name, own in _busiest(versions.setup, measured.counts.mean(axis=0)):
        widths = {n: passages[n].width + WIDER_BY for n in own}
        wider = versions.measure(bench, slow, widths=widths)
        gains = measured.times - wider.times
        if not np.isnan(gains).any():
            width = min(passages[n].width for n in own)
            row = {"name": name, "width": width, "new_width": width + WIDER_BY}
            if wider.fire is not None and measured.fire is not None:
                row["margin_gain"] = number((wider.fire.margins - measured.fire.margins).mean())
            rows.append(row | {"gain": float(gains.mean()), "gain_interval": mean_interval(gains)})
    return sorted(rows, key=lambda row: row["gain"], reverse=True)


def _busiest(setup: Setup, counts: Floats) -> Iterator[tuple[str, list[int]]]:
    """The places that need longest to pass their people, with the passages of each."""
    busy = counts * headways(setup.lattice, setup.parameters)[: 2 * len(counts) : 2]
    for _ in range(MOST_TRIED):
        if busy.any():
            name, own = place_of(setup, int(busy.argmax()))
            busy[own] = 0
            yield name, own
