"""The model for a crowd that flows faster or slower, without a new set-up."""

import math
from collections.abc import Mapping
from dataclasses import replace

import numpy as np
import shapely

from exeunt._arrays import Floats
from exeunt._lattice.lattice import Lattice
from exeunt._lattice.layout import Kind, Passage
from exeunt._models.standard import constants
from exeunt._models.standard.capacity import capacity_of, effective_width
from exeunt._models.standard.model import StandardRule
from exeunt._models.standard.parameters import Parameters
from exeunt._models.standard.rests import paces


class Flows:
    """Scales what meters and floor let through. `widths` lets some passages flow as wider ones."""

    def __init__(self, lattice: Lattice, rule: StandardRule, widths: Mapping[int, float]) -> None:
        self._rule, passages = rule, lattice.layout.passages
        self._pace = paces(lattice, rule.terrain.spots.is_flight, rule.parameters)
        self._is_stair = lattice.is_stair
        self._is_joint = np.zeros(len(rule.terrain.headway) // 2, bool)
        self._is_joint[: len(passages)] = [passage.is_stair_joint for passage in passages]
        self._meter_gain = np.ones(len(self._is_joint))
        self._floor_gain = np.ones(len(lattice.sites))
        for number, width in widths.items():
            now = passages[number]
            self._meter_gain[number] = gain = effective_width(
                replace(now, width=width), rule.parameters
            ) / effective_width(now, rule.parameters)
            for surface in now.surfaces:
                own = self._floor_gain[lattice.on_surface(surface)]
                np.maximum(own, gain * _feeds(lattice, surface, now), out=own)

    def rule(self, on_the_level: float, on_stairs: float, habit: float) -> StandardRule:
        """With the flows multiplied so, and this share of people who favour the entrance."""
        rule, spots = self._rule, self._rule.terrain.spots.copy()
        by_site = np.where(self._is_stair, on_stairs, on_the_level) * self._floor_gain
        spots["rest"] = np.maximum((spots["rest"] + self._pace) / by_site[:, None] - self._pace, 0)
        by_label = np.repeat(
            np.where(self._is_joint, on_stairs, on_the_level) * self._meter_gain, 2
        )
        return replace(
            rule,
            terrain=rule.terrain._replace(spots=spots, headway=rule.terrain.headway / by_label),
            service=rule.service._replace(headway=rule.service.headway / by_label),
            parameters=rule.parameters.model_copy(update={"habit": habit}),
        )


def nominal_flow(preset: str, width: float, depth: float) -> float:
    """People per second through an opening in a wide wall; or with infinite depth, down a stair."""
    parameters, kind = Parameters.parse({"preset": preset}), Kind.OPENING
    if math.isinf(depth):
        kind = Kind.JOINT
    passage = Passage(kind, None, 0, shapely.LineString(), width, depth, narrowing=1)
    capacity = parameters.stair_capacity if kind == Kind.JOINT else capacity_of(passage, parameters)
    return capacity * effective_width(passage, parameters)


def _feeds(lattice: Lattice, surface: int, passage: Passage) -> Floats:
    """By site of a surface: 1 if it must carry more for the passage to do so, and else 0."""
    points = lattice.sites.xy[lattice.on_surface(surface)]
    if lattice.layout.surfaces[surface].stair is not None:
        return np.ones(len(points))
    length = passage.depth if passage.kind == Kind.OPENING else 0.0
    is_near = shapely.dwithin(passage.line, shapely.points(points), length + constants.MOST_REACH)
    return np.asarray(is_near, float)
