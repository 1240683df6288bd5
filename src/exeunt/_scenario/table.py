"""The base of every scenario table, and its errors in the user's own terms."""

from collections.abc import Iterable, Mapping
from typing import Annotated, Any, Self

import numpy as np
from pydantic import (
    BaseModel,
    BeforeValidator,
    ConfigDict,
    Field,
    ValidationError,
    ValidationInfo,
    model_validator,
)
from pydantic_core import ErrorDetails, PydanticCustomError

from exeunt import _limits
from exeunt._errors import ScenarioError, suggest


def _plain_number(value: Any) -> Any:
    if isinstance(value, bool | str):
        raise ValueError(f"{shown(value)} is not a number. Write it without quotes, as in 1.5.")
    return value.item() if isinstance(value, np.generic) else value


def _listed(value: Any) -> Any:
    return [value] if isinstance(value, str | int | float) else value


Number = Annotated[float, BeforeValidator(_plain_number), Field(allow_inf_nan=False)]
Whole = Annotated[int, BeforeValidator(_plain_number)]
Positive = Annotated[Number, Field(gt=0)]
Share = Annotated[Number, Field(ge=0, le=1)]
Time = Annotated[Number, Field(ge=0, le=_limits.SECONDS)]
Names = Annotated[tuple[str, ...], BeforeValidator(_listed)]
Times = Annotated[tuple[Time, ...], BeforeValidator(_listed)]


class Table(BaseModel):
    """A table of the scenario file."""

    model_config = ConfigDict(frozen=True, extra="forbid", defer_build=True)

    @model_validator(mode="before")
    @classmethod
    def _name_unknown_key(cls, data: Any, info: ValidationInfo) -> Any:
        if isinstance(data, Mapping) and cls.model_config["extra"] == "forbid":
            for key in data:
                if key not in cls.model_fields:
                    known = [*cls.model_fields, *(info.context or ())]
                    context = {"key": key, "remedy": _remedy(str(key), data[key], known)}
                    raise PydanticCustomError("unknown_key", "unknown key. {remedy}", context)
        return data

    @classmethod
    def parse(cls, data: Any, *place: str, beside: Iterable[str] = ()) -> Self:
        """Validate `data`, which stands at the dotted path `place`, `beside` some other keys."""
        try:
            return cls.model_validate(data, context=tuple(beside))
        except ValidationError as error:
            raise ScenarioError(_explain(error.errors()[0], place)) from None

    def _exactly_one_of(self, *keys: str) -> None:
        given = [key for key in keys if getattr(self, key) is not None]
        if not given:
            raise ValueError(f"give one of {', '.join(keys)}.")
        if len(given) > 1:
            raise ValueError(f"{' and '.join(given)} exclude each other. Keep one.")


def _remedy(key: str, value: Any, known: list[str]) -> str:
    """A whole path, pasted into the file, lands in whichever table it stands in."""
    if key in ("floors", "exits") and isinstance(value, Mapping) and value:
        return f"Write only the last part of the path, under [{key}.{next(iter(value))}]."
    return suggest(key, known)


def shown(value: object) -> str:
    """A user's value, short enough for a message."""
    text = str(value).lower() if isinstance(value, bool) else repr(value)
    return text if len(text) <= 60 else f"{text[:57]}..."


_EXPECTED = {
    "greater_than": "more than {gt:,.10g}",
    "greater_than_equal": "{ge:,.10g} or more",
    "less_than": "less than {lt:,.10g}",
    "less_than_equal": "at most {le:,.10g}",
    "finite_number": "a finite number",
    "float_type": "a number",
    "int_type": "a whole number",
    "int_from_float": "a whole number",
    "string_type": "text in quotes",
    "bool_type": "true or false",
    "bool_parsing": "true or false",
    "dict_type": "a table of keys",
    "model_type": "a table of keys",
    "tuple_type": "a list in square brackets",
    "too_short": "a list of at least {min_length}",
    "too_long": "a list of at most {max_length}",
    "literal_error": "{expected}",
}


def _explain(error: ErrorDetails, place: tuple[str, ...]) -> str:
    context = error.get("ctx", {})
    path = [*place, *map(str, error["loc"])]
    if error["type"] == "unknown_key":
        path.append(str(context["key"]))
    if error["type"] == "value_error":
        cause = str(context["error"])
    elif error["type"] == "missing":
        cause = "this is missing. Add it."
    elif error["type"] in _EXPECTED:
        expected = _EXPECTED[error["type"]].format(**context)
        cause = f"{shown(error['input'])} cannot be used. Give {expected}."
    else:
        cause = error["msg"]
    return f"{'.'.join(path)}: {cause}" if path else cause
