"""A scenario's geometry, checked and joined into a layout."""

from collections.abc import Sequence
from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt import _limits
from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.doors import door_passage
from exeunt._lattice.doubles import repeats_any
from exeunt._lattice.exit_areas import (
    area_exit,
    as_doorway,
    covered_openings,
    free_standing,
    mouth_meters,
)
from exeunt._lattice.exits import check_no_overlap, doorway_exit, shaped_by_openings, with_narrowing
from exeunt._lattice.layout import Layout, Passage, Surface, localised, middle
from exeunt._lattice.mouths import Mouth
from exeunt._lattice.openings import find_openings
from exeunt._lattice.recesses import widen_recess
from exeunt._lattice.stairs import add_stairs
from exeunt._lattice.thresholds import add_thresholds
from exeunt._lattice.walls import Walls
from exeunt._memory import remembered
from exeunt._readers.geometry import area_of
from exeunt._scenario.schema import Floor, Spec

_HAIRLINE = 1e-4  # metres; thinner remains of floor between obstacles are rounding errors
_AT_A_JAMB = 0.02  # metres
_SHOULDERS = 0.25  # metres; nobody expects to pass a narrower gap, so it needs no warning


def survey(spec: Spec, cell_size: float, *, fitted: bool) -> Layout:
    """The layout of a resolved scenario. Unless sites are `fitted`, exit areas stay cells."""
    outlines = np.array([floor.walkable for floor in spec.floors.values()])
    origin = shapely.total_bounds(outlines)[:2] + np.array(spec.model.grid_offset)
    floors = {name: index for index, name in enumerate(spec.floors)}
    surfaces = [
        Surface(_free_space(name, floor, origin), name, floor.elevation)
        for name, floor in spec.floors.items()
    ]
    warnings = _make_room_for_exits(spec, surfaces, origin)
    surfaces, tables = add_thresholds(spec, surfaces, origin, cell_size)
    surfaces, joints = add_stairs(spec, surfaces, origin, cell_size)
    surfaces = list(map(_without_stray_lines, surfaces))
    _check_size(surfaces, cell_size)
    for surface in surfaces:
        shapely.prepare(surface.polygon)
    layout = Layout(origin, floors, tuple(surfaces), (), (), ())
    if fitted:
        tables = {name: as_doorway(table, layout, cell_size) for name, table in tables.items()}
    placed = [
        (doorway_exit if table.area is None else area_exit)(name, table, layout, cell_size)
        for name, table in tables.items()
    ]
    check_no_overlap([passage for passage, _ in placed])
    doors = [door_passage(name, table, layout, warnings) for name, table in spec.doors.items()]
    walls = _walls(surfaces, placed, joints)
    exits, meters = [], []
    for number, (passage, mouths) in enumerate(placed):
        widest = max(mouths, key=lambda mouth: mouth.width)
        exits.append(with_narrowing(passage, widest.span, walls[passage.surface]))
        meters += mouth_meters(number, passage, mouths, walls[passage.surface])
    openings, gaps = _openings(surfaces, walls, [*exits, *doors, *joints], cell_size)
    joints = _converging_like(joints, openings)
    warnings += covered_openings(exits, [*openings, *meters], layout) + free_standing(exits, layout)
    return replace(
        layout,
        passages=(*shaped_by_openings(exits, openings), *doors, *joints, *openings, *meters),
        gaps=tuple(gaps),
        warnings=(*warnings, *_gap_warning(layout, gaps, cell_size)),
    )


def _free_space(name: str, floor: Floor, origin: Floats) -> BaseGeometry:
    assert floor.walkable is not None
    if (space := _without_obstacles(floor.walkable, floor.obstacles, origin)) is None:
        raise ScenarioError(f"floors.{name}: no floor is left to walk on. Check its obstacles.")
    return space


@remembered
def _without_obstacles(
    walkable: BaseGeometry, obstacles: Sequence[BaseGeometry], origin: Floats
) -> BaseGeometry | None:
    space = localised(walkable, origin)
    if obstacles:
        space = space.difference(shapely.union_all([localised(each, origin) for each in obstacles]))
    parts = [part for part in shapely.get_parts(space) if part.area > _HAIRLINE * part.length]
    return shapely.multipolygons(parts) if parts else None


