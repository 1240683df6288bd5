"""No speed or density is one that people cannot have."""

import numpy as np
import pytest
import shapely
from plans import neck, room, turned

import exeunt
from exeunt._readers.cases import Case, Figures
from exeunt._studies.cases import case_scenario, measure


def test_a_steady_stream_has_its_speed_in_every_second_of_a_thin_zone():
    scenario = room(
        size=(40, 3),
        exits={"out": {"at": [40, 1.5], "width": 3}},
        zones={"half": {"area": [28, 0, 28.5, 3]}, "one": {"area": [30.1, 0, 31.1, 3]}},
        groups={"all": {"count": 300, "area": [0, 0, 2, 3], "arrive": [0, 200], "speed": 1.2}},
    )
    speed = exeunt.simulate(scenario).zones.speed

    assert speed.max() == pytest.approx(1.2, rel=1e-5)
    assert speed.mean() == pytest.approx(1.17, abs=0.03)


@pytest.mark.parametrize("angle", [0, 20, 45])
def test_no_zone_of_a_crowded_room_is_faster_than_the_fastest(angle):
    strips = {f"at {x}": shapely.box(x, -5, x + 0.3, 5) for x in (-6, -1, 0.2, 3, 4.2)}
    zones = {name: {"area": turned(strip, angle)} for name, strip in strips.items()}
    scenario = neck(1.0, 1.0, angle=angle).replace({"zones": zones, "groups.all.speed": 1.2})
    summary = exeunt.ensemble(scenario, runs=2).summary()["zones"]

    assert 1.1 < exeunt.simulate(scenario).zones.speed.max() <= 1.2 + 1e-5
    assert max(zone["speed"] or 0 for zone in summary.values()) <= 1.2 + 1e-5


def test_a_zone_of_half_cells_is_full_at_eight_and_an_ordinary_one_is_left_alone():
    scenario = room(
        size=(4.2, 4),
        zones={"edge": {"area": [4, 0, 4.2, 4]}, "inner": {"area": [0, 0, 2, 2]}},
        groups={"all": {"count": 110, "premovement": 20}},
    )
    peaks = exeunt.simulate(scenario).zones.groupby("name").density.max()
    edge = exeunt.ensemble(scenario, runs=2).summary()["zones"]["edge"]

    assert peaks["edge"] == edge["peak_density"] == 8
    assert edge["density"] <= 8
    assert peaks["inner"] == pytest.approx(6.25, rel=0.03)


def test_maps_and_jams_of_a_packed_place_stay_within_what_bodies_allow():
    shut = {"door": {"at": [2, 4], "width": 1, "opens": 30}}
    results = exeunt.ensemble(room(220, size=(4, 4), exits=shut, model={"cell_size": 0.25}), runs=2)

    assert results.maps().density.max() == 8
    assert max(jam["density"] for jam in results.summary()["jams"]) == 8


def test_a_measuring_area_shows_no_more_than_people_can_do():
    unmeasured = dict.fromkeys(Case.__dataclass_fields__)
    known = {
        "title": "A thin area in a queue",
        "people": 60,
        "walkable": shapely.box(0, 0, 30, 1.2),
        "exits": {"end": shapely.box(29, 0, 30, 1.2)},
        "holding_area": shapely.box(0, 0, 10, 1.2),
        "area": shapely.box(26.95, 0, 27.05, 1.2),
        "measured": Figures(np.nan, np.nan),
    }
    case = Case(**unmeasured | known)
    walking = case_scenario(case).replace({"groups.people.speed": 1.0})
    queuing = walking.replace({"exits.end.max_flow": 0.3})

    assert np.nanmax(measure(case, exeunt.simulate(walking)).samples[1]) <= 1 + 1e-5
    assert measure(case, exeunt.simulate(queuing)).samples[0].max() == 8
