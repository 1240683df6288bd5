"""RiMEA's parameter study, in a building of three floors."""

from statistics import fmean

from exeunt._evidence.findings import Chart, Series, ours, reported
from exeunt._evidence.verify import measures, plans
from exeunt._evidence.verify.bench import Bench, Findings, Tables


def parameter_study(bench: Bench) -> Findings:
    """448 people leave three floors of rooms by one stair, at speeds that are fixed or spread."""
    speeds, spreads = (0.5, 0.75, 1.0), ((0.5, 1.0), (0.25, 1.25))
    fixed = [
        fmean(bench.measure(f"speed {v:g}", _building(v), measures.total_time)) for v in speeds
    ]
    spread = [
        fmean(
            bench.measure(
                f"speed {low:g} to {high:g}",
                _building({"uniform": [low, high]}),
                measures.total_time,
            )
        )
        for low, high in spreads
    ]
    series = [Series("all alike", speeds, fixed)] + [
        Series(f"{low:g} to {high:g} m/s", [0.75], [time], "points")
        for (low, high), time in zip(spreads, spread, strict=True)
    ]
    return [
        ours(
            "The time falls as the speed rises from 0.5 to 0.75 and 1 m/s",
            measures.listed(fixed, ".0f"),
            measures.rises(fixed[::-1]),
        ),
        reported(
            "Time with speeds of 0.5 to 1 and of 0.25 to 1.25 m/s", measures.listed(spread, ".0f")
        ),
        Chart("Time against speed", "Mean speed, m/s", "Evacuation time, s", series),
    ]


def _building(speed: float | Tables) -> Tables:
    ground, ground_places = _storey(is_ground=True)
    upper, upper_places = _storey(is_ground=False)
    landing = {
        "area": [16, 4.1, 18, 8.2],
        "arrives": plans.across(18, 4.1, 6.1),
        "leaves": plans.across(18, 6.2, 8.2),
    }
    ends = {"top": plans.across(20, 4.1, 6.1), "bottom": plans.across(20, 6.2, 8.2)}
    return {
        "floors": {
            "ground": {"walkable": ground},
            "upper": {"walkable": upper, "repeat": 2, "elevation": 3, "storey_height": 3},
        },
        "stairs": {"stair": {"upper": "upper", "lower": "ground", **ends, "landings": [landing]}},
        "exits": {"out": plans.doorway(20, 14, 2, floor="ground")},
        "groups": {
            name: {"floor": name, "positions": places, "speed": speed}
            for name, places in (("ground", ground_places), ("upper", upper_places))
        },
    }


def _storey(*, is_ground: bool) -> tuple[str, list[list[float]]]:
    """The outline, and four places in each room. Walls are taken out of the rooms."""
    boxes: list[list[float]] = [[0, 3, 22, 4], [20, 4.1, 22, 9.9], [21, 4, 22, 4.1]]
    if is_ground:
        boxes += [[0, 10, 18.1, 11], [18, 10, 22, 14], [20, 9.9, 22, 10]]
    else:
        boxes += [[0, 10, 22, 11], [21, 9.9, 22, 10]]
    places = []
    # Each row's south side, number of rooms, and the corridor wall that holds its doors.
    for y, count, wall in ((0, 11, 3), (4, 8, 4), (7, 8, 10), (11, 9 if is_ground else 11, 11)):
        for x in range(0, 2 * count, 2):
            boxes += [
                [x + 0.05, y + 0.05, x + 1.95, y + 2.95],
                [x + 0.95, wall - 0.05, x + 1.95, wall + 0.05],
            ]
            places += [[x + dx, y + dy] for dx in (0.5, 1.5) for dy in (1.0, 2.0)]
    return plans.joined(*boxes), places
