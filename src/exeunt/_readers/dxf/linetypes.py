"""Whether a line is drawn solid or broken, by its own word, its layer's or its block's."""

from enum import Enum, auto
from typing import Any

from ezdxf.document import Drawing

_BROKEN_NAMES = ("DASH", "HIDDEN", "CENTER", "PHANTOM", "DOT", "ACAD_ISO")
_LENGTH, _ORNAMENT = 49, 74  # group codes of a pattern's elements


class Line(Enum):
    """The last two are settled only where the block is inserted."""

    SOLID = auto()
    BROKEN = auto()
    AS_BLOCK = auto()
    AS_LAYER_OF_BLOCK = auto()


class Linetypes:
    """The linetypes and layers of one document."""

    def __init__(self, document: Drawing) -> None:
        self._has_gaps = {style.dxf.name.upper(): _has_gaps(style) for style in document.linetypes}
        self._layers = {
            layer.dxf.name.upper(): self._named(layer.dxf.linetype) for layer in document.layers
        }

    def of(self, entity: Any) -> Line:
        """As far as the entity and its own layer tell."""
        name = entity.dxf.linetype.upper()
        if name == "BYLAYER":
            return self._of_layer(entity.dxf.layer)
        return Line.AS_BLOCK if name == "BYBLOCK" else self._named(name)

    def lent_by(self, insert: Any) -> dict[Line, Line]:
        """What becomes of the unsettled lines in the block."""
        return {
            Line.AS_BLOCK: self.of(insert),
            Line.AS_LAYER_OF_BLOCK: self._of_layer(insert.dxf.layer),
        }

    def is_broken(self, line: Line) -> bool:
        """For a line in model space, where no block is left to ask."""
        return (self._layers.get("0") if line is Line.AS_LAYER_OF_BLOCK else line) is Line.BROKEN

    def _of_layer(self, name: str) -> Line:
        return Line.AS_LAYER_OF_BLOCK if name == "0" else self._layers.get(name.upper(), Line.SOLID)

    def _named(self, name: str) -> Line:
        """The name counts only where the pattern is missing or does not tell."""
        name = name.upper()
        if (has_gaps := self._has_gaps.get(name)) is None:
            has_gaps = any(word in name.rpartition("$")[2] for word in _BROKEN_NAMES)
        return Line.BROKEN if has_gaps else Line.SOLID


def _has_gaps(linetype: Any) -> bool | None:
    """Gaps that hold shapes or letters do not count: fences and insulation are drawn so."""
    tags = linetype.pattern_tags.tags
    lengths = [value for code, value in tags if code == _LENGTH]
    if len(lengths) < 2 or any(code == _ORNAMENT and value for code, value in tags):
        return False
    return True if min(lengths) < 0 else None  # some programs lose the sign that marks a gap
