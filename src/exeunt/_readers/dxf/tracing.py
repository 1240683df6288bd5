"""The entities of a DXF file as plain lines and labels: curves flattened, blocks put in place."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

import numpy as np
from ezdxf import path as curves
from ezdxf.document import Drawing

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.drawing.sheet import Sheet, Stroke, too_many
from exeunt._readers.dxf.document import open_document, refusing_damage, without_collecting
from exeunt._readers.dxf.linetypes import Line, Linetypes
from exeunt._readers.dxf.settings import hidden_layers, plain, stated_unit
from exeunt._readers.wording import listed, quoted

_OUTLINES = {"LWPOLYLINE", "POLYLINE", "ARC", "CIRCLE", "ELLIPSE", "SPLINE", "3DFACE"}
_FILLS = {"HATCH", "MPOLYGON", "SOLID", "TRACE"}
_LABELS = {"TEXT", "MTEXT", "ATTRIB", "ATTDEF"}
_REMARKS = ("DIMENSION", "LEADER", "POINT", "VIEWPORT", "WIPEOUT", "XLINE", "RAY")
_PIECES_PER_CURVE = 16  # a curve spans a quarter circle at most
_LARGEST_SYMBOL = 500  # strokes; the name of a larger block says nothing of its parts
_FARTHEST = 1e12  # drawing units

_Traced = tuple[Stroke, Line]


@without_collecting()
def read_sheet(path: Path) -> Sheet:
    """All that the file's model space holds, hidden or not."""
    document, notes, is_from_libredwg = open_document(path)
    with refusing_damage(path), np.errstate(all="ignore"):
        linetypes = Linetypes(document)
        tracer = _Tracer(document, path, linetypes)
        traced = [
            replace(stroke, is_dashed=True) if linetypes.is_broken(line) else stroke
            for stroke, line in tracer.trace(document.modelspace(), ())
        ]
        hidden, layer_notes = hidden_layers(document, traced, is_from_libredwg=is_from_libredwg)
        unit, unit_notes = stated_unit(document)
    notes += layer_notes + unit_notes
    points = [ring for stroke in traced for ring in stroke.rings]
    if points and not np.all(np.abs(np.concatenate(points)) < _FARTHEST):
        raise ScenarioError(f"{path}: a coordinate is not finite, or absurdly large. Correct it.")
    traced = [replace(s, hidden_by=s.layer) if s.layer.casefold() in hidden else s for s in traced]
    if tracer.unread:
        kinds = listed(f"{kind} ({count})" for kind, count in tracer.unread.most_common())
        notes.append(f"Not read: {kinds}. If walls are among them, turn them into plain lines.")
    strokes = [stroke for stroke in traced if stroke.text is None]
    return Sheet(strokes, [s for s in traced if s.text is not None], unit, notes)


@dataclass
class _Tracer:
    """Each block is traced once, so that a pile of nested ones is counted before it is built."""

    document: Drawing
    path: Path
    linetypes: Linetypes
    unread: Counter[str] = field(default_factory=Counter)
    _blocks: dict[str, list[_Traced]] = field(default_factory=dict)
    _sizes: dict[str, tuple[int, int]] = field(default_factory=dict)
    _points: int = 0

    def trace(self, entities: Iterable[Any], within: tuple[str, ...]) -> list[_Traced]:
        shown = [entity for entity in entities if not _attribute(entity, "invisible")]
        if not within and self._size(shown, ())[0] > limits.DRAWN_ENTITIES:
            raise too_many(self.path, limits.DRAWN_ENTITIES, "entities, counting those in blocks")
        strokes = []
        for entity in shown:
            is_block = entity.dxftype() == "INSERT"
            for traced in self._inserted(entity, within) if is_block else self._drawn(entity):
                self._points += sum(map(len, traced[0].rings))
                if self._points > limits.DRAWN_POINTS:
                    raise too_many(self.path, limits.DRAWN_POINTS, "points")
                strokes.append(traced)
        return strokes

    def _size(self, entities: Iterable[Any], within: tuple[str, ...]) -> tuple[int, int]:
        """The number of entities once blocks are expanded, and the depth of those blocks."""
        count = depth = 0
        for entity in entities:
            if entity.dxftype() != "INSERT":
                count += 1
                continue
            name = entity.dxf.name
            if name not in self._sizes and len(within) < limits.BLOCK_DEPTH:
                self._sizes[name] = self._size(entity.block() or (), (*within, name))
            inner_count, inner_depth = self._sizes.get(name, (0, 0))
            if len(within) + inner_depth >= limits.BLOCK_DEPTH:
                raise ScenarioError(
                    f"{self.path}: block {quoted(name)} holds itself, or blocks are nested more "
                    f"than {limits.BLOCK_DEPTH} deep. Explode or remove it."
                )
            count += max(inner_count, 1) * _copies(entity) + len(entity.attribs)
            depth = max(depth, inner_depth + 1)
        return count, depth

    def _inserted(self, insert: Any, within: tuple[str, ...]) -> Iterator[_Traced]:
        name, block = insert.dxf.name, insert.block()
        layer = plain(insert.dxf.layer)
        is_frozen = layer in self.document.layers and self.document.layers.get(layer).is_frozen()
        for attribute in insert.attribs:  # these are in place already
            for label, line in self._drawn(attribute):
                own = layer if label.layer == "0" else label.layer
                yield replace(label, layer=own, hidden_by=layer if is_frozen else None), line
        if block is None or (block.block.is_xref and len(block) == 0):
            self.unread[f"the missing or external block {quoted(name)}"] += 1
            return
        if name not in self._blocks:
            self._blocks[name] = self.trace(block, (*within, name))
        if insert.has_extension_dict and "ACAD_FILTER" in insert.get_extension_dict():
            self.unread[f"the clipping of block {quoted(name)}"] += 1
        symbol = [plain(name)] * (len(self._blocks[name]) <= _LARGEST_SYMBOL)
        lent = self.linetypes.lent_by(insert)
        for copy in insert.multi_insert() if insert.mcount > 1 else [insert]:
            matrix = np.array(list(copy.matrix44().rows()))
            turn, shift = matrix[:2, :2], matrix[3, :2]
            stretch = float(np.sqrt(abs(np.linalg.det(turn))))
            for stroke, line in self._blocks[name]:
                placed = replace(
                    stroke,
                    layer=layer if stroke.layer == "0" else stroke.layer,
                    rings=tuple(ring @ turn + shift for ring in stroke.rings),
                    width=stroke.width * stretch,
                    blocks=(*stroke.blocks, *symbol),
                    is_on_layer_of_block=stroke.is_on_layer_of_block or stroke.layer == "0",
                    hidden_by=layer if is_frozen else stroke.hidden_by,
                )
                yield placed, lent.get(line, line)

    def _drawn(self, entity: Any) -> Iterator[_Traced]:
        kind, layer = entity.dxftype(), plain(_attribute(entity, "layer") or "0")
        if kind == "POLYLINE" and (entity.is_polygon_mesh or entity.is_poly_face_mesh):
            kind = "MESH"
        if kind in _LABELS:
            yield from ((label, Line.SOLID) for label in _label(entity, layer))
        elif kind == "MLINE":
            for part in entity.virtual_entities():
                yield from ((replace(s, layer=layer), line) for s, line in self._drawn(part))
        elif kind == "LINE" or kind in _OUTLINES or kind in _FILLS:
            if rings := tuple(ring for ring in _rings(entity) if len(ring) > 1):
                # A fill shows no linetype.
                line = Line.SOLID if kind in _FILLS else self.linetypes.of(entity)
                yield Stroke(layer, rings, kind in _FILLS, width=_width(entity)), line
        elif not kind.endswith(_REMARKS):
            self.unread[kind] += 1


