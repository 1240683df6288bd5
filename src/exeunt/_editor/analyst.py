"""The thread that works out what the newest state of the draft means, and drops older ones."""

import traceback
from dataclasses import dataclass
from threading import Condition, Event, Thread
from typing import Any

from exeunt._editor.board import Board
from exeunt._editor.estimate import Estimate
from exeunt._editor.fire_files import Conditions
from exeunt._editor.meaning import Meaning
from exeunt._editor.review import bare_review, review_of
from exeunt._editor.scene import scene_of
from exeunt._errors import ScenarioError
from exeunt._results.record import StoppedError


@dataclass(eq=False)
class _Subject:
    revision: int
    meaning: Meaning
    estimate: Estimate | None = None
    refusal: str | None = None  # why it has no estimate


class Analyst:
    """All that it posts bears the revision that it is of, so the page knows what is stale."""

    def __init__(self, board: Board) -> None:
        self._board, self._wake, self._stop = board, Condition(), Event()
        self._subject: _Subject | None = None
        self._baseline: _Subject | None = None
        self._is_due = self._is_closed = False
        self._conditions = Conditions()
        Thread(target=self._work, daemon=True).start()

    def study(self, revision: int, meaning: Meaning, *, is_baseline: bool = False) -> None:
        """Give up the work in hand."""
        with self._wake:
            self._subject = _Subject(revision, meaning)
            self._baseline = self._subject if is_baseline else self._baseline
            self._start_over()

    def pin(self) -> None:
        """Make the newest state the baseline."""
        with self._wake:
            self._baseline = self._subject
            self._start_over()

    def close(self) -> None:
        with self._wake:
            self._is_closed = True
            self._start_over()

    def _start_over(self) -> None:
        self._stop.set()
        self._stop, self._is_due = Event(), True
        self._wake.notify()

    def _work(self) -> None:
        while True:
            with self._wake:
                self._wake.wait_for(lambda: self._is_due)
                if self._is_closed or self._subject is None:
                    return
                self._is_due, work = False, (self._subject, self._baseline, self._stop)
            try:
                self._analyse(*work)
            except StoppedError:
                continue
            except ScenarioError as error:
                self._post(work[0], review=bare_review(str(error)), answer=None, playback=None)
            except Exception as error:  # a fault of ours must not leave the page waiting
                traceback.print_exc()
                fault = f"Exeunt failed on this scenario ({error!r}). Undo the last change."
                self._post(work[0], review=bare_review(fault), answer=None, playback=None)

    def _analyse(self, subject: _Subject, baseline: _Subject | None, stop: Event) -> None:
        def tell(**parts: dict[str, Any] | None) -> None:
            self._post(subject, **parts)
            if stop.is_set():
                raise StoppedError

        def tell_answer(estimate: Estimate) -> None:
            tell(answer=estimate.answer(baseline.estimate if baseline else None))

        if subject.meaning.scenario is not None:
            self._conditions.hand_to(subject.meaning.scenario)
        try:
            tell(scene=scene_of(subject.meaning))
        except ScenarioError:
            tell(scene=scene_of(Meaning()))
            raise
        if (estimate := _begun(subject, stop)) is None:
            tell(review=review_of(subject.meaning, subject.refusal), answer=None, playback=None)
            return
        tell_answer(estimate)
        tell(playback=estimate.playback(stop))
        tell(review=review_of(subject.meaning, subject.refusal))
        runs, pinned = len(estimate.times), _begun(baseline, stop) if baseline else None
        for _ in estimate.sharpen(stop):
            tell_answer(estimate)
        if len(estimate.times) > runs:
            tell(playback=estimate.playback(stop))
        for _ in pinned.sharpen(stop) if pinned else ():
            tell_answer(estimate)

    def _post(self, subject: _Subject, **parts: dict[str, Any] | None) -> None:
        self._board.post(
            **{name: own and own | {"revision": subject.revision} for name, own in parts.items()}
        )


def _begun(subject: _Subject, stop: Event) -> Estimate | None:
    """None if it cannot be run, which its review explains."""
    if subject.estimate is None and subject.refusal is None:
        try:
            subject.estimate = Estimate(subject.meaning.runnable(), stop)
        except ScenarioError as error:
            subject.refusal = str(error)
    return subject.estimate
