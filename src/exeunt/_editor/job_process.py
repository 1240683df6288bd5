"""Does one job. It reads a line of JSON, and writes one for each step and for its result."""

import json
import os
import signal
import sys
import time
from pathlib import Path
from threading import Thread
from typing import Any

from exeunt._editor.folder import FolderFiles
from exeunt._editor.jobs import Order
from exeunt._editor.meaning import meaning_of
from exeunt._errors import ExeuntError
from exeunt._files.folder import check_folder
from exeunt._report import wording
from exeunt._report.fire_wording import verdict_sentence
from exeunt._report.word_lock import check_word_report
from exeunt._results import folder as results
from exeunt._simulation.scenario import Scenario
from exeunt._studies import study
from exeunt._studies.assessment.assess import assess
from exeunt._studies.ensemble import ensemble
from exeunt._studies.optimize import optimize

_PAUSE = 0.2  # seconds between two messages of progress
_NICENESS = 10  # so that the live figure comes first


class _Progress:
    def __init__(self) -> None:
        self._due = 0.0

    def __call__(self, done: int, planned: int) -> None:
        if time.monotonic() >= self._due or done == planned:
            _say(done=done, planned=planned)
            self._due = time.monotonic() + _PAUSE


def main() -> None:
    task = json.loads(sys.stdin.readline())
    file = Path(task["file"])
    Thread(target=_end_with_the_editor, daemon=True).start()
    signal.signal(signal.SIGINT, signal.SIG_IGN)
    if hasattr(os, "nice"):
        os.nice(_NICENESS)
    try:
        scenario = meaning_of(task["text"], file.name, FolderFiles(file.parent)).runnable()
        _say(status="done", **_carry_out(Order(**task["order"]), scenario, Path(task["out"])))
    except ExeuntError as error:
        _say(status="failed", finding=str(error))


def _carry_out(order: Order, scenario: Scenario, out: Path) -> dict[str, Any]:
    check_word_report(out)
    check_folder(out, results.FILES if order.kind == "report" else (*study.FILES, study.SCENARIO))
    if order.kind == "report":
        runs = ensemble(scenario, progress=_Progress())
        runs.save(out)
        found = runs.summary()
        verdict = f" {verdict_sentence(found['fire'])}" if "fire" in found else ""
        return {"finding": wording.time_sentence(found) + verdict}
    if order.kind == "assess":
        result = assess(scenario, within=order.within, progress=_Progress())
    else:
        brief: dict[str, Any] = order.model_dump(include={"move", "resize", "layouts"})
        result = optimize(scenario, **brief, progress=_Progress())
    result.save(out)
    summary = result.summary()
    changes = [
        {"path": ["exits", *path.removeprefix("exits.").rsplit(".", 1)], "value": value}
        for path, value in summary.get("changes", {}).items()
    ]
    return {"finding": summary["finding"], "changes": changes}


def _say(**message: Any) -> None:
    print(json.dumps(message), flush=True)


def _end_with_the_editor() -> None:
    os.read(sys.stdin.fileno(), 1)  # nothing more is sent, so this returns when the pipe closes
    os._exit(1)


if __name__ == "__main__":
    main()
