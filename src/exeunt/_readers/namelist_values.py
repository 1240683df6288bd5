"""The keys and values inside one Fortran namelist record."""

import re

from exeunt._errors import ScenarioError

Value = float | str | bool
MOST_REPEATS = 1_000

_TOKEN = re.compile(
    r"""(!)[^\n]*+
    |([A-Za-z]\w*+)\s*+(?:\(([^()=]*+)\)\s*+)?=
    |(?:(\d{1,9})\*)?('(?:[^']|'')*+'|"(?:[^"]|"")*+"|[^\s,!'"]++)(?:\s*+,)?
    |,""",
    re.VERBOSE,
)
_NUMBER = re.compile(
    r"([+-]?(?:\d++\.?\d*+|\.\d++))(?:[EDQ]([+-]?\d++)|([+-]\d++))?", re.IGNORECASE
)
_LOGICAL = re.compile(r"\.?(?:(T)(?:RUE)?|F(?:ALSE)?)\.?", re.IGNORECASE)
_ONE_INDEX = re.compile(r"(\d{0,9})(?::\d*)?")


def values_in(body: str) -> dict[str, list[Value]]:
    """What stands between a record's name and its slash. A bare word is kept as text."""
    values: dict[str, list[Value]] = {}
    key, position = "", 0
    for comment, name, index, repeats, word in _TOKEN.findall(body):
        if comment:
            continue
        if name:
            key, position = _first_place(name.upper(), index)
        elif not word:
            position += 1  # nothing between two commas leaves that value unset
        elif not key:
            raise ScenarioError(f"{word[:40]} has no key. Write KEY=value, or remove it.")
        elif int(repeats or 1) > MOST_REPEATS:
            raise ScenarioError(f"{key} repeats a value over {MOST_REPEATS:,} times. Shorten it.")
        else:
            given = [_value_of(word)] * int(repeats or 1)
            if position > len(values.get(key, ())):
                values[f"{key}({position + 1})"] = given
            else:
                values.setdefault(key, [])[position : position + len(given)] = given
            position += len(given)
    return values


def _first_place(name: str, index: str) -> tuple[str, int]:
    if not index:
        return name, 0
    index = "".join(index.split())
    if simple := _ONE_INDEX.fullmatch(index):
        return name, max(int(simple[1] or 1) - 1, 0)
    return f"{name}({index})", 0


def _value_of(word: str) -> Value:
    if (quote := word[0]) in "'\"":
        return word[1:-1].replace(quote * 2, quote).replace("\n", "")
    if number := _NUMBER.fullmatch(word):
        return float(f"{number[1]}e{number[2] or number[3] or 0}")
    if logical := _LOGICAL.fullmatch(word):
        return bool(logical[1])
    return word
