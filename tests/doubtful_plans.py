"""Plans that come with source lines, proposals and doubts, as a drawing's do."""

import numpy as np
import shapely

from exeunt._readers.doubts import Doubt, Stake
from exeunt._readers.plan import Plan

HALL = shapely.box(0, 0, 60, 10)


def doorway(x, y, width=1.2):
    return {"at": [x, y], "width": width}


def gap(name, x, y, width=1.2):
    """That a shut proposal may be a way out."""
    stake = Stake(width=width)
    return Doubt("Shut", "If it is a way out", "closed", False, (x, y), "", name, stake)


def guess(name, x, y, width=1.2):
    """That an open exit may be none."""
    stake = Stake(width=-width)
    return Doubt("Guessed", "If it is no way out", "closed", True, (x, y), "", name, stake)


def space(x, y, area):
    """That so much floor may be missing; or too much, if negative."""
    key = "inside" if area > 0 else "outside"
    return Doubt("Unsure", f"If it is {key}", key, [[x, y]], (x, y), stake=Stake(area=area))


def plan(*doubts, walkable=HALL, source=(), **exits):
    """With an exit or a proposal for each doubt about one."""
    tables = {True: exits, False: {}}
    for doubt in doubts:
        if doubt.exit:
            tables[doubt.value][doubt.exit] = doorway(*doubt.at, abs(doubt.stake.width))
    source = np.reshape(source, (-1, 2, 2)).astype(float)
    return Plan(walkable, tables[True], proposals=tables[False], doubts=doubts, source=source)
