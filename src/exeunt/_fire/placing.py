"""Where in a fire model the head of someone on each site is."""

from collections import defaultdict
from collections.abc import Mapping, Sequence
from typing import NamedTuple

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._crowd.population import Cohort
from exeunt._errors import ScenarioError
from exeunt._lattice.lattice import NONE, SLOTS, Lattice
from exeunt._readers.fire.source import Cover, Fire, Heads
from exeunt._scenario import fire as schema
from exeunt._scenario.schema import Spec

_OWN_FLOOR = 0.49  # of the way to a neighbour


class Placing(NamedTuple):
    """A head for each site that can be stood on."""

    sites: Integers
    heads: Heads
    cover: Integers


def offset_of(settings: schema.Fire) -> Floats:
    """What takes a point of the fire to the plan."""
    return np.array([*settings.offset, 0.0][:3])


def with_stairs_up(
    zones: Mapping[str, Integers], spec: Spec, lattice: Lattice
) -> dict[str, Integers]:
    """A zone's sites are on the stairs down from its floor. Its air is on those up from it too."""
    layout, wider = lattice.layout, dict(zones)
    leading_up = defaultdict(list)
    for number, surface in enumerate(layout.surfaces):
        if surface.stair is not None:
            leading_up[spec.stairs[surface.stair].lower].append(number)
    for name, zone in spec.zones.items():
        for number in leading_up[str(zone.floor)]:
            wider[name] = np.union1d(
                wider[name], lattice.within(number, layout.to_local(zone.area))
            )
    return wider


def with_repeats(zones: Mapping[str, Integers]) -> dict[str, Integers]:
    """With all storeys of a repeated zone under its own name."""
    return dict(zones) | {
        name: np.unique(np.concatenate([zones[storey] for storey in storeys]))
        for name, storeys in schema.storeys_of_zones(zones).items()
    }


def place_heads(
    fire: Fire,
    settings: schema.Fire,
    lattice: Lattice,
    zones: Mapping[str, Integers],
    listed: Sequence[Cohort],
) -> Placing:
    """Over the middle of a site, or the very place on it of one of the `listed` people.

    Where that has no gas, any other part of the site's own floor serves: a fire model's grid moves
    walls by up to half a cell. Nothing is taken from beyond one.
    """
    sites, height = np.flatnonzero(lattice.sites.area > 0), settings.head_height()
    xy = lattice.sites.xy + lattice.layout.origin - offset_of(settings)[:2]
    z = lattice.elevation[sites].astype(float).round(4) + height - offset_of(settings)[2]
    zones = with_repeats(zones) if fire.kind == "table" else zones  # a compartment is on one storey
    members = {name: np.flatnonzero(np.isin(sites, own)) for name, own in zones.items()}
    heads = Heads(np.column_stack([xy[sites], z]), height, members)
    cover = np.array(fire.cover(heads))
    if (cover == Cover.NOTHING).all():
        raise ScenarioError(_missing_the_plan(fire, settings, heads.xyz + offset_of(settings)))

    def move_into_gas(which: Integers, points: Floats) -> None:
        if len(which) and fire.boxes:
            among = {name: np.flatnonzero(np.isin(which, own)) for name, own in members.items()}
            moved = np.column_stack([points, z[which]])
            has_gas = fire.cover(Heads(moved, height, among)) == Cover.GAS
            heads.xyz[which[has_gas]], cover[which[has_gas]] = moved[has_gas], Cover.GAS

    for cohort in listed:
        points = np.reshape(cohort.table.places(), (-1, 2)) - offset_of(settings)[:2]
        is_on_it = (abs(points - xy[cohort.sites]) <= lattice.cell_size / 2 + 1e-6).all(axis=1)
        move_into_gas(np.searchsorted(sites, cohort.sites[is_on_it]), points[is_on_it])
    for slot in (*range(0, SLOTS, 2), *range(1, SLOTS, 2)):
        beside = lattice.sites.links[sites, slot]
        lacking = np.flatnonzero((cover != Cover.GAS) & (beside != NONE))
        here, there = xy[sites[lacking]], xy[beside[lacking]]
        move_into_gas(lacking, here + _OWN_FLOOR * (there - here))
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
    guess = f". As a first guess, offset = [{numbers}] centres it on the plan"
    if np.allclose(remedy, offset, atol=0.05):
        guess = "; or correct fire.height, or the floors' elevations"
    return (
        f"fire.results: the fire misses the plan. It spans {_span(low + offset, high + offset)}, "
        f"and people's heads {_span(least, most)}. Give fire.offset, which is added to the fire's "
        f"coordinates{guess}. Take an offset from a point that both have, and look at the "
        "picture of exeunt check."
    )


def _span(low: Floats, high: Floats) -> str:
    return ", ".join(f"{x} {a:,.1f} to {b:,.1f}" for x, a, b in zip("xyz", low, high, strict=True))
