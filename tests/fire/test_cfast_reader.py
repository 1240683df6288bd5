import csv

import numpy as np
import pytest

from exeunt import ScenarioError
from exeunt._readers.fire.formats import read_fire
from exeunt._readers.fire.source import Box, Cover, Heads, Quantity

K = Quantity.EXTINCTION
SHEET = """Time,ULT_1,LLT_1,HGT_1,ULOD_1,LLOD_1,ULCO_1,LLCO_1,ULT_2,ULOD_2
Simulation Time,a,b,c,d,e,f,g,h,i
Time,hall,hall,hall,hall,hall,hall,hall,shaft,shaft
s,C,C,m,1/m,1/m,mol %,mol %,C,mg/m^3
0,20,20,3,0,0.100000-100,0,0,20,0
100,220,40,1,2,0.2,0.1,0.01,60,100
"""
INPUT = """&COMP ID='shaft' WIDTH=2 DEPTH=2 HEIGHT=9 ORIGIN=10,0,0 SHAFT=.TRUE. /
&COMP ID='hall' WIDTH=10 DEPTH=5 HEIGHT=3 ORIGIN=0,0,4 /
"""
INDEX = "ZONE\n run_zone.csv\nROOM\n 10 5 3\n 0 0 4\nROOM\n 2 2 9\n 10 0 0\n"


def same(expected, rel=1e-5):
    return pytest.approx(expected, rel=rel, nan_ok=True)


def heads(*points, **zones):
    return Heads(np.array(points, float), 1.8, {name: np.array(n) for name, n in zones.items()})


@pytest.fixture
def run(tmp_path):
    def write(sheet=SHEET, **beside):
        for suffix, text in beside.items():
            (tmp_path / f"run.{suffix.rstrip('_')}").write_text(text)
        (path := tmp_path / "run_compartments.csv").write_text(sheet)
        return path

    return write


@pytest.fixture(params=["cfast7", "cfast8"])
def real(shared, request):
    if not (folder := shared / "fire" / request.param).is_dir():
        pytest.skip("the fire results in ../shared are absent")
    return folder


def test_real_results_give_the_doses_of_cfast(real):
    fire = read_fire(real / "flat.in")
    assert fire.boxes[2] == Box("lobby", (24, 0, 0), (32, 8, 4))
    samples = fire.sample(heads((12, 1, 1.8)))
    times = np.arange(0, 595.1, 0.5)
    at = {quantity: values[:, 0] for quantity, values in samples.at(times).items()}
    assert at[K][600] == same(17.78, rel=1e-3)
    assert at[Quantity.O2][0] == same(20.49, rel=1e-3)
    rate = np.exp(at[Quantity.CO2] / 5) * (
        at[Quantity.CO] / 35000 + at[Quantity.HCN] ** 2.36 / 1.2e6
    )
    heat = at[Quantity.TEMPERATURE] ** 3.61 / 4.1e8
    rows = list(csv.reader((real.parent / "cfast7/flat_devices.csv").read_text().splitlines()))
    devices = dict(zip(map(str.strip, rows[0]), map(float, rows[-1]), strict=True))
    assert rate.mean() * 595 / 60 == same(devices["TRGFEDG_1"], rel=5e-3)
    assert heat.mean() * 595 / 60 == same(devices["TRGFEDH_1"], rel=5e-3)


def test_real_layers_reach_the_heads_when_they_should(real):
    samples = read_fire(real / "flat_compartments.csv").sample(
        heads((1, 4, 1.8), (12, 1, 1.8), (28, 4, 1.8))
    )
    inside = samples.at(samples.times)[Quantity.RADIATION] == 0
    assert samples.times[inside.argmax(axis=0)][samples.probe].tolist() == [30, 95, 200]


