"""WKT files: a walkable area, or JuPedSim's collection of five collections."""

import re
from pathlib import Path

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers.geometry import (
    check_coordinates,
    parse_wkt,
    require_valid,
    scaled,
    single_parts,
    united,
)
from exeunt._readers.jupedsim.parts import plan_of_parts
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.sealed import noting_sealed_parts
from exeunt._readers.units import given_scale
from exeunt._readers.wording import counted

_START = re.compile(
    r"^[ \t\"]*(?:SRID=\d+;)?"
    r"((?:MULTI|CURVE)?(?:POLYGON|LINESTRING|POINT|SURFACE)|GEOMETRYCOLLECTION)"
    r"(?=[ZM\s]{0,20}(?:\(|EMPTY))",
    re.IGNORECASE | re.MULTILINE,
)
_JUPEDSIM_PARTS = 5


def is_wkt(text: str) -> bool:
    """Whether a line of the text begins a geometry."""
    return _START.search(text) is not None


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a WKT file."""
    return noting_sealed_parts(plan_of_wkt(read_text(path), given_scale(options) or 1.0, str(path)))


def plan_of_wkt(text: str, scale: float, name: str) -> Plan:
    """The plan in WKT text, whose unit is `scale` metres."""
    geometry = _parse(text, name)
    check_coordinates(shapely.get_coordinates(geometry), name, scale)
    geometry = scaled(geometry, scale)
    members = list(getattr(geometry, "geoms", ()))
    if 1 < len(members) <= _JUPEDSIM_PARTS and all(_is_collection(m) for m in members[1:]):
        members += [shapely.GeometryCollection()] * (_JUPEDSIM_PARTS - len(members))
        walkable, exits, starts, waypoints = (_shapes(member, name) for member in members[:4])
        journeys = single_parts(members[4])
        plan = plan_of_parts(united(walkable), exits, starts, waypoints, journeys)
        used = len(walkable) + len(exits) + len(starts) + len(waypoints) + len(journeys)
    else:
        walkable = _shapes(geometry, name)
        plan, used = Plan(united(walkable)), len(walkable)
    if plan.walkable.is_empty:
        raise ScenarioError(f"{name} holds no POLYGON. Give the walkable area as one.")
    if unused := len(single_parts(geometry)) - used:
        return plan.noting(
            f"Left out, having no area: {counted(unused, 'line or point', 'lines or points')}."
        )
    return plan


def _parse(text: str, name: str) -> BaseGeometry:
    """One geometry, or one to a line as databases export them. Title lines are passed over."""
    text = text.replace("\xa0", " ")  # as pasted from a web page
    start = _START.search(text)
    if start is None:
        raise ScenarioError(f"{name} holds no WKT. Write POLYGON ((x y, x y, ...)).")
    pieces, depth = [""], 0
    for line in text[start.start() :].splitlines():
        if begun := depth == 0 and _START.match(line):
            pieces.append("")
            line = line[begun.start(1) :]
        pieces[-1] += line + " "
        depth += line.count("(") - line.count(")")
    try:
        geometries = [parse_wkt(piece.rstrip(' \t";\x1a')) for piece in pieces if piece.strip()]
    except ValueError as error:
        raise ScenarioError(
            f"{name}: the WKT cannot be read ({error}). Check that the file is whole, that each "
            "ring ends where it starts, and that numbers have a decimal point."
        ) from None
    return geometries[0] if len(geometries) == 1 else shapely.GeometryCollection(geometries)


def _is_collection(geometry: BaseGeometry) -> bool:
    return geometry.geom_type == "GeometryCollection"


def _shapes(geometry: BaseGeometry, name: str) -> list[BaseGeometry]:
    polygons = [part for part in single_parts(geometry) if part.geom_type == "Polygon"]
    shapes = [require_valid(polygon, name) for polygon in polygons]
    return [shape for shape in shapes if not shape.is_empty]
