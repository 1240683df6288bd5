"""What a fire's data leave unassessed, in words, and the lines of input that would mend it."""

import math
from collections import defaultdict
from collections.abc import Iterator, Mapping

import numpy as np

from exeunt._arrays import Flags
from exeunt._fire import gaps
from exeunt._fire.gaps import Gap
from exeunt._fire.hazard import Hazard
from exeunt._lattice.lattice import NONE, Lattice
from exeunt._readers.fire.source import Heads
from exeunt._readers.wording import counted
from exeunt._scenario.fire import Fire

_LACKING = {
    Gap.SMOKE: "smoke",
    Gap.TEMPERATURE: "temperature",
    Gap.CO: "CO",
    Gap.CO2: "CO₂",
    Gap.O2: "O₂",
    Gap.HCN: "HCN",
    Gap.IRRITANTS: "the irritant gases",
}
_HOLDERS = {"FDS": "mesh", "CFAST": "compartment", "table": "zone of the table"}


def shortfalls(
    hazard: Hazard, settings: Fire, lattice: Lattice, concerned: Mapping[Gap, int] | None = None
) -> list[str]:
    """`concerned` has the most people who met each gap in one run; None before any run."""
    by_place: defaultdict[bytes, Gap] = defaultdict(lambda: Gap(0))
    for gap in Gap:
        where = _sites_with(hazard, lattice, gap, bool(concerned and concerned[gap]))
        if where.any():
            # What is missing in the very same places is said in one sentence.
            by_place[np.packbits(where).tobytes() + bytes([0 if gap in _LACKING else 1])] |= gap
    texts = []
    for together in by_place.values():
        people = None if concerned is None else max(concerned[gap] for gap in together)
        where = _sites_with(hazard, lattice, together, bool(people))
        for cause, remedy in _causes(together, hazard, settings):
            texts.append(f"{cause} {_extent(lattice, where)}.{_who(people)} {remedy}")
    return texts


def too_short(hazard: Hazard, people: int, wanted: float | None) -> str:
    """Of data that end with `people` inside, or else before they show the margin asked for.

    `wanted` is until when after ignition they should go on.
    """
    end = float(hazard.air.places.known_until.min())
    some = "Some of the" if end < hazard.air.end - 1 else "The"
    cause = "too soon to show the margin that is asked for"
    if people:
        cause = (
            f"with up to {counted(people, 'person', 'people')} still inside. Their doses stop "
            "there, and the last smoke goes on slowing them"
        )
    longer = "for longer" if wanted is None else f"until {math.ceil(wanted):,} s at least"
    return f"{some} fire's data end {end:,.0f} s after ignition, {cause}. Give data {longer}."


def _sites_with(hazard: Hazard, lattice: Lattice, gap: Gap, is_met: bool) -> Flags:
    """An exit's area counts only if people met the gap, and can have done so nowhere else."""
    has_gap = (hazard.air.places.gaps & gap != 0) & (lattice.sites.area > 0)
    inside = has_gap & (lattice.sites.exit == NONE)
    return np.asarray(has_gap if is_met and not inside.any() else inside)


def _causes(together: Gap, hazard: Hazard, settings: Fire) -> Iterator[tuple[str, str]]:
    is_fds = hazard.fire.kind == "FDS"
    add = "Add the &SLCF lines that exeunt check lists." if is_fds else "Add them to the results."
    if Gap.NO_MESH in together:
        remedy = (
            "Extend them, or check fire.offset."
            if hazard.fire.boxes
            else "Give it a zone, and rows."
        )
        yield f"No {_HOLDERS[hazard.fire.kind]} holds the heads of people on", remedy
    if Gap.SOLID in together:
        yield "The fire model has solid cells on", "Check that it and the plan line up."
    if Gap.NO_SLICE in together:
        height = f"{settings.head_height():g} m above the floor"
        yield f"There are no data at {height} on", f"Check fire.height and elevations. {add}"
    if names := [name for gap, name in _LACKING.items() if gap in together]:
        effects = " Doses there are too low, or missing." * bool(together & ~Gap.SMOKE)
        effects += " Smoke may slow people more." * (Gap.SMOKE in together)
        absent = [_LACKING[gap].lower() for gap in together & (Gap.CO | Gap.HCN)]
        absent = [name for name in absent if name not in hazard.fire.quantities]
        if absent and together & gaps.GASES != gaps.GASES & ~Gap.IRRITANTS:
            add += f' If the fuel yields none, set fire.absent = "{absent[-1]}".'
        yield f"There are no data of {_either(names)} on", f"{effects.strip()} {add}"
    if Gap.CAPPED in together:
        yield "Visibility is capped below the limit on", f"Extinction has no cap. {add}"
    if Gap.INTERRUPTED in together:
        yield "The data begin after ignition, or have holes, on", "Give them from time 0 on."


def _either(names: list[str]) -> str:
    return " or ".join(filter(None, (", ".join(names[:-1]), names[-1])))


def _extent(lattice: Lattice, where: Flags) -> str:
    sites = lattice.sites
    area = float(sites.area[where].sum(dtype=float))
    if not (~where & (sites.area > 0) & (sites.exit == NONE)).any():
        return f"the whole floor ({area:,.0f} m²)"
    surface = np.bincount(sites.surface[where], sites.area[where]).argmax()
    own = np.flatnonzero(where & (sites.surface == surface))
    middle = own[np.hypot(*(sites.xy[own] - sites.xy[own].mean(axis=0)).T).argmin()]
    return f"{area:,.1f} m², such as at {lattice.place(int(middle))}"


def _who(people: int | None) -> str:
    if people is None:
        return ""
    if not people:
        return " Nobody went there."
    return f" It concerns up to {counted(people, 'person', 'people')} in a run."


def lines_to_add(hazard: Hazard, settings: Fire, lattice: Lattice) -> list[str]:
    """For the input of FDS: what would give all that is missing inside its meshes."""
    sites, heads = hazard.placing.sites, hazard.placing.heads
    lacking = hazard.air.places.gaps[sites] * (lattice.sites.exit[sites] == NONE)
    lines: list[str] = []
    for quantity, own in gaps.wanted(settings, hazard.fire.quantities).items():
        gap = own | Gap.NO_SLICE | (Gap.CAPPED if own == Gap.SMOKE else Gap(0))
        if (where := lacking & gap != 0).any():
            lines += hazard.fire.lines_for(quantity, Heads(heads.xyz[where], heads.height, {}))
    return lines
