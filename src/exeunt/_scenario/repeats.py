"""Repeated floors written out, with all that lies on them and the stairs between them."""

from typing import Any

from exeunt import _limits
from exeunt._errors import ScenarioError, suggest
from exeunt._readers.plan import TABLE_KINDS
from exeunt._scenario.schema import Floor, Group, OnFloor, Spec, Stair


def expand_repeats(spec: Spec) -> Spec:
    """The scenario with `NAME-1`, `NAME-2`, ... for each repeat, and a floor for everything."""
    if (count := sum(floor.repeat or 1 for floor in spec.floors.values())) > _limits.FLOORS:
        raise ScenarioError(f"floors: there are {count} in all. Give at most {_limits.FLOORS}.")
    floors: dict[str, Floor] = {}
    for name, floor in spec.floors.items():
        for suffix, elevation in storey_elevations(floor).items():
            single = {"elevation": elevation, "repeat": None, "storey_height": None}
            _add(floors, "floors", name + suffix, floor.model_copy(update=single))
    tables = {kind: _placed(spec, kind, floors) for kind in TABLE_KINDS}
    return spec.model_copy(update={"floors": floors, "stairs": _stairs(spec, floors), **tables})


def storey_elevations(floor: Floor) -> dict[str, float]:
    """By what each storey of a floor adds to its name."""
    suffixes = [f"-{level}" for level in range(1, floor.repeat + 1)] if floor.repeat else [""]
    height = floor.storey_height or 0
    return {suffix: floor.elevation + level * height for level, suffix in enumerate(suffixes)}


def storey_suffixes(spec: Spec, floor: str) -> list[str]:
    """What each storey of a floor adds to its name."""
    return list(storey_elevations(spec.floors[floor])) if floor in spec.floors else [""]


def floor_of(table: OnFloor, place: str, own: dict[str, Floor], known: dict[str, Floor]) -> str:
    """The one of the `known` floors that it names, or else the scenario's only `own` one."""
    if table.floor is None and len(own) > 1:
        raise ScenarioError(
            f"{place}.floor: this is needed where there are several floors. "
            f"Add one of: {', '.join(own)}."
        )
    floor = next(iter(own)) if table.floor is None else table.floor
    _check_floor(floor, f"{place}.floor", known)
    return floor


def _placed(spec: Spec, kind: str, floors: dict[str, Floor]) -> dict[str, Any]:
    tables: dict[str, Any] = {}
    for name, table in getattr(spec, kind).items():
        floor = floor_of(table, f"{kind}.{name}", spec.floors, spec.floors | floors)
        for suffix in storey_suffixes(spec, floor):
            copy = table.model_copy(update={"floor": floor + suffix})
            if isinstance(copy, Group) and suffix:
                copy = _with_own_storey(copy, spec, floor, suffix)
            _add(tables, kind, name + suffix, copy)
    return tables


def _with_own_storey(group: Group, spec: Spec, floor: str, suffix: str) -> Group:
    """A repeated group means the zones and exits that repeat with it."""

    def own(names: tuple[str, ...], tables: dict[str, Any]) -> tuple[str, ...]:
        repeated = {name for name, table in tables.items() if table.floor in (floor, None)}
        return tuple(name + suffix if name in repeated else name for name in names)

    exits = group.exits and own(group.exits, spec.exits)
    shares = group.exit_shares
    if shares:
        shares = dict(zip(own(tuple(shares), spec.exits), shares.values(), strict=True))
    via = own(group.via, spec.zones)
    return group.model_copy(update={"via": via, "exits": exits, "exit_shares": shares})


def _stairs(spec: Spec, floors: dict[str, Floor]) -> dict[str, Stair]:
    """A stair down from a repeated floor also joins each of its storeys to the one below."""
    stairs: dict[str, Stair] = {}
    for name, stair in spec.stairs.items():
        _check_floor(stair.upper, f"stairs.{name}.upper", spec.floors | floors)
        _check_floor(stair.lower, f"stairs.{name}.lower", spec.floors | floors)
        suffixes = storey_suffixes(spec, stair.upper)
        lower = stair.lower + storey_suffixes(spec, stair.lower)[-1]
        if stair.upper == stair.lower and len(suffixes) > 1:
            lower = stair.lower + suffixes.pop(0)
        for suffix in suffixes:
            ends = {"upper": stair.upper + suffix, "lower": lower}
            _add(stairs, "stairs", name + suffix, stair.model_copy(update=ends))
            lower = ends["upper"]
    return stairs


def _check_floor(name: str, place: str, known: dict[str, Floor]) -> None:
    if name not in known:
        raise ScenarioError(f"{place}: there is no floor '{name}'. {suggest(name, known)}")


def _add(tables: dict[str, Any], kind: str, name: str, table: Any) -> None:
    if name in tables:
        raise ScenarioError(f"{kind}.{name}: a repeated floor gives this name too. Rename one.")
    tables[name] = table
