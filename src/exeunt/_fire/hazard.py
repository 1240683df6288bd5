"""All that is worked out once for a fire on a lattice."""

from collections.abc import Mapping
from dataclasses import dataclass

import numpy as np
from scipy.sparse.csgraph import dijkstra

from exeunt._arrays import Flags, Floats, Integers, records
from exeunt._errors import ScenarioError
from exeunt._fire import gaps
from exeunt._fire.air import PLACE, THICK, Air
from exeunt._fire.gaps import Gap
from exeunt._fire.history import HEAT, TOXIC, History
from exeunt._fire.placing import Placing, with_repeats
from exeunt._lattice.lattice import NONE, Lattice, link_graph
from exeunt._readers.fire.source import Cover, Fire, Quantity
from exeunt._scenario import fire as schema

# What can end the time available. The first is no limit: the place is tenable as far as is known.
LIMITS = ("end of data", "visibility", "temperature", "radiation", "fed", "heat_fed")
OPEN = 0
SMOKE_REACH = 10.0  # metres of walk, from which a site without data takes the smoke that slows

_ABOVE = 1.0001


@dataclass(frozen=True, eq=False)
class Hazard:
    """Arrays are by site, and times are from ignition: the alarm has no part in it."""

    fire: Fire
    placing: Placing
    air: Air
    available: Floats  # NaN without data, and where it is not asked for
    limit: Integers  # which of LIMITS ends it
    quantities: frozenset[Quantity]  # that any site has
    heights: tuple[float, float] | None  # of the slices in use, above the floor
    notes: tuple[str, ...]


def hazard_of(
    fire: Fire,
    settings: schema.Fire,
    lattice: Lattice,
    zones: Mapping[str, Integers],
    placing: Placing,
) -> Hazard:
    """Read the fire where people can be."""
    for gas in fire.quantities.intersection(settings.absent):
        raise ScenarioError(
            f"fire.absent: the results show that this fire has {gas.upper()}. Remove '{gas}'."
        )
    zones = with_repeats(zones)
    samples = fire.sample(placing.heads)
    levels = _levels(settings.limits.criteria(), samples.haze)
    history = History(samples, settings, levels, fluctuates=fire.kind == "FDS")
    probe = np.full(len(lattice.sites), NONE)
    probe[placing.sites] = samples.probe
    lacking, known_until, judged_until = _knowledge(fire, settings, history, samples.haze)

    places = records(len(probe), **PLACE)
    places.probe, places.gaps = probe, _by_site(lacking, probe, Gap.NO_SLICE)
    places.gaps[placing.sites[placing.cover == Cover.SOLID]] = Gap.SOLID
    places.gaps[placing.sites[placing.cover == Cover.NOTHING]] = Gap.NO_MESH
    places.known_until = _by_site(known_until, probe, np.inf)
    places.smoke_probe = _nearest(lattice, probe, places.gaps & (gaps.NO_DATA | Gap.SMOKE) == 0)
    places.thick_from = _by_site(history.reached["thick"], places.smoke_probe, np.inf)
    thickest = history.breaths["smoke"].max(axis=1, initial=0)

    ends = np.full((len(LIMITS), len(probe)), np.inf)
    ends[OPEN] = _by_site(judged_until, probe, np.inf)
    for number, name in enumerate(LIMITS):
        if name in history.reached:
            ends[number] = _by_site(history.reached[name], probe, np.inf)
    for sites in (zones[name] for name in settings.small_rooms if "small" in history.reached):
        ends[LIMITS.index("visibility"), sites] = _by_site(
            history.reached["small"], probe[sites], np.inf
        )
    available = np.where(np.isinf(ends.min(axis=0)), np.nan, ends.min(axis=0))
    for name in settings.exempt:
        available[zones[name]] = np.nan
    height = settings.head_height()
    return Hazard(
        fire,
        placing,
        Air(places, history.breaths, thickest, history.interval, 0.0, samples.haze * _ABOVE),
        available,
        ends.argmin(axis=0).astype(np.int8),
        frozenset(name for name, until in history.known_until.items() if (until >= 0).any()),
        samples.heights and (height + samples.heights[0], height + samples.heights[1]),
        tuple(samples.notes),
    )


