import numpy as np
import pytest
from hypothesis import given, settings
from hypothesis import strategies as st
from shapely import affinity, box

import exeunt
from exeunt._lattice.lattice import NONE, components
from exeunt._results.patches import patches_of


def lattice_of(walkable, **model):
    data = {"floors": {"ground": {"walkable": walkable.wkt}}, "model": model}
    return exeunt.Scenario.from_dict(data)._setup.lattice


@settings(max_examples=12)
@given(wall=st.floats(3, 9), angle=st.floats(0, 90), cell_size=st.sampled_from([0.25, 0.4, 0.5]))
def test_patches_cover_the_floor_and_stay_on_one_side_of_a_thin_wall(wall, angle, cell_size):
    rooms = box(0, 0, 12, 9) - box(wall, 0, wall + 0.05, 8)
    lattice = lattice_of(affinity.rotate(rooms, angle, origin=(0, 0)), cell_size=cell_size)
    sites, patches = lattice.sites, patches_of(lattice)

    assert patches.area.sum() == pytest.approx(sites.area.sum(), rel=1e-5)
    assert patches.area.min() >= 1.999
    assert patches.area.max() < 9
    is_inner = patches.of_site[sites.links] == patches.of_site[:, None]
    assert len(set(components(np.where(is_inner, sites.links, NONE)))) == len(patches)

    x, y = (sites.xy + lattice.layout.origin).T
    along = x * np.cos(np.radians(angle)) + y * np.sin(np.radians(angle))
    up = y * np.cos(np.radians(angle)) - x * np.sin(np.radians(angle))
    west, east = (set(patches.of_site[side & (up < 5)]) for side in (along < wall, along > wall))
    assert not west & east


def test_a_plain_room_has_squares_of_two_metres():
    assert patches_of(lattice_of(box(0, 0, 10, 6))).area == pytest.approx([4] * 15)


def test_slivers_of_a_narrow_corridor_do_not_grow_into_one_patch():
    assert patches_of(lattice_of(box(0, 0, 100, 0.5))).area.max() <= 4.01


def test_no_patch_is_part_floor_and_part_stair(storeys):
    lattice = storeys._setup.lattice
    patches = patches_of(lattice)
    assert patches.area[patches.is_stair].sum() == pytest.approx(5 * 1.2, rel=0.01)
