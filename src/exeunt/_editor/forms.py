"""A form for each kind of table, made from the schema."""

from contextlib import suppress
from typing import Any

from exeunt._editor.fields import holdings
from exeunt._editor.hints import HINTS, SUGGESTIONS, UNITS
from exeunt._editor.items import as_json
from exeunt._editor.meaning import Meaning
from exeunt._models.registry import model_names
from exeunt._scenario.fire import SETS, Fire, Limits
from exeunt._scenario.schema import READING_KEYS, Spec
from exeunt._scenario.table import Table


def forms_of(meaning: Meaning) -> dict[str, Any]:
    """By kind; '' is the top of the file. The model's form has its parameters too."""
    top = holdings(Spec)
    plain = [field for field in _fields("", Spec) if not top[field["key"]].table]
    forms = {"": {"isNamed": False, "fields": [f for f in plain if f["key"] != "format"]}}
    for kind, holding in top.items():
        if holding.table is not None:
            forms[kind] = {"isNamed": holding.is_named, "fields": _fields(kind, holding.table)}
    forms["fire"] |= _fire_form(meaning)
    model: Any = forms["model"]["fields"]
    model[0] |= {"sort": "choice", "choices": model_names()}
    if meaning.scenario is not None:
        setup = meaning.scenario._setup
        model[1]["default"] = setup.model.cell_size
        usual: dict[str, Any] = {}
        with suppress(ValueError):  # a user's model may have parameters that must be given
            preset = setup.parameters.model_dump(include={"preset"})
            usual = setup.model.parameters.model_validate(preset).model_dump(exclude={"preset"})
        model += [
            field | {"default": as_json(usual.get(field["key"], field["default"]))}
            for field in _fields("model", setup.model.parameters)
        ]
    return forms


def _fire_form(meaning: Meaning) -> dict[str, Any]:
    """The defaults are those of the chosen set."""
    spec = meaning.scenario._setup.spec if meaning.scenario else None
    fire, zones = (spec.fire, list(spec.zones)) if spec else (None, [])
    height, criteria = SETS[fire.limits.set if fire else "usual"]
    own: dict[str, dict[str, Any]] = {
        key: {"default": False if value is None else round(value, 2)}
        for key, value in criteria._asdict().items()
    }
    for key in ("visibility", "temperature", "radiation", "fed", "heat_fed"):
        own[key]["sort"] = "limit"
    own["small_room_visibility"]["default"] = criteria.small_room_visibility
    own |= {
        "set": {"sort": "choice", "choices": list(SETS)},
        "height": {"default": height},
        "offset": {"default": [0, 0]},
        "avoid_smoke": {"default": fire is None or fire.walking != "none"},
        "absent": {"sort": "text"},
        "small_rooms": {"choices": zones},
        "exempt": {"choices": zones},
    }
    return {
        part: [field | own.get(field["key"], {}) for field in _fields("fire", table)]
        for part, table in (("fields", Fire), ("limits", Limits))
    }


def _fields(kind: str, table: type[Table]) -> list[dict[str, Any]]:
    """A table's own keys come before those that it shares with other kinds."""
    fields = []
    for key in sorted(table.model_fields, key=lambda key: key not in table.__annotations__):
        holding, info = holdings(table)[key], table.model_fields[key]
        is_plain = isinstance(info.default, str | int | float)
        fields.append(
            {
                "key": key,
                "sort": holding.sort,
                "isList": holding.is_list,
                "isGeometry": holding.is_geometry,
                "isReading": kind == "floors" and key in (*READING_KEYS, "traced"),
                "choices": holding.choices,
                "default": info.default if is_plain else None,
                "hint": HINTS.get(f"{kind}.{key}") or HINTS.get(key) or info.description or "",
                "unit": UNITS.get(key, "") * (kind != "unknowns"),
                "suggestions": SUGGESTIONS.get(key, ()),
            }
        )
    return fields
