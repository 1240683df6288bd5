import csv
import json
import pickle
import re
import tracemalloc

import numpy as np
import pytest
from fds_writer import Mesh, Slice, write_case

from exeunt import ScenarioError
from exeunt._readers.fire.formats import read_fire
from exeunt._readers.fire.source import Cover, Heads, Quantity

K = Quantity.EXTINCTION
ROOM = (0, 4, 0, 4, 0, 3)
HEAD = (1.2, 1.2, 1.8)


def heads(*points):
    return Heads(np.array(points, float).reshape(-1, 3), 1.8, {})


def constant(value):
    return lambda t, x, y, z: value


def height(t, x, y, z):
    return z


def clock(t, x, y, z):
    return t


def values(smv, *points, quantity=K, time=0.0):
    """By head; NaN where there are no data."""
    samples = read_fire(smv).sample(heads(*points))
    found = samples.at(np.array([time])).get(quantity)
    return [np.nan if found is None or p < 0 else float(found[0, p]) for p in samples.probe]


def same(expected):
    return pytest.approx(expected, rel=1e-5, nan_ok=True)


def notes(smv, *points):
    return " ".join(read_fire(smv).sample(heads(*points or [HEAD])).notes)


@pytest.fixture
def case(tmp_path):
    def write(*slices, meshes=None, obstacles=(), times=(0, 10), **options):
        meshes = meshes or [Mesh.even(ROOM, 0.5, obstacles)]
        return write_case(tmp_path, meshes, slices, times, **options)

    return write


@pytest.fixture
def real(shared):
    if not (shared / "fire").is_dir():
        pytest.skip("the fire results in ../shared are absent")
    return shared / "fire"


@pytest.mark.parametrize("name", ["still_rooms", "corridor", "two_storey"])
def test_slices_equal_the_devices_of_fds(real, name):
    probes = json.loads((real / name / "oracle.json").read_text())["probes"]
    rows = list(csv.reader((real / name / f"{name}_devc.csv").read_text().splitlines()))
    devices = dict(zip(rows[1], np.array(rows[2:], float).T, strict=True))
    fire = read_fire(real / name / f"{name}.fds")
    samples = fire.sample(heads(*(probe["xyz"] for probe in probes.values())))
    found = samples.at(samples.times)
    columns = {"K": (K, 1), "T": (Quantity.TEMPERATURE, 1), "CO": (Quantity.CO, 1e6)}
    columns |= {"CO2": (Quantity.CO2, 100), "O2": (Quantity.O2, 100)}
    columns |= {"HCN": (Quantity.HCN, 1e6)} if name != "two_storey" else {}
    assert set(found) == fire.quantities == {quantity for quantity, _ in columns.values()}
    assert samples.haze == same(8 / 30 if name == "two_storey" else 0)
    for probe, label in zip(samples.probe, probes, strict=True):
        for column, (quantity, factor) in columns.items():
            wanted = factor * np.interp(
                samples.times, devices["Time"], devices[f"{label}_{column}"]
            )
            wanted = np.maximum(wanted, samples.haze * (quantity is K))
            assert found[quantity][:, probe] == pytest.approx(
                wanted, abs=1e-4 * wanted.max() + 1e-9
            )


def test_real_node_slices_give_the_mean_of_the_corners_in_every_form(real, tmp_path):
    probes = json.loads((real / "corridor/oracle.json").read_text())["probes"].values()
    for file in (real / "corridor").glob("*.sf"):
        (tmp_path / file.name).write_bytes(file.read_bytes())
    text = (real / "corridor/corridor.smv").read_text().replace("SLCC", "OTHER")
    for lacking in ("nothing", "SOOT EXTINCTION COEFFICIENT"):
        (smv := tmp_path / "corridor.smv").write_text(text.replace(lacking, "OTHER"))
        found = values(smv, *(probe["xyz"] for probe in probes), time=180)
        assert found == same([probe["from_slices"]["node"]["K_at_end"] for probe in probes])


