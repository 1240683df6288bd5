"""Spirals and winders: no shortcut at the newel, and no more flow than a straight stair has."""

import math

import numpy as np
import pytest
import shapely
from plans import stair_flow, steady_flow, times_at
from winding import HALL, USUAL, building, radial, seconds_on_the_stair, spiral, u_winder

import exeunt
from exeunt._report.drawing import stair_lines
from exeunt._simulation.inspection import inspect
from exeunt._studies.by_hand.building import building_of
from exeunt._studies.by_hand.elements import elements_of
from exeunt._studies.sensitivity import turned

FEW = {"count": 8}


def flights_of(scenario):
    return [surface for surface in scenario._setup.layout.surfaces if surface.flight]


def empties(scenario):
    return exeunt.simulate(scenario, seed=1).status == "complete"


def flow_down(stair):
    run = exeunt.simulate(building(stair, group={"count": 90}), seed=1)
    assert run.status == "complete"
    return steady_flow(times_at(run, "s"))


@pytest.mark.parametrize(
    ("inner", "outer", "turn"),
    [(0, 0.6, 360), (0.05, 0.8, 270), (0.05, 0.8, -360), (0.5, 1.1, 300), (1, 2.5, -270)],
)
@pytest.mark.parametrize("is_up", [False, True])
def test_a_walker_takes_the_time_of_the_middle_line_or_a_little_more(inner, outer, turn, is_up):
    run = math.radians(abs(turn)) * (inner + outer) / 2
    by_hand = max(math.hypot(run, 2.7), USUAL * 2.7) / (0.4 if is_up else 0.5)
    shares = []
    for start, *offset in np.random.default_rng(1).uniform(0, (360, 0.4, 0.4), (5, 3)).tolist():
        stair, model = spiral(inner, outer, turn, start), {"grid_offset": offset}
        shares.append(seconds_on_the_stair(building(stair, is_up=is_up, model=model)) / by_hand)
    assert min(shares) > 0.98
    assert 1 < np.mean(shares) < 1.2


def test_no_link_climbs_more_treads_than_its_length_counts_for():
    lattice = building(spiral(0, 0.9, 360, 20))._setup.lattice
    site, slot = np.nonzero((lattice.sites.links >= 0) & lattice.is_stair[:, None])
    other = lattice.sites.links[site, slot]
    in_plan = np.hypot(*(lattice.sites.xy[site] - lattice.sites.xy[other]).T)
    counted = in_plan * (lattice.stretch[site] + lattice.stretch[other]) / 2
    climbed = np.abs(lattice.elevation[site] - lattice.elevation[other])
    assert (counted >= USUAL * climbed - 1e-4).all()


def test_the_height_on_a_spiral_goes_by_the_angle():
    scenario = building(spiral(0.2, 1.4, 300))
    lattice = scenario._setup.lattice
    x, y = (lattice.sites.xy[lattice.is_stair] + lattice.layout.origin).T
    by_hand = 2.7 * (1 - np.degrees(np.arctan2(y, x)) % 360 / 300)
    assert lattice.elevation[lattice.is_stair] == pytest.approx(by_hand, abs=0.005)


@pytest.mark.parametrize(("turn", "pieces"), [(160, 1), (180, 2), (330, 2), (360, 3), (720, 5)])
def test_a_flight_is_cut_into_the_fewest_simple_pieces(turn, pieces):
    flights = flights_of(building(spiral(0.1, 1.1, turn), turn / 130))
    assert [flight.polygon.is_valid for flight in flights] == [True] * pieces
    assert sum(flight.rise for flight in flights) == pytest.approx(turn / 130)


@pytest.mark.parametrize("seed", range(8))
def test_winders_may_be_reversed_noisy_and_overlap_at_the_newel(seed):
    chance = np.random.default_rng(seed)

    def drawn(line):
        return (line + chance.normal(0, 0.003, (2, 2)))[:: chance.choice([1, -1])].tolist()

    exact = u_winder(gap=chance.uniform(-0.02, 0.02))
    stair = {key: drawn(exact[key]) for key in ("top", "bottom")}
    scenario = building(stair | {"winders": [drawn(line) for line in exact["winders"]]})
    assert 0.98 < seconds_on_the_stair(scenario) / (USUAL * 2.7 / 0.5) < 1.35


def test_the_flight_that_leaves_a_landing_may_wind():
    turn = u_winder()
    landing = {
        "area": [0, -2, 0.9, -1],
        "arrives": [[0, -2], [0.9, -2]],
        "leaves": turn["top"],
        "winders": turn["winders"],
    }
    stair = {"top": [[0, -3.5], [0.9, -3.5]], "landings": [landing], "bottom": turn["bottom"]}
    scenario = building(stair, 3.2)
    assert [flight.winding is not None for flight in flights_of(scenario)] == [False, True, True]
    assert empties(scenario)


@pytest.mark.parametrize("width", [0.6, 0.9, 1.5])
def test_a_crowd_flows_no_better_than_on_a_straight_stair(width):
    for stair in (u_winder(width, leg=1.3), spiral(0.05, 0.05 + width, 340)):
        assert 0.7 < flow_down(stair) / stair_flow(width) < 1.04


