"""Models as they are really saved, bad ones, and an IfcOpenShell that crashes or hangs."""

import re
import zipfile

import pytest
from ifc_models import hall, says
from ifc_writer import Model, rect

import exeunt
from exeunt._readers import limits
from exeunt._readers.ifc import reader, supervisor
from exeunt._simulation.inspection import inspect


@pytest.fixture
def text(tmp_path):
    model = hall()
    model.space(rect(0, 0, 12, 8), "Hörsaal")
    model.column((3, 3), name="Pillar")
    return model.save(tmp_path / "clean.ifc").read_text()


def saved(folder, content, name="model.ifc"):
    (folder / name).write_bytes(content if isinstance(content, bytes) else content.encode())
    return folder / name


def refusal(file):
    with pytest.raises(exeunt.ScenarioError) as error:
        exeunt.load(file)
    assert str(error.value).count(file.name) == 1
    return str(error.value)


def raw(text):
    return text.replace("\\X2\\00F6\\X0\\", "ö")


FORMS = {
    "windows": lambda text: raw(text).replace("\n", "\r\n").encode("cp1252"),
    "byte order mark": lambda text: raw(text).encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "blank lines": lambda text: f"\n\n{text}\n\n".encode(),
    "stars": lambda text: re.sub(r"(SHAPE\()\$,\$", r"\1*,*", text).encode(),
    "edition": lambda text: text.replace("'IFC4'", "'ifc4_ADD2'").encode(),
}


@pytest.mark.parametrize("form", FORMS)
def test_a_file_as_it_is_saved_gives_the_clean_result(tmp_path, text, form):
    assert FORMS[form](text) != text.encode()
    clean = exeunt.load(tmp_path / "clean.ifc").replace({"title": "MODEL"})
    assert exeunt.load(saved(tmp_path, FORMS[form](text), "MODEL.IFC")) == clean


