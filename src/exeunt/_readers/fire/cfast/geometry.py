"""Where CFAST's compartments are, which its spreadsheet does not say."""

from collections.abc import Mapping
from pathlib import Path

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers.fire.folders import beside
from exeunt._readers.fire.keywords import blocks_of
from exeunt._readers.fire.source import Box
from exeunt._readers.namelists import read_namelists

ENDING = "_compartments"
_ROUNDED = 1e-3  # the .smv has four digits


def read_boxes(sheet: Path, names: Mapping[int, str]) -> tuple[list[Box], list[str]]:
    """A box for each compartment or none at all, and notes on files that were of no use."""
    stem = sheet.stem[: -len(ENDING)] if sheet.stem.lower().endswith(ENDING) else sheet.stem
    found, notes = [], []
    for suffix, read in ((".smv", _from_index), (".in", _from_input)):
        try:
            if path := beside(sheet, stem + suffix):
                found.append(read(path, names))
        except ScenarioError as error:
            notes.append(f"The compartments' places in {stem}{suffix} are not used: {error}")
    if not found:
        return [], notes
    # The input is more exact, but may have been changed since the run.
    rooms = found[-1] if np.allclose(found[0], found[-1], rtol=_ROUNDED) else found[0]
    corners = zip(names.values(), rooms[:, 1].tolist(), rooms.sum(axis=1).tolist(), strict=True)
    return [Box(name, tuple(low), tuple(high)) for name, low, high in corners], notes


def _from_index(path: Path, names: Mapping[int, str]) -> Floats:
    """By compartment: its size, and its origin."""
    blocks = blocks_of(read_text(path), path, "Run CFAST again.")
    rooms = dict(enumerate((b.numbers(0, 2, 3) for b in blocks if b.keyword == "ROOM"), 1))
    if rooms.keys() != names.keys():
        raise ScenarioError(f"it has {len(rooms)} rooms for {len(names)}. Run CFAST again.")
    return np.array(list(rooms.values()))


def _from_input(path: Path, names: Mapping[int, str]) -> Floats:
    rooms = {}
    for record in read_namelists(path):
        if record.group == "COMP":
            size = [x for key in ("WIDTH", "DEPTH", "HEIGHT") for x in record.values.get(key, [])]
            numbers = [*size, *record.values.get("ORIGIN", [0.0] * 3)]
            if len(numbers) != 6 or not all(isinstance(x, float) and abs(x) < 1e9 for x in numbers):
                raise ScenarioError(f"{record.place} needs WIDTH, DEPTH, HEIGHT and ORIGIN.")
            name = "".join(map(str, record.values.get("ID", []))).strip()
            rooms[name] = np.array(numbers).reshape(2, 3)
    if rooms.keys() != set(names.values()):
        raise ScenarioError("its &COMP records are not those of the results. Run CFAST again.")
    return np.array([rooms[name] for name in names.values()])
