"""Write small IFC models, for tests and examples.

    model = Model("IFC2X3", "mm", turn=30)
    treads = straight((2, 5))
    model.storey("Ground floor", 0)
    model.room(rect(0, 0, 10, 6))
    model.door((5, 0), 1.2, IsExternal=True)
    model.stair(treads, top=3)
    model.storey("First floor", 3)
    model.room(rect(0, 0, 10, 6), holes=[well(treads)])
    model.save("house.ifc")

All measures are metres in the building's coordinates. So are `base` and `top`, which default to
the level of the latest storey. A GlobalId follows from the storey and the element's name or, if it
has none, its shape and place. Elements of one name are told apart by their order.
"""

import itertools
import math
from collections.abc import Sequence
from pathlib import Path
from typing import Any, Literal, NamedTuple

import shapely
from ifc_entities import Entities, Entity, Outline, Point
from ifc_treads import Tread, arc, quarter_turn, spiral, straight, switchback, well

__all__ = [
    "Model",
    "Tread",
    "arc",
    "quarter_turn",
    "rect",
    "spiral",
    "straight",
    "switchback",
    "well",
]

SLAB = 0.2  # thickness, unless another is given
_CLEARANCE = 0.05  # by which an opening stands out of what it cuts
_PANEL = 0.05  # thickness of door leaves, panes and rails


def rect(west: float, south: float, east: float, north: float) -> shapely.Polygon:
    return shapely.Polygon([(west, south), (east, south), (east, north), (west, north)])


class _Frame(NamedTuple):
    """An element's own origin and x axis, in the building's coordinates."""

    x: float = 0
    y: float = 0
    z: float = 0
    turn: float = 0

    def along(self, distance: float, z: float) -> "_Frame":
        cos, sin = math.cos(math.radians(self.turn)), math.sin(math.radians(self.turn))
        return _Frame(self.x + distance * cos, self.y + distance * sin, z, self.turn)


class _Wall(NamedTuple):
    entity: Entity
    frame: _Frame
    axis: shapely.LineString
    thickness: float
    top: float


