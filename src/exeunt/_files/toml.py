"""TOML as people write it."""

import re
import tomllib
from collections.abc import Iterable, Mapping
from typing import Any

import tomli_w

from exeunt._errors import ScenarioError


def parse_toml(text: str, file: object) -> dict[str, Any]:
    """The tables in the text of a file."""
    try:
        return tomllib.loads(text.rstrip("\x1a"))
    except (ValueError, RecursionError) as error:
        raise ScenarioError(
            f"{file}: this is not valid TOML: {error}. Check quotes and brackets there; "
            "numbers take a decimal point, and paths take / or single quotes."
            + " The file has non-breaking spaces; make them plain ones." * ("\xa0" in text)
            + " It has curly quotes; make them straight." * any(mark in text for mark in "“”„")
        ) from None


def parse_value(text: str) -> Any:
    """A value as TOML writes it; a bare word is text."""
    try:
        return tomllib.loads(f"value = {text}")["value"]
    except (ValueError, RecursionError):
        return text.strip()


def inline(value: Any) -> str:
    """A value as TOML, on one line."""
    if isinstance(value, list | tuple):
        return f"[{', '.join(map(inline, value))}]"
    if isinstance(value, Mapping):
        pairs = ", ".join(f"{dotted([key])} = {inline(item)}" for key, item in value.items())
        return f"{{ {pairs} }}" if pairs else "{}"
    return tomli_w.dumps({"v": value}).removeprefix("v = ").strip()


def dotted(keys: Iterable[str]) -> str:
    """A path of keys, with quotes where they are needed."""
    return ".".join(key if re.fullmatch(r"[A-Za-z0-9_-]+", key) else inline(key) for key in keys)
