"""The lines of a plan's own file, under what was made of them."""

from dataclasses import replace

import numpy as np
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.collections import PathCollection
from matplotlib.lines import Line2D
from matplotlib.patches import Patch, PathPatch
from matplotlib.path import Path
from matplotlib.transforms import Bbox, TransformedBbox

from exeunt._arrays import Floats
from exeunt._report.drawing import Drawing
from exeunt._report.sheet import Sheet

_LINE, _FLOOR = "#b3a284", "#dcebf8"
_NEAR = 1 / 3  # of a floor's size; what lies farther off is a stray or another view
_BORDER = 0.005  # of the same
_PIECES_IN_PATH = 5_000  # the renderer fails on too long a path


def framed(drawing: Drawing, source: Floats, places: Floats) -> Drawing:
    """The drawing with room for all `places`, and for the pieces of its source that lie near."""
    low, high = drawing.bounds.reshape(2, 2)
    size, ends = (high - low).max(), source.reshape(-1, 2)
    is_near = ((ends >= low - _NEAR * size) & (ends <= high + _NEAR * size)).all(axis=1)
    is_seen = ((places >= low - size) & (places <= high + size)).all(axis=1)
    if not is_near.any() and not is_seen.any():
        return drawing
    points, border = np.vstack([low, high, ends[is_near], places[is_seen]]), _BORDER * size
    return replace(
        drawing, frame=np.append(points.min(axis=0) - border, points.max(axis=0) + border)
    )


def draw_source(axes: Axes, sheet: Sheet, sources: dict[str, Floats], pixel: float) -> list[Artist]:
    """`sources` are local pieces by floor; `pixel` is in metres. Returns the legend's entries."""
    made: dict[tuple[int, bytes], list[Path]] = {}  # the storeys of a repeated floor share theirs
    for drawing, offset in zip(sheet.drawings, sheet.offsets, strict=True):
        if (source := sources.get(drawing.floor)) is None:
            continue
        if (key := (id(source), drawing.bounds.tobytes())) not in made:
            made[key] = _paths(_visible(source, drawing.bounds, pixel / 2))
        paths = [Path(path.vertices + offset, path.codes) for path in made[key]]
        lines = PathCollection(paths, fc="none", ec=_LINE, lw=0.35, zorder=0.9, snap=False)
        axes.add_collection(lines, autolim=False)
        frame = Bbox(drawing.bounds.reshape(2, 2) + offset)
        lines.set_clip_box(TransformedBbox(frame, axes.transData))
    if not any(made.values()):
        return []
    axes.add_artist(PathPatch(sheet.path("floor"), fc=_FLOOR, lw=0, zorder=0.5))
    return [
        Patch(fc=_FLOOR, label="Read as floor"),
        Line2D([], [], color=_LINE, lw=0.8, label="Line in the file"),
    ]


def _visible(source: Floats, bounds: Floats, grain: float) -> Floats:
    """With ends rounded to a grain, most pieces of a detailed drawing vanish or coincide."""
    starts, ends = source[:, 0], source[:, 1]
    is_near = (np.maximum(starts, ends) >= bounds[:2]) & (np.minimum(starts, ends) <= bounds[2:])
    pieces = np.round(source[is_near.all(axis=1)] / grain).reshape(-1, 4)
    pieces = pieces[(pieces[:, :2] != pieces[:, 2:]).any(axis=1)]
    pieces = pieces[np.lexsort(pieces.T)]
    is_new = np.diff(pieces, axis=0, prepend=np.inf).any(axis=1)
    return np.asarray(grain * pieces[is_new].reshape(-1, 2, 2))


def _paths(pieces: Floats) -> list[Path]:
    batches = (pieces[n : n + _PIECES_IN_PATH] for n in range(0, len(pieces), _PIECES_IN_PATH))
    codes = np.array([Path.MOVETO, Path.LINETO])
    return [Path(batch.reshape(-1, 2), np.tile(codes, len(batch))) for batch in batches]
