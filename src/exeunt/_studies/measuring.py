"""Something measured in each full run of a scenario."""

from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor
from typing import TypeVar

from exeunt._results.record import run_seed
from exeunt._results.run import Run, run_settings, simulate
from exeunt._simulation.scenario import Scenario
from exeunt._studies.threads import worker_count

Measured = TypeVar("Measured")


def measure_runs(
    scenario: Scenario,
    measure: Callable[[Run], Measured],
    *,
    runs: int | None = None,
    seed: int | None = None,
    jobs: int | None = None,
) -> list[Measured]:
    """`measure` of the same runs that `ensemble` makes with these arguments, in order."""
    settings = run_settings(scenario, runs=runs, seed=seed)
    pool = ThreadPoolExecutor(worker_count(jobs))
    _ = scenario._setup.stage  # built once, before the threads share it
    seeds = (run_seed(settings.seed, run) for run in range(settings.runs))
    try:
        return list(pool.map(lambda seed: measure(simulate(scenario, seed=seed)), seeds))
    finally:
        pool.shutdown(wait=False, cancel_futures=True)
