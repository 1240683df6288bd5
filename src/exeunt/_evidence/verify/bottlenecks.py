"""Crowds that hold each other up: at doors, in necks, at a corner, in counterflow, at a stair."""

from statistics import fmean

import numpy as np
from scipy import stats

from exeunt._arrays import Floats
from exeunt._evidence.findings import Chart, Series, guideline, ours, reported
from exeunt._evidence.verify import measures, plans
from exeunt._evidence.verify.bench import RUNS, Bench, Findings, Tables
from exeunt._results.run import Run

_DEADLOCK_RUNS = 1000


def door_flow(bench: Bench) -> Findings:
    """100 people leave a room of 8 × 5 m by a 1 m exit."""
    angles, groups = (0, 22.5, 45), {"groups": {"people": bench.crowd(100)}}
    times = [
        bench.measure(
            f"turned {angle:g}",
            plans.small_room(angle) | groups,
            lambda run: measures.first_crossings(run, "door"),
        )
        for angle in angles
    ]
    flows = np.array([[measures.flow(run) for run in runs] for runs in times])
    mean, *turned = flows.mean(axis=1)
    start = times[0][0].min()
    series = [
        measures.count_series(f"turned by {a:g}°", runs[0])
        for a, runs in zip(angles, times, strict=True)
    ]
    series.append(Series("1.33 per second", [start, start + 99 / 1.33], [1, 100], "reference"))
    return [
        guideline(
            "The flow over the whole period is at most 1.33 per second",
            f"{mean:.2f}; highest run {flows[0].max():.2f}",
            mean <= 1.33,
        ),
        ours("It is at least 0.9 per second", f"{mean:.2f}", mean >= 0.9),
        ours(
            "Within 10 % of that when turned by 22.5° and 45°",
            measures.listed(turned, ".2f", ""),
            (abs(np.array(turned) / mean - 1) <= 0.1).all(),
        ),
        Chart("People out in the first run", "Time, s", "People", series),
    ]


def necks(bench: Bench) -> Findings:
    """150 people pass a neck between two rooms of 10 × 10 m. T is the time to clear the first."""
    return [*_goal_distance(bench), *_neck_length(bench), *_second_neck(bench), *_neck_width(bench)]


def _neck_plan(length: float, width: float = 1, goal: float = 10) -> Tables:
    """The second room goes on for a metre beyond its far wall, to hold the goal."""
    low, high, behind = 5 - width / 2, 5 + width / 2, 10 + length
    return {
        "floors": plans.floor(
            [0, 0, 10, 10], [10, low, behind, high], [behind, 0, behind + 11, 10]
        ),
        "exits": {"goal": {"area": [behind + goal, 0, behind + 11, 10]}},
        "doors": {"neck": {"line": plans.across(10, low, high)}},
        "groups": {"people": {"count": 150, "area": [0, 0, 5, 10], "profile": "rimea"}},
    }


def _clearing_time(run: Run) -> float:
    return float(measures.first_crossings(run, "neck").max())


def _neck_flow(run: Run) -> float:
    return measures.flow(measures.first_crossings(run, "neck"))


def _goal_distance(bench: Bench) -> Findings:
    goals = (0, 1, 2, 5, 10)
    times = [
        fmean(bench.measure(f"a goal {g}", _neck_plan(0.2, goal=g), _clearing_time)) for g in goals
    ]
    return [
        ours(
            "a: with the goal 0, 1, 2, 5 and 10 m behind the neck, T(10) is at least 0.98 T(0) "
            "and within 5 % of T(5)",
            measures.listed(times),
            times[-1] >= 0.98 * times[0] and abs(times[-1] / times[-2] - 1) <= 0.05,
        ),
        Chart("a: distance to the goal", "Distance, m", "T, s", [Series("", goals, times)]),
    ]


def _neck_length(bench: Bench) -> Findings:
    short, long = (
        bench.measure(f"b length {n:g}", _neck_plan(n), _clearing_time) for n in (0.2, 5)
    )
    p = stats.ttest_ind(long, short, equal_var=False, alternative="greater").pvalue
    series = [
        Series(f"{length} m", np.arange(1, len(times) + 1), np.sort(times), "points")
        for length, times in ((0.2, short), (5, long))
    ]
    return [
        ours(
            "b: T is longer with a neck 5 m long than with one of 0.2 m (RiMEA), at p < 0.05",
            f"{fmean(long):.1f} against {fmean(short):.1f} s, p = {p:.1g}",
            p < 0.05,
        ),
        Chart("b: length of the neck", "Run, by rank", "T, s", series),
    ]


def _second_neck(bench: Bench) -> Findings:
    rooms = [0, 0, 10, 10], [10.2, 0, 20.2, 10], [20.4, 0, 26.4, 10]
    tables = _neck_plan(0.2) | {
        "floors": plans.floor(*rooms, [10, 4.5, 20.4, 5.5]),
        "exits": {"goal": {"area": [25.4, 0, 26.4, 10]}},
        "doors": {
            "neck": {"line": plans.across(10, 4.5, 5.5)},
            "second": {"line": plans.across(20.2, 4.5, 5.5)},
        },
        "zones": {f"room-{n}": {"area": room} for n, room in enumerate(rooms, 1)},
    }
    runs = bench.measure("c", tables, measures.whole)
    first = fmean([_neck_flow(run) for run in runs])
    second = fmean([measures.flow(measures.first_crossings(run, "second")) for run in runs])
    counts = runs[0].zones.groupby("name")
    series = [Series(str(name), room["time"], room["people"], "line") for name, room in counts]
    return [
        ours(
            "c: the flow at a second neck is at most 1.05 times that at the first",
            f"{second:.2f} against {first:.2f} per second",
            second <= 1.05 * first,
        ),
        reported(
            "c: most people in each room, first run",
            measures.listed(counts["people"].max(), ".0f", ""),
        ),
        Chart("c: two necks", "Time, s", "People", series),
    ]


