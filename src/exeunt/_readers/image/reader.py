"""A plan from a picture with dark walls."""

from pathlib import Path

import numpy as np
import shapely
from scipy import ndimage
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.geometry import polygons_of, repaired, scaled, united
from exeunt._readers.image.inside import envelope_of, open_rim, openings_of
from exeunt._readers.image.pixels import open_picture, pixels_by_role
from exeunt._readers.image.symbols import door_symbols, lettering
from exeunt._readers.plan import Plan, PlanOptions, Table
from exeunt._readers.raster import EIGHT_NEIGHBOURS, outline, patches
from exeunt._readers.sealed import noting_sealed_parts
from exeunt._readers.units import given_scale
from exeunt._readers.wording import counted, listed, place

_FINE = 0.1  # metres per pixel; a coarser picture is a map of cells, and is taken as it is
_STAIRCASE = 0.75  # pixels by which the edge of an oblique line strays
_DETAIL = 0.03  # metres by which any outline may be straightened
_SPECK = 0.15  # metres; a smaller or thinner patch of colour marks nothing
_CHINK = 0.2  # metres
_PERSON = 0.7  # metres across, at most
_LEAST_ROOM = 1.0  # m²
_RAGGED = 0.15  # metres, by which the edge of a wall may stray from a straight line
_MAIN_SHARE = 0.25  # of the largest part; the gaps of a smaller one are not proposed as exits


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a PNG or JPEG file. The origin is its lower left corner."""
    picture, name = open_picture(path), str(path)
    if (scale := given_scale(options)) is None:
        raise ScenarioError(
            f"{name} is a picture of {picture.width} × {picture.height} pixels, and needs a scale: "
            "a known length in metres, divided by its length in pixels. Give --scale 0.05, or "
            "scale = 0.05 beside plan."
        )
    pixels, notes = pixels_by_role(picture, options), list[str]()
    exits = _patches(pixels["exits"], scale)
    people = _patches(pixels["people"], scale, solid=True)
    ink = pixels["dark"] & ~pixels["people"] | pixels["walls"] | pixels["people"] & ~people
    ink &= ~exits & ~_fringe(exits | people, ink, scale)
    if _patches(pixels["vivid"], scale, solid=True).any():
        notes.append(
            "Colours with no role are wall where dark and floor where light. To give one a role, "
            'write as in layers = { exits = "red" }.'
        )
    _check_ink(ink, name)
    if scale <= _FINE:
        ink = _without_chinks(_without_symbols(ink, scale, notes), scale) & ~exits
    walls = _walls(ink, scale, name)
    exit_areas, marks = ([scaled(p, scale) for p in patches(m, name)] for m in (exits, people))
    paper = scaled(shapely.box(0, 0, *picture.size), scale)
    rooms, doorways = _rooms(walls, exit_areas, marks, paper, scale, notes)
    if not rooms:
        raise ScenarioError(
            f"{name} shows no room at a scale of {scale:g} m per pixel. Check the scale, and that "
            "the walls are dark and the floor is light."
        )
    dots = [mark for mark in marks if _span(mark) <= max(_PERSON, 1.5 * scale)]
    positions = [list(dot.centroid.coords[0]) for dot in dots]
    plan = Plan(
        united(rooms),
        exits=_exits(exit_areas, doorways, notes),
        groups={"people": {"positions": positions}} if dots else {},
        start_area=united(marks).difference(united(dots)) or None,
    )
    if marks:
        areas = counted(len(marks) - len(dots), "start area")
        notes.append(f"Marked by colour: {counted(len(dots), 'person', 'people')}, {areas}.")
    return noting_sealed_parts(plan.noting(*notes))


def _patches(marked: Flags, scale: float, *, solid: bool = False) -> Flags:
    """Without specks. Lines are not solid: blue ones are usually glass."""
    labels, count = ndimage.label(marked, EIGHT_NEIGHBOURS)
    if solid:
        cores = ndimage.minimum_filter(marked, int(np.ceil(_SPECK / scale)))
        is_kept = np.bincount(labels[cores], minlength=count + 1) > 0
    else:
        is_kept = np.bincount(labels.ravel()) * scale**2 >= _SPECK**2
    return np.asarray(marked & is_kept[labels])


def _fringe(marks: Flags, ink: Flags, scale: float) -> Flags:
    """The blurred rim of a patch of colour, where it is not the edge of a wall."""
    if scale > _FINE or not marks.any():
        return marks
    near = ndimage.maximum_filter(marks, 3)
    return np.asarray(near & ~ndimage.maximum_filter(ink & ~near, 3))


def _check_ink(ink: Flags, name: str) -> None:
    _, count = ndimage.label(ink, EIGHT_NEIGHBOURS)
    if count > limits.IMAGE_MARKS:
        raise ScenarioError(
            f"{name} has {count:,} separate dark marks; the limit is {limits.IMAGE_MARKS:,}. "
            "Remove noise and shading, or use a part of it."
        )


def _without_symbols(ink: Flags, scale: float, notes: list[str]) -> Flags:
    text = lettering(ink, scale)
    if count := ndimage.label(text, EIGHT_NEIGHBOURS)[1]:
        notes.append(f"Taken as lettering, and left out: {counted(count, 'small thin mark')}.")
    ink, places = ink & ~text, []
    for (rows, columns), symbol in door_symbols(ink, scale):
        ink[rows, columns] &= ~symbol
        x, y = (columns.start + columns.stop) / 2, len(ink) - (rows.start + rows.stop) / 2
        places.append(place(x * scale, y * scale))
    if places:
        notes.append(f"Taken as open doors: the thin arcs at {listed(places)}.")
    notes.append("All else that is dark blocks the way, furniture and doors drawn shut included.")
    return ink


def _without_chinks(ink: Flags, scale: float) -> Flags:
    """Hatching and double lines become solid, which saves most of the corners."""
    size = 2 * int(_CHINK / 2 / scale) + 1
    return np.asarray(ndimage.minimum_filter(ndimage.maximum_filter(ink, size), size))


def _walls(ink: Flags, scale: float, name: str) -> BaseGeometry:
    if not ink.any():
        raise ScenarioError(f"{name} shows no walls. Draw them dark, and check the scale.")
    if scale > _FINE:
        return scaled(outline(ink, name), scale)
    # Pixels that touch only at a corner would come apart when their outline is straightened.
    ink = ink.copy()
    corners = (ink[:-1, :-1] == ink[1:, 1:]) & (ink[1:, :-1] == ink[:-1, 1:])
    corners &= ink[:-1, :-1] != ink[1:, :-1]
    ink[:-1, :-1] |= corners
    ink[1:, :-1] |= corners
    # One by one, which is much quicker.
    parts = [
        part.simplify(max(_STAIRCASE, _DETAIL / scale)) for part in polygons_of(outline(ink, name))
    ]
    return united(repaired(scaled(part, scale)) for part in parts)


def _rooms(
    walls: BaseGeometry,
    exits: list[BaseGeometry],
    marks: list[BaseGeometry],
    paper: BaseGeometry,
    scale: float,
    notes: list[str],
) -> tuple[list[BaseGeometry], list[LineString]]:
    """The parts of the floor, and the gaps in its outer walls."""
    envelope = envelope_of(united([walls, *exits])).intersection(paper)
    parts = [part for part in polygons_of(envelope.difference(walls)) if part.area >= _LEAST_ROOM]
    least_main = _MAIN_SHARE * max((part.area for part in parts), default=0)
    rim = open_rim(envelope, walls, _RAGGED)
    rooms: list[BaseGeometry] = []
    doorways: list[LineString] = []
    for part in parts:
        gaps = openings_of(part, rim, _RAGGED)
        is_niche = gaps and part.area < max(gap.length for gap in gaps) ** 2 / 2
        if not is_niche:
            rooms.append(part)
            # Else the space between a title and the building would have the only exits.
            doorways += gaps if part.area >= least_main else []
    inside = united(rooms).difference(united(exits))
    if not all(inside.dwithin(mark, 2 * scale) for mark in exits + marks):
        notes.append("Some marks lie outside the rooms, so all that is light is taken as floor.")
        return [p for p in polygons_of(paper.difference(walls)) if p.area >= _LEAST_ROOM], []
    return rooms, doorways


def _exits(areas: list[BaseGeometry], gaps: list[LineString], notes: list[str]) -> dict[str, Table]:
    tables: list[Table] = [{"area": area} for area in areas]
    if areas:
        notes.append(f"Marked by colour: {counted(len(areas), 'exit')}. No other gap is one.")
    elif gaps:
        notes.append(f"Proposed as exits: {counted(len(gaps), 'gap')} in the outer walls.")
        gaps = sorted(gaps, key=lambda gap: (-round(gap.centroid.y, 1), gap.centroid.x))
        tables = [
            {"at": np.round(gap.centroid.coords[0], 3).tolist(), "width": round(gap.length, 2)}
            for gap in gaps
        ]
    return {f"exit-{number}": table for number, table in enumerate(tables, 1)}


def _span(mark: BaseGeometry) -> float:
    west, south, east, north = mark.bounds
    return max(east - west, north - south)
