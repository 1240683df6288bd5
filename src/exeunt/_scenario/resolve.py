"""From what the user wrote to a scenario that stands alone."""

from collections import Counter
from collections.abc import Mapping
from dataclasses import dataclass, field, replace
from pathlib import Path
from typing import Any

from shapely import Polygon

from exeunt._errors import ScenarioError, suggest
from exeunt._readers.doubts import Doubt, as_notes
from exeunt._readers.formats import read_in_place
from exeunt._readers.people import read_people
from exeunt._readers.placing import before_offset, check_near, placed
from exeunt._readers.plan import SETTLING_KEYS, TABLE_KINDS, Plan, PlanOptions
from exeunt._readers.settling import wall_of
from exeunt._readers.text_map import read_text_map
from exeunt._readers.wording import listed
from exeunt._scenario.amending import amendments, outdated_exits
from exeunt._scenario.edits import amended
from exeunt._scenario.loads import AREA_FOR_ONE
from exeunt._scenario.naming import named_as_placed, with_unique_names
from exeunt._scenario.profiles import PROFILES
from exeunt._scenario.proposals import repeated_guesses, with_exits_decided
from exeunt._scenario.repeats import expand_repeats, storey_suffixes
from exeunt._scenario.schema import Floor, Spec
from exeunt._scenario.shapes import plainly


@dataclass
class Files:
    """The files that a scenario names. Each is read once, so that its variants see the same."""

    folder: Path
    _plans: dict[tuple[str, PlanOptions], Plan] = field(default_factory=dict)
    _people: dict[str, tuple[list[dict[str, Any]], list[str]]] = field(default_factory=dict)

    def plan(self, name: str, options: PlanOptions) -> Plan:
        key = name, before_offset(options)
        if key not in self._plans:
            self._plans[key] = read_in_place(self._path(name), key[1])
        return placed(self._plans[key], options)

    def people(self, name: str) -> tuple[list[dict[str, Any]], list[str]]:
        if name not in self._people:
            self._people[name] = read_people(self._path(name))
        return self._people[name]

    def _path(self, name: str) -> Path:
        return self.folder / name.replace("\\", "/")


@dataclass(frozen=True)
class Review:
    """What the readers of a scenario's files say of them, in its own names and coordinates."""

    notes: list[str]  # with the doubts among them
    doubts: list[Doubt]
    plans: dict[str, Plan]  # by floor, as the user named it
    suffixes: dict[str, list[str]]  # what each storey of such a floor adds to that name
    on_doubts: set[str]  # those notes that only sum up the doubts


def resolve(data: Mapping[str, Any], files: Files, cell_size: float) -> tuple[Spec, Review]:
    """The scenario with its files read and its repeats written out."""
    outline = Spec.parse({key: value for key, value in data.items() if key not in TABLE_KINDS})
    own = {kind: _own_tables(kind, data.get(kind, {})) for kind in TABLE_KINDS}
    plans = {
        name: _read_floor(name, floor, files, cell_size)
        for name, floor in outline.floors.items()
        if floor.walkable is None
    }
    plans = named_as_placed(with_unique_names(plans, own), own["exits"])
    plans = with_exits_decided(plans, outline, own)
    upstairs = repeated_guesses(plans, outline, own)
    outdated = outdated_exits(plans, own["exits"])
    own["exits"] = amendments(plans, {n: t for n, t in own["exits"].items() if n not in outdated})
    whole = dict(data)
    whole["floors"] = {
        name: _inlined(name, floor, plans.get(name))
        if name in plans or floor.walls is not None
        else floor
        for name, floor in outline.floors.items()
    }
    for kind in TABLE_KINDS:
        whole[kind] = _merged(kind, plans, own[kind])
    notes = [
        f"exits: the plans no longer bring {listed(outdated)}. Remove those tables, and check "
        "that the other names still mean the same doors."
    ] * bool(outdated)
    doubts, on_doubts = [], set()
    for name, plan in plans.items():
        own_doubts = [_with_path(doubt, name, outline.floors[name]) for doubt in plan.doubts]
        summed_up = [f"floors.{name}: {note}" for note in as_notes(own_doubts)]
        notes += [*summed_up, *(f"floors.{name}: {note}" for note in plan.notes)]
        doubts += own_doubts
        on_doubts.update(summed_up)
    notes += _read_people(whole["groups"], files)
    spec = expand_repeats(Spec.parse(whole))
    if upstairs:
        exits = {name: table for name, table in spec.exits.items() if name not in upstairs}
        spec = spec.model_copy(update={"exits": exits})
        notes.append(
            f"Left out, as they are on upper storeys: {listed(upstairs)}. If they lead to the "
            "ground, set guess_exits = true on their floor."
        )
    _check_names(spec)
    suffixes = {name: storey_suffixes(outline, name) for name in plans}
    return spec, Review(notes, doubts, plans, suffixes, on_doubts)


