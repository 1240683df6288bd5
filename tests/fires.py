"""Small fires, as tables of conditions."""

import pandas as pd

import exeunt

CLEAN = {"extinction": 0, "temperature": 20, "co": 0, "co2": 0.04, "o2": 20.9, "hcn": 0}


def steady(end=1200, zone=None, **conditions):
    """The rows of a zone, or of everywhere, in which nothing changes."""
    return changing({0: conditions, end: conditions}, zone)


def changing(by_time, zone=None):
    """Clean air, but for the conditions at each time. None leaves a column out."""
    place = {} if zone is None else {"zone": zone}
    return [{"time": time, **place, **CLEAN, **own} for time, own in by_time.items()]


def with_fire(scenario, folder, rows, **fire):
    file = folder / f"fire-{len(list(folder.glob('fire-*.csv')))}.csv"
    pd.DataFrame(rows).dropna(axis=1, how="all").to_csv(file, index=False)
    return scenario.replace({"fire": {"results": str(file), "alarm": 0, **fire}})


def corridor(people, length=20, *, ends=("east",), zones=None, **tables):
    """Two metres wide. `zones` has the stretch of x that each covers."""
    x = {"west": 0, "east": length}
    data = {
        "floors": {"ground": {"walkable": [0, 0, length, 2]}},
        "exits": {end: {"at": [x[end], 1], "width": 1.2} for end in ends},
        "zones": {name: {"area": [a, 0, b, 2]} for name, (a, b) in (zones or {}).items()},
        "groups": {"all": people},
    }
    return exeunt.Scenario.from_dict(data | tables)


def one_at(x, premovement=0, speed=1.0, **more):
    return {"positions": [[x, 1]], "premovement": premovement, "speed": speed, **more}


def person_of(scenario):
    return exeunt.simulate(scenario).people.iloc[0]


def fire_of(scenario, runs=1):
    return exeunt.ensemble(scenario, runs=runs).summary()["fire"]
