"""The published models on plans and parameters that their papers never had."""

import math

import numpy as np
import pytest
from models.paper.room import Room
from plans import moves_of, room

import exeunt
from exeunt._evidence.reproduce.floor_field import _complex_plan
from exeunt._models.shared.fields import static_field

PUBLISHED = ["bonds", "gain", "floor-field", "payoff"]
every_model = pytest.mark.parametrize("model", PUBLISHED)

CUP = "####E#### #.......# #.#####.# #.#...#.# #.#.P.#.# #.......# #########"


@pytest.mark.parametrize(
    ("name", "expected"),
    [
        ("euclidean", math.sqrt(13)),
        ("manhattan", 5),
        ("moore", 3),
        ("funnel", math.sqrt(10 * 4 / 3 + 9)),
        ("geodesic", math.sqrt(13)),
    ],
)
def test_static_fields_are_in_cells(name, expected):
    """The cell lies 3 along the exit's axis and 2 across it."""
    lattice = Room("#E### #...# #...# #..P# #####").scenario("gain")._setup.lattice
    field = static_field(lattice, name, np.flatnonzero(lattice.sites.exit == 0))
    [site] = np.flatnonzero((lattice.sites.cell - lattice.sites.cell.min(0) == (2, 0)).all(axis=1))

    assert field[site] == pytest.approx(expected, rel=0.03 if name == "geodesic" else 1e-9)


@every_model
@pytest.mark.parametrize("field", ["euclidean", "manhattan", "funnel", "geodesic", "moore"])
def test_a_field_that_can_trap_people_says_so_before_the_run(model, field):
    warnings = " ".join(Room(CUP).scenario(model, field=field)._setup.warnings)

    assert ("can trap people at" in warnings) == (field not in ("geodesic", "moore"))


@pytest.mark.parametrize(
    ("model", "parameters", "statuses"),
    [
        ("floor-field", {"k_static": 1e6, "k_dynamic": 0}, {"complete"}),
        ("floor-field", {"k_static": 0, "k_dynamic": 0}, {"complete"}),
        ("floor-field", {"k_dynamic": 1e6, "decay": 0, "diffusion": 0}, {"stalled"}),
        ("floor-field", {"k_dynamic": 1e6, "decay": 1, "diffusion": 1}, {"complete"}),
        ("floor-field", {"k_static": 1e6, "friction": 1}, {"stalled"}),
        ("floor-field", {"inertia_threshold": 0, "time_step": 10}, {"complete"}),
        ("gain", {"w_distance": 0}, {"complete"}),
        ("gain", {"w_density": 10, "w_fragrance": 10, "radius": 10_000}, {"complete"}),
        ("payoff", {"alpha": 1}, {"complete"}),
        ("payoff", {"beta": 1}, {"complete", "stalled"}),
        ("payoff", {"gamma": 1}, {"complete", "stalled"}),
        ("bonds", {"strength": 100, "field": "funnel", "beta": 1, "gamma": 1}, {"complete"}),
        ("bonds", {"strength": 0}, {"complete"}),
        ("bonds", {"strength": 100, "friction": 1}, {"stalled"}),
        ("bonds", {"diagonal_penalty": 0, "diagonal_time": 10, "time_unit": 0.05}, {"complete"}),
    ],
)
def test_extreme_parameters_end_with_a_result(model, parameters, statuses):
    run = exeunt.simulate(room(30, size=(4, 4), width=0.5, model={"name": model, **parameters}))

    assert run.status in statuses
    assert np.isfinite(run.people.distance).all()


