"""The text of a page, joined into lines whichever way they run."""

import cmath
import sys
from collections.abc import Iterator
from contextlib import closing
from ctypes import c_double
from typing import Any, NamedTuple

import numpy as np
import pypdfium2
from pypdfium2 import raw as pdfium

from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.pdf.objects import address, as_displayed
from exeunt._readers.pdf.outlines import placed

# Shares of the type's size, from one letter's origin to the next one's.
_LONGEST_STEP, _HIGHEST_STEP = 1.8, 0.5


class _Letter(NamedTuple):
    text: str  # with the space before it
    origin: complex
    em: complex  # along the line, and as long as the type's size
    owner: int

    def leads_to(self, other: "_Letter") -> bool:
        step = (other.origin - self.origin) / self.em
        is_parallel = abs(cmath.phase(other.em / self.em)) < 0.5
        return is_parallel and abs(step.real) < _LONGEST_STEP and abs(step.imag) < _HIGHEST_STEP


def labels_on(page: pypdfium2.PdfPage) -> list[tuple[Stroke, int]]:
    """Each line at its middle, with the address of the object that begins it."""
    lines: list[list[_Letter]] = []
    with closing(page.get_textpage()) as text:
        for letter in _letters(text):
            if lines and lines[-1][-1].leads_to(letter):
                lines[-1].append(letter)
            else:
                lines.append([letter])
    matrix = as_displayed(page)
    return [(_label(line, matrix), line[0].owner) for line in lines]


def _label(line: list[_Letter], matrix: Any) -> Stroke:
    middle = (line[0].origin + line[-1].origin) / 2 + line[0].em * (0.3 + 0.35j)
    # PDFium may give a rare letter as two halves.
    halves = "".join(letter.text for letter in line).encode("utf-16", "surrogatepass")
    at = placed(np.array([[middle.real, middle.imag]]), matrix)
    return Stroke("text", (at,), text=halves.decode("utf-16", "replace").strip())


def _letters(text: pypdfium2.PdfTextPage) -> Iterator[_Letter]:
    x, y, matrix, space = c_double(), c_double(), pdfium.FS_MATRIX(), ""
    for index in range(text.count_chars()):
        letter = chr(min(pdfium.FPDFText_GetUnicode(text, index), sys.maxunicode))
        if letter.isspace() or letter < " ":
            # PDFium breaks the lines that do not run from left to right at any letter.
            space = space if letter in "\r\n" else " "
            continue
        pdfium.FPDFText_GetCharOrigin(text, index, x, y)
        pdfium.FPDFText_GetMatrix(text, index, matrix)
        em = complex(matrix.a, matrix.b) * pdfium.FPDFText_GetFontSize(text, index)
        owner = address(pdfium.FPDFText_GetTextObject(text, index))
        yield _Letter(space + letter, complex(x.value, y.value), em or 1, owner)
        space = ""
