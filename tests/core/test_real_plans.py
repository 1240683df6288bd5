import pytest
import shapely

import exeunt


def test_a_street_plan_at_utm_coordinates_empties(shared):
    run = exeunt.simulate(
        exeunt.load(shared / "plans/wkt/Geometrie_verwinkelt_v1.wkt", people=2000)
    )

    assert run.status == "complete"
    assert run.people.x.min() > 300_000


def scenario_on(plan, **tables):
    return exeunt.Scenario.from_dict({"floors": {"ground": {"plan": str(plan)}}, **tables})


def test_a_university_floor_with_thin_walls_empties(shared):
    plan = shared / "plans/wkt/BUW.wkt"
    floor = shapely.union_all(shapely.from_wkt(plan.read_text()))
    west, south, east, _ = floor.bounds
    exits = {"path": {"area": [west, south, east, south + 0.6]}}
    run = exeunt.simulate(scenario_on(plan, exits=exits, groups={"all": {"count": 600}}))
    paths = run.trajectories(fps=20).groupby("id")[["x", "y"]].apply(lambda xy: xy.to_numpy())

    assert run.status == "complete"
    assert all(floor.covers(shapely.LineString(path)) for path in paths if len(path) > 1)


@pytest.mark.parametrize("offset", [[0, 0], [0.17, 0.31]])
def test_a_crowd_passes_every_oblique_gate_of_half_a_metre(shared, offset):
    scenario = scenario_on(
        shared / "plans/wkt/SiB2023_entrance_jupedsim.wkt",
        exits={"inside": {"area": [-1825, -100, -1815, -90]}},
        groups={"all": {"count": 600, "area": [-1810, -135, -1785, -122]}},
        model={"grid_offset": offset},
    )
    lattice = scenario._setup.lattice
    gates = [
        number
        for number, passage in enumerate(lattice.layout.passages)
        if passage.width < 0.55 and lattice.layout.to_plan(passage.line).bounds[1] > -150
    ]

    assert len(gates) >= 30
    assert set(gates) <= set(lattice.crossings.passage)
    assert exeunt.simulate(scenario).status == "complete"
