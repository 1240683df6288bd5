"""What a DXF file says about the whole drawing: its unit, and the layers that are hidden."""

from collections.abc import Sequence

from ezdxf.document import Drawing
from ezdxf.lldxf.encoding import decode_dxf_unicode

from exeunt._readers.drawing.sheet import Stroke

# By $INSUNITS. The US survey foot and inch (21, 22) are two millionths longer than the usual.
_UNITS = {1: "in", 2: "ft", 4: "mm", 5: "cm", 6: "m", 14: "dm", 21: "ft", 22: "in"}
_RARE_UNITS = {
    7: ("kilometres", 1000),
    9: ("mils", 0.0000254),
    10: ("yards", 0.9144),
    13: ("micrometres", 0.000001),
    15: ("decametres", 10),
    16: ("hectometres", 100),
    23: ("US survey yards", 0.9144),
}
_NEARLY_ALL = 0.8  # of the layers
_NEXT_TO_NOTHING = 0.01  # of the strokes


def stated_unit(document: Drawing) -> tuple[str | None, list[str]]:
    """The header's unit, or a note if it is one that `units` does not know."""
    code = int(document.header.get("$INSUNITS", 0))
    if code not in _RARE_UNITS:
        return _UNITS.get(code), []
    name, metres = _RARE_UNITS[code]
    scale = f"{metres:.7f}".rstrip("0").rstrip(".")
    return None, [
        f"The header's unit, {name}, is not believed. If it is right, set scale = {scale}."
    ]


def hidden_layers(
    document: Drawing, strokes: Sequence[Stroke], *, is_from_libredwg: bool
) -> tuple[set[str], list[str]]:
    """The names in lower case. LibreDWG 0.13 writes layers as off, but gets frozen ones right."""
    layers = {plain(layer.dxf.name).casefold(): layer for layer in document.layers}
    frozen = {name for name, layer in layers.items() if layer.is_frozen()}
    off = {name for name, layer in layers.items() if layer.is_off()}
    if is_from_libredwg:
        is_meaningless = len(off) > len(layers) / 2
    else:
        # Saving again loses the converter's name; but who isolates layers leaves a plan to see.
        shown = sum(stroke.layer.casefold() not in off for stroke in strokes)
        is_blank = shown < _NEXT_TO_NOTHING * len(strokes)
        is_meaningless = is_blank and len(off) >= _NEARLY_ALL * len(layers)
    if not is_meaningless:
        return off | frozen, []
    return frozen, [
        f"Of {len(layers)} layers, {len(off)} are marked as off, as LibreDWG writes them. All but "
        'the frozen are taken as on. To leave one out, set layers.ignore = "NAME".'
    ]


def plain(text: str) -> str:
    """A name or label with its escapes undone."""
    return decode_dxf_unicode(text).encode(errors="replace").decode().strip()
