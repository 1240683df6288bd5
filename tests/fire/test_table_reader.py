import numpy as np
import openpyxl
import pytest

from exeunt import ScenarioError
from exeunt._readers.fire.formats import read_fire
from exeunt._readers.fire.source import Cover, Heads, Quantity

K = Quantity.EXTINCTION
HEADS = Heads(np.zeros((4, 3)), 1.8, {"hall": np.arange(3), "stage": np.array([1])})
CLEAN = "time,zone,extinction,co\n0,hall,0,0\n60,hall,1.5,300\n0,stage,0,0\n60,stage,4.5,900\n"


def same(expected):
    return pytest.approx(expected, rel=1e-5, nan_ok=True)


@pytest.fixture
def table(tmp_path):
    def read(text, encoding="utf-8"):
        (path := tmp_path / "fire.csv").write_bytes(text.encode(encoding))
        return read_fire(path)

    return read


def history(fire, *times, quantity=K, head=0):
    samples = fire.sample(HEADS)
    return samples.at(np.array(times, float))[quantity][:, samples.probe[head]]


def test_a_zone_within_another_replaces_it(table):
    fire = table(CLEAN)
    assert fire.cover(HEADS).tolist() == [Cover.GAS] * 3 + [Cover.NOTHING]
    assert fire.sample(HEADS).probe.tolist() in ([0, 1, 0, -1], [1, 0, 1, -1])
    assert fire.quantities == {K, Quantity.CO}
    assert history(fire, -1, 20, 60, 61) == same([np.nan, 0.5, 1.5, np.nan])
    assert history(fire, 20, head=1) == same([1.5])


def test_without_zones_the_rows_hold_everywhere(table):
    samples = table("t,K,remark\n60,1,late\n0,0\n").sample(HEADS)
    assert samples.probe.tolist() == [0] * 4
    assert samples.times.tolist() == [0, 60]
    assert samples.notes == ["These columns of fire.csv are ignored: remark."]


def test_empty_cells_are_bridged_but_not_extended(table):
    fire = table("time,k,co\n0,,0\n10,1,\n20,,\n30,3,30\n40,,40\n")
    assert history(fire, 5, 20, 35) == same([np.nan, 2, np.nan])
    assert history(fire, 15, quantity=Quantity.CO) == same([15])


def test_a_step_shows_among_the_frames(table):
    fire = table("time,k\n0,4\n60,4\n60,1\n90,1\n")
    times = fire.sample(HEADS).times
    assert times == same([0, 59.999, 60, 90])
    assert history(fire, *times) == same([4, 4, 1, 1])


def test_visibility_is_converted_first_and_serves_where_extinction_is_empty(table):
    fire = table("time,visibility,k\n0,30,\n10,1,\n20,1,5\n")
    assert history(fire, 5, 20) == same([1.55, 5])


@pytest.mark.parametrize(
    ("heading", "cell", "quantity", "wanted"),
    [
        ("Extinction coefficient [m⁻¹]", 2, K, 2),
        ("optical_density", 1, K, np.log(10)),
        ("OD (dB/m)", 10, K, np.log(10)),
        ("Visibility (ft)", 10, K, 3 / 3.048),
        ("T", 80, Quantity.TEMPERATURE, 80),
        ("T (K)", 300, Quantity.TEMPERATURE, 26.85),
        ("Temp / °F", 212, Quantity.TEMPERATURE, 100),
        ("temperature (ºC)", 300, Quantity.TEMPERATURE, 300),
        ("Heat flux (W/m²)", 2500, Quantity.RADIATION, 2.5),
        ("CO (%)", 0.1, Quantity.CO, 1000),
        ("CO%", 0.1, Quantity.CO, 1000),
        ("co_ppm", 0.5, Quantity.CO, 0.5),
        ("CO₂ in ppm", 20000, Quantity.CO2, 2),
        ("co2", 0.04, Quantity.CO2, 0.04),
        ("O2 (mol/mol)", 0.15, Quantity.O2, 15),
        ("Sulphur dioxide", 7, Quantity.SO2, 7),
    ],
)
def test_headings_and_units(table, heading, cell, quantity, wanted):
    fire = table(f"t (min),{heading}\n0,{cell}\n2,{cell}\n")
    assert history(fire, 120, quantity=quantity) == same([wanted])


