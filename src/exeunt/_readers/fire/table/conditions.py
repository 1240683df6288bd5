"""A fire that a table describes."""

from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._errors import ScenarioError, suggest
from exeunt._readers.fire.probes import shared_probes
from exeunt._readers.fire.source import Box, Cover, Heads, Quantity, Samples
from exeunt._readers.fire.table.histories import History, histories_of
from exeunt._readers.fire.table.layout import layout_of_rows, layout_of_text
from exeunt._readers.fire.zones import smallest_zones, zone_named
from exeunt._readers.wording import quoted
from exeunt._readers.workbook import read_sheet


@dataclass(frozen=True, eq=False)
class TableSamples:
    probe: Integers
    histories: Sequence[History]  # by probe
    notes: Sequence[str]
    haze: float = 0.0
    heights: None = None

    @property
    def times(self) -> Floats:
        frames = (series.times for history in self.histories for series in history.series.values())
        return np.unique(np.concatenate([[], *frames]))

    def at(self, times: Floats) -> dict[Quantity, Floats]:
        found: dict[Quantity, Floats] = {}
        for probe, history in enumerate(self.histories):
            for quantity, series in history.series.items():
                if quantity not in found:
                    found[quantity] = np.full((len(times), len(self.histories)), np.nan, np.float32)
                found[quantity][:, probe] = np.interp(times, *series, left=np.nan, right=np.nan)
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
        return np.where(self._history_of(heads) < 0, Cover.NOTHING, Cover.GAS)

    def sample(self, heads: Heads) -> Samples:
        number = self._history_of(heads)
        has_data = np.array([*(bool(history.series) for history in self.histories), False])
        probe, examples = shared_probes([number], has_data[number])
        return TableSamples(probe, [self.histories[n] for n in number[examples]], self.notes)

    def lines_for(self, quantity: Quantity, heads: Heads) -> list[str]:
        return []

    def _history_of(self, heads: Heads) -> Integers:
        numbers: dict[str, int] = {}
        for number, (name, line, _) in enumerate(self.histories):
            if name is None:
                return np.zeros(len(heads.xyz), int)
            where = f"{self.path}, line {line}"
            if (zone := zone_named(name, heads)) is None:
                remedy = suggest(name, heads.zones)
                raise ScenarioError(f"{where}: the scenario has no zone {quoted(name)}. {remedy}")
            if numbers.setdefault(zone, number) != number:
                raise ScenarioError(f"{where}: {quoted(zone)} is spelt in two ways. Use one.")
        return smallest_zones({number: zone for zone, number in numbers.items()}, heads)


def read_table(text: str, path: Path) -> TableFire:
    layout = layout_of_text(text, path)
    return TableFire(path, histories_of(layout, path), layout.notes)


def read_workbook(path: Path) -> TableFire:
    rows, notes = read_sheet(path)
    layout = layout_of_rows(rows, ",", path)
    return TableFire(path, histories_of(layout, path), notes + layout.notes)
