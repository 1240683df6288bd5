"""The dynamic field. Only blocks of sites in or beside a trace are updated."""

from typing import NamedTuple

import numpy as np

from exeunt._arrays import records
from exeunt._compiled import Array, helper, wide
from exeunt._lattice.lattice import NONE, Lattice

_BLOCK = 16  # sites in a row
_NEGLIGIBLE = 1e-3  # traces that change no weight by this share count as gone


class Spread(NamedTuple):
    """How traces fade and spread; the same in every run."""

    sides: Array  # by site: its four neighbours, with itself in place of a wall
    first_beside: Array  # by block: where its part of `beside` starts
    beside: Array  # the blocks that each block spreads to, itself among them
    kept: float  # the share that stays in a cell for another step
    passed: float  # and that goes to each neighbour
    faintest: float  # a block with nothing stronger is emptied


class Traces(NamedTuple):
    """One run's dynamic field."""

    strength: Array  # by site
    fresh: Array  # by site: the next strength
    live: Array  # the first `tally.blocks` are those to update
    is_live: Array  # by block
    is_strong: Array  # by block: whether it holds a trace, so that all beside it are live
    strong: Array  # room for the blocks that hold a trace
    tally: Array  # one record: how many `blocks` are live, and the `tick` of the last update


def build_spread(lattice: Lattice, decay: float, diffusion: float, coupling: float) -> Spread:
    """Nothing spreads into a wall or out through a doorway."""
    count = len(lattice.sites)
    own = np.arange(-(-count // _BLOCK) * _BLOCK)[:, None]
    sides = own.repeat(4, axis=1)
    links, is_floor = lattice.sites.links[:, ::2], lattice.sites.area > 0
    is_open = (links != NONE) & is_floor[links] & is_floor[:, None]
    sides[:count] = np.where(is_open, links, own[:count])
    blocks = len(own) // _BLOCK
    pairs = np.unique(own // _BLOCK * blocks + np.hstack([own, sides]) // _BLOCK)
    return Spread(
        sides=sides.astype(np.uint32),
        first_beside=np.searchsorted(pairs // blocks, np.arange(blocks + 1)),
        beside=pairs % blocks,
        kept=(1 - decay) * (1 - diffusion),
        passed=(1 - decay) * diffusion / 4,
        faintest=_NEGLIGIBLE / max(coupling, 1),
    )


def new_traces(spread: Spread) -> Traces:
    """Nobody has moved yet."""
    sites, blocks = len(spread.sides), len(spread.first_beside) - 1
    return Traces(
        strength=np.zeros(sites),
        fresh=np.zeros(sites),
        live=np.zeros(blocks, np.int64),
        is_live=np.zeros(blocks, bool),
        is_strong=np.zeros(blocks, bool),
        strong=np.zeros(blocks, np.int64),
        tally=records(1, blocks="i8", tick="i8"),
    )


@helper
def leave_trace(spread: Spread, traces: Traces, site: int) -> None:
    """Someone has left a site."""
    if not traces.is_strong[site // _BLOCK]:
        traces.is_strong[site // _BLOCK] = True
        _wake_around(spread, traces, site // _BLOCK)
    traces.strength[site] += 1


@helper
def age_traces(spread: Spread, traces: Traces, tick: int) -> None:
    """Decay and diffusion, for each step up to `tick`."""
    tally = traces.tally[0]
    while tally.tick < tick and tally.blocks > 0:
        _age_once(spread, traces)
        tally.tick += 1
    tally.tick = tick


@helper
def _age_once(spread: Spread, traces: Traces) -> None:
    tally, strength, sides = traces.tally[0], traces.strength, spread.sides
    for index in range(tally.blocks):
        for offset in range(_BLOCK):
            site = np.uint64(traces.live[index] * _BLOCK + offset)  # unsigned indexing is faster
            around = strength[sides[site, 0]] + strength[sides[site, 1]]
            around += strength[sides[site, 2]] + strength[sides[site, 3]]
            traces.fresh[site] = spread.kept * strength[site] + spread.passed * around
    strong = 0
    for index in range(tally.blocks):
        block, is_strong = traces.live[index], False
        for offset in range(_BLOCK):
            is_strong |= traces.fresh[np.uint64(block * _BLOCK + offset)] >= spread.faintest
        for offset in range(_BLOCK):
            site = np.uint64(block * _BLOCK + offset)
            strength[site] = traces.fresh[site] * is_strong
        traces.is_live[block], traces.strong[strong] = False, block
        traces.is_strong[block] = is_strong
        strong += is_strong
    tally.blocks = 0
    for index in range(strong):
        _wake_around(spread, traces, wide(traces.strong[index]))


@helper
def _wake_around(spread: Spread, traces: Traces, block: int) -> None:
    tally = traces.tally[0]
    for index in range(spread.first_beside[block], spread.first_beside[block + 1]):
        other = spread.beside[index]
        if not traces.is_live[other]:
            traces.is_live[other], traces.live[tally.blocks] = True, other
            tally.blocks += 1
