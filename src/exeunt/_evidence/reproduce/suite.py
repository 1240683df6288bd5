"""The list of experiments, and running them."""

import inspect
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import tomli_w

from exeunt._errors import ScenarioError, suggest
from exeunt._evidence.findings import Chart
from exeunt._evidence.reproduce import bonds, floor_field, gain, payoff
from exeunt._evidence.reproduce.bench import Bench
from exeunt._evidence.reproduce.claims import Claim, Findings

PAPERS: dict[str, Mapping[str, Callable[[Bench], Findings]]] = {
    "bonds": bonds.EXPERIMENTS,
    "gain": gain.EXPERIMENTS,
    "floor-field": floor_field.EXPERIMENTS,
    "payoff": payoff.EXPERIMENTS,
}


@dataclass(frozen=True, eq=False)
class Result:
    """One experiment, with its scenarios as the text of their files."""

    model: str
    title: str
    description: str
    claims: list[Claim]
    charts: list[Chart]
    scenarios: dict[str, str]

    def summary(self) -> dict[str, Any]:
        return {
            "title": self.title,
            "description": self.description,
            "claims": [asdict(claim) for claim in self.claims],
            "scenarios": list(self.scenarios),
        }


def select(models: Iterable[str]) -> list[tuple[str, str]]:
    """Model and title of each experiment of these models. No name means all."""
    chosen = dict.fromkeys(name.strip().lower() for name in models) or PAPERS
    for name in chosen:
        if name not in PAPERS:
            raise ScenarioError(f"'{name}' has no paper to reproduce. {suggest(name, PAPERS)}")
    return [(name, title) for name in chosen for title in PAPERS[name]]


def run_experiment(model: str, title: str, *, seed: int = 0, jobs: int | None = None) -> Result:
    """Run one experiment."""
    experiment, bench = PAPERS[model][title], Bench(model, seed, jobs)
    findings = experiment(bench)
    return Result(
        model,
        title,
        " ".join((inspect.getdoc(experiment) or "").split()),
        [found for found in findings if isinstance(found, Claim)],
        [found for found in findings if isinstance(found, Chart)],
        {
            f"scenarios/{model}-{name}.toml": tomli_w.dumps(scenario._data)
            for name, scenario in bench.scenarios.items()
        },
    )
