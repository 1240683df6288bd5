"""A plan file as it looks, whether or not a floor can be read from it."""

from dataclasses import dataclass, field
from pathlib import Path

from PIL import Image

from exeunt._arrays import Floats
from exeunt._readers.drawing.sheet import Sheet
from exeunt._readers.dxf.tracing import read_sheet
from exeunt._readers.image.pixels import open_picture
from exeunt._readers.pdf.document import open_pdf
from exeunt._readers.pdf.pages import chosen_page
from exeunt._readers.pdf.reader import metres_per_point
from exeunt._readers.pdf.sheet import sheet_of_page
from exeunt._readers.plan import PlanOptions
from exeunt._readers.source import pieces_of
from exeunt._readers.units import METRES_PER, given_scale

_LONGEST_SIDE = 4096  # pixels


@dataclass(frozen=True, eq=False)
class Underlay:
    """In the file's own units."""

    layers: dict[str, Floats] = field(default_factory=dict)  # straight pieces, by layer
    hidden: frozenset[str] = frozenset()  # the layers that are switched off
    picture: Image.Image | None = None
    size: tuple[float, float] = (0.0, 0.0)  # of the picture, whose lower left corner is the origin
    stated: float | None = None  # the metres in a unit, if the file says so
    paper: float | None = None  # the same on the paper of a page

    def scale(self, options: PlanOptions) -> float | None:
        """The metres in a unit that a floor's table gives, or else the file."""
        if self.paper is not None and options.scale is not None:
            return metres_per_point(options.scale, self.paper)
        return given_scale(options) or self.stated


def underlay_of(path: Path, options: PlanOptions) -> Underlay | None:
    """None for a format that has no lines but those of its floor."""
    suffix = path.suffix.lower()
    if suffix == ".dxf":
        return _of_sheet(read_sheet(path))
    if suffix in (".png", ".jpg", ".jpeg"):
        picture = open_picture(path)
        size = picture.size
        picture.thumbnail((_LONGEST_SIDE, _LONGEST_SIDE))
        return Underlay(picture=picture, size=size)
    if suffix != ".pdf":
        return None
    with open_pdf(path) as document:
        page = chosen_page(document, options.page, path)
        if not page.is_scanned:
            return _of_sheet(sheet_of_page(page, options))
        shown = [item for item in page.objects if item not in page.hidden]
        zoom = _LONGEST_SIDE / max(page.handle.get_size())
        picture = page.easel.picture(shown, zoom)
        extent = picture.width / zoom, picture.height / zoom
        return Underlay(picture=picture, size=extent, paper=page.traits.paper)


def _of_sheet(sheet: Sheet) -> Underlay:
    layers: dict[str, list[Floats]] = {}
    for stroke in sheet.strokes:
        layers.setdefault(stroke.layer, []).extend(stroke.rings)
    shown = {stroke.layer for stroke in sheet.strokes if stroke.hidden_by is None}
    return Underlay(
        {layer: pieces_of(layers[layer]) for layer in sorted(layers, key=str.casefold)},
        frozenset(layers.keys() - shown),
        stated=METRES_PER.get(sheet.unit or ""),
        paper=sheet.paper,
    )
