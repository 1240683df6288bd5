"""`crop` and `offset`, for a plan of any format."""

import re
from collections.abc import Iterable
from dataclasses import replace
from typing import Any

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers.doubts import Doubt
from exeunt._readers.geometry import area_of, check_coordinates
from exeunt._readers.plan import SETTLING_KEYS, TABLE_KINDS, Plan, PlanOptions, Table, shape_of
from exeunt._readers.wording import listed, place

_KINDS = (*TABLE_KINDS, "proposals")
_ON_FLOOR, _AT_FLOOR = 0.05, 1.0  # metres
_PLACE = re.compile(r"\((-?\d+\.\d), (-?\d+\.\d)\)")  # as `place` writes it


def crop_window(crop: tuple[float, float, float, float], whole: BaseGeometry) -> BaseGeometry:
    """The rectangle to keep, which must take in some of `whole`."""
    check_coordinates(crop, "crop")
    window = shapely.box(*crop)
    if window.area == 0 or not window.intersects(whole) or window.touches(whole):
        extent = ", ".join(f"{bound:z.1f}" for bound in whole.bounds)
        raise ScenarioError(
            f"crop leaves nothing of the plan, which spans [{extent}]. "
            "Give [x0, y0, x1, y1] in metres, before any offset."
        )
    return window


def cropped(plan: Plan, crop: tuple[float, float, float, float]) -> Plan:
    """The part of a plan within a rectangle, whose sides become walls."""
    window = crop_window(crop, plan.walkable)
    kept: dict[str, dict[str, Table]] = {kind: {} for kind in _KINDS}
    lost, cut = [], []
    for kind in _KINDS:
        for name, table in getattr(plan, kind).items():
            if (part := _within(table, window)) is None:
                lost.append(name)
                continue
            kept[kind][name] = part
            if part != table:
                cut.append(name)
    for name, group in kept["groups"].items():
        if missing := {*group.get("exits", ()), *group.get("via", ())}.intersection(lost):
            raise ScenarioError(
                f"crop cuts off {listed(sorted(missing))}, which group '{name}' needs. Widen it."
            )
    start = area_of(window.intersection(plan.start_area)) if plan.start_area else None
    notes = [f"Outside crop, and left out: {listed(lost)}."] * bool(lost)
    notes += [f"Cut by crop: {listed(cut)}. A count stays as it was."] * bool(cut)
    walkable = area_of(plan.walkable.intersection(window))
    doubts = tuple(doubt for doubt in plan.doubts if doubt.exit not in lost)
    tables: dict[str, Any] = kept
    return replace(
        plan, **tables, walkable=walkable, start_area=start or None, doubts=doubts
    ).noting(*notes)


def _within(table: Table, window: BaseGeometry) -> Table | None:
    if "positions" in table:
        inside = [point for point in table["positions"] if shapely.intersects_xy(window, *point)]
        return table | {"positions": inside} if inside else None
    if "people" in table:
        inside = [p for p in table["people"] if shapely.intersects_xy(window, p["x"], p["y"])]
        return table | {"people": inside} if inside else None
    if "area" in table and not window.covers(table["area"]):
        area = area_of(window.intersection(table["area"]))
        return table | {"area": area} if area else None
    if "at" in table or "line" in table:
        return table if window.covers(shape_of(table)) else None
    return table


def before_offset(options: PlanOptions) -> PlanOptions:
    """The user gives places as the scenario has them, and a reader needs them as the file does."""
    east, north = options.offset or (0.0, 0.0)
    shapes: dict[str, Any] = {
        key: tuple(_moved(key, shape, (-east, -north)) for shape in getattr(options, key))
        for key in SETTLING_KEYS
    }
    return replace(options, offset=None, **shapes)


def placed(plan: Plan, options: PlanOptions) -> Plan:
    """The plan where the scenario has it. A point that is said to be inside must then be so."""
    plan = plan if options.offset is None else moved(plan, options.offset)
    for number, point in enumerate(options.inside):
        if not point.area and not plan.walkable.dwithin(point, _ON_FLOOR):
            raise ScenarioError(
                f"inside.{number}: no walls enclose a space at {place(*point.coords[0])}. Move "
                "the point off any wall, close the space with walls, or give its shape instead."
            )
    for key in ("walls", "doorways"):
        check_near(key, getattr(options, key), plan.walkable)
    if options.outside and len(plan.source):  # it is no floor any more, but among the file's lines
        drawn = shapely.box(*plan.source.min(axis=(0, 1)), *plan.source.max(axis=(0, 1)))
        check_near("outside", options.outside, drawn, reach=drawn.length / 8)
    return plan


def check_near(
    key: str, shapes: Iterable[BaseGeometry], floor: BaseGeometry, reach: float = _AT_FLOOR
) -> None:
    """A slip in units or origin would otherwise change nothing, in silence."""
    west, south, east, north = floor.bounds
    for number, shape in enumerate(shapes):
        if not floor.envelope.dwithin(shape, reach):
            raise ScenarioError(
                f"{key}.{number}: {place(*shape.centroid.coords[0])} is off the plan, which "
                f"spans {place(west, south)} to {place(east, north)}. "
                "Give metres, after any offset."
            )


def moved(plan: Plan, offset: tuple[float, float]) -> Plan:
    """The plan with `offset` added to every position, also where a message names one."""
    tables: dict[str, Any] = {
        kind: {
            name: {key: _moved(key, value, offset) for key, value in table.items()}
            for name, table in getattr(plan, kind).items()
        }
        for kind in _KINDS
    }
    return replace(
        plan,
        **tables,
        walkable=_moved("walkable", plan.walkable, offset),
        start_area=_moved("start_area", plan.start_area, offset),
        notes=tuple(_moved_in(note, offset) for note in plan.notes),
        doubts=tuple(_moved_doubt(doubt, offset) for doubt in plan.doubts),
        wells={name: _moved("well", well, offset) for name, well in plan.wells.items()},
        flights=tuple(flight.moved(offset) for flight in plan.flights),
        source=plan.source + offset,
    )


def _moved_in(text: str, offset: tuple[float, float]) -> str:
    return _PLACE.sub(lambda at: place(float(at[1]) + offset[0], float(at[2]) + offset[1]), text)


def _moved_doubt(doubt: Doubt, offset: tuple[float, float]) -> Doubt:
    at = doubt.at and (doubt.at[0] + offset[0], doubt.at[1] + offset[1])
    value = (
        np.add(doubt.value, offset).round(2).tolist() if doubt.key in SETTLING_KEYS else doubt.value
    )
    return replace(doubt, at=at, value=value)


def _moved(key: str, value: Any, offset: tuple[float, float]) -> Any:
    east, north = offset
    if isinstance(value, BaseGeometry):
        return shapely.transform(value, lambda points: points + offset)
    if key == "at":
        return [value[0] + east, value[1] + north]
    if key == "positions":
        return [[x + east, y + north] for x, y in value]
    if key == "people":
        return [row | {"x": row["x"] + east, "y": row["y"] + north} for row in value]
    return value
