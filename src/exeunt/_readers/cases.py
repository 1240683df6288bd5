"""Folders that each describe an experiment or a drill. docs/validation.md gives their layout."""

import math
import re
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError, suggest
from exeunt._files.reading import read_text
from exeunt._readers import wkt
from exeunt._readers.columns import read_numbers, read_texts
from exeunt._readers.json_table import JsonTable
from exeunt._readers.people import read_people
from exeunt._readers.wording import quoted

_KINDS = ("bottleneck", "room", "corridor", "corner", "counterflow")
_KEYS = ("exits", "line", "area", "holding_area", "destinations", "measured", "children")
_MEASURED = ("flow_per_s", "span_s", "density_per_m2", "speed_m_per_s", "mean_time_to_line_s")
_CHILDREN = re.compile(r"\b(children|pupils)\b", re.IGNORECASE)


class Figures(NamedTuple):
    """What is measured in a case, in people, metres and seconds. NaN stands for unknown."""

    flow: float = math.nan
    span: float = math.nan
    density: float = math.nan
    speed: float = math.nan
    time_to_line: float = math.nan


@dataclass(frozen=True, eq=False)
class Case:
    """One measured run. Its people fill `holding_area` if it has one, or else follow `starts`."""

    name: str
    title: str
    kind: str
    walkable: BaseGeometry
    exits: dict[str, BaseGeometry]
    people: int
    measured: Figures
    starts: list[dict[str, Any]] = field(default_factory=list)  # rows of a people file
    holding_area: BaseGeometry | None = None
    line: BaseGeometry | None = None  # without one, people are counted as they leave
    area: BaseGeometry | None = None
    crossings: Floats = field(default_factory=lambda: np.zeros(0))  # measured times at the line
    width: float = math.nan
    series: str = ""  # shared by the runs of one experiment
    credit: str = ""
    has_children: bool = False

    @property
    def tests_capacity(self) -> bool:
        """Whether the flow is what counts. Elsewhere arrivals set it, and the speed counts."""
        return self.kind in ("bottleneck", "room")


class SpeedBand(NamedTuple):
    """Measured speeds in bins of density."""

    density_from: Floats
    density_to: Floats
    speed_p10: Floats
    speed_p90: Floats


def read_cases(folder: Path) -> list[Case]:
    """The case in a folder, or those in its subfolders."""
    if "case.json" in (files := _listing(folder)):
        return [read_case(folder)]
    inner = [
        path for name, path in files.items() if path.is_dir() and not name.startswith((".", "__"))
    ]
    cases = [
        read_case(path) for path in inner if {"case.json", "walkable.wkt"} & set(_listing(path))
    ]
    if not cases:
        raise ScenarioError(
            f"{folder} holds no case: there is no case.json in it or its subfolders. Give a "
            "folder with case.json, walkable.wkt and start.csv, or a folder of such folders."
        )
    return cases


def read_speed_band(folder: Path) -> SpeedBand | None:
    """The table of speeds in corridors that may lie beside the cases."""
    tables = _listing(folder).get("tables")
    files = _listing(tables) if tables and tables.is_dir() else {}
    path = files.get("speed-density-corridor-binned.csv")
    return None if path is None else SpeedBand(*read_numbers(path, *SpeedBand._fields))


def read_case(folder: Path) -> Case:
    """One case. It needs a plan, exits, people and something that was measured."""
    files = _listing(folder)
    path, plan = (files.get(name, folder / name) for name in ("case.json", "walkable.wkt"))
    top = JsonTable.read(path)
    top.refuse_near_misses(_KEYS)
    exits = {name: top.table("exits").shape(name) for name in top.table("exits").values}
    if not exits:
        raise top.error("exits", 'there are none. Add "exits": {"out": "POLYGON (...)"}.')
    holding_area = top.optional_shape("holding_area")
    starts = []
    if holding_area is None or "people" not in top.values:
        starts = _starts(files.get("start.csv", folder / "start.csv"), top, list(exits))
    source, title = top.table("source"), top.text("title") or folder.resolve().name
    credit = [source.text(key) for key in ("authors", "year")]
    credit += [f"doi:{doi}" for doi in [source.text("doi")] if doi]
    crossings = read_numbers(files["crossings.csv"], "t")[0] if "crossings.csv" in files else []
    return Case(
        name=folder.resolve().name,
        title=title,
        kind=_kind(top, is_queued=holding_area is not None or not any(p.get("t") for p in starts)),
        walkable=wkt.plan_of_wkt(read_text(plan), 1.0, str(plan)).walkable,
        exits=exits,
        people=_head_count(top, starts, is_filled=holding_area is not None),
        measured=_measured(top, has_crossings=len(crossings) > 1),
        starts=starts,
        holding_area=holding_area,
        line=top.optional_shape("line", "LINESTRING"),
        area=top.optional_shape("area"),
        crossings=np.sort(crossings),
        width=top.table("setup").number("width_m"),
        series=source.text("doi") or folder.resolve().name,
        credit=", ".join(filter(None, credit)),
        has_children=top.flag("children", bool(_CHILDREN.search(title))),
    )


def _listing(folder: Path) -> dict[str, Path]:
    try:
        return {path.name.casefold(): path for path in sorted(folder.iterdir())}
    except OSError as error:
        raise ScenarioError(
            f"{folder} cannot be opened as a folder: {error.strerror}. Check the name."
        ) from None


def _kind(top: JsonTable, *, is_queued: bool) -> str:
    kind = top.text("kind").casefold() or ("bottleneck" if is_queued else "corridor")
    if kind not in _KINDS:
        raise top.error("kind", f"there is no kind {quoted(kind)}. {suggest(kind, _KINDS)}")
    return kind


def _head_count(top: JsonTable, starts: list[dict[str, Any]], *, is_filled: bool) -> int:
    people = top.number("people")
    if math.isnan(people):
        return len(starts)
    if not people.is_integer():
        raise top.error("people", f"{people:g} cannot be used. Give a whole number.")
    if not is_filled and people != len(starts):
        raise top.error(
            "people", f"it says {people:g}, but start.csv has {len(starts)}. Correct one."
        )
    return int(people)


def _measured(top: JsonTable, *, has_crossings: bool) -> Figures:
    table = top.table("measured")
    table.refuse_near_misses(_MEASURED)
    figures = Figures(*map(table.number, _MEASURED))
    if np.isnan(figures).all() and not has_crossings:
        raise top.error(
            "measured",
            "there is nothing to compare with. "
            f"Add crossings.csv, or any of {', '.join(_MEASURED)}.",
        )
    if "area" not in top.values and not np.isnan([figures.density, figures.speed]).all():
        raise top.error("area", "density and speed were measured, but not where. Add the area.")
    return figures


def _starts(path: Path, top: JsonTable, exits: list[str]) -> list[dict[str, Any]]:
    people, _ = read_people(path)
    destinations = top.table("destinations")
    if not destinations.values:
        return people
    by_id = dict(zip(read_texts(path, "id"), people, strict=False))
    if len(by_id) != len(people):
        raise ScenarioError(f"{path}: two people have the same id. Give each their own.")
    for name, ids in destinations.values.items():
        if name not in exits:
            raise destinations.error(name, f"there is no such exit. {suggest(name, exits)}")
        for person in map(str, ids if isinstance(ids, list) else [ids]):
            if person not in by_id:
                raise destinations.error(
                    name, f"{path.name} has no id {quoted(person)}. Correct it."
                )
            by_id[person]["exit"] = name
    return people
