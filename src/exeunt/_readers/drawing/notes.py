"""What was guessed in an architect's drawing, and what to add if the guess is wrong."""

from collections.abc import Iterable

import numpy as np
import shapely
from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.building import Building
from exeunt._readers.drawing.doorway import Doorway, Sign
from exeunt._readers.drawing.walls import SMALL_GAP
from exeunt._readers.wording import counted, listed, place


def building_notes(building: Building, window: BaseGeometry) -> list[str]:
    """Places outside the window are not named."""

    def places(points: Iterable[Floats]) -> str:
        return listed(place(*point) for point in points if shapely.intersects_xy(window, *point))

    open_air = places(map(_point_in, building.space.open_air))
    hidden, strays = places(building.hidden_doors), places(building.strays)
    cuts = counted(building.cuts, "door")
    tints = counted(building.tints, "wide hatch", "wide hatches")
    notes = {
        "The outermost lines have no opening and were taken for a frame round the plan. If they "
        "are walls, draw their doors.": building.has_frame,
        f"Left out as overhead or hidden: {counted(building.dashed, 'dashed line')} among the "
        "walls. To keep them, name their layer in layers.walls.": building.dashed,
        f"Left out as the colouring of rooms: {tints}. "
        "If they block, name their layer in layers.obstacles.": building.tints,
        f"Closed, being narrower than {SMALL_GAP:g} m: "
        f"{counted(building.small_gaps, 'gap')} between lines.": building.small_gaps,
        f"Opened, though the wall is drawn through them: {cuts}.": building.cuts,
        f"Taken for windows, which block: {counted(building.windows, 'symbol')} without a swing. "
        "If one is a way out, add an [exits.NAME] table there.": building.windows,
        f"Taken for open air, so that doors to it are exits: the space at {open_air}. If nobody "
        "gets away from there, close those exits.": open_air,
        f"Not used, as they fit no wall: door symbols at {strays}.": strays,
        f"Not used, as their layer is hidden: what look like doors at {hidden}. To use them, "
        'set layers.doors = "NAME".': hidden,
    }
    return [note for note, applies in notes.items() if applies]


def exit_notes(exits: dict[str, Doorway], unmarked: list[Doorway], is_marked: bool) -> list[str]:
    """Where the exits came from."""
    if is_marked:
        others = listed(place(*doorway.line.mean(axis=0)) for doorway in unmarked)
        rest = f" Other openings to the outside stay shut: {others}." if others else ""
        return [f"The exits are those that the layer of exits marks.{rest}"]
    if not exits:
        return [
            "No door or gap leads outside. Add [exits.NAME] tables with at and width, or stairs; "
            'if the doors have a layer of their own, set layers.doors = "NAME".'
        ]
    names = {sign: [name for name in exits if exits[name].sign == sign] for sign in Sign}
    sources = "; ".join(f"{listed(names[sign])} from {sign.value}" for sign in Sign if names[sign])
    return [f"Proposed exits: {sources}. Set closed = true for any that is no way out."]


def floor_notes(rooms: list[Polygon], sealed: list[Polygon], voids: list[Polygon]) -> list[str]:
    """What is enclosed, but no floor or cut off."""
    notes = []
    if area := round(sum(void.area for void in voids)):
        notes.append(
            f"Left out as the inside of walls, shafts or fittings: {area:,} m² in narrow spaces "
            f"without a door, at {_largest_first(voids)}."
        )
    if sealed:
        notes.append(
            f"No way leads to an exit from {sum(room.area for room in sealed):,.0f} m² of floor, "
            f"at {_largest_first(sealed)}. Add an exit or a stair there, or draw the missing door."
        )
    return notes


def view_notes(plans: list[BaseGeometry], views: list[BaseGeometry]) -> list[str]:
    """What lies side by side on the sheet, each with the crop that selects it."""

    def crops(outlines: list[BaseGeometry]) -> str:
        return listed(sorted(np.round(shapely.bounds(outlines)).astype(int).tolist()))

    notes = []
    if len(plans) > 1:
        notes.append(
            f"The drawing shows {len(plans)} separate plans, all read as one floor. If they are "
            f"storeys, give each a floor with its crop and an offset: {crops(plans)}."
        )
    if views:
        notes.append(
            "Left out as sections or legends, since they lie apart and have no door. To read one, "
            f"set crop: {crops(views)}."
        )
    return notes


def _largest_first(parts: list[Polygon]) -> str:
    return listed(place(*_point_in(part)) for part in sorted(parts, key=lambda part: -part.area))


def _point_in(part: Polygon) -> Floats:
    return np.array(part.point_on_surface().coords[0])
