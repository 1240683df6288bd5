"""The plainest study: one scenario, many times."""

from collections.abc import Callable
from contextlib import closing

from exeunt._results.ensemble import Ensemble
from exeunt._results.record import Recorder, run_seed
from exeunt._results.run import run_settings
from exeunt._results.summary import summarise
from exeunt._results.tally import Tally
from exeunt._simulation.scenario import Scenario
from exeunt._studies.threads import records_of, worker_count


def ensemble(
    scenario: Scenario,
    *,
    runs: int | None = None,
    seed: int | None = None,
    jobs: int | None = None,
    progress: Callable[[int, int], None] | None = None,
) -> Ensemble:
    """Run a scenario many times, on all cores unless `jobs` says how many.

    `runs` and `seed` default to the scenario's [run] table. `progress` is told after each run how
    many are done, and of how many.
    """
    settings = run_settings(scenario, runs=runs, seed=seed)
    workers = worker_count(jobs)
    recorder = Recorder(scenario._setup)
    tally = Tally(recorder.columns)
    seeds = (run_seed(settings.seed, run) for run in range(settings.runs))
    with closing(records_of(recorder, seeds, workers)) as records:
        for record in records:
            tally.add(record)
            if progress is not None:
                progress(len(tally), settings.runs)
    return Ensemble(scenario, tally, summarise(scenario._setup, settings.seed, tally))
