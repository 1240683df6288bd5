"""Which reader a fire's file needs."""

from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers.fire.fds.results import read_fds
from exeunt._readers.fire.folders import beside
from exeunt._readers.fire.source import Fire
from exeunt._readers.namelists import read_namelists


def read_fire(path: Path) -> Fire:
    """The index of an FDS .smv, a CFAST _compartments.csv, or a table of conditions."""
    if path.suffix.lower() == ".fds":
        path = _results_of_fds(path)
    return read_fds(read_text(path), path)


def _results_of_fds(path: Path) -> Path:
    heads = (record for record in read_namelists(path) if record.group == "HEAD")
    name = next((str(chid) for head in heads for chid in head.values.get("CHID", [])), path.stem)
    # FDS adds _cat to the name of a run whose input includes other files.
    if found := beside(path, f"{name.strip()}.smv") or beside(path, f"{name.strip()}_cat.smv"):
        return found
    raise ScenarioError(
        f"{path} is an input, and FDS has not been run on it: there is no {name}.smv beside it. "
        "Run FDS, or name the .smv of the results."
    )
