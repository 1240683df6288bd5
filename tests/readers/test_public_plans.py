"""Other projects' files, against the areas and head counts that come with them."""

import re

import pytest
from plan_files import read_plan

import exeunt
from exeunt._readers.plan import PlanOptions
from exeunt._simulation.inspection import inspect


def test_every_wkt_file_has_its_listed_area(shared):
    rows = (shared / "plans/README.md").read_text(encoding="utf-8")
    listed = dict(re.findall(r"^\| (\S+\.wkt).*?\|.*?\|.*?\| ([\d,.]+) \|", rows, re.MULTILINE))
    files = sorted((shared / "plans/wkt").iterdir())

    assert {file.name: read_plan(file, PlanOptions(0.4)).walkable.area for file in files} == {
        name: pytest.approx(float(area.replace(",", "")), rel=0.002)
        for name, area in listed.items()
    }


@pytest.mark.parametrize(
    ("name", "area", "people"),
    [
        ("jupedsim-web/Rimea-10.zip", 204.9, 13),
        ("jupedsim-web/Rimea-14.zip", 420.4, 100),
        ("jupedsim-web/room-corridor.zip", 29.5, 6),
        ("jupedsim-web/bottleneck-zone", 205, 50),
        ("vadere/01-NarrowedStreet-Pollichstrasse-Narrowed-GNM.scenario", 14_217, 400),
        ("vadere/hm_stairs.scenario", 250, 120),
        # These two by hand, from the sources' rates and finishTime.
        ("vadere/route_choice_real_world_crownet_pcm.scenario", 11_615, 2 * 23 + 2 * 134),
        ("vadere/supermarket_basic.scenario", 871, 1001 + 63),
    ],
)
def test_a_scenario_has_its_area_and_runs_to_the_end(shared, name, area, people):
    scenario = exeunt.load(shared / "plans" / name)
    run = exeunt.simulate(scenario)

    assert inspect(scenario)["walkable_area"] == pytest.approx(area, rel=0.002)
    assert (run.status, len(run.people)) == ("complete", people)


def test_the_hotel_empties_from_lobby_and_restaurant_once_its_exit_is_given(shared):
    hotel = exeunt.load(shared / "plans/png/hotel_L1.png", scale=0.0557, people=100)
    run = exeunt.simulate(hotel.replace({"exits.main": {"at": [20.3, 6.9], "width": 2}}))

    assert run.status == "complete"
    assert run.people.y.max() > 35
    assert run.people.x.max() < 33  # the title and the compass are outside
