"""The search for the best exits: a wide survey, CMA-ES, a race, and a test on fresh seeds."""

import math
import warnings
from collections.abc import Sequence
from typing import Any, Unpack

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._results.run import run_settings
from exeunt._simulation.scenario import Scenario
from exeunt._studies.execution import Bench, Execution, bench_for
from exeunt._studies.fire_notices import SAME_FIRE
from exeunt._studies.jobs import Job, seeds_of
from exeunt._studies.layouts import Brief, Layout, Layouts
from exeunt._studies.measures import TIME, Measure, measure_for
from exeunt._studies.run_figures import RunFigures
from exeunt._studies.scoring import FAILED, Score, figures_if_usable, score_of
from exeunt._studies.study import Study
from exeunt._studies.variants import in_words, of_baseline, trial

_SEARCH_RUNS = {"mean": 4, "p95": 16, "p5": 16}
_RACE = ((24, 3), (6, 12))  # how many layouts stay in, and their runs as a multiple of the above
_GENERATION = 12
_STARTS = 2
_DRAWS = 200  # tries at a layout that keeps the rules


def optimize(
    scenario: Scenario,
    *,
    move: Sequence[str] = (),
    resize: Sequence[str] = (),
    total_width: float | None = None,
    min_width: float = 0.8,
    separation: float = 1.0,
    within: Sequence[Any] = (),
    by: str = "time",
    objective: str = "mean",
    layouts: int = 400,
    runs: int | None = None,
    seed: int | None = None,
    **how: Unpack[Execution],
) -> Study:
    """Move exits along the outer walls, and share out a width, for the shortest evacuation.

    `within` lists shapes that hold the allowed stretches of wall, and `separation` is the least
    gap between doorways. About `layouts` are tried. The winner, `Study.scenario`, is compared
    with the scenario as drawn in `runs` runs that had no part in choosing it.
    With a fire, `by="margin"` seeks the largest margin instead: its "mean", or its "p5".
    """
    settings = run_settings(scenario, runs=runs, seed=seed)
    brief = Brief.parse(
        {"move": move, "resize": resize, "total_width": total_width, "min_width": min_width}
        | {"separation": separation, "within": within, "objective": objective, "layouts": layouts}
    )
    measure = measure_for(by, {"as drawn": scenario})
    if measure is TIME and objective == "p5":
        raise ScenarioError("objective: p5 is for the margin. Give mean or p95 for the time.")
    objective = objective if objective == "mean" else measure.percentile
    _ = scenario._setup.stage
    space = Layouts(scenario, brief)
    planned = _SEARCH_RUNS[objective] * (layouts + sum(a * b for a, b in _RACE)) + 2 * settings.runs
    identity = scenario, brief.model_dump(), by, settings.runs, settings.seed
    with bench_for(how, planned, identity) as bench:
        search = _Search(scenario, space, brief, measure, bench, settings.seed, settings.runs)
        best = search.winner()
        winner = scenario.replace(best)
        seeds = seeds_of(settings.seed, settings.runs)
        test = trial(bench, {"as drawn": scenario, "best found": winner}, seeds, measure)
    rows, summary = test.rows(objective), test.summary(settings.seed)
    if rows[1]["verdict"] != measure.better:
        summary["warnings"].append("The best layout found is not shown to beat the one drawn.")
    if not space.allows_drawn():
        summary["warnings"].append("The layout as drawn does not keep the rules of the search.")
    if scenario._setup.spec.fire is not None:
        summary["warnings"].append(SAME_FIRE)
    what = objective if measure is TIME else f"{objective} of the margin"
    finding = f"By the {what} on fresh seeds, {in_words(rows[1], 'as drawn', measure)}"
    summary |= {
        "finding": finding + of_baseline(rows[0]),
        "objective": objective,
        "changes": best,
        "rows": rows,
        "search": [score.figure for score, _ in search.tried],
    }
    return Study("optimize", summary, test.runs(), winner)


