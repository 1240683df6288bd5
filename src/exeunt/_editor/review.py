"""What is wrong or in doubt, each with its place on the plan."""

import os
from collections.abc import Iterable
from typing import Any

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._editor.cautions import doubtful_exits, empty_floors, scattered_groups
from exeunt._editor.items import outlines
from exeunt._editor.meaning import Meaning
from exeunt._editor.spaces import spaces_of
from exeunt._lattice.layout import Layout
from exeunt._report.check.wording import effect_text
from exeunt._simulation.inspection import drawable_setup, inspect, other_warnings
from exeunt._simulation.reach import sealed_sites
from exeunt._simulation.scenario import Scenario
from exeunt._simulation.setup import NO_EXITS, NO_PEOPLE, Setup

_MOST_SPOTS = 40_000
_ZONE_IN_A_FILE = " If you have renamed or deleted it, undo that, or do the same in that file."
_LACKS = {NO_EXITS: "exits", NO_PEOPLE: "people"}  # the page has its own words for these


def bare_review(*problems: str, lacks: Iterable[str] = ()) -> dict[str, Any]:
    """Of a draft that cannot be looked into."""
    keys = ("doubts", "warnings", "cautions", "assumptions", "meshes")
    nothing: dict[str, Any] = {key: [] for key in keys}
    notices = [{"text": text, "floor": None, "at": None} for text in problems]
    return nothing | {"problems": notices, "lacks": list(lacks), "sealed": None, "spaces": {}}


def review_of(meaning: Meaning, refusal: str | None) -> dict[str, Any]:
    """As `check` has it. `refusal` is why there is no estimate, if there is none."""
    if meaning.scenario is None:
        return bare_review(str(meaning.error))
    if meaning.blank:
        return bare_review(lacks=["rooms"])
    setup, found = meaning.scenario._setup, inspect(meaning.scenario)
    layout = drawable_setup(meaning.scenario).layout
    spaces = spaces_of(layout)
    problems = [
        _of_the_fire(text, meaning.scenario)
        for text in found["problems"] or filter(None, [refusal])
    ]
    return {
        "problems": notices((text for text in problems if text not in _LACKS), layout),
        "lacks": [_LACKS[text] for text in found["problems"] if text in _LACKS],
        "doubts": list(map(_doubt, found["doubts"])),
        "warnings": notices(other_warnings(meaning.scenario, found), layout),
        "cautions": [
            *doubtful_exits(setup.spec, layout),
            *empty_floors(setup.spec),
            *scattered_groups(setup.spec, spaces),
        ],
        "assumptions": found["assumptions"],
        "meshes": _meshes(setup, layout, found["fire"]["meshes"]) if "fire" in found else [],
        "spaces": {floor: list(map(outlines, own)) for floor, own in spaces.items()},
        "sealed": _sealed(setup) if setup.has("lattice") else None,
    }


def notices(texts: Iterable[str], layout: Layout) -> list[dict[str, Any]]:
    """Each with the first place that it names."""
    found = []
    for text in texts:
        floor, at = next(iter(layout.places_in(text)), (None, None))
        found.append({"text": text, "floor": floor, "at": at})
    return found


def spots(layout: Layout, surface: Integers, xy: Floats, value: Floats) -> dict[str, list[float]]:
    """By floor: local x and y and a value, for each of some places. Too many are thinned out."""
    kept = slice(None, None, len(xy) // _MOST_SPOTS + 1)
    floors = np.array([own.floor for own in layout.surfaces], object)[surface[kept]]
    rows = np.column_stack([xy, value])[kept].astype(float).round(2)
    return {floor: rows[floors == floor].ravel().tolist() for floor in set(floors)}


def _of_the_fire(problem: str, scenario: Scenario) -> str:
    """The reader knows neither the folder, nor that a zone may just have been renamed."""
    fire = scenario._setup.spec.fire
    if fire is None or not problem.startswith(fire.results):
        return problem
    text = "fire.results: " + problem.replace(f"{scenario._files.folder}{os.sep}", "")
    return text + _ZONE_IN_A_FILE * ("has no zone" in problem)


def _meshes(setup: Setup, layout: Layout, meshes: list[dict[str, Any]]) -> list[dict[str, Any]]:
    """Each with the floors whose people's heads are at its height."""
    assert setup.spec.fire is not None
    height = setup.spec.fire.head_height()
    heads = {name: layout.surfaces[n].elevation + height for name, n in layout.floors.items()}
    return [
        mesh | {"floors": [n for n, z in heads.items() if mesh["low"][2] <= z <= mesh["high"][2]]}
        for mesh in meshes
    ]


def _sealed(setup: Setup) -> dict[str, Any]:
    sites, is_sealed = setup.lattice.sites, sealed_sites(setup)
    area = sites.area[is_sealed]
    return {
        "area": float(area.sum(dtype=float)),
        "size": setup.cell_size,
        "spots": spots(setup.layout, sites.surface[is_sealed], sites.xy[is_sealed], area),
    }


def _doubt(doubt: dict[str, Any]) -> dict[str, Any]:
    kind, name = ("exits", doubt["exit"]) if doubt["exit"] else ("floors", doubt["floor"])
    keys = doubt["path"].removeprefix(f"{kind}.{name}.").split(".")
    return {
        "text": doubt["text"],
        "floor": doubt["floor"],
        "at": None if doubt["x"] is None else (doubt["x"], doubt["y"]),
        "exit": doubt["exit"],
        "effect": effect_text(doubt),
        "otherwise": doubt["unless"].removeprefix("If ").capitalize(),
        "change": {"path": [kind, name, *keys], "value": doubt["value"]},
    }
