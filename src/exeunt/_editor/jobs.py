"""The report and the studies. Each has a process, so that it can be stopped and editing goes on."""

import json
import subprocess
import sys
from contextlib import suppress
from pathlib import Path
from threading import Lock, Thread
from typing import Any, Literal

from pydantic import BaseModel

from exeunt._editor.board import Board
from exeunt._editor.folder import within
from exeunt._errors import ScenarioError
from exeunt._results.folder import REPORT

Kind = Literal["report", "assess", "optimize"]
_FOLDERS = {"report": "results", "assess": "assessment", "optimize": "optimized"}


class Order(BaseModel):
    """A job, with the options of the command that does the same."""

    kind: Kind
    within: float | None = None
    move: list[str] = []
    resize: list[str] = []
    layouts: int = 400


class Jobs:
    """One at a time. The latest of each kind stays on the board."""

    def __init__(self, board: Board) -> None:
        self._board, self._lock = board, Lock()
        self._states: dict[str, dict[str, Any]] = {}
        self._process: subprocess.Popen[str] | None = None

    def start(self, order: Order, file: Path, text: str, edition: str) -> None:
        """`edition` tells the page whether a result is still that of the draft."""
        folder = within(file.parent, f"{file.stem}-{_FOLDERS[order.kind]}")
        task = {"order": order.model_dump(), "file": str(file), "text": text, "out": str(folder)}
        with self._lock:
            if self._process is not None:
                raise ScenarioError("Another job is running. Wait for it, or stop it.")
            # -P: no module is taken from the folder that the editor was started in.
            self._process = subprocess.Popen(
                [sys.executable, "-P", "-m", "exeunt._editor.job_process"],
                stdin=subprocess.PIPE,
                stdout=subprocess.PIPE,
                text=True,
            )
            self._states.pop(order.kind, None)  # the newest comes last
            self._states[order.kind] = {"status": "running", "done": 0, "planned": 0}
            self._tell(order.kind, edition=edition, folder=str(folder))
            Thread(target=self._follow, args=(self._process, order.kind, task), daemon=True).start()

    def stop(self, kind: str | None = None) -> None:
        """End the job of that kind and take it off the board; with none, all."""
        with self._lock:
            for own in [own for own in self._states if kind in (own, None)]:
                if self._states.pop(own)["status"] == "running" and self._process is not None:
                    self._process.kill()
                    self._process = None
            self._board.post(jobs=self._states)

    def report(self, kind: str) -> Path | None:
        """The page of the latest job of that kind, once it is written."""
        state = self._states.get(kind, {})
        return Path(state["folder"], REPORT) if state.get("status") == "done" else None

    def _follow(self, process: "subprocess.Popen[str]", kind: str, task: dict[str, Any]) -> None:
        assert process.stdin is not None
        assert process.stdout is not None
        last = {"status": "failed", "finding": "It ended early. The terminal may say why."}
        with suppress(OSError), process:
            print(json.dumps(task), file=process.stdin, flush=True)
            for message in map(json.loads, process.stdout):
                if "status" in message:
                    last = message
                    continue
                with self._lock:
                    if self._process is process:
                        self._tell(kind, **message)
        with self._lock:
            if self._process is process:
                self._process = None
                self._tell(kind, **last)

    def _tell(self, kind: str, **facts: Any) -> None:
        self._states[kind] |= facts
        self._board.post(jobs=self._states)
