"""The unit of a drawing, from its header and the sizes of what it shows."""

import re
from dataclasses import dataclass
from pathlib import Path

import numpy as np

from exeunt._arrays import Floats
from exeunt._errors import ScenarioError
from exeunt._readers.drawing.arcs import find_arcs, lone_arcs
from exeunt._readers.drawing.segments import Segments
from exeunt._readers.drawing.sheet import Sheet, Stroke
from exeunt._readers.units import METRES_PER

# What is usual, in metres.
_LEAF = (0.65, 1.2)
_USUAL_LEAF = 0.9
_DOORWAY = (0.7, 2.2)
_THICKNESS = (0.08, 0.5)
_EXTENT = (4.0, 250.0)
_MIDDLING_EXTENT = 25.0
# Misfits are weighted logarithms of how far a size lies outside the usual.
_TRUST_IN_HEADER = 2.0
_RARE_UNITS = {"dm": 1.0, "ft": 0.5}
_MANY_DOORS = 8
_PAPER_IS_RARE = 3.0
_RIVAL = 2.5
_RIVALS = 3
# By the unit of the sheet. Those that equal a real unit, as 1:100 in centimetres, are left out.
_PAPER_RATIOS = {"m": (20, 50, 100, 200, 500), "mm": (20, 50, 200, 500), "in": (48, 96, 192)}
_RATIO = re.compile(r"(?<![\d.:])1 ?[:/] ?([1-9]\d{1,3})(?![\d:\"])")


@dataclass(frozen=True)
class Scale:
    """One way to read the drawing's lengths."""

    metres: float  # in one of its units
    unit: str | None  # None at paper scale
    misfit: float
    note: str = ""

    @property
    def is_imperial(self) -> bool:
        """Feet, inches, or points at a ratio of so many feet to the inch."""
        twelves = self.metres / METRES_PER["in"] * 72 / 12
        return round(twelves) > 0 and abs(twelves - round(twelves)) < 1e-3

    @property
    def setting(self) -> tuple[str, str | float]:
        """The floor's key that chooses it, and its value."""
        return ("scale", float(f"{self.metres:.6g}")) if self.unit is None else ("units", self.unit)


@dataclass(frozen=True)
class _Sizes:
    """In the drawing's unit; None where the drawing shows no such thing."""

    extent: float
    leaf: float | None
    doorway: float | None
    thickness: float | None

    def misfit(self, scale: float) -> float:
        extent = self.extent * scale
        # Large buildings have thick walls.
        thickness = _THICKNESS[0], max(_THICKNESS[1], extent / 300)
        return (
            (5 if extent < _EXTENT[0] else 2) * _outside(self.extent, scale, _EXTENT)
            + 0.3 * abs(float(np.log(extent / _MIDDLING_EXTENT)))
            + min(10 * _outside(self.leaf, scale, _LEAF), 8)
            + min(4 * _outside(self.doorway, scale, _DOORWAY), 4)
            + min(2 * _outside(self.thickness, scale, thickness), 2)
        )

    def is_odd_in(self, unit: str) -> bool:
        """Who draws in feet or inches makes walls a whole number of quarter inches thick."""
        if unit not in ("in", "ft") or self.thickness is None:
            return False
        quarters = 4 * self.thickness * METRES_PER[unit] / METRES_PER["in"]
        return abs(quarters - round(quarters)) > 0.1

    def described(self, scale: float) -> str:
        sizes = {"doors": self.leaf or self.doorway, "walls": self.thickness}
        if _outside(self.thickness, scale, _THICKNESS) > 1:
            del sizes["walls"]  # single lines, a room apart
        shown = [f"{what} {size * scale:.2f} m" for what, size in sizes.items() if size]
        return ", ".join([*shown, f"the plan about {self.extent * scale:,.0f} m"])


