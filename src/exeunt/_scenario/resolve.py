"""From what the user wrote to a scenario that stands alone."""

from collections.abc import Mapping
from dataclasses import dataclass, replace
from pathlib import Path
from typing import Any

from shapely import Polygon
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError, naming
from exeunt._readers.building import Building
from exeunt._readers.doubts import Doubt, as_notes
from exeunt._readers.formats import is_fds
from exeunt._readers.geometry import united
from exeunt._readers.placing import check_near, placed
from exeunt._readers.plan import SETTLING_KEYS, TABLE_KINDS, Plan, PlanOptions, Table
from exeunt._readers.settling import settled, wall_of
from exeunt._readers.text_map import read_text_map
from exeunt._readers.wording import listed
from exeunt._scenario.amending import amendments, outdated_exits
from exeunt._scenario.buildings import check_amendments, with_building
from exeunt._scenario.edits import amended, own_tables
from exeunt._scenario.files import Files
from exeunt._scenario.naming import named_as_placed, with_unique_names
from exeunt._scenario.occupants import Occupants, has_head_count, occupants_of, spread_groups
from exeunt._scenario.partitions import walls_round, with_doors_cut
from exeunt._scenario.proposals import repeated_guesses, with_exits_decided
from exeunt._scenario.references import check_names
from exeunt._scenario.repeats import expand_repeats, storey_suffixes
from exeunt._scenario.schema import Floor, Group, Spec
from exeunt._scenario.seats import seating_of
from exeunt._scenario.shapes import plainly


@dataclass(frozen=True)
class Review:
    """What the readers of a scenario's files say of them, in its own names and coordinates."""

    notes: list[str]  # with the doubts among them
    doubts: list[Doubt]
    plans: dict[str, Plan]  # by floor, as the user named it
    suffixes: dict[str, list[str]]  # what each storey of such a floor adds to that name
    on_doubts: set[str]  # those notes that only sum up the doubts
    problems: list[str]  # what prevents a run, though the scenario can be shown
    labels: dict[str, str]  # what a building calls its exits, doors and stairs
    bases: dict[str, str]  # what the number of people rests on, in its rooms that are not amended
    seated: dict[str, tuple[str, int]]  # by block of seats: its floor, and how many it has


def resolve(data: Mapping[str, Any], files: Files, cell_size: float) -> tuple[Spec, Review]:
    """The scenario with its files read and its repeats written out."""
    own = {kind: own_tables(kind, data.get(kind, {})) for kind in TABLE_KINDS}
    data, building, file = with_building(data, files)
    outline = Spec.parse({key: value for key, value in data.items() if key not in TABLE_KINDS})
    plans = {
        name: _read_floor(name, floor, files, building, cell_size)
        for name, floor in outline.floors.items()
        if floor.is_read()
    }
    plans = named_as_placed(with_unique_names(plans, own), own["exits"])
    if file:
        check_amendments(plans, file, own)
    plans = with_exits_decided(plans, outline, own)
    upstairs = repeated_guesses(plans, outline, own)
    outdated = outdated_exits(plans, own["exits"])
    own["exits"] = amendments(plans, {n: t for n, t in own["exits"].items() if n not in outdated})
    seating = seating_of(outline)
    whole = {key: value for key, value in data.items() if key != "seats"}
    whole["floors"] = {
        name: _inlined(name, floor, plans.get(name), seating.rows.get(name, []))
        for name, floor in outline.floors.items()
    }
    for kind in TABLE_KINDS:
        whole[kind] = _merged(kind, plans, own[kind], seating.groups if kind == "groups" else {})
    notes = [
        f"exits: the plans no longer bring {listed(outdated)}. Remove those tables, and check "
        "that the other names still mean the same doors."
    ] * bool(outdated)
    notes += building.notes
    doubts, on_doubts = [], set()
    for name, plan in plans.items():
        own_doubts = [_with_path(doubt, name, outline.floors[name]) for doubt in plan.doubts]
        summed_up = [f"floors.{name}: {note}" for note in as_notes(own_doubts)]
        notes += [*summed_up, *(f"floors.{name}: {note}" for note in plan.notes)]
        doubts += own_doubts
        on_doubts.update(summed_up)
    if outline.fire is not None:  # not read yet: results must open without it
        whole["fire"] = outline.fire.model_copy(
            update={"results": str(files.path(outline.fire.results))}
        )
    notes += _read_people(whole["groups"], files)
    spread = spread_groups(whole["groups"], whole["zones"]) if file else {}
    whole["groups"] = {name: t for name, t in whole["groups"].items() if name not in spread}
    spec = with_doors_cut(expand_repeats(Spec.parse(whole)))
    if upstairs:
        exits = {name: table for name, table in spec.exits.items() if name not in upstairs}
        spec = spec.model_copy(update={"exits": exits})
        notes.append(
            f"Left out, as they are on upper storeys: {listed(upstairs)}. If they lead to the "
            "ground, set guess_exits = true on their floor."
        )
    groups = {name: _spread_group(name, table) for name, table in spread.items()}
    check_names(spec.model_copy(update={"groups": spec.groups | groups}))
    by_rooms = {name for name, table in spread.items() if not has_head_count(table)}
    occupants = occupants_of(spec, groups, by_rooms, cell_size) if file else Occupants()
    spec = spec.model_copy(update={"groups": spec.groups | occupants.groups})
    suffixes = {name: storey_suffixes(outline, name) for name in plans}
    notes = occupants.notes + notes
    amended_rooms = {
        name for name, table in own["zones"].items() if table.keys() & {"use", "people"}
    }
    bases = {name: basis for name, basis in building.bases.items() if name not in amended_rooms}
    seated = {name: (group["floor"], group["count"]) for name, group in seating.groups.items()}
    problems, labels = occupants.problems, building.labels
    return spec, Review(notes, doubts, plans, suffixes, on_doubts, problems, labels, bases, seated)