@pytest.mark.parametrize(
    ("model", "changes", "message"),
    [
        ("floor-field", {"model.k_static": 1e9}, r"model\.k_static: .* at most"),
        ("floor-field", {"model.k_dynamic": math.nan}, "finite"),
        ("floor-field", {"model.neighbours": 6}, "4 or 8"),
        ("floor-field", {"groups.all.speed": 1}, "no rule for people's own speeds"),
        ("gain", {"model.w_density": 11}, "at most 10"),
        ("gain", {"groups.all.familiarity": 0.5}, "no rule for familiarity"),
        ("payoff", {"model.alpha": 0.9, "model.beta": 0.9}, "sum to 1.8"),
        ("payoff", {"model.gamma": "much"}, r"model\.gamma: 'much' is not a number"),
        ("payoff", {"model.gamma": 7}, r"model\.gamma: 7 cannot be used"),
        ("bonds", {"groups.all.model": {"friction": 0}}, "can set: alpha, beta, gamma"),
        ("bonds", {"groups.all.model": {"beta": 2}}, r"groups\.all\.model\.beta"),
    ],
)
def test_what_cannot_be_honoured_is_a_clear_error(model, changes, message):
    with pytest.raises(exeunt.ScenarioError, match=message):
        room(model={"name": model}).replace(changes)


def test_payoff_weights_left_out_share_the_rest():
    model = room(model={"name": "payoff", "gamma": 0.3}).to_dict()["model"]

    assert (model["alpha"], model["beta"]) == (0.35, 0.35)


@every_model
def test_people_pass_their_zones_and_take_their_own_exit(model):
    changes = {
        "exits.back": {"at": [5, 0], "width": 1},
        "zones.desk": {"area": [0, 8, 2, 10]},
        "groups.all": {"count": 5, "area": [7, 7, 10, 10], "via": ["desk"], "exits": ["back"]},
    }
    run = exeunt.simulate(room(model={"name": model}).replace(changes))
    tracks = run.trajectories(fps=10)

    assert set(run.people.exit) == {"back"}
    assert tracks[(tracks.x < 2.1) & (tracks.y > 7.9)].id.nunique() == 5


@every_model
def test_an_inner_door_holds_its_cap_and_its_hours(model):
    doors = {"gate": {"line": [[0, 6], [4, 6]], "max_flow": 0.5, "opens": 20}}
    groups = {"all": {"count": 20, "area": [0, 0, 4, 5]}}
    run = exeunt.simulate(room(size=(4, 12), doors=doors, groups=groups, model={"name": model}))
    times = run.crossings.time[run.crossings.name == "gate"].to_numpy()

    assert run.status == "complete"
    assert times.min() >= 20 - 1e-6
    assert np.diff(times).min() > 2 - 0.33


def storeys(model, **group):
    return exeunt.Scenario.from_dict(
        {
            "floors": {
                "low": {"walkable": [9, 0, 14, 4]},
                "high": {"walkable": [0, 0, 4, 4], "elevation": 3},
            },
            "stairs": {
                "main": {"upper": "high", "lower": "low", "top": [[4, 1], [4, 3]]}
                | {"bottom": [[9, 1], [9, 3]]}
            },
            "exits": {"out": {"floor": "low", "at": [14, 2], "width": 1}},
            "groups": {"all": {"floor": "high", "count": 10, **group}},
            "model": {"name": model},
        }
    )


@every_model
def test_stairs_at_one_speed_come_with_a_warning(model):
    scenario = storeys(model)

    assert exeunt.simulate(scenario).status == "complete"
    assert any("stairs as fast as level floors" in text for text in scenario._setup.warnings)
    with pytest.raises(exeunt.ScenarioError, match="cannot lead anyone along stairs"):
        exeunt.simulate(scenario.replace({"model.field": "euclidean"}))


@pytest.mark.parametrize(("speed", "factor"), [(0.7, 1), (1.13, 1), (2.9, 1), (1.3, 0.4)])
def test_in_bonds_the_period_follows_from_the_speed(speed, factor):
    scenario = room(
        size=(0.5, 40),
        width=0.5,
        groups={"one": {"positions": [[0.25, 0.25]], "speed": speed}},
        zones={"all": {"area": [0, 0, 1, 40], "speed_factor": factor}},
        model={"name": "bonds", "strength": 100},
    )

    assert exeunt.simulate(scenario).evacuation_time == pytest.approx(40 / speed / factor, rel=0.01)


