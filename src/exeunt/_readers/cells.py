"""A grid of cell codes as a plan."""

from enum import IntEnum

import numpy as np

from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.geometry import scaled
from exeunt._readers.plan import Plan
from exeunt._readers.raster import outline, patches
from exeunt._readers.wording import counted


class Cell(IntEnum):
    """The codes of the FloorFieldModel package."""

    FLOOR = 0
    PERSON = 1
    WALL = 2
    EXIT = 3
    ENTRANCE = 4


LETTERS = {".": Cell.FLOOR, "P": Cell.PERSON, "#": Cell.WALL, "E": Cell.EXIT}
LETTERS |= {letter.lower(): cell for letter, cell in LETTERS.items()}
LEGEND = "# (wall), . (floor), E (exit) or P (person)"
CODES = "0 (floor), 1 (person), 2 (wall), 3 (exit) or 4 (entrance)"


def check_size(cells: int, name: str) -> None:
    """Refuse a map before it is built."""
    if cells > limits.MAP_CELLS:
        raise ScenarioError(
            f"{name} has more than the limit of {limits.MAP_CELLS:,} cells. Use a part of it."
        )


def plan_of_cells(cells: np.ndarray, cell_size: float, name: str, notes: list[str]) -> Plan:
    """The plan of a grid whose first row is the northernmost."""
    if np.all(cells == Cell.WALL):
        raise ScenarioError(f"{name} has no floor. Mark the cells that people can walk on.")
    rows, columns = np.nonzero(cells == Cell.PERSON)
    positions = (np.column_stack([columns + 0.5, len(cells) - rows - 0.5]) * cell_size).round(9)
    entrances = cells == Cell.ENTRANCE
    if entrances.any():
        notes = [
            *notes,
            f"The map has {counted(int(entrances.sum()), 'entrance cell')} but no inflow. They "
            "are floor, and the zones entrance-1, ...; give a group that area and arrive.",
        ]
    exits, zones = (
        {
            f"{noun}-{number}": {"area": scaled(patch, cell_size)}
            for number, patch in enumerate(patches(marked, name), 1)
        }
        for noun, marked in (("exit", cells == Cell.EXIT), ("entrance", entrances))
    )
    return Plan(
        walkable=scaled(outline(cells != Cell.WALL, name), cell_size),
        exits=exits,
        zones=zones,
        groups={"people": {"positions": positions.tolist()}} if len(positions) else {},
        notes=tuple(notes),
    )
