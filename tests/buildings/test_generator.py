"""The random buildings and their variants are what the properties take them for."""

import pytest
import shapely
from buildings.by_hand import room
from buildings.cuts import tightest_cuts
from buildings.generator import FAMILIES, building_of
from buildings.ordinary import is_ordinary
from buildings.variants import variants_of

SEEDS = range(2 * len(FAMILIES))


def test_a_seed_always_gives_the_same_building():
    assert building_of(10) == building_of(10) != building_of(10 + len(FAMILIES))


@pytest.mark.parametrize(
    ("gap", "is_taken"), [(0.2, True), (0.3, False), (0.5, False), (0.6, True)]
)
def test_gaps_of_doubtful_width_are_refused(gap, is_taken):
    assert is_ordinary(room(furniture=[shapely.box(gap, 4, 2, 6)])) == is_taken


@pytest.mark.parametrize("seed", SEEDS)
def test_an_eased_building_loses_no_floor_and_has_no_tighter_cut(seed):
    original, eased, _ = (variant.building for variant in variants_of(seed))
    assert eased != original
    for floor in original.floors:
        assert original.walkable(floor).difference(eased.walkable(floor)).area < 1e-6
    assert tightest_cuts(eased)[-1].time <= 1.02 * tightest_cuts(original)[-1].time
