"""The triangles of a product. Only the child process imports this."""

from typing import Any

import ifcopenshell.geom
import ifcopenshell.util.placement
import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._limits import COORDINATE_METRES
from exeunt._readers.ifc.roles import Entity

# The first is several times quicker; the second copes with more.
_KERNELS = ("hybrid-cgal-simple-opencascade", "opencascade")
_BODIES = ("body", "body-fallback", "facetation", "reference", "")
_FLAT = ("Curve2D", "GeometricCurveSet", "Annotation2D", "BoundingBox", "Point", "Curve3D")
_COARSE = {"mesher-linear-deflection": 0.01, "no-normals": True, "weld-vertices": True}
_FARTHEST, _LARGEST = (COORDINATE_METRES, COORDINATE_METRES, 9e3), 5e3  # metres

Mesh = tuple[Floats, Integers]


class MeshError(Exception):
    """A product has a body, but no usable triangles came of it."""


def body_of(product: Entity) -> Entity | None:
    """Its representation in three dimensions."""
    shapes = getattr(product.Representation, "Representations", None) or ()
    solid = [shape for shape in shapes if shape.RepresentationType not in _FLAT and shape.Items]
    by_name = {(shape.RepresentationIdentifier or "").lower(): shape for shape in solid[::-1]}
    return next((by_name[name] for name in _BODIES if name in by_name), None)


class Mesher:
    """Products that map the same shape are meshed once."""

    def __init__(self, metres: float) -> None:
        self._metres = metres
        self._known: dict[tuple[Any, ...], Mesh] = {}
        self._settings = {is_cut: ifcopenshell.geom.settings() for is_cut in (False, True)}
        for is_cut, settings in self._settings.items():
            for name, value in (_COARSE | {"disable-opening-subtractions": not is_cut}).items():
                settings.set(name, value)

    def mesh(self, product: Entity, *, is_cut: bool) -> Mesh:
        """In metres and world coordinates; with its openings only if `is_cut`."""
        key = (
            None
            if is_cut and product.is_a("IfcElement") and product.HasOpenings
            else _mapped(product)
        )
        if key is not None and key in self._known:
            points, faces = self._known[key]
            matrix = ifcopenshell.util.placement.get_local_placement(product.ObjectPlacement)
            matrix[:3, 3] *= self._metres
        else:
            points, faces, matrix = self._made(product, self._settings[is_cut])
            if key is not None:
                self._known[key] = points, faces
        placed = points @ matrix[:3, :3].T + matrix[:3, 3]
        is_on_earth = (np.abs(placed) <= _FARTHEST).all()
        if not is_on_earth or np.ptp(placed, axis=0).max() > _LARGEST:
            raise MeshError
        return placed, faces

    def _made(self, product: Entity, settings: Any) -> tuple[Floats, Integers, Floats]:
        for kernel in _KERNELS:
            try:
                shape: Any = ifcopenshell.geom.create_shape(
                    settings, product, body_of(product), geometry_library=kernel
                )
            except RuntimeError:
                continue
            points = np.frombuffer(shape.geometry.verts_buffer, np.float64).reshape(-1, 3)
            faces = np.frombuffer(shape.geometry.faces_buffer, np.int32).reshape(-1, 3)
            if len(faces) and np.isfinite(points).all():
                return points, faces, np.reshape(shape.transformation.matrix, (4, 4)).T
        raise MeshError


def _mapped(product: Entity) -> tuple[Any, ...] | None:
    items = getattr(body_of(product), "Items", ())
    placement = product.ObjectPlacement
    if not (placement and placement.is_a("IfcLocalPlacement")):
        return None
    if not all(item.is_a("IfcMappedItem") for item in items):
        return None
    matrices = map(ifcopenshell.util.placement.get_mappeditem_transformation, items)
    return tuple(
        (item.MappingSource.id(), np.asarray(matrix).tobytes())
        for item, matrix in zip(items, matrices, strict=True)
    )
