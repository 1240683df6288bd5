"""What variants are judged by: the evacuation time, or the margin of safety."""

from collections.abc import Mapping
from typing import NamedTuple

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._fire.gaps import NO_DATA, Gap
from exeunt._scenario.table import shown
from exeunt._simulation.scenario import Scenario
from exeunt._studies.run_figures import RunFigures


class Measure(NamedTuple):
    """Statistics are taken of its costs, of which less is better and NaN is the worst."""

    name: str
    sign: int  # of a cost
    percentile: str  # the cautious one
    better: str
    worse: str
    missing: str  # the verdict where a run has none
    flattered_by: Gap

    def costs(self, runs: RunFigures) -> Floats:
        if self is TIME:
            return runs.times
        assert runs.fire is not None
        return -runs.fire.margins


TIME = Measure("time", 1, "p95", "faster", "slower", "people left inside", NO_DATA | Gap.SMOKE)
MARGIN = Measure("margin", -1, "p5", "larger margin", "smaller margin", "no margin", ~Gap(0))


def measure_for(by: str, scenarios: Mapping[str, Scenario]) -> Measure:
    """The option `by`, checked against the scenarios by name."""
    if by not in (TIME.name, MARGIN.name):
        raise ScenarioError(f"by: {shown(by)} cannot be used. Give time or margin.")
    lacking = [name for name, each in scenarios.items() if each._setup.spec.fire is None]
    if by == MARGIN.name and lacking:
        who = "there is" if len(lacking) == len(scenarios) else f"{lacking[0]} has"
        raise ScenarioError(
            f"by: {who} no fire, and so no margin. Add a [fire] table, or judge by time."
        )
    return MARGIN if by == MARGIN.name else TIME
