"""What a first scenario says of an FDS input."""

import itertools
import os
from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._readers.fds.levels import ground_of, levels_of, storeys_among
from exeunt._readers.fds.model import read_model
from exeunt._readers.fds.records import text
from exeunt._readers.formats import refusing_tangles
from exeunt._readers.namelists import read_namelists
from exeunt._readers.plan import Table
from exeunt._scenario.files import Files
from exeunt._simulation.starter_text import as_toml, comment, path_from

STAIRS_TO_ADD = (
    "Stairs are not read from an FDS input. Add a [stairs.NAME] table for each, and remove any "
    "floor that nobody uses."
)


def fds_floors(paths: list[Path], files: Files) -> dict[int, Table]:
    """A table for each storey, by its level: 0 is the ground floor."""
    if len(paths) > 1:
        raise ScenarioError("An FDS input holds all of its storeys. Name it alone.")
    name = paths[0].as_posix()
    with refusing_tangles(paths[0]):
        elevations = storeys_among(levels_of(read_model(files.path(name)))) or [0.0]
    lowest = -elevations.index(ground_of(elevations))
    return {n: {"plan": name, "elevation": z} for n, z in enumerate(elevations, lowest)}


def stair_hints(floors: list[str]) -> list[str]:
    """A table to fill in between each floor and the next."""
    return [
        f'# [stairs.{upper}-down]\n# upper = "{upper}"\n# lower = "{lower}"\n'
        "# top = [[0, 0], [0, 1.2]]  # the edge of the top step\n"
        "# bottom = [[5, 0], [5, 1.2]]  # and of the lowest\n"
        for lower, upper in itertools.pairwise(floors)
    ]


def fire_hint(path: Path, folder: Path) -> list[str]:
    """A table to switch on, if the results of the input lie beside it."""
    heads = (text(record, "CHID") for record in read_namelists(path) if record.group == "HEAD")
    results = path.parent / f"{Path(next(heads, '') or path.stem).name}.smv"
    if not os.path.isfile(results):  # noqa: PTH113 (Path.is_file raises for a name too long)
        return []
    return [
        comment("The results of this input lie beside it. To use them:")
        + f"# [fire]\n# {as_toml({'results': path_from(folder, results)})}"
        + "# alarm = 60  # seconds from ignition to the alarm\n"
    ]
