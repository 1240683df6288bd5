"""Films packed small for a page. assets/overlay.js paints them."""

from typing import Any

import numpy as np
import shapely

from exeunt._lattice.layout import Surface
from exeunt._report.drawing import PENS
from exeunt._report.films import UNKNOWN_COLOURS, Film
from exeunt._report.patch_rasters import Raster, rasters_of
from exeunt._report.player import svg_path
from exeunt._report.tracks import packed
from exeunt._results.patches import Patches
from exeunt._results.planes import changes
from exeunt._results.spots import floors_of_surfaces
from exeunt._simulation.setup import Setup

_ROUGHNESS = 0.1  # of a pixel, by which an outline may stray


def overlay_data(
    setup: Setup, patches: Patches, floors: list[str], films: dict[str, Film]
) -> dict[str, Any]:
    """With the floors in the page's order. The first film decides what a coarse pixel shows."""
    assert setup.spec.fire is not None
    rasters = rasters_of(setup.lattice, patches, next(iter(films.values())).weight)
    number = np.array([floors.index(name) for name in setup.layout.floors])
    ends = number[floors_of_surfaces(setup)].T.tolist()
    # As changes both ways, the pixels within a patch are zeros.
    pixels = [changes(np.diff(own.patch + 1, axis=0, prepend=0).ravel()) for own in rasters]
    return {
        "alarm": setup.spec.fire.alarm,
        "unknown": UNKNOWN_COLOURS,
        "surfaces": [
            _surface(surface, raster) | {"upper": upper, "lower": lower}
            for surface, raster, (upper, lower) in zip(
                setup.layout.surfaces, rasters, ends, strict=True
            )
        ],
        "pixels": packed(np.concatenate(pixels)),
        "films": {name: _film(film) for name, film in films.items()},
    }


def _surface(surface: Surface, raster: Raster) -> dict[str, Any]:
    outline = surface.polygon.simplify(_ROUGHNESS * raster.pitch)
    corners = np.zeros((0, 2))
    if surface.stair is not None:
        triangles = shapely.constrained_delaunay_triangles(surface.polygon)
        corners = shapely.get_coordinates(triangles).reshape(-1, 4, 2)[:, :3].reshape(-1, 2)
    facets = np.column_stack([corners, surface.elevation_at(corners)])
    return {
        "outline": svg_path(outline, PENS["floor"]),
        "facets": facets.round(3).reshape(-1, 9).tolist(),
        "corner": raster.corner.round(4).tolist(),
        "pitch": raster.pitch,
        "size": raster.patch.shape[::-1],
    }


def _film(film: Film) -> dict[str, Any]:
    return {
        "scale": film.scale._asdict(),
        "starts": film.starts.round(3).tolist(),
        "end": film.end,
        "shades": packed(film.shades.ravel()),
    }
