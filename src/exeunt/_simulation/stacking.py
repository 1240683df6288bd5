"""Drawings of storeys into the floors and stairs of one building."""

import itertools
from collections.abc import Mapping
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import shapely

from exeunt._errors import ScenarioError, suggest
from exeunt._lattice.layout import Surface, localised
from exeunt._lattice.stairs import add_stairs
from exeunt._readers.alignment import ALIKE, aligned
from exeunt._readers.formats import is_fds
from exeunt._readers.joining import Joint, join_storeys
from exeunt._readers.placing import moved
from exeunt._readers.plan import SETTLING_KEYS, TOP_LEVEL, Plan, Table
from exeunt._readers.wording import listed, place
from exeunt._scenario.edits import edited, floor_read_by, plain_copy
from exeunt._scenario.files import Files
from exeunt._scenario.schema import Floor, Stair
from exeunt._scenario.shapes import plainly
from exeunt._simulation.fds_starter import STAIRS_TO_ADD, fds_floors
from exeunt._simulation.loading import FLOOR, default_cell_size, read_floor
from exeunt._simulation.scenario import Scenario

_ORDINALS = (FLOOR, "first", "second", "third", "fourth", "fifth", "sixth", "seventh", "eighth")
_RISER = 0.17  # metres
_STOREY = (3.0, 6.0)


@dataclass
class Stack:
    """The tables of a building, from the lowest floor up, and what was assumed for them."""

    floors: dict[str, Table]
    stairs: dict[str, Table] = field(default_factory=dict)
    remarks: list[str] = field(default_factory=list)


def stack_of(
    paths: list[Path], files: Files, scale: float | None, changes: Mapping[str, Any]
) -> Stack:
    """`paths` are relative to `files`. `changes` say how to read the floors that they become."""
    if any(map(is_fds, paths)):
        by_level = fds_floors(paths, files)
        tables = _changed({floor_name(n): table for n, table in by_level.items()}, scale, changes)
        return Stack(tables, remarks=[STAIRS_TO_ADD] * (len(tables) > 1))
    tables = {floor_name(level): {"plan": path.as_posix()} for level, path in enumerate(paths)}
    tables = _changed(tables, scale, changes)
    storeys = [storey for name in tables for storey in _storeys_of(name, tables[name], files)]
    lowest = storeys[0][0]
    stack = Stack({floor_name(n): table for n, (_, table) in enumerate(storeys, lowest)})
    if len(storeys) > 1:
        plans = _align(stack, files)
        _join(stack, plans, lowest)
        stack.remarks += _on_titles(stack, plans)
        _drop_unfit_stairs(stack, files)
    return stack


def floor_name(level: int) -> str:
    """The ground floor's level is 0."""
    if level < 0:
        return "lower" if level == -1 else f"lower-{-level}"
    return _ORDINALS[level] if level < len(_ORDINALS) else f"floor-{level}"


def _changed(
    tables: dict[str, Table], scale: float | None, changes: Mapping[str, Any]
) -> dict[str, Table]:
    for path in changes:
        if (name := str(floor_read_by(path))) not in tables:
            raise ScenarioError(
                f"--set {path}: there is no floor '{name}'. {suggest(name, tables)}"
            )
    scaled = {name: table | {"scale": scale} for name, table in tables.items()}
    return dict(edited({"floors": scaled}, changes)["floors"])


def _storeys_of(name: str, table: Table, files: Files) -> list[tuple[int, Table]]:
    """A level and a table for each storey on a sheet. Each keeps what is settled within it."""
    plan = read_floor(name, table, files)
    if not plan.storeys:
        return [(0, table)]
    floor, storeys = Floor.parse(table), []
    for storey in plan.storeys:
        window = shapely.box(*np.add(storey.crop, (floor.offset or (0, 0)) * 2))
        own = {
            key: [plainly(shape) for shape in getattr(floor, key) or () if window.intersects(shape)]
            or None
            for key in SETTLING_KEYS
        }
        storeys.append((storey.level, plain_copy(table | own | {"crop": storey.crop})))
    return storeys


def _align(stack: Stack, files: Files) -> list[Plan]:
    """Move each floor onto the one below it. One with an offset of its own stays there."""
    plans: list[Plan] = []
    for name, table in stack.floors.items():
        plan = read_floor(name, table, files)
        if plans and ("offset" not in table or "crop" in table):
            fit = aligned(plan.walkable, plans[-1].walkable)
            if fit.share < ALIKE:
                stack.remarks.append(
                    f"Only {fit.share:.0%} of the walls of '{name}' fit the floor below, so its "
                    "offset may be wrong. Check that both are drawn to one scale, the same way up."
                )
            plan = moved(plan, fit.offset)
            _move(table, fit.offset)
        plans.append(plan)
    return plans


