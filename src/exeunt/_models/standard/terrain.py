"""A setting's routes, rests and capacities, worked out once for all runs."""

from typing import NamedTuple

import numpy as np

from exeunt import _limits
from exeunt._arrays import Floats, Integers, records
from exeunt._compiled import Array
from exeunt._crowd.goals import Goal
from exeunt._engine.contract import Setting
from exeunt._engine.epochs import Epoch, epochs
from exeunt._errors import ScenarioError
from exeunt._lattice import local_routes
from exeunt._lattice import routes as ways
from exeunt._lattice.corners import corner_effort
from exeunt._lattice.glimpses import queues_in_sight
from exeunt._lattice.lattice import NONE, back_slots
from exeunt._lattice.layout import Kind
from exeunt._lattice.rooms import Rooms, rooms_of
from exeunt._models.standard import constants, state
from exeunt._models.standard.alternatives import alternatives
from exeunt._models.standard.capacity import headways
from exeunt._models.standard.manners import manners_of
from exeunt._models.standard.network import LocalRoutes, build_network
from exeunt._models.standard.parameters import PRESETS, Parameters
from exeunt._models.standard.rests import ramp_slowness, rests
from exeunt._models.standard.shafts import stair_efforts
from exeunt._models.standard.smoke import smoke_habits
from exeunt._models.standard.stairways import is_by_stair, survey_stairways
from exeunt._models.standard.vistas import no_vistas, survey_vistas

_MOST_ROUTES_TWICE = 5_000_000


class _FieldKey(NamedTuple):
    goal: Goal
    shut_doors: tuple[int, ...]
    kind: int


def build_terrain(setting: Setting, parameters: Parameters) -> state.Terrain:
    """All that the kernels need to know of a setting."""
    lattice, times, sites = setting.lattice, epochs(setting.spec), len(setting.lattice.sites)
    rooms = rooms_of(lattice)
    stairways = survey_stairways(lattice, rooms, parameters)
    spots = _spots(setting, rooms, stairways, parameters)
    has_corners = bool(np.ptp(spots.effort, axis=1).any())
    keys, field_of = _field_keys(setting, times, has_corners=has_corners)
    _check_size(len(keys) * sites, field_of)
    vistas, tables = _tables(setting, spots.effort, rooms, has_corners=has_corners)
    firsts = [np.array([len(keys) * sites])]
    for table in tables:
        firsts.append(table.firsts(int(firsts[-1][-1])))
    _check_size(entries := int(firsts[-1][-1]), field_of)
    _check_memories(setting, vistas)
    first_route, routes = np.array(firsts[1:], np.int32), ways.new_routes((entries,))
    for table, first in zip(tables, first_route, strict=True):
        table.write(first, routes)
    _fill_fields(setting, spots, rooms, keys, routes)
    fields = routes[: len(keys) * sites].reshape(len(keys), sites)
    local = LocalRoutes(routes, first_route[state.IN_A_CROWD])
    shut, compared = [key.shut_doors for key in keys], field_of[..., state.IN_A_CROWD]
    goals = setting.population.goals
    has_one_goal = len({(goal.exits, goal.zone) for goal in goals}) == 1
    return state.Terrain(
        spots=spots,
        routes=routes,
        first_route=first_route,
        field_kind=np.array([key.kind for key in keys], np.int8),
        field_of=field_of,
        network=build_network(lattice, rooms, fields, local, shut, compared),
        vistas=vistas,
        stairways=stairways,
        manners=manners_of(goals, parameters),
        in_sight=queues_in_sight(lattice, tables[state.IN_A_CROWD], constants.QUEUE_IN_SIGHT),
        epoch_ends=np.array([*(epoch.start for epoch in times[1:]), np.inf]),
        headway=headways(lattice, parameters),
        nominal_speed=PRESETS[parameters.preset].speed,
        caution=parameters.caution,
        hindrance=parameters.hindrance,
        restart=parameters.restart,
        following=parameters.following,
        smoke=smoke_habits(setting.spec.fire),
        has_timed_doors=any(door.opens or door.closes for door in setting.spec.controls()),
        has_one_goal=has_one_goal,
        has_streams=not has_one_goal or len(vistas.sector_of) > 0,
    )


