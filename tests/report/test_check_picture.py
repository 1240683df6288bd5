"""The picture of `check` shows the reading over the file's own lines."""

import io
import itertools
from dataclasses import replace
from pathlib import Path

import numpy as np
import pytest
import shapely
from doubtful_plans import doorway, gap, guess, plan, space
from matplotlib.collections import PathCollection
from matplotlib.text import Text
from PIL import Image

import exeunt
from exeunt._report.check.picture import check_figure, check_picture
from exeunt._report.style import figure_style
from exeunt._simulation.inspection import inspect

TOWER = Path(__file__).parents[2] / "examples" / "tower.toml"
LOST_ROOM = [[[20, 10], [20, 22]], [[20, 22], [30, 22]], [[30, 22], [30, 10]]]


def figure_of(scenario):
    with figure_style():
        figure = check_figure(scenario, inspect(scenario))
        figure.draw_without_rendering()
    return figure


def on_plan(figure):
    return {text.get_text(): text for text in figure.axes[0].texts}


def key_of(figure):
    return {text.get_text() for text in figure.legends[0].get_texts()}


def source_pieces(figure):
    drawn = [each for each in figure.axes[0].collections if isinstance(each, PathCollection)]
    return [sum(len(path) // 2 for path in each.get_paths()) for each in drawn]


@pytest.mark.parametrize(
    "exits", [{}, {"west": doorway(0, 5)}, {"amiss": doorway(30, 5)}], ids=["none", "one", "amiss"]
)
def test_lost_floor_is_in_view_and_strays_are_not(reading, exits):
    lines = [*LOST_ROOM, [[900, 900], [901, 900]]]
    figure = figure_of(reading({"ground": plan(gap("east", 60, 5), source=lines)}, exits=exits))
    assert 22 < figure.axes[0].get_ylim()[1] < 30
    assert source_pieces(figure) == [3]
    assert {"Line in the file", "Proposed exit, shut"} <= key_of(figure)
    assert on_plan(figure)["east?"].xy == on_plan(figure)["1"].xy == pytest.approx((60, 5))


def test_an_exit_that_is_amiss_hides_no_other(reading):
    scenario = reading({"ground": plan(west=doorway(0, 5))}, exits={"amiss": doorway(30, 500)})
    figure = figure_of(scenario)
    assert "Exit" in key_of(figure)
    assert on_plan(figure)["west"].xy == pytest.approx((0, 5))
    assert "amiss" not in on_plan(figure)


def test_the_lines_show_in_the_picture_where_the_file_has_them(reading):
    def tan_pixels(lines):
        scenario = reading({"ground": plan(source=lines)})
        picture = Image.open(io.BytesIO(check_picture(scenario, inspect(scenario))))
        red, green, blue = np.array(picture.convert("RGB"), int).T
        return ((red - blue > 15) & (red - green < 20)).sum()

    assert tan_pixels(LOST_ROOM) > tan_pixels([]) + 500


def test_each_storey_has_its_own_lines(reading):
    plans = {"low": plan(source=LOST_ROOM[:1]), "up": plan(space(5, 5, -9), source=LOST_ROOM)}
    figure = figure_of(reading(plans, {"up": {"elevation": 3, "repeat": 2, "storey_height": 3}}))
    assert source_pieces(figure) == [1, 3, 3]
    assert "1" in on_plan(figure)


def test_pieces_too_small_to_see_are_merged(reading):
    x = np.linspace(0, 60, 300_001)
    points = np.column_stack([x, np.full_like(x, 12)])
    lines = np.stack([points[:-1], points[1:]], axis=1)
    assert 2_000 < source_pieces(figure_of(reading({"ground": plan(source=lines)})))[0] < 5_000


def test_problems_come_before_the_doubts_in_their_order(reading):
    doubts = gap("beside", 2, 0), guess("$x^$", 60, 5, 4.0)
    scenario = reading({"ground": plan(*doubts, west=doorway(0, 5))})
    listed = " ".join(text.get_text() for text in figure_of(scenario).texts)
    order = ["there are no people", "rough", "exits.$x^$.closed = true", "beside.closed = false"]
    assert sorted(order, key=listed.index) == order
    assert "Warnings" not in listed


def test_what_is_closed_is_told_from_what_is_open():
    changes = {"floors.office.repeat": 1, "stairs.west.closed": True, "exits.yard.closed": True}
    figure = figure_of(exeunt.load(TOWER).replace(changes))
    assert {"Exit", "Closed exit", "Stair down", "Closed stair"} <= key_of(figure)
    assert {"street", "yard (closed)", "east-1", "west-1 (closed)"} <= on_plan(figure).keys()


def test_a_proposal_may_be_an_area(reading):
    well = replace(plan(), proposals={"stair-1": {"area": shapely.box(2, 2, 6, 4)}})
    scenario = reading({"ground": well})
    assert "stair-1?" in on_plan(figure_of(scenario))
    described = inspect(scenario)["proposals"]["stair-1"]
    assert described == {"x": 4, "y": 3, "width": None, "floor": "ground"}


def test_names_and_numbers_of_a_row_of_doors_keep_off_one_another(reading):
    row = [guess(f"exit-{n}", 20 + n, 0, 0.9) for n in range(6)]
    texts = on_plan(figure_of(reading({"ground": plan(*row)}))).values()
    boxes = [Text.get_window_extent(text).padded(-0.5) for text in texts]
    assert len(boxes) == 12
    assert not any(one.overlaps(other) for one, other in itertools.combinations(boxes, 2))
