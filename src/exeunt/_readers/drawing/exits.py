"""The ways out. An exit needs evidence; any other opening is a proposal, and stays shut."""

from dataclasses import dataclass, field

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.doubts import ON_UPPER_STOREY, Doubt, guessed_exit, shut_exit
from exeunt._readers.drawing.building import Building
from exeunt._readers.drawing.doorway import Doorway, Sign
from exeunt._readers.drawing.marks import Marks
from exeunt._readers.drawing.segments import length
from exeunt._readers.drawing.tables import exit_table
from exeunt._readers.geometry import polygons_of
from exeunt._readers.plan import Table

_AT_YARD = 0.75  # metres from a door to the space that it leads to
_FEW_GAPS = 4
_DOORS_IN_WALL = 0.2  # the greatest share of an outer wall that is doors, if there are many


@dataclass
class Ways:
    """The parts of a plan that concern its exits."""

    exits: dict[str, Table] = field(default_factory=dict)
    proposals: dict[str, Table] = field(default_factory=dict)
    guessed: set[str] = field(default_factory=set)
    doubts: list[Doubt] = field(default_factory=list)

    def add(self, table: Table, *, guessed_from: Sign | None = None, shut: str = "") -> None:
        """Exits and proposals are numbered together, so that accepting one renames none."""
        name = f"exit-{len(self.exits) + len(self.proposals) + 1}"
        (self.proposals if shut else self.exits)[name] = table
        if shut:
            self.doubts.append(shut_exit(name, table, shut))
        elif guessed_from is not None:
            self.guessed.add(name)
            self.doubts.append(guessed_exit(name, table, guessed_from.value))


@dataclass(frozen=True)
class Setting:
    """What else is known of the floor whose openings are judged."""

    building: Building
    floor: BaseGeometry
    upstairs: BaseGeometry
    has_stairs: bool


def judge_openings(openings: list[Doorway], marks: Marks, setting: Setting) -> Ways:
    """`openings` lie on the floor's outline, from west to east."""
    ways = Ways()
    for doorway in marks.doorways:
        ways.add(_table(doorway))
    for area in marks.areas:
        ways.add({"area": area})
    others = [d for d in openings if d not in marks.doorways and d not in marks.covered]
    drawn = [doorway for doorway in others if doorway.sign != Sign.GIVEN]
    reasons = _reasons_to_shut(drawn, setting)
    if ways.exits:
        reasons = dict.fromkeys(drawn, "the layer of exits does not mark it")
    for doorway in drawn:
        ways.add(_table(doorway), guessed_from=doorway.sign, shut=reasons[doorway])
    for area in marks.unsure:
        ways.add({"area": area}, shut="only its layer's name makes it an exit")
    for doorway in (doorway for doorway in others if doorway.sign == Sign.GIVEN):
        ways.add(_table(doorway))
    return ways


def _table(doorway: Doorway) -> Table:
    return exit_table(doorway.line, 0.5 if doorway.sign in (Sign.SLIDER, Sign.GLASS) else 1)


def _reasons_to_shut(openings: list[Doorway], setting: Setting) -> dict[Doorway, str]:
    """For each opening; empty if it is an exit."""
    yards = [yard for yard in setting.building.space.yards if yard.is_open_air]
    gaps = [doorway for doorway in openings if doorway.sign == Sign.GAP]
    gap_reason = _reason_to_shut_gaps(gaps, len(openings), setting)
    reasons, is_grounded = {}, False
    for doorway in openings:
        middle = shapely.Point(doorway.line.mean(axis=0))
        beyond = [yard for yard in yards if yard.area.dwithin(middle, _AT_YARD)]
        if setting.upstairs.contains(middle):
            reasons[doorway] = ON_UPPER_STOREY
        elif doorway.sign == Sign.GLASS:
            reasons[doorway] = "a glass panel may be fixed"
        elif not all(yard.leads_away for yard in beyond):
            reasons[doorway] = "it leads to a balcony or a closed court"
        else:
            reasons[doorway] = gap_reason * (doorway.sign == Sign.GAP)
            is_grounded |= doorway.sign == Sign.SWING and all(y.is_certain for y in beyond)
    has_swings = any(door.sign == Sign.SWING for door in setting.building.doors)
    if setting.has_stairs and has_swings and not is_grounded:
        upper = "this seems an upper storey, with stairs but no door that swings to the open"
        return {doorway: reason or upper for doorway, reason in reasons.items()}
    return reasons


def _reason_to_shut_gaps(gaps: list[Doorway], openings: int, setting: Setting) -> str:
    if openings == 1 and not setting.has_stairs:
        return ""  # every building has a way out
    if setting.building.doors:
        return "a plain gap may be a window where doors have symbols"
    outline = sum(part.exterior.convex_hull.length for part in polygons_of(setting.floor))
    is_much = sum(length(gap.line) for gap in gaps) > _DOORS_IN_WALL * outline
    return "so many plain gaps are likely windows" * (len(gaps) > _FEW_GAPS and is_much)
