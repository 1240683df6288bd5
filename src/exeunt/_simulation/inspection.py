"""What was understood of a scenario, and all that stands in the way of running it."""

from typing import Any

import numpy as np
import shapely

from exeunt._crowd.population import head_count
from exeunt._errors import ScenarioError
from exeunt._lattice.layout import Kind, Layout, Passage, middle
from exeunt._simulation.scenario import Scenario
from exeunt._simulation.setup import Setup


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
    floors = [surface.polygon for surface in layout.surfaces[: len(layout.floors)]]
    west, south, east, north = shapely.total_bounds(np.array([s.polygon for s in layout.surfaces]))
    return {
        "title": spec.title,
        "model": setup.model.name,
        "cell_size": setup.cell_size,
        "walkable_area": round(sum(surface.polygon.area for surface in layout.surfaces), 6),
        "extent": [round(float(east - west), 6), round(float(north - south), 6)],
        "floors": {name: {"area": round(floors[n].area, 6)} for name, n in layout.floors.items()},
        "sites": len(setup.lattice.sites) if setup.has("lattice") else None,
        "people": sum((groups := _head_counts(setup, layout)).values()),
        "groups": groups,
        "exits": _described(layout, Kind.EXIT),
        "doors": _described(layout, Kind.DOOR),
        "stairs": _described(layout, Kind.JOINT),
        "problems": list(dict.fromkeys(problems)),
        "assumptions": setup.assumptions if setup.has("stage") else [],
        "warnings": setup.warnings
        if setup.has("stage")
        else [*setup.review.notes, *layout.warnings],
    }


def drawable_setup(scenario: Scenario) -> Setup:
    """The set-up of the scenario, or of its bare floors if its exits, doors or stairs are amiss."""
    try:
        _ = scenario._setup.layout
    except ScenarioError:
        data = scenario.to_dict()
        return Scenario.from_dict({"floors": data["floors"], "model": data["model"]})._setup
    return scenario._setup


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
        centre = middle(passage.line) if passage.area is None else passage.area.centroid.coords[0]
        x, y = (np.array(centre) + layout.origin).round(6).tolist()
        floor = layout.surfaces[passage.surface].floor
        return {"x": x, "y": y, "width": round(passage.width, 6), "floor": floor}

    return {p.name: describe(p) for p in layout.passages if p.kind == kind and p.name is not None}
