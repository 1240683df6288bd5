"""What a reader could not be sure of, and the line of a scenario that settles it."""

from collections import defaultdict
from collections.abc import Iterable, Mapping
from dataclasses import dataclass, field
from typing import Any

from exeunt._files.toml import inline
from exeunt._readers.wording import listed, place

Position = tuple[float, float]
PLAIN_GAP = "a plain gap may be a window where doors have symbols"
ON_UPPER_STOREY = "it is on an upper storey"


@dataclass(frozen=True)
class Stake:
    """How the floor would differ if a doubt were settled the other way."""

    area: float = 0.0  # m² more to be emptied; less if negative
    width: float = 0.0  # metres more of exit; less if negative
    scale: float = 1.0  # by which all lengths would grow


@dataclass(frozen=True)
class Doubt:
    """One guess. `key` belongs to the table of the `exit`, if there is one, or else the floor's.

    A scenario makes `exit` the final name, `key` a whole dotted path, and fills in `floor`.
    """

    finding: str  # as in "Shut, as a plain gap may be a window"
    unless: str  # as in "If it is a way out"
    key: str
    value: Any
    at: Position | None = None
    size: str = ""  # as in "2.4 m" or "235 m²"
    exit: str | None = None
    stake: Stake = field(default_factory=Stake)
    floor: str | None = None

    @property
    def subject(self) -> str:
        """What is in doubt, and where."""
        name = ", ".join(filter(None, (self.exit, self.size)))
        return name if self.at is None else f"{name} at {place(*self.at)}".strip()

    @property
    def line(self) -> str:
        """What settles it, as both --set and a scenario file write values."""
        return f"{self.key} = {inline(self.value)}"


def shut_exit(name: str, table: Mapping[str, Any], reason: str) -> Doubt:
    """About a proposal, which has the table of an exit."""
    at, size, width = _measures(table)
    stake = Stake(width=width)
    return Doubt(f"Shut, as {reason}", "If it is a way out", "closed", False, at, size, name, stake)


def guessed_exit(name: str, table: Mapping[str, Any], sign: str) -> Doubt:
    """About an exit that the file does not mark."""
    at, size, width = _measures(table)
    finding, stake = f"Taken for an exit, from {sign}", Stake(width=-width)
    return Doubt(finding, "If it is no way out", "closed", True, at, size, name, stake)


def _measures(table: Mapping[str, Any]) -> tuple[Position, str, float]:
    if area := table.get("area"):
        return area.point_on_surface().coords[0], f"{area.area:.1f} m²", area.length / 2
    return tuple(table["at"]), f"{table['width']:.1f} m", table["width"]


def stated(doubts: list[Doubt]) -> str:
    """The finding that they share, and what each is about."""
    subjects = listed((doubt.subject for doubt in doubts), "; ")
    return f"{doubts[0].finding}{': ' * bool(subjects)}{subjects}"


def as_notes(doubts: Iterable[Doubt]) -> list[str]:
    """One note for each finding, with the line for its first case."""
    alike: defaultdict[str, list[Doubt]] = defaultdict(list)
    for doubt in doubts:
        alike[doubt.finding].append(doubt)
    notes = []
    for first, *others in alike.values():
        notes.append(
            f"{stated([first, *others])}. {first.unless}, set {first.line}"
            + (", and likewise for the others." if others else ".")
        )
    return notes
