"""All that a model of your own needs. These names are public; docs/own-model.md has an example."""

from exeunt._compiled import helper, kernel
from exeunt._engine.chance import uniform
from exeunt._engine.turns import next_turns
from exeunt._lattice.lattice import NONE
from exeunt._models.own.model import Parameters, define
from exeunt._models.own.turns import (
    begin_turn,
    cell_of,
    claim,
    distance,
    is_free,
    neighbour,
    occupant,
    settle,
    step,
    turn_count,
)
from exeunt._models.registry import register

__all__ = [
    "NONE",
    "Parameters",
    "begin_turn",
    "cell_of",
    "claim",
    "define",
    "distance",
    "helper",
    "is_free",
    "kernel",
    "neighbour",
    "next_turns",
    "occupant",
    "register",
    "settle",
    "step",
    "turn_count",
    "uniform",
]
