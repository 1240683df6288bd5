"""Values of a JSON file that a person wrote, with errors that name the file and the key."""

import json
import math
from dataclasses import dataclass
from difflib import get_close_matches
from pathlib import Path
from typing import Any

from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers.geometry import parse_wkt
from exeunt._readers.wording import quoted


@dataclass(frozen=True)
class JsonTable:
    """An object of the file. Keys that are absent or null give an empty value."""

    place: str  # the file and the dotted path so far
    values: dict[str, Any]

    @classmethod
    def read(cls, path: Path) -> "JsonTable":
        try:
            values = json.loads(read_text(path))
        except (ValueError, RecursionError) as error:
            raise ScenarioError(f"{path} is not valid JSON ({error}). Correct it.") from None
        if not isinstance(values, dict):
            raise ScenarioError(f"{path} holds no keys. Write them between {{ and }}.")
        return cls(f"{path}: ", _given(values))

    def error(self, key: str, cause: str) -> ScenarioError:
        return ScenarioError(f"{self.place}{key}: {cause}")

    def refuse_near_misses(self, known: tuple[str, ...]) -> None:
        """Unknown keys are the author's notes, unless one looks like a key that is missing."""
        missing = [key for key in known if key not in self.values]
        for key in self.values:
            if key not in known and (meant := get_close_matches(key.casefold(), missing, 1, 0.85)):
                raise self.error(key, f"unknown key. Did you mean '{meant[0]}'?")

    def table(self, key: str) -> "JsonTable":
        values = self.values.get(key, {})
        if not isinstance(values, dict):
            raise self._wrong(key, "keys between { and }")
        return JsonTable(f"{self.place}{key}.", _given(values))

    def text(self, key: str) -> str:
        return str(self.values.get(key, "")).strip().encode(errors="replace").decode()

    def flag(self, key: str, default: bool) -> bool:
        value = self.values.get(key, default)
        if not isinstance(value, bool):
            raise self._wrong(key, "true or false")
        return value

    def number(self, key: str) -> float:
        """A positive number, or NaN."""
        if key not in self.values:
            return math.nan
        value = self.values[key]
        if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < 1e9:
            raise self._wrong(key, "a positive number, without quotes")
        return float(value)

    def shape(self, key: str, kind: str = "POLYGON") -> BaseGeometry:
        try:
            shape = parse_wkt(str(self.values[key]))
        except ValueError:
            raise self._wrong(key, f"a WKT {kind}") from None
        if not shape.geom_type.upper().endswith(kind) or shape.is_empty or not shape.is_valid:
            raise self._wrong(key, f"a valid WKT {kind}")
        return shape

    def optional_shape(self, key: str, kind: str = "POLYGON") -> BaseGeometry | None:
        return self.shape(key, kind) if key in self.values else None

    def _wrong(self, key: str, expected: str) -> ScenarioError:
        return self.error(key, f"{quoted(self.values[key])} cannot be used. Give {expected}.")


def _given(values: dict[str, Any]) -> dict[str, Any]:
    return {key: value for key, value in values.items() if value is not None}
