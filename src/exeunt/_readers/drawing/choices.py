"""The roles that a scenario's `layers` gives to the layers of a drawing."""

from collections.abc import Collection
from fnmatch import fnmatchcase

from exeunt._errors import ScenarioError, suggest
from exeunt._readers.drawing.sheet import Sheet
from exeunt._readers.plan import PlanOptions


def chosen_roles(options: PlanOptions, sheet: Sheet, roles: tuple[str, ...]) -> dict[str, str]:
    """Roles by layer. A name that is spelled out counts before one with a wildcard."""
    layers = sorted({stroke.layer for stroke in sheet.strokes})
    named: dict[str, str] = {}
    matched: dict[str, str] = {}
    for key, names in options.layers:
        if (role := key.lower()) not in roles:
            raise ScenarioError(f"layers.{key}: there is no such role. {suggest(key, roles)}")
        for name in names:
            found, is_exact = layers_named(name, layers)
            if not found:
                raise ScenarioError(
                    f"layers.{key}: nothing is drawn on a layer '{name}'. {suggest(name, layers)}"
                )
            for layer in found:
                if (other := (named if is_exact else matched).setdefault(layer, role)) != role:
                    raise ScenarioError(
                        f"layers: '{layer}' is under both {other} and {role}. Keep one."
                    )
    return matched | named


def layers_named(name: str, layers: Collection[str]) -> tuple[list[str], bool]:
    """Those that a scenario's name means, and whether it spells them out."""
    wanted = name.strip().casefold()
    exact = [one for one in layers if wanted in (one.casefold(), own_name(one).casefold())]
    return exact or [one for one in layers if fnmatchcase(one.casefold(), wanted)], bool(exact)


def own_name(name: str) -> str:
    """A layer's or block's name without that of the drawing which it was bound from."""
    return name.replace("|", "$").rpartition("$")[2]