def _label(entity: Any, layer: str) -> Iterator[Stroke]:
    """Of a block's definitions of attributes, only the constant ones are shown."""
    kind = entity.dxftype()
    if kind in ("ATTRIB", "ATTDEF"):
        if (
            entity.is_invisible
            or entity.dxf.invisible
            or (kind == "ATTDEF" and not entity.is_const)
        ):
            return
        text = entity.plain_mtext() if entity.has_embedded_mtext_entity else entity.plain_text()
        if not text.strip():
            return
    else:
        text = entity.plain_text()
    at = entity.dxf.insert if kind == "MTEXT" else entity.ocs().to_wcs(entity.dxf.insert)
    yield Stroke(layer, (_flat([at]),), text=plain(text))


def _rings(entity: Any) -> list[Floats]:
    if entity.dxftype() == "LINE":
        return [_flat([entity.dxf.start, entity.dxf.end])]
    is_hatch = entity.dxftype() in ("HATCH", "MPOLYGON")
    paths = list(curves.from_hatch(entity)) if is_hatch else [curves.make_path(entity)]
    if entity.dxftype().endswith("POLYLINE") and len(entity) == 1:
        return [_flat([paths[0].start] * 2)]
    return [
        _flattened(part)
        for path in paths
        for part in (path.sub_paths() if path.has_sub_paths else [path])
    ]


def _flattened(path: curves.Path) -> Floats:
    """With a fixed number of pieces, since the unit of length is not known yet."""
    corners = _flat(path.control_vertices())
    if not np.all(np.abs(corners) < _FARTHEST):
        raise ValueError("a coordinate is not finite, or absurdly large")
    return _flat(path.approximate(_PIECES_PER_CURVE)) if path.has_curves else corners


def _flat(vertices: Iterable[Any]) -> Floats:
    return np.array([(vertex.x, vertex.y) for vertex in vertices]).reshape(-1, 2)


def _width(entity: Any) -> float:
    """Of a polyline that has one width throughout; arrows taper."""
    widths = {0.0}
    if entity.dxftype() == "LWPOLYLINE":
        own = {width for pair in entity.get_points("se")[:-1] for width in pair}
        widths = {entity.dxf.const_width} if entity.dxf.const_width else own
    elif entity.dxftype() == "POLYLINE":
        widths = {entity.dxf.default_start_width, entity.dxf.default_end_width}
    width = float(widths.pop()) if len(widths) == 1 else 0.0
    return width if 0 < width < _FARTHEST else 0.0


def _copies(insert: Any) -> int:
    return max(abs(int(insert.dxf.row_count)), 1) * max(abs(int(insert.dxf.column_count)), 1)


def _attribute(entity: Any, name: str) -> Any:
    """Entities of other programs may lack even the common attributes."""
    return entity.dxf.get(name) if entity.dxf.is_supported(name) else None
