"""Changes to the text of a TOML file that leave its comments, order and layout as they are.

tomlkit takes the comment above a table for the end of the table before. So the text is cut into
sections first, and tomlkit is given only the keys of one.
"""

import re
import tomllib
from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import Any

import tomlkit
from tomlkit.items import Array

from exeunt._files.toml import dotted, inline

Keys = Sequence[str | int]
_HEADER = re.compile(r"""(\s*\[\[?)((?:"(?:[^"\\]|\\.)*"|'[^']*'|[^]["'])+)(]]?\s*(?:#.*)?\s*)""")
_LONGEST_LINE = 100


@dataclass(eq=False)
class _Section:
    keys: list[str]  # of its header; the top of the file has none
    header: str
    body: str
    gap: str  # the blank lines and comments before the next header


class TomlText:
    """`depths` has the kinds of table in their usual order, and the keys in each one's header."""

    def __init__(self, text: str, depths: Mapping[str, int]) -> None:
        self._depths, self._order = depths, list(depths)
        self._sections = _sections(text + "\n" * (not text.endswith("\n") and bool(text)))

    def __str__(self) -> str:
        return "".join(part.header + part.body + part.gap for part in self._sections)

    def put(self, keys: Keys, value: Any) -> None:
        """None removes what is there, and the index after a list's last adds to it."""
        for section in [own for own in self._sections if _starts(own.keys, keys)]:
            self._drop(section)
        home = max((s for s in self._sections if _starts(keys, s.keys)), key=lambda s: len(s.keys))
        rest, body = keys[len(home.keys) :], tomlkit.parse(home.body)
        depth = self._depths.get(str(keys[0]), 0)
        is_new = len(home.keys) < depth and rest[0] not in body
        if value is not None and is_new and len(keys) + isinstance(value, dict) > depth:
            table = value if len(keys) == depth else _nested(keys[depth:], value)
            self._add([str(key) for key in keys[:depth]], table)
        else:
            _put(body, rest, value)
            home.body = tomlkit.dumps(body)

    def rename(self, keys: list[str], name: str, table: dict[str, Any]) -> None:
        """A table with a header stays in its place."""
        if not any(section.keys == keys for section in self._sections):
            self.put(keys, None)
            self.put([*keys[:-1], name], table)
        for section in self._sections:
            if _starts(section.keys, keys) and (parts := _HEADER.fullmatch(section.header)):
                section.keys[len(keys) - 1] = name
                section.header = parts[1] + dotted(section.keys) + parts[3]

    def _drop(self, section: _Section) -> None:
        before = self._sections[self._sections.index(section) - 1]
        is_last = section is self._sections[-1]
        self._sections.remove(section)
        gap = before.gap + (section.gap if section.gap.strip() or not before.gap else "")
        before.gap = gap.rstrip() + "\n" * bool(gap.strip()) if is_last else gap

    def _add(self, keys: list[str], table: dict[str, Any]) -> None:
        def rank(kind: str) -> int:
            return self._order.index(kind) if kind in self._order else len(self._order)

        kin = [s for s in self._sections[1:] if s.keys[0] == keys[0]]
        earlier = [s for s in self._sections if not s.keys or rank(s.keys[0]) < rank(keys[0])]
        before = (kin or earlier)[-1]
        is_last = before is self._sections[-1]
        # Comments stay with the table before, up to the blank line before the next one's.
        own, blank, lead = ("\n" + before.gap).rpartition("\n\n")
        own, lead = (before.gap, "") if is_last else ((own + "\n")[1:] * bool(blank), lead)
        before.gap = own.rstrip() + "\n" * bool(own.strip()) + "\n"
        body = tomlkit.document()
        for key, value in table.items():
            _put(body, [key], value)
        gap = "" if is_last else "\n" + lead.lstrip("\n")
        section = _Section(keys, f"[{dotted(keys)}]\n", tomlkit.dumps(body), gap)
        self._sections.insert(self._sections.index(before) + 1, section)


def _starts(keys: Keys, start: Keys) -> bool:
    return list(keys[: len(start)]) == list(start)


def _nested(keys: Keys, value: Any) -> Any:
    return {keys[0]: _nested(keys[1:], value)} if keys else value


def _put(table: Any, keys: Keys, value: Any) -> None:
    key, *rest = keys
    is_there = key < len(table) if isinstance(key, int) else key in table
    if rest and is_there:
        _put(table[key], rest, value)
        _fold(table[key])
    elif value is None:
        if is_there:
            del table[key]
    elif is_there or not isinstance(table, Array):
        table[key] = _fold(tomlkit.value(inline(_nested(rest, value))))
    else:
        table.append(tomlkit.value(inline(value)))


def _fold(item: Any) -> Any:
    """A list that has outgrown its line gets one for each entry."""
    if isinstance(item, Array) and "\n" not in (text := item.as_string()):
        return item.multiline(len(text) > _LONGEST_LINE and len(item) > 1)
    return item


def _sections(text: str) -> list[_Section]:
    sections, keys, header, lines = [], list[str](), "", list[str]()
    for line in re.findall(r".*\n", text):
        # Within a list or a long string, what looks like a header is none.
        if _HEADER.fullmatch(line) and _is_toml(line) and _is_toml("".join(lines)):
            sections.append(_section(keys, header, lines))
            keys, header, lines = _keys_of(tomllib.loads(line)), line, []
        else:
            lines.append(line)
    return [*sections, _section(keys, header, lines)]


def _section(keys: list[str], header: str, lines: list[str]) -> _Section:
    end = len(lines)
    while end and lines[end - 1].lstrip()[:1] in ("", "#"):
        end -= 1
    while end < len(lines) and not _is_toml("".join(lines[:end])):  # the walls of a text map
        end += 1
    if not header and not end:  # a comment at the very top is about the whole file
        end = next((number for number, line in enumerate(lines) if not line.strip()), len(lines))
    return _Section(keys, header, "".join(lines[:end]), "".join(lines[end:]))


def _keys_of(empty: Any) -> list[str]:
    if not isinstance(empty, dict) or not empty:
        return []
    ((key, inner),) = empty.items()
    return [key, *_keys_of(inner)]


def _is_toml(text: str) -> bool:
    try:
        tomllib.loads(text)
    except tomllib.TOMLDecodeError:
        return False
    return True
