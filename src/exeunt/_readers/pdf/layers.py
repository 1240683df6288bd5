"""The layer of each stroke: its group of optional content, or else its pen or fill."""

from collections import Counter
from dataclasses import replace
from fnmatch import fnmatchcase
from functools import cache

from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.pdf.pages import Page
from exeunt._readers.pdf.tracing import Trace
from exeunt._readers.plan import PlanOptions
from exeunt._readers.wording import listed


def on_layers(traces: list[Trace], page: Page, options: PlanOptions) -> list[Stroke]:
    """A pen or fill that the scenario names is a layer also within groups."""
    names = [name.strip().casefold() for _, names in options.layers for name in names]
    paints = [name for name in names if name.startswith(("pen", "fill"))]
    groups = {trace.source.group for trace in traces}
    # One group that holds everything tells nothing apart, as the pens may.
    is_grouped = len(groups) > 1 or any(group.casefold() in names for group in filter(None, groups))

    @cache
    def is_named(paint: str) -> bool:
        return any(fnmatchcase(paint, name) for name in paints)

    strokes = []
    for trace in traces:
        stroke, group = trace.stroke, trace.source.group
        if trace.source in page.hidden:
            layer = group or f"{stroke.layer} off"
            stroke = replace(stroke, layer=layer, hidden_by=layer)
        elif group and is_grouped and not is_named(stroke.layer):
            stroke = replace(stroke, layer=group)
        strokes.append(stroke)
    return strokes


def paint_notes(traces: list[Trace], strokes: list[Stroke]) -> list[str]:
    """The names that the groups hide, with those that draw most first."""
    lengths: Counter[str] = Counter()
    for trace, stroke in zip(traces, strokes, strict=True):
        if stroke.layer != trace.stroke.layer and not stroke.hidden_by:
            lengths[trace.stroke.layer] += round(trace.shape.length)
    names = listed(name for name, _ in lengths.most_common())
    note = f"Where the page's layers do not tell walls apart, layers can name its pens: {names}."
    return [note] * (len(lengths) > 1)
