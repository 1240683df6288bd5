"""A scenario's geometry, checked and joined into a layout."""

from dataclasses import replace

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt import _limits
from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._lattice.doors import door_passage
from exeunt._lattice.exits import check_no_overlap, exit_passage, shaped_by_openings
from exeunt._lattice.layout import Kind, Layout, Passage, Surface, localised, middle
from exeunt._lattice.openings import find_openings, repeats_any
from exeunt._lattice.recesses import widen_recess
from exeunt._lattice.stairs import add_stairs
from exeunt._lattice.thresholds import add_thresholds
from exeunt._scenario.schema import Floor, Spec

_HAIRLINE = 1e-4  # metres; thinner remains of floor between obstacles are rounding errors
_SHOULDERS = 0.25  # metres; nobody expects to pass a narrower gap, so it needs no warning


def survey(spec: Spec, cell_size: float) -> Layout:
    """The layout of a resolved scenario."""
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
    _check_size(surfaces, cell_size)
    for surface in surfaces:
        shapely.prepare(surface.polygon)
    layout = Layout(origin, floors, tuple(surfaces), (), (), ())
    exits = [exit_passage(name, table, layout, cell_size) for name, table in tables.items()]
    check_no_overlap(exits)
    doors = [door_passage(name, table, layout, warnings) for name, table in spec.doors.items()]
    openings, gaps = _openings(surfaces, [*exits, *doors, *joints], cell_size)
    return replace(
        layout,
        passages=(*shaped_by_openings(exits, openings), *doors, *joints, *openings),
        gaps=tuple(gaps),
        warnings=(*warnings, *_gap_warning(layout, gaps, cell_size)),
    )


def _free_space(name: str, floor: Floor, origin: Floats) -> BaseGeometry:
    assert floor.walkable is not None
    space = localised(floor.walkable, origin)
    if floor.obstacles:
        blocked = shapely.union_all([localised(shape, origin) for shape in floor.obstacles])
        space = space.difference(blocked)
    parts = [part for part in shapely.get_parts(space) if part.area > _HAIRLINE * part.length]
    if not parts:
        raise ScenarioError(f"floors.{name}: no floor is left to walk on. Check its obstacles.")
    return shapely.multipolygons(parts)  # type: ignore[no-any-return]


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


def _openings(
    surfaces: list[Surface], drawn: list[Passage], cell_size: float
) -> tuple[list[Passage], list[Passage]]:
    openings, gaps = [], []
    found: dict[bytes, tuple[list[Passage], list[Passage]]] = {}  # storeys are often alike
    for index, surface in enumerate(surfaces):
        key = surface.polygon.wkb
        if key not in found:
            found[key] = find_openings(surface.polygon, cell_size)
        passable, narrow = found[key]
        portals = [passage for passage in drawn if passage.is_portal and index in passage.surfaces]
        doubles = repeats_any(passable, [p for p in portals if p.kind != Kind.EXIT or p.area])
        for opening, is_double in zip(passable, doubles, strict=True):
            openings.append(
                replace(opening, surface=index, is_portal=opening.is_portal and not is_double)
            )
        gaps += [replace(gap, surface=index) for gap in narrow]
    return openings, gaps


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