def likely_scales(walls: Segments, doors: Segments, sheet: Sheet, path: Path) -> list[Scale]:
    """The one that makes doors, walls and extent most usual, and then its close rivals."""
    sizes = _measure(walls, doors)
    if sheet.paper is not None:
        return [_printed_scale(sizes, sheet.paper, sheet.labels, path)]
    scales = [_in_unit(sizes, unit, sheet.unit) for unit in METRES_PER]
    if sizes.leaf is not None:
        scales += [
            _on_paper(sizes, METRES_PER[unit], ratio, unit)
            for unit, ratios in _PAPER_RATIOS.items()
            for ratio in ratios
        ]
    scales.sort(key=lambda scale: scale.misfit)
    return [scale for scale in scales[:_RIVALS] if scale.misfit < scales[0].misfit + _RIVAL]


def _in_unit(sizes: _Sizes, unit: str, header: str | None) -> Scale:
    metres = METRES_PER[unit]
    misfit = sizes.misfit(metres) + _RARE_UNITS.get(unit, 0) + sizes.is_odd_in(unit)
    if unit == header:
        source, misfit = "as the header says", misfit - _TRUST_IN_HEADER
    else:
        source = f"though the header says {header}" if header else "guessed, as the header has none"
    note = f"Units: {unit}, {source}. That makes {sizes.described(metres)}."
    if _outside(sizes.leaf, metres, _LEAF) > 0.2:
        note += " No unit gives doors of a usual width, so the drawing may need scale."
    return Scale(metres, unit, misfit, f"{note} If that is wrong, set units.")


def _on_paper(sizes: _Sizes, paper: float, ratio: int, unit: str) -> Scale:
    metres = paper * ratio
    note = (
        f"Scale: {metres:.6g} m to the unit, as on a sheet at 1:{ratio} in {unit}. That makes "
        f"{sizes.described(metres)}. If that is wrong, set scale."
    )
    return Scale(metres, None, sizes.misfit(metres) + _PAPER_IS_RARE, note)


def _printed_scale(sizes: _Sizes, paper: float, labels: list[Stroke], path: Path) -> Scale:
    """Pages are often printed to fit, so the scale that one states must suit its doors."""
    stated = {int(n) for label in labels for n in _RATIO.findall(label.text or "")}
    fitting = [n for n in stated if sizes.leaf and not _outside(sizes.leaf, paper * n, _LEAF)]
    if len(fitting) == 1:
        return _on_paper(sizes, paper, fitting[0], "points")
    hint = ""
    if sizes.leaf is not None:
        usual = _USUAL_LEAF / sizes.leaf
        hint = f" Its doors would be {_USUAL_LEAF} m wide at {usual:.3g}, or 1:{usual / paper:.0f}."
    raise ScenarioError(
        f"{path} is a printed page, and needs a scale: the metres in one point, or N for 1:N."
        f"{hint} Check it against a known length, and give --scale, or scale beside plan."
    )


def _measure(walls: Segments, doors: Segments) -> _Sizes:
    # Without the outermost lines, in case they are strays.
    points, weights = walls.ends.reshape(-1, 2), walls.lengths.repeat(2)
    bounds = np.quantile(points, [0.01, 0.99], axis=0, weights=weights, method="inverted_cdf")
    extent = float(np.ptp(bounds, axis=0).max()) or float(walls.lengths.max())
    possible = extent / 1000, extent / 2
    swings = [a for a in find_arcs(doors, possible) if len(a.leaves) or 75 < a.degrees < 105]
    with_leaf = [arc for arc in find_arcs(walls, possible) if len(arc.leaves) and arc.degrees < 120]
    with_leaf = lone_arcs(with_leaf, walls)
    # A few short arcs are more likely pieces of a curved wall than doors that stand ajar.
    swings += [arc for arc in with_leaf if arc.degrees > 60 or len(with_leaf) >= _MANY_DOORS]
    radii = np.array([arc.radius for arc in swings])
    leaf = _median(radii, radii**2) if len(radii) else None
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
