"""The ways out. An exit needs evidence; any other opening is a proposal, and stays shut."""

from collections import Counter
from dataclasses import dataclass, field
from functools import cached_property

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.doubts import ON_UPPER_STOREY, PLAIN_GAP, Doubt, guessed_exit, shut_exit
from exeunt._readers.drawing.building import Building
from exeunt._readers.drawing.doorway import Doorway, Sign
from exeunt._readers.drawing.hints import Hints
from exeunt._readers.drawing.marks import Marks
from exeunt._readers.drawing.open_air import AT_YARD, Yard
from exeunt._readers.drawing.tables import exit_table
from exeunt._readers.drawing.vocabulary import names_balcony
from exeunt._readers.geometry import polygons_of, united
from exeunt._readers.lines import length
from exeunt._readers.plan import Table

_AT_BALCONY = 2.5  # metres from a door to the label of one
_HATCH = 0.65
_FEW_GAPS, _FEW_PANELS = 4, 2
_DOORS_IN_WALL = 0.2  # the greatest share of an outer wall that is doors, if there are many


@dataclass
class Ways:
    """The parts of a plan that concern its exits."""

    exits: dict[str, Table] = field(default_factory=dict)
    proposals: dict[str, Table] = field(default_factory=dict)
    guessed: set[str] = field(default_factory=set)
    doubts: list[Doubt] = field(default_factory=list)
    is_grounded: bool = False  # whether any of them shows that the floor is at the ground

    def add(self, table: Table, *, guessed_from: Sign | None = None, shut: str = "") -> str:
        """Exits and proposals are numbered together, so that accepting one renames none."""
        name = f"exit-{len(self.exits) + len(self.proposals) + 1}"
        (self.proposals if shut else self.exits)[name] = table
        if shut:
            self.doubts.append(shut_exit(name, table, shut))
        elif guessed_from is not None:
            self.guessed.add(name)
            self.doubts.append(guessed_exit(name, table, guessed_from.value))
        return name


@dataclass(frozen=True)
class Setting:
    """What else is known of the floor whose openings are judged."""

    building: Building
    floor: BaseGeometry
    upstairs: BaseGeometry
    has_stairs: bool
    landings: BaseGeometry
    hints: Hints

    @cached_property
    def has_swings(self) -> bool:
        return any(door.sign == Sign.SWING for door in self.building.doors)


def judge_openings(openings: list[Doorway], marks: Marks, setting: Setting) -> Ways:
    """`openings` lie on the floor's outline, from west to east."""
    ways = Ways()
    for doorway in marks.doorways:
        ways.add(_table(doorway))
    for area in marks.areas:
        name = ways.add({"area": area})
        if not marks.is_chosen:
            ways.doubts.append(guessed_exit(name, ways.exits[name], "a shape on a layer of exits"))
    others = [d for d in openings if d not in marks.doorways and d not in marks.covered]
    drawn = [doorway for doorway in others if doorway.sign != Sign.GIVEN]
    # The foot of an outer stair comes last, so that the doors keep the numbers of release 0.1.
    treads = united(flight.outline for flight in setting.building.lines.flights)
    drawn.sort(key=lambda d: d.sign == Sign.GAP and treads.dwithin(d.middle, AT_YARD))
    by_sign = _reasons_by_sign(drawn, len(others), setting)
    ways.is_grounded = is_marked = bool(ways.exits)
    for doorway in drawn:
        yards = _yards_beyond(doorway, setting.building)
        reason = _reason_to_shut(doorway, yards, setting) or by_sign.get(doorway.sign, "")
        if is_marked:
            reason = "the layer of exits does not mark it"
        ways.add(_table(doorway), guessed_from=doorway.sign, shut=reason)
        ways.is_grounded |= not reason and _shows_ground(doorway, yards, setting)
    for area in marks.unsure:
        ways.add({"area": area}, shut="only its layer's name makes it an exit")
    for doorway in (doorway for doorway in others if doorway.sign == Sign.GIVEN):
        ways.add(_table(doorway))
        ways.is_grounded = True
    return ways


def _table(doorway: Doorway) -> Table:
    return exit_table(doorway.line, 0.5 if doorway.sign in (Sign.SLIDER, Sign.GLASS) else 1)


def _shows_ground(doorway: Doorway, yards: list[Yard], setting: Setting) -> bool:
    """Upper storeys too show panels, hatches, doors to balconies and doors on half landings."""
    is_door = doorway.sign == Sign.SWING or not setting.has_swings
    is_open = all(yard.is_certain or yard.area.area > setting.floor.area / 3 for yard in yards)
    is_on_landing = setting.landings.dwithin(doorway.middle, AT_YARD)
    return is_door and is_open and length(doorway.line) > _HATCH and not is_on_landing


def _yards_beyond(doorway: Doorway, building: Building) -> list[Yard]:
    yards = (yard for yard in building.space.yards if yard.is_open_air)
    return [yard for yard in yards if yard.area.dwithin(doorway.middle, AT_YARD)]


def _reason_to_shut(doorway: Doorway, yards: list[Yard], setting: Setting) -> str:
    """Empty if there is none."""
    if setting.upstairs.contains(doorway.middle):
        return ON_UPPER_STOREY
    beyond = shapely.LineString(doorway.line).buffer(_AT_BALCONY).difference(setting.floor)
    is_balcony = any(map(names_balcony, setting.hints.texts_in(beyond)))
    is_closed = is_balcony or not all(yard.leads_away for yard in yards)
    return "it leads to a balcony or a closed court" * is_closed


def _reasons_by_sign(drawn: list[Doorway], openings: int, setting: Setting) -> dict[Sign, str]:
    gaps = [doorway for doorway in drawn if doorway.sign == Sign.GAP]
    counts = Counter(doorway.sign for doorway in drawn)
    most = max(_FEW_PANELS, counts[Sign.SWING]) if setting.has_swings else len(drawn)
    many = "so many panels beside doors that swing are likely windows"
    return {
        Sign.GLASS: "a glass panel may be fixed",
        **{sign: many for sign in (Sign.PANEL, Sign.SLIDER) if counts[sign] > most},
        Sign.GAP: _reason_to_shut_gaps(gaps, openings, setting),
    }


def _reason_to_shut_gaps(gaps: list[Doorway], openings: int, setting: Setting) -> str:
    if openings == 1 and not setting.has_stairs:
        return ""  # every building has a way out
    if setting.building.doors:
        return PLAIN_GAP
    outline = sum(part.exterior.convex_hull.length for part in polygons_of(setting.floor))
    is_much = sum(length(gap.line) for gap in gaps) > _DOORS_IN_WALL * outline
    return "so many plain gaps are likely windows" * (len(gaps) > _FEW_GAPS and is_much)
