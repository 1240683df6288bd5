"""Sizes beyond which input is refused before memory is spent on it. See docs/limits.md."""

FILE_BYTES = 200_000_000
SITES = 20_000_000
PEOPLE = 5_000_000
RUNS = 1_000_000
FLOORS = 500
WALL_METRES = 500_000
ROUTE_ENTRIES = 200_000_000
COORDINATE_METRES = 1e8
SECONDS = 1e6
SPEEDS = (0.05, 10.0)  # m/s
