"""Every command and snippet of the docs runs, and their tables are true to the code."""

import contextlib
import os
import re
import runpy
import shlex
import shutil
import signal
import subprocess
import sys
import tomllib
from pathlib import Path

import pytest

import exeunt
from exeunt._models import registry
from exeunt._models.standard import constants
from exeunt._models.standard.parameters import Parameters
from exeunt._scenario import fire, schema
from exeunt._scenario.loads import AREA_FOR_ONE
from exeunt._scenario.profiles import PROFILES
from exeunt._scenario.quantities import Quantity
from exeunt._scenario.responses import RESPONSE_TIMES

ROOT = Path(__file__).parents[1]
PAGES = [ROOT / "README.md", *sorted((ROOT / "docs").rglob("*.md"))]
BLOCK = re.compile(r"^```(sh|python|toml)\n(.*?)^```$", re.DOTALL | re.MULTILINE)
STAND_INS = {"hostname": "echo 127.0.0.1", "srun": 'exec "$@"'}


def pages(chosen=PAGES):
    return pytest.mark.parametrize("page", chosen, ids=lambda page: str(page.relative_to(ROOT)))


def text_of(page):
    return page.read_text(encoding="utf-8")


def run_in_shell(script):
    """On loopback only. Whatever it starts in the background ends with it."""
    programs = Path("stand-ins").absolute()
    programs.mkdir(exist_ok=True)
    for name, line in STAND_INS.items():
        (programs / name).write_text(f"#!/bin/sh\n{line}\n")
        (programs / name).chmod(0o755)
    path = os.pathsep.join([str(programs), str(Path(sys.executable).parent), os.environ["PATH"]])
    shell = subprocess.Popen(
        ["bash", "-ec", script], env=os.environ | {"PATH": path}, start_new_session=True
    )
    try:
        assert shell.wait(300) == 0
    finally:
        with contextlib.suppress(ProcessLookupError):
            os.killpg(shell.pid, signal.SIGKILL)


def run_commands(script, command):
    for line in script.replace("\\\n", "").splitlines():
        words = shlex.split(line.removeprefix("python3 dev.py "), comments=True)
        if words in (["test"], ["pip", "install", "."]):  # these have brought us here
            continue
        assert words[0] == "exeunt"
        status, _, errors = command(*words[1:])
        assert status == 0, f"{line}\n{errors}"


def use_toml(text):
    """A block whose first line names a file is saved as that."""
    if name := re.match(r"# (\S+\.toml)\n", text):
        Path(name[1]).write_text(text)
    if "floors" in (data := tomllib.loads(text)):
        assert exeunt.simulate(exeunt.Scenario.from_dict(data)).status == "complete"


@pages([page for page in PAGES if BLOCK.search(text_of(page))])
def test_the_snippets_run(page, command, monkeypatch):
    shutil.copytree(ROOT / "examples", "examples")
    monkeypatch.setattr("webbrowser.open", lambda _: True)
    monkeypatch.setattr(registry, "_registered", {})
    names = {"__name__": "__main__"}
    for language, text in BLOCK.findall(text_of(page)):
        if language == "python":
            exec(text, names)
        elif language == "toml":
            use_toml(text)
        elif " &\n" in text:
            run_in_shell(text)
        else:
            run_commands(text, command)


@pages()
def test_links_lead_somewhere(page):
    for path, anchor in re.findall(r"\]\((?!https?:)([^)#]*)#?([^)]*)\)", text_of(page)):
        target = page.parent / path if path else page
        assert target.exists(), path
        if anchor:
            headings = re.findall(r"^#+ (.*)", text_of(target), re.MULTILINE)
            assert anchor in [re.sub(r"[^\w -]", "", h).lower().replace(" ", "-") for h in headings]


