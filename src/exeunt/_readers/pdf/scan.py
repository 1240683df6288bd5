"""A plan from a page whose drawing lies in images."""

import math
from ctypes import c_uint
from dataclasses import replace

import numpy as np
from PIL import Image
from pypdfium2 import raw as pdfium

from exeunt._errors import ScenarioError
from exeunt._files.toml import inline
from exeunt._readers import limits
from exeunt._readers.drawing.choices import layers_named
from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.image.reader import plan_of_picture
from exeunt._readers.pdf.layers import on_layers
from exeunt._readers.pdf.objects import IMAGE, Painted
from exeunt._readers.pdf.pages import Page
from exeunt._readers.pdf.tracing import traces_of
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.settling import settled
from exeunt._readers.wording import listed

_FINEST, _COARSEST = 0.02, 0.05  # metres per pixel, as the picture is read


def plan_of_scan(page: Page, options: PlanOptions) -> Plan:
    """Lines that are drawn over the images block, unless `layers.ignore` names them."""
    name = f"{page.path}, page {page.number},"
    if (scale := options.scale) is None:
        raise ScenarioError(
            f"{name} is a scan of {page.size}, and needs a scale. For 1:100, give --scale 100, or "
            "scale = 100 beside plan."
        )
    traces, _ = traces_of(page)
    strokes = on_layers(traces, page, options)
    ignored, options = _ignored_layers(strokes, options)
    kept = [
        (trace.source, stroke.layer)
        for trace, stroke in zip(traces, strokes, strict=True)
        if not (stroke.layer in ignored or stroke.hidden_by or stroke.is_dashed)
    ]
    images = [item for item in page.objects if item.kind == IMAGE and item not in page.hidden]
    drawn = {source for source, _ in kept}
    picture, metres, notes = _picture(page, images, [*images, *drawn], scale)
    if kept:
        layers = listed(sorted({layer for _, layer in kept}))
        paints = sorted({trace.stroke.layer.split()[0] + "*" for trace in traces})
        notes.append(
            f"Lines that are drawn over the scan block the way: {layers}. "
            f"To leave out a frame or a grid, name them, as in layers.ignore = {inline(paints)}."
        )
    plan = settled(plan_of_picture(picture, metres, options, name), options)
    scanned = (
        f"Page {page.number} is a scan, and is read as a picture of {metres:.3f} m per pixel, "
        "without the text and dashed lines that lie over it."
    )
    return replace(plan, notes=(scanned, *notes, *plan.notes))


def names_lines_as_walls(page: Page, options: PlanOptions) -> bool:
    """Whether the scenario says that the walls are lines, and the image only lies behind them."""
    names = [name for role, names in options.layers if role.lower() == "walls" for name in names]
    if not names:
        return False
    lines = on_layers(traces_of(page)[0], page, options)
    return any(_layers_named(name, lines) for name in names)


def _ignored_layers(lines: list[Stroke], options: PlanOptions) -> tuple[set[str], PlanOptions]:
    """The names under `ignore` that are no layers stay in the options, as colours."""
    roles = dict(options.layers)
    found = {name: _layers_named(name, lines) for name in roles.get("ignore", ())}
    if found:
        roles["ignore"] = tuple(name for name, layers in found.items() if not layers)
    return set().union(*found.values()), replace(options, layers=tuple(roles.items()))


def _layers_named(name: str, lines: list[Stroke]) -> set[str]:
    return set(layers_named(name, {line.layer for line in lines})[0])


def _picture(
    page: Page, images: list[Painted], shown: list[Painted], scale: float
) -> tuple[Image.Image, float, list[str]]:
    """Painted as finely as it was scanned, so that no thin wall fades. With metres per pixel."""
    width, height = page.handle.get_size()
    most = 0.99 * math.sqrt(limits.IMAGE_PIXELS / ((width + 1) * (height + 1)))
    if scale / most > 2 * _COARSEST:
        raise ScenarioError(
            f"{page.path}: at this scale, page {page.number} spans {width * scale:,.0f} × "
            f"{height * scale:,.0f} m, which is too much for a scan. Check scale, or crop the page."
        )
    own = _resolution(max(images, key=lambda item: item.extent().area))
    zoom = min(max(own, scale / _COARSEST), most)
    block = max(int(_FINEST * zoom / scale), 1)
    note = (
        "The scan is too large to be read at its full resolution. Check that no thin wall is lost."
    )
    picture = _darkest(page.easel.picture(shown, zoom), block)
    return picture, block * scale / zoom, [note] * (own > most)


def _resolution(image: Painted) -> float:
    """Its pixels to a unit of the page."""
    columns, rows = c_uint(), c_uint()
    pdfium.FPDFImageObj_GetImagePixelSize(image.handle, columns, rows)
    sides = np.hypot(*image.own_matrix()[:2, :2].T)
    return float(np.max([columns.value, rows.value] / np.maximum(sides, 1e-6)))


def _darkest(picture: Image.Image, block: int) -> Image.Image:
    """One pixel for each square block, counted from the lower left corner."""
    if block == 1:
        return picture
    margins = ((-picture.height % block, 0), (0, -picture.width % block), (0, 0))
    pixels = np.pad(np.asarray(picture), margins, constant_values=255)
    rows = pixels.reshape(-1, block, *pixels.shape[1:]).min(axis=1)
    return Image.fromarray(rows.reshape(len(rows), -1, block, 3).min(axis=2))
