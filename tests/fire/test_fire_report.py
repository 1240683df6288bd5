import html
import re

import docx
import numpy as np
import pandas as pd
import pytest
from matplotlib.figure import Figure
from zoned_fires import CLEAN, ZONES, patterns, write_corridor, write_table

import exeunt
from exeunt._report import fire_wording, wording
from exeunt._report.crowding import atlas_of
from exeunt._report.fire_method import formulas, understood
from exeunt._report.fire_section import fire_blocks
from exeunt._report.page import Picture, Table

SMOKE, POISON = {"extinction": 1}, {"co": 100_000}
TENABLE, UNKNOWN = "Still tenable when the data end", "Not assessed"


def study_of(folder, zones, runs=2, end=200, clean=CLEAN, **fire):
    write_table(folder / "fire.csv", zones, end, clean)
    return exeunt.ensemble(exeunt.load(write_corridor(folder, **fire)), runs=runs, jobs=1)


def plain(text):
    return " ".join(text.split())


def said(study):
    summary = study.summary()
    sentences = [fire_wording.verdict_sentence(summary["fire"]), *fire_wording.findings(summary)]
    return plain(" ".join(sentences))


def drawn(study, kind, floor=None):
    return study.plot(Figure().add_subplot(), kind=kind, floor=floor)


def legend(axes):
    return [plain(text.get_text()) for text in axes.get_legend().get_texts()]


def colour(axes, x):
    (image,) = axes.images
    pixels = image.get_array()
    return np.array(pixels[int(len(pixels) * 1.1 / 2.4), int(pixels.shape[1] * x / 24)])


@pytest.fixture(scope="module")
def failing(tmp_path_factory):
    """Smoke fills the west 15.5 s after the alarm. The middle stays clear; the east has no data."""
    return study_of(tmp_path_factory.mktemp("fails"), {"west": (25.5, SMOKE), "middle": None})


@pytest.fixture(scope="module")
def deadly(tmp_path_factory):
    zones = dict.fromkeys(ZONES) | {"west": (1, POISON)}
    return study_of(tmp_path_factory.mktemp("deadly"), zones)


@pytest.mark.parametrize(
    ("seconds", "bound", "text"),
    [
        (29.99, None, "29 s"),
        (-0.01, None, "−1 s"),
        (0.0, "at least", "at least 0 s"),
        (-1200.5, "at most", "at most −1,201 s"),
        (None, None, "not assessed"),
        (np.nan, "at least", "not assessed"),
    ],
)
def test_margins_are_rounded_down(seconds, bound, text):
    assert plain(fire_wording.margin_text(seconds, bound)) == text


def test_doses_are_rounded_up_and_an_unknown_one_is_not_zero():
    doses = (0.3, 0.3001, 1e-7, 0.0, None)
    texts = ["0.300", "0.301", "0.001", "0.000", "not assessed"]
    assert [fire_wording.dose_text(dose) for dose in doses] == texts
    assert fire_wording.ratio_text(1.999) == "1.99"


def test_the_terminal_leads_with_the_verdict_and_a_failing_fire_exits_with_0(command, tmp_path):
    write_table(tmp_path / "fire.csv", {"west": (25.5, SMOKE), "middle": None})
    status, out, _ = command("run", write_corridor(tmp_path), "--runs", 2, "--no-report")
    assert status == 0
    # The walker is on 11 patches of 0.64 m² in the west zone, and leaves it 28 s after the alarm.
    assert out.startswith("In this fire the evacuation fails: people use 7.1 m² of floor after")
    assert "The least margin is −13 s as far as is known, at (7.6, 1.2) in zone 'west'" in out
    assert re.search(
        r"visibility reaches its limit at 15\.[45] s, and people stay until 2[78]", out
    )
    assert "worst −13 s, median −13 s, best −13 s" in out
    assert "Not assessed: No zone of the table holds the heads of people on 19.2 m²" in out


