"""Stairs as an engineer counts them: one for all the storeys that share a well."""

from scipy.sparse.csgraph import connected_components

from exeunt._results.clearing import storeys_of
from exeunt._simulation.setup import Setup


def stairways_of(setup: Setup) -> dict[str, list[str]]:
    """By what to call it: the names of its open stairs, from the lowest up."""
    spec = setup.spec
    if not spec.stairs:
        return {}
    _, well = connected_components(storeys_of(setup).share_a_well, directed=False)
    found = {}
    for number in dict.fromkeys(well.tolist()):
        own = [name for name, n in zip(spec.stairs, well, strict=True) if n == number]
        own = [name for name in own if not spec.stairs[name].closed]
        own.sort(key=lambda name: spec.floors[spec.stairs[name].upper].elevation)
        if own:
            found[named(spec.stairs[own[0]].kind or "stair", own)] = own
    return found


def named(kind: str, names: list[str]) -> str:
    """One or several that count as one."""
    if len(names) == 1:
        return f"{kind} '{names[0]}'"
    return f"{kind}s '{names[0]}' {'and' if len(names) == 2 else 'to'} '{names[-1]}'"
