"""The scenario's zones, by the names that a fire's file gives them."""

import unicodedata
from collections.abc import Mapping

import numpy as np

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
