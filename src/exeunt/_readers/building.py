"""What a reader of whole buildings returns."""

from dataclasses import dataclass
from pathlib import Path

from exeunt._readers.plan import Plan, Table


@dataclass(frozen=True)
class Building:
    """In metres. No two floors use the same name for an exit, door or zone."""

    floors: dict[str, Plan]  # from the lowest up
    elevations: dict[str, float]
    stairs: dict[str, Table]
    labels: dict[str, str]  # what the model calls each exit, door and stair
    notes: tuple[str, ...]


def is_building(file: Path) -> bool:
    """Whether a file is the model of a whole building, by its name."""
    return file.name.lower().endswith((".ifc", ".ifczip", ".ifc.zip", ".ifcxml"))
