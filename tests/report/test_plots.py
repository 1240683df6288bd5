import io

import matplotlib
import numpy as np
import pytest
from matplotlib.figure import Figure
from PIL import Image

import exeunt
from exeunt._report.wording import duration, time_sentence

CHARTS = ("out", "times", "convergence", "loads", "flows")
MAPS = ("jams", "level-of-service", "congestion", "last-occupied")


@pytest.fixture
def axes():
    return Figure().add_subplot()


@pytest.mark.parametrize("kind", CHARTS + MAPS)
def test_each_plot_is_drawn_on_the_given_axes_with_units(study, axes, kind):
    assert study.plot(axes, kind=kind) is axes
    assert axes.has_data()
    for name in filter(None, (axes.get_xlabel(), axes.get_ylabel())):
        assert name.endswith((", s", ", m", "per s", "People", "People out", "Runs"))
    assert axes.get_xlabel()


def test_a_map_shows_each_patch_where_it_is(study, axes):
    (image,) = study.plot(axes, kind="last-occupied").images
    west, east, south, north = image.get_extent()
    values, maps = image.get_array(), study.maps()
    rows = ((maps["y"] - south) / (north - south) * values.shape[0]).astype(int)
    columns = ((maps["x"] - west) / (east - west) * values.shape[1]).astype(int)
    np.testing.assert_allclose(values[rows, columns], maps["last_occupied"])


def test_a_run_shows_its_people_where_they_are(rooms, axes):
    run = exeunt.simulate(rooms)
    (dots,) = run.plot(axes, kind="positions").collections
    np.testing.assert_allclose(dots.get_offsets(), run.people[["x", "y"]], atol=1e-5)
    (dots,) = run.plot(Figure().add_subplot(), kind="positions", time=33.3).collections
    assert len(dots.get_offsets()) == (run.people["exit_time"] > 33.3).sum()


def test_a_scenario_draws_one_floor_in_its_own_coordinates(storeys, axes):
    storeys.plot(axes, floor="low", lattice=True)
    assert axes.get_xlim() == pytest.approx((15, 25), abs=1)
    assert [text.get_text() for text in axes.texts] == ["out"]


def test_without_axes_a_pyplot_figure_is_made(rooms):
    import matplotlib.pyplot as plt

    with matplotlib.rc_context({"backend": "agg"}):
        assert rooms.plot().figure is plt.gcf()
        plt.close()


@pytest.mark.parametrize(
    ("arguments", "words"),
    [
        ({"kind": "jam"}, "Did you mean 'jams'"),
        ({"kind": "jams", "floor": "attic"}, "no 'attic'"),
        ({"ax": "times"}, "by name"),
    ],
)
def test_mistakes_are_named(study, arguments, words):
    with pytest.raises(exeunt.ScenarioError, match=words):
        study.plot(**arguments)


def test_a_notebook_shows_all_three_and_keeps_its_own_style(rooms, study):
    before = dict(matplotlib.rcParams.copy())
    assert Image.open(io.BytesIO(rooms._repr_png_())).width > 300
    run = study.run(0)
    assert duration(run.evacuation_time) in run._repr_html_()
    assert time_sentence(study.summary()) in study._repr_html_()
    assert dict(matplotlib.rcParams.copy()) == before


@pytest.mark.parametrize(
    ("seconds", "words"),
    [(8.44, "8.4 s"), (59.96, "1 min 0 s"), (119.6, "2 min 0 s"), (3723, "1 h 2 min 3 s")],
)
def test_durations_are_said_as_people_say_them(seconds, words):
    assert duration(seconds).replace("\xa0", " ") == words
