"""What a scenario leaves unsaid, where that changes what its time means."""

from exeunt._crowd.goals import Wish
from exeunt._crowd.population import Population
from exeunt._scenario.room_groups import whole_groups
from exeunt._scenario.schema import Group, Spec

_MOST_NAMES = 4
_LOW_HEAD = 1.5  # metres


def assumptions(spec: Spec, population: Population) -> list[str]:
    """Each says what was assumed, and how to settle it."""
    return [
        *_about_premovement(spec, population),
        *_about_the_entrance(spec, population),
        *_about_the_fire(spec),
    ]


def _about_the_fire(spec: Spec) -> list[str]:
    if spec.fire is None:
        return []
    at_once = (
        "The alarm sounds at ignition. Real detection and warning take from half a minute to "
        "several, and every margin is too large by as much. Put that time in fire.alarm."
    )
    too_low = (
        f"The fire is read {spec.fire.head_height():g} m above the floor, under the head of "
        "someone who walks upright. Smoke comes there late, so check fire.height."
    )
    return [at_once] * (spec.fire.alarm == 0) + [too_low] * (spec.fire.head_height() < _LOW_HEAD)


def _about_premovement(spec: Spec, population: Population) -> list[str]:
    cohorts = [cohort for cohort in population.cohorts if cohort.count]
    prompt = [cohort for cohort in cohorts if not has_premovement(cohort.table)]
    at_once = {cohort.name for cohort in prompt if not _arrives(cohort.table)}
    names = []
    for group, parts in whole_groups((cohort.name for cohort in cohorts), spec.zones).items():
        is_whole = len(parts) > 1 and at_once.issuperset(parts)
        names += [repr(group)] if is_whole else [repr(part) for part in parts if part in at_once]
    if not names:
        return []
    if len(prompt) == len(cohorts):
        return [
            "No pre-movement is given, so the time is travel alone. Real people take from half a "
            'minute to many minutes to set off. Give each group a premovement, such as "office".'
        ]
    more = f" and {len(names) - _MOST_NAMES} more" * (len(names) > _MOST_NAMES)
    return [
        f"No pre-movement is given for {', '.join(names[:_MOST_NAMES])}{more}: "
        "they set off at the alarm, and their time is travel alone."
    ]


def has_premovement(group: Group) -> bool:
    """Whether any of a group wait before they set off."""
    is_drawn = group.premovement is not None and group.premovement.value != 0
    return is_drawn or any(person.premovement for person in group.people or ())


def _arrives(group: Group) -> bool:
    return group.arrive is not None or any(person.t for person in group.people or ())


def _about_the_entrance(spec: Spec, population: Population) -> list[str]:
    if not population.lacks_entrance:
        return []
    remedy = "Add entrance = true to the exit by which people came in."
    for goal in population.goals:
        if goal.wish == Wish.PRESUMED:
            name = repr(list(spec.exits)[goal.exits[0]])
            name += ", with the doors beside it," * (len(goal.exits) > 1)
            return [
                f"No exit is marked as the entrance. {name} is the "
                "nearest for most people, so those with no exit in their room are taken to favour "
                f"it. The real entrance can make the time much longer or shorter. {remedy}"
            ]
    return [
        "No exit is marked as the entrance, so people favour only the nearest. In real evacuations "
        f"about half leave the way they came in, which can double the time. {remedy}"
    ]
