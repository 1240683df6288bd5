"""The scenario's folder, which is all that the editor reads and writes."""

import copy
import filecmp
import itertools
import os
import re
from collections.abc import Iterator
from contextlib import suppress
from dataclasses import dataclass, field
from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._readers.building import Building
from exeunt._readers.fire.folders import admitted_by
from exeunt._readers.fire.source import Fire
from exeunt._readers.formats import SUFFIXES
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._scenario.files import Files
from exeunt._simulation.setup import Setup

_MOST_READINGS = 24  # of plans; each settled doubt is one more
_UNFIT_IN_NAMES = re.compile(r'[\x00-\x1f\x7f<>:"/\\|?*]')
_LONGEST_NAME = 150  # bytes


def within(folder: Path, name: str) -> Path:
    """The file of that name, unless the name or a link leads out of the folder."""
    path = folder / name.replace("\\", "/")
    with suppress(OSError, ValueError, RuntimeError):
        if path.resolve().is_relative_to(folder.resolve()):
            return path
    raise ScenarioError(
        f"{name} lies outside {folder}, and the editor keeps to that folder. Copy the file there."
    )


def checked_name(name: str, suffixes: tuple[str, ...] = (".toml", *SUFFIXES)) -> str:
    """The name of a new file, which the page has given."""
    is_fit = name.isprintable() and not _UNFIT_IN_NAMES.search(name) and name[:1] not in ". "
    if not is_fit or len(name.encode()) > _LONGEST_NAME:
        raise ScenarioError(
            f"'{name[:80]}' cannot be the name of a file here. Give a short one, with no folder."
        )
    if not name.lower().endswith(suffixes):
        raise ScenarioError(f"{name} cannot be used. Give a file ending in {', '.join(suffixes)}.")
    return name


def names_like(folder: Path, name: str) -> Iterator[Path]:
    """hall.toml, hall-2.toml, and so on."""
    first = folder / name
    yield first
    yield from (first.with_stem(f"{first.stem}-{number}") for number in itertools.count(2))


def taken_in(folder: Path, name: str, content: Path) -> str:
    """Move a file in under that name or a similar one, unless the same file is there already."""
    for target in names_like(folder, name):
        if not os.path.lexists(target):
            content.rename(target)
            break
        if target.is_file() and not target.is_symlink() and filecmp.cmp(target, content, False):
            break
    return target.name


def stamp_of(path: Path) -> tuple[int, int] | None:
    """It changes when the file does."""
    try:
        facts = path.stat()
    except (OSError, ValueError):
        return None
    return facts.st_mtime_ns, facts.st_size


@dataclass
class FolderFiles(Files):
    """Each scenario gets shapes of its own, since Shapely's may not be shared between threads."""

    _stamps: dict[Path, tuple[int, int] | None] = field(default_factory=dict)
    _fires: dict[tuple[str, float], Fire] = field(default_factory=dict)

    def building(self, name: str, *, with_furniture: bool) -> Building:
        return copy.deepcopy(super().building(name, with_furniture=with_furniture))

    def plan(self, name: str, options: PlanOptions) -> Plan:
        for oldest in list(self._plans)[:-_MOST_READINGS]:
            del self._plans[oldest]
        return copy.deepcopy(super().plan(name, options))

    def give_fire(self, setup: Setup) -> None:
        """Its index is read here, so that the files which that names are confined and watched."""
        if setup.spec.fire is None:
            return
        # A table's visibilities are read with the factor of the limits.
        key = setup.spec.fire.results, setup.spec.fire.limits.criteria().visibility_factor
        if key not in self._fires:
            with admitted_by(lambda path: self.path(str(path))):
                self._fires[key] = setup.fire
        setup.fire = self._fires[key]

    def path(self, name: str) -> Path:
        path = within(self.folder, name)
        self._stamps.setdefault(path, stamp_of(path))
        return path

    def changed(self) -> list[str]:
        """The names of those that are no longer as they were read."""
        return [path.name for path, stamp in self._stamps.items() if stamp_of(path) != stamp]
