"""Whether a random building is one that could be built, and that has one meaning only."""

import itertools

import shapely
from buildings.chords import narrowest_chords
from buildings.description import GROUND, HAIR, band, extruded
from buildings.drawing import STUB_DEPTH

WIDEST_SLIT, NARROWEST_WAY = 0.25, 0.55  # gaps in between are neither clearly shut nor open
THINNEST_POST = 0.09


def is_ordinary(building):
    return _exits_fit(building) and all(
        _doors_fit(building, floor) and _stairs_fit(building, floor) and _is_clear(building, floor)
        for floor in building.floors
    )


def _are_apart(shapes, gap):
    return all(one.distance(other) >= gap for one, other in itertools.combinations(shapes, 2))


def _exits_fit(building):
    """Each lies in a bare outer wall, and has room for a stub beyond it."""
    floor = building.walkable(GROUND)
    built = shapely.union_all([building.ground.outline, *(s.footprint for s in building.stairs)])
    stubs = [extruded(line, -2 * THINNEST_POST, -STUB_DEPTH) for line in building.exits]
    return (
        all(floor.buffer(HAIR).covers(extruded(line, 0, 0.05)) for line in building.exits)
        and all(built.boundary.buffer(HAIR).covers(line) for line in building.exits)
        and all(line.length > NARROWEST_WAY for line in building.exits)
        and all(built.distance(stub) > THINNEST_POST for stub in stubs)
        and _are_apart(building.exits, THINNEST_POST)
        and _are_apart(stubs, THINNEST_POST)
    )


def _doors_fit(building, floor):
    """Each runs from jamb to jamb, with floor on both sides."""
    doors = [door for door in building.doors if door.floor == floor]
    walkable = building.walkable(floor)
    roomy, edge = walkable.buffer(HAIR), walkable.boundary.buffer(HAIR)
    return _are_apart([door.line for door in doors], THINNEST_POST) and all(
        roomy.covers(band(door.line, door.depth / 2 + 0.3)) and edge.covers(door.line.boundary)
        for door in doors
    )


def _stairs_fit(building, floor):
    """They stand clear of walls and of each other, but for the flights of one tower."""
    wells = {stair.footprint.envelope for stair in building.stairs_at(floor)}
    free = building.walkable(floor).buffer(HAIR)
    ends = [line for (kind, _), line in building.openings(floor).items() if kind != "exit"]
    inside = [well.intersection(building.floors[floor].outline) for well in wells]
    plan = building.plan(floor).buffer(HAIR)
    return (
        _are_apart(wells, NARROWEST_WAY)
        and all(plan.covers(well) for well in inside)
        and all(free.intersection(band(line, 0.5)).area > 0.499 * line.length for line in ends)
    )


def _is_clear(building, floor):
    """All of it can be reached, and no gap is of doubtful width."""
    walkable = building.walkable(floor)
    reached = walkable.buffer(-NARROWEST_WAY / 2)
    if walkable.geom_type != "Polygon" or reached.geom_type != "Polygon":
        return False
    if shapely.minimum_clearance(building.plan(floor)) < HAIR / 100:  # would not survive turning
        return False
    if any(reached.distance(line) > 0.3 for line in building.openings(floor).values()):
        return False
    gaps = narrowest_chords(walkable, building.wall_faces(floor), NARROWEST_WAY)
    return not (shapely.length(gaps) > WIDEST_SLIT).any()
