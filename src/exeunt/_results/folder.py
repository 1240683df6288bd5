"""The results folder: docs/results.md."""

import contextlib
import io
import json
from collections.abc import Mapping
from pathlib import Path
from typing import Any, NamedTuple

import numpy as np
import pandas as pd
import tomli_w

from exeunt._arrays import Floats
from exeunt._engine.world import STATUS_NAMES
from exeunt._errors import ResultsError
from exeunt._files.folder import checksum_of, write_folder
from exeunt._files.reading import read_text
from exeunt._files.tables import csv_text
from exeunt._results.maps import patch_places
from exeunt._results.margins import FireFigures
from exeunt._results.patches import patches_of
from exeunt._results.run_file import UNREADABLE
from exeunt._results.summary import FORMAT
from exeunt._results.tally import Tally
from exeunt._simulation.loading import load
from exeunt._simulation.scenario import Scenario

REPORT, WORD_REPORT = "report.html", "report.docx"
PEOPLE, TRAJECTORY = "people.csv", "trajectory.npz"
FILES = (
    "summary.json",
    "runs.csv",
    PEOPLE,
    "flows.csv",
    "maps.csv",
    "scenario.toml",
    "measures.npz",
    TRAJECTORY,
    REPORT,
    WORD_REPORT,
)
STUDY, STUDY_TABLE = "study.json", "table.csv"  # a run that takes over their folder removes them
_TOTAL = "total."


class ShownFiles(NamedTuple):
    """What a folder holds of the run that it shows."""

    trajectory: bytes | None  # only if it is the very file that was saved with the figures
    people: bytes | None
    loss: str | None = None  # what became of a trajectory that was saved


def write_results(
    folder: Path,
    scenario: Scenario,
    tally: Tally,
    summary: dict[str, Any],
    shown: ShownFiles,
    more: Mapping[str, str | bytes] | None = None,
) -> None:
    """Write the files of an ensemble, and `more` beside them."""
    scenario_text = scenario_as_run(scenario, summary)
    files: dict[str, str | bytes] = {
        "summary.json": json.dumps(summary, indent=2, allow_nan=False) + "\n",
        "runs.csv": csv_text(_runs_table(scenario, tally)),
        "scenario.toml": scenario_text,
        "measures.npz": _packed(tally, scenario, scenario_text, shown.trajectory),
    }
    own = {PEOPLE: shown.people, TRAJECTORY: shown.trajectory}
    files |= {name: content for name, content in own.items() if content is not None}
    write_folder(folder, files | dict(more or {}), outdated=(*FILES, STUDY, STUDY_TABLE))


def scenario_as_run(scenario: Scenario, summary: dict[str, Any]) -> str:
    """The text of a scenario file that repeats the study."""
    data = scenario.to_dict()
    data["run"] |= {"runs": summary["runs"], "seed": summary["seed"]}
    return tomli_w.dumps(data)


def read_results(folder: Path) -> tuple[Scenario, Tally, dict[str, Any], ShownFiles]:
    """What `write_results` was given."""
    if not (folder / "summary.json").is_file():
        raise ResultsError(f"{folder} has no summary.json. Give a folder that exeunt run wrote.")
    try:
        summary = json.loads((folder / "summary.json").read_bytes())
        if summary["format"] != FORMAT:
            raise ResultsError(
                f"{folder} has results of format {summary['format']}; this version reads format "
                f"{FORMAT}. Upgrade Exeunt."
            )
        with np.load(folder / "measures.npz", allow_pickle=False) as arrays:
            totals = {
                key.removeprefix(_TOTAL): arrays[key] for key in arrays if key.startswith(_TOTAL)
            }
            tally = Tally(tuple(arrays["columns"].tolist()), list(arrays["rows"]), totals)
            tally.places, checksum = arrays["places"], str(arrays["scenario"])
            tally.areas = arrays["areas"] if "areas" in arrays else _listed_areas(folder, tally)
            trajectory_checksum = str(arrays["trajectory"]) if "trajectory" in arrays else None
        if len(tally) != summary["runs"]:
            raise ValueError("summary.json and measures.npz are from different studies")
    except UNREADABLE as error:
        raise ResultsError(
            f"{folder} is damaged or incomplete ({error}). Run its scenario.toml again."
        ) from None
    if checksum_of(read_text(folder / "scenario.toml").encode()) != checksum:
        raise ResultsError(
            f"{folder / 'scenario.toml'} has been changed since these results were made. "
            "Undo the change, or run it again into another folder."
        )
    return load(folder / "scenario.toml"), tally, summary, _shown_files(folder, trajectory_checksum)


def _shown_files(folder: Path, checksum: str | None) -> ShownFiles:
    """Without a checksum no trajectory was saved, and one that lies there is of another study."""
    people = _content(folder / PEOPLE)
    if checksum is None:
        return ShownFiles(None, people)
    trajectory = _content(folder / TRAJECTORY)
    if trajectory is None:
        return ShownFiles(None, people, "is missing")
    if checksum_of(trajectory) != checksum:
        return ShownFiles(None, people, "is damaged, or belongs to other results")
    return ShownFiles(trajectory, people)


def _content(file: Path) -> bytes | None:
    with contextlib.suppress(OSError):
        return file.read_bytes() if file.is_file() else None
    return None


def _listed_areas(folder: Path, tally: Tally) -> Floats:
    """Release 0.1.0 kept the patches' areas in maps.csv alone. Without that they are unknown."""
    assert tally.places is not None
    areas = np.full(len(tally.places), np.nan)
    with contextlib.suppress(OSError, ValueError, KeyError):
        listed = pd.read_csv(folder / "maps.csv", usecols=["area"])["area"]
        areas[tally.totals["patches.occupied_runs"] > 0] = listed
    return areas


def _runs_table(scenario: Scenario, tally: Tally) -> pd.DataFrame:
    columns = tally.by_column()
    table = {
        "run": np.arange(len(tally)),
        "seed": columns["seed"].astype(np.int64),
        "status": np.array(STATUS_NAMES)[columns["status"].astype(int)],
        "time": columns["time"],
    }
    if scenario._setup.spec.fire is not None:
        table |= {f"fire.{name}": columns[f"fire.{name}"] for name in FireFigures._fields}
    for name in scenario._setup.spec.exits:
        table[f"exits.{name}" if name in table else name] = columns[f"exits.{name}.count"].astype(
            int
        )
    return pd.DataFrame(table)


def _packed(
    tally: Tally, scenario: Scenario, scenario_text: str, trajectory: bytes | None
) -> bytes:
    arrays: dict[str, Any] = {_TOTAL + name: total for name, total in tally.totals.items()}
    arrays |= {"columns": tally.columns, "rows": tally.rows}
    arrays["scenario"] = checksum_of(scenario_text.encode())
    if trajectory is not None:
        arrays["trajectory"] = checksum_of(trajectory)
    arrays["places"], arrays["areas"] = tally.places, tally.areas
    if tally.places is None:
        lattice = scenario._setup.lattice
        arrays["places"], arrays["areas"] = patch_places(lattice), patches_of(lattice).area
    content = io.BytesIO()
    np.savez_compressed(content, **arrays)
    return content.getvalue()
