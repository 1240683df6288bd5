"""The content of summary.json."""

from typing import Any

import numpy as np

from exeunt._arrays import Floats
from exeunt._results.fire_maps import fire_maps, fire_totals
from exeunt._results.fire_summary import fire_summary
from exeunt._results.jams import congestion, jams, level_shares
from exeunt._results.maps import has_maps, maps_of
from exeunt._results.margins import NEEDED
from exeunt._results.record import PASSAGE_COLUMNS, ZONE_COLUMNS
from exeunt._results.statistics import RUNS_FOR_P95, describe_times, mean_of
from exeunt._results.tally import Tally
from exeunt._results.unused import unused_ways
from exeunt._simulation.setup import Setup
from exeunt._simulation.zone_facts import zone_facts
from exeunt._version import __version__

FORMAT = 1


def summarise(setup: Setup, seed: int, tally: Tally) -> dict[str, Any]:
    """Figures of exits, doors, stairs, zones and floors are means over the runs."""
    spec, columns = setup.spec, tally.by_column()
    times = columns["time"]

    def means(kind: str, keys: tuple[str, ...]) -> dict[str, dict[str, float | None]]:
        return {
            name: {key: mean_of(columns[f"{kind}.{name}.{key}"]) for key in keys}
            for name in getattr(spec, kind)
        }

    passages = {kind: means(kind, PASSAGE_COLUMNS) for kind in ("exits", "doors", "stairs")}
    widths = {passage.name: passage.width for passage in setup.layout.passages}
    for table in passages.values():
        for name, figures in table.items():
            figures["width"] = widths[name]
    used = {name for table in passages.values() for name in table if table[name]["count"]}
    unused = [] if np.isnan(times).all() else unused_ways(setup, used)
    people = len(setup.population)  # with that built, all facts of the zones can be had
    facts = zone_facts(setup)
    return {
        "format": FORMAT,
        "version": __version__,
        "title": spec.title,
        "model": setup.model.name,
        "preset": getattr(setup.parameters, "preset", None),
        "seed": seed,
        "runs": len(tally),
        "people": people,
        "incomplete_runs": int(np.isnan(times).sum()),
        "evacuation_time": describe_times(times),
        "wait": {"mean": mean_of(columns["mean_wait"]), "max": mean_of(columns["max_wait"])},
        **passages,
        "zones": {name: facts[name] | of for name, of in means("zones", ZONE_COLUMNS).items()},
        "floors": means("floors", ("clear_time",)),
        **_crowding(setup, tally),
        **_fire(setup, tally),
        "assumptions": setup.assumptions,
        "warnings": [*_run_warnings(times, tally), *unused, *setup.warnings],
    }


def _fire(setup: Setup, tally: Tally) -> dict[str, Any]:
    """Its maps go into the tally, to be stored with the others."""
    if setup.spec.fire is None:
        return {}
    tally.totals |= fire_totals(setup, tally.totals[NEEDED])
    maps = fire_maps(tally.totals)
    assert maps is not None
    return {"fire": fire_summary(setup, tally.by_column(), maps)}


def _crowding(setup: Setup, tally: Tally) -> dict[str, Any]:
    if not has_maps(tally):
        return {}
    maps = maps_of(setup.lattice, tally)
    return {
        "level_of_service": level_shares(maps),
        "jams": jams(maps, setup.spec.zones),
        "congestion": congestion(maps, setup.spec.zones),
    }


def _run_warnings(times: Floats, tally: Tally) -> list[str]:
    warnings = []
    if incomplete := int(np.isnan(times).sum()):
        consequence = "The mean is that of the other runs, and so too low."
        warnings.append(
            f"In {incomplete:,} of {len(times):,} runs not everyone got out. "
            + (consequence if incomplete < len(times) else "There is no evacuation time.")
        )
        warnings += tally.explanations
    if len(times) < RUNS_FOR_P95 and incomplete < len(times):
        warnings.append(
            f"With fewer than {RUNS_FOR_P95} runs the 95th percentile is rough. The upper end of "
            "its interval is extrapolated, and cannot allow for a rare delay that no run has shown."
        )
    return warnings
