"""One page of a PDF file, whether of lines or scanned."""

from dataclasses import replace
from pathlib import Path

from exeunt._readers.drawing.architect import plan_of_drawing
from exeunt._readers.pdf.document import open_pdf
from exeunt._readers.pdf.pages import Page, chosen_page
from exeunt._readers.pdf.scan import names_lines_as_walls, plan_of_scan
from exeunt._readers.pdf.sheet import sheet_of_page
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.units import given_scale

_LEAST_RATIO = 5  # no page has points of so many metres


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan on a page. The origin is its lower left corner, as it is displayed."""
    with open_pdf(path) as document:
        page = chosen_page(document, options.page, path)
        options, notes = _in_metres(options, page)
        if _is_picture(page, options):
            return plan_of_scan(page, options).noting(*notes)
        sheet = sheet_of_page(page, options)
    return plan_of_drawing(sheet, options, path).noting(*notes, *sheet.notes)


def metres_per_point(scale: float, paper: float) -> float:
    """A floor's `scale` may be that already, or the ratio to the paper."""
    return scale * paper if scale >= _LEAST_RATIO else scale


def _is_picture(page: Page, options: PlanOptions) -> bool:
    return page.is_scanned and not names_lines_as_walls(page, options)


def _in_metres(options: PlanOptions, page: Page) -> tuple[PlanOptions, list[str]]:
    """With `scale` in metres per unit, and a note by which a slip in it shows."""
    if options.scale is None:
        return options, []
    paper = page.traits.paper
    scale = metres_per_point(options.scale, paper)
    options = replace(options, scale=scale)
    given_scale(options)
    width, height = (side * scale for side in page.handle.get_size())
    return options, [
        f"Scale: 1:{round(scale / paper, 1):g}, as set, so the page of {page.size} spans "
        f"{width:,.1f} × {height:,.1f} m. A plan that was shrunk to fit its page no longer has the "
        "scale that is written on it: check a known length."
    ]
