"""Where one test runs its scenarios."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, field
from typing import Any

from exeunt._evidence.findings import Chart, Check, ours
from exeunt._results.run import Run
from exeunt._simulation.scenario import Scenario
from exeunt._studies.measuring import Measured, measure_runs

Tables = dict[str, Any]
Findings = list[Check | Chart]

RUNS = 20


@dataclass(frozen=True)
class Guideline:
    """What differs between a RiMEA test and its IMO twin."""

    name: str
    profile: str


RIMEA = Guideline("RiMEA", "rimea-adults")
IMO = Guideline("IMO", "imo-male-30-50")


@dataclass
class Bench:
    """Keeps each scenario as it was run, and counts the runs in which someone was left."""

    name: str
    title: str
    guideline: Guideline
    seed: int = 0
    jobs: int | None = None
    changes: Mapping[str, Any] = field(default_factory=dict)
    scenarios: dict[str, Scenario] = field(default_factory=dict)
    _completed: list[bool] = field(default_factory=list)

    def crowd(self, count: int, area: list[float] | None = None, **more: Any) -> Tables:
        """A group of the guideline's usual population."""
        place = {} if area is None else {"area": area}
        return {"count": count, **place, "profile": self.guideline.profile, **more}

    def measure(
        self,
        variant: str,
        tables: Tables,
        measure: Callable[[Run], Measured],
        *,
        runs: int = RUNS,
        until: float | None = None,
    ) -> list[Measured]:
        """`measure` of each run. All must leave, unless the runs are cut off at `until`."""
        settings = {"runs": runs, "seed": self.seed} | ({"max_time": until} if until else {})
        title = f"{self.title} ({variant})" if variant else self.title
        scenario = Scenario.from_dict({"title": title, **tables, "run": settings})
        if self.changes:
            scenario = scenario.replace(self.changes)
        self.scenarios["-".join([self.name, *variant.split()])] = scenario
        results = measure_runs(scenario, lambda run: (run.status, measure(run)), jobs=self.jobs)
        if until is None:
            self._completed += [status == "complete" for status, _ in results]
        return [measured for _, measured in results]

    def completion(self) -> list[Check]:
        """The check that every test shares."""
        done, runs = sum(self._completed), len(self._completed)
        check = ours("Everyone leaves in every run", f"{done:,} of {runs:,} runs", done == runs)
        return [check] if runs else []
