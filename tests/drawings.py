"""DXF drawings for tests: described in metres, saved in any unit."""

import math
from itertools import pairwise

import ezdxf
import shapely
from plan_files import read_plan

import exeunt
from exeunt._cli.options import parse_changes
from exeunt._readers.doubts import as_notes
from exeunt._readers.plan import PlanOptions

UNIT_CODES = {None: 0, "in": 1, "ft": 2, "mm": 4, "cm": 5, "m": 6}


def new():
    """An empty model space."""
    return ezdxf.new().modelspace()


def lines(space, *points, layer="0", **attributes):
    """Loose LINEs through the points."""
    for start, end in pairwise(points):
        space.add_line(start, end, dxfattribs={"layer": layer, **attributes})


def outline(space, shape, layer="0", close=True):
    """A polyline for each ring of a shape, or of a rectangle (x0, y0, x1, y1)."""
    shape = shapely.box(*shape) if isinstance(shape, tuple) else shape
    for ring in shapely.get_rings(shapely.get_parts(shape)):
        space.add_lwpolyline(ring.coords[:-1], close=close, dxfattribs={"layer": layer})


def swing(space, hinge, width=1.0, shut=0, opened=90, layer="0", leaf=True):
    """A door whose leaf turns between two bearings, in degrees."""
    space.add_arc(hinge, width, *sorted((shut, opened)), dxfattribs={"layer": layer})
    if leaf:
        angle = math.radians(opened)
        tip = (hinge[0] + width * math.cos(angle), hinge[1] + width * math.sin(angle))
        lines(space, hinge, tip, layer=layer)


def room(space=None, layer="0", gap=(4, 5)):
    """10 × 8 m in single lines, with a gap in the south wall."""
    space = new() if space is None else space
    lines(space, (gap[1], 0), (10, 0), (10, 8), (0, 8), (0, 0), (gap[0], 0), layer=layer)
    return space


def masonry(thickness=0.3, gaps=((4, 5),)):
    """The walls round the same room, with gaps in the south wall."""
    inside = shapely.box(0, 0, 10, 8)
    walls = inside.buffer(thickness, join_style="mitre").difference(inside)
    return walls.difference(shapely.union_all([shapely.box(a, -2, b, 1) for a, b in gaps]))


def walls_of(space, rooms, gaps=(), layer="Walls", shift=(0, 0)):
    """Walls of 0.2 m round each of the rectangles, less the gaps, which are rectangles too."""
    rings = [shapely.box(*box).exterior.buffer(0.1, join_style="mitre") for box in rooms]
    solid = shapely.union_all(rings).difference(shapely.union_all([shapely.box(*g) for g in gaps]))
    outline(space, shapely.transform(solid, lambda points: points + shift), layer)


def treads(space, x, y, count=10, width=1.5, layer="Stairs"):
    """A flight that runs east from its south-west corner, 0.3 m a step."""
    for step in range(count):
        lines(space, (x + 0.3 * step, y), (x + 0.3 * step, y + width), layer=layer)


def storey(space=None, *, is_ground, shift=(0, 0), stairs="Stairs"):
    """20 × 10 m: a hall, and east of it a stairwell with a pair of flights.

    The ground floor has a door in the south. Upstairs, the same place has a window's plain gap.
    """
    space, (x, y) = new() if space is None else space, shift
    gaps = [(13.8, 1, 14.2, 2), (2, -0.2, 3, 0.2)]
    walls_of(space, [(0, 0, 20, 10), (14, 0, 20, 3.4)], gaps, shift=shift)
    swing(space, (x + 14, y + 1), 1, 90, 180, "Doors")
    if is_ground:
        swing(space, (x + 2, y), layer="Doors")
    for south in (0.1, 1.8):
        treads(space, x + 15.6, y + south, layer=stairs)
    return space


def scenario(path, people=None, **floor):
    """Of one floor, with `exits` as the scenario's own tables."""
    tables = {"exits": floor.pop("exits", {}), "floors": {"ground": {"plan": str(path), **floor}}}
    return exeunt.Scenario.from_dict(
        tables | ({"groups": {"all": {"count": people}}} if people else {})
    )


def open_exits(scenario):
    """As `exits` gives them."""
    tables = scenario.to_dict().get("exits", {}).values()
    return sorted(_doorways(table for table in tables if not table["closed"]))


def area_of(scenario):
    return sum(floor.walkable.area for floor in scenario._setup.spec.floors.values())


def settled(scenario, words):
    """With the line of the first doubt whose finding has the words."""
    doubt = next(doubt for doubt in scenario._setup.review.doubts if words in doubt.finding)
    return scenario.replace(parse_changes([doubt.line]))


def save(space, folder, header="m", transform=None, name="plan"):
    """The path of the drawing, after an ezdxf matrix has been applied to it."""
    for entity in space if transform else ():
        entity.transform(transform)
    space.doc.header["$INSUNITS"] = UNIT_CODES[header]
    space.doc.saveas(folder / f"{name}.dxf")
    return folder / f"{name}.dxf"


def read(path, layers=None, **options):
    """The plan in a file. `layers` has one name for each role."""
    chosen = tuple((role, (name,)) for role, name in (layers or {}).items())
    return read_plan(path, PlanOptions(0.4, layers=chosen, **options))


def exits(plan):
    """Each doorway as (x, y, width), to a decimetre."""
    return _doorways(plan.exits.values())


def proposals(plan):
    """Likewise for the openings that stay shut."""
    return _doorways(table for name, table in plan.proposals.items() if name not in plan.wells)


def _doorways(tables):
    return [tuple(round(value, 1) for value in (*t["at"], t["width"])) for t in tables]


def noted(plan, words):
    """For a plan, or a sheet, which has no doubts."""
    return any(words in note for note in (*plan.notes, *as_notes(getattr(plan, "doubts", ()))))