def test_real_walls_holes_and_stair(real):
    corridor = read_fire(real / "corridor/corridor.smv")
    places = heads((1, 2.1, 1.8), (3, 2.1, 1.8), (10, 4, 1.8))
    assert corridor.cover(places).tolist() == [Cover.SOLID, Cover.GAS, Cover.NOTHING]
    assert corridor.sample(places).probe.tolist() == [-1, 0, -1]
    stair = read_fire(real / "two_storey/two_storey.smv").sample(heads((3.2, 3.2, 3.2)))
    assert list(stair.at(np.array([200.0]))) == [K]
    assert stair.haze == 0
    assert "30 s apart" in stair.notes[0]


@pytest.mark.parametrize("centred", [True, False])
@pytest.mark.parametrize("z", [1.75, None])
def test_a_stretched_grid_gives_the_value_of_the_cell(case, centred, z):
    mesh = Mesh([[0, 1, 3, 7], [-2, 0, 0.5, 4], [0, 1.5, 1.75, 2]])
    field = Slice("extinction", lambda t, x, y, z: t + x + 10 * (y + 2), z=z, centred=centred)
    smv = case(field, meshes=[mesh])
    found = values(smv, (0.1, -1.9, 1.7), (6.9, 0.4, 1.7), (7, 4, 1.7), (7.1, 0, 1.7), time=2.5)
    assert found == same([2.5 + 0.5 + 10, 2.5 + 5 + 22.5, 2.5 + 5 + 42.5, np.nan])


@pytest.mark.parametrize(
    ("planes", "wanted"),
    [
        ([(1.5, False)], 1.5),
        ([(1.4, False)], np.nan),
        ([(2.3, False)], 2.3),
        ([(2.4, False)], np.nan),
        ([(1.5, False), (2.0, False), (2.3, False)], 2.0),
        ([(1.6, False), (2.0, False)], 2.0),
        ([(1.8, False), (1.84, True)], 1.85),
        ([(1.9, False), (2.04, True)], 1.9),
    ],
)
def test_the_nearest_slice_in_reach_serves(case, planes, wanted):
    slices = [Slice("extinction", height, z, centred=centred) for z, centred in planes]
    smv = case(*slices, meshes=[Mesh.even(ROOM, 0.1)])
    assert values(smv, HEAD) == same([wanted])
    lifts = read_fire(smv).sample(heads(HEAD)).heights
    assert lifts is None if np.isnan(wanted) else lifts == pytest.approx([wanted - 1.8] * 2)


def test_a_coarse_cell_that_holds_the_head_serves(case):
    smv = case(Slice("extinction", height, 1.8), meshes=[Mesh([[0, 4], [0, 4], [0, 2, 3]])])
    assert values(smv, HEAD, (1, 1, 2.0), (1, 1, 2.1)) == same([1, 1, np.nan])


@pytest.mark.parametrize("centred", [True, False])
@pytest.mark.parametrize("slab", [(2, 2), (2, 2.1), (1.9, 2), (2.1, 2.1)])
@pytest.mark.parametrize("storeys", [[(0, 3)], [(0, 2), (2, 3)], [(2, 3), (0, 2)]])
def test_no_slice_serves_through_a_slab(case, storeys, slab, centred):
    meshes = [Mesh.even((0, 4, 0, 4, *ends), 0.1, [(0, 2, 0, 4, *slab)]) for ends in storeys]
    smv = case(Slice("extinction", constant(1), 2.2, centred=centred), meshes=meshes)
    assert values(smv, HEAD, (3, 1, 1.8)) == same([np.nan, 1])


def test_a_gap_between_meshes_is_a_slab(case):
    meshes = [Mesh.even((0, 4, 0, 4, *ends), 0.1) for ends in [(0, 2), (2.1, 3)]]
    assert values(case(Slice("extinction", height, 2.2), meshes=meshes), HEAD) == same([np.nan])


def test_nodes_serve_under_a_lintel_but_its_cells_do_not(case):
    slices = Slice("extinction", height, 2, centred=False), Slice("co", height, 2.2)
    smv = case(*slices, obstacles=[(1, 1.5, 0, 4, 2, 3)])
    assert values(smv, HEAD, (1.2, 1.2, 2)) == same([2, 2])
    assert values(smv, HEAD, quantity=Quantity.CO) == same([np.nan])


