"""What was guessed in reading a model, and what was left out."""

from collections.abc import Iterable

from exeunt._readers.ifc.assumed_steps import ASSUMED, WIDTH
from exeunt._readers.ifc.barriers import LOWEST_BEAM
from exeunt._readers.ifc.doorways import Doorway, has_side_light
from exeunt._readers.ifc.elements import Contents, Role, Storey
from exeunt._readers.ifc.floors import Floor
from exeunt._readers.ifc.names import floor_names
from exeunt._readers.ifc.network import Climb, Piece
from exeunt._readers.ifc.patches import HEADROOM
from exeunt._readers.ifc.plots import Plot
from exeunt._readers.ifc.rooms import Room
from exeunt._readers.plan import Plan
from exeunt._readers.wording import counted, listed, place

_NOUNS = {"furniture": ("piece of furniture", "pieces of furniture"), "proxy": ("proxy", "proxies")}


def on_stairs(contents: Contents, names: dict[Climb, str]) -> list[str]:
    flights = [(name, f) for climb, name in names.items() for f in climb.stairway.flights]
    used = {flight.element.whole for _, flight in flights}
    stairs = contents.wholes(Role.STAIR, Role.RAMP).items()
    return [
        *_about(
            "Left out, as they are outside, have no clear treads or join no two floors: {}. "
            "Add a [stairs.NAME] table for any that people need.",
            (parts[0].label for whole, parts in stairs if whole not in used),
        ),
        *_about(
            "A wall stands across an end of {}, and is taken to have an opening there. "
            "If it has none, set stairs.NAME.closed = true.",
            (name for name, flight in flights if flight.walled_ends),
        ),
        *_about(
            f"Steps {WIDTH:g} m wide are assumed between two floors that meet with none: {{}}.",
            (name for name, flight in flights if flight.element.label == ASSUMED),
        ),
        *_about(
            "Walked as a stair, being steeper than 1 in 4: {}.",
            (name for name, f in flights if f.element.role != Role.STAIR and not f.is_ramp),
        ),
    ]


def on_floors(floors: dict[str, Floor]) -> list[str]:
    beams = {name: floor.plot.barriers.low_beams & floor.shape for name, floor in floors.items()}
    return [
        *_about(
            "Spaces stand in for missing slabs on {}, so a void there may count as floor.",
            (repr(name) for name, floor in floors.items() if floor.plot.has_no_slabs),
        ),
        *_about(
            f"People pass under beams that are {LOWEST_BEAM:g} to {HEADROOM:g} m above {{}}.",
            (repr(name) for name, low in beams.items() if low.area > 0.1),
        ),
    ]


def on_unused(pieces: Iterable[Piece], storeys: list[Storey]) -> list[str]:
    def described(piece: Piece) -> str:
        (name,) = floor_names([piece.plot.height], [0], storeys)
        at = place(*piece.shape.point_on_surface().coords[0])
        return f"{piece.shape.area:,.0f} m² of {name!r} at {at}"

    large = [piece for piece in pieces if piece.has_people]
    return _about(
        "Floor that is left out, as no stair or door reaches it and it has no space or window: {}.",
        map(
            described,
            sorted(large, key=lambda p: (-round(p.shape.area), p.plot.height, p.shape.bounds)),
        ),
    )


def on_walled_doors(plot: Plot) -> list[str]:
    return _about(
        "Shut, as a wall stands across them: the doors at {}. The key doorways opens one.",
        (place(*door.centre) for door in plot.barriers.walled_up),
    )


def on_rooms(contents: Contents, rooms: list[Room]) -> list[str]:
    used = {room.space.element for room in rooms if room.space}
    return _about(
        "Spaces that hold nobody, as they are shafts, out of doors, too low or small, or have no "
        "floor: {}.",
        (repr(e.facts["name"]) for e in contents.having(Role.SPACE) if e not in used),
    )


def on_doors(doors: list[Doorway], floors: dict[str, Plan]) -> list[str]:
    unstated = sum(door.clear != door.element.facts["clear_width"] for door in doors)
    doubted = {doubt.exit for plan in floors.values() for doubt in plan.doubts}
    return [
        *_about(
            "The model gives no clear width for {}, so at least 5 cm are taken off each side.",
            [counted(unstated, "door")] * bool(unstated),
        ),
        *_about(
            "Taken for one leaf of 1.2 m beside a fixed part: the doors at {}.",
            (place(*door.centre) for door in doors if has_side_light(door)),
        ),
        *_about(
            "Passing one person a second, as they revolve or are for vehicles: {}.",
            (n for plan in floors.values() for n, door in plan.doors.items() if "max_flow" in door),
        ),
        *_about(
            "Shut, as they lead to a balcony or roof: {}.",
            (name for plan in floors.values() for name in plan.proposals if name not in doubted),
        ),
    ]


def on_furniture(contents: Contents) -> list[str]:
    return _about(
        "Not in people's way: {}. To have them block, set furniture = true.",
        (counted(count, *_NOUNS[kind]) for kind, count in sorted(contents.unused.items())),
    )


def _about(form: str, subjects: Iterable[str]) -> list[str]:
    """A note, if it has any subject."""
    return [form.format(text)] if (text := listed(subjects)) else []
