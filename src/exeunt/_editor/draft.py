"""The text that is being edited: its history, its file, and the copy that outlives a crash."""

import json
import os
import shutil
from contextlib import suppress
from pathlib import Path

from exeunt._editor.folder import stamp_of
from exeunt._errors import ResultsError
from exeunt._files.folder import checksum_of
from exeunt._files.reading import decode, encoded_like, read_bytes
from exeunt._files.writing import replacing, write_text

_MOST_STEPS = 500
_UNSAVED = ".unsaved"


def unsaved_copy(file: Path) -> Path:
    """Where the work on a file is kept until it is saved."""
    return file.with_name(f".{file.name}{_UNSAVED}")


def latest_unsaved(folder: Path) -> Path | None:
    """The scenario whose unsaved work is the newest."""
    files = [folder / name for name, is_unsaved in scenarios_in(folder).items() if is_unsaved]
    return max(files, key=lambda file: stamp_of(unsaved_copy(file)) or (), default=None)


def scenarios_in(folder: Path) -> dict[str, bool]:
    """By name: whether it has unsaved work, which may be all that there is of it."""
    unsaved = {path.name[1 : -len(_UNSAVED)] for path in folder.glob(f".*.toml{_UNSAVED}")}
    saved = {path.name for path in folder.glob("[!.]*.[tT][oO][mM][lL]")} - {"pyproject.toml"}
    return {name: name in unsaved for name in sorted(saved | unsaved, key=str.casefold)}


class Draft:
    """`blank` is the text of a file that is not there yet. Work that was not saved comes back."""

    def __init__(self, file: Path, blank: str) -> None:
        self.file, self._stamp = file, stamp_of(file)
        self._checksum: str | None = None  # of the file that the work began from
        self._saved, self._original = blank, b""
        self._undone: list[str] = []
        self._done: list[str] = []
        self._gesture: str | None = None
        self.is_conflicting = self.is_unprotected = False
        if os.path.lexists(file):
            self._take_for_saved(read_bytes(file))
        self.text = self._saved
        self.is_restored = self._restore()

    @property
    def is_saved(self) -> bool:
        return self.text == self._saved and not self.is_conflicting

    @property
    def is_on_disk(self) -> bool:
        return self._checksum is not None

    @property
    def steps(self) -> tuple[int, int]:
        """How many can be undone, and redone."""
        return len(self._done), len(self._undone)

    def text_before(self, gesture: str | None) -> str:
        """Each change of a drag replaces the one before, so that the drag is one step."""
        return self._done[-1] if gesture is not None and gesture == self._gesture else self.text

    def revise(self, text: str, gesture: str | None = None) -> None:
        if gesture is not None and gesture == self._gesture:
            self.text = self._done.pop()
        self._gesture = gesture if text != self.text else None
        if text != self.text:
            self._done = [*self._done[-_MOST_STEPS:], self.text]
            self._undone, self.text = [], text
        self._protect()

    def undo(self) -> None:
        self._step(self._done, self._undone)

    def redo(self) -> None:
        self._step(self._undone, self._done)

    def save(self) -> None:
        """Refused if the file is no longer the one that the work began from."""
        if (content := self._content()) is not None and checksum_of(content) != self._checksum:
            self.is_conflicting = True
            raise ResultsError(
                f"{self.file.name} has been changed by another program, and is not overwritten. "
                "Load it, or save your work under another name."
            )
        target, new = self.file.resolve(), encoded_like(self._original, self.text)
        with replacing(target) as draft:
            draft.write_bytes(new)
            if content is not None:
                shutil.copymode(target, draft)
        self._take_for_saved(new)
        self._protect()

    def save_as(self, file: Path) -> None:
        """Only as a new file."""
        if os.path.lexists(file) or unsaved_copy(file).exists():
            raise ResultsError(f"{file.name} exists already. Give another name.")
        content = encoded_like(self._original, self.text)
        with replacing(file) as draft:
            draft.write_bytes(content)
        self._discard_copy()
        self.file = file
        self._take_for_saved(content)

    def load(self) -> None:
        """Take the text of the file, as a step that can be undone."""
        self._take_for_saved(read_bytes(self.file))
        self.revise(self._saved)

    def notice_disk(self) -> bool:
        """Whether the file has changed. With nothing unsaved, the draft follows it."""
        if (stamp := stamp_of(self.file)) == self._stamp:
            return False
        self._stamp, content = stamp, self._content()
        if content is None:
            self._checksum, self._saved, self.is_conflicting = None, "", False
            self._protect()
        elif checksum_of(content) == self._checksum and not self.is_conflicting:
            return False
        elif self.is_saved:
            self.is_conflicting = True  # as it stays, if the file cannot be read
            self.load()
        else:
            self.is_conflicting = checksum_of(content) != self._checksum
            self._protect()  # a second editor that has saved the file has removed the copy
        return True

    def _content(self) -> bytes | None:
        return read_bytes(self.file) if os.path.lexists(self.file) else None

    def _take_for_saved(self, content: bytes) -> None:
        self._saved = decode(content, self.file.name).rstrip("\x1a")
        self._checksum, self.is_conflicting = checksum_of(content), False
        self._original = content

    def _step(self, source: list[str], target: list[str]) -> None:
        if source:
            target.append(self.text)
            self.text, self._gesture = source.pop(), None
            self._protect()

    def _protect(self) -> None:
        self.is_unprotected = self.is_restored = False
        if self.is_saved:
            self._discard_copy()
            return
        try:
            write_text(unsaved_copy(self.file), json.dumps([self._checksum, self.text]))
        except ResultsError:
            self.is_unprotected = True

    def _discard_copy(self) -> None:
        with suppress(OSError):
            unsaved_copy(self.file).unlink()

    def _restore(self) -> bool:
        try:
            checksum, text = json.loads(unsaved_copy(self.file).read_bytes())
        except (OSError, ValueError, TypeError):
            return False
        if not isinstance(text, str) or text == self.text:
            return False
        self._done, self.text = [self.text], text
        if self.is_on_disk and checksum != self._checksum:
            self._checksum, self.is_conflicting = str(checksum), True
        return True
