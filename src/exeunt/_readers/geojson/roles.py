"""What a feature is, by its properties."""

import re

from exeunt._errors import ScenarioError, suggest
from exeunt._readers.geojson.features import Feature
from exeunt._readers.plan import PlanOptions
from exeunt._readers.wording import listed

_WORDS = {
    "walkable": "walkable walkablearea floor room corridor area hall",
    "obstacles": "obstacle wall column pillar barrier furniture hole",
    "exits": "exit entrance",
    "people": "people person start distribution source spawn",
    "zones": "zone waypoint",
    "ignore": "",
}
_ROLE_OF = {word: role for role, words in _WORDS.items() for word in words.split()}
_KEYS = ("role", "type", "kind", "class", "category", "layer", "indoor")
_TAGS = ("exit", "entrance", "obstacle", "barrier", "wall")  # as in entrance=main
_NUMBERED = re.compile(r"(?:jps-)?([a-z]+?)s?[\W_\d]*")


def on_one_level(features: list[Feature], options: PlanOptions, name: str) -> list[Feature]:
    """Those of the level that `layers` names, and those with none."""
    levels = [set(f.properties.get("level", "").split(";")) - {""} for f in features]
    known = sorted(set().union(*levels))
    chosen = set(dict(options.layers).get("level", ()))
    if (not chosen and len(known) > 1) or chosen - set(known):
        raise ScenarioError(
            f"{name} has the levels {listed(known) or 'none'}, and a plan is one floor. Choose "
            f'one, as in layers = {{ level = "{"".join(known[:1])}" }}.'
        )
    return [
        f for f, own in zip(features, levels, strict=True) if not chosen or not own or own & chosen
    ]


def roles_of(features: list[Feature], options: PlanOptions) -> list[str | None]:
    """`layers` lists, by role, values that any property may have. Common words need no listing."""
    values = {value.casefold() for feature in features for value in feature.properties.values()}
    given: dict[str, str] = {}
    for role, words in options.layers:
        if role == "level":
            continue
        if role not in _WORDS:
            raise ScenarioError(f"layers.{role}: unknown role. {suggest(role, [*_WORDS, 'level'])}")
        for word in words:
            if word.casefold() not in values:
                raise ScenarioError(
                    f"layers.{role}: no feature has a property with the value '{word}'. "
                    f"{suggest(word.casefold(), sorted(values)[:1000])}"
                )
            given[word.casefold()] = role
    return [_role(feature.properties, given) for feature in features]


def _role(properties: dict[str, str], given: dict[str, str]) -> str | None:
    for value in properties.values():
        if value.casefold() in given:
            return given[value.casefold()]
    words = [properties.get(key, "") for key in _KEYS]
    words += [tag for tag in _TAGS if properties.get(tag, "no").lower() not in ("no", "false", "0")]
    for word in (*words, properties.get("name", "")):
        if (match := _NUMBERED.fullmatch(word[:100].lower())) and match[1] in _ROLE_OF:
            return _ROLE_OF[match[1]]
    return None
