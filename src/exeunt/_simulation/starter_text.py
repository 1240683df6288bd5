"""The pieces of text that every scenario from `init` has."""

import os
import textwrap
from pathlib import Path
from typing import Any

import tomli_w

HEADER = "# Lengths are metres, times are seconds, and y points north.\n"
PREMOVEMENT_HINT = (
    '# premovement = { uniform = [10, 60] }  # or "office", ...; else all start at once\n'
)
GROUP_HINTS = f"""\
# profile = "adults"  # or "audience", "rimea", ...; or: speed = {{ normal = [1.3, 0.2] }}
{PREMOVEMENT_HINT}"""
SETTINGS = """\
[model]
name = "standard"
preset = "design"  # conservative; "measured" is fitted to laboratory experiments

[run]
runs = 100
seed = 0
"""


def as_toml(tables: dict[str, Any]) -> str:
    """With short lists on one line, as people write them."""
    return (
        tomli_w.dumps(tables, indent=0)
        .replace("[\n", "[")
        .replace(",\n]", "]")
        .replace(",\n", ", ")
    )


def comment(text: str) -> str:
    printable = "".join(letter if letter.isprintable() else " " for letter in text)
    return "".join(f"# {line}\n" for line in textwrap.wrap(printable, 96))


def path_from(folder: Path, file: Path) -> str:
    try:
        return Path(os.path.relpath(file.resolve(), folder.resolve())).as_posix()
    except ValueError:  # another drive
        return file.resolve().as_posix()
