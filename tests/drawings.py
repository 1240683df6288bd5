"""DXF drawings for tests: described in metres, saved in any unit."""

import math
from itertools import pairwise

import ezdxf
import shapely

from exeunt._readers.doubts import as_notes
from exeunt._readers.formats import read_plan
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


def save(space, folder, header="m", transform=None):
    """The path of the drawing, after an ezdxf matrix has been applied to it."""
    for entity in space if transform else ():
        entity.transform(transform)
    space.doc.header["$INSUNITS"] = UNIT_CODES[header]
    space.doc.saveas(folder / "plan.dxf")
    return folder / "plan.dxf"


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
    return any(words in note for note in (*plan.notes, *as_notes(plan.doubts)))
