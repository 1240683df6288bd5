"""JSON files of other programs, checked against what a reader expects of them."""

import json
from typing import Annotated, Any, Self

from pydantic import BaseModel, ConfigDict, Field, ValidationError, model_validator
from pydantic.alias_generators import to_camel

from exeunt import _limits
from exeunt._errors import ScenarioError
from exeunt._readers.wording import quoted

Coordinate = Annotated[float, Field(ge=-_limits.COORDINATE_METRES, le=_limits.COORDINATE_METRES)]
Amount = Annotated[float, Field(ge=0, le=1e12)]
Count = Annotated[int, Field(ge=0, le=_limits.PEOPLE)]


def parse_json(text: str, name: str) -> dict[str, Any]:
    """The object that a JSON file holds."""
    try:
        data = json.loads(text.rstrip("\x1a\n"))
    except (ValueError, RecursionError) as error:
        cause = "it is nested too deep" if isinstance(error, RecursionError) else error
        raise ScenarioError(
            f"{name} is not valid JSON: {cause}. Check that it is whole, or export it again."
        ) from None
    if not isinstance(data, dict):
        raise ScenarioError(f"{name} holds no JSON object, and so no plan. Export it again.")
    return data


class Record(BaseModel):
    """A JSON object with keys in snake or camel case, in which null means absent."""

    model_config = ConfigDict(
        extra="allow", allow_inf_nan=False, alias_generator=to_camel, populate_by_name=True
    )

    @model_validator(mode="before")
    @classmethod
    def _without_nulls(cls, data: Any) -> Any:
        if isinstance(data, dict):
            return {key: value for key, value in data.items() if value is not None}
        return data

    @classmethod
    def parse(cls, data: Any, name: str) -> Self:
        """Validate `data`, from the file `name`."""
        try:
            return cls.model_validate(data)
        except ValidationError as error:
            first = error.errors()[0]
            key = ".".join(map(str, first["loc"]))
            cause = "it is missing" if first["type"] == "missing" else f"{quoted(first['input'])}"
            if first["type"] == "model_type":
                cause += " is not an object"
            elif first["type"] != "missing":
                cause += f" cannot be used ({first['msg']})"
            raise ScenarioError(f"{name}, {key}: {cause}. Correct it, or export again.") from None

    def unread_keys(self) -> list[str]:
        """The keys that hold something but that the reader does not know."""
        return [key for key, value in (self.model_extra or {}).items() if value]
