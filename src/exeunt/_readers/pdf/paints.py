"""How a path is stroked and filled, and the names that stand in for layers."""

from ctypes import c_float, c_int, c_uint
from typing import Any, NamedTuple

import numpy as np
from pypdfium2 import raw as pdfium

from exeunt._arrays import Floats

WHITE = "white"
_NEUTRAL = 8  # of 255, between the strongest and the weakest channel of a grey


class Pen(NamedTuple):
    """Its width is in the page's units."""

    colour: str
    width: float
    is_dashed: bool
    has_caps: bool  # that reach half its width beyond a line's ends

    def name(self, paper: float) -> str:
        """As in "pen 0.35 black", in millimetres of paper."""
        return f"pen {self.width * paper * 1000:.2f} {self.colour}" + " dashed" * self.is_dashed


class Fill(NamedTuple):
    """A pattern counts as one colour."""

    colour: str
    is_even_odd: bool


def paints_of(handle: Any, matrix: Floats) -> tuple[Pen | None, Fill | None]:
    """None for what the path lacks, or has wholly transparent."""
    rule, is_stroked = c_int(), c_int()
    pdfium.FPDFPath_GetDrawMode(handle, rule, is_stroked)
    pen = fill = None
    if is_stroked.value and (colour := _colour(pdfium.FPDFPageObj_GetStrokeColor, handle)):
        width = c_float()
        pdfium.FPDFPageObj_GetStrokeWidth(handle, width)
        stretch = float(np.sqrt(abs(matrix[0, 0] * matrix[1, 1] - matrix[0, 1] * matrix[1, 0])))
        has_caps = pdfium.FPDFPageObj_GetLineCap(handle) != pdfium.FPDF_LINECAP_BUTT
        pen = Pen(colour, abs(width.value) * stretch, _has_gaps(handle), has_caps)
    if rule.value and (colour := _colour(pdfium.FPDFPageObj_GetFillColor, handle)):
        fill = Fill(colour, rule.value == pdfium.FPDF_FILLMODE_ALTERNATE)
    return pen, fill


def _has_gaps(handle: Any) -> bool:
    """Dashes and gaps alternate, and an odd list is gone through twice."""
    if (count := pdfium.FPDFPageObj_GetDashCount(handle)) <= 0:
        return False
    lengths = (c_float * count)()
    pdfium.FPDFPageObj_GetDashArray(handle, lengths, count)
    return any(gap > 0 for gap in (2 * list(lengths))[1::2])


def _colour(getter: Any, handle: Any) -> str | None:
    """In decimals, as hexadecimals could spell a word that gives a layer a role."""
    channels = [c_uint() for _ in range(4)]
    if not getter(handle, *channels):
        return "black"  # none was set
    *rgb, opacity = (channel.value for channel in channels)
    if not opacity:
        return None
    if max(rgb) - min(rgb) > _NEUTRAL:
        return "rgb {} {} {}".format(*rgb)
    darkness = round(100 - sum(rgb) / 3 / 2.55)
    return WHITE if darkness <= 1 else "black" if darkness >= 99 else f"grey {darkness}"
