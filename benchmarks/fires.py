"""What a fire adds to the cost of a run, and the memory that reading a large one takes."""

import sys
import tempfile
import time
from collections.abc import Iterator
from pathlib import Path
from typing import Any

import numpy as np

import exeunt
from benchmarks import workloads
from benchmarks.timing import Row, cost_of

_ROOT = Path(__file__).resolve().parents[1]
sys.path.append(str(_ROOT / "tools"))
from fds_writer import Mesh, Slice, write_case  # noqa: E402

_REPEATS = 5
_LARGE_SIDE, _LARGE_CELL, _LARGE_FRAMES = 100, 0.25, 541


def fire() -> Iterator[Row]:
    places = {
        "Hall": (workloads.hall(), workloads.HALL_SIZE, 40),
        "20,000 people in a square with 40 exits": (workloads.square(20_000), (100, 100), 2),
    }
    for name, (clean, size, runs) in places.items():
        with tempfile.TemporaryDirectory() as folder:
            results = _written(Path(folder), size, 0.5, np.linspace(0, 900, 181), (7.5, 3))
            for law in ("none", "slowest"):
                smoky = clean.replace(
                    {"fire": {"results": str(results), "alarm": 30, "walking": law}}
                )
                yield f"{name}, with a fire and `walking` {law}", _against(clean, smoky, runs)
    with tempfile.TemporaryDirectory() as folder:
        size, times = (_LARGE_SIDE, _LARGE_SIDE), np.linspace(0, 1080, _LARGE_FRAMES)
        results = _written(Path(folder), size, _LARGE_CELL, times, (30, 30))
        gigabytes = sum(path.stat().st_size for path in Path(folder).glob("*.sf")) / 1e9
        cost = cost_of(large_hall, str(results))
        yield (
            f"{gigabytes:.2f} GB of slices, with set-up and one run of 5,000 people",
            f"{cost.seconds:.1f} s; {cost.peak_bytes / 1e9:.2f} GB of memory",
        )


def large_hall(results: str) -> exeunt.Scenario:
    square = workloads.plain_square(_LARGE_SIDE**2, 3, 5000)
    return square.replace({"fire": {"results": results, "alarm": 30}})


def _against(clean: exeunt.Scenario, smoky: exeunt.Scenario, runs: int) -> str:
    """By turns, so that both meet the same state of the machine."""
    _ = smoky._setup.rule
    started = time.process_time()
    _ = smoky._setup.stage
    reading, seconds, means = time.process_time() - started, np.zeros((_REPEATS, 2)), {}
    for repeat, which in np.ndindex(seconds.shape):
        started = time.process_time()
        means[which] = exeunt.ensemble((clean, smoky)[which], runs=runs, jobs=1).times.mean()
        seconds[repeat, which] = (time.process_time() - started) / runs
    return (
        f"{1000 * np.median(seconds[:, 1]):.1f} ms a run, which is "
        f"{np.median(seconds[:, 1] / seconds[:, 0]):.2f} times that without; empty after "
        f"{means[1]:.0f} s, not {means[0]:.0f}; {reading:.1f} s to read it"
    )


def _written(
    folder: Path, size: tuple[float, float], cell: float, times: Any, seat: tuple[float, float]
) -> Path:
    """Smoke that spreads from the seat of the fire to the far end in 5 minutes, and thickens."""

    def share(t: float, x: Any, y: Any, _: Any) -> Any:
        return np.clip((max(size) * t / 300 - np.hypot(x - seat[0], y - seat[1])) / 20, 0, 1)

    ends = {"extinction": (0, 1.5), "temperature": (20, 70), "co": (0, 2e-4)}
    ends |= {"co2": (4e-4, 5e-3), "o2": (0.208, 0.2), "hcn": (0, 1e-5)}
    slices = [
        Slice(name, lambda *at, a=clean, b=worst: a + (b - a) * share(*at), z=1.8)
        for name, (clean, worst) in ends.items()
    ]
    return write_case(folder, [Mesh.even((0, size[0], 0, size[1], 0, 3), cell)], slices, times)