def test_the_steep_part_of_the_width_carries_no_flow_but_is_reported():
    stair = spiral(0.05, 0.8, 270)
    too_steep = 2.7 / math.radians(270) / math.tan(math.radians(61)) - 0.05
    effective = 0.75 - too_steep - 0.15
    assert 0.9 < flow_down(stair) / (1.05 * effective) < 1.02
    assert inspect(building(stair))["stairs"]["s"]["width"] == pytest.approx(0.75)
    elements = elements_of(building_of(building(stair)._setup))
    by_hand = [element.effective_width for element in elements if element.kind == "stair"]
    assert by_hand == pytest.approx([effective] * 3, abs=0.01)


def test_the_narrowest_line_sets_the_flow():
    lines = [radial(0, 1, 2.4), radial(60, 1, 1.8), radial(75, 1, 1.8), radial(150, 1, 2.4)]
    stair = {"top": lines[0], "winders": lines[1:3], "bottom": lines[3]}
    assert flow_down(stair) < 1.04 * stair_flow(0.8)


@pytest.mark.parametrize(("turn", "rise"), [(270, 2.7), (340, 2.7), (360, 2.7), (450, 3.0)])
@pytest.mark.parametrize("has_hole", [False, True])
def test_floor_is_kept_at_both_mouths_of_a_spiral(turn, rise, has_hole):
    wedge = shapely.Polygon([(0, 0), *(radial(-a, 0, 1.1)[1] for a in (0, 30, 60))])
    upper = (HALL - shapely.Point(0, 0).buffer(0.8)) | wedge if has_hole else HALL
    assert empties(building(spiral(0.05, 0.8, turn), rise, upper=upper, group=FEW))


def test_a_wedge_just_too_thin_for_a_body_is_widened():
    assert empties(building(spiral(0, 0.65, 325), group=FEW))


def test_strangers_find_their_way_down_repeated_storeys():
    upper = {"walkable": HALL, "elevation": 2.7, "repeat": 3, "storey_height": 2.7}
    scenario = building(
        spiral(0.1, 1.1, 270),
        floors={"ground": {"walkable": HALL}, "up": upper},
        group=FEW | {"familiarity": 0.5},
    )
    run = exeunt.simulate(scenario, seed=1)
    assert [len(times_at(run, f"s-{storey}")) for storey in (1, 2, 3)] == [24, 16, 8]


def test_a_closed_spiral_is_not_used():
    ends = {"upper": "up", "lower": "ground"}
    straight = {"top": [[-2, 3], [-2, 4]], "bottom": [[2, 3], [2, 4]]}
    stairs = {"s": ends | spiral(0.1, 1, 300) | {"closed": True}, "other": ends | straight}
    run = exeunt.simulate(building({}, stairs=stairs, group=FEW), seed=1)
    assert (len(times_at(run, "s")), len(times_at(run, "other"))) == (0, 8)


@pytest.mark.parametrize("stair", [spiral(0.1, 1, 300), u_winder()])
def test_it_can_be_stored_and_turned(stair):
    scenario = building(stair)
    seconds = seconds_on_the_stair(scenario)
    assert seconds_on_the_stair(exeunt.Scenario.from_dict(scenario.to_dict())) == seconds
    askew = exeunt.Scenario.from_dict(turned(scenario, 30))
    assert seconds_on_the_stair(askew) == pytest.approx(seconds, rel=0.15)


def test_the_treads_of_a_spiral_are_drawn_towards_its_centre():
    scenario = building(spiral(0.2, 1.2, 300))
    for flight in flights_of(scenario):
        radii = np.hypot(*(stair_lines(flight)[1] + scenario._setup.layout.origin).T)
        assert np.sort(radii.reshape(-1, 2)) == pytest.approx(np.tile([0.2, 1.2], (7, 1)), abs=0.02)


@pytest.mark.parametrize(
    ("stair", "message"),
    [
        (
            spiral(0.1, 1, 270) | {"spiral": {"centre": [0, 0], "turn": 200}},
            "Turns that do are -450, -90, 270, 630",
        ),
        (spiral(0.1, 1, 270) | {"top": [[1, 0], [1, 1]]}, "top must be a straight line that"),
        (spiral(0.1, 1, 270) | {"winders": [radial(90, 0.1, 1)]}, "no winders or landings"),
        (spiral(0.05, 0.8, 450), r"\.top: the way to it passes over stair 's' .* of headroom"),
        (spiral(0.05, 0.8, 120), "steeper than a stair can be"),
        (spiral(0.05, 0.3, 360), "at least 0.4 m long"),
        (
            u_winder() | {"winders": [radial(a, 0, 1) for a in (0, 60, 30, 90, 150)]},
            "do not follow each other",
        ),
        (u_winder() | {"winders": u_winder()["winders"][:1] * 2}, "do not follow each other"),
    ],
)
def test_bad_input_is_explained(stair, message):
    with pytest.raises(exeunt.ScenarioError, match=rf"stairs\.s.*{message}"):
        exeunt.simulate(building(stair))
