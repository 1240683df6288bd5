"""Runs on a Dask cluster: docs/cluster.md."""

import json
import time
import uuid
from collections.abc import Generator, Iterable, Iterator
from concurrent.futures import CancelledError
from itertools import islice
from threading import Lock
from typing import Any, NamedTuple

from exeunt._errors import ExeuntError, ScenarioError
from exeunt._scenario.table import shown
from exeunt._simulation.scenario import Scenario
from exeunt._studies.fire_digest import digest_of
from exeunt._studies.jobs import Gauge, Job, in_order
from exeunt._version import __version__

_BATCH = 8  # runs
_CONNECT_SECONDS = 10
_POLL_SECONDS = 5
_SECONDS_WITHOUT_WORKERS = 600  # a batch system may take a while to start them
_KEPT_SCENARIOS = 8


class Subject(NamedTuple):
    """A scenario as it goes to a worker."""

    text: str
    study: str = ""  # with a fire, whose files may change from one study to the next
    digest: str | None = None  # of the fire, where the client has read it for this scenario


_scenarios: dict[Subject, Scenario] = {}  # on a worker, the latest last
_building = Lock()


class Cluster:
    """The executor of a scheduler's workers. A client that was handed in stays open."""

    def __init__(self, scheduler: Any) -> None:
        try:
            import distributed
        except ImportError:
            raise ScenarioError(
                "scheduler: Dask is not installed. Add it with: pip install distributed"
            ) from None
        self._dask: Any = distributed
        self._study = uuid.uuid4().hex
        self._is_ours = isinstance(scheduler, str) and bool(scheduler.strip())
        if not self._is_ours and not isinstance(scheduler, distributed.Client):
            raise ScenarioError(
                f"scheduler: {shown(scheduler)} cannot be used. Give an address or a Dask Client."
            )
        self._client = self._connect(scheduler) if self._is_ours else scheduler

    def _connect(self, address: str) -> Any:
        try:
            return self._dask.Client(address, timeout=_CONNECT_SECONDS, set_as_default=False)
        except (OSError, ValueError) as error:
            raise ScenarioError(
                f"scheduler: {address} cannot be reached ({error}). Check that it runs and that "
                "the address reads tcp://HOST:PORT, or leave it out to use this machine."
            ) from None

    def results(self, jobs: Iterable[Job]) -> Generator[Any, None, None]:
        try:
            ahead = max(16, 3 * sum(self._client.nthreads().values()))
            for future in in_order(self._submitted(jobs), ahead):
                yield from self._awaited(future)
        except (OSError, CancelledError, self._dask.KilledWorker) as error:
            raise _lost(f"the cluster failed ({error})") from None
        except Exception:
            if self._client.status != "running":
                raise _lost("the connection was lost") from None
            raise

    def _submitted(self, jobs: Iterable[Job]) -> Iterator[Any]:
        for job in jobs:
            subject, seeds = self._subject(job.scenario), iter(job.seeds)
            while batch := list(islice(seeds, _BATCH)):
                yield self._client.submit(
                    run_batch, __version__, subject, job.gauge, batch, pure=False
                )

    def _subject(self, scenario: Scenario) -> Subject:
        text, setup = json.dumps(scenario.to_dict()), scenario._setup
        if setup.spec.fire is None:
            return Subject(text)
        return Subject(text, self._study, digest_of(setup.hazard) if setup.has("hazard") else None)

    def _awaited(self, future: Any) -> list[Any]:
        last_seen = time.monotonic()
        while time.monotonic() - last_seen < _SECONDS_WITHOUT_WORKERS:
            try:
                return list(future.result(timeout=_POLL_SECONDS))
            except TimeoutError:
                if self._client.nthreads():
                    last_seen = time.monotonic()
        raise _lost(f"it has had no workers for {_SECONDS_WITHOUT_WORKERS} s")

    def close(self) -> None:
        if self._is_ours:
            self._client.close()


def _lost(cause: str) -> ExeuntError:
    return ExeuntError(f"scheduler: {cause}. Start it and its workers again, and use --resume.")


def run_batch(version: str, subject: Subject, gauge: Gauge, seeds: list[int]) -> list[Any]:
    """What a worker does. Scenarios with the same geometry share one lattice."""
    if version != __version__:
        raise ExeuntError(
            f"scheduler: a worker has Exeunt {__version__}, not {version}. Install the same on all."
        )
    with _building:
        scenario = _scenarios.pop(subject) if subject in _scenarios else _rebuilt(subject)
        _scenarios[subject] = scenario
        if len(_scenarios) > _KEPT_SCENARIOS:
            del _scenarios[next(iter(_scenarios))]
        run = gauge(scenario)
    return [run(seed, None) for seed in seeds]


def _rebuilt(subject: Subject) -> Scenario:
    scenario = Scenario.from_dict(json.loads(subject.text))
    setup = scenario._setup
    for known, other in _scenarios.items():
        if known.study == subject.study:
            setup.share_lattice_of(other._setup)
    if setup.spec.fire is None:
        return scenario
    remedy = f"Give every worker the same files at {setup.spec.fire.results}."
    try:
        _ = setup.fire  # here, or a search would take the lack of it for a poor layout
    except ScenarioError as error:
        raise ExeuntError(f"scheduler: a worker cannot read the fire ({error}) {remedy}") from None
    if subject.digest is not None and subject.digest != digest_of(setup.hazard):
        raise ExeuntError(f"scheduler: a worker reads other values from the fire. {remedy}")
    return scenario
