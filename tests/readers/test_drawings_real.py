"""Real drawings that are hard to read, against model-labelled areas and exits in metres."""

import math

import pytest
import shapely
from drawings import area_of, scenario

import exeunt

CHINA = [(55.4, 53.8), (115.2, 65.5), (118.8, 43.9), (122.3, 63.8), (175.6, 65.5)]
CHINA += [(x + step, 43.9) for x in (91.5, 151.8) for step in (-1.8, 0, 1.8)]
CHINA_STAIRS = [(-1372.7, 1006.5), (-1368, 990), (-1322.5, 979), (-1317, 995), (-1305, 992)]
CHINA_STAIRS += [(-1296, 1004), (-1260.5, 979), (-1256.5, 994)]
PLANT = [(x, 17.8) for x in (28.3, 31.6, 33.9, 40.3, 56.4)] + [(64.4, 14.8), (69.5, 14.8)]
PLANT += [(48.7, 70.2), (77.7, 63.3), (86.5, 99.3), (112.2, 99.3), (112.2, 38.8)]
PLANT += [(137, y) for y in (49.1, 60, 76.2)]
WORKSHOP = [(-90.6, 289.5), (-77.2, 270.9), (-76.8, 298.3), (-49.3, 272.5), (-48.4, 299.1)]
WORKSHOP += [(-90.3, 286), (-76.9, 272.7), (-76.6, 294.9)]  # overhead doors
SPAIN = [(27.5, 63.4), (43.1, 67.2), (41, 52), (43.5, 52.3), (38.3, 35.3), (40.6, 35.3), (33, 37)]
SPAIN += [(x, 19.5) for x in (48.4, 56.3, 66.2, 80)] + [(92.4, 25.3), (92.4, 31)]
# The least and greatest area in m², the middles of the exits, and the lines that it needs.
DRAWINGS = {
    "andorra-encamp-school.from-dwg": ((1500, 1580), [(12, 54), (40, 60), (67, 54)], {}),
    "china-teaching-floor1": ((3600, 3950), CHINA, {}),
    "china-teaching-floor2": ((2700, 3300), CHINA_STAIRS, {}),
    "factory-four-views": (
        (2800, 2950),
        [(49, 54.5), (63.7, 21.6)],
        {"exits": {"exit-1": {"closed": False}}},
    ),
    "flat-room-outlines": ((62, 68), [(7.8, 3.6)], {"doorways": [[7.35, 3.57], [8.25, 3.57]]}),
    "plant-with-offices": ((5500, 5800), PLANT, {}),
    "spain-culinary-school": ((1900, 2700), SPAIN, {"outside": [[75, 43.7], [35, 45]]}),
    "us-workshop-revit.from-dwg": ((1330, 1400), WORKSHOP, {}),
    "workshop-single-lines": (
        (0.94 * 166.7, 166.7),
        [(5.08, 7), (7.76, 7), (11.39, 7), (22.19, 7)],
        {"doorways": [[21.7, 7], [22.68, 7]]},
    ),
}


def places(found):
    tables = found._setup.spec.exits.values()
    return [table.at or table.area.centroid.coords[0] for table in tables]


def unmatched(these, those, reach):
    return [one for one in these if min(math.dist(one, other) for other in those) > reach]


@pytest.mark.parametrize("name", DRAWINGS)
def test_each_has_its_area_and_exits_and_empties(shared, name):
    (least, greatest), doors, lines = DRAWINGS[name]
    found = scenario(shared / "plans" / "architectural" / f"{name}.dxf", 30, **lines)
    plan = found._setup.review.plans["ground"]
    # A stair's place is known less closely than a door's, and its well is floor in the labels.
    wells = [plan.wells[name].area for name in plan.exits if name in plan.wells]
    reach = 3 if wells else 1
    assert least < area_of(found) + sum(wells) < greatest
    assert (unmatched(doors, places(found), reach), unmatched(places(found), doors, reach)) == (
        [],
        [],
    )
    assert exeunt.simulate(found, seed=0).status == "complete"


def test_a_restaurant_on_one_layer_has_its_entrance_and_its_furniture_blocks(shared):
    """Indoors are 650 to 850 m², of which tables, chairs and counters take a fifth or more."""
    found = scenario(shared / "plans" / "architectural" / "restaurant-one-layer.dxf")
    dining = max(found._setup.spec.floors["ground"].walkable.geoms, key=lambda part: part.area)
    assert 650 < dining.buffer(1.5).buffer(-1.5).area < 850
    assert dining.area < 0.8 * dining.convex_hull.area
    assert [at for at in places(found) if dining.distance(shapely.Point(at)) < 0.1] == [
        pytest.approx((x, -3.1), abs=0.1) for x in (25.2, 26.3)
    ]
