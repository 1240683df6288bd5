"""The ways other than the shortest: from each site, a local route to the portals of its room.

An ordinary room keeps them all. One that is both large and rich in portals keeps the widest, the
nearest, and a thinning choice of the rest, so that memory does not grow as portals × sites.
"""

import math
from collections import defaultdict
from collections.abc import Hashable

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._engine.contract import Setting
from exeunt._lattice import local_routes
from exeunt._lattice.layout import Kind, middle
from exeunt._lattice.rooms import Rooms, leads_nowhere
from exeunt._lattice.routes import Target, exit_target, ground_of

_ROUTES_IN_A_ROOM = 400_000
_FEWEST, _MOST = 8, 48  # routes at a site that any room may have, and that none may


def alternatives(setting: Setting, rooms: Rooms, effort: Floats) -> local_routes.Table:
    """The routes to each portal and exit, at the sites that keep them."""
    ground = ground_of(setting.lattice, effort, rooms.links)
    targets = _worth_taking(setting, rooms, ground.effort)
    served = {label: np.unique(rooms.room[target.sites]) for label, target in targets.items()}
    sizes = np.bincount(rooms.room)
    ways = np.bincount(np.concatenate([np.zeros(0, int), *served.values()]), minlength=len(sizes))
    kept = np.array([_kept(*room) for room in zip(ways.tolist(), sizes.tolist(), strict=True)])
    # Only its like may stand in for a portal: no shut or forbidden one hides an open one.
    alike: defaultdict[Hashable, list[int]] = defaultdict(list)
    for label, own in served.items():
        if ways[own].max() > 1:
            alike[_kind_of(setting, label) if kept[own].any() else None].append(label)
    reaches = [
        reach
        for kind, labels in alike.items()
        for reach in local_routes.spread(
            ground,
            [targets[label] for label in (labels if kind is None else _ranked(setting, labels))],
            kept[rooms.room] * (kind is not None),
        )
    ]
    return local_routes.Table(ground, reaches, rooms.gateways)


def _worth_taking(setting: Setting, rooms: Rooms, effort: Floats) -> dict[int, Target]:
    """The exits that someone may use, and the portals that do not lead into a dead end."""
    population = setting.population
    is_shut = np.zeros(len(setting.lattice.layout.passages), bool)
    is_shut[setting.spec.never_open()] = True
    used = sorted({number for goal in population.goals for number in goal.exits})
    exits = exit_target(setting.lattice, [number for number in used if not is_shut[number]])
    zones = [population.zones[goal.zone] for goal in population.goals if goal.zone is not None]
    is_dead = leads_nowhere(rooms, np.concatenate([exits.sites, *zones]))
    label, whence, whither = rooms.joins.T
    onward = set(label[~is_dead[whence] & ~is_dead[whither] & ~is_shut[label >> 1]].tolist())
    portals = local_routes.by_label(rooms.approaches(effort))
    return local_routes.by_label(exits) | {key: portals[key] for key in sorted(onward)}


def _kept(ways: int, sites: int) -> int:
    """How many nearer routes make a site drop one; 0 for never."""
    allowed = min(max(_ROUTES_IN_A_ROOM // max(sites, 1), _FEWEST), _MOST)
    if ways <= allowed:
        return 0
    fitting = [kept for kept in range(2, allowed) if kept * (1 + math.log(ways / kept)) <= allowed]
    return max(fitting, default=2)


def _kind_of(setting: Setting, label: int) -> Hashable:
    number, doors = label >> 1, setting.spec.controls()
    is_timed = number < len(doors) and doors[number].open_periods() != [(0.0, math.inf)]
    is_exit = setting.lattice.layout.passages[number].kind == Kind.EXIT
    return is_timed, is_exit and tuple(number in goal.exits for goal in setting.population.goals)


def _ranked(setting: Setting, labels: list[int]) -> Integers:
    """The widest first; then always the one that is widest and farthest from those before it."""
    passages = [setting.lattice.layout.passages[label >> 1] for label in labels]
    width = np.array([passage.width for passage in passages])
    places = np.array([(*middle(p.line), 1e6 * p.surface) for p in passages])
    apart, order = np.full(len(labels), 1e6), []
    for _ in labels:
        order.append(chosen := int(np.argmax((width * apart).round(3))))
        apart = np.minimum(apart, np.linalg.norm(places - places[chosen], axis=1))
        apart[chosen] = -1
    return np.take(labels, order)
