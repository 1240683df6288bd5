"""How long it takes to load an IFC model, the first time and the second."""

import os
import subprocess
import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path

from benchmarks.timing import Row

_ROOT = Path(__file__).resolve().parents[1]
_REAL = _ROOT.parent / "shared" / "plans" / "ifc"
_LOAD = """
import resource, sys, time, exeunt
load, started = exeunt.load, time.perf_counter()
load(sys.argv[1])
both = resource.RUSAGE_SELF, resource.RUSAGE_CHILDREN
print(time.perf_counter() - started, sum(resource.getrusage(who).ru_maxrss for who in both))
"""


def ifc() -> Iterator[Row]:
    """By the clock on the wall, in a new process each time. Memory is its own and its child's."""
    unit = 1 if sys.platform == "darwin" else 1024
    for path in [_ROOT / "examples" / "library.ifc", *sorted(_REAL.glob("*.ifczip"))]:
        with tempfile.TemporaryDirectory() as cache:
            (first, peak, _), (second, _, whole) = (_load(path, cache) for _ in range(2))
        again = f"{second:.2f} s the second time, or {whole:.2f} s with Python's start and imports"
        yield f"`{path.name}`", f"{first:.1f} s and {unit * peak / 1e9:.2f} GB; {again}"


def _load(path: Path, cache: str) -> tuple[float, float, float]:
    started, environment = time.perf_counter(), os.environ | {"EXEUNT_CACHE_DIR": cache}
    output = subprocess.check_output([sys.executable, "-c", _LOAD, path], env=environment)
    seconds, peak = map(float, output.split())
    return seconds, peak, time.perf_counter() - started
