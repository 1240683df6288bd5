"""Real models, against facts that were measured apart from the reader."""

import math
from typing import NamedTuple

import pytest
from ifc_models import about, empties

import exeunt
from exeunt._simulation.inspection import inspect


class Facts(NamedTuple):
    floors: dict  # by elevation: the least and most area, from a rough trial and from the spaces
    exits: list  # x, y and nominal width
    stairs: list  # lower, upper and width


MODELS = {
    "Office_A_20110811": Facts(
        {0: (1699, 1711), 4.27: (1715, 1717)},
        [
            (49.9, -26.7, 1.83),
            (49.9, -21.6, 1.83),
            (25.4, -36.2, 1.83),
            (-0.3, -24.3, 0.91),
            (-0.3, -13.1, 0.91),
            (49.9, -13.1, 0.91),
        ],
        [(0, 4.27, 1.0)] * 2,
    ),
    "FM_ARC_DigitalHub": Facts(
        {-3.37: (529, 568), 0: (1103, 1145), 3.9: (1023, 1125)},
        [(7.1, 18.9, 0.95), (69.9, 18.9, 0.95), (31, 7, 0.99), (32, 7, 0.99)],
        [(-3.37, 0, 1.3)] * 2 + [(0, 3.9, 1.3)] * 3,
    ),
    "AC20-Institute-Var-2": Facts(
        {-3: (408, 452), 0: (383, 456), 3: (398, 442), 6: (394, 442), 9: (50, 50)},
        [(21, 0.15, 2.0)],
        [(low, low + 3, 1.5) for low in (-3, 0, 3, 6)],
    ),
    "AC20-FZK-Haus": Facts(
        {0: (101, 101), 2.7: (55, 55)}, [(0.3, 5.0, 1.01), (6.0, 0.2, 2.01)], [(0, 2.7, 0.75)]
    ),
    "Duplex_A_georeferenced": Facts(
        {0.02: (101, 126), 3.12: (93, 114)},
        [(8.6, -16.2, 1.25), (0.2, -1.6, 1.25), (3.0, -0.2, 0.81), (5.8, -17.6, 0.81)],
        [(0.02, 3.12, 0.91)] * 2,
    ),
    "Lantern_Hollow": Facts(  # the garage is a step below the ground floor, and has three doors
        {-2.49: (171, 171), 0: (174 + 56, 174 + 56)},
        [
            (-9.9, 48.7, 1.07),
            (-6.9, 41.6, 0.81),
            (-13.0, 42.2, 1.47),
            (-6.3, 29.7, 1.64),
            (-6.3, 22.5, 2.88),
            (-3.0, 21.6, 2.88),
        ],
        [(-2.49, 0, 0.87)],
    ),
    "House-Renga": Facts(  # its two flights of steps outside lie beyond the exits
        {-0.45: (55, 57), 0: (59, 60), 2.85: (28, 30), 3.45: (61, 67)},
        [(8.2, -7.0, 3.0), (8.3, 1.9, 1.0), (2.4, 3.3, 0.9), (3.1, -5.7, 1.0), (-0.3, 1.8, 0.8)],
        [(-0.45, 0, 1.0), (0, 2.85, 1.0), (2.85, 3.45, 1.0)],
    ),
    "demo2": Facts(
        {0: (170, 170), 1.5: (19, 19), 4: (144, 145), 8: (171, 182)},
        [(6.9, 3.0, 1.83), (-11.2, 6.9, 0.92)],
        [(0, 1.5, 1.0), (1.5, 4, 1.0), (4, 8, 1.0)],
    ),
    "AmplifyModel": Facts({0: (85, 93)}, [(10.2, -8.0, 0.9), (2.6, -2.7, 0.9)], []),
    "ISO-Test-1-IFC2x3": Facts({0: (40, 40)}, [(3.0, 1.3, 1.0)], []),
}
_WELLS = 8  # m² of a floor that its stairs may take, which the trial left in


@pytest.mark.parametrize("name", MODELS)
def test_floors_exits_and_stairs_agree_and_it_empties(shared, name):
    facts, scenario = MODELS[name], exeunt.load(shared / "plans" / "ifc" / f"{name}.ifczip")
    found = inspect(scenario)
    heights = {name: floor["elevation"] for name, floor in found["floors"].items()}
    assert list(heights.values()) == about(list(facts.floors), 0.01)
    for floor, (least, most) in zip(found["floors"].values(), facts.floors.values(), strict=True):
        assert 0.98 * least - _WELLS <= floor["area"] <= 1.02 * most + 1
    assert len(found["exits"]) == len(facts.exits)
    for *at, nominal in facts.exits:
        (exit_,) = (e for e in found["exits"].values() if math.dist(at, (e["x"], e["y"])) < 0.3)
        assert 0.8 * nominal <= exit_["width"] < nominal
    stairs = [
        (heights[s["lower"]], heights[s["upper"]], s["width"]) for s in found["stairs"].values()
    ]
    assert sorted(stairs) == [about(stair, 0.02) for stair in facts.stairs]
    assert found["problems"] == []
    assert empties(scenario)
