"""A corridor of three zones, with a fire that a small table describes."""

import tomli_w
from matplotlib.patches import PathPatch

CLEAN = {"extinction": 0, "temperature": 20, "co": 0, "co2": 0, "o2": 20.9, "hcn": 0}
ZONES = {"west": [0, 0, 8, 2.4], "middle": [8, 0, 16, 2.4], "east": [16, 0, 24, 2.4]}


def write_table(path, zones, end=200, clean=CLEAN):
    """Each zone has clean air; or (time, conditions), which hold from then on."""
    rows = [["zone", "time", *clean]]
    for zone, change in zones.items():
        time, conditions = change or (end / 2, {})
        for at, air in ((0, {}), (time, {}), (time, conditions), (end, conditions)):
            rows.append([zone, at, *(clean | air).values()])
    path.write_text("".join(",".join(map(str, row)) + "\n" for row in rows), encoding="utf-8")


def write_corridor(folder, results="fire.csv", **fire):
    """Someone sets off from the west end 20 s after the alarm, at 1 m/s. It sounds at 10 s."""
    data = {
        "floors": {"ground": {"walkable": [0, 0, 24, 2.4]}},
        "exits": {"out": {"at": [24, 1.2], "width": 2.4}},
        "zones": {name: {"area": area} for name, area in ZONES.items()},
        "groups": {"one": {"positions": [[0.2, 1]], "speed": 1, "premovement": 20}},
        "fire": {"results": results, "alarm": 10, "walking": "none", **fire},
    }
    (folder / "corridor.toml").write_text(tomli_w.dumps(data), encoding="utf-8")
    return folder / "corridor.toml"


def patterns(axes, x):
    """The names of the hatchings that a picture of the corridor has at x."""
    hatched = [p for p in axes.get_children() if isinstance(p, PathPatch) and p.get_hatch()]
    return [patch.get_label() for patch in hatched if patch.get_path().contains_point((x, 1.1))]