@pytest.mark.parametrize("beside", [{"in_": INPUT}, {"smv": INDEX}, {"in_": INPUT, "smv": INDEX}])
def test_boxes_place_heads_in_layers(run, beside):
    fire = read_fire(run(**beside).with_name(f"run.{next(iter(beside)).rstrip('_')}"))
    people = heads((1, 1, 6), (9, 4, 6), (1, 1, 4.5), (11, 1, 1), (11, 1, 8), (1, 1, 1.8))
    people = people._replace(height=0.5)
    samples = fire.sample(people)
    assert samples.probe.tolist() == [1, 1, 0, 2, 2, -1]
    assert fire.cover(people).tolist() == [Cover.GAS] * 5 + [Cover.NOTHING]
    found = samples.at(np.array([49, 50, 100, 101.0]))
    assert found[K][:, 1] / np.log(10) == same([0.098, 1, 2, np.nan])
    assert found[Quantity.CO][2] == same([100, 1000, np.nan])
    assert found[K][2, 2] == same(0.87)
    assert found[Quantity.RADIATION][2] == same([5.6704e-11 * 493.15**4, 0, 0])
    assert np.isnan(found[Quantity.RADIATION][3]).all()


def test_zones_come_before_boxes(run):
    fire = read_fire(run(in_=INPUT))
    points = (11, 1, 50), (11, 1, 1), (1, 1, 6)
    samples = fire.sample(heads(*points, Hall=[0]))
    assert samples.at(np.array([59, 60.0]))[Quantity.CO][:, samples.probe[0]] == same([59, 600])
    assert (samples.probe >= 0).all()
    assert fire.sample(heads(*points, hall=[0], shaft=[1])).probe.tolist() == [0, 1, -1]


def test_without_geometry_zones_are_needed(run):
    fire = read_fire(run(in_="&COMP ID='other' WIDTH=1 DEPTH=1 HEIGHT=1 /"))
    with pytest.raises(ScenarioError, match=r"hall, shaft\. Put.*zone.*not those of the results"):
        fire.cover(heads((1, 1, 6)))
    assert "compartments are: shaft" in fire.sample(heads((1, 1, 6), hall=[0])).notes[-1]


def test_the_run_counts_where_its_input_has_changed_since(run):
    fire = read_fire(run(in_=INPUT.replace("0,0,4", "0,0,0"), smv=INDEX))
    assert fire.boxes[0] == Box("hall", (0, 0, 4), (10, 5, 7))


def test_overlapping_compartments_are_pointed_out(run):
    samples = read_fire(run(in_=INPUT.replace("10,0,0", "0,0,0"))).sample(heads((1, 1, 6)))
    assert samples.at(np.array([100.0]))[Quantity.TEMPERATURE][0] == same([60])
    assert "overlap, and the smallest holds: shaft, hall" in samples.notes[0]


def test_saved_by_a_spreadsheet_under_another_name_and_cut_short(tmp_path):
    text = "Results\n\n" + SHEET.replace(",", ";").replace(".", ",") + "200;300;5"
    (path := tmp_path / "copy.txt").write_text(text, encoding="utf-16")
    samples = read_fire(path).sample(heads((0, 0, 0), hall=[0], shaft=[]))
    assert samples.times.tolist() == [0, 100]
    assert samples.at(samples.times)[Quantity.CO][:, 0] == same([0, 1000])
    assert "cut short" in samples.notes[0]


@pytest.mark.parametrize(
    ("old", "new", "message"),
    [
        ("mol %,mol %", "kg/kg,mol %", "line 4, column ULCO_1: 'kg/kg' is not one of its units"),
        ("s,C,C,m,1/m,1/m,mol %,mol %,C,mg/m^3\n", "", "not one of its units"),
        ("220", "*****", "line 6, column ULT_1.*not a number"),
        ("\n0,20,", "\n500,20,", "line 6: the time is out of order"),
        ("\n0,20,", "\n0,", "line 5: there are 9 values under 10"),
        ("LLT_1", "ULT_1", "two columns ULT_1"),
        (SHEET[SHEET.index("Simulation") :], "", "no results"),
    ],
)
def test_what_is_refused(run, old, new, message):
    with pytest.raises(ScenarioError, match=message):
        read_fire(run(SHEET.replace(old, new)))


def test_an_input_that_has_not_been_run(run):
    (path := run(in_=INPUT)).unlink()
    with pytest.raises(ScenarioError, match=r"run_compartments\.csv.*Run CFAST"):
        read_fire(path.with_name("run.in"))
