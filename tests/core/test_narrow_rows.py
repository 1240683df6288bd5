"""Narrow places have as many sites as their area holds, however the grid lies."""

import numpy as np
import pytest
import shapely
from plans import neck, room, steady_flow, times_at, turned

import exeunt
from exeunt._memory import Memory

OFFSETS = [(x, 0.03) for x in (0, 0.07, 0.13, 0.2, 0.27, 0.33)]


def seated(width, angle, offset):
    """Eight rows 8 m long, with a seat every 0.5 m."""
    pitch = 0.45 + width
    backs = [shapely.box(0, pitch * row, 8, pitch * row + 0.45) for row in range(9)]
    seats = [(0.25 + 0.5 * n, pitch * row - width / 2) for row in range(1, 9) for n in range(16)]
    floor = {
        "walkable": turned(shapely.box(-1.5, -3, 9.5, 8 * pitch + 0.45), angle),
        "obstacles": [turned(back, angle) for back in backs],
    }
    positions = shapely.get_coordinates(turned(shapely.MultiPoint(seats), angle)).tolist()
    return room(
        floors={"ground": floor},
        exits={"out": {"at": turned(shapely.Point(4, -3), angle).coords[0], "width": 3}},
        groups={"audience": {"positions": positions}},
        model={"grid_offset": list(offset)},
    )


@pytest.mark.parametrize("width", [0.4, 0.45, 0.5, 0.55])
@pytest.mark.parametrize("angle", [43, 44.5, 45, 135])
def test_a_seated_audience_takes_as_long_when_turned(width, angle):
    square = exeunt.ensemble(seated(width, 0, (0, 0)), runs=4, jobs=1).times.mean()
    times = [exeunt.simulate(seated(width, angle, at)).evacuation_time for at in OFFSETS[::2]]

    assert np.mean(times) == pytest.approx(square, rel=0.1)


@pytest.mark.parametrize("width", [0.4, 0.45, 0.5, 0.55])
@pytest.mark.parametrize("offset", OFFSETS)
def test_a_diagonal_row_has_a_site_for_each_cell_of_its_area(width, offset):
    lattice = neck(width, 10, angle=45, offset=offset)._setup.lattice
    stretch = lattice.layout.to_local(turned(shapely.box(1, -1, 9, 1), 45))

    assert len(lattice.within(0, stretch)) >= 0.95 * 8 * width / 0.4**2
    assert lattice.sites.area.sum() == pytest.approx(120 + 10 * width, rel=1e-3)


@pytest.mark.parametrize("offset", OFFSETS[::2])
def test_more_sites_do_not_change_the_flow_of_a_row(offset):
    square, diagonal = (
        steady_flow(times_at(exeunt.simulate(neck(0.5, 10, people=60, **how)), "line"))
        for how in ({}, {"angle": 45, "offset": offset})
    )

    assert diagonal == pytest.approx(square, rel=0.1)


@pytest.mark.parametrize("width", [0.9, 1.2, 2.0])
@pytest.mark.parametrize("angle", [0, 22, 45])
def test_rooms_and_corridors_get_no_more_sites(width, angle, monkeypatch):
    def counts():
        return [len(neck(width, 10, angle=angle, offset=o)._setup.lattice.sites) for o in OFFSETS]

    filled = counts()
    monkeypatch.setattr("exeunt._lattice.infill._ROOM_FOR_THREE", np.inf)
    monkeypatch.setattr("exeunt._memory.MEMORY", Memory(0))  # a constant is no part of a key

    assert filled == counts()
