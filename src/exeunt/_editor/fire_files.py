"""The results of fires that there are to choose, and reading them no more often than needed."""

import itertools
import os
import re
from contextlib import suppress
from pathlib import Path

from exeunt._editor.folder import within
from exeunt._errors import ScenarioError
from exeunt._files.reading import decode
from exeunt._readers.fire.cfast.geometry import ENDING
from exeunt._readers.fire.table.headings import key_of
from exeunt._simulation.scenario import Scenario

_DEEPEST, _MOST_FOLDERS = 3, 500
_HEAD = 4096  # bytes, in which a table names its columns
_CFAST = f"{ENDING}.csv"


def fires_in(folder: Path) -> list[str]:
    """As a scenario names them, from the folder and a few levels below."""
    found = []
    for place, below, names in itertools.islice(os.walk(folder), _MOST_FOLDERS):
        here = Path(place).relative_to(folder)
        below[:] = sorted(n for n in below if n[0] != "." and len(here.parts) < _DEEPEST)
        for name in sorted(names):
            with suppress(ScenarioError, OSError):
                if _is_fire(folder, here / name):
                    found.append((here / name).as_posix())
    return found


def _is_fire(folder: Path, name: Path) -> bool:
    if name.suffix.lower() not in (".smv", ".csv", ".xlsx"):
        return False
    if not (path := within(folder, str(name))).is_file():
        return False
    if path.suffix.lower() == ".smv":  # CFAST writes one too
        return not path.with_name(path.stem + _CFAST).exists()
    if path.name.lower().endswith((_CFAST, ".xlsx")):
        return True
    with path.open("rb") as file:
        lines = decode(file.read(_HEAD), path.name).splitlines()
    rows = ({key_of(cell.strip('" ')) for cell in re.split("[,;\t]", line)} for line in lines[:9])
    return any("time" in keys and keys - {"time", "zone", None} for keys in rows)


class Conditions:
    """Hands a fire that has been read from one state of the draft to the next."""

    def __init__(self) -> None:
        self._read: Scenario | None = None
        self._latest: Scenario | None = None

    def hand_to(self, scenario: Scenario) -> None:
        """It gets them if they rest on the same files, geometry, zones and settings."""
        if self._latest is not None and self._latest._setup.has("hazard"):
            self._read = self._latest
        self._latest, setup = scenario, scenario._setup
        if self._read is not None and self._read._files is not scenario._files:
            self._read = None
        if self._read is not None and setup.spec.fire is not None and not setup.has("layout"):
            setup.share_lattice_of(self._read._setup)
