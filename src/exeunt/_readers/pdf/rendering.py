"""Pictures of chosen objects, also to learn what PDFium tells only by painting it."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from pathlib import Path

import numpy as np
import pypdfium2
from PIL import Image
from pypdfium2 import raw as pdfium

from exeunt._readers import limits
from exeunt._readers.drawing.sheet import too_many
from exeunt._readers.pdf.objects import IMAGE, Painted

_TRIAL_PIXELS = 256
_WHITE, _CLEAR = (255, 255, 255, 255), (255, 255, 255, 0)
_PALEST_INK = 250  # of 255


class Easel:
    """Paints only the objects that it is asked for."""

    def __init__(self, page: pypdfium2.PdfPage, objects: Sequence[Painted]) -> None:
        self._page = page
        self._trial_zoom = _TRIAL_PIXELS / max(page.get_size())
        _activate(objects, is_active=False)

    def picture(self, objects: Sequence[Painted], zoom: float) -> Image.Image:
        """With `zoom` pixels to a unit, and the page's lower left corner at its own."""
        # Smoothed, a thin line would be too pale to be a wall.
        flags = pdfium.FPDF_RENDER_NO_SMOOTHPATH | pdfium.FPDF_ANNOT
        return self._painted(objects, zoom, _WHITE, flags).convert("RGB")

    def hidden(self, objects: Sequence[Painted], path: Path, *, by_form: bool) -> set[Painted]:
        """Those on layers that are switched off."""
        alike: defaultdict[object, list[Painted]] = defaultdict(list)
        for item in objects:
            owner = (item if item.kind == IMAGE else item.form) if by_form else None
            if item.groups or owner:
                alike[item.groups, owner].append(item)
        if len(alike) > limits.PDF_GROUPS:
            raise too_many(path, limits.PDF_GROUPS, "layers and forms that can be switched off")
        return {item for items in alike.values() if not self._shows(items) for item in items}

    def inked(self, objects: Sequence[Painted]) -> set[Painted]:
        """Those that leave a mark on white paper. PDFium gives a gradient's colour as white."""
        if not objects:
            return set()
        trial = self._painted(objects, 4 * self._trial_zoom, _WHITE).convert("RGB")
        if np.asarray(trial).min() > _PALEST_INK:
            return set()
        half = len(objects) // 2
        return self.inked(objects[:half]) | self.inked(objects[half:]) if half else set(objects)

    def _shows(self, objects: Sequence[Painted]) -> bool:
        return self._painted(objects, self._trial_zoom, _CLEAR).getbbox() is not None

    def _painted(
        self, objects: Sequence[Painted], zoom: float, paper: tuple[int, ...], flags: int = 0
    ) -> Image.Image:
        size = np.multiply(self._page.get_size(), zoom)
        width, height = np.ceil(size).astype(int).tolist()
        bitmap = pypdfium2.PdfBitmap.new_native(width, height, pdfium.FPDFBitmap_BGRA)
        bitmap.fill_rect(paper, 0, 0, width, height)
        matrix = pdfium.FS_MATRIX(zoom, 0, 0, zoom, 0, height - size[1])
        _activate(objects, is_active=True)
        window = pdfium.FS_RECTF(0, 0, width, height)
        pdfium.FPDF_RenderPageBitmapWithMatrix(bitmap, self._page, matrix, window, flags)
        _activate(objects, is_active=False)
        picture: Image.Image = bitmap.to_pil()
        return picture


def _activate(objects: Iterable[Painted], *, is_active: bool) -> None:
    for item in objects:
        pdfium.FPDFPageObj_SetIsActive(item.handle, is_active)
