"""The entities beneath ifc_writer.py: units, placements, solids, products and relations."""

import math
import re
import uuid
import zipfile
from collections import Counter
from collections.abc import Sequence
from pathlib import Path
from typing import Any

import ifcopenshell
import ifcopenshell.guid
import shapely

Entity = ifcopenshell.entity_instance
Point = tuple[float, float]
Outline = Sequence[Point] | shapely.Polygon

_METRES_IN = {"m": 1.0, "mm": 0.001, "ft": 0.3048}
_WRITER = "Exeunt"


class Entities:
    """An IFC file in the making. It takes metres and degrees, and writes the file's own unit."""

    def __init__(self, schema: str, unit: str) -> None:
        self.file = ifcopenshell.file(schema=schema)
        self.is_2x3 = schema == "IFC2X3"
        self._unit = unit
        self._shared: dict[tuple[Any, ...], Entity] = {}
        self._keys: Counter[str] = Counter()
        self._history = self._blank_history() if self.is_2x3 else None
        self.context = self.shared(
            "IfcGeometricRepresentationContext", None, "Model", 3, 1e-5, self.axes()
        )
        self._body = self.file.create_entity(
            "IfcGeometricRepresentationSubContext",
            "Body",
            "Model",
            ParentContext=self.context,
            TargetView="MODEL_VIEW",
        )
        header = self.file.header.file_name
        header.time_stamp = "1970-01-01T00:00:00"
        header.preprocessor_version, header.originating_system = "IfcOpenShell", _WRITER

    def shared(self, ifc_class: str, *values: Any) -> Entity:
        """An entity without identity, written once however often it is used."""
        key = (ifc_class, repr(values))
        if key not in self._shared:
            self._shared[key] = self.file.create_entity(ifc_class, *values)
        return self._shared[key]

    def rooted(self, ifc_class: str, key: str, **attributes: Any) -> Entity:
        """An entity whose GlobalId follows from the key, and from how often that came before."""
        key = f"{ifc_class}/{key}"
        self._keys[key] += 1
        unique = uuid.uuid5(uuid.NAMESPACE_OID, f"{key}/{self._keys[key]}")
        return self.file.create_entity(
            ifc_class, ifcopenshell.guid.compress(unique.hex), self._history, **attributes
        )

    def fingerprint(self, entities: Sequence[Entity]) -> str:
        """What the entities hold, without the numbers that depend on the rest of the file."""
        lines = (str(inner) for entity in entities for inner in self.file.traverse(entity))
        return re.sub(r"#\d+", "", "".join(lines))

    def length(self, metres: float) -> float:
        return _tidy(metres / _METRES_IN[self._unit], 4 if self._unit == "mm" else 7)

    def units(self) -> Entity:
        def si(quantity: str, name: str, prefix: str | None = None) -> Entity:
            return self.file.create_entity("IfcSIUnit", UnitType=quantity, Prefix=prefix, Name=name)

        length = si("LENGTHUNIT", "METRE", "MILLI" if self._unit == "mm" else None)
        if self._unit == "ft":
            foot = self.file.create_entity("IfcLengthMeasure", _METRES_IN["ft"])
            length = self.shared(
                "IfcConversionBasedUnit",
                self.shared("IfcDimensionalExponents", 1, 0, 0, 0, 0, 0, 0),
                "LENGTHUNIT",
                "FOOT",
                self.shared("IfcMeasureWithUnit", foot, length),
            )
        others = si("AREAUNIT", "SQUARE_METRE"), si("PLANEANGLEUNIT", "RADIAN")
        return self.shared("IfcUnitAssignment", (length, *others))

    def axes(self, at: Sequence[float] = (0, 0, 0), turn: float = 0) -> Entity:
        if not turn:
            return self.shared("IfcAxis2Placement3D", self._point(at))
        along = self._direction(math.cos(math.radians(turn)), math.sin(math.radians(turn)), 0)
        return self.shared("IfcAxis2Placement3D", self._point(at), self._direction(0, 0, 1), along)

    def placement(
        self, parent: Entity | None, at: Sequence[float] = (0, 0, 0), turn: float = 0
    ) -> Entity:
        within = parent.ObjectPlacement if parent else None
        return self.file.create_entity("IfcLocalPlacement", within, self.axes(at, turn))

    def prism(self, outline: Outline, base: float, height: float) -> Entity:
        return self._extrusion(outline, self.axes((0, 0, base)), height)

    def section(self, start: Point, end: Point, side_view: Outline, width: float) -> Entity:
        """A solid centred on a line, from its side view: distances along the line, and heights."""
        x, y = ((b - a) / math.dist(start, end) for a, b in zip(start, end, strict=True))
        left = self._point((start[0] - y * width / 2, start[1] + x * width / 2, 0))
        right, along = self._direction(y, -x, 0), self._direction(x, y, 0)
        axes = self.shared("IfcAxis2Placement3D", left, right, along)
        return self._extrusion(side_view, axes, width)

    def shape(self, solids: Sequence[Entity]) -> Entity | None:
        if not solids:
            return None
        create = self.file.create_entity
        body = create("IfcShapeRepresentation", self._body, "Body", "SweptSolid", solids)
        return create("IfcProductDefinitionShape", Representations=[body])

    def add_part(self, whole: Entity, part: Entity) -> None:
        self._add("IfcRelAggregates", "RelatingObject", whole, "RelatedObjects", part)

    def add_content(self, storey: Entity, element: Entity) -> None:
        relation = "IfcRelContainedInSpatialStructure"
        self._add(relation, "RelatingStructure", storey, "RelatedElements", element)

    def add_properties(self, element: Entity, set_name: str, values: dict[str, Any]) -> None:
        """Booleans, counts, reals and labels by their Python type; other types as entities."""
        types = {bool: "IfcBoolean", int: "IfcCountMeasure", float: "IfcReal", str: "IfcLabel"}
        properties = []
        for name, value in values.items():
            if type(value) in types:
                value = self.file.create_entity(types[type(value)], value)
            properties.append(self.shared("IfcPropertySingleValue", name, None, value))
        if properties:
            key = f"{element.GlobalId}/{set_name}"
            group = self.rooted("IfcPropertySet", key, Name=set_name, HasProperties=properties)
            self.rooted(
                "IfcRelDefinesByProperties",
                key,
                RelatedObjects=[element],
                RelatingPropertyDefinition=group,
            )

    def save(self, path: Path) -> None:
        text = self.file.to_string().encode()
        if path.suffix.lower() != ".ifczip":
            path.write_bytes(text)
            return
        with zipfile.ZipFile(path, "w") as archive:
            # A ZipInfo has a fixed date.
            archive.writestr(zipfile.ZipInfo(f"{path.stem}.ifc"), text, zipfile.ZIP_DEFLATED)

    def _add(self, relation: str, one: str, whole: Entity, many: str, part: Entity) -> None:
        key = (relation, whole.id())
        if known := self._shared.get(key):
            setattr(known, many, [*getattr(known, many), part])
        else:
            self._shared[key] = self.rooted(relation, whole.GlobalId, **{one: whole, many: [part]})

    def _extrusion(self, outline: Outline, axes: Entity, depth: float) -> Entity:
        polygon = shapely.orient_polygons(shapely.Polygon(outline))
        if polygon.is_empty or not polygon.is_valid or depth <= 0:
            raise ValueError(f"No solid is {depth} deep on the outline {polygon}")
        outer, *inner = (
            self.shared("IfcPolyline", [self._point(corner) for corner in ring.coords])
            for ring in (polygon.exterior, *polygon.interiors)
        )
        if inner:
            profile = self.shared("IfcArbitraryProfileDefWithVoids", "AREA", None, outer, inner)
        else:
            profile = self.shared("IfcArbitraryClosedProfileDef", "AREA", None, outer)
        up = self._direction(0, 0, 1)
        return self.file.create_entity(
            "IfcExtrudedAreaSolid", profile, axes, up, self.length(depth)
        )

    def _point(self, metres: Sequence[float]) -> Entity:
        return self.shared("IfcCartesianPoint", [self.length(value) for value in metres])

    def _direction(self, *ratios: float) -> Entity:
        return self.shared("IfcDirection", [_tidy(ratio, 10) for ratio in ratios])

    def _blank_history(self) -> Entity:
        """IFC2X3 demands an owner, and that the owner has a name."""
        maker = self.shared("IfcOrganization", None, _WRITER)
        owner = self.shared("IfcPersonAndOrganization", self.shared("IfcPerson", None, ""), maker)
        program = self.shared("IfcApplication", maker, "1", _WRITER, _WRITER)
        return self.file.create_entity(
            "IfcOwnerHistory", owner, program, ChangeAction="NOCHANGE", CreationDate=0
        )


def _tidy(value: float, digits: int) -> float:
    """Rounded, and never minus zero, so that every machine writes the same digits."""
    return round(value, digits) + 0.0