@pytest.mark.parametrize(
    ("change", "cause"),
    [
        (
            lambda text: text.replace("'IFC4'", "'IFC2X_FINAL'"),
            "schema 'IFC2X_FINAL'.*Export it as",
        ),
        (lambda text: text[: len(text) // 2], "is cut short"),
        (lambda text: "", "is not an IFC model"),
        (lambda text: "<?xml version='1.0'?><ifcXML/>", "is XML"),
        (lambda text: b"PK\x03\x04 broken", "cannot be unpacked"),
        (
            lambda text: re.sub(r"(?s)DATA;.*ENDSEC;", "DATA;\nENDSEC;", text),
            "cannot be read|no arch",
        ),
    ],
)
def test_a_bad_file_is_refused_with_its_cause(tmp_path, text, change, cause):
    assert re.search(cause, refusal(saved(tmp_path, change(text))))


def test_an_archive_must_hold_one_model_within_the_limit(tmp_path, text, monkeypatch):
    def packed(*names):
        with zipfile.ZipFile(tmp_path / "model.ifczip", "w", zipfile.ZIP_DEFLATED) as archive:
            for name in names:
                archive.writestr(name, text)
        return tmp_path / "model.ifczip"

    assert "no .ifc file" in refusal(packed("notes.txt"))
    assert "several models" in refusal(packed("a.ifc", "b.ifc"))
    monkeypatch.setattr(limits, "UNPACKED_BYTES", 1000)
    assert "unpacks to" in refusal(packed("folder/a.IFC"))


def test_a_model_with_no_architecture(tmp_path):
    model = Model()
    model.storey("Ground floor", 0)
    model.block("IfcDuctSegment", rect(0, 0, 5, 1), 0.4)
    assert "has no architecture: it holds 1 IfcDuctSegment" in refusal(
        model.save(tmp_path / "a.ifc")
    )


def test_without_ifcopenshell_the_error_says_how_to_install_it(tmp_path, text, monkeypatch):
    monkeypatch.setenv("EXEUNT_CACHE_DIR", str(tmp_path))
    monkeypatch.setattr(supervisor, "WORKER", ("-c", "raise ImportError"))
    assert 'pip install "exeunt[ifc]"' in refusal(tmp_path / "clean.ifc")
    monkeypatch.setattr(reader, "find_spec", lambda name: None)
    assert 'pip install "exeunt[ifc]"' in refusal(tmp_path / "clean.ifc")


def test_a_model_is_no_plan_of_one_floor(tmp_path, text):
    with pytest.raises(exeunt.ScenarioError, match="is a whole building"):
        exeunt.Scenario.from_dict({"floors": {"a": {"plan": "clean.ifc"}}}, folder=tmp_path)


def test_an_element_without_triangles_is_named(tmp_path):
    model = hall()
    model.column((3, 3), name="Pillar").Representation.Representations[0].Items[0].Depth = 0.0
    found = inspect(exeunt.load(model.save(tmp_path / "a.ifc")))
    assert says(found, "could not make their shapes: IfcColumn 'Pillar'")


def test_a_wall_with_no_shape_is_named(tmp_path):
    model = hall()
    model.wall((0, 4), (9, 4), name="Lost").Representation = None
    assert says(inspect(exeunt.load(model.save(tmp_path / "a.ifc"))), "no shape: IfcWall 'Lost'")


@pytest.fixture
def faulty(monkeypatch, tmp_path):
    """Makes the child do something at each element of a class, in place of meshing it."""
    monkeypatch.setenv("EXEUNT_CACHE_DIR", str(tmp_path / "cache"))

    def child(kind, deed):
        script = (
            "import os, sys, time; from exeunt._readers.ifc import worker, meshing\n"
            "real = meshing.Mesher.mesh\n"
            f"def mesh(s, p, **k): return {deed} if p.is_a({kind!r}) else real(s, p, **k)\n"
            "meshing.Mesher.mesh = mesh\n"
            "worker.main(*sys.argv[1:])"
        )
        monkeypatch.setattr(supervisor, "WORKER", ("-c", script))

    return child


@pytest.mark.parametrize("deed", ["os.abort()", "time.sleep(600)", "bytearray(10**11)"])
def test_an_element_that_is_fatal_is_skipped_by_name(tmp_path, text, faulty, monkeypatch, deed):
    monkeypatch.setattr(limits, "ELEMENT_SECONDS", 8)
    faulty("IfcColumn", deed)
    found = inspect(exeunt.load(tmp_path / "clean.ifc"))
    assert says(found, "IfcColumn 'Pillar'")
    assert len(found["exits"]) == 1
    is_kept = any((tmp_path / "cache").rglob("*.json"))
    assert is_kept == ("sleep" not in deed)  # a wait may be the machine's fault


def test_too_many_crashes_or_too_long_a_time_end_the_reading(tmp_path, text, faulty, monkeypatch):
    monkeypatch.setattr(limits, "FATAL_ELEMENTS", 1)
    faulty("IfcWall", "os.abort()")
    assert "crashes or hangs on IfcWall" in refusal(tmp_path / "clean.ifc")
    monkeypatch.setattr(limits, "MODEL_SECONDS", 1)
    faulty("IfcWall", "time.sleep(600)")
    assert "takes over 1 s" in refusal(tmp_path / "clean.ifc")


def test_the_second_reading_needs_no_child_unless_the_cache_is_damaged(tmp_path, text, faulty):
    first = exeunt.load(tmp_path / "clean.ifc")
    faulty("IfcProduct", "1 / 0")
    second = exeunt.load(tmp_path / "clean.ifc")
    assert (second, second._setup.review) == (first, first._setup.review)
    (kept,) = (tmp_path / "cache").rglob("*.json")
    kept.write_text(kept.read_text().replace("1.0", "9.0"))
    assert "no architecture" in refusal(tmp_path / "clean.ifc")
