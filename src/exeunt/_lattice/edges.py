"""Many straight lines, and what meets them.

The kernels answer only where rounding cannot matter, and leave what merely touches to Shapely.
So the answers are Shapely's own, without the cost of a geometry for each question.
"""

from typing import NamedTuple

import numpy as np
import shapely
from scipy.spatial import KDTree

from exeunt._arrays import Flags, Floats, Integers, filled
from exeunt._compiled import Array, helper, kernel
from exeunt._lattice.distances import distance_to_edge
from exeunt._lattice.precise import crossing_points

APART, TOUCHES, CROSSES = 0, 1, 2
_ROUNDING = 1e-15  # of a cross product, over the size of its terms (Shewchuk 1997)
_PLAY = 1e-6  # metres; far more than rounding


class Edges(NamedTuple):
    """A binary tree of boxes. Node n holds 2n and 2n + 1, and the second half are the leaves."""

    boxes: Array  # least x and y, greatest x and y
    ends: Array  # by leaf: start and end

    def contacts(self, shapes: Floats) -> Integers:
        """The closest contact of each line, or convex counter-clockwise outline, with any edge."""
        shape, _, contact = self._meetings(shapes, until=CROSSES)
        closest = np.full(len(shapes), APART)
        np.maximum.at(closest, shape, contact)
        return closest

    def are_met_by(self, shapes: Floats) -> Flags:
        """Whether each such shape has a point in common with any edge."""
        shape, leaf, contact = self._meetings(shapes, until=CROSSES)
        is_met = np.zeros(len(shapes), bool)
        is_met[shape[contact == CROSSES]] = True
        shape, leaf = shape[~is_met[shape]], leaf[~is_met[shape]]
        if len(shape):
            make = shapely.linestrings if shapes.shape[1] == 2 else shapely.polygons
            edges = shapely.linestrings(self.ends[leaf])
            is_met[shape[shapely.intersects(make(shapes[shape]), edges)]] = True
        return is_met

    def free_way(self, starts: Floats, ways: Floats) -> Floats:
        """How far each of these straight ways goes before it meets an edge."""
        rays, length = np.stack([starts, starts + ways], axis=1), np.hypot(*ways.T)
        ray, leaf, contact = self._meetings(rays, until=CROSSES + 1)
        # An edge that begins beyond the end of one that is crossed cannot come first.
        along = np.einsum("ijk,ik->ji", self.ends[leaf] - starts[ray, None], ways[ray])
        along, limit = along / length[ray], length.copy()
        np.minimum.at(limit, ray, np.where(contact == CROSSES, np.maximum(*along), np.inf))
        contact[np.minimum(*along) > limit[ray] + _PLAY] = APART
        own, edges = ray[contact == CROSSES], self.ends[leaf[contact == CROSSES]]
        dx, dy = (crossing_points(rays[own], edges) - starts[own]).T
        np.minimum.at(length, own, np.sqrt(dx * dx + dy * dy))
        own, edges = ray[contact == TOUCHES], self.ends[leaf[contact == TOUCHES]]
        if len(own):
            hits = shapely.intersection(shapely.linestrings(rays[own]), shapely.linestrings(edges))
            np.fmin.at(length, own, shapely.distance(shapely.points(starts[own]), hits))
        return np.asarray(length)

    def come_within(self, points: Floats, radii: Floats) -> Flags:
        """Whether any edge is nearer to each point than its radius."""
        found = np.zeros(len(points), bool)
        _find_near(self, np.ascontiguousarray(points), np.ascontiguousarray(radii), found)
        return found

    def _meetings(self, shapes: Floats, until: int) -> Integers:
        """Three rows: shape, leaf and contact. A shape's list ends with a contact of `until`."""
        shapes = np.ascontiguousarray(shapes, float)
        return filled(lambda rows: _meet(self, shapes, until, rows), 4 * len(shapes), 3).T


