"""A run's moves, packed small for the player. assets/tracks.js reads them."""

import base64
import zlib
from typing import Any

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._compiled import Array
from exeunt._lattice.lattice import NONE
from exeunt._results.run import Run

MOST_MOVES = 6_000_000
MOST_CHARACTERS = 8_000_000
_TICK = 0.05  # seconds
_STEPS_IN_A_CELL = 10
_THINNING = 0.8


class Tracks:
    """Watches one run. If the moves are too many, it keeps those of a random share of people."""

    def __init__(self, people: int) -> None:
        self._rank = np.random.default_rng(0).permutation(people).astype(np.int32)
        self._shown = people  # those of lower rank
        self._pieces: list[Integers] = []  # rows: person, start, end and site

    def watch(self, moves: Array) -> None:
        moves = moves.view(np.ndarray)
        columns = moves["person"], _ticks(moves["start"]), _ticks(moves["end"]), moves["site"]
        self._pieces.append(self._of_shown(np.stack(columns)))
        while sum(piece.shape[1] for piece in self._pieces) > MOST_MOVES and self._shown > 1:
            self._thin(_THINNING)

    def packed(self, run: Run, floors: list[str]) -> dict[str, Any]:
        """The tracks of those who are shown, and the times that count everyone."""
        outcome, totals = run._outcome, _packed_totals(run)
        while True:
            columns = self._columns(run, floors) | totals
            size = sum(len(column["data"]) for column in columns.values())
            if size <= MOST_CHARACTERS or self._shown == 1:
                break
            self._thin(min(MOST_CHARACTERS / size, 0.95))
        return {
            "tick": _TICK,
            "step": run._setup.cell_size / _STEPS_IN_A_CELL,
            "people": len(outcome.exit),
            "shown": self._shown,
            "columns": columns,
        }

    def _thin(self, share: float) -> None:
        self._shown = max(int(self._shown * share), 1)
        self._pieces = [self._of_shown(piece) for piece in self._pieces]

    def _of_shown(self, piece: Integers) -> Integers:
        return np.compress(self._rank[piece[0]] < self._shown, piece, axis=1)

    def _columns(self, run: Run, floors: list[str]) -> dict[str, dict[str, Any]]:
        setup, outcome = run._setup, run._outcome
        moves = np.concatenate(self._pieces, axis=1)
        person, start, end, site = np.take(moves, np.argsort(moves[0], kind="stable"), axis=1)
        people, counts = np.unique_counts(person)
        sites = setup.lattice.sites
        x, y = np.rint(sites.xy.T * _STEPS_IN_A_CELL / setup.cell_size).astype(np.int32)
        floor = np.array([floors.index(s.floor) for s in setup.layout.surfaces], np.int32)
        columns = {
            "moves": counts,
            "group": setup.population.group[people],
            "exit": outcome.exit[people],
            "setOut": _ticks(outcome.start_time[people]),
            "pause": start - np.concatenate([[0], end[:-1]]),
            "duration": end - start,
            "x": _steps(x[site]),
            "y": _steps(y[site]),
            "floor": _steps(floor[sites.surface[site]]),
        }
        return {name: _packed(values) for name, values in columns.items()}


def _packed_totals(run: Run) -> dict[str, dict[str, Any]]:
    outcome = run._outcome
    is_out = outcome.exit != NONE
    exits, times = outcome.exit[is_out], outcome.exit_time[is_out]
    entries = np.sort(outcome.entry_time[~np.isnan(outcome.entry_time)])
    return {
        "entries": _packed(_steps(_ticks(entries))),
        "departures": _packed(_steps(_ticks(times[np.lexsort((times, exits))]))),
        "loads": _packed(np.bincount(exits, minlength=len(run._setup.spec.exits))),
    }


def _ticks(times: Floats) -> Integers:
    return np.asarray(np.rint(times / _TICK), np.int32)


def _steps(values: Integers) -> Integers:
    return np.diff(values, prepend=values.dtype.type(0))


def _packed(values: Integers) -> dict[str, Any]:
    """Signs go into the lowest bit and equal bytes side by side, so that zeros run together."""
    signed = values.astype(np.int32)
    unsigned = ((signed << 1) ^ (signed >> 31)).astype("<u4")
    width = (int(unsigned.max(initial=0)).bit_length() + 7) // 8
    planes = unsigned.view(np.uint8).reshape(-1, 4)[:, :width].T.tobytes()
    packer = zlib.compressobj(strategy=zlib.Z_RLE)
    data = base64.b64encode(packer.compress(planes) + packer.flush()).decode()
    return {"length": len(values), "data": data}
