"""The work that studies hand out, and the seam between them and where it is done."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from threading import Event
from typing import Any, NamedTuple, Protocol, TypeVar

from exeunt._results.record import Recorder, run_seed
from exeunt._simulation.scenario import Scenario

Item = TypeVar("Item")

# Does the run of one seed. Threads share it; setting the event asks it to give up.
Runner = Callable[[int, Event | None], Any]
# Makes a scenario ready, and says what to keep of its runs. It must be importable by workers.
Gauge = Callable[[Scenario], Runner]


class Job(NamedTuple):
    """Some runs of one scenario."""

    scenario: Scenario
    gauge: Gauge
    seeds: Iterable[int]


class Executor(Protocol):
    """Threads or a cluster."""

    def results(self, jobs: Iterable[Job]) -> Generator[Any, None, None]:
        """The result of each run, in order, with only a few held at any time."""

    def close(self) -> None: ...


def seeds_of(seed: int, count: int, first: int = 0) -> list[int]:
    """The seeds of an ensemble's runs from `first` on."""
    return [run_seed(seed, run) for run in range(first, first + count)]


def evacuation_time(scenario: Scenario) -> Runner:
    """The gauge of most studies. It gives NaN for an incomplete run."""
    recorder = Recorder(scenario._setup, with_maps=False)
    column = recorder.columns.index("time")
    return lambda seed, stop: float(recorder.record(seed, stop).row[column])


def time_and_exit_counts(scenario: Scenario) -> Runner:
    """The evacuation time, and then how many left by each exit."""
    recorder = Recorder(scenario._setup, with_maps=False)
    names = ["time", *(f"exits.{name}.count" for name in scenario._setup.spec.exits)]
    columns = [recorder.columns.index(name) for name in names]
    return lambda seed, stop: recorder.record(seed, stop).row[columns].tolist()


def in_order(started: Iterable[Item], ahead: int) -> Iterator[Item]:
    """The same items, each handed on only once `ahead` later ones have been started."""
    pending: deque[Item] = deque()
    for item in started:
        pending.append(item)
        if len(pending) > ahead:
            yield pending.popleft()
    while pending:
        yield pending.popleft()
