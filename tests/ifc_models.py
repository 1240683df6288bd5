"""Small buildings for the tests of the IFC reader, and what `check` makes of them."""

import pytest
from ifc_writer import Model, rect, straight, well

import exeunt
from exeunt._simulation.inspection import inspect

HALL = rect(0, 0, 12, 8)


def hall(*, has_door=True, **options):
    """96 m², with a door of 1.2 m in the south wall."""
    model = Model(**options)
    model.storey("Ground floor", 0)
    model.room(HALL)
    if has_door:
        model.door((6, 0), 1.2, name="Front door")
    return model


def house(treads=None, *, holes=None, stair=None, **options):
    """The hall, and another 3 m above it."""
    model, treads = hall(**options), treads or straight((3, 6))
    model.stair(treads, top=3, **stair or {})
    model.storey("First floor", 3)
    model.room(HALL, holes=[well(treads[:-1])] if holes is None else holes)
    model.roof(HALL)
    return model


def scenario_of(model, folder, **tables):
    model.save(folder / "model.ifc")
    return exeunt.Scenario.from_dict({"building": "model.ifc", **tables}, folder=folder)


def found_in(model, folder, **tables):
    return inspect(scenario_of(model, folder, **tables))


def places(passages):
    """To a decimetre, with the width to a centimetre."""
    return sorted(
        (round(p["x"], 1), round(p["y"], 1), round(p["width"], 2)) for p in passages.values()
    )


def areas(found):
    return {name: floor["area"] for name, floor in found["floors"].items()}


def about(expected, within=0.5):
    return pytest.approx(expected, abs=within)


def says(found, text):
    return any(text in warning for warning in found["warnings"])


def empties(scenario):
    return exeunt.ensemble(scenario, runs=3, jobs=1).summary()["incomplete_runs"] == 0
