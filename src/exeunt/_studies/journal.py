"""What a study has done so far, kept so that it can go on after a kill."""

import hashlib
import io
import json
import sqlite3
import zipfile
from collections.abc import Iterator, Mapping
from contextlib import closing, contextmanager, suppress
from pathlib import Path
from typing import Any

import numpy as np

from exeunt._errors import ResultsError
from exeunt._version import __version__

FILE = ".exeunt-progress.sqlite"


def fingerprint(*parts: Any) -> str:
    """Equal for equal plain data. The order of tables counts, as it does in a run."""
    return hashlib.sha256(json.dumps([__version__, *parts], default=repr).encode()).hexdigest()


def discard(folder: Path) -> None:
    """Remove the progress of a study whose results are safe."""
    with suppress(OSError):
        (folder / FILE).unlink()


class Journal:
    """Arrays by key. Nothing on disk changes before the first `put`, nor without a folder."""

    def __init__(self, folder: Path | None, study: str, *, resume: bool) -> None:
        self._file = None if folder is None else folder / FILE
        self._study, self._is_open = study, False
        if resume and self._file is not None and self._file.exists():
            with self._database("read", "Leave out --resume to start again.") as database:
                studies = database.execute("SELECT DISTINCT study FROM done").fetchall()
            if studies not in ([], [(study,)]):
                raise ResultsError(
                    f"{folder} holds the progress of another study: the scenario, its fire's "
                    "files, the options or Exeunt's version have changed. Undo that, or leave "
                    "out --resume."
                )
            self._is_open = True

    def get(self, key: str) -> dict[str, Any] | None:
        if not self._is_open:
            return None
        with self._database("read", "Leave out --resume to start again.") as database:
            row = database.execute("SELECT arrays FROM done WHERE key = ?", (key,)).fetchone()
            return None if row is None else dict(np.load(io.BytesIO(row[0]), allow_pickle=False))

    def put(self, key: str, arrays: Mapping[str, Any]) -> None:
        if self._file is None:
            return
        content = io.BytesIO()
        np.savez(content, **arrays)
        if not self._is_open:
            discard(self._file.parent)
        with self._database("written", "Free some space, and go on with --resume.") as database:
            row = key, self._study, content.getvalue()
            database.execute("INSERT OR REPLACE INTO done VALUES (?, ?, ?)", row)
        self._is_open = True

    @contextmanager
    def _database(self, action: str, remedy: str) -> Iterator[sqlite3.Connection]:
        assert self._file is not None
        try:
            self._file.parent.mkdir(parents=True, exist_ok=True)
            with closing(sqlite3.connect(self._file)) as database, database:
                database.execute("CREATE TABLE IF NOT EXISTS done (key PRIMARY KEY, study, arrays)")
                yield database
        except (OSError, ValueError, sqlite3.Error, zipfile.BadZipFile) as error:
            raise ResultsError(f"{self._file} cannot be {action}: {error}. {remedy}") from None
