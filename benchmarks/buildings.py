"""How long it takes to load an IFC model, the first time and the second."""

import os
import resource
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row

_ROOT = Path(__file__).resolve().parents[1]
_REAL = _ROOT.parent / "shared" / "plans" / "ifc"
_LOAD = (
    "import sys, exeunt; exeunt.load(sys.argv[1]); import benchmarks.buildings as b; b.say_peak()"
)


def ifc() -> Iterator[Row]:
    """By the clock on the wall, in a new process each time, with its imports."""
    for path in [_ROOT / "examples" / "library.ifc", *sorted(_REAL.glob("*.ifczip"))]:
        with tempfile.TemporaryDirectory() as cache:
            (first, peak), (second, _) = (_load(path, cache) for _ in range(2))
        yield f"`{path.name}`", f"{first:.1f} s and {peak / 1e9:.2f} GB; then {second:.2f} s"


def _load(path: Path, cache: str) -> tuple[float, float]:
    started, environment = time.perf_counter(), os.environ | {"EXEUNT_CACHE_DIR": cache}
    peak = subprocess.check_output([sys.executable, "-c", _LOAD, path], env=environment, cwd=_ROOT)
    return time.perf_counter() - started, float(peak)


def say_peak() -> None:
    """The bytes of this process and of its child, added up."""
    unit = 1 if sys.platform == "darwin" else 1024
    both = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
    print(unit * sum(resource.getrusage(who).ru_maxrss for who in both))
