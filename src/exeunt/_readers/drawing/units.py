"""The unit of a drawing, from its header and the sizes of what it shows."""

from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Floats
from exeunt._readers.drawing.arcs import find_arcs
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.units import METRES_PER

# What is usual, in metres.
_LEAF = (0.65, 1.2)
_DOORWAY = (0.7, 2.2)
_THICKNESS = (0.08, 0.5)
_EXTENT = (4.0, 250.0)
_MIDDLING_EXTENT = 25.0
# Misfits are weighted logarithms of how far a size lies outside the usual.
_TRUST_IN_HEADER = 2.0
_RARE_UNITS = {"dm": 1.0, "ft": 0.5}
_MANY_DOORS = 8
_CLOSE_CALL = 1.0


@dataclass(frozen=True)
class _Sizes:
    """In the drawing's unit; None where the drawing shows no such thing."""

    extent: float
    leaf: float | None
    doorway: float | None
    thickness: float | None

    def misfit(self, unit: str) -> float:
        scale = METRES_PER[unit]
        extent = self.extent * scale
        return (
            (5 if extent < _EXTENT[0] else 2) * _outside(self.extent, scale, _EXTENT)
            + 0.3 * abs(float(np.log(extent / _MIDDLING_EXTENT)))
            + min(10 * _outside(self.leaf, scale, _LEAF), 8)
            + min(4 * _outside(self.doorway, scale, _DOORWAY), 4)
            + min(2 * _outside(self.thickness, scale, _THICKNESS), 2)
            + _RARE_UNITS.get(unit, 0)
        )

    def described(self, scale: float) -> str:
        sizes = {"doors": self.leaf or self.doorway, "walls": self.thickness}
        if _outside(self.thickness, scale, _THICKNESS) > 1:
            del sizes["walls"]  # single lines, a room apart
        shown = [f"{what} {size * scale:.2f} m" for what, size in sizes.items() if size]
        return ", ".join([*shown, f"the plan about {self.extent * scale:,.0f} m"])


def guess_scale(walls: Segments, doors: Segments, header: str | None) -> tuple[float, str]:
    """Metres per unit, and the note that gives the reasons."""
    sizes = _measure(walls, doors)
    misfits = {
        unit: sizes.misfit(unit) - _TRUST_IN_HEADER * (unit == header) for unit in METRES_PER
    }
    best, second = sorted(misfits, key=misfits.__getitem__)[:2]
    if best == header:
        source = "as the header says"
    else:
        source = f"though the header says {header}" if header else "guessed, as the header has none"
    note = f"Units: {best}, {source}. That makes {sizes.described(METRES_PER[best])}."
    if _outside(sizes.leaf, METRES_PER[best], _LEAF) > 0.2:
        note += " No unit gives doors of a usual width, so the drawing may need scale."
    elif misfits[second] - misfits[best] < _CLOSE_CALL:
        note += f" It might as well be {second}."
    return METRES_PER[best], f"{note} If that is wrong, set units."


def _measure(walls: Segments, doors: Segments) -> _Sizes:
    # Without the outermost lines, in case they are strays.
    points, weights = walls.ends.reshape(-1, 2), walls.lengths.repeat(2)
    bounds = np.quantile(points, [0.01, 0.99], axis=0, weights=weights, method="inverted_cdf")
    extent = float(np.ptp(bounds, axis=0).max()) or float(walls.lengths.max())
    swings = [arc for arc in find_arcs(doors) if len(arc.leaves) or 75 < arc.degrees < 105]
    with_leaf = [arc for arc in find_arcs(walls) if len(arc.leaves) and arc.degrees < 120]
    # A few short arcs are more likely pieces of a curved wall than doors that stand ajar.
    swings += [arc for arc in with_leaf if arc.degrees > 60 or len(with_leaf) >= _MANY_DOORS]
    radii = np.array([arc.radius for arc in swings if extent / 1000 < arc.radius < extent / 2])
    leaf = _median(radii, radii) if len(radii) else None
    doorway = _median(doors.lengths, doors.lengths) if len(doors) and leaf is None else None
    sample = walls[np.argsort(-walls.lengths, kind="stable")[:2000]]
    spacings = sample.spacings(extent / 20)
    thickness = _median(spacings, sample.lengths)
    return _Sizes(extent, leaf, doorway, thickness if np.isfinite(thickness) else None)


def _median(values: Floats, weights: Floats) -> float:
    return float(np.quantile(values, 0.5, weights=weights, method="inverted_cdf"))


def _outside(size: float | None, scale: float, usual: tuple[float, float]) -> float:
    if size is None:
        return 0.0
    return float(np.log(max(usual[0] / (size * scale), size * scale / usual[1], 1)))