def _spots(
    setting: Setting, rooms: Rooms, stairways: state.Stairways, parameters: Parameters
) -> Array:
    lattice = setting.lattice
    spots = records(len(lattice.sites), **state.SPOT)
    spots.x, spots.y = lattice.sites.xy.T
    spots.elevation, spots.back = lattice.elevation, back_slots(lattice.sites.links)
    is_flight = np.array([surface.flight is not None for surface in lattice.layout.surfaces])
    spots.is_flight = is_flight[lattice.sites.surface] & lattice.is_stair
    spots.slowness = setting.slowness() * ramp_slowness(lattice)
    alone = spots.slowness * stair_efforts(lattice, rooms, stairways, spots.is_flight)
    berth = corner_effort(lattice) if len(setting.population) > 1 else np.ones(len(spots))
    spots.is_by_stair = is_by_stair(lattice, stairways)
    if len(stairways.treads):  # summed over the storeys, a berth on landings would tip the choice
        berth = np.where(stairways.treads.merge == NONE, berth, 1)
    spots.effort = np.column_stack([alone, alone * berth])
    spots.rest = rests(lattice, spots.is_flight, parameters)
    return spots


def _tables(
    setting: Setting, effort: Floats, rooms: Rooms, *, has_corners: bool
) -> tuple[state.Vistas, list[local_routes.Table]]:
    """Without wide corners, or room for both, those who are alone take the crowds' local routes."""
    for_crowds = alternatives(setting, rooms, effort[:, state.IN_A_CROWD])
    alone = by_sight = for_crowds._replace(reaches=())
    if has_corners and sum(len(reach.sites) for reach in for_crowds.reaches) <= _MOST_ROUTES_TWICE:
        alone = alternatives(setting, rooms, effort[:, state.ALONE])
    vistas = no_vistas()
    if any(cohort.table.familiarity < 1 for cohort in setting.population.cohorts):
        vistas, by_sight = survey_vistas(setting, effort[:, state.ALONE])
    return vistas, [alone, for_crowds, by_sight]


def _check_size(entries: int, field_of: Integers) -> None:
    if entries > _limits.ROUTE_ENTRIES:
        raise ScenarioError(
            f"groups: {field_of.shape[1]} different goals and {len(field_of) - 1} closing times "
            f"need {entries:,} route entries on this plan; the limit is {_limits.ROUTE_ENTRIES:,}. "
            "Let groups share their exits and via zones, or close doors at the same times."
        )


def _check_memories(setting: Setting, vistas: state.Vistas) -> None:
    """A word of a stranger's memory takes as much room as a route."""
    strangers = sum(c.count * (1 - c.table.familiarity) for c in setting.population.cohorts)
    if strangers * len(vistas.passed_by) > _limits.ROUTE_ENTRIES:
        raise ScenarioError(
            f"groups: {strangers:,.0f} strangers are too many for so intricate a plan; "
            f"the limit is {_limits.ROUTE_ENTRIES // len(vistas.passed_by):,}. Raise familiarity."
        )


def _fill_fields(
    setting: Setting, spots: Array, rooms: Rooms, keys: list[_FieldKey], routes: Array
) -> None:
    lattice, sites = setting.lattice, len(spots)
    for number, (goal, doors, kind) in enumerate(keys):
        if goal.zone is None:
            target = ways.exit_target(lattice, goal.exits)
        else:
            target = ways.zone_target(lattice, setting.population.zones[goal.zone])
        ground = ways.ground_of(lattice, spots.effort[:, kind], lattice.links_without(list(doors)))
        ways.fill_routes(ground, rooms.portal, target, routes[number * sites :][:sites])


def _field_keys(
    setting: Setting, times: list[Epoch], *, has_corners: bool
) -> tuple[list[_FieldKey], Integers]:
    """The different fields that are needed, and which one serves whom and when."""
    goals, passages = setting.population.goals, setting.lattice.layout.passages
    numbers: dict[_FieldKey, int] = {}
    field_of = np.zeros((len(times), len(goals), 2), np.int32)
    for epoch, goal, kind in np.ndindex(field_of.shape):
        shut = times[epoch].shut
        known_shut = () if goals[goal].wish else shut  # a wish holds until it is seen to be shut
        key = _FieldKey(
            Goal(
                tuple(number for number in goals[goal].exits if number not in known_shut),
                goals[goal].zone,
            ),
            tuple(number for number in shut if passages[number].kind == Kind.DOOR),
            kind if has_corners else state.ALONE,
        )
        field_of[epoch, goal, kind] = numbers.setdefault(key, len(numbers))
    return list(numbers), field_of
