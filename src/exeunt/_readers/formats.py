"""Which reader a plan file needs, and the options that all of them share."""

import os
import traceback
from collections.abc import Iterator
from contextlib import contextmanager
from dataclasses import dataclass
from importlib import import_module
from pathlib import Path

import numpy as np
from numpy.linalg import LinAlgError
from shapely.errors import ShapelyError

from exeunt._errors import ScenarioError
from exeunt._files.reading import check_file, read_text
from exeunt._readers.building import is_building
from exeunt._readers.dwg import refuse_dwg
from exeunt._readers.placing import cropped
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.records import parse_json
from exeunt._readers.settling import settled


@dataclass(frozen=True)
class _Format:
    noun: str
    module: str  # has read(path, options); imported late, as some need large libraries
    suffixes: tuple[str, ...]
    options: tuple[str, ...] = ()  # besides crop and offset
    settles: bool = False  # whether the reader itself sees to inside, outside, walls and doorways


_WKT = _Format("a WKT file", "wkt", (".wkt",), ("units", "scale"))
_CELL_MAP = _Format(
    "a cell map", "cell_map", (".txt", ".map", ".csv", ".tsv", ".xlsx", ".npy"), ("scale",)
)
_JUPEDSIM = _Format("a JuPedSim scenario", "jupedsim.web", (".zip", ".json"))
_VADERE = _Format("a Vadere scenario", "vadere.scenario", (".scenario",))
_GEOJSON = _Format("GeoJSON", "geojson.reader", (".geojson",), ("units", "scale", "layers"))
_IMAGE = _Format("a picture", "image.reader", (".png", ".jpg", ".jpeg"), ("scale", "layers"))
_DXF = _Format("a DXF drawing", "dxf.reader", (".dxf",), ("units", "scale", "layers"), settles=True)
_PDF = _Format("a PDF file", "pdf.reader", (".pdf",), ("page", "scale", "layers"), settles=True)
_FDS = _Format("an FDS input", "fds.reader", (".fds",))
_FORMATS = (_DXF, _PDF, _WKT, _CELL_MAP, _JUPEDSIM, _VADERE, _GEOJSON, _IMAGE, _FDS)
SUFFIXES = (*(suffix for kind in _FORMATS for suffix in kind.suffixes), ".ifc", ".ifczip")


def is_fds(name: str | Path | None) -> bool:
    """Whether a plan is an FDS input, of which a floor's elevation chooses the storey."""
    return Path(name or "").suffix.lower() in _FDS.suffixes


def read_in_place(path: Path, options: PlanOptions) -> Plan:
    """The floor that a file or folder describes, in its own coordinates: `placed` moves it."""
    kind = _format_for(path, options)
    with refusing_tangles(path), np.errstate(invalid="ignore"):  # GEOS leaves that flag set
        plan: Plan = import_module(f"exeunt._readers.{kind.module}").read(path, options)
        if not kind.settles:
            plan = settled(plan, options)
        return plan if options.crop is None else cropped(plan, options.crop)


@contextmanager
def refusing_tangles(path: Path) -> Iterator[None]:
    """For all work on a file's shapes, so that no geometry library's error reaches the user."""
    try:
        yield
    except (ScenarioError, MemoryError):
        raise
    except Exception as error:
        if not _is_about_geometry(error):
            raise
        cause = " ".join(str(error).split())[:120]
        raise ScenarioError(
            f"{path}: its lines are too tangled to be joined ({cause}). Check the units or scale, "
            "and leave out all but the walls, doors and exits."
        ) from None


def _is_about_geometry(error: Exception) -> bool:
    """Shapely and SciPy also refuse shapes with a plain ValueError."""
    from scipy.spatial import QhullError

    *_, (frame, _) = traceback.walk_tb(error.__traceback__)
    is_theirs = frame.f_globals.get("__name__", "").startswith(("shapely.", "scipy.spatial."))
    is_refusal = is_theirs and isinstance(error, ValueError)
    return is_refusal or isinstance(error, ShapelyError | QhullError | LinAlgError)


def _format_for(path: Path, options: PlanOptions) -> _Format:
    kind = _format_of(path)
    for option in ("units", "scale", "layers", "page"):
        if getattr(options, option) and option not in kind.options:
            raise ScenarioError(
                f"{path} is {kind.noun}, to which {option} does not apply. Remove it; this format "
                f"takes {', '.join([*kind.options, 'crop'])} and offset."
            )
    return kind


def _format_of(path: Path) -> _Format:
    from exeunt._readers.wkt import is_wkt

    suffix = path.suffix.lower()
    if os.path.isdir(path):  # noqa: PTH112 (Path.is_dir raises for a name that is too long)
        return _JUPEDSIM
    check_file(path)
    refuse_dwg(path)
    if is_building(path):
        raise ScenarioError(
            f"{path} is a whole building, not the plan of one floor. Name it alone, or as "
            'building = "..." at the top of a scenario.'
        )
    if suffix == ".json":
        keys = parse_json(read_text(path), str(path)).keys()
        return (
            _GEOJSON if "type" in keys else _VADERE if keys & {"scenario", "vadere"} else _JUPEDSIM
        )
    if suffix == ".txt" and is_wkt(read_text(path)):
        return _WKT
    for kind in _FORMATS:
        if suffix in kind.suffixes:
            return kind
    raise ScenarioError(
        f"{path} is not a kind of plan that can be read. Save it as one of {', '.join(SUFFIXES)}."
    )
