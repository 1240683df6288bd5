"""One scenario at every combination of some values."""

import itertools
import math
from collections import Counter
from collections.abc import Iterable, Iterator, Mapping
from typing import Any, Unpack

from exeunt._errors import ScenarioError, naming
from exeunt._readers.wording import counted, listed
from exeunt._results.fire_summary import FAILS, NOT_ASSESSED, PASSES
from exeunt._results.run import run_settings
from exeunt._scenario.edits import plain_copy
from exeunt._simulation.scenario import Scenario
from exeunt._studies.execution import Execution
from exeunt._studies.measures import MARGIN, measure_for
from exeunt._studies.study import Study
from exeunt._studies.variants import Trial, run_variants

MOST_VARIANTS = 1000


def sweep(
    scenario: Scenario,
    vary: Mapping[str, Iterable[Any]],
    *,
    by: str = "time",
    runs: int | None = None,
    seed: int | None = None,
    **how: Unpack[Execution],
) -> Study:
    """Run every combination of the values that `vary` lists by dotted path, on the same seeds.

    The variants are judged `by` their "time", or with a fire by their "margin".
    """
    settings = run_settings(scenario, runs=runs, seed=seed)
    values = {path: _values(path, given) for path, given in vary.items()}
    if not values or math.prod(map(len, values.values())) > MOST_VARIANTS:
        raise ScenarioError(
            f"vary: give at least one path, and {MOST_VARIANTS:,} variants at most."
        )
    points, previous = {}, scenario
    variants: dict[str, Scenario] = {}
    for combination in itertools.product(*values.values()):
        point = dict(zip(values, combination, strict=True))
        name = _name(point)
        with naming(name):
            variant = scenario.replace(point)
            variant._setup.share_lattice_of(previous._setup)
            # Where a path leaves the lattice or the fire alone, its first value has built them.
            for path, (first, *_) in values.items():
                if (kin := variants.get(_name(point | {path: first}))) is not None:
                    variant._setup.share_lattice_of(kin._setup)
            _ = variant._setup.stage
        points[name], variants[name], previous = point, variant, variant
    trial = run_variants(variants, settings.runs, settings.seed, how, measure_for(by, variants))
    rows = [points[name] | own for name, own in trial.figures().items()]
    found = [_on_the_times(rows), *_on_the_margins(trial, rows)]
    finding = " ".join(found[1:] + found[:1] if trial.by is MARGIN else found)
    table = trial.runs()
    for column, path in enumerate(values):
        table.insert(column, path, [points[name][path] for name in table["name"]])
    summary = {"finding": finding, "vary": list(values), "rows": rows}
    return Study("sweep", summary | trial.summary(settings.seed), table.drop(columns="name"))


def _name(point: Mapping[str, Any]) -> str:
    return ", ".join(f"{path}={value}" for path, value in point.items())


def _on_the_times(rows: list[dict[str, Any]]) -> str:
    means = [row["mean"] for row in rows if row["mean"] is not None]
    said = f"Everyone always got out in {len(means)} of {len(rows)} variants."
    if means:
        said += f" Their mean times lie between {min(means):.1f} and {max(means):.1f} s."
    return said


def _on_the_margins(trial: Trial, rows: list[dict[str, Any]]) -> Iterator[str]:
    if not (fires := trial.fires):
        return
    verdicts = Counter(row["fire_verdict"] for row in rows)
    yield (
        f"The fire's limits are met in {verdicts[PASSES]} of {len(rows)} variants, failed in "
        f"{verdicts[FAILS]} and not assessed in {verdicts[NOT_ASSESSED]}."
    )
    if overcome := [row["overcome"] for row in rows if row["overcome"]]:
        who = counted(max(overcome), "person is", "people are")
        yield f"Up to {who} overcome, in {counted(len(overcome), 'variant')}."
    if means := [row["margin_mean"] for row in rows if row["margin_mean"] is not None]:
        yield f"The mean margins lie between {min(means):.1f} and {max(means):.1f} s."
    if lacking := len(rows) - len(means):
        yield f"There is none in {counted(lacking, 'variant')}, which counts as the worst."
    if partial := sum(bool(row["unassessed_runs"]) for row in rows):
        yield f"In {counted(partial, 'variant')} the margin is not assessed in full."
    if bounded := sum(bool(row["open_runs"]) for row in rows):
        yield f"In {counted(bounded, 'variant')} some margins are only lower bounds."
    kinds = trial.by.flattered_by
    clearest = min(fires.values(), key=lambda fire: fire.blindness(kinds).sum())
    if blinder := [name for name, fire in fires.items() if fire.is_blinder_than(clearest, kinds)]:
        yield (
            "These meet more gaps in the fire's data than others do, and may look better than "
            f"they are: {listed(blinder, '; ')}."
        )


def _values(path: str, given: Iterable[Any]) -> list[Any]:
    if path in ("run.runs", "run.seed"):
        raise ScenarioError(f"{path}: all variants share it. Give runs or seed instead.")
    is_list = isinstance(given, Iterable) and not isinstance(given, str | Mapping)
    values = list(itertools.islice(given, MOST_VARIANTS + 1)) if is_list else []
    if not values:
        raise ScenarioError(f"{path}: there are no values to try. Give a list of them.")
    return list(plain_copy(values))
