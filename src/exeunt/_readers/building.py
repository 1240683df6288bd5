"""What a reader of whole buildings returns."""

from dataclasses import dataclass, field
from pathlib import Path

from exeunt._readers.plan import Plan, Table

INSTALL = 'Install it with: pip install "exeunt[ifc]"'


@dataclass(frozen=True)
class Building:
    """In metres. No two floors use the same name for an exit, door or zone."""

    floors: dict[str, Plan] = field(default_factory=dict)  # from the lowest up
    elevations: dict[str, float] = field(default_factory=dict)
    stairs: dict[str, Table] = field(default_factory=dict)
    labels: dict[str, str] = field(default_factory=dict)  # of exits, doors and stairs in the model
    bases: dict[str, str] = field(default_factory=dict)  # of each zone's number of people
    notes: tuple[str, ...] = ()


def is_building(file: Path) -> bool:
    """Whether a file is the model of a whole building, by its name."""
    return file.name.lower().endswith((".ifc", ".ifczip", ".ifc.zip", ".ifcxml"))
