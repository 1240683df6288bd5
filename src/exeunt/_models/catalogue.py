"""A model's parameters, described for people and for programs."""

from typing import Any

from exeunt._engine.contract import Feature, Model

_BOUNDS = {
    "minimum": "from",
    "exclusiveMinimum": "above",
    "maximum": "to",
    "exclusiveMaximum": "below",
}
_PYDANTIC_BOUNDS = {"ge": "from", "gt": "above", "le": "to", "lt": "below"}


def describe(model: Model) -> dict[str, Any]:
    """Defaults are those that a scenario gets which sets nothing."""
    fields = model.parameters.model_fields
    schema = model.parameters.model_json_schema()["properties"]
    try:
        defaults = model.parameters.model_validate({}).model_dump(mode="json")
    except ValueError:  # a user's model may have parameters that must be given
        defaults = {key: entry.get("default") for key, entry in schema.items()}
    return {
        "summary": model.summary,
        "cell_size": model.cell_size,
        "parameters": {
            key: {
                "default": defaults[key],
                "values": _values(schema[key]),
                "description": field.description or "",
                "by_group": key in model.group_parameters,
            }
            for key, field in fields.items()
        },
        "refuses": [str(feature) for feature in Feature if feature not in model.honours],
    }


def _values(schema: dict[str, Any]) -> str:
    schema = schema.get("anyOf", [schema])[0] | schema
    if "enum" in schema:
        return ", ".join(map(str, schema["enum"]))
    if schema.get("type") == "boolean":
        return "true, false"
    bounds = (_BOUNDS | _PYDANTIC_BOUNDS).items()
    words = {word: schema[key] for key, word in bounds if key in schema}
    order = ("from", "above", "to", "below")
    return " ".join(f"{word} {words[word]:.10g}" for word in order if word in words)
