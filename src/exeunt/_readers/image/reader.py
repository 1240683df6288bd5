"""A plan from a picture with dark walls."""

from pathlib import Path
from typing import NamedTuple

import numpy as np
import shapely
from PIL import Image, ImageDraw
from scipy import ndimage
from shapely import LineString
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Flags
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.geometry import polygons_of, repaired, scaled, united
from exeunt._readers.image.exits import has_door, with_gaps_as_exits, with_marked_exits
from exeunt._readers.image.inside import envelope_of, open_rim, openings_of
from exeunt._readers.image.pixels import open_picture, pixels_by_role
from exeunt._readers.image.symbols import Symbol, door_symbols, lettering
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.raster import EIGHT_NEIGHBOURS, outline, patches
from exeunt._readers.sealed import noting_sealed_parts
from exeunt._readers.source import pieces_of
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


class _Layout(NamedTuple):
    walls: BaseGeometry
    rooms: list[BaseGeometry]
    gaps: list[LineString]  # in the outer walls
    notes: list[str]


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a PNG or JPEG file. The origin is its lower left corner."""
    picture, name = open_picture(path), str(path)
    if (scale := given_scale(options)) is None:
        raise ScenarioError(
            f"{name} is a picture of {picture.width} × {picture.height} pixels, and needs a scale: "
            "a known length in metres, divided by its length in pixels. Give --scale 0.05, or "
            "scale = 0.05 beside plan."
        )
    return plan_of_picture(picture, scale, options, name)


def plan_of_picture(picture: Image.Image, scale: float, options: PlanOptions, name: str) -> Plan:
    """With `scale` in metres per pixel."""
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
    exit_areas, marks = ([scaled(p, scale) for p in patches(m, name)] for m in (exits, people))
    paper = scaled(shapely.box(0, 0, *picture.size), scale)
    if scale <= _FINE:
        ink = _without_lettering(ink, scale, notes)

    def layout(symbols: list[Symbol]) -> _Layout:
        opened = _without_chinks(_without(symbols, ink), scale) & ~exits if scale <= _FINE else ink
        return _layout(_walls(opened, scale, name), exit_areas, marks, paper, scale)

    symbols = door_symbols(ink, scale) if scale <= _FINE else []
    found, doors = layout(symbols), _outlines(symbols, len(ink), scale)
    plain = [gap for gap in found.gaps if not has_door(gap, doors)]
    if plain and scale <= _FINE and not exit_areas:
        # A door is known by parting two spaces, which a plain gap may have joined.
        more = door_symbols(ink, scale, shut=_drawn(plain, picture.size, scale))
        if len(more) > len(symbols):
            found, doors = layout(more), _outlines(more, len(ink), scale)
    walls, rooms, doorways, layout_notes = found
    notes += [*(_symbol_notes(doors) if scale <= _FINE else ()), *layout_notes]
    if not rooms:
        raise ScenarioError(
            f"{name} shows no room at a scale of {scale:g} m per pixel. Check the scale, and that "
            "the walls are dark and the floor is light."
        )
    dots = [mark for mark in marks if _span(mark) <= max(_PERSON, 1.5 * scale)]
    positions = [list(dot.centroid.coords[0]) for dot in dots]
    plan = Plan(
        united(rooms),
        groups={"people": {"positions": positions}} if dots else {},
        start_area=united(marks).difference(united(dots)) or None,
        notes=tuple(notes),
        source=pieces_of(map(shapely.get_coordinates, shapely.get_rings(polygons_of(walls)))),
    )
    if exit_areas:
        plan = with_marked_exits(plan, exit_areas)
    else:
        plan = with_gaps_as_exits(plan, doorways, doors)
    if marks:
        areas = counted(len(marks) - len(dots), "start area")
        plan = plan.noting(f"Marked by colour: {counted(len(dots), 'person', 'people')}, {areas}.")
    return noting_sealed_parts(plan)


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


def _without_lettering(ink: Flags, scale: float, notes: list[str]) -> Flags:
    text = lettering(ink, scale)
    if count := ndimage.label(text, EIGHT_NEIGHBOURS)[1]:
        notes.append(f"Taken as lettering, and left out: {counted(count, 'small thin mark')}.")
    return ink & ~text


def _without(symbols: list[Symbol], ink: Flags) -> Flags:
    ink = ink.copy()
    for window, symbol in symbols:
        ink[window] &= ~symbol
    return ink


def _outlines(symbols: list[Symbol], height: int, scale: float) -> list[BaseGeometry]:
    outlines = []
    for (rows, columns), symbol in symbols:
        down, across = np.argwhere(symbol).T + 0.5
        middles = np.column_stack([columns.start + across, height - rows.start - down])
        outlines.append(shapely.MultiPoint(middles * scale).convex_hull)
    return outlines


def _drawn(lines: list[LineString], size: tuple[int, int], scale: float) -> Flags:
    canvas = Image.new("1", size)
    for line in lines:
        ImageDraw.Draw(canvas).line([(x / scale, size[1] - y / scale) for x, y in line.coords], 1)
    return np.asarray(canvas)


def _symbol_notes(doors: list[BaseGeometry]) -> list[str]:
    places = listed(place(*door.envelope.centroid.coords[0]) for door in doors)
    return [
        *[f"Taken as open doors: the thin arcs at {places}."] * bool(doors),
        "All else that is dark blocks the way, furniture and doors drawn shut included.",
    ]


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


def _layout(
    walls: BaseGeometry,
    exits: list[BaseGeometry],
    marks: list[BaseGeometry],
    paper: BaseGeometry,
    scale: float,
) -> _Layout:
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
        note = "Some marks lie outside the rooms, so all that is light is taken as floor."
        rooms = [p for p in polygons_of(paper.difference(walls)) if p.area >= _LEAST_ROOM]
        return _Layout(walls, rooms, [], [note])
    return _Layout(walls, rooms, doorways, [])


def _span(mark: BaseGeometry) -> float:
    west, south, east, north = mark.bounds
    return max(east - west, north - south)
