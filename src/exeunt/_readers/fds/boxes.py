"""The boxes that records describe, with the copies that &MULT makes of them."""

import math
from collections.abc import Mapping, Sequence

import numpy as np
from numpy.typing import NDArray

from exeunt._arrays import Floats, Integers
from exeunt._errors import ScenarioError, suggest
from exeunt._readers.fds.records import number, numbers, text
from exeunt._readers.geometry import check_coordinates
from exeunt._readers.namelists import Namelist

X, Y, Z = range(3)
LOW, HIGH = range(2)
TINY = 1e-4  # metres
BOX = np.dtype(
    [
        ("written", "f8", (3, 2)),  # by axis and end
        ("snapped", "f8", (3, 2)),  # as a mesh has it
        ("record", "i8"),  # its number among those of its group
        ("is_switched", "?"),
        ("burns", "?"),
        ("permits_holes", "?"),
        ("thickens", "?"),
    ]
)
Boxes = NDArray[np.void]


def boxes_of(records: Sequence[Namelist], mults: Mapping[str, Namelist], most: int) -> Boxes:
    """The XB of each record, with its copies. Only `written` and `record` are filled in."""
    extents: list[list[float]] = []
    owners: list[int] = []
    for owner, record in enumerate(records):
        copies = [numbers(record, "XB", 6)]
        if name := text(record, "MULT_ID"):
            if name not in mults:
                raise ScenarioError(
                    f"{record.place}: there is no &MULT '{name}'. {suggest(name, mults)}"
                )
            copies = _copies(copies[0], mults[name], most).reshape(-1, 6).tolist()
        extents += copies
        owners += [owner] * len(copies)
        if len(owners) > most:
            raise ScenarioError(
                f"{record.place}: with their copies there are over {most:,} of these, which is "
                "the limit. Remove what the plan does not need."
            )
    boxes = np.zeros(len(owners), BOX)
    boxes["written"] = np.sort(np.reshape(extents, (-1, 3, 2))).round(6)
    boxes["record"] = owners
    return boxes


def sizes_of(extents: Floats) -> Floats:
    """Along each axis."""
    return np.asarray(extents[..., HIGH] - extents[..., LOW])


def _copies(extent: list[float], mult: Namelist, most: int) -> Floats:
    steps = np.reshape(numbers(mult, "DXB", 6, 0.0), (3, 2))
    for axis, letter in enumerate("XYZ"):
        steps[axis] = number(mult, f"D{letter}") or steps[axis]
    shift = np.array([[number(mult, f"D{letter}0")] for letter in "XYZ"])
    copies = np.sort(np.reshape(extent, (3, 2))) + shift + _counts(mult, most)[..., None] * steps
    check_coordinates(copies, mult.place)
    return np.asarray(copies)


def _counts(mult: Namelist, most: int) -> Integers:
    """For each copy, its steps along each axis. N counts along all three at once."""
    letters = "N" if number(mult, "N_LOWER") or number(mult, "N_UPPER") else "IJK"
    low, high = ([int(number(mult, f"{n}_{end}")) for n in letters] for end in ("LOWER", "UPPER"))
    shape = [max(last - first + 1, 0) for first, last in zip(low, high, strict=True)]
    if (copies := math.prod(shape)) > most:
        raise ScenarioError(
            f"{mult.place}: it makes {copies:,} copies; the limit is {most:,}. Make fewer."
        )
    if not copies:
        raise ScenarioError(f"{mult.place}: an upper bound is below its lower one. Swap them.")
    counts = np.indices(shape).reshape(len(letters), -1).T + low
    first = np.array([number(mult, f"{n}_LOWER_SKIP", -999.0) for n in letters])
    last = np.array([number(mult, f"{n}_UPPER_SKIP", 999.0) for n in letters])
    if ((first >= low) & (first != -999)).any() or ((last <= high) & (last != 999)).any():
        counts = counts[~((counts >= first) & (counts <= last)).all(axis=1)]
    return np.broadcast_to(counts, (len(counts), 3))
