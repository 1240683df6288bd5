"""Which reader a fire's file needs."""

from pathlib import Path

from exeunt._readers.fire.source import Fire


def read_fire(path: Path) -> Fire:
    """The index of an FDS .smv, a CFAST _compartments.csv, or a table of conditions."""
    raise NotImplementedError
