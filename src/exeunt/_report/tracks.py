"""A run's moves, packed small for the player. assets/tracks.js reads them."""

import base64
import zlib
from typing import Any

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._fire.gaps import Gap
from exeunt._lattice.lattice import NONE
from exeunt._results.kept_run import KeptRun
from exeunt._results.planes import changes, to_planes
from exeunt._results.run import Run
from exeunt._results.steps import Steps, milliseconds, ranks_of
from exeunt._scenario.room_groups import whole_groups

MOST_CHARACTERS = 8_000_000
_TICK = 50  # milliseconds
_STEPS_IN_A_CELL = 10
_RISE = 0.05  # metres: the unit of heights


def packed_tracks(run: KeptRun, floors: list[str]) -> dict[str, Any]:
    """The tracks of as many people as fit into a page, and the times that count everyone."""
    people, shown, steps = len(run._groups), run._followed, run._kept.steps
    totals = _packed_totals(run)
    while True:
        columns = _columns(run, steps, floors) | totals
        size = sum(len(column["data"]) for column in columns.values())
        if size <= MOST_CHARACTERS or shown == 1:
            break
        shown = max(int(shown * min(MOST_CHARACTERS / size, 0.95)), 1)
        steps = steps.of_first(ranks_of(people), shown)
    return {
        "tick": _TICK / 1000,
        "step": run._spots.spacing / _STEPS_IN_A_CELL,
        "rise": _RISE,
        "people": people,
        "shown": shown,
        "columns": columns,
        **({"lacksDoses": True} if lacks_doses(run) else {}),
    }


def lacks_doses(run: Run) -> bool:
    """Whether gaps in a fire's data may hide that someone is overcome."""
    exposure = run._outcome.exposure
    return exposure is not None and bool((exposure.gaps & ~int(Gap.SMOKE | Gap.CAPPED)).any())


def _whole_groups(run: Run) -> Integers:
    """By person. A group that is spread over rooms counts as one."""
    spec = run._setup.spec
    wholes = whole_groups(spec.groups, spec.zones).values()
    number = {part: number for number, parts in enumerate(wholes) for part in parts}
    return np.array([number[name] for name in spec.groups], np.int32)[run._groups]


def _columns(run: Run, steps: Steps, floors: list[str]) -> dict[str, dict[str, Any]]:
    spots, outcome, people = run._spots, run._outcome, steps.people
    start, end = _rounded(steps.start), _rounded(steps.end)
    # Rounded twice, so that a tie falls alike before and after the run is stored.
    x, y = np.rint((spots.xy.T * _STEPS_IN_A_CELL / spots.spacing).round(4)).astype(np.int32)
    floor = np.array([floors.index(name) for name in run._setup.layout.floors], np.int32)
    by_spot = {
        "x": x,
        "y": y,
        "z": np.rint(spots.elevation / _RISE).astype(np.int32),
        "floor": floor[spots.floor],
        "lowerFloor": floor[spots.lower_floor],
    }
    falls = {} if outcome.exposure is None else {"fellAt": packed(_fall_ticks(run)[people])}
    return falls | {
        "moves": packed(steps.counts),
        "group": packed(_whole_groups(run)[people]),
        "exit": packed(outcome.exit[people]),
        "setOut": packed(_ticks(outcome.start_time[people])),
        "pause": packed(start - np.append(np.int32(0), end)[:-1]),
        "duration": packed(end - start),
        **{name: packed(changes(values[steps.spot])) for name, values in by_spot.items()},
    }


def _packed_totals(run: Run) -> dict[str, dict[str, Any]]:
    outcome = run._outcome
    is_out = outcome.exit != NONE
    exits, times = outcome.exit[is_out], outcome.exit_time[is_out]
    entries = np.sort(outcome.entry_time[~np.isnan(outcome.entry_time)])
    falls = {}
    if outcome.exposure is not None:
        ticks = _fall_ticks(run)
        falls["falls"] = packed(changes(np.sort(ticks[ticks != NONE])))
    return falls | {
        "entries": packed(changes(_ticks(entries))),
        "departures": packed(changes(_ticks(times[np.lexsort((times, exits))]))),
        "loads": packed(np.bincount(exits, minlength=len(run._setup.spec.exits))),
    }


def _fall_ticks(run: Run) -> Integers:
    """By person: when they are overcome, or NONE. Before the alarm counts as at it."""
    assert run._outcome.exposure is not None
    times = run._outcome.exposure.overcome_at
    return np.where(np.isnan(times), NONE, _ticks(np.fmax(times, 0)))


def _ticks(seconds: Floats) -> Integers:
    return _rounded(milliseconds(seconds))


def _rounded(times: Integers) -> Integers:
    return (times + _TICK // 2) // _TICK


def packed(values: Integers) -> dict[str, Any]:
    """Whole numbers, for `unpack` of assets/tracks.js."""
    planes = to_planes(values).tobytes()
    packer = zlib.compressobj(strategy=zlib.Z_RLE)
    data = base64.b64encode(packer.compress(planes) + packer.flush()).decode()
    return {"length": len(values), "data": data}
