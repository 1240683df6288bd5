"""The work that studies hand out, and the seam between them and where it is done."""

from collections import deque
from collections.abc import Callable, Generator, Iterable, Iterator
from threading import Event
from typing import Any, NamedTuple, Protocol, TypeVar

from exeunt._results.record import run_seed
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


def in_order(started: Iterable[Item], ahead: int) -> Iterator[Item]:
    """The same items, each handed on only once `ahead` later ones have been started."""
    pending: deque[Item] = deque()
    for item in started:
        pending.append(item)
        if len(pending) > ahead:
            yield pending.popleft()
    while pending:
        yield pending.popleft()