def _levels(limits: schema.Criteria, haze: float) -> dict[str, tuple[str, float]]:
    """Smoke counts only above the haze, which may be clean air."""
    smoke = {"thick": THICK}
    if limits.visibility:
        smoke["visibility"] = limits.visibility_factor / limits.visibility
        smoke["small"] = limits.visibility_factor / (
            limits.small_room_visibility or limits.visibility
        )
    others: dict[str, tuple[str, float | None]] = {
        "temperature": (Quantity.TEMPERATURE, limits.temperature),
        "radiation": (Quantity.RADIATION, limits.radiation),
        "fed": (TOXIC, limits.fed),
        "heat_fed": (HEAT, limits.heat_fed),
    }
    return {name: (measure, level) for name, (measure, level) in others.items() if level} | {
        name: (Quantity.EXTINCTION, max(level, haze * _ABOVE)) for name, level in smoke.items()
    }


def _knowledge(
    fire: Fire, settings: schema.Fire, history: History, haze: float
) -> tuple[Integers, Floats, Floats]:
    """By probe: its gaps; until when all that it has is known; and all that a limit needs."""
    limits = settings.limits.criteria()
    lacking = history.has_holes * int(Gap.INTERRUPTED)
    known_until, judged_until = np.full((2, history.probes), np.inf)
    judged = {Quantity.EXTINCTION} if limits.visibility else set()
    judged |= {Quantity.TEMPERATURE} if limits.temperature or limits.heat_fed else set()
    judged |= {Quantity.RADIATION} if limits.radiation or limits.heat_fed else set()
    gases, wanted = gaps.gases_of(settings), gaps.wanted(settings, fire.quantities)
    never = np.full(history.probes, -np.inf)
    has_dose = (history.known_until.get(Quantity.CO, never) >= 0) | (Quantity.CO not in gases)
    for quantity in (Quantity.EXTINCTION, Quantity.TEMPERATURE, Quantity.RADIATION, *gases):
        until = history.known_until.get(quantity, never)
        lacking |= (until < 0) * int(wanted.get(quantity, 0))
        until = np.where(until < 0, np.inf, until)
        known_until = np.minimum(known_until, until)
        is_judged = (quantity in judged) | (bool(limits.fed) and quantity in gases) & has_dose
        if quantity == Quantity.RADIATION:  # it may end the time available, but vouches for none
            is_judged &= np.isfinite(judged_until) | (bool(limits.fed) & has_dose)
        judged_until = np.minimum(judged_until, np.where(is_judged, until, np.inf))
    if limits.visibility and limits.visibility_factor / limits.visibility <= haze:
        lacking |= int(Gap.CAPPED)
    return lacking, known_until, judged_until


def _by_site(by_probe: np.ndarray, probe: Integers, otherwise: float) -> np.ndarray:
    return np.asarray(np.append(by_probe, otherwise)[probe])


def _nearest(lattice: Lattice, probe: Integers, has_smoke: Flags) -> Integers:
    """So that smoke at the foot of a stair, or at the edge of a mesh, does not end there."""
    links = lattice.sites.links
    leads_out = (links != NONE) & ~has_smoke[links]
    nearest = np.where(has_smoke, probe, NONE)
    if len(edge := np.flatnonzero(has_smoke & leads_out.any(axis=1))):
        source = dijkstra(
            link_graph(links, leads_out),
            indices=edge,
            min_only=True,
            return_predecessors=True,
            limit=SMOKE_REACH / lattice.cell_size,
        )[2]
        nearest[source >= 0] = probe[source[source >= 0]]
    return nearest
