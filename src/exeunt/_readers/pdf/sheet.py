"""A page of lines as a sheet, with notes on all that it leaves out."""

from collections import Counter
from dataclasses import replace

import shapely
from pypdfium2 import raw as pdfium

from exeunt._readers.drawing.sheet import Sheet
from exeunt._readers.pdf.layers import on_layers, paint_notes
from exeunt._readers.pdf.objects import IMAGE, TEXT, address
from exeunt._readers.pdf.pages import Page
from exeunt._readers.pdf.tracing import traces_of
from exeunt._readers.plan import PlanOptions
from exeunt._readers.wording import counted

_UNPAINTED = (pdfium.FPDF_ANNOT_LINK, pdfium.FPDF_ANNOT_POPUP)


def sheet_of_page(page: Page, options: PlanOptions) -> Sheet:
    """All its lines, hidden or not, and the text that shows."""
    traces, notes = traces_of(page)
    strokes = on_layers(traces, page, options)
    texts = {address(o.handle): o for o in page.objects if o.kind == TEXT and o not in page.hidden}
    labels = [
        replace(label, layer=texts[owner].group or label.layer)
        for label, owner in page.labels
        if owner in texts and texts[owner].clip.intersects(shapely.Point(label.rings[0]))
    ]
    if cut := sum(trace.is_cut for trace in traces):
        notes.append(
            f"Cut off by the edge of the page or of a view: {counted(cut, 'shape')}. If the "
            "building goes on there, export the whole of it."
        )
    notes += [*_unread(page), *paint_notes(traces, strokes)]
    return Sheet(strokes, labels, None, notes, page.traits.paper)


def _unread(page: Page) -> list[str]:
    unread = Counter("image" for o in page.objects if o.kind == IMAGE and o not in page.hidden)
    for index in range(pdfium.FPDFPage_GetAnnotCount(page.handle)):
        annotation = pdfium.FPDFPage_GetAnnot(page.handle, index)
        unread["annotation"] += pdfium.FPDFAnnot_GetSubtype(annotation) not in _UNPAINTED
        pdfium.FPDFPage_CloseAnnot(annotation)
    kinds = ", ".join(counted(count, kind) for kind, count in unread.items() if count)
    note = f"Not read: {kinds}. If they show walls, save the page as a picture, or set walls."
    return [note] * bool(kinds)
