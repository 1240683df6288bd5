"""trajectory.npz: a kept run in the user's coordinates and names."""

import io
import json
import zipfile
import zlib
from collections.abc import Iterable, Mapping
from typing import Any

import numpy as np

from exeunt._arrays import Integers, records
from exeunt._engine.breathing import Exposure
from exeunt._engine.stage import Outcome
from exeunt._engine.world import PASS
from exeunt._lattice.lattice import NONE
from exeunt._results.kept_run import Keepsake
from exeunt._results.planes import changes, from_planes, to_planes
from exeunt._results.presence import ZoneSeries
from exeunt._results.spots import Spots
from exeunt._results.steps import Steps
from exeunt._simulation.setup import Setup

_LAYOUT = 1
_BY_PERSON = (
    "speed",
    "first_site",
    "last_site",
    "entry_time",
    "start_time",
    "exit",
    "exit_time",
    "distance",
    "wait",
    "exit_changes",
)
_EXPOSURE = ("fed", "heat_fed", "overcome_at", "unassessed", "gaps")
# What NumPy, zipfile and our own checks raise for bytes that are not what they should be.
UNREADABLE = (OSError, ValueError, LookupError, TypeError, EOFError, zipfile.BadZipFile, zlib.error)


def packed_run(kept: Keepsake, setup: Setup) -> bytes:
    """The content of the file. Its sites are rows of its own table of spots."""
    outcome, spots, steps = kept.outcome, kept.spots, kept.steps
    about = {
        "layout": _LAYOUT,
        "version": kept.version,
        "seed": kept.seed,
        "status": outcome.status,
        "end_time": outcome.end_time,
        "time_steps": outcome.steps,
        "spacing": spots.spacing,
        "followed": kept.followed,
        "floors": list(setup.layout.floors),
        **{kind: list(getattr(setup.spec, kind)) for kind in ("groups", "exits", "zones")},
        "passages": kept.passages,
        "counts_exit_changes": kept.counts_exit_changes,
        "warnings": kept.warnings,
        "assumptions": kept.assumptions,
    }
    x, y = (spots.xy + setup.layout.origin).T
    arrays = {
        "about": np.frombuffer(json.dumps(about).encode(), np.uint8),
        "spots.x": x,
        "spots.y": y,
        "spots.height": spots.elevation,
        "spots.floor": spots.floor,
        "spots.lower_floor": spots.lower_floor,
        "people.group": kept.groups,
        **{f"people.{name}": getattr(outcome, name) for name in _BY_PERSON},
        **{f"crossings.{name}": outcome.passes[name] for name in PASS},
        **{f"zones.{name}": values for name, values in kept.zones._asdict().items()},
        "steps.people": steps.people,
        "steps.counts": steps.counts,
        "steps.leaves": steps.leaves,
        "steps.pause": to_planes(steps.start - np.append(np.int32(0), steps.end)[:-1]),
        "steps.duration": to_planes(steps.end - steps.start),
        "steps.spot": to_planes(changes(steps.spot)),
    }
    if outcome.exposure is not None:
        arrays |= {f"people.{name}": getattr(outcome.exposure, name) for name in _EXPOSURE}
    content = io.BytesIO()
    # As np.savez_compressed does, but several times sooner.
    with zipfile.ZipFile(content, "w", zipfile.ZIP_DEFLATED, compresslevel=1) as archive:
        for name, values in arrays.items():
            with archive.open(f"{name}.npy", "w", force_zip64=True) as member:
                np.save(member, values, allow_pickle=False)
    return content.getvalue()


def unpacked_run(content: bytes, setup: Setup) -> Keepsake:
    """What `packed_run` was given, or one of UNREADABLE."""
    with np.load(io.BytesIO(content), allow_pickle=False) as arrays:
        about = json.loads(arrays["about"].tobytes())
        if about["layout"] != _LAYOUT:
            raise ValueError("a later version of Exeunt wrote it")
        spec, layout = setup.spec, setup.layout
        floor = _numbers(about["floors"], layout.floors)
        spots = Spots(
            about["spacing"],
            np.column_stack([arrays["spots.x"], arrays["spots.y"]]) - layout.origin,
            arrays["spots.height"],
            floor[arrays["spots.floor"]],
            floor[arrays["spots.lower_floor"]],
        )
        zone = _numbers(spec.zones, about["zones"])[:-1]
        return Keepsake(
            about["version"],
            about["seed"],
            _outcome(arrays, about, _numbers(about["exits"], spec.exits)),
            spots,
            _steps(arrays, len(spots.xy)),
            about["followed"],
            _numbers(about["groups"], spec.groups)[arrays["people.group"]],
            about["passages"],
            ZoneSeries(*(arrays[f"zones.{name}"][..., zone] for name in ZoneSeries._fields)),
            about["counts_exit_changes"],
            about["warnings"],
            about["assumptions"],
        )


def _numbers(names: Iterable[str], among: Iterable[str]) -> Integers:
    """The number of each name, and then NONE for NONE."""
    numbers = {name: number for number, name in enumerate(among)}
    return np.array([*(numbers[name] for name in names), NONE], np.int32)


def _outcome(arrays: Mapping[str, Any], about: dict[str, Any], exits: Integers) -> Outcome:
    by_person = {name: arrays[f"people.{name}"] for name in _BY_PERSON}
    by_person["exit"] = exits[by_person["exit"]]
    passes = records(len(arrays["crossings.time"]), **PASS)
    for name in PASS:
        passes[name] = arrays[f"crossings.{name}"]
    ending = about["status"], about["end_time"], about["time_steps"]
    exposure = None
    if "people.fed" in arrays:
        doses = {name: arrays[f"people.{name}"] for name in _EXPOSURE}
        exposure = Exposure(**doses, left_at=np.zeros(0))
    return Outcome(*ending, **by_person, passes=passes, exposure=exposure)


def _steps(arrays: Mapping[str, Any], spots: int) -> Steps:
    duration, counts = from_planes(arrays["steps.duration"]), arrays["steps.counts"]
    end = np.cumsum(from_planes(arrays["steps.pause"]) + duration, dtype=np.int32)
    spot = np.cumsum(from_planes(arrays["steps.spot"]), dtype=np.int32)
    if not counts.sum() == len(end) == len(spot) or ((spot < 0) | (spot >= spots)).any():
        raise ValueError("its steps do not fit together")
    return Steps(arrays["steps.people"], counts, arrays["steps.leaves"], end - duration, end, spot)
