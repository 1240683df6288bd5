"""Phrases that the readers' notes and errors share."""

from collections.abc import Iterable

_LONGEST_LIST = 8
_LONGEST_VALUE = 40


def counted(number: int, noun: str, plural: str | None = None) -> str:
    """'1 door', '2 doors'."""
    return f"{number:,} {noun if number == 1 else plural or noun + 's'}"


def listed(names: Iterable[object], separator: str = ", ", most: int = _LONGEST_LIST) -> str:
    """The first few names, each once."""
    texts = list(dict.fromkeys(map(str, names)))
    rest = len(texts) - most
    return separator.join(texts[:most]) + (f" and {rest:,} more" if rest > 0 else "")


def quoted(value: object) -> str:
    """A value from a file, short enough for a message."""
    text = repr(value)
    return text if len(text) <= _LONGEST_VALUE else f"{text[: _LONGEST_VALUE - 3]}..."


def place(x: float, y: float) -> str:
    """A position in metres, as a user can find it on the plan."""
    return f"({x:z.1f}, {y:z.1f})"
