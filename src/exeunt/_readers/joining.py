"""The stairs between two storeys that lie above each other."""

from dataclasses import dataclass
from typing import NamedTuple

import numpy as np
import shapely

from exeunt._arrays import Floats
from exeunt._readers.geometry import united
from exeunt._readers.plan import Plan, Table
from exeunt._readers.stairways import LEAST_RISERS, Stairway, stairways_of

_THIN_WALL = 0.06  # metres
_JAMB = 0.1
_LOBBY = 3.0  # from the foot of a stair to an exit of its own
_SAME_PLACE = 0.4


@dataclass(frozen=True, eq=False)
class Joint:
    """A stairway from its top down, with the lines at which it meets the floors."""

    stairway: Stairway
    top: Floats
    bottom: Floats
    # Where a mere line is drawn across the stair, and must be opened.
    upper_doorway: Floats | None
    lower_doorway: Floats | None
    is_on_both: bool  # whether both storeys show its treads

    def table(self) -> Table:
        """As a scenario has it, but for its floors."""
        flights = self.stairway.flights
        landings = [
            {
                "area": _rounded(shapely.get_coordinates(landing.simplify(0.005).boundary)[:-1]),
                "arrives": _rounded(above.ends[1]),
                "leaves": _rounded(below.ends[0]),
            }
            for landing, above, below in zip(
                self.stairway.landings, flights, flights[1:], strict=False
            )
        ]
        return {"top": _rounded(self.top), "bottom": _rounded(self.bottom), "landings": landings}


class _Standing(NamedTuple):
    is_on_one: bool
    is_unsure: bool
    storey: int

    @property
    def rank(self) -> tuple[int, ...]:
        """What shows on one storey alone is never taken from both, as it may be one stair."""
        return self.is_on_one, self.is_unsure, self.is_on_one * self.storey


def join_storeys(
    upper: Plan, lower: Plan, below: list[Joint]
) -> tuple[list[Joint], list[Stairway]]:
    """The stairs that meet both floors, and the treads that are not used.

    Each is taken from the storey that shows more of it. Treads on one storey alone, and
    unsure ones, count only if there are no others.
    `below` are the stairs further down.
    """
    drawn = [stairways_of(list(plan.flights), plan.walkable) for plan in (upper, lower)]
    treads = [united(flight.outline for flight in plan.flights) for plan in (lower, upper)]
    ways = [
        (_Standing(way.outline.intersection(others).area < _SAME_PLACE, not way.is_sure, side), way)
        for side, (own, others) in enumerate(zip(drawn, treads, strict=True))
        for way in own
        if way.risers >= LEAST_RISERS
    ]
    joints: list[Joint] = []
    misfits: list[Stairway] = []
    least = None
    for standing, way in sorted(ways, key=lambda pair: (pair[0].rank, -pair[1].risers)):
        if _overlaps(way, [joint.stairway for joint in joints]):
            continue
        is_needed = least in (None, standing.rank)
        if is_needed and (
            joint := _joint(way, upper, lower, below, is_on_both=not standing.is_on_one)
        ):
            joints.append(joint)
            least = standing.rank
        elif not _overlaps(way, misfits):
            misfits.append(way)
    joints.sort(key=lambda joint: joint.bottom.mean(axis=0).round().tolist())
    return joints, [way for way in misfits if not _overlaps(way, [j.stairway for j in joints])]


def _overlaps(way: Stairway, others: list[Stairway]) -> bool:
    return any(way.outline.intersection(other.outline).area > _SAME_PLACE for other in others)


def _joint(
    stairway: Stairway, upper: Plan, lower: Plan, below: list[Joint], *, is_on_both: bool
) -> Joint | None:
    """Of the two ways down, the one that ends where the stair below does, and on open floor."""
    feet = np.array([end.mean(axis=0) for flight in lower.flights for end in flight.ends])
    found = []
    for way in (stairway, stairway.turned()):
        head, foot = _mouth(way, upper), _mouth(way.turned(), lower)
        if head is None or foot is None:
            continue
        joint = Joint(way, head[0], foot[0], head[1], foot[1], is_on_both)
        rank = (
            any(_is_near(joint.bottom, other.bottom.mean(axis=0)) for other in below),
            (head[1] is None) + (foot[1] is None),
            _is_near(joint.bottom, feet) > _is_near(joint.top, feet),
        )
        found.append((rank, joint))
    return max(found, key=lambda pair: pair[0])[1] if found else None


def _mouth(way: Stairway, plan: Plan) -> tuple[Floats, Floats | None] | None:
    """The line at which its first flight meets a floor that leads on, and any doorway for that."""
    flight, floor = way.flights[0], plan.walkable
    exits = shapely.MultiPoint([table["at"] for table in plan.exits.values() if "at" in table])
    least = 0 if exits.dwithin(flight.apron(0, _JAMB), _LOBBY) else way.outline.area
    if (mouth := way.mouth(floor)) and mouth[1] > least:
        return mouth[0], None
    doorway = flight.ends[0] + np.outer([_JAMB, -_JAMB], flight.across)
    around = shapely.LineString(doorway).buffer(5 * _JAMB, cap_style="flat")
    near = floor.intersection(around.buffer(1)).buffer(_THIN_WALL / 2, join_style="mitre")
    opened = floor | (near.buffer(-_THIN_WALL / 2, join_style="mitre") & around)
    if (mouth := way.mouth(opened)) and mouth[1] > least:
        return mouth[0], doorway
    return None


def _is_near(line: Floats, points: Floats) -> bool:
    return bool(np.any(np.hypot(*(points.reshape(-1, 2) - line.mean(axis=0)).T) < _SAME_PLACE))


def _rounded(points: Floats) -> list[list[float]]:
    return list((points.round(3) + 0.0).tolist())