def test_a_pass_states_its_bound_and_what_is_exempt(tmp_path):
    study = study_of(tmp_path, dict.fromkeys(ZONES), exempt="east")
    assert said(study).startswith(
        "In this fire the evacuation passes, with a margin of at least 154 s outside the exempt "
        "zones. Nobody is overcome."
    )
    axes = drawn(study, "margin")
    assert (patterns(axes, 4), patterns(axes, 20)) == ([TENABLE], [f"{UNKNOWN}, or exempt"])


def test_a_margin_that_is_less_than_asked_fails_in_its_own_colour(tmp_path):
    zones = dict.fromkeys(ZONES, (60.5, SMOKE))
    study = study_of(tmp_path, zones, limits={"margin": 20})
    assert "fails: the limits ask for a margin of 20 s, and it has 6 s." in said(study)
    axes = drawn(study, "margin")
    assert legend(axes)[0] == "Fails: less than the limits ask"
    assert colour(axes, 23)[:3] == pytest.approx(np.array([0xFD, 0xB3, 0x38]) / 255)
    assert colour(axes, 2)[:3].argmax() == 2


def test_clear_air_without_gases_looks_like_no_pass_and_no_zero(tmp_path):
    study = study_of(tmp_path, dict.fromkeys(ZONES), clean={"extinction": 0})
    text = said(study)
    assert text.startswith("Safety in this fire is not assessed")
    assert "Whether anyone is overcome by gases or heat is not assessed" in text
    assert text.endswith("No dose is assessed.")
    assert not re.search("at least|Nobody is overcome", text)
    for kind in ("available", "margin"):
        assert patterns(drawn(study, kind), 12) == [UNKNOWN]


def test_floor_in_use_after_the_data_end_is_not_assessed(tmp_path):
    axes = drawn(study_of(tmp_path, dict.fromkeys(ZONES), end=40), "margin")
    assert (patterns(axes, 4), patterns(axes, 20)) == ([TENABLE], [UNKNOWN])


def test_maps_tell_failing_tenable_and_unknown_floor_apart(failing):
    axes = drawn(failing, "margin")
    assert [patterns(axes, x) for x in (4, 12, 20)] == [[], [TENABLE], [UNKNOWN]]
    red, green, blue, opacity = colour(axes, 4)
    assert (red > 2 * max(green, blue), opacity, colour(axes, 20)[3]) == (True, 1, 0)
    assert legend(axes)[0] == "Fails: untenable while in use"
    assert axes.lines[0].get_xydata().tolist() == [[7.6, 1.2]]
    needed = drawn(failing, "needed")
    assert needed.figure.axes[1].get_xlim() == (0, np.ceil(failing.maps()["needed"].max()))
    assert drawn(failing, "available").figure.axes[1].get_xlim() == (0, 15)


def test_those_overcome_come_first_and_are_marked(deadly):
    assert said(deadly).startswith(
        "In this fire the evacuation fails: 1 person is overcome by gases or heat. People are "
        "overcome in all 2 runs: 1 of 1 in the worst."
    )
    axes = drawn(deadly, "available")
    assert legend(axes)[-1] == "Overcome in run 1: 1"
    assert axes.lines[-1].get_xydata().tolist() == [[0.2, 1.0]]
    assert repr(deadly) == "<Ensemble of 2 runs: no time, 2 incomplete; fire: fails>"
    page = deadly._repr_html_()
    assert "gases or heat. People were overcome in all 2 runs, so there is no evacuation" in page
    assert "jam" not in re.sub("<img.*", "", page)
    page = deadly.run(0)._repr_html_()
    assert "1 of them overcome by gases or heat" in page
    assert f"toxic dose is {fire_wording.dose_text(deadly.summary()['fire']['max_fed'])}" in page


def test_a_jam_comes_with_a_caution_only_if_anyone_is_overcome(deadly, failing):
    jams = {"jams": [{"place": "here"}]}
    assert wording.lying_notices(deadly.summary() | jams) == [wording.LYING]
    assert wording.lying_notices(failing.summary() | jams) == []


