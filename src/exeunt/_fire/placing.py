"""Where in a fire model the head of someone on each site is."""

from collections.abc import Mapping
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._errors import ScenarioError
from exeunt._lattice.lattice import NONE, SLOTS, Lattice
from exeunt._readers.fire.source import Cover, Fire, Heads
from exeunt._scenario import fire as schema

_OWN_FLOOR = 0.49  # of the way to a neighbour


class Placing(NamedTuple):
    """A head for each site that can be stood on."""

    sites: Integers
    heads: Heads
    cover: Integers


def offset_of(settings: schema.Fire) -> Floats:
    """What takes a point of the fire to the plan."""
    return np.array([*settings.offset, 0.0][:3])


def place_heads(
    fire: Fire, settings: schema.Fire, lattice: Lattice, zones: Mapping[str, Integers]
) -> Placing:
    """A site whose middle has no gas takes any that is on its own piece of floor.

    A fire model's grid moves walls by up to half a cell, and nothing is taken from beyond one.
    """
    sites, height = np.flatnonzero(lattice.sites.area > 0), settings.head_height()
    xy = lattice.sites.xy + lattice.layout.origin
    xyz = np.column_stack([xy[sites], lattice.elevation[sites].astype(float).round(4) + height])
    own = {name: np.flatnonzero(np.isin(sites, members)) for name, members in zones.items()}
    heads = Heads(xyz - offset_of(settings), height, own)
    cover = np.array(fire.cover(heads))
    if (cover == Cover.NOTHING).all():
        raise ScenarioError(_missing_the_plan(fire, settings, xyz))
    for slot in (*range(0, SLOTS, 2), *range(1, SLOTS, 2)) if fire.boxes else ():
        lacking = np.flatnonzero((cover != Cover.GAS) & (lattice.sites.links[sites, slot] != NONE))
        if len(lacking):
            moved, site = heads.xyz[lacking], sites[lacking]
            moved[:, :2] += _OWN_FLOOR * (xy[lattice.sites.links[site, slot]] - xy[site])
            among = {name: np.flatnonzero(np.isin(lacking, own[name])) for name in own}
            has_gas = fire.cover(Heads(moved, height, among)) == Cover.GAS
            heads.xyz[lacking[has_gas]], cover[lacking[has_gas]] = moved[has_gas], Cover.GAS
    return Placing(sites, heads, cover)


def _missing_the_plan(fire: Fire, settings: schema.Fire, heads: Floats) -> str:
    if not fire.boxes:
        return "fire.results: none of its zones covers any floor. Check the zones' names and areas."
    corners = np.array([[box.low, box.high] for box in fire.boxes])
    low, high = corners[:, 0].min(axis=0), corners[:, 1].max(axis=0)
    least, most, offset = heads.min(axis=0), heads.max(axis=0), offset_of(settings)
    is_apart = (most < low + offset) | (least > high + offset)
    remedy = np.where(is_apart[:2].any(), (least + most - low - high) / 2, offset)
    remedy[2] = least[2] - settings.head_height() - low[2] if is_apart[2] else offset[2]
    numbers = ", ".join(f"{value:.10g}" for value in remedy[: 2 + bool(remedy[2])].round(1) + 0.0)
    guess = f": offset = [{numbers}] would lay one over the other" * bool(is_apart.any())
    return (
        f"fire.results: the fire misses the plan. It spans {_span(low + offset, high + offset)}, "
        f"and people's heads {_span(least, most)}. Give fire.offset, which is added to the fire's "
        f"coordinates{guess}. Then look at the picture of exeunt check."
    )


def _span(low: Floats, high: Floats) -> str:
    return ", ".join(f"{x} {a:,.1f} to {b:,.1f}" for x, a, b in zip("xyz", low, high, strict=True))
