"""One open scenario, and all that the page can ask of it."""

import os
import shutil
from collections.abc import Sequence
from contextlib import suppress
from pathlib import Path
from threading import Event, RLock, Thread
from typing import Any

from exeunt._editor.analyst import Analyst
from exeunt._editor.beginnings import BLANK, floor_added, text_for
from exeunt._editor.board import Board
from exeunt._editor.changes import Change, changed, keeping_shut
from exeunt._editor.draft import Draft, latest_unsaved, scenarios_in, unsaved_copy
from exeunt._editor.folder import FolderFiles, checked_name, names_like, taken_in, within
from exeunt._editor.forms import forms_of
from exeunt._editor.items import as_json, items_of, storeys_in
from exeunt._editor.jobs import Jobs, Order
from exeunt._editor.meaning import Meaning, meaning_of
from exeunt._editor.sources import Sources
from exeunt._errors import ExeuntError, ScenarioError, suggest
from exeunt._files.examples import example_files
from exeunt._files.folder import checksum_of
from exeunt._files.reading import check_file, read_text
from exeunt._files.toml import inline
from exeunt._files.writing import spare_file
from exeunt._simulation.loading import is_scenario_file

_WATCH = 0.5  # seconds between two looks at the disk
_NEW = "scenario.toml"


class Editor:
    """`file` is a scenario, which need not exist yet, or a plan. Hold `lock` to call a method."""

    def __init__(self, file: Path | None) -> None:
        self.folder = Path.cwd() if file is None else file.absolute().parent
        if not self.folder.is_dir():
            raise ScenarioError(f"{self.folder} is no folder. Check the name, or make it.")
        self.board, self.lock, self._is_closed = Board(), RLock(), Event()
        self._analyst, self.jobs = Analyst(self.board), Jobs(self.board)
        self.revision = self._opened = self._reread = 0
        self._proposals: set[str] = set()  # as they were before the latest drag
        self._forget_files()
        if file is None:
            self._begin(Draft(latest_unsaved(self.folder) or self._first_free(_NEW), BLANK))
        elif is_scenario_file(file):
            self._begin(Draft(file.absolute(), BLANK))
        else:
            check_file(file)
            self._begin_with([file.name], self._scenario_of(file))
        Thread(target=self._watch, daemon=True).start()

    def change(self, changes: Sequence[Change], revision: int, gesture: str | None = None) -> None:
        """A change that makes a good scenario a bad one is refused."""
        self._check(revision)
        if (before := self._draft.text_before(gesture)) == self._draft.text:
            self._proposals = self._meaning.proposals()
        text = changed(before, keeping_shut(self._proposals, changes), self._draft.file.name)
        self.rewrite(text, revision, gesture)

    def rewrite(self, text: str, revision: int, gesture: str | None = None) -> None:
        self._check(revision)
        meaning = self._read(text)
        if meaning.error is not None and self._meaning.error is None:
            raise ScenarioError(meaning.error)
        before = self._draft.text
        self._draft.revise(text, gesture)
        self._show(None if text == before else meaning)

    def add_floor(self, plan: str | None = None) -> None:
        """Its plan may need mending, as a picture needs a scale, so it is not refused."""
        changes = floor_added(self._meaning, plan)
        self._draft.revise(changed(self._draft.text, changes, self._draft.file.name))
        self._show(self._read(self._draft.text))

    def undo(self) -> None:
        self._draft.undo()
        self._show(self._read(self._draft.text))

    def redo(self) -> None:
        self._draft.redo()
        self._show(self._read(self._draft.text))

    def save(self, name: str | None = None) -> None:
        """With a `name`, as a new file."""
        try:
            if name is None or name == self._draft.file.name:
                self._draft.save()
            else:
                self._draft.save_as(within(self.folder, checked_name(name, (".toml",))))
        finally:
            self._show()

    def load(self) -> None:
        """Take the file as it is on disk."""
        self._draft.load()
        self._show(self._read(self._draft.text))

    def pin(self) -> None:
        self._analyst.pin()

    def start(self, order: Order) -> None:
        self._meaning.runnable()
        self.jobs.start(order, self._draft.file, self._draft.text, self._edition())

    def stop(self, kind: str) -> None:
        self.jobs.stop(kind)

    def open(self, names: Sequence[str]) -> None:
        """A scenario in the folder, or plans there, or with no names a blank one."""
        paths = [within(self.folder, checked_name(name)) for name in names]
        if not paths:
            self._begin(Draft(self._first_free(_NEW), BLANK))
        elif is_scenario_file(paths[0]):
            self._begin(Draft(paths[0], BLANK))
        else:
            self._begin_with(list(names), self._first_free(f"{paths[0].stem}.toml"))

    def open_example(self, name: str) -> None:
        """A plan is copied into the folder."""
        examples = {path.name: path for path in example_files()}
        if name not in examples:
            raise ScenarioError(f"There is no example '{name}'. {suggest(name, examples)}")
        if is_scenario_file(examples[name]):
            self._begin(Draft(self._first_free(name), read_text(examples[name])))
        else:
            with spare_file(self.folder / name) as copy:
                shutil.copyfile(examples[name], copy)
                self.open([taken_in(self.folder, name, copy)])

    def offers(self) -> dict[str, Any]:
        """What there is to open."""
        scenarios = [{"name": n, "isUnsaved": u} for n, u in scenarios_in(self.folder).items()]
        examples = [path.name for path in example_files()]
        return {"folder": str(self.folder), "scenarios": scenarios, "examples": examples}

    def close(self) -> None:
        self._is_closed.set()
        self.jobs.stop()
        self._analyst.close()
        self.board.close()

    def _check(self, revision: int) -> None:
        if revision != self.revision:
            raise ScenarioError(
                "The scenario has just been changed elsewhere. Look, and try again."
            )

    def _scenario_of(self, plan: Path) -> Path:
        """The one that an earlier start on this plan has saved, or else a new one."""
        names = names_like(self.folder, f"{plan.stem}.toml")
        return next(p for p in names if not os.path.lexists(p) or inline(plan.name) in read_text(p))

    def _first_free(self, name: str) -> Path:
        paths = names_like(self.folder, name)
        return next(p for p in paths if not (os.path.lexists(p) or unsaved_copy(p).exists()))

    def _begin_with(self, plans: list[str], file: Path) -> None:
        self._begin(Draft(file, BLANK if file.exists() else text_for(plans, self._files)))

    def _begin(self, draft: Draft) -> None:
        self._draft, self._opened = draft, self._opened + 1
        self.jobs.stop()
        self._show(self._read(draft.text), is_baseline=True)

    def _forget_files(self) -> None:
        self._files, self._reread = FolderFiles(self.folder), self._reread + 1
        self.sources = Sources(self._files)

    def _read(self, text: str) -> Meaning:
        return meaning_of(text, self._draft.file.name, self._files)

    def _edition(self) -> str:
        """It is the same wherever the results would be."""
        return checksum_of(f"{self._reread} {self._meaning.data!r}".encode())

    def _show(self, meaning: Meaning | None = None, *, is_baseline: bool = False) -> None:
        """With a `meaning`, the text is new."""
        parts = {}
        if meaning is not None:
            self._meaning, self.revision = meaning, self.revision + 1
            items, forms = items_of(meaning), forms_of(meaning)
            parts["draft"] = {
                "revision": self.revision,
                "opened": self._opened,
                "edition": self._edition(),
                "text": self._draft.text,
                "error": meaning.error,
                "settings": as_json(
                    {k: v for k, v in meaning.data.items() if not forms.get(k, {}).get("isNamed")}
                ),
                "forms": forms,
                "items": items,
                "storeys": storeys_in(items),
                "blank": meaning.blank,
                "sources": self.sources.placings(meaning),
            }
        self.board.post(file=self._file_state(), isRereading=False, **parts)
        if meaning is not None:
            self._analyst.study(self.revision, meaning, is_baseline=is_baseline)

    def _file_state(self) -> dict[str, Any]:
        draft = self._draft
        return {
            "name": draft.file.name,
            "isSaved": draft.is_saved,
            "isOnDisk": draft.is_on_disk,
            "isConflicting": draft.is_conflicting,
            "isUnprotected": draft.is_unprotected,
            "isRestored": draft.is_restored,
            "steps": draft.steps,
        }

    def _watch(self) -> None:
        while not self._is_closed.wait(_WATCH):
            with self.lock:
                text, are_files_new = self._draft.text, bool(self._files.changed())
                is_new = True
                with suppress(ExeuntError):
                    is_new = self._draft.notice_disk()
                if are_files_new:
                    self._forget_files()
                if are_files_new or text != self._draft.text:
                    self.board.post(isRereading=True)  # which may take seconds
                    self._show(self._read(self._draft.text))
                elif is_new:
                    self._show()
