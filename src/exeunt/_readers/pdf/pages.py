"""What kind of drawing a page holds, and which page is meant."""

from dataclasses import dataclass
from functools import cached_property
from pathlib import Path

import pypdfium2
import shapely
from pypdfium2 import raw as pdfium

from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.drawing.sheet import Stroke, too_many
from exeunt._readers.geometry import polygons_of
from exeunt._readers.pdf.labels import labels_on
from exeunt._readers.pdf.objects import IMAGE, PATH, TEXT, Painted, painted_on
from exeunt._readers.pdf.rendering import Easel
from exeunt._readers.pdf.traits import Traits, traits_of
from exeunt._readers.wording import counted

_SCAN_SHARE = 0.25  # of the rectangle round all that is drawn; a smaller image is an illustration
_SEAM = 0.5  # points, between the tiles of one image
_FEWEST_POINTS = 4
_LISTED_PAGES = 12


@dataclass(frozen=True)
class Page:
    """One page of an open document."""

    path: Path
    number: int  # from 1
    handle: pypdfium2.PdfPage
    traits: Traits
    objects: list[Painted]

    @cached_property
    def labels(self) -> list[tuple[Stroke, int]]:
        """Each line of text, with the address of its object."""
        return labels_on(self.handle)

    @cached_property
    def easel(self) -> Easel:
        """For pictures of some of its objects."""
        _ = self.labels  # PDFium finds no text among objects that are not to be painted
        return Easel(self.handle, self.objects)

    @cached_property
    def hidden(self) -> set[Painted]:
        """The objects on layers that are switched off."""
        return self.easel.hidden(self.objects, self.path, by_form=self.traits.has_optional_forms)

    @cached_property
    def points(self) -> int:
        """Of all paths, before curves are flattened."""
        return sum(pdfium.FPDFPath_CountSegments(o.handle) for o in self.objects if o.kind == PATH)

    @cached_property
    def is_scanned(self) -> bool:
        """Whether one image, whole or in tiles, takes up much of the drawing."""
        images = [item for item in self.objects if item.kind == IMAGE]
        if not images or not (images := [item for item in images if item not in self.hidden]):
            return False
        tiles = shapely.buffer([item.extent() for item in images], _SEAM, join_style="mitre")
        largest = max((part.area for part in polygons_of(shapely.union_all(tiles))), default=0)
        extents = [item.extent() for item in self.objects if item.kind != TEXT]
        return largest > _SCAN_SHARE * shapely.GeometryCollection(extents).envelope.area

    @property
    def has_drawing(self) -> bool:
        """Unlike a page of text."""
        return self.points >= _FEWEST_POINTS or self.is_scanned

    @property
    def size(self) -> str:
        """As in "420 × 297 mm"."""
        width, height = (side * self.traits.paper * 1000 for side in self.handle.get_size())
        return f"{width:,.0f} × {height:,.0f} mm"


def chosen_page(document: pypdfium2.PdfDocument, number: int | None, path: Path) -> Page:
    """The page with that number, or else the only one with a drawing."""
    count = len(document)
    if number is not None and not 1 <= number <= count:
        raise ScenarioError(
            f"page: {path} has {counted(count, 'page')}, so there is no page {number}. Give a "
            f"number from 1 to {count}."
        )
    if number is None and count > limits.PDF_PAGES:
        raise ScenarioError(
            f"{path} has {count:,} pages, and no more than {limits.PDF_PAGES} are searched for a "
            "drawing. Name one, as in page = 2 beside plan."
        )
    numbers = range(1, count + 1) if number is None else [number]
    drawn, summaries = _survey(document, list(numbers), path)
    if not drawn:
        raise ScenarioError(
            f"{path} has no drawing{f' on page {number}' if number else ''}: neither lines nor a "
            "large image. Check the page, or export the plan again."
        )
    if len(drawn) > 1:
        rest = f"; and {count - _LISTED_PAGES} more" * (count > _LISTED_PAGES)
        raise ScenarioError(
            f"{path} has drawings on several pages: {'; '.join(summaries)}{rest}. Name one, as in "
            f"page = {max(drawn, key=lambda page: page.points).number} beside plan."
        )
    if drawn[0].points > limits.DRAWN_POINTS:
        raise too_many(path, limits.DRAWN_POINTS, "points")
    return drawn[0]


def _survey(
    document: pypdfium2.PdfDocument, numbers: list[int], path: Path
) -> tuple[list[Page], list[str]]:
    """The first two pages with a drawing, and a few words on each of the first pages."""
    drawn: list[Page] = []
    summaries: list[str] = []
    for number in numbers:
        traits, handle = traits_of(document, number, path), document[number - 1]
        page = Page(path, number, handle, traits, painted_on(handle, path))
        if len(summaries) < _LISTED_PAGES:
            kind = "scanned" if page.is_scanned else "vector" if page.has_drawing else "no drawing"
            summaries.append(f"{number} ({page.size}, {kind})")
        if page.has_drawing and len(drawn) < 2:
            drawn.append(page)
        else:
            handle.close()
        if len(drawn) == 2 and len(summaries) == _LISTED_PAGES:
            break
    return drawn, summaries
