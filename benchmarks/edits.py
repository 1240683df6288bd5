"""How long it takes from an edit to the end of the first run."""

import statistics
import time
from collections.abc import Callable, Iterable, Iterator
from pathlib import Path
from typing import Any, NamedTuple

import exeunt
from benchmarks.timing import Row
from exeunt._memory import MEMORY

HEADINGS = ("Plan", "Exit widened", "Exit moved", "Obstacle moved", "Nothing kept", "Run alone")

_ROOT = Path(__file__).resolve().parents[1]
_SCHOOL = _ROOT.parent / "shared" / "plans" / "architectural" / "architecture-school-lyon.dxf"
_STEPS = [0.031 * n for n in range(1, 8)]  # metres; no edit comes twice


class _Case(NamedTuple):
    scenario: exeunt.Scenario
    exit: str  # a doorway
    along: tuple[float, float]  # its wall
    free: tuple[float, float]  # a place for a box on its floor


def edit() -> Iterator[Row]:
    theatre, tower = (exeunt.load(_ROOT / "examples" / f"{n}.toml") for n in ("theatre", "tower"))
    yield "Theatre", *_times(_Case(theatre, "lane", (0, 1), (10, 29)))
    yield "Tower", *_times(_Case(tower, "yard", (1, 0), (5, 3)))
    if not _SCHOOL.is_file():
        yield "School", "skipped: its drawing in ../shared is absent", "", "", "", ""
        return
    # The drawing's own exits are areas, which have no width to change. So it is given a doorway.
    door = {"exits.door": {"at": [30.32, 13.78], "width": 1.2}}
    school = exeunt.load(_SCHOOL, people=500).replace(door)
    yield "School", *_times(_Case(school, "door", (0, 1), (28, 10)))


def _times(case: _Case) -> Iterator[str]:
    scenario, (dx, dy), (x, y) = case.scenario, case.along, case.free
    tables = scenario.to_dict()
    door, path = tables["exits"][case.exit], f"exits.{case.exit}"
    obstacles = tables["floors"][door["floor"]].get("obstacles", [])

    def run_with(changes: dict[str, Any]) -> None:
        exeunt.simulate(scenario.replace(changes))

    def widen(step: float) -> None:
        run_with({f"{path}.width": door["width"] + step})

    def move(step: float) -> None:
        run_with({f"{path}.at": [door["at"][0] + step * dx, door["at"][1] + step * dy]})

    def push_box(step: float) -> None:
        box = [x + step, y, x + step + 0.6, y + 0.6]
        run_with({f"floors.{door['floor']}.obstacles": [*obstacles, box]})

    def start_afresh(step: float) -> None:
        MEMORY.clear()
        widen(step)

    exeunt.simulate(scenario)
    for work in (widen, move, push_box, start_afresh, lambda _: exeunt.simulate(scenario)):
        yield f"{statistics.median(_seconds(work, _STEPS)):.3f} s"


def _seconds(work: Callable[[float], object], steps: Iterable[float]) -> Iterator[float]:
    for step in steps:
        started = time.process_time()
        work(step)
        yield time.process_time() - started
