"""The cuts that hold people back longest, by maximum flow.

Each is a real line through the building, so its bound holds even if a narrower one were missed.
"""

from dataclasses import dataclass

import numpy as np
import shapely
from buildings.network import OUTSIDE, network_of
from scipy import sparse

UNITS_PER_PERSON = 100_000  # SciPy's maximum flow takes whole numbers
ON_THE_LINE = 0.3  # half a cell's diagonal: who starts nearer to a cut may be past it


@dataclass(frozen=True)
class Cut:
    capacity: float  # people per second
    people: float  # behind it, on average
    openings: int
    behind: dict  # by floor, the area from which people surely have to cross it

    @property
    def time(self):
        return self.people / self.capacity

    def count_behind(self, floors, points):
        return sum(
            int(shapely.contains_xy(area, points[floors == floor]).sum())
            for floor, area in self.behind.items()
        )


def tightest_cuts(building):
    """Ever tighter cuts, from the exits to the one that no other set of people exceeds.

    If not all can flow out in one cut's time, those who are held back lie behind a tighter one.
    """
    network = network_of(building)
    cuts, is_behind = [], np.arange(len(network.people)) != OUTSIDE
    while network.people[is_behind].sum() > 0:
        cut = _cut(building, network, is_behind)
        if cuts and cut.time <= cuts[-1].time:
            break
        cuts.append(cut)
        is_behind = _held_back(network, cut.time)
    return cuts


def _held_back(network, time):
    source = len(network.people)
    supply = np.floor(network.people * UNITS_PER_PERSON)
    links = network.capacity * (time * UNITS_PER_PERSON)
    links.data = np.ceil(links.data).clip(max=supply.sum() + 1)
    graph = sparse.vstack([links, sparse.csr_array(supply[None])], format="csr").astype(np.int32)
    graph.resize(source + 1, source + 1)
    spare = graph - sparse.csgraph.maximum_flow(graph, source, OUTSIDE).flow
    reached = sparse.csgraph.breadth_first_order(spare > 0, source, return_predecessors=False)
    return np.isin(np.arange(source), reached)


def _cut(building, network, is_behind):
    def is_severed(sides):
        return is_behind[sides[:, 0]] != is_behind[sides[:, 1]]

    behind, openings = {}, int(is_severed(network.stairs).sum())
    for floor, mesh in network.meshes.items():
        line = shapely.line_merge(shapely.multilinestrings(mesh.borders[is_severed(mesh.sides)]))
        area = shapely.union_all([shapely.Polygon(), *mesh.faces[is_behind[mesh.nodes]]])
        behind[floor] = area.difference(line.buffer(ON_THE_LINE))
        # Two openings that meet at one corner are still two.
        clear = line.buffer(0.005).difference(building.wall_faces(floor).buffer(0.02))
        openings += 0 if clear.is_empty else int(shapely.get_num_geometries(clear))
    capacity = is_behind @ (network.capacity @ ~is_behind)
    return Cut(float(capacity), float(network.people[is_behind].sum()), openings, behind)
