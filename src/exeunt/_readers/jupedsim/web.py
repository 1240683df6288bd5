"""Scenarios of the JuPedSim web app: a zip, a folder or a JSON file."""

import math
from collections.abc import Callable
from pathlib import Path, PurePosixPath
from typing import Any

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._files.reading import decode, read_text, unreadable
from exeunt._readers.archives import open_archive, unpack
from exeunt._readers.carry_over import CarryOver, Wave
from exeunt._readers.geometry import area_of, repaired, united
from exeunt._readers.jupedsim.config import Area, Config, Parameters, Window
from exeunt._readers.jupedsim.routes import routes_from
from exeunt._readers.plan import Plan, PlanOptions, Table
from exeunt._readers.records import parse_json
from exeunt._readers.wkt import plan_of_wkt

# The web app's own, for where a scenario gives no parameters.
_PREMOVEMENT_PRESETS = {
    "gamma": (1.291, 103.901),
    "lognormal": (4.586, 0.967),
    "weibull": (139.285, 1.195),
    "uniform": (0.0, 60.0),
}
_PACKING = 0.5  # the share of an area that the web app's discs can cover


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan, exits, people and routes of a scenario."""
    config, wkt = _load(path)
    drawn = plan_of_wkt(wkt, 1.0, f"{path}, geometry")
    obstacles = config.obstacles
    holes = map(_shape, obstacles.values() if isinstance(obstacles, dict) else obstacles)
    draft = CarryOver(area_of(drawn.walkable.difference(united(holes))), str(path))
    draft.remark("JuPedSim's model, body radii, seeds and time limit do not carry over")
    if drawn.exits or drawn.start_area or drawn.notes:
        draft.remark("Of the WKT, only the walkable area is read")
    if unread := config.unread_keys():
        draft.remark("These keys are not read", *unread)
    for name, area in config.exits.items():
        cap: Table = {"max_flow": area.max_throughput} if _is_capped(area) else {}
        draft.add_exit(name, _shape(area), **cap)
    for name, area in (config.checkpoints | config.zones).items():
        draft.add_zone(name, _shape(area), area.speed_factor)
        if area.waiting_time:
            draft.remark("Waiting times do not carry over, so people are quicker at", name)
        if _is_capped(area):
            draft.remark("Caps on flow do not carry over; add a door with max_flow at", name)
    for name, start in config.distributions.items():
        shape, given = _shape(start), start.parameters
        if unread := given.unread_keys():
            draft.remark("These keys are not read", *unread)
        if given.distribution_mode == "by_number" and "number" not in given.model_fields_set:
            draft.remark(f"The file gives no number, so {given.number} people start in", name)
        waves = _waves(given, shape.intersection(draft.walkable).area)
        routes = routes_from(name, config, draft)
        draft.add_people(name, shape, waves, routes, _traits(given, draft))
    return draft.plan()


def _load(path: Path) -> tuple[Config, str]:
    if path.suffix.lower() == ".zip" and not path.is_dir():
        with open_archive(path) as archive:

            def text_of(member: str) -> str:
                where = f"{path}, {member}"
                return decode(unpack(archive, member, where), where)

            return _pair(path, archive.namelist(), None, text_of)
    folder, chosen = (path, None) if path.is_dir() else (path.parent, path.name)
    try:
        names = [file.name for file in folder.iterdir()]
    except OSError as error:
        raise unreadable(folder, error) from None
    if chosen not in (None, "config.json"):  # a stranger's geometry may lie in the same folder
        names = [name for name in names if name in ("geometry.wkt", f"{path.stem}.wkt")]
    return _pair(path, names, chosen, lambda name: read_text(folder / name))


def _pair(
    path: Path, names: list[str], chosen: str | None, text_of: Callable[[str], str]
) -> tuple[Config, str]:
    member = chosen or _only(path, names, "config.json")
    where = str(path) if chosen else f"{path}, {member}"
    config = Config.parse(parse_json(text_of(member), where), where)
    return config, config.walkable_area_wkt or text_of(_only(path, names, "geometry.wkt"))


def _only(path: Path, names: list[str], usual: str) -> str:
    """The file with the usual name, or else the one with its ending."""
    files = {name: PurePosixPath(name.lower().replace("\\", "/")) for name in names}
    ending = PurePosixPath(usual).suffix
    alike = [n for n, file in files.items() if file.suffix == ending and file.name[0] != "."]
    found = [name for name in alike if files[name].name == usual] or alike
    if len(found) != 1:
        raise ScenarioError(
            f"{path} comes with {'more than one' if found else 'no'} {usual}. A JuPedSim scenario "
            "has one config.json, and one geometry.wkt or the key walkable_area_wkt."
        )
    return found[0]


def _shape(area: Area) -> BaseGeometry:
    return repaired(shapely.Polygon([*area.coordinates, area.coordinates[0]]))


def _is_capped(area: Area) -> bool:
    return area.enable_throughput_throttling and area.max_throughput > 0


def _waves(given: Parameters, area: float) -> list[Wave]:
    def period(window: Window | Parameters) -> tuple[float, float]:
        return window.flow_start_time, max(window.flow_start_time, window.flow_end_time)

    if given.flow_schedule:
        return [Wave(window.number, period(window)) for window in given.flow_schedule]
    count = given.number
    if given.distribution_mode != "by_number":
        capacity = math.floor(_PACKING * area / (math.pi * given.radius**2))
        usual = 50 if given.distribution_mode == "by_percentage" else 100
        count = max(1, math.floor(capacity * (given.percentage or usual) / 100))
    return [Wave(count, period(given) if given.use_flow_spawning else None)]


def _traits(given: Parameters, draft: CarryOver) -> Table:
    mean = given.desired_speed if given.v0 is None else given.v0
    sd = given.desired_speed_std if given.v0_std is None else given.v0_std
    varies = (given.v0_distribution or given.desired_speed_distribution) == "gaussian"
    traits: dict[str, Any] = {"speed": draft.speed(mean, sd if varies else 0)}
    if given.use_premovement:
        kind = given.premovement_distribution
        a, b = given.premovement_param_a, given.premovement_param_b
        if a is None or b is None:
            a, b = _PREMOVEMENT_PRESETS[kind]
        # The web app gives a Weibull distribution's scale first.
        traits["premovement"] = {kind: [b, a] if kind == "weibull" else [a, b]}
    return traits
