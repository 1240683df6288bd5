"""Where a study runs, and how it saves and tells its progress."""

import os
from collections.abc import Callable, Iterator, Sequence
from contextlib import closing, contextmanager
from pathlib import Path
from typing import Any, TypedDict

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError, suggest
from exeunt._simulation.scenario import Scenario
from exeunt._studies.cluster import Cluster
from exeunt._studies.fire_digest import digest_of
from exeunt._studies.jobs import Executor, Job
from exeunt._studies.journal import Journal, fingerprint
from exeunt._studies.threads import Threads

_PIECE = 100  # runs that are saved together


class Execution(TypedDict, total=False):
    """The keywords that every study takes. None of them changes a result."""

    jobs: int | None  # cores of this machine; by default all
    scheduler: Any  # the address of a Dask scheduler, or a Client
    checkpoint: str | os.PathLike[str] | None  # a folder in which to save progress
    resume: bool  # go on from what is saved there
    progress: Callable[[int, int], None] | None  # told how many runs are done, and of how many


class Bench:
    """The means of one study. `planned` is how many runs it expects to make."""

    def __init__(self, executor: Executor, journal: Journal, how: Execution, planned: int) -> None:
        self.executor, self.journal, self.planned = executor, journal, planned
        self._progress, self._done = how.get("progress"), 0

    def advance(self, runs: int) -> None:
        self._done += runs
        if self._progress is not None:
            self._progress(self._done, max(self.planned, self._done))

    def measure(self, jobs: Sequence[Job]) -> list[Floats]:
        """For each job, what its gauge gives by run. Runs in the journal are not made again."""
        keys: list[list[str]] = []
        known: dict[str, Floats] = {}
        missing: dict[str, Job] = {}
        for job in jobs:
            keys.append([])
            for key, piece in _pieces(job):
                keys[-1].append(key)
                if (saved := self.journal.get(key)) is not None:
                    known[key] = saved["values"]
                    self.advance(len(known[key]))
                else:
                    missing[key] = piece
        with closing(self.executor.results(missing.values())) as results:
            for key, piece in missing.items():
                values = []
                for _ in piece.seeds:
                    values.append(next(results))
                    self.advance(1)
                known[key] = np.array(values, float)
                self.journal.put(key, {"values": known[key]})
        return [np.concatenate([known[key] for key in own]) for own in keys]


def _pieces(job: Job) -> Iterator[tuple[str, Job]]:
    gauge = getattr(job.gauge, "__name__", None) or repr(job.gauge)
    subject, seeds = fingerprint(job.scenario.to_dict(), gauge), list(job.seeds)
    for start in range(0, len(seeds), _PIECE):
        part = seeds[start : start + _PIECE]
        yield fingerprint(subject, part), job._replace(seeds=part)


def _plain(part: Any) -> Any:
    """A scenario only names its fire's files, so what they hold is added."""
    if isinstance(part, Scenario):
        setup = part._setup
        return [part.to_dict(), digest_of(setup.hazard)] if setup.spec.fire else part.to_dict()
    return list(map(_plain, part)) if isinstance(part, list | tuple) else part


@contextmanager
def bench_for(how: Execution, planned: int, *identity: Any) -> Iterator[Bench]:
    """`identity` is all that decides the study's result, as plain data and scenarios."""
    for key in how.keys() - Execution.__annotations__.keys():
        raise TypeError(f"There is no keyword '{key}'. {suggest(key, Execution.__annotations__)}")
    folder, scheduler = how.get("checkpoint"), how.get("scheduler")
    resume = how.get("resume", False)
    if resume and folder is None:
        raise ScenarioError("resume: there is nothing to go on from. Give checkpoint, a folder.")
    study = "" if folder is None else fingerprint(*_plain(identity))
    journal = Journal(None if folder is None else Path(folder), study, resume=resume)
    executor: Executor = Threads(how.get("jobs")) if scheduler is None else Cluster(scheduler)
    with closing(executor):
        yield Bench(executor, journal, how, planned)