def test_the_first_of_overlapping_meshes_that_has_a_slice_holds(case):
    meshes = [Mesh.even((0, 2, 0, 4, 0, 3), 0.5), Mesh.even(ROOM, 0.2)]
    first = Slice("extinction", constant(1), 2, centred=False, meshes=[0])
    second = Slice("extinction", constant(2), 1.8, meshes=[1])
    smv = case(first, second, Slice("temperature", constant(50), 1.8, meshes=[1]), meshes=meshes)
    assert values(smv, HEAD, (3, 1, 1.8)) == same([1, 2])
    assert values(smv, HEAD, quantity=Quantity.TEMPERATURE) == same([50])


def test_partial_planes_then_volumes_then_vertical_planes(case):
    smv = case(
        Slice("extinction", constant(3), bounds=(0, 4, 1.2, 1.2, 0, 3)),
        Slice("extinction", constant(2), bounds=(0, 3, 0, 4, 0, 3)),
        Slice("extinction", constant(1), z=1.8, bounds=(1, 2, 1, 2, 0, 3), id="a & b ! 1"),
    )
    points = HEAD, (0.9, 1.2, 1.8), (1.2, 1.2, 0.6), (3.2, 1.2, 1.8), (3.2, 1.7, 1.8)
    assert values(smv, *points) == same([1, 2, 2, 3, np.nan])


def test_a_thin_wall_fills_no_cell_and_does_not_dilute_the_smoke(case):
    field = Slice("extinction", lambda t, x, y, z: 1 - np.sign(x - 2), 2, centred=False)
    smv = case(field, obstacles=[(2, 2, 0, 4, 0, 3)])
    assert values(smv, (1.9, 1, 1.8), (2.1, 1, 1.8)) == same([2, 0])
    assert "without thickness" in notes(smv, (1.9, 1, 1.8))
    assert not notes(smv)


@pytest.mark.parametrize(
    ("events", "cover"),
    [
        ("HIDE_OBST 1\n 1 0.0\n", Cover.GAS),
        ("HIDE_OBST 1\n 1 5.0\n", Cover.SOLID),
        ("HIDE_OBST 1\n 1 0.0\nSHOW_OBST 1\n 1 5.0\n", Cover.SOLID),
    ],
)
def test_an_obstacle_that_is_ever_there_is_solid(case, events, cover):
    smv = case(obstacles=[(1, 2, 1, 2, 0, 3)])
    smv.write_text(smv.read_text() + events)
    assert read_fire(smv).cover(heads(HEAD)).tolist() == [cover]


def test_heads_in_one_cell_share_a_probe(case):
    fire = pickle.loads(pickle.dumps(read_fire(case(Slice("co", clock, 1.8)))))
    samples = fire.sample(heads((3, 3, 1.8), HEAD, (9, 9, 1.8), (1.4, 1.1, 1.6)))
    assert samples.probe.tolist() == [1, 0, -1, 0]
    assert samples.at(np.array([1.0]))[Quantity.CO].dtype == np.float32
    assert fire.sample(heads()).at(np.array([1.0])) == {}


