"""A fire that a table describes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np
from scipy.sparse import csr_array

from exeunt._arrays import Floats, Integers
from exeunt._errors import ScenarioError, suggest
from exeunt._readers.fire.probes import shared_probes
from exeunt._readers.fire.source import Box, Cover, Heads, Quantity, Samples
from exeunt._readers.fire.table.histories import History, histories_of
from exeunt._readers.fire.table.layout import layout_of_rows, layout_of_text
from exeunt._readers.fire.zones import innermost_zones, zone_named
from exeunt._readers.wording import listed, quoted
from exeunt._readers.workbook import read_sheet


@dataclass(frozen=True, eq=False)
class TableSamples:
    probe: Integers
    histories: Sequence[Sequence[History]]  # by probe: of the zones that hold there
    notes: Sequence[str]
    haze: float = 0.0
    heights: None = None

    @property
    def times(self) -> Floats:
        every = (history for own in self.histories for history in own)
        frames = (series.times for history in every for series in history.series.values())
        return np.unique(np.concatenate([[], *frames]))

    def at(self, times: Floats) -> dict[Quantity, Floats]:
        """Where zones overlap, the worst of them; and unknown if it is so in any."""
        found: dict[Quantity, Floats] = {}
        for probe, own in enumerate(self.histories):
            for quantity in {quantity for history in own for quantity in history.series}:
                if quantity not in found:
                    found[quantity] = np.full((len(times), len(self.histories)), np.nan, np.float32)
                values = [
                    np.interp(times, *history.series[quantity], left=np.nan, right=np.nan)
                    for history in own
                    if quantity in history.series
                ]
                worst = np.min if quantity == Quantity.O2 else np.max
                if len(values) == len(own) or quantity == Quantity.RADIATION:
                    found[quantity][:, probe] = worst(values, axis=0)
        return found


@dataclass(frozen=True, eq=False)
class TableFire:
    path: Path
    histories: Sequence[History]
    notes: Sequence[str]
    kind: str = "table"
    boxes: Sequence[Box] = ()

    @property
    def quantities(self) -> frozenset[Quantity]:
        return frozenset(quantity for history in self.histories for quantity in history.series)

    def cover(self, heads: Heads) -> Integers:
        return np.where(self._holding(heads).sum(axis=1) == 0, Cover.NOTHING, Cover.GAS)

    def sample(self, heads: Heads) -> Samples:
        holding = self._holding(heads)
        has_data = holding @ np.array([bool(history.series) for history in self.histories], int) > 0
        # Heads with the same zones have the same sum of these, and others all but never.
        keys = np.random.default_rng(0).integers(2**48, size=len(self.histories))
        probe, examples = shared_probes([holding @ keys], has_data)
        own = [[self.histories[n] for n in holding[[head]].indices.tolist()] for head in examples]
        hidden = [self.histories[n].zone for n in np.flatnonzero(holding.sum(axis=0) == 0).tolist()]
        note = f"The rows of {listed(map(quoted, hidden))} hold nowhere: zones within cover it all."
        return TableSamples(probe, own, [*self.notes, *[note] * bool(hidden)])

    def lines_for(self, quantity: Quantity, heads: Heads) -> list[str]:
        return []

    def _holding(self, heads: Heads) -> csr_array:
        """By head and history: 1 where it holds."""
        numbers: dict[str, int] = {}
        for number, (name, line, _) in enumerate(self.histories):
            if name is None:
                return csr_array(np.ones((len(heads.xyz), 1), int))
            where = f"{self.path}, line {line}"
            if (zone := zone_named(name, heads)) is None:
                remedy = suggest(name, heads.zones)
                raise ScenarioError(f"{where}: the scenario has no zone {quoted(name)}. {remedy}")
            if numbers.setdefault(zone, number) != number:
                raise ScenarioError(f"{where}: {quoted(zone)} is spelt in two ways. Use one.")
        return innermost_zones(list(numbers), heads)


def read_table(text: str, path: Path, visibility_factor: float) -> TableFire:
    layout = layout_of_text(text, path)
    return TableFire(path, histories_of(layout, path, visibility_factor), layout.notes)


def read_workbook(path: Path, visibility_factor: float) -> TableFire:
    rows, notes = read_sheet(path, with_percents=True)
    layout = layout_of_rows(rows, ",", path)
    return TableFire(path, histories_of(layout, path, visibility_factor), notes + layout.notes)
