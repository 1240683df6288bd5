"""The kernels for geometry answer as Shapely does, also where lines only touch."""

from fractions import Fraction

import numpy as np
import pytest
import shapely
from plans import neck, turned
from scipy.spatial import KDTree

from exeunt._lattice.distances import lines_of
from exeunt._lattice.layout import segments, wall_edges
from exeunt._lattice.nearby import sites_near
from exeunt._lattice.precise import crossing_points
from exeunt._lattice.regions import Region

COUNT = 600


@pytest.fixture(params=[0, 30])
def floor(request):
    """With pairs of points, many of which lie on walls or in line with them."""
    chance = np.random.default_rng(request.param)
    corners = chance.integers(0, 20, (14, 2)) / 2
    boxes = shapely.union_all(shapely.box(*corners.T, *(corners + chance.integers(1, 3, 2)).T))
    starts = chance.integers(-1, 22, (COUNT, 2)) / 2
    ends = starts + chance.choice([-3, -1.5, -0.5, 0.5, 1, 2], (COUNT, 2)) * (
        (1, 0) if request.param == 0 else (1, 1)
    )
    ends[::2, 1] += chance.choice([-1, 0.5, 2], COUNT // 2)
    points = shapely.get_coordinates(turned(shapely.MultiPoint([*starts, *ends]), request.param))
    polygon = turned(shapely.box(0, 0, 10, 10) - boxes, request.param)
    return Region(polygon), points[:COUNT], points[COUNT:]


def walls_of(region):
    return segments(*wall_edges(region.polygon)[:2])


@pytest.mark.parametrize("predicate", ["covers", "contains_properly"])
def test_lines_stay_within_a_region(floor, predicate):
    region, starts, ends = floor
    expected = getattr(shapely, predicate)(region.polygon, segments(starts, ends))

    assert 0.1 < expected.mean() < 0.9
    assert (getattr(region, predicate)(starts, ends) == expected).all()


def test_outlines_meet_walls(floor):
    region, starts, ends = floor
    middles, aside = (starts + ends) / 2, (ends - starts)[:, ::-1] * (-0.25, 0.25)
    shapes = np.stack([starts, middles - aside, ends, middles + aside], axis=1)
    expected = shapely.intersects(shapely.polygons(shapes)[:, None], walls_of(region)).any(axis=1)

    assert 0.1 < expected.mean() < 0.9
    assert (region.outline.are_met_by(shapes) == expected).all()


def test_a_way_is_free_as_far_as_the_first_wall(floor):
    region, starts, ends = floor
    ways = 3 * (ends - starts)
    hits = shapely.intersection(segments(starts, starts + ways)[:, None], walls_of(region))
    nearest = np.fmin.reduce(shapely.distance(shapely.points(starts)[:, None], hits), axis=1)
    expected = np.fmin(nearest, np.hypot(*ways.T))

    assert region.outline.free_way(starts, ways) == pytest.approx(expected, abs=1e-12)


def test_walls_come_within_a_radius(floor):
    region, points, _ = floor
    distance = shapely.distance(region.polygon.boundary, shapely.points(points))

    assert region.outline.come_within(points, distance + 1e-9).all()
    assert not region.outline.come_within(points, distance - 1e-9).any()


def test_distances_to_lines_with_bends_and_parts():
    lines = shapely.from_wkt(
        ["LINESTRING (0 0, 1 2, 1 2, 3 1)", "MULTILINESTRING ((0 1, 1 1), (2 0, 3 3))"]
    )
    chance = np.random.default_rng(0)
    which, points = chance.integers(2, size=COUNT), chance.uniform(-1, 4, (COUNT, 2))
    expected = shapely.distance(lines[which], shapely.points(points))

    assert lines_of(lines).distances(which, points) == pytest.approx(expected, abs=1e-12)


def test_crossing_points_are_right_to_the_last_digit():
    lines, others = np.random.default_rng(0).uniform(-50, 50, (2, 50, 2, 2))
    exact = np.vectorize(Fraction, otypes=[object])
    (start, end), (first, last) = (exact(ends).transpose(1, 2, 0) for ends in (lines, others))
    (x, y), (dx, dy), (ex, ey) = first - start, end - start, last - first
    expected = start + (x * ey - y * ex) / (dx * ey - dy * ex) * (end - start)

    assert (crossing_points(lines, others) == expected.T.astype(float)).all()


def test_the_sites_near_lines_are_all_found_once():
    sites = neck(1.2, 3, angle=22)._setup.lattice.sites
    chance = np.random.default_rng(0)
    starts, reach = chance.uniform(-3, 18, (30, 2)), chance.uniform(0.3, 8, 30)
    lines = segments(starts, starts + chance.uniform(-4, 4, (30, 2)))
    expected = [
        (number, site)
        for number, line in enumerate(lines)
        for site in np.flatnonzero(
            KDTree(shapely.get_coordinates(line.segmentize(0.5))).query(sites.xy)[0]
            <= reach[number]
        )
    ]
    found = sites_near(sites, lines, np.zeros(30, int), reach, 0.5)

    assert len(expected) > 1000
    assert sorted(zip(*found, strict=True)) == expected
