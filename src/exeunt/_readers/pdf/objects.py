"""What is painted on a page, each object with its place, its clipping and its layer."""

import ctypes
from collections.abc import Iterator
from dataclasses import dataclass, field
from pathlib import Path
from typing import Any

import numpy as np
import pypdfium2
import shapely
from pypdfium2 import raw as pdfium
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.drawing.sheet import too_many
from exeunt._readers.geometry import area_of
from exeunt._readers.pdf.outlines import filled, lines_along, placed

PATH, TEXT = pdfium.FPDF_PAGEOBJ_PATH, pdfium.FPDF_PAGEOBJ_TEXT
IMAGE, SHADING = pdfium.FPDF_PAGEOBJ_IMAGE, pdfium.FPDF_PAGEOBJ_SHADING


@dataclass(frozen=True, eq=False)
class Painted:
    """One object. Places are as the page is displayed, from its lower left corner."""

    handle: Any
    kind: int
    matrix: Floats  # from the coordinates of the form that it lies in, or of the page
    clip: BaseGeometry
    groups: tuple[str | int, ...] = ()  # of optional content, from the outermost; unnamed: numbers
    form: int | None = None  # the address of the innermost

    @property
    def group(self) -> str | None:
        """The name of its layer, if it has one."""
        return next((name for name in reversed(self.groups) if isinstance(name, str)), None)

    def own_matrix(self) -> Floats:
        """From the coordinates of its own points."""
        m = pdfium.FS_MATRIX(1, 0, 0, 1, 0, 0)
        pdfium.FPDFPageObj_GetMatrix(self.handle, m)
        return np.asarray(np.array([[m.a, m.b, 0], [m.c, m.d, 0], [m.e, m.f, 1]]) @ self.matrix)

    def extent(self) -> BaseGeometry:
        """What shows of the rectangle round it."""
        bounds = [ctypes.c_float() for _ in range(4)]
        pdfium.FPDFPageObj_GetBounds(self.handle, *bounds)
        west, south, east, north = (bound.value for bound in bounds)
        corners = np.array([(west, south), (east, south), (east, north), (west, north)])
        return shapely.MultiPoint(placed(corners, self.matrix)).convex_hull & self.clip


def address(handle: Any) -> int:
    """Equal for two handles of the same thing."""
    return ctypes.cast(handle, ctypes.c_void_p).value or 0


def as_displayed(page: pypdfium2.PdfPage) -> Floats:
    """The matrix that undoes the crop box's shift, and turns the page."""
    west, south, east, north = page.get_bbox()
    rows = {
        0: [(1, 0), (0, 1), (-west, -south)],
        90: [(0, -1), (1, 0), (-south, east)],
        180: [(-1, 0), (0, -1), (east, north)],
        270: [(0, 1), (-1, 0), (north, -west)],
    }[page.get_rotation()]
    return np.column_stack([np.array(rows, float), [0, 0, 1]])


def painted_on(page: pypdfium2.PdfPage, path: Path) -> list[Painted]:
    """In the order of painting, with forms taken apart."""
    paper = Painted(page, 0, as_displayed(page), shapely.box(0, 0, *page.get_size()))
    shapely.prepare(paper.clip)
    return list(_Walk(path).within(paper, 0))


@dataclass
class _Walk:
    path: Path
    _count: int = 0
    _names: dict[int, str | int | None] = field(default_factory=dict)

    def within(self, holder: Painted, depth: int) -> Iterator[Painted]:
        if depth > limits.BLOCK_DEPTH:
            raise ScenarioError(
                f"{self.path}: its forms are nested more than {limits.BLOCK_DEPTH} deep. Print it "
                "to a new PDF file."
            )
        count = pdfium.FPDFFormObj_CountObjects if depth else pdfium.FPDFPage_CountObjects
        get = pdfium.FPDFFormObj_GetObject if depth else pdfium.FPDFPage_GetObject
        self._count += count(holder.handle)
        if self._count > limits.DRAWN_ENTITIES:
            raise too_many(self.path, limits.DRAWN_ENTITIES, "objects on a page")
        clips = {(): holder.clip}
        form = address(holder.handle) if depth else None
        for index in range(count(holder.handle)):
            handle = get(holder.handle, index)
            kind = pdfium.FPDFPageObj_GetType(handle)
            groups = (*holder.groups, *self._groups(handle))
            item = Painted(handle, kind, holder.matrix, _clip(handle, holder, clips), groups, form)
            if item.clip.is_empty:
                continue
            if kind == pdfium.FPDF_PAGEOBJ_FORM:
                inner = Painted(handle, kind, item.own_matrix(), item.clip, groups)
                yield from self.within(inner, depth + 1)
            else:
                yield item

    def _groups(self, handle: Any) -> Iterator[str | int]:
        for index in range(pdfium.FPDFPageObj_CountMarks(handle)):
            mark = pdfium.FPDFPageObj_GetMark(handle, index)
            if (key := address(mark)) not in self._names:
                is_optional = _tag(mark) == "OC"
                self._names[key] = (_group_name(mark) or key) if is_optional else None
            if (name := self._names[key]) is not None:
                yield name


def _clip(handle: Any, holder: Painted, known: dict[Any, BaseGeometry]) -> BaseGeometry:
    """PDFium does not tell a clip's rule. That of winding hides less."""
    paths = pdfium.FPDFPageObj_GetClipPath(handle)
    key: tuple[int, ...] = ()
    for number in range(pdfium.FPDFClipPath_CountPaths(paths)):
        outer = known[key]
        # Objects under one clip share its points.
        key += (address(pdfium.FPDFClipPath_GetPathSegment(paths, number, 0)),)
        if key not in known:
            count = pdfium.FPDFClipPath_CountPathSegments(paths, number)
            segments = (pdfium.FPDFClipPath_GetPathSegment(paths, number, n) for n in range(count))
            area = filled(lines_along(segments, holder.matrix), is_even_odd=False)
            known[key] = area_of(outer & area)
            shapely.prepare(known[key])
    return known[key]


def _tag(mark: Any) -> str:
    buffer, size = (ctypes.c_ushort * 64)(), ctypes.c_ulong()
    pdfium.FPDFPageObjMark_GetName(mark, buffer, ctypes.sizeof(buffer), size)
    return bytes(buffer).decode("utf-16-le", "replace").rstrip("\0")


def _group_name(mark: Any) -> str:
    """As bytes, since PDFium's call for text takes every name as UTF-8."""
    size = ctypes.c_ulong()
    pdfium.FPDFPageObjMark_GetParamBlobValue(mark, b"Name", None, 0, size)
    buffer = (ctypes.c_ubyte * size.value)()
    pdfium.FPDFPageObjMark_GetParamBlobValue(mark, b"Name", buffer, size.value, size)
    name = bytes(buffer)
    if name.startswith((b"\xfe\xff", b"\xff\xfe")):
        return name.decode("utf-16", "replace").strip("\0 ")
    try:
        return name.decode("utf-8-sig").strip("\0 ")
    except UnicodeDecodeError:
        return name.decode("latin-1").strip("\0 ")
