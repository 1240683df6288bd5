"""How long it takes to load an architect's drawing."""

import tempfile
import time
from collections.abc import Iterator
from itertools import pairwise, product
from pathlib import Path

import ezdxf

import exeunt
from benchmarks.timing import Row

_REAL = Path(__file__).resolve().parents[2] / "shared" / "plans" / "architectural"
_ROOM, _CORRIDOR, _WALL = 6.0, 2.4, 0.2  # metres


def drawing() -> Iterator[Row]:
    with tempfile.TemporaryDirectory() as folder:
        _load(offices(Path(folder) / "small.dxf", wings=1, rooms=2))  # imports and compiles
        generated = offices(Path(folder) / "generated-offices.dxf", wings=10, rooms=24)
        for path in [generated, *sorted(_REAL.glob("*.dxf"))]:
            started = time.process_time()
            outcome = _load(path)
            seconds = time.process_time() - started
            yield f"`{path.name}`, {path.stat().st_size / 1e6:.1f} MB", f"{seconds:.1f} s{outcome}"


def _load(path: Path) -> str:
    try:
        exeunt.load(path)
    except exeunt.ScenarioError:
        return ", refused"
    return ""


def offices(path: Path, wings: int, rooms: int) -> Path:
    """Corridors with a door at each end, and a row of furnished rooms beside each."""
    document = ezdxf.new()
    space, door = document.modelspace(), document.blocks.new("door")
    door.add_arc((0, 0), 1, 0, 90)
    door.add_line((0, 0), (0, 1))

    def box(west: float, south: float, width: float, depth: float, layer: str = "A-WALL") -> None:
        corners = [(0, 0), (width, 0), (width, depth), (0, depth), (0, 0)]
        for ends in pairwise((west + x, south + y) for x, y in corners):
            space.add_line(*ends, dxfattribs={"layer": layer})

    length, pitch = rooms * _ROOM, _CORRIDOR + _ROOM
    for wing in range(wings + 1):
        box(0, wing * pitch, length + _WALL, _WALL)
    for wing, x in product(range(wings), (0, length)):
        y = wing * pitch + _WALL
        box(x, y, _WALL, 0.6)
        box(x, y + 1.6, _WALL, pitch - _WALL - 1.6)
        space.add_blockref("door", (x, y + 0.6), dxfattribs={"layer": "A-DOOR", "rotation": 90})
    for wing, room in product(range(wings), range(rooms)):
        x, y = room * _ROOM + _WALL, wing * pitch + _CORRIDOR
        box(x, y, 0.5, _WALL)
        box(x + 1.5, y, _ROOM - _WALL - 1.5, _WALL)
        if room:
            box(x - _WALL, y, _WALL, _ROOM)
        space.add_blockref("door", (x + 0.5, y + _WALL), dxfattribs={"layer": "A-DOOR"})
        space.add_text(f"Office {wing}.{room}").set_placement((x + 3, y + 1))
        for column, row in product(range(4), range(4)):
            box(x + 0.4 + 1.3 * column, y + 1.7 + row, 1.1, 0.5, "A-FURN")
            space.add_circle((x + 1 + 1.3 * column, y + 2.4 + row), 0.2, {"layer": "A-FURN"})
    document.saveas(path)
    return path
