"""Buildings as they were read, so that a model is slow only once."""

import hashlib
import json
import os
from contextlib import suppress
from dataclasses import fields
from pathlib import Path
from typing import Any

import numpy as np
import platformdirs
import shapely
from shapely.errors import ShapelyError
from shapely.geometry.base import BaseGeometry

from exeunt._errors import ResultsError
from exeunt._files.writing import write_text
from exeunt._readers.building import Building
from exeunt._readers.doubts import Doubt, Stake
from exeunt._readers.plan import Plan

_MOST_FILES = 50
_TAG = "\0"  # a key that no model can have as a name
_RECORDS = {kind.__name__: kind for kind in (Building, Plan, Doubt, Stake)}
_SEQUENCES = {"tuple": tuple, "frozenset": frozenset}


def cache_file(content: bytes, library: Path, *, with_furniture: bool) -> Path:
    """Named after all that the reading depends on, which includes the `library` and our code."""
    digest = hashlib.sha256(content)
    digest.update(f"{with_furniture} {library.stat().st_mtime_ns} {shapely.__version__}".encode())
    readers = Path(__file__).parents[1]
    for source in sorted([*readers.glob("*.py"), *readers.glob("ifc/*.py")]):
        digest.update(source.read_bytes())
    home = os.environ.get("EXEUNT_CACHE_DIR") or platformdirs.user_cache_dir("exeunt")
    return Path(home, "buildings", f"{digest.hexdigest()[:32]}.json")


def recalled(file: Path) -> Building | None:
    """None if it is missing or damaged."""
    with suppress(OSError, ValueError, TypeError, LookupError, ShapelyError):
        checksum, _, text = file.read_text(encoding="ascii").partition("\n")
        if checksum == _checksum(text):
            building: Building = json.loads(text, object_hook=_decoded)
            return building
    return None


def remember(file: Path, building: Building) -> None:
    """The oldest give way. A cache that cannot be written only costs time."""
    text = json.dumps(_encoded(building))
    with suppress(OSError, ResultsError):
        write_text(file, f"{_checksum(text)}\n{text}")
        own = file.parent.glob(f"{'[0-9a-f]' * len(file.stem)}.json")
        for old in sorted(own, key=lambda path: path.stat().st_mtime)[:-_MOST_FILES]:
            old.unlink()


def _checksum(text: str) -> str:
    return hashlib.sha256(text.encode()).hexdigest()


def _encoded(value: Any) -> Any:
    kind = type(value).__name__
    if kind in _RECORDS:
        return {_TAG: kind, "": {f.name: _encoded(getattr(value, f.name)) for f in fields(value)}}
    if kind in _SEQUENCES:
        return {_TAG: kind, "": [*map(_encoded, value)]}
    if isinstance(value, BaseGeometry):
        return {_TAG: "shape", "": value.wkb_hex}
    if isinstance(value, np.ndarray):
        return {_TAG: "pieces", "": value.ravel().tolist()}
    if isinstance(value, dict):
        return {key: _encoded(item) for key, item in value.items()}
    return [*map(_encoded, value)] if isinstance(value, list) else value


def _decoded(table: dict[str, Any]) -> Any:
    if (kind := table.get(_TAG)) is None:
        return table
    if kind in _RECORDS:
        return _RECORDS[kind](**table[""])
    if kind in _SEQUENCES:
        return _SEQUENCES[kind](table[""])
    return shapely.from_wkb(table[""]) if kind == "shape" else np.reshape(table[""], (-1, 2, 2))
