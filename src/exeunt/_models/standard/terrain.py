"""A setting's routes, rests and capacities, worked out once for all runs."""

from typing import NamedTuple

import numpy as np

from exeunt import _limits
from exeunt._arrays import Floats, records
from exeunt._compiled import Array
from exeunt._crowd.population import Goal
from exeunt._engine.contract import Setting
from exeunt._engine.epochs import Epoch, epochs
from exeunt._engine.local_view import View, build_view
from exeunt._errors import ScenarioError
from exeunt._lattice import routes as ways
from exeunt._lattice.corners import corner_effort
from exeunt._lattice.lattice import back_slots
from exeunt._lattice.layout import Kind
from exeunt._models.standard import state
from exeunt._models.standard.capacity import headways, rests
from exeunt._models.standard.parameters import Parameters
from exeunt._models.standard.storeys import overlooked_metres

_ROUTES_PER_SITE = 4
_STAIR_EFFORT = 1.7  # a metre of stair takes about this much longer than a level one


class _FieldKey(NamedTuple):
    goal: Goal
    shut_doors: tuple[int, ...]
    is_for_crowds: bool


def build_terrain(setting: Setting, parameters: Parameters) -> state.Terrain:
    """All that the kernels need to know of a setting."""
    spots = _spots(setting, parameters)
    times = epochs(setting.spec)
    view = build_view(setting, spots.effort[:, 0])
    routes, fields, field_of, labels = _routes(setting, spots.effort, times, view)
    headway = headways(setting.lattice, parameters)
    service = headway.copy()
    for number, door in enumerate([*setting.spec.exits.values(), *setting.spec.doors.values()]):
        both_ways = slice(2 * number, 2 * number + 2)
        width = setting.lattice.layout.passages[number].width
        least = max(1 / (door.max_flow or np.inf), 1 / (width * parameters.doorway_capacity))
        service[both_ways] = np.maximum(service[both_ways], least)
    return state.Terrain(
        spots=spots,
        routes=routes,
        fields=fields,
        field_of=field_of,
        labels=labels,
        overlooked=np.array([overlooked_metres(setting.lattice.layout, own) for own in labels]),
        epoch_ends=np.array([*(epoch.start for epoch in times[1:]), np.inf]),
        headway=headway,
        service=service,
        outlook=view,
        local_field=len(fields) - 1,
        caution=parameters.caution,
        restart=parameters.restart,
        queue_weight=parameters.queue_weight,
        following=parameters.following,
        has_goals=len(setting.population.goals) > 1,
    )


def _spots(setting: Setting, parameters: Parameters) -> Array:
    lattice = setting.lattice
    spots = records(len(lattice.sites), **state.SPOT)
    spots.x, spots.y = lattice.sites.xy.T
    spots.elevation, spots.back = lattice.elevation, back_slots(lattice.sites.links)
    is_flight = np.array([surface.flight is not None for surface in lattice.layout.surfaces])
    spots.is_flight = is_flight[lattice.sites.surface]
    alone = lattice.stretch * np.where(spots.is_flight, _STAIR_EFFORT, 1)
    spots.effort = np.column_stack([alone, alone * corner_effort(lattice)])
    spots.slowness = setting.slowness()
    spots.rest = rests(lattice, spots.is_flight, parameters)
    return spots


def _routes(
    setting: Setting, effort: Floats, times: list[Epoch], view: View
) -> tuple[Array, Array, Array, Array]:
    """The routes of every field, with the view's as the last."""
    lattice = setting.lattice
    keys, field_of = _field_keys(setting, times, has_corners=bool(np.ptp(effort, axis=1).any()))
    inner = sum(p.is_portal and p.kind != Kind.EXIT for p in lattice.layout.passages)
    widths = [min(_ROUTES_PER_SITE, max(len(key.goal.exits), 1) + 2 * inner) for key in keys]
    fields = records(len(keys) + 1, **state.FIELD)
    fields.width = [*widths, view.routes.shape[1]]
    fields.is_for_crowds[:-1] = [key.is_for_crowds for key in keys]
    sizes = fields.width.astype(np.int64) * len(lattice.sites)
    fields.first = np.cumsum(sizes) - sizes
    if sizes.sum() > _limits.ROUTE_ENTRIES:
        raise ScenarioError(
            f"groups: {field_of.shape[1]} different goals and {len(times) - 1} closing times need "
            f"{sizes.sum():,} route entries on this plan; the limit is {_limits.ROUTE_ENTRIES:,}. "
            "Let groups share their exits and via zones, or close doors at the same times."
        )
    routes = ways.new_routes((int(sizes.sum()),))
    routes[fields.first[-1] :] = view.routes.ravel()
    labels = ways.new_labels(lattice, len(fields))
    portal = ways.portal_labels(lattice)
    for number, (goal, doors, is_for_crowds) in enumerate(keys):
        if goal.zone is None:
            target = ways.exit_target(lattice, goal.exits)
        else:
            target = ways.zone_target(lattice, setting.population.zones[goal.zone])
        ground = ways.ground_of(lattice, portal, effort[:, int(is_for_crowds)], doors)
        own = routes[fields.first[number] :][: sizes[number]].reshape(len(lattice.sites), -1)
        ways.fill_routes(ground, target, own, labels[number])
    return routes, fields, field_of, labels


def _field_keys(
    setting: Setting, times: list[Epoch], *, has_corners: bool
) -> tuple[list[_FieldKey], Array]:
    """The different fields that are needed, and which one serves whom and when."""
    goals, passages = setting.population.goals, setting.lattice.layout.passages
    numbers: dict[_FieldKey, int] = {}
    field_of = np.zeros((len(times), len(goals), 2), np.int32)
    for epoch, goal, in_crowd in np.ndindex(field_of.shape):
        shut = times[epoch].shut
        key = _FieldKey(
            Goal(
                tuple(number for number in goals[goal].exits if number not in shut),
                goals[goal].zone,
            ),
            tuple(number for number in shut if passages[number].kind == Kind.DOOR),
            bool(in_crowd) and has_corners and len(setting.population) > 1,
        )
        field_of[epoch, goal, in_crowd] = numbers.setdefault(key, len(numbers))
    return list(numbers), field_of
