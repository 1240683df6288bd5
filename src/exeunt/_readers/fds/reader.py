"""The plan of one storey of an FDS input, in FDS's own x and y."""

from dataclasses import replace
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.doubts import ON_UPPER_STOREY, Doubt, Stake
from exeunt._readers.fds.doors import leaves_in, with_doors_decided
from exeunt._readers.fds.exits import with_exits
from exeunt._readers.fds.footprints import HAIR, footprint, grown, outer, tidied
from exeunt._readers.fds.levels import Level, ground_of, level_at, levels_of, storeys_among
from exeunt._readers.fds.model import read_model
from exeunt._readers.fds.open_air import open_air
from exeunt._readers.fds.openings import doorways, vent_openings, with_thresholds
from exeunt._readers.fds.section import HEAD, STEP_DOWN, STEP_UP, Section
from exeunt._readers.fds.unread import geom_obstacles
from exeunt._readers.fds.widths import on_widths
from exeunt._readers.geometry import polygons_of, united
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.sealed import noting_sealed_parts
from exeunt._readers.source import pieces_of
from exeunt._readers.wording import listed, place

_HALF_BODY = 0.15  # metres; a narrower part is a cavity in a wall
_WORTH_A_NOTE = 5.0  # m²


def read(path: Path, options: PlanOptions) -> Plan:
    """The storey at `options.elevation`."""
    model = read_model(path)
    levels = levels_of(model)
    level = level_at(options.elevation, levels, str(path))
    section, storeys = Section(model, level.elevation), storeys_among(levels)
    leaves, solids = leaves_in(section), section.in_the_way
    fixed = footprint(outer(solids[~solids["is_switched"]]))
    switched = footprint(outer(solids[solids["is_switched"]])).difference(united(leaves))
    geoms = geom_obstacles(model.geoms, *section.band)
    blocked = united([fixed, switched, geoms, section.burners])
    air = open_air(section, options.inside) if level.is_indoors else shapely.Polygon()
    ground = section.ground().intersection(section.domain)
    free = tidied(ground.difference(blocked))
    parts = polygons_of(tidied(free.difference(air)))
    floor = united(part for part in parts if not grown(part, -_HALF_BODY).is_empty)
    if floor.is_empty:
        raise ScenarioError(
            f"{path}: burners or &GEOM cover all the floor at {level.elevation:g} m. Remove them "
            "in a copy of the input, and name that."
        )
    floor = with_thresholds(floor, air, blocked)
    openings = [*vent_openings(section, floor), *doorways(section, floor, air, blocked)]
    if is_upstairs := level.elevation > ground_of(storeys) + HEAD:
        openings = [replace(opening, objection=ON_UPPER_STOREY) for opening in openings]
    cut_off = united(options.outside)
    openings = [opening for opening in openings if not cut_off.dwithin(opening.line.centroid, HAIR)]
    floor, openings, doubts = with_doors_decided(floor, leaves, openings)
    drawn = polygons_of(footprint(solids["written"])) + polygons_of(section.domain)
    unroofed = floor.intersection(section.sky).difference(section.roofs)
    plan = Plan(
        floor,
        notes=(
            *model.notes,
            *on_widths(section, floor),
            *_on_levels(level, levels, storeys),
            *_on("A burner is an obstacle", section.burners.intersection(ground)),
            *_on("Switched, but no door by its size, and so always in the way", switched),
            *_on("Open to the sky, yet taken for floor", unroofed, _WORTH_A_NOTE),
        ),
        doubts=(*_air_doubts(free.intersection(air)), *doubts),
        seems_upstairs=is_upstairs,
        other_elevations=tuple(storey for storey in storeys if storey != level.elevation),
        source=pieces_of(map(shapely.get_coordinates, shapely.get_rings(drawn))),
    )
    is_lowest = level.elevation < storeys[0] + HEAD
    return noting_sealed_parts(with_exits(plan, openings, is_lowest=is_lowest))


def _on(finding: str, shape: BaseGeometry, least: float = 0.0) -> list[str]:
    parts = sorted(polygons_of(shape), key=lambda part: -part.area)
    places = [
        f"{part.area:,.1f} m² at {place(*part.point_on_surface().coords[0])}"
        for part in parts
        if part.area >= least
    ]
    return [f"{finding}: {listed(places, '; ')}."] * bool(places)


def _on_levels(own: Level, levels: list[Level], storeys: list[float]) -> list[str]:
    """Of the levels that are no storeys, those that are nearer to this one than to another."""
    near = [
        f"{area:,.0f} m² at {elevation:g} m"
        for elevation, area, _ in sorted(levels, key=lambda level: -level.area)
        if area >= _WORTH_A_NOTE and elevation not in storeys
        if not -STEP_DOWN <= round(elevation - own.elevation, 3) <= STEP_UP
        if all(abs(elevation - own.elevation) <= abs(elevation - other) for other in storeys)
    ]
    return [
        f"Not part of this floor, as they are higher or lower: {listed(near, '; ')}. If people "
        "walk there, add a floor with that elevation, and steps."
    ] * bool(near)


def _air_doubts(ground: BaseGeometry) -> list[Doubt]:
    doubts = []
    for part in polygons_of(ground):
        if part.area >= _WORTH_A_NOTE:
            x, y = shapely.maximum_inscribed_circle(part).coords[0]
            finding, unless = "Taken for open air, in which people are out", "If it is indoors"
            value, size = [[round(x, 2), round(y, 2)]], f"{part.area:,.0f} m²"
            stake = Stake(area=part.area)
            doubts.append(Doubt(finding, unless, "inside", value, (x, y), size, stake=stake))
    return doubts
