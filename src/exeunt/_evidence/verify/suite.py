"""The list of tests, and running them."""

import inspect
import re
from collections.abc import Callable, Iterable, Mapping
from dataclasses import asdict, dataclass
from typing import Any

import tomli_w

from exeunt._errors import ScenarioError
from exeunt._evidence.findings import Chart, Check, Verdict, count
from exeunt._evidence.verify import bottlenecks, building, diagrams, necks, routes, stairs, walking
from exeunt._evidence.verify.bench import IMO, RIMEA, Bench, Findings

# Subject, procedure, and the test's number in RiMEA 4.1.1 and in IMO MSC.1/Circ.1533.
_PROCEDURES: tuple[tuple[str, Callable[[Bench], Findings], int | None, int | None], ...] = (
    ("Speed in a corridor", walking.corridor_speed, 1, 1),
    ("Speed up a stair", walking.stair_up, 2, 2),
    ("Speed down a stair", walking.stair_down, 3, 3),
    ("Fundamental diagram", diagrams.fundamental_diagram, 4, None),
    ("Flow at a door", bottlenecks.door_flow, None, 4),
    ("Response time", walking.response_time, 5, 5),
    ("Round a corner", walking.corner, 6, 6),
    ("Speeds of a population", walking.demographics, 7, 7),
    ("Parameter study", building.parameter_study, 8, None),
    ("Counterflow", bottlenecks.counterflow, None, 8),
    ("Closing exits", routes.closing_exits, 9, 9),
    ("Assigned exits", routes.assigned_exits, 10, 10),
    ("Choice of exit", routes.exit_choice, 11, None),
    ("Queue at a stair", stairs.stair_queue, None, 11),
    ("Bottlenecks", necks.necks, 12, None),
    ("Flow against density", diagrams.flow_against_density, None, 12),
    ("Fundamental diagram on a stair", stairs.stair_diagram, 13, None),
    ("Route across floors", routes.route_across_floors, 14, None),
    ("Crowd at a corner", bottlenecks.crowd_at_corner, 15, None),
    ("Single file", diagrams.single_file, 16, None),
)
TESTS = {
    f"{guideline.name.lower()}-{number}": (
        f"{guideline.name} {number}: {subject}",
        guideline,
        procedure,
    )
    for column, guideline in enumerate((RIMEA, IMO))
    for subject, procedure, *numbers in _PROCEDURES
    if (number := numbers[column]) is not None
}


@dataclass(frozen=True, eq=False)
class Result:
    """One test, with its scenarios as the text of their files."""

    name: str
    title: str
    description: str
    checks: list[Check]
    charts: list[Chart]
    scenarios: dict[str, str]

    @property
    def passed(self) -> bool:
        return not count(self.checks, Verdict.FAIL)

    def summary(self) -> dict[str, Any]:
        return {
            "title": self.title,
            "description": self.description,
            "passed": self.passed,
            "checks": [asdict(check) for check in self.checks],
            "scenarios": list(self.scenarios),
        }


def select(names: Iterable[str]) -> list[str]:
    """The tests that are meant: `rimea-4`, `IMO8`, or all of `rimea`. No name means all."""
    chosen = []
    for name in names:
        key = re.sub(r"[-_ ]*0*(\d+)$", r"-\1", name.strip().lower())
        matches = [test for test in TESTS if key in (test, test.partition("-")[0])]
        if not matches:
            raise ScenarioError(
                f"There is no test '{name}'. Choose from rimea-1 to rimea-16 and imo-1 to imo-12, "
                "or give rimea or imo for all of one guideline."
            )
        chosen += matches
    return list(dict.fromkeys(chosen or TESTS))


def run_test(
    name: str, *, seed: int = 0, jobs: int | None = None, changes: Mapping[str, Any] | None = None
) -> Result:
    """Run one test. `changes` apply to each of its scenarios."""
    title, guideline, procedure = TESTS[name]
    bench = Bench(name, title, guideline, seed, jobs, changes or {})
    try:
        findings = procedure(bench)
    except ScenarioError as error:
        raise ScenarioError(f"{name}: {error}") from None
    return Result(
        name,
        title,
        " ".join((inspect.getdoc(procedure) or "").split()),
        [found for found in findings if isinstance(found, Check)] + bench.completion(),
        [found for found in findings if isinstance(found, Chart)],
        {f"scenarios/{key}.toml": tomli_w.dumps(s._data) for key, s in bench.scenarios.items()},
    )
