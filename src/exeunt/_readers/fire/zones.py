"""The scenario's zones, by the names that a fire's file gives them."""

import unicodedata
from collections.abc import Mapping, Sequence

import numpy as np
from scipy.sparse import csr_array

from exeunt._arrays import Integers
from exeunt._readers.fire.source import Heads


def zone_named(name: str, heads: Heads) -> str | None:
    """Letter case, and how accents are encoded, count only where they tell two zones apart."""
    if name in heads.zones:
        return name
    alike = [zone for zone in heads.zones if _folded(zone) == _folded(name)]
    return alike[0] if len(alike) == 1 else None


def _folded(name: str) -> str:
    return unicodedata.normalize("NFKC", name).casefold()


def smallest_zones(zones: Mapping[int, str], heads: Heads) -> Integers:
    """By head, the number of the zone with the fewest heads that holds it, or -1."""
    numbers = np.full(len(heads.xyz), -1)
    for number in sorted(zones, key=lambda n: (len(heads.zones[zones[n]]), n), reverse=True):
        numbers[np.asarray(heads.zones[zones[number]], int)] = number
    return numbers


def innermost_zones(zones: Sequence[str], heads: Heads) -> csr_array:
    """By head and zone: 1 where it holds the head, and no zone that lies wholly within it does."""
    own = [np.asarray(heads.zones[zone], int) for zone in zones]
    sizes = np.array([len(members) for members in own])
    places = np.concatenate(own), np.repeat(np.arange(len(own)), sizes)
    holds = csr_array((np.ones(sizes.sum(), int), places), (len(heads.xyz), len(own)))
    shared = (holds.T @ holds).tocoo()
    is_within = (shared.data == sizes[shared.row]) & (sizes[shared.row] < sizes[shared.col])
    within = csr_array((is_within.astype(int), (shared.row, shared.col)), shared.shape)
    return csr_array((holds > holds @ within).astype(int))
