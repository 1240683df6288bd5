"""The paths of a page as plain lines and fills, cut to what shows of them."""

from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np
import shapely
from pypdfium2 import raw as pdfium
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.drawing.sheet import Stroke, too_many
from exeunt._readers.geometry import area_of, single_parts
from exeunt._readers.pdf.objects import PATH, SHADING, Painted
from exeunt._readers.pdf.outlines import filled, lines_along
from exeunt._readers.pdf.pages import Page
from exeunt._readers.pdf.paints import WHITE, Pen, paints_of
from exeunt._readers.wording import counted

_WIDEST_OUTLINE = 0.00105  # metres of paper; a wider pen draws the thickness of a wall
_SLACK = 0.05  # units by which a line may lie outside its clip
_LETTER, _DETAIL = 10.0, 0.1  # units; fills this small are many, and need no finer outline
_FARTHEST = 1e9  # units


@dataclass(frozen=True, eq=False)
class Trace:
    """A stroke, and what it came from."""

    stroke: Stroke
    source: Painted
    shape: BaseGeometry
    is_white: bool
    is_cut: bool


def traces_of(page: Page) -> tuple[list[Trace], list[str]]:
    """With the pen or fill as the layer, and a note on the white ones that were left out."""
    traces, points = [], 0
    for item in page.objects:
        for trace in _traced(item, page):
            points += sum(map(len, trace.stroke.rings))
            if points > limits.DRAWN_POINTS:
                raise too_many(page.path, limits.DRAWN_POINTS, "points")
            traces.append(trace)
    blanks = _blanks(traces, page)
    traces = [trace for trace in traces if trace not in blanks]
    note = f"Left out, as they are white on white paper: {counted(len(blanks), 'shape')}."
    return traces, [f"{note} Lines that they cover are read all the same."] * bool(blanks)


def _traced(item: Painted, page: Page) -> Iterator[Trace]:
    if item.kind == SHADING:
        yield from _fill(area_of(item.extent()), item, "shaded")
    if item.kind != PATH:
        return
    matrix, count = item.own_matrix(), pdfium.FPDFPath_CountSegments(item.handle)
    segments = (pdfium.FPDFPath_GetPathSegment(item.handle, n) for n in range(count))
    lines = lines_along(segments, matrix)
    if not all(np.abs(line).max() < _FARTHEST for line in lines):
        raise ScenarioError(
            f"{page.path}: a coordinate on page {page.number} is absurdly large. Export it again."
        )
    pen, fill = paints_of(item.handle, matrix)
    # White within an outline only hides what lies beneath.
    if fill and not (fill.colour == WHITE and pen and pen.colour != WHITE):
        area = filled(lines, is_even_odd=fill.is_even_odd)
        yield from _fill(area, item, fill.colour)
        if area.is_empty and not pen:  # it shows as a hairline
            pen = Pen(fill.colour, 0, is_dashed=False, has_caps=False)
    if pen:
        for line in lines:
            yield from _line(line, item, pen, page.traits.paper)


def _fill(area: BaseGeometry, item: Painted, colour: str) -> Iterator[Trace]:
    is_cut = not area.is_empty and not item.clip.covers(area)
    for part in single_parts(area_of(area & item.clip) if is_cut else area):
        if part.envelope.length < 4 * _LETTER:
            part = part.simplify(_DETAIL)
        rings = tuple(shapely.get_coordinates(ring) for ring in shapely.get_rings(part))
        stroke = Stroke(f"fill {colour}", rings, is_filled=True)
        yield Trace(stroke, item, part, colour == WHITE, is_cut)


def _line(points: Floats, item: Painted, pen: Pen, paper: float) -> Iterator[Trace]:
    width = pen.width if pen.width * paper > _WIDEST_OUTLINE else 0.0
    if width and pen.has_caps and not np.array_equal(points[0], points[-1]):
        points, outwards = points.copy(), points[[0, -1]] - points[[1, -2]]
        points[[0, -1]] += width / 2 * outwards / np.hypot(*outwards.T)[:, None]
    line: BaseGeometry = shapely.LineString(points)
    is_cut = False
    if not item.clip.covers(line):
        window = item.clip.buffer(pen.width / 2 + _SLACK, join_style="mitre")
        if is_cut := not window.covers(line):
            line = shapely.line_merge(line & window, directed=True)
    for part in single_parts(line):
        ring = shapely.get_coordinates(part) if is_cut else points
        stroke = Stroke(pen.name(paper), (ring,), is_dashed=pen.is_dashed, width=width)
        yield Trace(stroke, item, part, pen.colour == WHITE, is_cut)


def _blanks(traces: list[Trace], page: Page) -> set[Trace]:
    """White that is painted on a coloured fill shows, and may be a wall."""
    whites = np.flatnonzero([trace.is_white for trace in traces])
    if not len(whites):
        return set()
    grounds = np.flatnonzero(
        [t.stroke.is_filled and not t.is_white and t.source not in page.hidden for t in traces]
    )
    shapes = np.array([trace.shape for trace in traces], object)
    white, ground = shapely.STRtree(shapes[grounds]).query(
        shapely.point_on_surface(shapes[whites]), "intersects"
    )
    on_paper = set(whites) - set(whites[white][grounds[ground] < whites[white]])
    pale = [traces[number] for number in sorted(on_paper)]
    coloured = {trace.source for trace in traces if not trace.is_white}
    inked = page.easel.inked([trace.source for trace in pale if trace.source not in coloured])
    return {trace for trace in pale if trace.source not in inked}
