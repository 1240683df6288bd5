"""Tables, notices and progress on the terminal. Users' text is never read as markup."""

import json
import sys
from collections.abc import Callable, Iterable, Iterator, Sequence
from contextlib import contextmanager
from dataclasses import replace
from typing import Any

from rich.console import Console
from rich.progress import BarColumn, MofNCompleteColumn, Progress, TextColumn, TimeRemainingColumn
from rich.table import Table
from rich.text import Text

from exeunt._report import tables

_MOST_ROWS = 25


def say(text: str = "", style: str = "") -> None:
    """A line on standard output."""
    Console(highlight=False).print(Text(_printable(text), style), soft_wrap=True)


def say_json(data: Any) -> None:
    """Nothing but the data."""
    print(json.dumps(data, indent=2, allow_nan=False))


def say_table(
    headings: Sequence[str],
    rows: Sequence[Sequence[str]],
    most: int = _MOST_ROWS,
    text_columns: int = 1,
) -> None:
    """A table after a blank line. Names are to the left, and figures to the right."""
    if not rows:
        return
    table = Table(box=None, pad_edge=False, header_style="bold")
    for number, heading in enumerate(headings):
        is_text = number < text_columns
        table.add_column(Text(heading), justify="left" if is_text else "right", overflow="fold")
    for row in rows[:most]:
        table.add_row(*(Text(_printable(cell)) for cell in row))
    say()
    Console(highlight=False).print(table)
    if len(rows) > most:
        say(f"... and {len(rows) - most} more; --json lists all.")


def say_ranked(table: tables.Table) -> None:
    """Of a table that has its weightiest rows on top, a few are enough."""
    most = _MOST_ROWS if table.leading is None else tables.FEW_ROWS
    if table.leading is not None and len(table.rows) > most:
        headings = (f"{table.headings[0]}, {table.leading} first", *table.headings[1:])
        table = replace(table, headings=headings)
    say_table(table.headings, table.rows, most, table.text_columns)


def say_notices(label: str, notices: Iterable[str], style: str) -> None:
    """Warnings or problems, a line each."""
    for number, notice in enumerate(notices):
        say("\n" * (number == 0) + f"{label}: {notice}", style)


@contextmanager
def working(task: str) -> Iterator[Callable[[int, int], None]]:
    """Show progress on a terminal, and say so anywhere if kernels must first be compiled."""
    from exeunt._compiled import on_first_compile

    console = Console(stderr=True, highlight=False)
    columns = (
        TextColumn("{task.description}", markup=False),
        BarColumn(),
        MofNCompleteColumn(),
        TimeRemainingColumn(),
    )
    bar = Progress(*columns, console=console, transient=True, disable=not sys.stderr.isatty())
    number = bar.add_task(task, total=None)
    notice = "Compiling for this machine. This happens once, and takes up to a minute."
    with on_first_compile(lambda: console.print(notice, soft_wrap=True)), bar:
        yield lambda done, total: bar.update(number, completed=done, total=total)


def _printable(text: str) -> str:
    text = text.replace("\xa0", " ")
    return "".join(letter if letter.isprintable() or letter == "\n" else "?" for letter in text)