def rows_under(page, heading):
    """The cells of the last table that stands directly under a heading."""
    section = re.split(r"^#+ ", text_of(ROOT / "docs" / page), flags=re.MULTILINE)
    text = next(part for part in section if part.startswith(f"{heading}\n"))
    return [line.strip("| ").split(" | ") for line in text.splitlines() if line.startswith("| `")]


TABLES = {
    "floors": schema.Floor,
    "exits": schema.Exit,
    "doors": schema.Door,
    "stairs": schema.Stair,
    "seats": schema.Seats,
    "zones": schema.Zone,
    "groups": schema.Group,
    "model": schema.ModelChoice,
    "run": schema.RunSettings,
    "unknowns": schema.Unknowns,
}
KEYS = {name: table.model_fields.keys() for name, table in TABLES.items()} | {
    "Top level": schema.Spec.model_fields.keys() - TABLES.keys(),
    "Quantities": Quantity.model_fields.keys(),
}
NAMES = {"Profiles": PROFILES, "Pre-movement": RESPONSE_TIMES, "Occupant loads": AREA_FOR_ONE}


@pytest.mark.parametrize("heading", NAMES)
def test_the_page_on_populations_lists_exactly_the_names(heading):
    rows = rows_under("populations.md", heading)

    assert {name for row in rows for name in re.findall("`(.*?)`", row[0])} == set(NAMES[heading])


def test_the_page_on_populations_has_the_areas():
    for names, area, *_ in rows_under("populations.md", "Occupant loads"):
        for name in re.findall("`(.*?)`", names):
            assert AREA_FOR_ONE[name] == pytest.approx(float(area), abs=0.005)


def test_the_page_of_constants_is_the_catalogue():
    tables = runpy.run_path(str(ROOT / "tools" / "constants_table.py"))["tables"]()

    assert text_of(ROOT / "docs" / "constants.md").endswith(tables)
    assert all(all(entry[1:]) for entries in constants.CATALOGUE.values() for entry in entries)


@pytest.mark.parametrize("heading", KEYS)
def test_the_scenario_reference_lists_exactly_the_keys(heading):
    rows = rows_under("scenario.md", heading)

    assert {key for row in rows for key in re.findall("`(.*?)`", row[0])} == set(KEYS[heading])


@pytest.mark.parametrize(
    ("heading", "table"), [("The `[fire]` table", fire.Fire), ("Limits", fire.Limits)]
)
def test_the_page_on_fire_lists_exactly_the_keys(heading, table):
    assert {row[0].strip("`") for row in rows_under("fire.md", heading)} == set(table.model_fields)


def test_the_page_on_fire_has_the_sets_of_limits():
    rows = re.findall(
        r"^\| `(\w+)` \|[^|]*((?:\|[^|]*){6})\|$", text_of(ROOT / "docs/fire.md"), re.M
    )
    cells = {
        key: [re.match(r"[\d.]*", cell.strip())[0] for cell in row.split("|")[1:]]
        for key, row in rows
    }

    for column, (_, criteria) in enumerate(fire.SETS.values()):
        listed = [float(cells[key][column] or "nan") for key in criteria._fields]
        values = [float("nan") if value is None else value for value in criteria]
        assert listed == pytest.approx(values, abs=0.005, nan_ok=True)


def test_the_scenario_reference_has_the_default_numbers():
    for heading, table in TABLES.items():
        for key, *_, default in rows_under("scenario.md", heading):
            field = table.model_fields.get(key.strip("`"))
            if field and type(field.default) in (int, float):
                assert float(default.replace(",", "")) == field.default, key


@pytest.mark.parametrize(("preset", "column"), [("design", 2), ("measured", 3), ("sfpe", 4)])
def test_the_standard_model_has_the_values_of_its_page(preset, column):
    _, *rows = rows_under("standard-model.md", "Parameters")
    values = {"preset": preset} | {row[0].strip("`"): float(row[column]) for row in rows}

    assert values == Parameters.parse({"preset": preset}).model_dump()
