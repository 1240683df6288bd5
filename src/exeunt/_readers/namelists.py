"""The Fortran namelist records that the inputs of FDS and CFAST are made of."""

import re
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_text
from exeunt._readers.namelist_values import Value, values_in

MOST_RECORDS = 500_000
MOST_FILES = 200

_START = re.compile(r"^[ \t]*&([A-Za-z]\w*)", re.MULTILINE)
_BODY = re.compile(r"""((?:[^'"/!&]++|'[^']*+'|"[^"]*+"|![^\n]*+)*+)(?:/|&END\b)""", re.IGNORECASE)


@dataclass(frozen=True)
class Namelist:
    """One record. `XB(1:6)` is under `XB`; `MATL_ID(1,2)`, or `XB(3)` alone, keeps its index."""

    group: str
    values: dict[str, list[Value]]
    line: int
    path: Path  # which may be a file that the input includes

    @property
    def place(self) -> str:
        """Where it stands, to begin a message with."""
        return f"{self.path}, line {self.line}, &{self.group}"


def read_namelists(path: Path) -> list[Namelist]:
    """The records before `&TAIL`, with those of other files in place of each `&CATF`."""
    records: list[Namelist] = []
    for record in _with_included(path, path.parent, [path.resolve()]):
        records.append(record)
        if len(records) > MOST_RECORDS:
            raise ScenarioError(
                f"{path} has over {MOST_RECORDS:,} records, which is the limit. Remove what the "
                "simulation does not need."
            )
    return records


def _with_included(path: Path, folder: Path, seen: list[Path]) -> Iterator[Namelist]:
    for record in _records_in(path):
        if record.group != "CATF":
            yield record
            continue
        for name in record.values.get("OTHER_FILES", []):
            yield from _with_included(_included(record, str(name), folder, seen), folder, seen)


def _included(record: Namelist, name: str, folder: Path, seen: list[Path]) -> Path:
    path = folder / name.strip().replace("\\", "/")
    try:
        target, is_there = path.resolve(), path.is_file()
    except (OSError, RuntimeError):
        target, is_there = folder.resolve(), False
    if not target.is_relative_to(folder.resolve()):
        fault = "lies outside the input's folder. Move it into that folder, or one below"
    elif not is_there:
        fault = "does not exist. Copy it along with the input"
    elif target in seen:
        fault = "is included twice. Name it once"
    elif len(seen) > MOST_FILES:
        fault = f"is one more than the limit of {MOST_FILES} included files. Join some"
    else:
        seen.append(target)
        return path
    raise ScenarioError(f"{record.place}: '{name}' {fault}.")


def _records_in(path: Path) -> Iterator[Namelist]:
    text = read_text(path)
    line, counted = 1, 0
    start = _START.search(text)
    while start and (group := start[1].upper()) != "TAIL":
        line += text.count("\n", counted, start.start())
        counted = start.start()
        following = _START.search(text, start.end())
        is_end = following is not None and following[1].upper() == "END"
        if following and is_end:
            following = _START.search(text, following.end())
        # Stopping at the next record keeps a stray quote from swallowing it.
        body = _BODY.match(text, start.end(), following.start() if following else len(text))
        try:
            if body is None:
                raise ScenarioError("it has no end. Close its quotes, and end it with /.")
            values = values_in(body[1])
        except ScenarioError as error:
            raise ScenarioError(f"{path}, line {line}, &{group}: {error}") from None
        yield Namelist(group, values, line, path)
        start = following
