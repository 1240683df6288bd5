"""What the calculation assumed, or left out, for this scenario."""

from collections import Counter
from collections.abc import Iterator

import numpy as np

from exeunt import _limits
from exeunt._crowd.population import Cohort
from exeunt._scenario.quantities import Quantity
from exeunt._scenario.schema import Group
from exeunt._studies.by_hand import traits
from exeunt._studies.by_hand.case import Case
from exeunt._studies.by_hand.elements import LEAST_EFFECTIVE, Element
from exeunt._studies.by_hand.hydraulics import TABULATED_SLOPES

_NOTABLE = 1.0  # people, or seconds
_WIDE = 6.0  # metres


def notes_of(case: Case, elements: list[Element]) -> list[str]:
    """Short sentences."""
    return [*_on_the_queue(case, elements), *_on_the_people(case), *_on_the_building(case)]


def _on_the_queue(case: Case, elements: list[Element]) -> Iterator[str]:
    if not case.queues:
        return
    queue, journeys = case.queues[0], case.journeys
    name = case.names.of_all(queue.members.tolist())
    if not case.times.passage:
        yield f"The last queue, at {name}, is over sooner: after {queue.seconds:.0f} s."
        return
    if (early := journeys.people @ queue.cut.passings - queue.loads.sum()) >= _NOTABLE:
        yield (
            f"Not in the queue: {early:,.0f} of those behind it, who can be through before it forms"
            + " or leave by a way that is too far off for the rest"
            * (len(queue.members) < len(queue.cut.members))
            + "."
        )
    if np.ptp(queue.loads / [elements[n].flow for n in queue.members]) >= _NOTABLE:
        yield "People reach some of the controlling elements later. The walk is their mean by flow."
    if not queue.cut.is_plain:
        yield "Some pass several controlling elements. The walk to a far one may be too short."
    controlling = [elements[number] for number in queue.members]
    if any(e.flow == e.cap for e in controlling):
        yield "A controlling flow is the scenario's max_flow, which is less than the width allows."
    if any(e.effective_width == e.width * LEAST_EFFECTIVE for e in controlling):
        yield "A controlling gap is too narrow for the method. A quarter of its width is counted."
    if any(e.width > _WIDE for e in controlling):
        yield "A wide opening controls. All of it is taken to be used, though crowds cut corners."
    if any(e.effective_width == e.width for e in controlling):
        yield "A controlling gap is taken for a row of seats, which has no boundary layers."


def _on_the_people(case: Case) -> Iterator[str]:
    building = case.walks.building
    groups = [cohort.table for cohort in building.population.cohorts if cohort.count]
    exits = len(building.spec.exits)
    if exits > 1 and any(_is_free(group) for group in groups):
        yield "People share the exits open to them in the best balance, which real crowds do not."
    yield from _on_premovement(building.population.cohorts)
    if any(group.arrive or any(person.t for person in group.people or ()) for group in groups):
        yield "The time until people arrive counts as pre-movement."
    if any(_is_slow(group) for group in groups):
        yield "Slow people walk at their own speed, but do not lower the flows, as real ones would."
    if any(group.via for group in groups):
        yield "People touch via zones at the nearest point. Jams there and counterflow are ignored."
    if any(group.familiarity < 1 for group in groups):
        yield "Strangers are taken to know the way. Their search is left out."
    shut = {name for n, name in enumerate(building.spec.exits) if n in case.walks.shut}
    entrances = {name for name, exit_ in building.spec.exits.items() if exit_.entrance}
    for group in groups:
        sent_to = entrances if group.exit_choice == "entrance" else group.exit_shares or ()
        if shut.intersection(sent_to):
            yield "Those sent to a shut exit go straight to another. Their vain walk is left out."
            break


def _on_premovement(cohorts: tuple[Cohort, ...]) -> Iterator[str]:
    counts: Counter[Quantity] = Counter()
    for cohort in cohorts:
        if cohort.count and (delay := cohort.table.premovement) and delay.value is None:
            counts[delay] += cohort.count
    if not counts:
        return
    yield "Pre-movement is cut off at its 1st and 99th percentiles, as in PD 7974-6."
    # The greatest of n draws has its median at the rank 0.5^(1/n).
    ranks = {delay: np.array([traits.LAST, 0.5 ** (1 / n)]) for delay, n in counts.items()}
    cut_off, last = np.max([d.at(r, 0, _limits.SECONDS) for d, r in ranks.items()], axis=0)
    if last - cut_off >= _NOTABLE:
        yield (
            f"The 99th percentile of pre-movement is {cut_off:.0f} s, but the last of so many "
            f"typically waits {last:.0f} s."
        )


def _on_the_building(case: Case) -> Iterator[str]:
    building = case.walks.building
    if building.spec.fire is not None:
        yield "The fire is left out: no smoke slows or turns anyone, and nobody is overcome."
    if case.not_before:
        yield (
            f"Doors open or close, so nobody sets off before {case.not_before:g} s, which counts "
            "as pre-movement. What people do until then is left out, even a walk the wrong way."
        )
    if len(case.walks.shut) > len(building.spec.never_open()):
        yield f"Exits and doors that are shut at {case.not_before:g} s count as walls."
    if building.speed_factor.min() < 1:
        yield "Slow zones lengthen walks, and lower the flow of elements in them but nowhere else."
    gentlest, steepest = TABULATED_SLOPES
    if any(slope < 0.99 * gentlest for slope in building.slopes.values()):
        yield "A stair is gentler than the Handbook's, and has the values of its gentlest."
    if any(slope > 1.01 * steepest for slope in building.slopes.values()):
        yield "A stair is steeper than the Handbook's. Its speed and flow are extrapolated."
    lattice, journeys = building.lattice, case.journeys
    exits = lattice.elevation[lattice.sites.exit >= 0]
    if lattice.elevation[journeys.site].min() < exits.max():
        yield "Stairs are as quick up as down, and nobody tires."


def _is_free(group: Group) -> bool:
    is_sent = group.exit_shares or (group.people and all(group.own_exits()))
    is_bound = group.exit_choice in ("nearest", "entrance") or len(group.exits or ()) == 1
    return not (is_sent or is_bound)


def _is_slow(group: Group) -> bool:
    return bool(traits.slowness(group, np.arange(len(group.people or ()) or 1)).worst.max() > 1.001)
