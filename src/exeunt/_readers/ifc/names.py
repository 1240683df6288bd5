"""Names that stay the same in the next version of a model."""

import hashlib
from collections import Counter

from exeunt._readers.ifc.elements import Storey

_DIGITS = 5
_SAME_STOREY = 0.5  # metres


def tags(ids: list[str]) -> list[str]:
    """A few digits for each GlobalId. One that is repeated is numbered."""
    seen, digests = Counter[str](), []
    for key in ids:
        digests.append(hashlib.sha256(f"{key}{seen[key] or ''}".encode()).hexdigest())
        seen[key] += 1
    uses = Counter(digest[:_DIGITS] for digest in digests)
    return [digest[: _DIGITS * (1 + (uses[digest[:_DIGITS]] > 1))] for digest in digests]


def distinct(names: list[str], ids: list[str]) -> list[str]:
    """The names, with the tag after any that is used twice."""
    uses = Counter(names)
    return [f"{n} {tag}" if uses[n] > 1 else n for n, tag in zip(names, tags(ids), strict=True)]


def floor_names(heights: list[float], areas: list[float], storeys: list[Storey]) -> list[str]:
    """The storey at each height; or the one below, and how far above that it lies."""
    storeys = sorted((s for s in storeys if s.name), key=lambda storey: storey.height)
    names: dict[float, str] = {}
    for _, height in sorted(zip(areas, heights, strict=True), reverse=True):
        if not storeys:
            names[height] = f"Level {height:+z.2f}"
            continue
        own = min(storeys, key=lambda storey: abs(storey.height - height))
        is_same = abs(own.height - height) <= _SAME_STOREY
        if not is_same:
            own = [storeys[0], *(storey for storey in storeys if storey.height < height)][-1]
        is_free = is_same and own.name not in names.values()
        name = own.name if is_free else f"{own.name} {height - own.height:+z.2f}"
        names[height] = f"{name} at {height:z.2f}" if name in names.values() else name
    return [names[height] for height in heights]
