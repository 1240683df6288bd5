"""The doubts of a scenario as `check` lists them, the weightiest first."""

import math
from typing import Any

from exeunt._lattice.layout import Layout
from exeunt._readers.doubts import Doubt, Stake, stated
from exeunt._scenario.edits import plain_copy
from exeunt._scenario.schema import Spec
from exeunt._simulation.doubts.effects import Estimator
from exeunt._simulation.setup import Setup

_DIGITS = 2  # of a share; the estimate is too rough to tell finer ones apart


def ranked_doubts(setup: Setup, layout: Layout) -> list[dict[str, Any]]:
    """`layout` may be that of the bare floors."""
    doubts = setup.review.doubts
    area = sum(surface.polygon.area for surface in layout.surfaces)
    width = _exit_width(setup.spec, layout)
    estimator = Estimator(setup) if doubts and width and setup.has("lattice") else None
    weighed = []
    for doubt in doubts:
        stake, storeys = doubt.stake, setup.review.suffixes[str(doubt.floor)]
        effect = share = _by_shares(stake, len(storeys), area, width)
        if estimator and stake != Stake() and (doubt.at or not (stake.area or stake.width)):
            estimate = estimator.effect(doubt, storeys)
            effect = share if math.isnan(estimate) else estimate
        described = _described(doubt, effect, len(layout.floors))
        is_contrary = not stake.area and stake.width * (described["effect"] or 0) > 0
        if is_contrary and not setup.spec.has_entrance():
            described["text"] += " This may change which exit is taken for the entrance."
        weighed.append((_order(effect, share, stake), described))
    return [described for _, described in sorted(weighed, key=lambda pair: pair[0])]


def _exit_width(spec: Spec, layout: Layout) -> float:
    """Of all open exits. An area that could not be surveyed counts as wide as a square."""
    surveyed = {passage.name: passage.width for passage in layout.passages}
    return sum(
        surveyed.get(name) or table.width or math.sqrt(table.area.area if table.area else 0)
        for name, table in spec.exits.items()
        if table.open_periods()
    )


def _by_shares(stake: Stake, storeys: int, area: float, width: float) -> float:
    """With no place to go by, the time is taken to be as the area over the width of the exits."""
    if stake == Stake():
        return math.nan
    new_width = width + storeys * stake.width
    if (stake.width > 0 and not width) or (stake.width < 0 and new_width < width / 100):
        return math.copysign(math.inf, -stake.width)
    growth = max(1 + storeys * stake.area / area, 0) * stake.scale
    return growth * (width / new_width if width else 1) - 1


def _order(effect: float, share: float, stake: Stake) -> tuple[float, ...]:
    """Of two that weigh the same, the one by which the present result is too quick comes first."""
    if math.isnan(effect):
        return (math.inf,)
    rounded = round(effect, _DIGITS)
    return -abs(rounded), (rounded or share) <= 0, -abs(effect), -abs(share), -abs(stake.width)


def _described(doubt: Doubt, effect: float, floors: int) -> dict[str, Any]:
    x, y = [round(float(along), 6) for along in doubt.at] if doubt.at else (None, None)
    floor = f", on floor '{doubt.floor}'" * (floors > 1)
    return {
        "text": f"{stated([doubt])}{floor}.",
        "unless": doubt.unless,
        "line": doubt.line,
        "path": doubt.key,
        "value": plain_copy(doubt.value),
        "floor": doubt.floor,
        "x": x,
        "y": y,
        "exit": doubt.exit,
        "effect": round(effect, _DIGITS) + 0.0 if math.isfinite(effect) else None,
        "only_way_out": math.isinf(effect),
    }
