"""Open exits and stairs that nobody used, which often betray a mistake in the plan."""

from collections import defaultdict
from collections.abc import Collection

import numpy as np

from exeunt._lattice.lattice import components
from exeunt._readers.wording import listed
from exeunt._scenario.schema import Spec
from exeunt._simulation.reach import approaches, open_links
from exeunt._simulation.setup import Setup

_OUT_OF_REACH = (
    "No way leads there from where anyone starts. If that part is in use, give it people; if it "
    "should join the rest, look for a missing door in the picture of exeunt check."
)
_FORBIDDEN = "The groups are kept to other exits. If that is not meant, change groups.NAME.exits."
_PASSED_OVER = (
    "Everyone takes another way. If people would come this way, check where they start and that "
    "the ways they take are real, or send some by exit_shares or via."
)


def unused_ways(setup: Setup, used: Collection[str | None]) -> list[str]:
    """A warning for each likely cause. What the scenario ever closes is left out."""
    spec = setup.spec
    exits = [n for n, e in spec.exits.items() if not (n in used or e.closed or e.opens or e.closes)]
    stairs = [name for name, stair in spec.stairs.items() if not (name in used or stair.closed)]
    if not exits and not stairs:
        return []
    in_reach = _in_reach(setup)
    alike: defaultdict[tuple[str, str], list[str]] = defaultdict(list)
    for name in stairs:
        cause = _stair_cause(spec, name, used) if name in in_reach else _OUT_OF_REACH
        alike["stair", cause].append(name)
    for name in exits:
        alike["exit", _exit_cause(spec, name) if name in in_reach else _OUT_OF_REACH].append(name)
    return [f"Nobody used {_named(noun, names)}. {cause}" for (noun, cause), names in alike.items()]


def _in_reach(setup: Setup) -> set[str | None]:
    """The exits and stairs that someone could walk to."""
    lattice, part = setup.lattice, components(open_links(setup))
    is_peopled = np.zeros(part.max() + 1, bool)
    for cohort in setup.population.cohorts:
        is_peopled[part[cohort.sites]] |= cohort.count > 0
    surfaces = np.unique(lattice.sites.surface[is_peopled[part]])
    return {
        *(name for name, sites in approaches(setup).items() if is_peopled[part[sites]].any()),
        *(lattice.layout.surfaces[number].stair for number in surfaces),
    }


def _exit_cause(spec: Spec, name: str) -> str:
    is_allowed = any(
        name in (group.exits or (name,)) or name in group.own_exits()
        for group in spec.groups.values()
    )
    return _PASSED_OVER if is_allowed else _FORBIDDEN


def _stair_cause(spec: Spec, name: str, used: Collection[str | None]) -> str:
    heights = {n: spec.floors[str(e.floor)].elevation for n, e in spec.exits.items()}
    foot = spec.floors[spec.stairs[name].lower].elevation
    # A stair down to a cellar makes the exits of the ground floor no exits upstairs.
    is_way_down = min(heights.values()) <= foot
    upstairs = [n for n, height in heights.items() if is_way_down and height > foot and n in used]
    if not upstairs:
        return _PASSED_OVER
    return (
        f"People leave upstairs, by {_named('exit', upstairs)}. An exit there that does not lead "
        f"to the ground makes the time too short: set exits.{upstairs[0]}.closed = true"
        + (", and likewise for any other." if upstairs[1:] else ".")
    )


def _named(noun: str, names: list[str]) -> str:
    return f"{noun}{'s' * (len(names) > 1)} " + listed(f"'{name}'" for name in names)