@pytest.mark.parametrize(
    ("label", "value", "records", "quantity", "wanted"),
    [
        ("optical_density", 1, "", K, 2.3),
        ("soot", 1e-4, "", K, 0.87),
        ("soot", 1e-4, "&SPEC ID='SOOT', MASS_EXTINCTION_COEFFICIENT=4400 /", K, 0.44),
        ("soot", 1e-4, "&SPEC ID='MIST', MASS_EXTINCTION_COEFFICIENT=10 /", K, 0.87),
        (("ASH DENSITY", "kg/m3"), 1e-3, "&SPEC ID='ash', MASS_EXTINCTION_COEFFICIENT=5E3 /", K, 5),
        (("ASH OPTICAL DENSITY", "1/m"), 1, "", K, 2.3),
        (("OPTICAL DENSITY", "1/m"), 1, "", K, 2.3),
        ("visibility", 2, "", K, 1.5),
        ("visibility", 2, "&MISC VISIBILITY_FACTOR=5 /", K, 2.5),
        ("visibility", 2, None, K, 4),
        ("visibility", 2, "&MISC VISIBILITY_FACTOR='five' /", K, 4),
        ("visibility", 0, "", K, np.nan),
        (("EXTINCTION", ""), 1, "", K, np.nan),
        (("DENSITY", "kg/m3"), 1.2, "", K, np.nan),
        (("OXYGEN DENSITY", "kg/m3"), 0.3, "", K, np.nan),
        ("intensity", 10, "", Quantity.RADIATION, 2.5),
        ("hcl", 1e-4, "", Quantity.HCL, 100),
        ("co", -1e-9, "", Quantity.CO, 0),
        ("temperature", -5, "", Quantity.TEMPERATURE, -5),
        (("CARBON MONOXIDE VOLUME FRACTIO", "mol/mol"), 1e-3, "", Quantity.CO, 1000),
    ],
)
def test_names_and_units(case, label, value, records, quantity, wanted):
    smv = case(Slice(label, constant(value), 1.8), records=records)
    assert values(smv, HEAD, quantity=quantity) == same([wanted])


def test_forms_of_smoke_are_preferred_in_order(case):
    forms = [("visibility", 3 / 4), ("soot", 3 / 8700), ("optical_density", 2 / 2.3)]
    slices = [Slice(form, constant(value), 1.8) for form, value in [*forms, ("extinction", 1)]]
    mist = Slice(("MIST EXTINCTION COEFFICIENT", "1/m"), constant(0), 1.8)
    assert [values(case(mist, *slices[:n]), HEAD)[0] for n in (1, 2, 3, 4)] == same([4, 3, 2, 1])


def test_visibility_is_converted_before_it_is_interpolated(case):
    field = Slice("visibility", lambda t, x, y, z: 1 if t else 50, 1.8)
    smv = case(field, records="&MISC MAXIMUM_VISIBILITY=50 /")
    assert values(smv, HEAD, time=5) == same([(3 + 0.06) / 2])
    assert read_fire(smv).sample(heads(HEAD)).haze == same(0.06)
    smv.with_suffix(".fds").unlink()
    assert "cautious 8" in notes(smv)


def test_gases_without_a_slice_by_volume(case):
    by_mass = Slice(("CARBON MONOXIDE MASS FRACTION", "kg/kg"), constant(1e-3), 1.8)
    smv = case(by_mass, records="&SPEC ID='HYDROGEN CHLORIDE' /\n&REAC HCN_YIELD=0.01 /")
    assert read_fire(smv).quantities == {Quantity.CO, Quantity.HCL, Quantity.HCN}
    assert "only mass fractions of carbon monoxide" in notes(smv)


def test_intervals_restarts_and_ends(case):
    written = iter([0, 10, 99, 99, 20, 30])
    restarted = Slice("extinction", lambda *_: next(written), 1.8, times=[1e-4, 10, 20, 25, 20, 30])
    samples = read_fire(case(restarted, Slice("temperature", clock, 1.8, times=[4, 12]))).sample(
        heads(HEAD)
    )
    assert samples.times.tolist() == [0, 4, 10, 12, 20, 30]
    found = samples.at(np.array([-1, 0, 5, 25, 30, 31.0]))
    assert found[K][:, 0] == same([np.nan, 0, 5, 25, 30, np.nan])
    assert found[Quantity.TEMPERATURE][:, 0] == same([np.nan, np.nan, 5, *[np.nan] * 3])


@pytest.mark.parametrize("label", ["extinction", "visibility"])
@pytest.mark.parametrize("bad", [np.nan, np.inf, -np.inf])
def test_values_that_are_no_numbers_stay_unknown(case, bad, label):
    smv = case(Slice(label, lambda t, x, y, z: bad if t else 3**0.5, 1.8))
    assert [values(smv, HEAD, time=t)[0] for t in (0, 5, 10)] == same([3**0.5, np.nan, np.nan])


