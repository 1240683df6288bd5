"""What each stroke of an architect's drawing stands for."""

from collections import Counter, defaultdict
from dataclasses import replace

from exeunt._readers.drawing.choices import own_name
from exeunt._readers.drawing.sheet import Stroke
from exeunt._readers.drawing.vocabulary import role_of_layer, role_of_name
from exeunt._readers.wording import listed

ROLES = ("walls", "windows", "doors", "openings", "obstacles", "exits", "stairs", "ignore")
UNKNOWN, HIDDEN = "unknown", "hidden"

Sorted = dict[str, list[Stroke]]


def by_role(strokes: list[Stroke], chosen: dict[str, str]) -> Sorted:
    """The strokes under every role, and under UNKNOWN and HIDDEN."""
    roles: Sorted = {role: [] for role in (*ROLES, UNKNOWN, HIDDEN)}
    for stroke in strokes:
        role = _role(stroke, chosen)
        # On a layer that the scenario names, even dashed lines are meant.
        roles[role].append(replace(stroke, is_dashed=False) if stroke.layer in chosen else stroke)
    return roles


def with_walls(roles: Sorted, strokes: list[Stroke]) -> Sorted:
    """For a drawing whose layer names do not tell where the walls are."""
    moved = set(strokes)
    kept = {role: [s for s in own if s not in moved] for role, own in roles.items()}
    return kept | {"walls": kept["walls"] + strokes}


def _role(stroke: Stroke, chosen: dict[str, str]) -> str:
    if stroke.hidden_by is not None and stroke.hidden_by not in chosen:
        return HIDDEN
    role = chosen.get(stroke.layer, role_of_layer(stroke.layer))
    if role == "ignore" and stroke.layer in chosen:
        return role
    # A door is a door on whatever layer it was put, but a block cannot make walls of its furniture.
    of_block = next(filter(None, map(role_of_name, stroke.blocks)), None)
    if of_block in ("doors", "windows") and role in (None, "walls", "openings", "doors", "windows"):
        is_own_wall = role == "walls" and not stroke.is_on_layer_of_block
        return "walls" if is_own_wall else of_block
    if of_block in ("ignore", "stairs") and stroke.is_on_layer_of_block and role in (None, "walls"):
        return chosen.get(stroke.layer, of_block)
    return role or UNKNOWN


def _source(stroke: Stroke, role: str) -> str:
    """The layer or block whose name gave the stroke its role."""
    if role_of_layer(stroke.layer) != role:
        for block in stroke.blocks:
            if role_of_name(block) == role:
                return f"block {own_name(block)}"
    return stroke.hidden_by or stroke.layer


def layer_roles(roles: Sorted) -> dict[str, str]:
    """By layer: the role that most of its strokes have."""
    counts = Counter((stroke.layer, role) for role, strokes in roles.items() for stroke in strokes)
    return dict(pair for pair, _ in reversed(counts.most_common()))


def role_notes(roles: Sorted, chosen: dict[str, str]) -> list[str]:
    """The guesses, and the layers that were not read."""
    layers: dict[str, list[str]] = defaultdict(list)
    for role, strokes in roles.items():
        layers[role] = sorted(
            {own_name(_source(s, role)) for s in strokes if s.layer not in chosen}
        )
    notes = []
    if read := [f"{role}: {listed(layers[role])}" for role in ROLES[:-1] if layers[role]]:
        notes.append(f"Layers guessed as {'; '.join(read)}. If that is wrong, set layers.")
    reasons = {"ignore": "by their names", UNKNOWN: "of unknown meaning", HIDDEN: "hidden"}
    if unread := [
        f"{why}: {listed(layers[role])}" for role, why in reasons.items() if layers[role]
    ]:
        notes.append(
            f"Layers left out, {'; '.join(unread)}. If one blocks the way, as fixed furniture "
            'does, set layers.obstacles = "NAME".'
        )
    return notes