def plan_options(floor: Floor, cell_size: float) -> PlanOptions:
    """What a floor says about how to read its plan."""
    layers = tuple((floor.layers or {}).items())
    reading = floor.units, floor.scale, layers, floor.crop, floor.offset, floor.page
    settled = floor.inside, floor.outside, floor.walls, floor.doorways
    return PlanOptions(cell_size, *reading, *(shapes or () for shapes in settled))


def _read_floor(name: str, floor: Floor, files: Files, cell_size: float) -> Plan:
    if floor.map is not None:
        return read_text_map(floor.map, cell_size, f"floors.{name}.map")
    try:
        return files.plan(str(floor.plan), plan_options(floor, cell_size))
    except ScenarioError as error:
        raise ScenarioError(f"floors.{name}.plan: {error}") from None


def _inlined(name: str, floor: Floor, plan: Plan | None) -> dict[str, Any]:
    """The reader of a plan file has seen to its walls."""
    walls = floor.walls if floor.walls and floor.plan is None else ()
    walkable = (floor.walkable or Polygon()) if plan is None else plan.walkable
    check_near(f"floors.{name}.walls", walls, walkable)
    return {
        "walkable": walkable,
        "obstacles": (*floor.obstacles, *map(wall_of, walls)),
    } | {key: getattr(floor, key) for key in ("elevation", "repeat", "storey_height")}


def _own_tables(kind: str, own: Any) -> Mapping[str, Any]:
    if not isinstance(own, Mapping):
        raise ScenarioError(f"{kind}: each one needs a name. Write it as [{kind}.NAME].")
    for name, table in own.items():
        if not isinstance(table, Mapping):
            raise ScenarioError(f"{kind}.{name}: this needs a table. Put it under [{kind}.NAME].")
    return own


def _merged(kind: str, plans: dict[str, Plan], own: Mapping[str, Any]) -> dict[str, Any]:
    """What the plans bring, amended by the scenario's own tables."""
    tables: dict[str, Any] = {
        name: {**table, "floor": floor}
        for floor, plan in plans.items()
        for name, table in getattr(plan, kind).items()
    }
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


def _check_names(spec: Spec) -> None:
    for name, uses in Counter([*spec.exits, *spec.doors, *spec.stairs]).items():
        if uses > 1:
            raise ScenarioError(
                f"'{name}' names more than one of the exits, doors and stairs, whose counts would "
                "be mixed up. Rename one."
            )
    for name, group in spec.groups.items():
        own_exits = {person.exit for person in group.people or () if person.exit is not None}
        references: list[tuple[str, Any, Mapping[str, Any], str]] = [
            ("exits", group.exits or (), spec.exits, "exit"),
            ("exit_shares", group.exit_shares or (), spec.exits, "exit"),
            ("use", [] if group.use is None else [group.use], AREA_FOR_ONE, "use"),
            ("people", sorted(own_exits), spec.exits, "exit"),
            ("via", group.via, spec.zones, "zone"),
            ("profile", [] if group.profile is None else [group.profile], PROFILES, "profile"),
        ]
        for key, used, known, noun in references:
            for word in used:
                if word not in known:
                    raise ScenarioError(
                        f"groups.{name}.{key}: there is no {noun} '{word}'. {suggest(word, known)}"
                    )
