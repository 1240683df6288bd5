"""The part of the report that says what was run."""

from collections.abc import Container, Iterator
from itertools import chain, groupby
from typing import Any

import pandas as pd

from exeunt._engine.contract import Feature
from exeunt._report.page import Block, Table
from exeunt._results.ensemble import Ensemble
from exeunt._scenario.room_groups import group_and_room, group_title

Traits = tuple[str, ...]

_FIRE = {
    "results": "the file of the fire's conditions",
    "alarm": "seconds from ignition to the alarm",
    "height": "metres above the floor at which conditions are read",
    "offset": "metres added to the fire's coordinates to give the plan's",
    "limits": "the set of limits, and those that differ from it",
    "walking": "the law of speed in smoke",
    "avoid_smoke": "whether people turn from smoke",
    "toxic_dose": "the formula of the toxic dose",
    "activity": "how hard people breathe",
    "heat_dose": "the formula of the heat dose",
    "absent": "gases of which the fuel yields none",
    "small_rooms": "zones with their own limit of visibility",
    "exempt": "zones that have no margin",
}


def input_blocks(study: Ensemble) -> list[Block]:
    """The tables of groups, controls and settings."""
    data = study.scenario.to_dict()
    return [_groups(study, data), _controls(data), _settings(study, data)]


def _groups(study: Ensemble, data: dict[str, Any]) -> Table:
    """Groups that differ only in name and place, as by floor or by room, share a row."""
    setup, rows = study.scenario._setup, []
    by_group = study._showing.run().people.groupby("group", sort=False)["speed"]
    speeds_of = {str(name): speeds for name, speeds in by_group}
    chooses = len(data["exits"]) > 1 and Feature.EXIT_CHOICE in setup.model.honours

    def traits(name: str) -> Traits:
        group = data["groups"][name]
        own = {key for person in group.get("people", ()) for key in person}
        speed = group.get("speed", group.get("profile", "the model's default"))
        way = [f"by way of {_text(group['via'])}"] if "via" in group else []
        shares = group.get("exit_shares")
        way += (
            [f"shares {_text(shares)}"] if shares else [f"choice: {group['exit_choice']}"] * chooses
        )
        way += [f"familiarity {group['familiarity']:g}"] * (group["familiarity"] < 1)
        start = [
            _text(group.get("premovement", "none")) + ", or their own" * ("premovement" in own)
        ]
        start += (
            ["arriving from {:g} to {:g}".format(*group["arrive"])] if "arrive" in group else []
        )
        return (
            _text(speed) + ", or their own" * ("speed" in own),
            "; ".join(start),
            "; ".join(
                [_text(group.get("exits", "any")) + ", or their own" * ("exit" in own), *way]
            ),
        )

    for name, shared, alike in _alike({name: traits(name) for name in speeds_of}, setup.spec.zones):
        speeds = pd.concat([speeds_of[name] for name in alike])
        rows.append((name, *shared, f"{speeds.mean():.2f}", f"{len(speeds):,}"))
    headings = ("Group", "Speed, m/s", "Pre-movement, s", "Exits", "Mean speed, m/s", "People")
    return Table(headings, rows, text_columns=4)


def _alike(
    traits: dict[str, Traits], rooms: Container[str]
) -> Iterator[tuple[str, Traits, list[str]]]:
    """The title, traits and groups of each row. A room with traits of its own stands apart."""
    by_room: dict[tuple[str, Traits], list[str]] = {}
    for name, own in traits.items():
        by_room.setdefault((group_and_room(name, rooms)[0], own), []).append(name)
    rows = [(group_title(group, parts), own, parts) for (group, own), parts in by_room.items()]
    for (shared, _), storeys in groupby(rows, lambda row: (row[1], row[0].rstrip("0123456789"))):
        titles, _, parts = zip(*storeys, strict=True)
        yield titles[0] + f" to {titles[-1]}" * (len(titles) > 1), shared, list(chain(*parts))


def _controls(data: dict[str, Any]) -> Table:
    wording = {
        "max_flow": "at most {} people per second",
        "opens": "opens at {} s",
        "closes": "closes at {} s",
        "closed": "closed throughout",
        "entrance": "an entrance, which people favour",
    }
    rows = [
        (name, "; ".join(said))
        for kind in ("exits", "doors", "stairs")
        for name, table in data.get(kind, {}).items()
        if (said := [text.format(_text(table[k])) for k, text in wording.items() if table.get(k)])
    ]
    rows += [
        (name, f"speed factor {zone['speed_factor']:g}")
        for name, zone in data.get("zones", {}).items()
        if zone["speed_factor"] != 1
    ]
    return Table(("Exit, door, stair or zone", "Control"), rows, text_columns=2)


def _settings(study: Ensemble, data: dict[str, Any]) -> Table:
    summary, fields = study._summary, type(study.scenario._setup.parameters).model_fields
    meanings = {key: field.description or "" for key, field in fields.items()} | {
        "cell_size": "metres",
        "grid_offset": "metres from the plan's south-west corner",
    }
    rows = [(f"model.{k}", _text(value), meanings.get(k, "")) for k, value in data["model"].items()]
    rows += [
        ("run.seed", str(summary["seed"]), "the same seed and version give the same results"),
        ("run.max_time", _text(data["run"]["max_time"]), "seconds after which a run is given up"),
    ]
    if "fire" in data:
        method = summary["fire"]["method"]
        fire = data["fire"] | {key: method[key] for key in ("height", "avoid_smoke")}
        fire["results"] = method["file"]
        rows += [(f"fire.{k}", _text(fire[k]), text) for k, text in _FIRE.items() if k in fire]
    return Table(("Setting", "Value", "Meaning"), rows, text_columns=3)


def _text(value: Any) -> str:
    """A value of the scenario file, without its punctuation."""
    if isinstance(value, dict):
        return ", ".join(
            f"{key} ({_text(part)})" if isinstance(part, list) else f"{key} {_text(part)}"
            for key, part in value.items()
        )
    if isinstance(value, list):
        return ", ".join(map(_text, value))
    return f"{value:.10g}" if isinstance(value, float) else str(value)
