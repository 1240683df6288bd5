import pytest
from plan_files import read, rectangle, said, source, target, vadere


@pytest.fixture
def plan_of(tmp_path):
    return lambda **more: read(tmp_path / "room.scenario", vadere(**more))


def waves(plan):
    return [(group["count"], *group.get("arrive", ())) for group in plan.groups.values()]


def test_geometry_route_and_speed_carry_over(plan_of):
    plan = plan_of()
    group = plan.groups["source-7"]

    assert plan.walkable.area == 59
    assert list(plan.exits) == ["target-1", "target-3"]
    assert (group["count"], group["via"], group["exits"]) == (10, ["waypoint-2"], ["target-1"])
    assert group["speed"] == {"normal": [1.34, 0.26], "min": 0.5, "max": 2.2}


@pytest.mark.parametrize(
    ("distribution", "more", "expected"),
    [
        ({"updateFrequency": 4}, {}, [(12, 10, 30)]),
        ({"updateFrequency": 4}, {"constraintsElementsMax": 5}, [(5, 10, 18)]),
        ({"updateFrequency": 10}, {"constraintsTimeEnd": 1e300}, [(20, 10, 100)]),
        ({"updateFrequency": 20}, {"eventElementCount": 30}, [(30, 10, 10), (30, 30, 30)]),
        ({"type": "a.NegativeExponential", "mean": 2}, {}, [(22, 10, 30)]),
        ({"type": "a.Poisson", "numberPedsPerSecond": 2}, {}, [(82, 10, 30)]),
        ({"spawnTime": 25}, {}, [(2, 25, 25)]),
        ({"intervalLength": 20, "spawnsPerInterval": [8, 4, 9]}, {}, [(4, 10, 20), (2, 20, 30)]),
    ],
)
def test_inflow_carries_over(plan_of, distribution, more, expected):
    spawner = {"eventElementCount": 2, "constraintsTimeStart": 10, "constraintsTimeEnd": 30} | more

    assert waves(plan_of(sources=[source(distribution=distribution, **spawner)])) == expected


@pytest.mark.parametrize(
    "intervals",
    [
        {"interSpawnTimeDistribution": "a.ConstantDistribution", "distributionParameters": [4.0]},
        {"interSpawnTimeDistribution": "a.PoissonDistribution", "distributionParameters": [0.25]},
        {
            "interSpawnTimeDistribution": "constant",
            "distributionParameters": {"updateFrequency": 4},
        },
        {"spawnDelay": 4},
    ],
)
def test_the_flat_form_means_the_same(plan_of, intervals):
    flat = {key: value for key, value in source().items() if key != "spawner"}
    flat |= {"spawnNumber": 2, "endTime": 20, "maxSpawnNumberTotal": 9} | intervals
    targets = vadere()["scenario"]["topography"]["targets"]
    targets = [{"absorbing": t.pop("absorber")["enabled"], "waitingTime": 0.0} | t for t in targets]
    nested = source(
        eventElementCount=2,
        constraintsTimeEnd=20,
        constraintsElementsMax=9,
        distribution={"updateFrequency": 4},
    )

    assert plan_of(sources=[flat], targets=targets) == plan_of(sources=[nested])


def test_any_exit_with_the_id_will_do(plan_of):
    plan = plan_of(targets=[target(1, 9, 1), target(1, 9, 5)], sources=[source([1])])

    assert plan.groups["source-7"]["exits"] == ["target-1", "target-1_2"]


def test_a_changer_over_a_source_divides_its_people(plan_of):
    changer = {
        "shape": rectangle(0, 0, 4, 6),
        "changeAlgorithmType": "SELECT_ELEMENT",
        "nextTarget": [1, 3],
        "probabilityToChangeTarget": [0.2, 0.8],
    }
    groups = plan_of(targetChangers=[changer]).groups.values()

    assert [(group["count"], *group["exits"]) for group in groups] == [
        (2, "target-1"),
        (8, "target-3"),
    ]


def test_single_people_keep_place_speed_and_target(plan_of):
    person = {"position": {"x": 2, "y": 3}, "targetIds": [3], "freeFlowSpeed": 0.9}
    group = plan_of(dynamicElements=[person]).groups["pedestrians-1"]

    assert (group["people"], group["exits"]) == ([{"x": 2, "y": 3, "speed": 0.9}], ["target-3"])


def test_what_does_not_carry_over_is_named(plan_of):
    plan = plan_of(
        targets=[target(1, 9, 1) | {"waiter": {"enabled": True}}],
        targetChangers=[{"id": 4, "shape": rectangle(7, 1, 1, 1), "nextTarget": [1]}],
        stairs=[{"id": 5, "shape": rectangle(7, 3, 1, 1)}],
        teleporter={"shift": 1},
    )
    named = ("at: target-1", "floor: target-2", "changer-4", "stair-5", "teleporter")

    assert [words for words in named if words not in said(plan)] == []


def test_an_inflow_that_cannot_be_counted_is_named(plan_of):
    unknown = source(constraintsTimeEnd=9, distribution={"type": "a.Mixed"})

    assert "no rate of inflow can be read for: source-7" in said(plan_of(sources=[unknown]))
