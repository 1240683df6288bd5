"""Files with a character or a number per cell."""

from pathlib import Path

from exeunt._files.reading import read_text
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.text_map import read_text_map
from exeunt._readers.units import given_scale


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a map file."""
    return read_text_map(read_text(path), given_scale(options) or options.cell_size, str(path))
