"""Run the benchmarks that are named, or all, and print their tables as Markdown."""

import platform
import sys
from functools import partial
from importlib.metadata import version

from benchmarks import buildings, drawings, edits, fires, growth, speeds

_RESULT = ("Work", "Result")
_BENCHMARKS = {
    "hall": (_RESULT, speeds.hall),
    "published": (_RESULT, speeds.published),
    "crowd": (_RESULT, partial(speeds.crowd, 100_000)),
    "million": (_RESULT, partial(speeds.crowd, 1_000_000)),
    "cores": (_RESULT, speeds.cores),
    "command": (_RESULT, speeds.command),
    "assess": (_RESULT, speeds.assess),
    "drawing": (_RESULT, drawings.drawing),
    "ifc": (_RESULT, buildings.ifc),
    "fire": (_RESULT, fires.fire),
    "edit": (edits.HEADINGS, edits.edit),
    "growth": (growth.HEADINGS, growth.growth),
}


def main(names: list[str]) -> None:
    if set(names) - _BENCHMARKS.keys():
        sys.exit(f"Name any of: {', '.join(_BENCHMARKS)}.")
    print(
        f"Exeunt {version('exeunt')}, Python {platform.python_version()}, Numba {version('numba')}"
    )
    shown = None
    for name in names or _BENCHMARKS:
        headings, rows = _BENCHMARKS[name]
        if headings != shown:
            print(f"\n| {' | '.join(headings)} |\n|{' --- |' * len(headings)}")
            shown = headings
        for row in rows():
            print(f"| {' | '.join(row)} |", flush=True)


if __name__ == "__main__":
    main(sys.argv[1:])
