"""A building from an IFC model."""

from contextlib import suppress
from importlib.util import find_spec
from pathlib import Path

import numpy as np

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_bytes
from exeunt._readers.building import INSTALL, Building
from exeunt._readers.formats import refusing_tangles
from exeunt._readers.ifc.cache import cache_file, recalled, remember


def read_building(path: Path, *, with_furniture: bool = False) -> Building:
    """From the cache, if this very file has been read before."""
    content = read_bytes(path)
    if (library := _ifcopenshell()) is None:
        raise ScenarioError(f"{path}: IFC models need IfcOpenShell. {INSTALL}")
    file = cache_file(content, library, with_furniture=with_furniture)
    if building := recalled(file):
        return building
    with refusing_tangles(path), np.errstate(all="ignore"):  # GEOS leaves these flags set
        building, is_repeatable = _read(path, content, with_furniture=with_furniture)
    if is_repeatable:
        remember(file, building)
    return building


def _ifcopenshell() -> Path | None:
    """Its first file. Only the child process imports it."""
    with suppress(ImportError):
        if (found := find_spec("ifcopenshell")) and found.origin:
            return Path(found.origin)
    return None


def _read(path: Path, content: bytes, *, with_furniture: bool) -> tuple[Building, bool]:
    """Its imports are not needed for a model in the cache."""
    from exeunt._readers.ifc.assembly import Assembly
    from exeunt._readers.ifc.egress import egress_of
    from exeunt._readers.ifc.supervisor import contents_of
    from exeunt._readers.ifc.survey import survey_of

    contents = contents_of(path, content, with_furniture=with_furniture)
    network = survey_of(contents)
    egress = egress_of(network, contents)
    if not egress.pieces:
        raise ScenarioError(
            f"{path} has no rooms: no slab or space is enclosed by walls, with a door or stair to "
            "it. Use the architect's whole model, with its outer walls and floors."
        )
    return Assembly(network, egress, contents).building(), contents.is_repeatable