class Model:
    """A building on a site that lies at `origin` and is turned anticlockwise by `turn` degrees."""

    def __init__(
        self,
        schema: Literal["IFC2X3", "IFC4", "IFC4X3"] = "IFC4",
        unit: Literal["m", "mm", "ft"] = "m",
        origin: tuple[float, float, float] = (0, 0, 0),
        turn: float = 0,
        name: str = "Building",
    ) -> None:
        self._ifc = ifc = Entities(schema, unit)
        self.file = ifc.file
        self._walls: list[_Wall] = []
        self._storey: Entity | None = None
        self._level = self._height = 0.0
        project = ifc.rooted(
            "IfcProject",
            name,
            Name=name,
            RepresentationContexts=[ifc.context],
            UnitsInContext=ifc.units(),
        )
        site = self._spatial("IfcSite", "Site", project, ifc.placement(None, origin, turn))
        self._building = self._spatial("IfcBuilding", name, site, ifc.placement(site))

    def save(self, path: str | Path) -> Path:
        """Write an .ifc or .ifczip file."""
        self._ifc.save(Path(path))
        return Path(path)

    def storey(self, name: str, level: float, height: float = 2.8) -> Entity:
        """Begin a storey. What follows lies in it, with walls, columns and spaces this high."""
        placement = self._ifc.placement(self._building, (0, 0, level))
        self._storey = self._spatial("IfcBuildingStorey", name, self._building, placement)
        self._storey.Elevation = self._ifc.length(level)
        self._level, self._height = level, height
        return self._storey

    def properties(self, element: Entity, set_name: str, **values: Any) -> None:
        self._ifc.add_properties(element, set_name, values)

    def space(
        self,
        outline: Outline,
        long_name: str | None = None,
        number: str | None = None,
        *,
        base: float | None = None,
        height: float | None = None,
        **occupancy: Any,
    ) -> Entity:
        """Further keywords, such as OccupancyNumber, go into Pset_SpaceOccupancyRequirements."""
        solids = [self._ifc.prism(outline, 0, height or self._height)]
        space = self._element("IfcSpace", number, solids, _Frame(z=self._z(base)), self._storey)
        space.LongName, space.CompositionType = long_name, "ELEMENT"
        if self._ifc.is_2x3:
            space.InteriorOrExteriorSpace = "NOTDEFINED"
        self.properties(space, "Pset_SpaceOccupancyRequirements", **occupancy)
        return space

    def slab(
        self,
        outline: Outline,
        holes: Sequence[Outline] = (),
        *,
        top: float | None = None,
        thickness: float = SLAB,
        kind: str = "FLOOR",
        name: str | None = None,
    ) -> Entity:
        frame = _Frame(z=self._z(top))
        solid = self._ifc.prism(outline, -thickness, thickness)
        slab = self._element("IfcSlab", name, [solid], frame, kind=kind)
        for hole in holes:
            cut = self._ifc.prism(hole, -thickness - _CLEARANCE, thickness + 2 * _CLEARANCE)
            self._cut(slab, cut, frame)
        return slab

    def roof(self, outline: Outline, top: float | None = None, name: str | None = None) -> Entity:
        """A flat roof, by default on the walls of the storey."""
        top = self._level + self._height + SLAB if top is None else top
        solid = self._ifc.prism(outline, -SLAB, SLAB)
        return self._element("IfcRoof", name, [solid], _Frame(z=top), kind="FLAT_ROOF")

    def pitched_roof(
        self,
        start: Point,
        end: Point,
        span: float,
        eaves: float,
        ridge: float,
        name: str | None = None,
    ) -> Entity:
        """Two slabs that meet on a ridge from `start` to `end`. Heights are of their undersides."""
        frame, length = _frame_of(start, end, eaves)
        roof = self._element("IfcRoof", name, [], frame, kind="GABLE_ROOF")
        for side in (-1, 1):
            foot, head = (length / 2, side * span / 2), (length / 2, 0)
            slope = _slope(span / 2, 0, ridge - eaves, 0, SLAB)
            solid = self._ifc.section(foot, head, slope, length)
            self._element("IfcSlab", None, [solid], frame, roof, kind="ROOF")
        return roof

    def wall(
        self,
        start: Point,
        end: Point,
        thickness: float = 0.2,
        *,
        base: float | None = None,
        height: float | None = None,
        name: str | None = None,
        mitres: tuple[float, float] = (0, 0),
    ) -> Entity:
        """A wall centred on a line. `mitres` are the left turns at its ends, in degrees."""
        frame, length = _frame_of(start, end, self._z(base))
        half, height = thickness / 2, height or self._height
        first, last = (half * math.tan(math.radians(turn / 2)) for turn in mitres)
        outline = [(-first, -half), (length + last, -half), (length - last, half), (first, half)]
        wall = self._element("IfcWall", name, [self._ifc.prism(outline, 0, height)], frame)
        axis = shapely.LineString([start, end])
        self._walls.append(_Wall(wall, frame, axis, thickness, frame.z + height))
        return wall

    def walls(self, outline: Outline, thickness: float = 0.2, **options: Any) -> list[Entity]:
        """A ring of walls around the outline, which is their inner face."""
        axes = shapely.Polygon(outline).buffer(thickness / 2, join_style="mitre")
        sides = list(itertools.pairwise(shapely.orient_polygons(axes).exterior.coords))
        headings = [_frame_of(*side, 0)[0].turn for side in sides]
        turns = [heading - headings[n - 1] for n, heading in enumerate(headings)]
        mitres = itertools.pairwise([*turns, turns[0]])
        return [
            self.wall(*side, thickness, mitres=ends, **options)
            for side, ends in zip(sides, mitres, strict=True)
        ]

    def room(
        self, outline: Outline, thickness: float = 0.2, holes: Sequence[Outline] = ()
    ) -> list[Entity]:
        """A ring of walls around the outline, on a slab that reaches their outer face."""
        self.slab(shapely.Polygon(outline).buffer(thickness, join_style="mitre"), holes)
        return self.walls(outline, thickness)

    def opening(
        self, at: Point, width: float = 1.0, height: float = 2.1, *, base: float | None = None
    ) -> Entity:
        """A hole centred on a point in, or on the face of, a wall that is already there."""
        wall, frame = self._in_wall(at, width, self._z(base))
        reach = wall.thickness / 2 + _CLEARANCE
        solid = self._ifc.prism(rect(0, -reach, width, reach), 0, height)
        return self._cut(wall.entity, solid, frame)

    def door(
        self,
        at: Point,
        width: float = 1.0,
        height: float = 2.1,
        *,
        base: float | None = None,
        name: str | None = None,
        operation: str | None = None,
        has_body: bool = True,
        has_opening: bool = True,
        **common: Any,
    ) -> Entity:
        """Placed as an opening is. Other keywords, such as IsExternal, go into Pset_DoorCommon."""
        _, frame = self._in_wall(at, width, self._z(base))
        door = self._leaf("IfcDoor", name, frame, width, height, has_body)
        if has_opening:
            self._fill(self.opening(at, width, height, base=base), door)
        if operation:
            self._set_operation(door, operation)
        self.properties(door, "Pset_DoorCommon", **common)
        return door

    def window(
        self,
        at: Point,
        width: float = 1.2,
        height: float = 1.4,
        *,
        sill: float = 0.9,
        name: str | None = None,
    ) -> Entity:
        """Placed as an opening is, with its sill this far above the storey's level."""
        _, frame = self._in_wall(at, width, self._level + sill)
        window = self._leaf("IfcWindow", name, frame, width, height)
        self._fill(self.opening(at, width, height, base=frame.z), window)
        return window

    def curtain_wall(
        self,
        start: Point,
        end: Point,
        bays: int,
        doors: Sequence[int] = (),
        *,
        name: str | None = None,
    ) -> Entity:
        """Plates between mullions 0.05 wide. The bays in `doors`, from 0, have a door instead."""
        frame, length = _frame_of(start, end, self._level)
        whole = self._element("IfcCurtainWall", name, [], frame)
        pitch = (length - _PANEL) / bays
        for bay in range(bays + 1):
            mullion = self._ifc.prism(rect(0, -0.075, _PANEL, 0.075), 0, self._height)
            self._element("IfcMember", None, [mullion], frame.along(bay * pitch, frame.z), whole)
        for bay in range(bays):
            corner, width = frame.along(bay * pitch + _PANEL, frame.z), pitch - _PANEL
            sill = 2.1 if bay in doors else 0
            if sill:
                self._leaf("IfcDoor", None, corner, width, sill, whole=whole)
            pane = self._ifc.prism(_panel(width), sill, self._height - sill)
            self._element("IfcPlate", None, [pane], corner, whole)
        return whole

    def block(
        self,
        ifc_class: str,
        outline: Outline,
        height: float,
        name: str | None = None,
        base: float | None = None,
    ) -> Entity:
        """An upright element of any class, such as IfcCovering or IfcTransportElement."""
        solid = self._ifc.prism(outline, 0, height)
        return self._element(ifc_class, name, [solid], _Frame(z=self._z(base)))

    def furniture(self, outline: Outline, height: float = 0.75, **options: Any) -> Entity:
        return self.block("IfcFurnishingElement", outline, height, **options)

    def proxy(self, outline: Outline, height: float, **options: Any) -> Entity:
        return self.block("IfcBuildingElementProxy", outline, height, **options)

    def column(
        self, at: Point, size: float = 0.3, height: float | None = None, **options: Any
    ) -> Entity:
        square = shapely.Point(at).buffer(size / 2, cap_style="square")
        return self.block("IfcColumn", square, height or self._height, **options)

    def beam(
        self, start: Point, end: Point, base: float, width: float = 0.2, depth: float = 0.3
    ) -> Entity:
        strip = shapely.LineString([start, end]).buffer(width / 2, cap_style="flat")
        return self.block("IfcBeam", strip, depth, base=base)

    def railing(
        self,
        path: Sequence[Sequence[float]],
        height: float = 1.1,
        *,
        base: float | None = None,
        is_open: bool = False,
        name: str | None = None,
    ) -> Entity:
        """Panels along a path or, if open, just a top rail. A third coordinate adds to `base`."""
        solids = []
        for (x, y, z, *_), (x2, y2, z2, *_) in itertools.pairwise((*p, 0) for p in path):
            length = math.hypot(x2 - x, y2 - y)
            side_view = _slope(length, z, z2, height - _PANEL if is_open else 0, height)
            solids.append(self._ifc.section((x, y), (x2, y2), side_view, _PANEL))
        return self._element("IfcRailing", name, solids, _Frame(z=self._z(base)), kind="GUARDRAIL")

    def ramp(
        self,
        start: Point,
        end: Point,
        width: float,
        top: float,
        *,
        base: float | None = None,
        name: str | None = None,
    ) -> Entity:
        """A ramp of one flight, whose middle line rises from `start` to `end`."""
        frame, length = _frame_of(start, end, self._z(base))
        ramp = self._element("IfcRamp", name, [], frame, kind="STRAIGHT_RUN_RAMP")
        side_view = _slope(length, 0, top - frame.z, -SLAB, 0)
        solid = self._ifc.section((0, 0), (length, 0), side_view, width)
        self._element("IfcRampFlight", None, [solid], frame, ramp)
        return ramp

    def stair(
        self,
        treads: Sequence[Tread | Outline],
        top: float,
        *,
        base: float | None = None,
        parts: Literal["flights", "loose landings", "none"] = "flights",
        has_last_tread: bool = True,
        kind: str = "NOTDEFINED",
        name: str | None = None,
    ) -> Entity:
        """Treads that rise evenly, the last to `top`. Revit leaves that one out.

        Its parts are flights and landings; or flights, with plain slabs for landings; or it has
        none and is one body, as ArchiCAD's are.
        """
        frame = _Frame(z=self._z(base))
        rise = (top - frame.z) / len(treads)
        given = [t if isinstance(t, Tread) else Tread(shapely.Polygon(t)) for t in treads]
        steps = list(enumerate(given if has_last_tread else given[:-1], start=1))

        def solid(number: int, tread: Tread) -> Entity:
            return self._ifc.prism(tread.outline, (number - 1) * rise, rise)

        body = [solid(*step) for step in steps] if parts == "none" else []
        stair = self._element("IfcStair", name, body, frame, kind=kind, place=given[0].outline)
        if body:
            return stair
        for is_landing, run in itertools.groupby(steps, key=lambda step: step[1].is_landing):
            solids = [solid(*step) for step in run]
            if not is_landing:
                self._element("IfcStairFlight", None, solids, frame, stair)
            elif parts == "flights":
                self._element("IfcSlab", None, solids, frame, stair, kind="LANDING")
            else:
                self._element("IfcSlab", None, solids, frame, kind="FLOOR")
        return stair

    def _z(self, height: float | None) -> float:
        return self._level if height is None else height

    def _spatial(self, ifc_class: str, name: str, whole: Entity, placement: Entity) -> Entity:
        part = self._ifc.rooted(
            ifc_class, name, Name=name, ObjectPlacement=placement, CompositionType="ELEMENT"
        )
        self._ifc.add_part(whole, part)
        return part

    def _element(
        self,
        ifc_class: str,
        name: str | None,
        solids: Sequence[Entity],
        frame: _Frame,
        whole: Entity | None = None,
        *,
        kind: str | None = None,
        place: shapely.Polygon | None = None,
    ) -> Entity:
        """`place` tells apart nameless elements that share a frame and have no body."""
        if self._storey is None:
            raise ValueError("Begin a storey first")
        ifc = self._ifc
        placement = ifc.placement(self._storey, (*frame[:2], frame.z - self._level), frame.turn)
        spot = shapely.to_wkt(place, rounding_precision=4)
        key = name or f"{spot}{ifc.fingerprint([placement.RelativePlacement, *solids])}"
        element = ifc.rooted(
            ifc_class,
            f"{(whole or self._storey).GlobalId}/{key}",
            Name=name or (None if ifc_class == "IfcSpace" else ifc_class.removeprefix("Ifc")),
            ObjectPlacement=placement,
            Representation=ifc.shape(solids),
        )
        if kind:
            setattr(
                element, "ShapeType" if hasattr(element, "ShapeType") else "PredefinedType", kind
            )
        if whole:
            ifc.add_part(whole, element)
        elif ifc_class != "IfcOpeningElement":
            ifc.add_content(self._storey, element)
        return element

    def _in_wall(self, at: Point, width: float, z: float) -> tuple[_Wall, _Frame]:
        """The wall at a point, and the frame of a door there: from its jamb along the wall."""
        point = shapely.Point(at)
        walls = [
            wall
            for wall in self._walls
            if wall.frame.z - 1e-6 <= z < wall.top - 1e-6
            and wall.axis.distance(point) <= wall.thickness / 2 + 1e-6
        ]
        if not walls:
            raise ValueError(f"There is no wall at {at}, at a height of {z}")
        wall = min(walls, key=lambda wall: wall.axis.distance(point))
        return wall, wall.frame.along(wall.axis.project(point) - width / 2, z)

    def _cut(self, host: Entity, solid: Entity, frame: _Frame) -> Entity:
        opening = self._element("IfcOpeningElement", None, [solid], frame)
        self._ifc.rooted(
            "IfcRelVoidsElement",
            opening.GlobalId,
            RelatingBuildingElement=host,
            RelatedOpeningElement=opening,
        )
        return opening

    def _fill(self, opening: Entity, element: Entity) -> None:
        self._ifc.rooted(
            "IfcRelFillsElement",
            element.GlobalId,
            RelatingOpeningElement=opening,
            RelatedBuildingElement=element,
        )

    def _leaf(
        self,
        ifc_class: str,
        name: str | None,
        frame: _Frame,
        width: float,
        height: float,
        has_body: bool = True,
        whole: Entity | None = None,
    ) -> Entity:
        solids = [self._ifc.prism(_panel(width), 0, height)] if has_body else []
        leaf = self._element(ifc_class, name, solids, frame, whole)
        leaf.OverallWidth, leaf.OverallHeight = self._ifc.length(width), self._ifc.length(height)
        return leaf

    def _set_operation(self, door: Entity, operation: str) -> None:
        if not self._ifc.is_2x3:
            door.OperationType = operation
            return
        style = self._ifc.rooted(
            "IfcDoorStyle",
            door.GlobalId,
            Name=door.Name,
            OperationType=operation,
            ConstructionType="NOTDEFINED",
            ParameterTakesPrecedence=False,
            Sizeable=False,
        )
        self._ifc.rooted(
            "IfcRelDefinesByType", door.GlobalId, RelatedObjects=[door], RelatingType=style
        )


def _frame_of(start: Point, end: Point, z: float) -> tuple[_Frame, float]:
    """The frame along a line, and the line's length."""
    turn = math.degrees(math.atan2(end[1] - start[1], end[0] - start[0]))
    return _Frame(*start, z, turn), math.dist(start, end)


def _panel(width: float) -> shapely.Polygon:
    return rect(0, -_PANEL / 2, width, _PANEL / 2)


def _slope(length: float, first: float, last: float, low: float, high: float) -> list[Point]:
    """The side view of a band from `low` to `high` above a line from height `first` to `last`."""
    return [(0, first + low), (length, last + low), (length, last + high), (0, first + high)]