def test_in_bonds_stairs_take_the_speed_down():
    scenario = storeys("bonds", count=1, speed=1.5, speed_down=0.5).replace({"model.strength": 100})
    moves = moves_of(exeunt.simulate(scenario))
    x = scenario._setup.lattice.sites.xy[moves["site"], 0] + scenario._setup.layout.origin[0]
    on_flight = moves[(x > 4.5) & (x < 9) & np.isclose(moves["length"], 0.5)]

    assert (on_flight["end"] - on_flight["start"]).mean() == pytest.approx(math.hypot(1, 0.6), 0.03)


def test_in_bonds_a_speed_beyond_two_cells_a_unit_is_told():
    scenario = room(model={"name": "bonds"}).replace({"groups.all.speed": 4})

    assert "walk at 3.12 m/s" in " ".join(scenario._setup.warnings)


def test_in_gain_exits_that_touch_count_as_one():
    exits = {
        "single": {"at": [0, 1], "width": 1.2},
        "left": {"at": [8, 0.8], "width": 0.8},
        "right": {"at": [8, 1.6], "width": 0.8},
    }
    model = {"name": "gain", "w_distance": 0, "w_throughput": 1}
    run = exeunt.simulate(room(10, size=(8, 2.4), exits=exits, model=model))

    assert set(run.people.exit) <= {"left", "right"}


@pytest.mark.parametrize("familiarity", [0, 0.5])
def test_strangers_get_out_although_their_streams_meet(familiarity):
    scenario = exeunt.Scenario.from_dict(_complex_plan() | {"model": {"name": "floor-field"}})
    knowing = exeunt.simulate(scenario)
    run = exeunt.simulate(scenario.replace({"groups.all.familiarity": familiarity}))

    assert run.status == "complete"
    assert run.people.distance.mean() > 1.1 * knowing.people.distance.mean()


@every_model
def test_calibration_finds_a_known_time_step(model):
    scenario = room(30, size=(6, 6), model={"name": model})
    path = "model.time_unit" if model == "bonds" else "model.time_step"
    slower = scenario.replace({path: 0.4})
    drill = exeunt.Drill(scenario, evacuation_time=exeunt.ensemble(slower, runs=50).times.mean())

    fit = exeunt.calibrate([drill], {path: (0.2, 0.6)})

    assert fit.summary()["rows"][0]["value"] == pytest.approx(0.4, rel=0.1)


def test_a_long_way_to_a_farther_exit_is_no_stall():
    exits = {"near": {"at": [0, 0.6], "width": 0.4}, "wide": {"at": [600, 0.6], "width": 1.2}}
    model = {"name": "gain", "w_distance": 0, "w_throughput": 1}
    groups = {"one": {"positions": [[1, 0.6]]}}
    run = exeunt.simulate(room(size=(600, 1.2), exits=exits, groups=groups, model=model))

    assert list(run.people.exit) == ["wide"]


def test_in_bonds_slow_people_in_conflict_are_no_stall():
    changes = {"groups.all.speed": 0.1, "zones.all": {"area": [0, 0, 2, 2], "speed_factor": 0.01}}
    scenario = room(8, size=(2, 2), width=0.5, model={"name": "bonds"}, run={"max_time": 1e6})

    assert exeunt.simulate(scenario.replace(changes)).status == "complete"


@every_model
def test_a_crowd_large_enough_to_be_sorted_keeps_one_to_a_cell(model):
    scenario = room(6000, size=(50, 50), width=40, model={"name": model})
    run = exeunt.simulate(scenario)
    moves = moves_of(run)
    inside = moves[~moves["leaves"]]

    assert run.status == "complete"
    assert len(np.unique(moves[["person", "start", "origin"]])) == len(moves)
    steps = inside[inside["origin"] >= 0]
    assert len(np.unique(steps[["site", "start"]])) == len(steps)


def test_payoff_warns_of_plans_in_which_cognition_misleads():
    exits = {"west": {"at": [0, 1], "width": 1}, "east": {"at": [40, 1], "width": 1}}
    corridor = room(size=(40, 2), exits=exits, model={"name": "payoff"})

    assert "lower model.gamma" in " ".join(corridor._setup.warnings)
    assert not corridor.replace({"model.gamma": 0})._setup.warnings
