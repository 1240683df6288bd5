"""What a drawing shows, as plain lines and labels."""

from dataclasses import dataclass, replace
from pathlib import Path

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError


@dataclass(frozen=True, eq=False)
class Stroke:
    """One entity, in the drawing's units. A fill may have several rings; a label has one point."""

    layer: str
    rings: tuple[Floats, ...]
    is_filled: bool = False
    is_dashed: bool = False
    width: float = 0.0
    text: str | None = None
    blocks: tuple[str, ...] = ()  # the symbols that it lies in, from the innermost
    is_on_layer_of_block: bool = False  # drawn on layer 0 of a block, which lends it its own
    hidden_by: str | None = None  # the layer, if one is off or frozen

    @property
    def is_closed(self) -> bool:
        """Whether its first ring ends where it begins."""
        ring = self.rings[0]
        return len(ring) > 3 and bool(abs(ring[0] - ring[-1]).max() < 1e-3)

    def scaled(self, factor: float) -> "Stroke":
        """The same in other units."""
        rings = tuple(ring * factor for ring in self.rings)
        return replace(self, rings=rings, width=self.width * factor)


@dataclass(frozen=True)
class Sheet:
    """The model space of a drawing, or a page."""

    strokes: list[Stroke]
    labels: list[Stroke]
    unit: str | None  # the one that the file states, as a key of `METRES_PER`
    notes: list[str]
    paper: float | None = None  # of a printed page: the metres of paper in one unit


def too_many(path: Path, limit: int, things: str) -> ScenarioError:
    """The error for a drawing beyond one of the limits."""
    return ScenarioError(
        f"{path} holds more than {limit:,} {things}, which is the limit. Export only the walls, "
        "doors and windows of one floor."
    )
