"""How cost grows with ten times as much of one thing."""

from collections.abc import Iterator

from benchmarks.timing import Cost, Row, cost_of
from benchmarks.workloads import hall, plain_square, storeys

HEADINGS = ("Ten times the", "From", "Way walked", "Time", "Peak memory")


def growth() -> Iterator[Row]:
    base = cost_of(plain_square, 20_000, 3, 2000)
    start = "2,000 people, 20,000 m², 12 exits"
    yield _row("people", start, base, cost_of(plain_square, 20_000, 3, 20_000))
    yield _row("area", "the same", base, cost_of(plain_square, 200_000, 3, 2000))
    yield _row("exits", "the same", base, cost_of(plain_square, 20_000, 30, 2000))
    yield _row("floors", "10 floors of 50 people", cost_of(storeys, 10), cost_of(storeys, 100))
    yield _row("runs", "200 of the hall", cost_of(hall, runs=200), cost_of(hall, runs=2000))


def _row(what: str, start: str, small: Cost, large: Cost) -> Row:
    return (
        what,
        start,
        f"× {large.metres / small.metres:.1f}",
        f"× {large.seconds / small.seconds:.1f}, to {large.seconds:.1f} s",
        f"{small.peak_bytes / 1e6:.0f} to {large.peak_bytes / 1e6:.0f} MB",
    )
