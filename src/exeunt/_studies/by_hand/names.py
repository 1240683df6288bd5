"""Elements in the user's words."""

from collections.abc import Iterable
from functools import cached_property

import numpy as np
import shapely

from exeunt._lattice.doubles import SAME_PLACE
from exeunt._lattice.layout import Kind, Layout, middle

ALIKE = 0.1  # the share by which the widths of one place may differ
_MOST_NAMED = 4


class Names:
    """Several passages may be one element to the user: the flights of a stair, a wall's faces."""

    def __init__(self, layout: Layout) -> None:
        self._layout = layout
        self._stairs = [layout.stair_at(passage) for passage in layout.passages]

    def of(self, number: int) -> str:
        layout, passage = self._layout, self._layout.passages[number]
        if (stair := self._stairs[number]) is not None:
            return f"{stair.stair_title} below floor '{stair.floor}'"
        place = layout.place(passage.surface, middle(passage.line))
        if passage.mouth_of is not None:
            return f"the side of exit '{layout.passages[passage.mouth_of].name}' at {place}"
        for same in (layout.passages[n] for n in (number, *self.same_as(number))):
            if same.kind in (Kind.EXIT, Kind.DOOR):
                return f"{same.kind.name.lower()} '{same.name}'"
        return f"the opening at {place}"

    def of_all(self, numbers: Iterable[int]) -> str:
        names = list(dict.fromkeys(map(self.of, numbers)))
        if len(names) == 1:
            return names[0]
        kind = ""
        for word in ("exit", "door", "stair", "ramp"):
            if all(name.startswith(f"{word} '") for name in names):
                kind, names = f"{word}s ", [name.removeprefix(f"{word} ") for name in names]
        if len(names) > _MOST_NAMED:
            names[_MOST_NAMED - 1 :] = [f"{len(names) - _MOST_NAMED + 1:,} more"]
        return f"{kind}{', '.join(names[:-1])} and {names[-1]} together"

    def same_as(self, number: int) -> list[int]:
        """The passages that stand for the same element, with itself."""
        passages, passage = self._layout.passages, self._layout.passages[number]
        if (stair := self._stairs[number]) is not None:
            return [
                n for n, other in enumerate(self._stairs) if other and other.stair == stair.stair
            ]
        reach = min(passage.width * 0.49, SAME_PLACE)
        near = self._lines.query(shapely.Point(middle(passage.line)), "dwithin", reach)
        return [
            n
            for n in np.sort(near).tolist()
            if passages[n].surface == passage.surface
            and self._stairs[n] is None
            and abs(passages[n].width / passage.width - 1) < ALIKE
        ]

    @cached_property
    def _lines(self) -> shapely.STRtree:
        return shapely.STRtree([passage.line for passage in self._layout.passages])