@pytest.mark.parametrize(
    ("text", "encoding"),
    [
        (CLEAN.replace(",", ";").replace(".", ",").replace("\n", "\r\n"), "utf-8-sig"),
        (CLEAN.replace(",", "\t").upper(), "utf-16"),
        (CLEAN.replace(",", "  "), "utf-8"),
        ("Fire in the café\n\n" + CLEAN.replace("\n", ",,\n\n") + "# end\n", "cp1252"),
        ("time,zone,k,co\nmin,,1/m,%\n0,hall,0,0\n1,hall,1.5,0.03\n", "utf-8"),
        ("min,,1/m,%\ntime,zone,k,co\n0,hall,0,0\n1,hall,1.5,0.03\n", "utf-8"),
        ("time,zone,k,co\n,,,(%)\n0,hall,0,0\n60,hall,1.5,0.03\n", "utf-8"),
        (",,,(%)\ntime,zone,k,co\n0,hall,0,0\n60,hall,1.5,0.03\n", "utf-8"),
    ],
)
def test_as_people_save_it(table, text, encoding):
    fire = table(text, encoding)
    assert history(fire, 20) == same([0.5])
    assert history(fire, 20, quantity=Quantity.CO) == same([100])


def test_accents_match_however_they_are_encoded(table):
    heads = Heads(np.zeros((1, 3)), 1.8, {"caf\u00e9": np.array([0])})
    assert table("time,zone,k\n0,Cafe\u0301,1").cover(heads).tolist() == [Cover.GAS]


def test_a_workbook(tmp_path):
    book = openpyxl.Workbook()
    for row in [["Fire"], ["Time (s)", "Zone", "K"], [0, "hall", 0], [60, "hall", 1.125]]:
        book.active.append(row)
    book.save(tmp_path / "fire.xlsx")
    assert history(read_fire(tmp_path / "fire.xlsx"), 60) == same([1.125])


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("", "no row of headings"),
        ("time,zone\n0,hall", "no row of headings"),
        ("time,k\n", "no rows"),
        ("time,k\n0,\n", "no conditions"),
        ("time,zone,k\n0,hal,1", "line 2: the scenario has no zone 'hal'. Did you mean 'hall'"),
        ("time,zone,k\n0,hall,1\n5,Hall,1", "line 3: 'hall' is spelt in two ways"),
        ("time,zone,k\n0,hall,1\n5,,1", "line 3: the zone is missing"),
        ("time,k\n,1", "line 2.*time is missing"),
        ("time,k\n0,0\n5,-1", "line 3, column 'k': '-1' cannot be used"),
        ("time,k\n0,1e999", "cannot be used"),
        ("time,k\n0,thick", "not a number"),
        ("time,k\n0,1,5", "3 values under 2"),
        ("time k co\n0 5", "2 values under 3"),
        ("time,visibility\n0,-1", "cannot be used"),
        ("time,o2\n0,0.209", "mol/mol"),
        ("time,o2\n0,23.2", "by volume"),
        ("time,co\n0,0\n5,0.002", "line 3.*do not look like ppm"),
        ("time,co2\n0,0.0004\n5,0.05", "fractions"),
        ("time,co2\n0,400", "another unit"),
        ("time,temperature\n0,293\n5,400", "kelvin"),
        ("No,time,k\n1,0,0\n2,5,1", "row numbers"),
        ("time,CO (mg/m3)\n0,5", "not a unit of co.*ppm, %, mol/mol"),
        ("time,k,CO (ppm)\ns,1/m,%\n0,1,5", "Give one unit"),
        ("time,k,extinction\n0,1,1", "two columns"),
        ("time,k,temprature\n0,1,50", "Did you mean 'temperature'"),
        ("time,k,HCN level\n0,1,50", "Did you mean 'hcn'"),
        ("time,k,C0\n0,1,50", "Did you mean 'co'"),
        ("time,k\n0,0\n5,1\n5,2\n5,3", "line 5: the time 5 s is given again"),
        ("time,k\n9,0\n5,1\n5,2\n0,3", "order of time"),
        ("time,wing,k\n0,a,0\n0,b,0\n5,a,9\n5,b,0", "column zone"),
    ],
)
def test_what_is_refused(table, text, message):
    with pytest.raises(ScenarioError, match=rf"fire\.csv.*{message}"):
        table(text).sample(HEADS)
