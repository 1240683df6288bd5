"""What was done to an architect's drawing, where no single line would undo it."""

from collections.abc import Iterable

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.drawing.building import Building
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.swings import find_swings
from exeunt._readers.drawing.walls import SMALL_GAP
from exeunt._readers.wording import counted, listed, place


def building_notes(building: Building, window: BaseGeometry) -> list[str]:
    """Places outside the window are not named."""

    def places(points: Iterable[Floats | tuple[float, ...]]) -> str:
        return listed(place(*point) for point in points if shapely.intersects_xy(window, *point))

    lines, none = building.lines, Segments.along([])
    hidden_doors = find_swings(lines.hidden, lines.walls, none, none, none).doorways
    hidden = places(doorway.line.mean(axis=0) for doorway in hidden_doors)
    strays = places(building.strays)
    flights = places(flight.ends.mean(axis=(0, 1)) for flight in lines.flights)
    shafts = sorted((s for s in building.shafts if s.intersects(window)), key=lambda s: -s.area)
    shaft_area = round(sum(shaft.area for shaft in shafts))
    tints = counted(lines.tints, "wide hatch", "wide hatches")
    notes = {
        f"Left out as the inside of walls, shafts or fittings: {shaft_area:,} m² in narrow spaces "
        f"without a door, at {places(s.point_on_surface().coords[0] for s in shafts)}. If one is "
        "a room, add a point of it to inside.": shaft_area,
        f"Taken for treads: the lines at {flights}. Those that are no exit and no stair of the "
        "scenario count as level floor.": flights,
        f"Left out as paving: {counted(lines.paving, 'line')} of a grid among the walls. If they "
        "block, name their layer in layers.obstacles.": lines.paving,
        f"Left out as dimensions or axes: {counted(building.remarks, 'single line')} that lie "
        "apart from the building.": building.remarks,
        f"Left out as overhead or hidden: {counted(lines.dashed, 'dashed line')} among the "
        "walls. To keep them, name their layer in layers.walls.": lines.dashed,
        f"Left out as the colouring of rooms: {tints}. "
        "If they block, name their layer in layers.obstacles.": lines.tints,
        f"Closed, being narrower than {SMALL_GAP:g} m: "
        f"{counted(building.small_gaps, 'gap')} between lines.": building.small_gaps,
        f"Opened, though the wall is drawn through them: {counted(building.cuts, 'door')}.": (
            building.cuts
        ),
        f"Taken for windows, which block: {counted(building.windows, 'symbol')} without a swing. "
        "If one is a way through, add its line to doorways.": building.windows,
        f"Not used, as they fit no wall: door symbols at {strays}.": strays,
        f"Not used, as their layer is hidden: what look like doors at {hidden}. To use them, "
        'set layers.doors = "NAME".': hidden,
    }
    return [note for note, applies in notes.items() if applies]