@pytest.mark.parametrize("filling", [b"", bytes(50)])
def test_a_file_that_is_cut_short_is_read_as_far_as_it_is_whole(case, filling):
    smv = case(Slice("extinction", clock, 1.8), times=(0, 10, 20))
    file = smv.with_name("case_1_1.sf")
    file.write_bytes(file.read_bytes()[:-50] + filling)
    assert [values(smv, HEAD, time=t)[0] for t in (10, 11)] == same([10, np.nan])
    assert "case_1_1.sf (10 s)" in notes(smv)


@pytest.mark.parametrize("fault", ["missing", "empty", "noise", "header", "another"])
def test_the_next_best_stands_in_for_a_useless_file(case, fault):
    smv = case(*(Slice(name, height, z) for name, z in [("soot", 1.8), ("extinction", 2.2)]))
    file = smv.with_name("case_1_1.sf")
    contents = {"empty": b"", "noise": bytes(range(256)) * 9, "header": file.read_bytes()[:146]}
    file.write_bytes(contents.get(fault, smv.with_name("case_1_2.sf").read_bytes()))
    if fault == "missing":
        file.unlink()
    assert values(smv, HEAD) == same([2.25])
    assert "absent: case_1_1.sf" in notes(smv)


@pytest.mark.parametrize("heading", ["SLCC     1", "SLCC", "SLCC 1 # STRUCTURED & 0 8 0 8 4 4"])
def test_old_headings_and_names(case, heading):
    smv = case(Slice("extinction", height, 1.8))
    smv.with_name("case_1_1.sf").rename(smv.with_name("case_0001_01.sf"))
    smv.write_text(re.sub("SLCC.*", heading, smv.read_text()).replace("_1_1", "_0001_01"))
    assert values(smv, HEAD) == same([1.75])


def test_a_smv_that_is_cut_anywhere_gives_no_wrong_value(case):
    smv = case(Slice("extinction", constant(1), 1.8), obstacles=[(2, 3, 2, 3, 0, 3)])
    text = smv.read_text()
    outcomes = set()
    for end in range(0, len(text) + 7, 7):
        smv.write_text(text[:end])
        try:
            outcomes.add(str(values(smv, HEAD, (2.5, 2.5, 1.8))))
        except ScenarioError as error:
            outcomes.add("refused" if str(smv) in str(error) else str(error))
    assert outcomes == {"refused", "[nan, nan]", "[1.0, nan]"}


def test_an_input_that_has_not_been_run(case):
    (smv := case()).unlink()
    with pytest.raises(ScenarioError, match=r"FDS has not been run.*case\.smv"):
        read_fire(smv.with_suffix(".fds"))


def test_memory_follows_what_is_asked_for_and_nothing_is_written(case):
    mesh = Mesh.even((0, 40, 0, 40, 0, 3), 0.1)
    smv = case(Slice("extinction", lambda t, x, y, z: t + x + z), meshes=[mesh], times=(0, 1, 2))
    before = sorted(smv.parent.iterdir())
    tracemalloc.start()
    found = values(smv, (0.01, 0.01, 0.01), (39.99, 39.99, 2.99), time=1.5)
    peak = tracemalloc.get_traced_memory()[1]
    tracemalloc.stop()
    assert found == same([1.6, 44.4])
    assert peak < smv.with_name("case_1_1.sf").stat().st_size / 5
    assert sorted(smv.parent.iterdir()) == before


def test_lines_for_floors_and_a_stair(case):
    fire = read_fire(case())
    floors = [(x / 10, 1, z) for x in range(30) for z in (1.8, 4.8)]
    stair = [(1 + step / 10, 2, 2 + step / 5) for step in range(14)]
    ending = "QUANTITY='VOLUME FRACTION', SPEC_ID='CARBON MONOXIDE', CELL_CENTERED=T /"
    places = ["PBZ=1.8", "PBZ=4.8", "XB=0.5,2.8,1.5,2.5,1.5,5.1"]
    lines = [f"&SLCF {place}, {ending}" for place in places]
    assert fire.lines_for(Quantity.CO, heads(*floors, *stair)) == lines
    assert fire.lines_for(Quantity.CO, heads(*floors)) == lines[:2]
    assert fire.lines_for(K, heads()) == []