def edges_between(starts: Floats, ends: Floats) -> Edges:
    """The lines between these pairs of points."""
    leaves = 1 << max(len(starts) - 1, 0).bit_length()
    boxes = np.tile([np.inf, np.inf, -np.inf, -np.inf], (2 * leaves, 1))
    lines = np.zeros((leaves, 2, 2))
    order = KDTree(starts + ends, leafsize=1).indices  # near ones come together
    starts, ends, leaf = starts[order], ends[order], np.arange(len(order)) * leaves // len(order)
    lines[leaf, 0], lines[leaf, 1] = starts, ends
    boxes[leaves + leaf] = np.hstack([np.minimum(starts, ends), np.maximum(starts, ends)])
    while leaves := leaves // 2:
        one, other = boxes[2 * leaves : 4 * leaves : 2], boxes[2 * leaves + 1 : 4 * leaves : 2]
        boxes[leaves : 2 * leaves, :2] = np.minimum(one[:, :2], other[:, :2])
        boxes[leaves : 2 * leaves, 2:] = np.maximum(one[:, 2:], other[:, 2:])
    return Edges(boxes, lines)


@kernel
def _meet(edges: Edges, shapes: Array, until: int, rows: Array) -> int:
    count = 0
    for number in range(len(shapes)):
        left = bottom = np.inf
        right = top = -np.inf
        for corner in range(shapes.shape[1]):
            x, y = shapes[number, corner, 0], shapes[number, corner, 1]
            left, bottom, right, top = min(left, x), min(bottom, y), max(right, x), max(top, y)
        leaf = _next_leaf(edges, -1, left, bottom, right, top)
        while leaf >= 0:
            contact = _contact(shapes, number, edges.ends, leaf)
            if contact != APART:
                if count < len(rows):
                    rows[count, 0], rows[count, 1], rows[count, 2] = number, leaf, contact
                count += 1
            leaf = -1 if contact == until else _next_leaf(edges, leaf, left, bottom, right, top)
    return count


@kernel
def _find_near(edges: Edges, points: Array, radii: Array, found: Array) -> None:
    for n in range(len(points)):
        x, y, reach = points[n, 0], points[n, 1], radii[n] + _PLAY
        leaf = _next_leaf(edges, -1, x - reach, y - reach, x + reach, y + reach)
        while leaf >= 0 and distance_to_edge(x, y, edges.ends, leaf) >= radii[n]:
            leaf = _next_leaf(edges, leaf, x - reach, y - reach, x + reach, y + reach)
        found[n] = leaf >= 0


@helper
def _next_leaf(
    edges: Edges, after: int, left: float, bottom: float, right: float, top: float
) -> int:
    """The next whose box meets this one. Before the first and after the last comes -1."""
    boxes, leaves = edges.boxes, len(edges.ends)
    node, is_done = (1, False) if after < 0 else (leaves + after, True)
    while True:
        if is_done:
            while node & 1:
                node >>= 1
            if node == 0:
                return -1
            node += 1
        is_done = (boxes[node, 0] > right) | (boxes[node, 2] < left)
        is_done |= (boxes[node, 1] > top) | (boxes[node, 3] < bottom)
        if not is_done:
            if node >= leaves:
                return node - leaves
            node *= 2


@helper
def _contact(shapes: Array, number: int, ends: Array, leaf: int) -> int:
    """Two convex shapes are apart if a side of either has all of the other beyond it."""
    ax, ay, bx, by = ends[leaf, 0, 0], ends[leaf, 0, 1], ends[leaf, 1, 0], ends[leaf, 1, 1]
    px, py = shapes[number, -1, 0], shapes[number, -1, 1]
    depth, leftmost, rightmost = 1, -1, 1
    for corner in range(shapes.shape[1]):
        x, y = shapes[number, corner, 0], shapes[number, corner, 1]
        depth = min(depth, max(_side(px, py, x, y, ax, ay), _side(px, py, x, y, bx, by)))
        side = _side(ax, ay, bx, by, x, y)
        px, py, leftmost, rightmost = x, y, max(leftmost, side), min(rightmost, side)
    return TOUCHES + min(depth, leftmost, -rightmost)


@helper
def _side(ax: float, ay: float, bx: float, by: float, x: float, y: float) -> int:
    """1 for a point to the left of a line, -1 to its right, and 0 where rounding could decide."""
    one, other = (bx - ax) * (y - ay), (by - ay) * (x - ax)
    doubt = _ROUNDING * (abs(one) + abs(other))
    return (one - other > doubt) - (other - one > doubt)