def _make_room_for_exits(spec: Spec, floors: list[Surface], origin: Floats) -> list[str]:
    """Widen the recesses that are narrower than their exits, and say so."""
    numbers, warnings = {floor.floor: number for number, floor in enumerate(floors)}, []
    for name, table in spec.exits.items():
        if table.at is None or table.width is None:
            continue
        floor = floors[numbers[str(table.floor)]]
        if polygon := widen_recess(floor.polygon, np.array(table.at) - origin, table.width):
            floors[numbers[floor.floor]] = replace(floor, polygon=polygon)
            warnings.append(f"The wall is cut back to make exit '{name}' {table.width:g} m wide.")
    return warnings


def _without_stray_lines(surface: Surface) -> Surface:
    """Cutting may leave lines beside a floor. Such a mixture has no boundary, and so no walls."""
    is_mixed = isinstance(surface.polygon, shapely.GeometryCollection)
    return replace(surface, polygon=area_of(surface.polygon)) if is_mixed else surface


def _check_size(surfaces: list[Surface], cell_size: float) -> None:
    area = sum(surface.polygon.area for surface in surfaces)
    if area / cell_size**2 > _limits.SITES:
        raise ScenarioError(
            f"floors: {area:,.0f} m² make {area / cell_size**2:,.0f} sites of {cell_size:g} m; the "
            f"limit is {_limits.SITES:,}. Check that the plan is in metres, or crop it."
        )
    if (walls := sum(surface.polygon.length for surface in surfaces)) > _limits.WALL_METRES:
        raise ScenarioError(
            f"floors: the walls are {walls:,.0f} m long; the limit is {_limits.WALL_METRES:,} m. "
            "Check that the plan is in metres, or crop it."
        )


def _walls(
    surfaces: list[Surface], exits: list[tuple[Passage, list[Mouth]]], joints: list[Passage]
) -> list[Walls]:
    """By surface. Storeys that are alike share theirs."""
    polygons = [surface.polygon for surface in surfaces]
    mouths: list[list[BaseGeometry]] = [[] for _ in surfaces]
    for joint in joints:
        for number, line in zip(joint.surfaces, (joint.line, joint.line.reverse()), strict=True):
            mouths[number].append(line)
    for passage, (first, *others) in exits:
        if not others and first.is_flush:
            mouths[passage.surface].append(first.edge)
            if passage.area is not None:  # it fills a dead end, so its mouth is a doorway
                polygons[passage.surface] -= passage.area.buffer(1e-3, join_style="mitre")
    made: dict[tuple[bytes, ...], Walls] = {}
    walls = []
    for polygon, own in zip(polygons, mouths, strict=True):
        key = (polygon.wkb, *sorted(line.wkb for line in own))
        if key not in made:
            made[key] = Walls(polygon, own)
        walls.append(made[key])
    return walls


def _openings(
    surfaces: list[Surface], walls: list[Walls], drawn: list[Passage], cell_size: float
) -> tuple[list[Passage], list[Passage]]:
    """A winding flight has none: its joints stand for its tightest place."""
    openings, gaps = [], []
    searched = {index: own for index, own in enumerate(walls) if not surfaces[index].winding}
    found = {own: find_openings(own, cell_size) for own in set(searched.values())}
    for index, own in searched.items():
        passable, narrow = found[own]
        portals = [passage for passage in drawn if passage.is_portal and index in passage.surfaces]
        doubles = repeats_any(passable, portals)
        for opening, is_double in zip(passable, doubles, strict=True):
            openings.append(
                replace(opening, surface=index, is_portal=opening.is_portal and not is_double)
            )
        gaps += [replace(gap, surface=index) for gap in narrow]
    return openings, gaps


def _converging_like(joints: list[Passage], openings: list[Passage]) -> list[Passage]:
    """Where a crowd closes up round the jamb of a flight, it does so on the flight too."""
    tight = [opening for opening in openings if opening.convergence > 1]
    tree, joints = shapely.STRtree([opening.line for opening in tight]), list(joints)
    for number, joint in enumerate(joints):
        for opening in (tight[n] for n in tree.query(joint.line, "dwithin", _AT_A_JAMB)):
            if opening.surface in joint.surfaces:
                joints[number] = replace(joint, convergence=opening.convergence)
    return joints


def _gap_warning(layout: Layout, gaps: list[Passage], cell_size: float) -> list[str]:
    notable = [gap for gap in gaps if gap.width >= _SHOULDERS]
    if not notable:
        return []
    widest = max(notable, key=lambda gap: gap.width)
    return [
        f"Gaps too narrow for cells of {cell_size:g} m count as walls: {len(notable)}, the widest "
        f"{widest.width:.2f} m at {layout.place(widest.surface, middle(widest.line))}. "
        "If people should pass there, widen them or lower model.cell_size."
    ]