def _move(table: Table, offset: tuple[float, float]) -> None:
    floor = Floor.parse(table)
    if any(offset):
        table["offset"] = np.add(floor.offset or (0, 0), offset).round(3).tolist()
    for key in (key for key in SETTLING_KEYS if key in table):
        shapes = shapely.transform(getattr(floor, key), lambda points: (points + offset).round(3))
        table[key] = list(map(plainly, shapes))


def _join(stack: Stack, plans: list[Plan], lowest: int) -> None:
    joints: list[Joint] = []
    risers, opened = [], []
    for (lower, below), (upper, above) in itertools.pairwise(zip(stack.floors, plans, strict=True)):
        joints, misfits = join_storeys(above, below, joints)
        risers += [joint.stairway.risers for joint in joints]
        for number, joint in enumerate(joints, 1):
            stack.stairs[f"{upper}-down-{number}"] = {
                "upper": upper,
                "lower": lower,
            } | joint.table()
            for floor, line in ((upper, joint.upper_doorway), (lower, joint.lower_doorway)):
                if line is not None:
                    stack.floors[floor].setdefault("doorways", []).append(line.round(3).tolist())
                    opened.append(floor)
        places = listed(place(*way.outline.centroid.coords[0]) for way in misfits)
        joined = listed(
            (f"{j.stairway.width:.1f} m at {place(*j.top.mean(axis=0))}" for j in joints), "; "
        )
        remarks = {
            f"Taken for stairs from '{upper}' to '{lower}': {joined}. Check each.": joints,
            f"No stair was found from '{upper}' to '{lower}'. Add one by hand.": not joints,
            f"The stairs from '{upper}' to '{lower}' show on only one of them. Check that "
            "both plans are the same way up.": (joints and not joints[0].is_on_both),
            f"Not joined from '{upper}' to '{lower}', as they are doubtful or do not meet both "
            f"floors: the treads at {places}.": places,
        }
        stack.remarks += [remark for remark, applies in remarks.items() if applies]
    if opened:
        stack.remarks.append(
            f"Lines across the ends of stairs are opened by doorways, on: {listed(opened)}."
        )
    height = round(float(np.clip(_RISER * np.median(risers or 0), *_STOREY)), 1)
    for level, table in enumerate(stack.floors.values(), lowest):
        table["elevation"] = round(level * height, 1)
    stack.remarks.insert(
        0,
        f"A storey height of {height:g} m is assumed: {_RISER} m for each riser drawn, but "
        f"{_STOREY[0]:g} to {_STOREY[1]:g} m. Put in the real elevations.",
    )


def _on_titles(stack: Stack, plans: list[Plan]) -> list[str]:
    titled = [(n, plan.level) for n, plan in enumerate(plans) if plan.level is not None]
    if all(b == TOP_LEVEL or b - a == n - m for (m, a), (n, b) in itertools.pairwise(titled)):
        return []
    names = list(stack.floors)
    levels = listed(f"'{names[n]}' {'the top' if v == TOP_LEVEL else v}" for n, v in titled)
    return [
        f"By their titles the levels are {levels}, but they are stacked as given, one on the next. "
        "Give the plans from the lowest up, one for each storey, or the time may be too short."
    ]


def _drop_unfit_stairs(stack: Stack, files: Files) -> None:
    """A scenario that cannot be run is of no use, and one with a stair less errs slow."""
    spec = Scenario(plain_copy({"floors": stack.floors, "stairs": stack.stairs}), files)._setup.spec
    origin = shapely.total_bounds(np.array([floor.walkable for floor in spec.floors.values()]))[:2]
    surfaces = [
        Surface(localised(floor.walkable or shapely.Polygon(), origin), name, floor.elevation)
        for name, floor in spec.floors.items()
    ]
    kept: dict[str, Stair] = {}
    for name, stair in spec.stairs.items():
        floors = {stair.upper, stair.lower}
        others = {n: other for n, other in kept.items() if floors & {other.upper, other.lower}}
        try:
            trial = spec.model_copy(update={"stairs": others | {name: stair}})
            add_stairs(trial, surfaces, origin, default_cell_size())
            kept[name] = stair
        except ScenarioError as error:
            del stack.stairs[name]
            stack.remarks.append(f"Left out, at {place(*stair.top.centroid.coords[0])}: {error}")
