"""Blocks of seats, as obstacles and the groups that sit there."""

import math
from dataclasses import dataclass, field

import numpy as np
import shapely
from shapely import affinity
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.geometry import polygons_of
from exeunt._readers.plan import Table
from exeunt._scenario.repeats import floor_of
from exeunt._scenario.schema import Seats, Spec

_MOST_ROWS = 2_000
_SLACK = 0.005  # metres, so that a block drawn to the centimetre loses no row or seat


@dataclass
class Seating:
    """The rows by floor, and a group for each block."""

    rows: dict[str, list[BaseGeometry]] = field(default_factory=dict)
    groups: dict[str, Table] = field(default_factory=dict)


def seating_of(spec: Spec) -> Seating:
    """Every seat is taken."""
    seating = Seating()
    for name, block in spec.seats.items():
        floor = floor_of(block, f"seats.{name}", spec.floors, spec.floors)
        rows, count = _rows(name, block)
        seating.rows.setdefault(floor, []).extend(rows)
        seating.groups[name] = {"floor": floor, "area": block.area, "count": count}
    return seating


def _rows(name: str, block: Seats) -> tuple[list[BaseGeometry], int]:
    """From the front, each with its way before it; and how many seats they have."""
    pivot = block.area.centroid
    facing_north = affinity.rotate(block.area, block.facing, pivot)
    west, back, east, front = facing_north.bounds
    count = math.floor((front - back + _SLACK) / block.pitch)
    if count > _MOST_ROWS:
        raise ScenarioError(
            f"seats.{name}.area: it holds {count:,} rows; the limit is {_MOST_ROWS:,}. Give metres."
        )
    backs = front - block.pitch * np.arange(1, count + 1)
    strips = (shapely.box(west, y, east, y + block.depth) & facing_north for y in backs.tolist())
    rows = [row for strip in strips for row in polygons_of(strip)]
    seats = sum(
        math.floor((row.bounds[2] - row.bounds[0] + _SLACK) / block.spacing) for row in rows
    )
    if not seats:
        raise ScenarioError(
            f"seats.{name}.area: no seat fits into it. Make it at least {block.spacing:g} m wide "
            f"and {block.pitch:g} m deep."
        )
    turned = (affinity.rotate(row, -block.facing, pivot) for row in rows)
    return [shapely.transform(row, lambda points: points.round(9)) for row in turned], seats
