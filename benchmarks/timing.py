"""How time and memory are measured."""

import multiprocessing
import resource
import statistics
import sys
import time
from collections.abc import Callable
from concurrent.futures import ProcessPoolExecutor
from typing import Any, NamedTuple

import exeunt
from benchmarks import workloads

Row = tuple[str, ...]


class Cost(NamedTuple):
    """Of setting a scenario up and running it, in a process of its own."""

    seconds: float  # of the processor
    peak_bytes: float
    simulated: float  # seconds
    metres: float  # walked by everyone together


def median_seconds(
    work: Callable[[], object], repeats: int = 5, clock: Callable[[], float] = time.process_time
) -> float:
    spans = []
    for _ in range(repeats):
        started = clock()
        work()
        spans.append(clock() - started)
    return statistics.median(spans)


def cost_of(make: Callable[..., exeunt.Scenario], *arguments: Any, runs: int = 1) -> Cost:
    with ProcessPoolExecutor(1, multiprocessing.get_context("spawn")) as pool:
        return pool.submit(_cost_here, make, arguments, runs).result()


def _cost_here(make: Callable[..., exeunt.Scenario], arguments: Any, runs: int) -> Cost:
    exeunt.ensemble(workloads.square(100), runs=1, jobs=1)  # loads the kernels
    started = time.process_time()
    scenario = make(*arguments)
    if runs > 1:
        exeunt.ensemble(scenario, runs=runs - 1, jobs=1)
    run = exeunt.simulate(scenario)
    seconds, peak = time.process_time() - started, _peak_bytes()
    assert run.evacuation_time is not None, run.warnings
    return Cost(seconds, peak, run.evacuation_time, runs * run.people.distance.sum())


def _peak_bytes() -> float:
    unit = 1 if sys.platform == "darwin" else 1024
    return resource.getrusage(resource.RUSAGE_SELF).ru_maxrss * unit
