"""Runs on this machine's cores. Kernels release the interpreter, so threads share one lattice."""

import os
from collections.abc import Generator, Iterable
from concurrent.futures import ThreadPoolExecutor
from threading import Event
from typing import Any

from exeunt._errors import ScenarioError
from exeunt._scenario.table import shown
from exeunt._studies.jobs import Job, in_order

_MOST_JOBS = 1024


def worker_count(jobs: int | None) -> int:
    """`jobs`, checked; by default the cores that this process may use."""
    if jobs is None:
        has_affinity = hasattr(os, "sched_getaffinity")
        return len(os.sched_getaffinity(0)) if has_affinity else os.cpu_count() or 1
    if isinstance(jobs, bool) or not isinstance(jobs, int) or not 1 <= jobs <= _MOST_JOBS:
        raise ScenarioError(f"jobs: {shown(jobs)} cannot be used. Give 1 to {_MOST_JOBS}.")
    return jobs


class Threads:
    """The executor of this machine."""

    def __init__(self, jobs: int | None) -> None:
        self._workers = worker_count(jobs)

    def results(self, jobs: Iterable[Job]) -> Generator[Any, None, None]:
        stop = Event()
        pool = ThreadPoolExecutor(self._workers)
        prepared = ((job.gauge(job.scenario), job.seeds) for job in jobs)
        futures = (pool.submit(run, seed, stop) for run, seeds in prepared for seed in seeds)
        try:
            for future in in_order(futures, 4 * self._workers):
                yield future.result()
        finally:
            stop.set()
            pool.shutdown(wait=False, cancel_futures=True)

    def close(self) -> None:
        """Nothing outlives a call of `results`."""
