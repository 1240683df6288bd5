"""The straight lines from wall to wall of which every narrowest cut is made."""

import numpy as np
import shapely
from buildings.description import HAIR

PROBE = 0.01  # how far from its ends a chord is tested


def segments_of(lines):
    """The two ends of every straight piece of some lines, and the number of its line."""
    points, owner = shapely.get_coordinates(lines, return_index=True)
    is_piece = owner[:-1] == owner[1:]
    return np.stack([points[:-1], points[1:]], axis=1)[is_piece], owner[:-1][is_piece]


def narrowest_chords(walkable, wall_faces, longest):
    """All chords up to a length that no slide of an end along its wall would shorten.

    Two straight walls are nearest at an end of one of them, so each chord starts at a corner.
    """
    pieces, _ = segments_of(shapely.get_parts(wall_faces))
    corners = shapely.points(np.unique(pieces.reshape(-1, 2), axis=0))
    walls = shapely.STRtree(shapely.linestrings(pieces))
    corner, wall = walls.query(corners, "dwithin", longest)
    chords = shapely.normalize(shapely.shortest_line(corners[corner], walls.geometries[wall]))
    length = shapely.length(chords)
    cracks = chords[(length > HAIR) & (length <= 3 * PROBE)]  # too short to probe
    ends = shapely.get_coordinates(chords[length > 3 * PROBE])
    chords = shapely.linestrings(np.unique(ends.reshape(-1, 4).round(9), axis=0).reshape(-1, 2, 2))

    # A chord that leans on a wall passes nearer to it than to its own end.
    probes = shapely.get_coordinates(_shortened(chords))
    leaning, _ = walls.query(shapely.points(probes), "dwithin", 0.999 * PROBE)
    chords = np.delete(chords, leaning // 2)

    inside = just_inside(walkable)
    shapely.prepare(inside)
    cracks = cracks[shapely.covers(inside, shapely.centroid(cracks))]
    return np.concatenate([chords[shapely.covers(inside, _shortened(chords))], cracks])


def just_inside(walkable):
    return walkable.buffer(-HAIR / 10, join_style="mitre")


def _shortened(chords):
    ends = shapely.get_coordinates(chords).reshape(-1, 2, 2)
    step = (ends[:, 1] - ends[:, 0]) * PROBE / shapely.length(chords)[:, None]
    return shapely.linestrings(ends + np.stack([step, -step], axis=1))
