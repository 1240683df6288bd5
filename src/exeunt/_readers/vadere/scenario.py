"""Vadere's .scenario files."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Sequence
from pathlib import Path
from typing import TypeVar

from shapely.geometry.base import BaseGeometry

from exeunt._files.reading import read_text
from exeunt._readers.carry_over import CarryOver, Route
from exeunt._readers.geometry import area_of, united
from exeunt._readers.plan import Plan, PlanOptions, Table
from exeunt._readers.records import parse_json
from exeunt._readers.vadere.elements import Element, File, Scenario, Target, Topography
from exeunt._readers.vadere.inflow import waves_of
from exeunt._readers.vadere.routes import Router

_STAIR_SPEED = 0.5  # of the level speed, as the built-in profiles have it for going up
_NEAR = 0.2  # metres; being removed this much sooner makes no difference

_Kind = TypeVar("_Kind", bound=Element)


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan, exits, people and routes of a scenario."""
    scenario = File.parse(parse_json(read_text(path), str(path)), str(path)).scenario
    topography = scenario.topography
    draft = CarryOver(_free_area(topography), str(path))
    draft.remark("Vadere's model, body radii, seed, time limit and outputs do not carry over")
    if unread := topography.unread_keys():
        draft.remark("These keys are not read", *unread)
    router = Router(topography.target_changers, _add_targets(topography.targets, draft), draft)
    for name, element in _named("absorbing-area", topography.absorbing_areas):
        draft.add_exit(name, element.shape.area())
        draft.remark("These are exits only for those whose route ends at no other", name)
    for name, element in _named("measurement-area", topography.measurement_areas):
        draft.add_zone(name, element.shape.area())
    for name, element in _named("stair", topography.stairs):
        draft.add_zone(name, element.shape.area(), _STAIR_SPEED)
        draft.remark(f"Stairs become level zones with a speed_factor of {_STAIR_SPEED}", name)
    _add_people(scenario, router, draft)
    if unfollowed := router.unfollowed():
        draft.remark("These target changers do not carry over, so routes may differ", *unfollowed)
    return draft.plan()


def _free_area(topography: Topography) -> BaseGeometry:
    frame = topography.attributes
    whole = frame.bounds.area()
    if frame.bounded:
        whole = whole.buffer(-frame.bounding_box_width, join_style="mitre")
    return area_of(whole.difference(united(e.shape.area() for e in topography.obstacles)))


def _named(noun: str, elements: Sequence[_Kind]) -> Iterator[tuple[str, _Kind]]:
    """Each with a name of its own, though ids may repeat or be -1."""
    uses: Counter[str] = Counter()
    for element in elements:
        name = noun if element.id < 0 else f"{noun}-{element.id}"
        uses[name] += 1
        yield name if uses[name] == 1 else f"{name}_{uses[name]}", element


def _add_targets(targets: list[Target], draft: CarryOver) -> dict[int, str]:
    """The stage that each id means. Of targets that share an id, any one will do."""
    stages: dict[int, str] = {}
    for name, target in _named("target", [t for t in targets if t.absorber.enabled]):
        stage = stages.setdefault(target.id, name)
        draft.add_exit(name, _reach(target, name, draft), stage=stage)
    waypoints: defaultdict[int, list[BaseGeometry]] = defaultdict(list)
    for target in targets:
        if not target.absorber.enabled:
            waypoints[target.id].append(_reach(target, f"waypoint-{target.id}", draft))
    for number, areas in waypoints.items():
        draft.add_zone(name := f"waypoint-{number}", united(areas))
        if stages.setdefault(number, name) != name:
            draft.remark("Routes lead to the exit that has the same id as", name)
    return stages


def _reach(target: Target, name: str, draft: CarryOver) -> BaseGeometry:
    """Its shape, widened only if that is off the floor, lest it reach through a thin wall."""
    area, distance = target.shape.area(), target.absorber.deletion_distance
    if target.waiter.enabled:
        draft.remark("Waiting times do not carry over, so people are quicker at", name)
    if not draft.covers_floor(area):
        return area.buffer(distance, join_style="mitre")
    if distance > _NEAR:
        draft.remark("deletionDistance does not carry over, so people walk right up to", name)
    return area


def _add_people(scenario: Scenario, router: Router, draft: CarryOver) -> None:
    topography, finish = scenario.topography, scenario.attributes_simulation.finish_time
    walking = topography.attributes_pedestrian
    speed = draft.speed(
        walking.speed_distribution_mean,
        walking.speed_distribution_standard_deviation,
        walking.minimum_speed,
        walking.maximum_speed,
    )
    for name, source in _named("source", topography.sources):
        if source.dynamic_element_type != "PEDESTRIAN":
            draft.remark("Left out, since they bring no pedestrians", name)
            continue
        if any(source.group_size_distribution[1:]):
            draft.remark("People who walk together in Vadere walk singly, from", name)
        area, waves = source.shape.area(), waves_of(source.spawner, finish, name, draft)
        routes = router.routes(area, source.target_ids)
        draft.add_people(name, area, waves, routes, {"speed": speed})
    rows: defaultdict[Route, list[Table]] = defaultdict(list)
    for person in topography.dynamic_elements:
        own = {"speed": draft.speed(person.free_flow_speed, 0)} if person.free_flow_speed else {}
        row = {"x": person.position.x, "y": person.position.y} | own
        rows[router.route(person.target_ids)].append(row)
    for number, (route, people) in enumerate(rows.items(), 1):
        table = {"people": people, "speed": speed} | draft.itinerary(route)
        draft.groups[f"pedestrians-{number}"] = table
