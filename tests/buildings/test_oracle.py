"""The oracle against cases that are worked out by hand."""

from dataclasses import replace

import numpy as np
import pytest
from buildings.by_hand import divided_hall, one_floor, room, south_exit, two_storeys
from buildings.cuts import tightest_cuts
from buildings.description import GROUND, Group
from buildings.drawing import Drawing
from buildings.generator import building_of, family_of
from buildings.walks import longest_walk
from shapely import LineString, Point, Polygon, box

WEST_WALL = box(0, 10, 4, 10.2)
RING = Point(0, 0).buffer(6.5, 32).difference(Point(0, 0).buffer(5, 32))
BEND = RING.intersection(box(0, 0, 9, 9)).union(box(-9, 2, 0, 9)).union(box(2, -4, 9, 0))

# The building, and the metres and the number of the openings in its narrowest cut
CASES = {
    "exit": (room(1.3), 1.3, 1),
    "inner door": (divided_hall(WEST_WALL, box(5.2, 10, 10, 10.2)), 1.2, 1),
    "staggered walls": (divided_hall(WEST_WALL, box(4.6, 11, 10, 11.2)), np.hypot(0.6, 0.8), 1),
    "corner and oblique wall": (
        divided_hall(WEST_WALL, Polygon([(2, 6), (10, 14), (10, 6)])),
        2 / np.sqrt(2),
        1,
    ),
    "round pillar": (divided_hall(Point(5.5, 8).buffer(3.7, 16)), 10 - 7.4, 2),
    "turnstiles": (divided_hall(*(box(x, 9, x + 1.4, 10) for x in range(0, 10, 2))), 3, 5),
    "slit": (divided_hall(box(0.2, 10, 9, 10.2)), 1, 1),
    "cupboard over half an exit": (room(2, [box(5, 0.1, 8, 0.7)]), np.hypot(1, 0.1), 1),
    "cupboard before an exit": (
        one_floor(
            box(0, 0, 10, 10), [south_exit(4, 6)], [box(3, 0.6, 7, 1.2)], crowd=box(0, 2, 10, 10)
        ),
        1.2,
        2,
    ),
    "bent passage": (
        one_floor(BEND, [LineString([(2, -4), (9, -4)])], crowd=box(-9, 2, -1, 9)),
        1.5,
        1,
    ),
}


def turned(building, angle):
    place = Drawing(angle=angle).placed
    bare = one_floor(place(building.plan(GROUND)), [place(line) for line in building.exits])
    return replace(bare, groups=[Group(g.count, place(g.area)) for g in building.groups])


@pytest.mark.parametrize("angle", [0, 1, 22.5, 45, 200])
@pytest.mark.parametrize("case", CASES)
def test_the_narrowest_cut_has_its_true_width_at_every_angle(case, angle):
    building, width, openings = CASES[case]
    cut = tightest_cuts(turned(building, angle))[-1]
    assert cut.time == pytest.approx(100 / (1.27 * width), rel=0.002)
    assert cut.openings == openings


@pytest.mark.parametrize("seed", [s for s in range(36) if "stairs" not in family_of(s).__name__])
def test_turning_a_random_building_does_not_move_its_bound(seed):
    building = building_of(seed)
    bound = tightest_cuts(building)[-1].time
    assert tightest_cuts(turned(building, 37))[-1].time == pytest.approx(bound, rel=0.01)


@pytest.mark.parametrize("is_switchback", [False, True])
def test_a_stair_has_its_own_capacity(is_switchback):
    cut = tightest_cuts(two_storeys(is_switchback=is_switchback))[-1]
    assert (cut.time, cut.openings) == (pytest.approx(100 / (1.05 * 2)), 1)


def test_a_wall_close_to_the_foot_of_a_stair_is_narrower_than_the_stair():
    cut = tightest_cuts(two_storeys(furniture=[box(6.6, 3, 6.8, 7)]))[-1]
    assert cut.capacity == pytest.approx(1.27 * 2 * 0.6, rel=0.002)


def test_the_tightest_cut_may_hold_parts_of_several_groups():
    building = divided_hall(WEST_WALL, box(5, 10, 10, 10.2))
    groups = [Group(60, box(0, 15, 10, 20)), Group(200, box(0, 5.1, 10, 15.1))]
    cut = tightest_cuts(replace(building, groups=groups))[-1]
    assert cut.time == pytest.approx((60 + 100) / 1.27, rel=0.003)


def test_a_cut_may_be_an_exit_and_an_inner_door_together():
    building = divided_hall(WEST_WALL, box(5, 10, 10, 10.2))
    building.exits.append(LineString([(0, 13), (0, 12.2)]))
    cut = tightest_cuts(building)[-1]
    assert (cut.time, cut.openings) == (pytest.approx(100 / (1.27 * 1.8), rel=0.002), 2)


def test_only_those_who_are_surely_behind_a_cut_are_counted():
    cut = tightest_cuts(CASES["inner door"][0])[-1]
    behind, on_the_line, beyond = (4.6, 12), (4.6, 10.25), (4.6, 9)
    counts = [
        cut.count_behind(np.array([GROUND]), np.array([point]))
        for point in (behind, on_the_line, beyond)
    ]
    assert counts == [1, 0, 0]


@pytest.mark.parametrize(
    ("building", "metres"),
    [
        (room(), np.hypot(5.5, 10)),
        (replace(room(), exits=[south_exit(4, 5), south_exit(0, 1)]), np.hypot(9.5, 10)),
        (divided_hall(box(0.2, 10, 9, 10.2)), np.hypot(9, 9.8) + 0.2 + np.hypot(4, 10)),
        # Round the well to the middle of the top, down, and from the foot to the exit
        (two_storeys(), np.hypot(8, 4) + 1 + 5 / 0.65 + 1 + np.hypot(1, 4)),
    ],
    ids=["room", "farthest exit", "not through a slit", "stair"],
)
def test_the_longest_walk_is_that_of_the_slowest_person(building, metres):
    assert longest_walk(building) == pytest.approx(metres / 0.69, rel=0.04)


def test_a_crack_between_an_obstacle_and_a_wall_is_no_way():
    assert tightest_cuts(building_of(677))[-1].capacity == pytest.approx(
        1.27 * (0.8 + 1.05), rel=0.02
    )