def _spread_group(name: str, table: Table) -> Group:
    return Group.parse(table if has_head_count(table) else table | {"count": 0}, "groups", name)


def plan_options(floor: Floor, cell_size: float) -> PlanOptions:
    """What a floor says about how to read its plan."""
    layers = tuple((floor.layers or {}).items())
    reading = floor.units, floor.scale, layers, floor.crop, floor.offset, floor.page
    settled = floor.inside, floor.outside, floor.walls, floor.doorways
    elevation = floor.elevation if is_fds(floor.plan) else 0.0  # no other file is read again for it
    return PlanOptions(cell_size, *reading, *(s or () for s in settled), elevation=elevation)


def _read_floor(
    name: str, floor: Floor, files: Files, building: Building, cell_size: float
) -> Plan:
    options = plan_options(floor, cell_size)
    if name in building.floors:
        with naming(f"floors.{name}"):
            return placed(settled(building.floors[name], options), options)
    if floor.map is not None:
        return read_text_map(floor.map, cell_size, f"floors.{name}.map")
    try:
        return files.plan(str(floor.plan), options)
    except ScenarioError as error:
        raise ScenarioError(f"floors.{name}.plan: {error}") from None


def _inlined(name: str, floor: Floor, plan: Plan | None, rows: list[BaseGeometry]) -> Floor:
    """With only an outline and obstacles."""
    if floor.walkable and not rows and floor.rooms is None and floor.walls is None:
        return floor
    walkable = (floor.walkable or Polygon()) if plan is None else plan.walkable
    # The reader of a plan file has seen to the walls, but knows nothing of the rooms.
    walls = floor.walls if floor.walls and (floor.plan is None or floor.rooms) else ()
    partitions: list[BaseGeometry] = []
    if floor.rooms:
        walkable = united([walkable, *floor.rooms])
        partitions = walls_round(floor.rooms, walkable)
    check_near(f"floors.{name}.walls", walls, walkable)
    obstacles = (*floor.obstacles, *rows, *map(wall_of, (*walls, *partitions)))
    table = {"walkable": walkable, "obstacles": obstacles}
    kept = {
        key: getattr(floor, key) for key in ("elevation", "repeat", "storey_height", "occupied")
    }
    return Floor.parse(table | kept, "floors", name)


def _merged(
    kind: str, plans: dict[str, Plan], own: Mapping[str, Any], seated: Mapping[str, Table]
) -> dict[str, Any]:
    """What the plans and the seats bring, amended by the scenario's own tables."""
    tables: dict[str, Any] = {
        name: {**table, "floor": floor}
        for floor, plan in plans.items()
        for name, table in getattr(plan, kind).items()
    }
    for name in tables.keys() & seated.keys():
        raise ScenarioError(f"seats.{name}: a plan has a group of this name. Rename the seats.")
    tables |= seated
    return tables | {name: amended(kind, tables.get(name, {}), t) for name, t in own.items()}


def _with_path(doubt: Doubt, name: str, floor: Floor) -> Doubt:
    """With the whole path of its key. A line that adds to a list keeps what that holds."""
    if doubt.exit is not None:
        return replace(doubt, key=f"exits.{doubt.exit}.{doubt.key}", floor=name)
    value = doubt.value
    if doubt.key in SETTLING_KEYS:
        value = [*map(plainly, getattr(floor, doubt.key) or ()), *value]
    elif doubt.key.startswith("layers."):
        value = [*(floor.layers or {}).get(doubt.key.partition(".")[2], ()), *value]
    return replace(doubt, key=f"floors.{name}.{doubt.key}", value=value, floor=name)


def _read_people(groups: dict[str, Any], files: Files) -> list[str]:
    notes = []
    for name, group in groups.items():
        if isinstance(group.get("people"), str | Path):
            try:
                group["people"], remarks = files.people(str(group["people"]))
            except ScenarioError as error:
                raise ScenarioError(f"groups.{name}.people: {error}") from None
            notes += [f"groups.{name}: {remark}" for remark in remarks]
    return notes
