"""Runs the child process within its limits, and tells what it skipped."""

import json
import os
import subprocess
import sys
import tempfile
import time
from collections import Counter, defaultdict
from contextlib import suppress
from pathlib import Path
from typing import Any

from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.building import INSTALL
from exeunt._readers.ifc.elements import Contents, Element, Role, Storey, from_record
from exeunt._readers.ifc.source_file import model_text
from exeunt._readers.wording import listed

WORKER = ("-m", "exeunt._readers.ifc.worker")
_SMALLER = "Export the architecture alone, without services and furniture."
_BYTES_A_SECOND = 1e6  # a slow machine parses at least so many
_Log = defaultdict[str, list[Any]]  # the values of each key, in order


def contents_of(path: Path, content: bytes, *, with_furniture: bool) -> Contents:
    """The elements of the model in a file with this `content`."""
    with tempfile.TemporaryDirectory(prefix="exeunt-") as folder:
        model = Path(folder, "model.ifc")
        model.write_bytes(model_text(path, content))
        log = _whole_log(path, model, with_furniture=with_furniture)
    if sum(log["triangles"]) > limits.MODEL_TRIANGLES:
        raise ScenarioError(f"{path} has over {limits.MODEL_TRIANGLES:,} triangles. {_SMALLER}")
    elements = list(map(from_record, log["element"]))
    _check_architecture(path, elements, log)
    storeys = [Storey(**facts) for facts in log["storeys"][0]]
    return Contents(
        elements, storeys, _notes(elements, log), Counter(log["unused"]), not any(log["hung"])
    )


def _whole_log(path: Path, model: Path, *, with_furniture: bool) -> _Log:
    """An element that is fatal to the child is skipped, and a new child goes on after it."""
    log: _Log = defaultdict(list)
    deadline = time.monotonic() + limits.MODEL_SECONDS
    for attempt in range(limits.FATAL_ELEMENTS + 1):
        file, begun = model.with_name(f"log-{attempt}"), len(log["begun"])
        file.touch()
        log["hung"].append(_supervise(model, file, [str(begun), "1" * with_furniture], deadline))
        with file.open(encoding="ascii") as lines:
            for line in (line for line in lines if line.endswith("\n")):
                for key, value in json.loads(line).items():
                    log[key].append(value)
        if log["ended"]:
            return log
        if not log["started"] and not any(log["hung"]):
            raise ScenarioError(f"{path}: IfcOpenShell does not start. {INSTALL}")
        if time.monotonic() > deadline:
            raise ScenarioError(f"{path} takes over {limits.MODEL_SECONDS} s to read. {_SMALLER}")
        if log["excess"]:
            raise ScenarioError(f"{path} cannot be read: {log['excess'][0]}. {_SMALLER}")
        if log["error"] or len(log["begun"]) == begun:
            cause = (
                log["error"][0].removesuffix(", check logs")
                if log["error"]
                else "it crashed or hung"
            )
            raise ScenarioError(
                f"{path} cannot be read by IfcOpenShell ({cause}). Export it again."
            )
        log["failed"].append(log["label"][-1])
    raise ScenarioError(
        f"{path} cannot be read: IfcOpenShell crashes or hangs on {listed(log['failed'])}. "
        "Export it again, perhaps as a reference view."
    )


def _supervise(model: Path, log: Path, arguments: list[str], deadline: float) -> bool:
    """Wait for the child. Returns whether it had to be stopped, as it fell silent."""
    paths = os.pathsep.join(filter(None, sys.path))
    child = subprocess.Popen(
        [sys.executable, "-P", *WORKER, model, log, *arguments],
        stdin=subprocess.DEVNULL,
        stdout=subprocess.DEVNULL,
        stderr=subprocess.DEVNULL,
        env=os.environ | {"PYTHONPATH": paths, "OPENBLAS_NUM_THREADS": "1"},
    )
    size, due = 0, time.monotonic() + limits.ELEMENT_SECONDS
    due += model.stat().st_size / _BYTES_A_SECOND
    try:
        while child.poll() is None and time.monotonic() < min(due, deadline):
            with suppress(subprocess.TimeoutExpired):
                child.wait(0.1)
            if (grown := log.stat().st_size) > size:
                size, due = grown, time.monotonic() + limits.ELEMENT_SECONDS
        return child.poll() is None
    finally:
        child.kill()
        child.wait()


def _check_architecture(path: Path, elements: list[Element], log: _Log) -> None:
    roles = {element.role for element in elements}
    has_rooms = Role.WALL in roles or Role.SPACE in roles
    if has_rooms and roles & {Role.FLOOR, Role.SPACE, Role.DOOR}:
        return
    held = [f"{count:,} {name}" for name, count in Counter[str](log["classes"][0]).most_common(4)]
    lacking = "slabs, doors or spaces" if has_rooms else "walls or spaces"
    failed = f" No shape could be made of {listed(log['failed'])}." * bool(log["failed"])
    raise ScenarioError(
        f"{path} has no architecture: it holds {listed(held) or 'no elements'}, but no {lacking} "
        f"with a shape.{failed} Use the architect's model, not that of the structure or services."
    )


def _notes(elements: list[Element], log: _Log) -> list[str]:
    notes = []
    if not any(element.role == Role.DOOR for element in elements):
        notes.append(
            "The model has no doors, and may be that of the structure alone. Missing doors and "
            "partitions make the time too short: use the architect's model."
        )
    if failed := log["failed"]:
        notes.append(
            f"Skipped, as IfcOpenShell could not make their shapes: {listed(failed)}. A missing "
            "wall makes the time too short: look at the picture of exeunt check."
        )
    if bodiless := log["bodiless"]:
        notes.append(f"Skipped, as the model gives them no shape: {listed(bodiless)}.")
    if vast := log["vast"]:
        notes.append(f"Left out, as they are too large for furniture: {listed(vast)}.")
    named = [e for e in elements if e.facts.get("is_proxy") and e.role != Role.FURNITURE]
    if named:
        guesses = listed(f"{element.label} for a {element.role}" for element in named)
        notes.append(f"Proxies were taken by their names: {guesses}.")
    return notes
