"""Checked values from the records of an FDS input."""

from exeunt import _limits
from exeunt._errors import ScenarioError
from exeunt._readers.namelists import Namelist
from exeunt._readers.wording import counted


def numbers(record: Namelist, key: str, count: int, default: float | None = None) -> list[float]:
    """Exactly `count` of them. The key is needed unless there is a default."""
    given = record.values.get(key, [] if default is None else [default] * count)
    found = [n for n in given if isinstance(n, float) and abs(n) <= _limits.COORDINATE_METRES]
    if len(found) != count or len(given) != count:
        raise ScenarioError(
            f"{record.place}: {key} needs {counted(count, 'number')} within "
            f"±{_limits.COORDINATE_METRES:,.0f}, with a point for decimals. Correct it."
        )
    return found


def number(record: Namelist, key: str, default: float | None = 0.0) -> float:
    """A single one."""
    return numbers(record, key, 1, default)[0]


def text(record: Namelist, key: str) -> str:
    """Empty if it is not given, for which FDS also has the word 'null'."""
    word = str(record.values.get(key, [""])[0]).strip()
    return "" if word == "null" else word


def flag(record: Namelist, key: str, *, default: bool = False) -> bool:
    """A logical value."""
    value = record.values.get(key, [default])[0]
    if not isinstance(value, bool):
        raise ScenarioError(f"{record.place}: {key} is neither true nor false. Write T or F.")
    return value


def is_switched(record: Namelist) -> bool:
    """Whether a device or a control makes it come or go during the fire."""
    return bool(text(record, "DEVC_ID") or text(record, "CTRL_ID"))
