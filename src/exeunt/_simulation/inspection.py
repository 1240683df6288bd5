"""What was understood of a scenario, and all that stands in the way of running it."""

from typing import Any

import numpy as np
import shapely

from exeunt._crowd.population import head_count
from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Layout, Passage
from exeunt._scenario.resolve import Review
from exeunt._scenario.schema import Exit, Zone
from exeunt._simulation.doubts.ranking import ranked_doubts
from exeunt._simulation.fire_facts import inspect_fire
from exeunt._simulation.reach import sealed_sites
from exeunt._simulation.scenario import Scenario
from exeunt._simulation.setup import Setup
from exeunt._simulation.zone_facts import zone_facts


def inspect(scenario: Scenario) -> dict[str, Any]:
    """The content of `exeunt check --json`. Problems prevent a run; warnings do not."""
    setup, spec = scenario._setup, scenario._setup.spec
    problems = setup.omissions()
    layout = _usable_layout(scenario, problems)
    try:
        if not problems:
            _ = setup.stage
        elif spec.exits:
            _ = setup.lattice
    except ScenarioError as error:
        problems.append(str(error))
    fire = {} if spec.fire is None else {"fire": inspect_fire(setup, problems)}
    floors = {name: layout.surfaces[number] for name, number in layout.floors.items()}
    area = round(sum(surface.polygon.area for surface in layout.surfaces), 6)
    west, south, east, north = shapely.total_bounds(np.array([s.polygon for s in layout.surfaces]))
    found = {
        "title": spec.title,
        "model": setup.model.name,
        "cell_size": setup.cell_size,
        "walkable_area": area,
        "unreachable_area": _unreachable_area(setup) if spec.exits else area,
        "extent": [round(float(east - west), 6), round(float(north - south), 6)],
        "floors": {
            name: {"elevation": round(floor.elevation, 6), "area": round(floor.polygon.area, 6)}
            for name, floor in floors.items()
        },
        "sites": len(setup.lattice.sites) if setup.has("lattice") else None,
        "people": sum((groups := _head_counts(setup, layout)).values()),
        "groups": groups,
        "exits": _described(layout, Kind.EXIT),
        "proposals": {
            name: _described_proposal(Exit.parse(table), floor)
            for floor, plan in setup.review.plans.items()
            for name, table in plan.proposals.items()
        },
        "doors": _described(layout, Kind.DOOR),
        "stairs": {
            name: foot | {"upper": spec.stairs[name].upper, "lower": spec.stairs[name].lower}
            for name, foot in _described(layout, Kind.JOINT).items()
        },
        "zones": {
            name: facts | {"area": _walkable_area(spec.zones[name], layout)}
            for name, facts in zone_facts(setup).items()
        },
        **fire,
        "doubts": ranked_doubts(setup, layout),
        "problems": list(dict.fromkeys(problems)),
        "assumptions": setup.assumptions if setup.has("stage") else [],
        "warnings": setup.warnings
        if setup.has("stage")
        else [*setup.review.notes, *layout.warnings],
    }
    return _with_origins(found, setup.review)


def _with_origins(found: dict[str, Any], review: Review) -> dict[str, Any]:
    """What comes from a building tells its element; and a room, what its people rest on."""
    for kind in ("exits", "proposals", "doors", "stairs", "zones"):
        key, texts = ("basis", review.bases) if kind == "zones" else ("element", review.labels)
        for name in found[kind].keys() & texts.keys():
            found[kind][name][key] = texts[name]
    return found


def drawable_setup(scenario: Scenario) -> Setup:
    """The set-up of the scenario, or of its bare floors if its exits, doors or stairs are amiss."""
    try:
        _ = scenario._setup.layout
    except ScenarioError:
        data = scenario.to_dict()
        bare = Scenario.from_dict({"floors": data["floors"], "model": data["model"]})._setup
        return Setup(bare.spec, bare.model, bare.parameters, scenario._setup.review)
    return scenario._setup


def other_warnings(scenario: Scenario, found: dict[str, Any]) -> list[str]:
    """The warnings that `inspect` found, less those that only sum up its doubts."""
    return [text for text in found["warnings"] if text not in scenario._setup.review.on_doubts]


def _unreachable_area(setup: Setup) -> float | None:
    if not setup.has("lattice"):
        return None
    return round(float(setup.lattice.sites.area[sealed_sites(setup)].sum(dtype=float)), 2)


def _walkable_area(zone: Zone, layout: Layout) -> float:
    """On its floor, and on the stairs that lead down from there."""
    own = [surface.polygon for surface in layout.surfaces if surface.floor == zone.floor]
    return round(
        float(shapely.area(shapely.intersection(own, layout.to_local(zone.area))).sum()), 6
    )


def _described_proposal(table: Exit, floor: str) -> dict[str, Any]:
    x, y = table.at or shapely.get_coordinates(shapely.centroid(table.area))[0].tolist()
    width = table.width and round(table.width, 6)
    return {"x": round(x, 6), "y": round(y, 6), "width": width, "floor": floor}


def _usable_layout(scenario: Scenario, problems: list[str]) -> Layout:
    try:
        return scenario._setup.layout
    except ScenarioError as error:
        problems.append(str(error))
    return drawable_setup(scenario).layout


def _head_counts(setup: Setup, layout: Layout) -> dict[str, int]:
    if setup.has("population"):
        return {cohort.name: cohort.count for cohort in setup.population.cohorts}
    counts = {}
    for name, group in setup.spec.groups.items():
        floor = layout.surfaces[layout.floors[str(group.floor)]].polygon
        area = floor if group.area is None else floor.intersection(layout.to_local(group.area))
        counts[name] = head_count(setup.spec, name, area.area)
    return counts


def _described(layout: Layout, kind: Kind) -> dict[str, dict[str, Any]]:
    def describe(passage: Passage) -> dict[str, Any]:
        x, y = (passage.centre + layout.origin).round(6).tolist()
        floor = layout.surfaces[passage.surface].floor
        return {"x": x, "y": y, "width": round(passage.width, 6), "floor": floor}

    return {p.name: describe(p) for p in layout.passages if p.kind == kind and p.name is not None}
