"""Runs on this machine's cores. Kernels release the interpreter, so threads share one lattice."""

import os
from collections import deque
from collections.abc import Generator, Iterable
from concurrent.futures import Future, ThreadPoolExecutor
from threading import Event

from exeunt._errors import ScenarioError
from exeunt._results.record import Recorder, RunRecord
from exeunt._scenario.table import shown

_MOST_JOBS = 1024


def worker_count(jobs: int | None) -> int:
    """`jobs`, checked; by default the cores that this process may use."""
    if jobs is None:
        has_affinity = hasattr(os, "sched_getaffinity")
        return len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    if isinstance(jobs, bool) or not isinstance(jobs, int) or not 1 <= jobs <= _MOST_JOBS:
        raise ScenarioError(f"jobs: {shown(jobs)} cannot be used. Give 1 to {_MOST_JOBS}.")
    return jobs


def records_of(
    recorder: Recorder, seeds: Iterable[int], workers: int
) -> Generator[RunRecord, None, None]:
    """The record of each seed, in order, with only a few waiting to be taken at any time."""
    stop = Event()
    pool = ThreadPoolExecutor(workers)
    pending: deque[Future[RunRecord]] = deque()
    try:
        for seed in seeds:
            pending.append(pool.submit(recorder.record, seed, stop))
            if len(pending) > 2 * workers:
                yield pending.popleft().result()
        while pending:
            yield pending.popleft().result()
    finally:
        stop.set()
        pool.shutdown(wait=False, cancel_futures=True)