def _neck_width(bench: Bench) -> Findings:
    widths = (0.8, 1.0, 1.2)
    flows = np.array(
        [fmean(bench.measure(f"d width {w:g}", _neck_plan(5, w), _neck_flow)) for w in widths]
    )
    figure = measures.listed(flows, ".2f", "per second")
    return [
        guideline(
            "d: the flow rises from 0.8 to 1.0 and 1.2 m of width", figure, measures.rises(flows)
        ),
        ours(
            "d: by at least 10 % each time",
            measures.listed(100 * (flows[1:] / flows[:-1] - 1), ".0f", "%"),
            (flows[1:] >= 1.1 * flows[:-1]).all(),
        ),
        Chart("d: width of the neck", "Width, m", "Flow, 1/s", [Series("", widths, flows)]),
    ]


def crowd_at_corner(bench: Bench) -> Findings:
    """500 people round a corner 20 m wide, and walk its shortest and longest way straight."""
    layouts = {
        "short": {
            "floors": plans.floor([0, 10, 20, 60]),
            "exits": {"goal": plans.doorway(10, 10, 20)},
        },
        "corner": {
            "floors": plans.floor([0, 0, 20, 60], [0, 0, 30, 20]),
            "exits": {"goal": plans.doorway(30, 10, 20)},
        },
        "long": {
            "floors": plans.floor([0, -21.4, 20, 60]),
            "exits": {"goal": plans.doorway(10, -21.4, 20)},
        },
    }
    groups = {"groups": {"people": bench.crowd(500, [0, 54, 20, 60])}}
    runs = {
        name: bench.measure(name, plan | groups, measures.whole) for name, plan in layouts.items()
    }
    times = [fmean([measures.total_time(run) for run in own]) for own in runs.values()]
    series = [measures.count_series(name, own[0].people["exit_time"]) for name, own in runs.items()]
    return [
        ours(
            "The time lies between those of 44 and 75.4 m straight (RiMEA's ideal)",
            measures.listed(times),
            measures.rises(times),
        ),
        Chart("People out in the first run", "Time, s", "People", series),
        measures.paths_chart(runs["corner"][0]),
    ]


def counterflow(bench: Bench) -> Findings:
    """100 people cross a corridor of 10 × 2 m between two rooms, against 0, 10, 50 and 100.

    The last case has 1,000 runs, to show that it does not lock.
    """
    counts, times = (0, 10, 50, 100), []
    for count in counts:
        tables = {
            "floors": plans.floor([0, 0, 10, 10], [10, 4, 20, 6], [20, 0, 30, 10]),
            "exits": {"west": plans.doorway(0, 5, 10), "east": plans.doorway(30, 5, 10)},
            "doors": {"room-2": {"line": plans.across(20, 4, 6)}},
            "groups": {
                "eastward": bench.crowd(100, [0, 0, 2.5, 10], exits=["east"]),
                "westward": bench.crowd(count, [27.5, 0, 30, 10], exits=["west"]),
            },
        }
        runs = _DEADLOCK_RUNS if count == counts[-1] else RUNS
        times.append(fmean(bench.measure(f"against {count}", tables, _last_arrival, runs=runs)))
    return [
        guideline(
            "The last arrival in room 2 gets later each time",
            measures.listed(times),
            measures.rises(times),
        ),
        Chart(
            "Counterflow",
            "People coming the other way",
            "Last arrival, s",
            [Series("", counts, times)],
        ),
    ]


def _last_arrival(run: Run) -> float:
    return float(np.max(measures.first_crossings(run, "room-2").reindex(range(100)).to_numpy()))


def stair_queue(bench: Bench) -> Findings:
    """150 people leave a room of 5 × 8 m by a corridor 2 m wide that ends in a stair up."""
    floors = plans.joined([0, 0, 5, 8], [5, 3, 17, 5]), plans.joined([20, 3, 21, 5])
    zones = {"room-exit": [3, 3, 5, 5], "stair-foot": [15, 3, 17, 5]}
    tables = plans.flight(*floors, 17, 20, 3, is_up=True) | {
        "exits": {"out": plans.doorway(21, 4, 2, floor="after")},
        "zones": {name: {"floor": "before", "area": area} for name, area in zones.items()},
        "groups": {"people": bench.crowd(150, [0, 0, 5, 8], floor="before")},
    }
    runs = bench.measure("", tables, measures.whole)
    shares, dense = np.mean([_queueing_shares(run) for run in runs], axis=0)
    series = [
        Series(str(name), zone["time"], zone["density"], "line")
        for name, zone in runs[0].zones.groupby("name")
    ]
    return [
        ours(
            "Queues form at the room's exit and the stair's foot (IMO): "
            "under half the free speed for over 10 % of the run",
            measures.listed(100 * shares, ".0f", "%"),
            (shares > 0.1).all(),
        ),
        reported(
            "Share of the run above 4 per m² there, which IMO calls congestion",
            measures.listed(100 * dense, ".0f", "%"),
        ),
        Chart("Density in the first run", "Time, s", "Density, 1/m²", series),
    ]


def _queueing_shares(run: Run) -> Floats:
    """By zone: the share of seconds in which it is slow, and in which it is dense."""
    zones = run.zones
    signs = zones["speed"] < run.people["speed"].mean() / 2, zones["density"] > 4
    return np.array([sign.groupby(zones["name"]).mean() for sign in signs], float)