class _Search:
    """Layouts that are ranked together meet the same crowds; each round has new ones."""

    def __init__(
        self,
        scenario: Scenario,
        space: Layouts,
        brief: Brief,
        by: Measure,
        bench: Bench,
        seed: int,
        first: int,
    ) -> None:
        self._scenario, self._space, self._brief, self._bench = scenario, space, brief, bench
        self._seed, self._next_run = seed, first  # earlier runs are kept for the final test
        self._by, self._random = by, np.random.default_rng(seed)
        self.tried: list[tuple[Score, Layout]] = []

    def winner(self) -> Layout:
        budget = self._brief.layouts
        starts = self._survey(budget // 4)
        means = [self._refine(start, 3 * budget // (4 * len(starts))) for start in starts]
        field = [layout for mean in means if (layout := self._space.at(mean)) is not None]
        field += [{}] * self._space.allows_drawn()
        field += [layout for _, layout in sorted(self.tried, key=lambda entry: entry[0].cost)]
        for size, effort in _RACE:
            costs = [score.cost for score in self._scores(field[:size], effort)]
            field = [field[n] for n in np.argsort(costs, stable=True)]
        return field[0]

    def _survey(self, count: int) -> list[Floats]:
        draws = (self._random.random(max(self._space.size, 2)) for _ in range(count * _DRAWS))
        allowed = (point for point in draws if self._space.at(point) is not None)
        points = [point for _, point in zip(range(count), allowed, strict=False)]
        scores = self._try(points)
        if min(scores, default=FAILED) >= FAILED:
            may_overcome = self._by is TIME and self._scenario._setup.spec.fire is not None
            raise ScenarioError(
                "optimize: no layout was found that keeps the rules and lets everyone out. Allow "
                "more straight wall, lower the separation or the widths, or raise run.max_time."
                + " If people are overcome in all, judge by margin."
                * may_overcome
            )
        return [points[number] for number in np.argsort(scores, stable=True)[:_STARTS]]

    def _refine(self, start: Floats, count: int) -> Floats:
        with warnings.catch_warnings():
            warnings.simplefilter("ignore")  # about its own plotting
            import cma

        options = {
            "popsize": _GENERATION,
            "seed": math.nan,  # leaves NumPy's global generator alone
            "randn": lambda *shape: self._random.standard_normal(shape),
            "CMA_mirrors": 0,
            "verbose": -9,
        }
        strategy = cma.CMAEvolutionStrategy(start, 0.08, options)
        for _ in range(max(count // _GENERATION, 1)):
            points = [self._allowed(strategy, point) for point in strategy.ask()]
            strategy.tell(points, self._try(points))
        return np.array(strategy.mean)

    def _allowed(self, strategy: Any, point: Floats) -> Floats:
        for _ in range(_DRAWS):
            if self._space.at(point) is not None:
                break
            (point,) = strategy.ask(1)
        return point

    def _try(self, points: Sequence[Floats]) -> list[float]:
        layouts = [self._space.at(point) for point in points]
        allowed = [layout for layout in layouts if layout is not None]
        scores = self._scores(allowed, 1)
        self.tried += zip(scores, allowed, strict=True)
        in_turn = iter(scores)
        return [2 * FAILED if layout is None else next(in_turn).cost for layout in layouts]

    def _scores(self, layouts: list[Layout], effort: int) -> list[Score]:
        count = effort * _SEARCH_RUNS[self._brief.objective]
        seeds = seeds_of(self._seed, count, self._next_run)
        self._next_run += count
        has_fire, scores = self._scenario._setup.spec.fire is not None, []
        drawn = self._measure([self._scenario], seeds)[0] if has_fire else None
        for first in range(0, len(layouts), 2 * _GENERATION):  # few lattices are held at once
            some = map(self._scenario.replace, layouts[first : first + 2 * _GENERATION])
            scores += [
                score_of(runs, drawn, self._by, self._brief.objective)
                for runs in self._measure(list(some), seeds)
            ]
        return scores

    def _measure(self, scenarios: list[Scenario], seeds: list[int]) -> list[RunFigures]:
        jobs = [Job(each, figures_if_usable, seeds) for each in scenarios]
        return list(map(RunFigures.of, scenarios, self._bench.measure(jobs)))