def test_the_method_states_what_is_in_use(failing):
    method = failing.summary()["fire"]["method"]
    method |= {"toxic_dose": "iso-13571", "heat_dose": "unclothed", "walking": "fridolf-3"}
    method |= {"slice_heights": [1.75, 2.0], "limits": method["limits"] | {"temperature": 50}}
    text = plain(" ".join(understood(method) + formulas(method)))
    for part in (
        "(v × HCN)^2.36",
        "T^3.4 / 5e7",
        "(3 − 3 / K)",
        "really lie 1.75 to 2 m",
        "temperature 50 °C",
        "the set 'usual', but for the scenario's own temperature",
        "second hand",
        "from the alarm, 10 s later",
    ):
        assert part in text
    assert not re.search("Purser|Frantzich", text)


def test_of_many_storeys_the_worst_are_drawn(tmp_path):
    names = [f"f{n}" for n in range(8)]
    write_table(tmp_path / "fire.csv", dict.fromkeys(names[:6]) | {"f7": (1, SMOKE)})
    area = [0, 0, 4, 2.4]
    data = {
        "floors": {name: {"walkable": area, "elevation": 3 * n} for n, name in enumerate(names)},
        "exits": {f"e{name}": {"floor": name, "at": [4, 1.2], "width": 1.2} for name in names},
        "zones": {name: {"floor": name, "area": area} for name in names},
        "groups": {f"g{name}": {"floor": name, "positions": [[0.2, 1]]} for name in names},
        "fire": {"results": str(tmp_path / "fire.csv"), "alarm": 10},
    }
    study = exeunt.ensemble(exeunt.Scenario.from_dict(data), runs=1)
    blocks = fire_blocks(study, atlas_of(study))
    margin = next(block for block in blocks if isinstance(block, Picture))
    shown = {text.get_text() for text in margin.figure.axes[0].texts} & set(names)
    assert (len(shown), {"f6", "f7"} <= shown) == (6, True)
    worst, unknown, *_ = next(block for block in blocks if isinstance(block, Table)).rows
    assert (worst[0], worst[1][0]) == ("f7", "−")
    assert unknown[:3] == ("f6", "not assessed", "not assessed")


def test_a_plot_of_the_fire_needs_one(failing):
    data = failing.scenario.to_dict()
    del data["fire"]
    study = exeunt.ensemble(exeunt.Scenario.from_dict(data), runs=1)
    with pytest.raises(exeunt.ScenarioError, match=r"'margin' needs a fire.*\[fire\]"):
        study.plot(kind="margin")


def test_results_need_none_of_the_fires_files(command, tmp_path):
    write_table(tmp_path / "a&b.csv", {"west": (1, POISON), "middle": None})
    scenario = write_corridor(tmp_path, "a&b.csv", limits="italy")
    assert command("run", scenario, "--runs", 2, "--no-report", "--out", "out")[0] == 3
    (tmp_path / "a&b.csv").unlink()

    assert command("report", "out")[0] == 0
    page = (tmp_path / "out/report.html").read_text(encoding="utf-8")
    word = docx.Document(tmp_path / "out/report.docx")
    cells = [cell.text for table in word.tables for row in table.rows for cell in row.cells]
    assert "a&amp;b.csv" in page
    assert "a&b.csv" not in page
    assert cells[cells.index("fire.alarm") + 1] == "10"
    for text in (html.unescape(page), " ".join(part.text for part in word.paragraphs)):
        assert text.index("the evacuation fails: 1 person is") < text.index("Assumptions")
        for part in ("Time available (ASET)", "'italy' (Codice M.3)", "Not assessed: No zone"):
            assert part in text
        assert not re.search("smoke.{0,20} not simulated", text)

    assert command("export", "out", "--to", "run.csv")[0] == 0
    assert set(pd.read_csv("run.csv")["x"]) == {0.2}
    study = exeunt.open_results("out")
    assert patterns(drawn(study, "margin"), 20) == [UNKNOWN]
    assert "overcome by gases" in study._repr_html_()
    study.save("copy", report=False)
    for name in ("summary.json", "maps.csv", "people.csv", "runs.csv"):
        assert (tmp_path / "copy" / name).read_bytes() == (tmp_path / "out" / name).read_bytes()

    status, _, errors = command("export", "out", "--run", 0, "--to", "other.csv")
    assert (status, "fire.results" in errors) == (2, True)
