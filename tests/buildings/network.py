"""A building as a flow network: the faces between its chords, joined by their true borders."""

from dataclasses import dataclass

import numpy as np
import shapely
from buildings.chords import just_inside, narrowest_chords, segments_of
from buildings.description import HAIR, band
from scipy import sparse

LEVEL_CAPACITY, STAIR_CAPACITY = 1.27, 1.05  # people per metre and second
NARROWEST_PASSAGE = 0.4
SNAP = 1e-8
OUTSIDE = 0  # the node of all exits; the top and bottom of each stair come next


@dataclass(frozen=True)
class Mesh:
    """One floor's part of the network."""

    faces: np.ndarray
    nodes: np.ndarray  # of each face
    borders: np.ndarray  # the lines that people can cross
    sides: np.ndarray  # the two nodes of each border


@dataclass(frozen=True)
class Network:
    meshes: dict[str, Mesh]
    stairs: np.ndarray  # the two nodes of each
    capacity: sparse.csr_array  # people per second between nodes
    people: np.ndarray  # how many start in each node, on average


def network_of(building):
    stairs = 1 + np.arange(2 * len(building.stairs)).reshape(-1, 2)
    meshes, size = {}, 1 + stairs.size
    for floor in building.floors:
        meshes[floor] = _mesh(building, floor, stairs, first_node=size)
        size += len(meshes[floor].faces)
    sides = np.concatenate([stairs, *(mesh.sides for mesh in meshes.values())])
    flows = np.concatenate(
        [
            [STAIR_CAPACITY * stair.top.length for stair in building.stairs],
            *(LEVEL_CAPACITY * shapely.length(mesh.borders) for mesh in meshes.values()),
        ]
    )
    one_way = sparse.csr_array((flows, tuple(sides.T)), shape=(size, size))
    capacity = one_way + one_way.T
    return Network(meshes, stairs, capacity, _people(building, meshes, capacity))


def _mesh(building, floor, stairs, first_node):
    walkable = building.walkable(floor)
    # The exits are a cut themselves, so no longer chord can be part of the narrowest.
    longest = max(sum(line.length for line in building.exits), NARROWEST_PASSAGE)
    chords = narrowest_chords(walkable, building.wall_faces(floor), longest)
    is_slit = shapely.length(chords) < NARROWEST_PASSAGE
    walkable = just_inside(walkable)  # so that no chord misses its corner by a rounding error
    sills = {key: band(line, HAIR) for key, line in building.openings(floor).items()}
    # An area's edge that lay on a wall would leave slivers of rounding errors.
    areas = [group.area for group in building.groups if group.floor == floor]
    areas = shapely.buffer(areas, 3 * HAIR, join_style="mitre")

    faces = _faces(walkable, [*chords, *shapely.boundary([*sills.values(), *areas])])
    nodes = first_node + np.arange(len(faces))
    for (kind, k), sill in sills.items():
        node = OUTSIDE if kind == "exit" else stairs[k, int(kind == "bottom")]
        nodes[shapely.covers(sill.buffer(HAIR / 10), faces)] = node

    borders, neighbours = _shared_borders(faces)
    unshared = shapely.length(faces).sum() - 2 * shapely.length(borders).sum()
    assert abs(unshared - walkable.length) < 0.01, "a lost border would act as a wall"
    slits = shapely.multilinestrings(chords[is_slit])
    is_shut = shapely.dwithin(slits, shapely.centroid(borders), HAIR / 100)
    is_crossed = ~is_shut & (nodes[neighbours[:, 0]] != nodes[neighbours[:, 1]])
    return Mesh(faces, nodes, borders[is_crossed], nodes[neighbours[is_crossed]])


def _faces(walkable, lines):
    """Lines that coincide but for rounding are snapped into one."""
    lines = shapely.union_all([walkable.boundary, *lines], grid_size=SNAP)
    faces = shapely.get_parts(shapely.polygonize([shapely.set_precision(lines, 0)]))
    return faces[shapely.dwithin(walkable, shapely.point_on_surface(faces), SNAP)]


def _shared_borders(faces):
    rings, face = shapely.get_rings(faces, return_index=True)
    pieces, ring = segments_of(rings)
    lines = shapely.normalize(shapely.linestrings(pieces))
    ends = shapely.get_coordinates(lines).reshape(-1, 4)
    order = np.lexsort(ends.T)
    is_twin = (ends[order[:-1]] == ends[order[1:]]).all(axis=1)
    twins = np.column_stack([order[:-1], order[1:]])[is_twin]
    return lines[twins[:, 0]], face[ring[twins]]


def _people(building, meshes, capacity):
    _, part = sparse.csgraph.connected_components(capacity, directed=False)
    people = np.zeros(len(part))
    for group in building.groups:
        mesh = meshes[group.floor]
        is_held = shapely.contains(group.area, shapely.point_on_surface(mesh.faces))
        has_way_out = part[mesh.nodes] == part[OUTSIDE]
        room = shapely.area(mesh.faces) * (is_held & has_way_out & (mesh.nodes != OUTSIDE))
        np.add.at(people, mesh.nodes, group.count * room / room.sum())
    return people
