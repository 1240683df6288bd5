"""Whether a model can honour all that a scenario asks."""

from collections.abc import Iterator

from exeunt._engine.contract import Feature, Model
from exeunt._errors import ScenarioError
from exeunt._scenario.schema import Group, Spec


def check_features(spec: Spec, model: Model) -> None:
    """Refuse what the model would otherwise ignore in silence."""
    for place, feature in _features_used(spec):
        if feature not in model.honours:
            raise ScenarioError(
                f"{place}: the model '{model.name}' has no rule for {feature}. "
                "Remove the key, or use the standard model."
            )
    for name, group in spec.groups.items():
        for key in group.model.keys() - set(model.group_parameters):
            raise ScenarioError(
                f"groups.{name}.model.{key}: the model '{model.name}' cannot set this by group. "
                f"It can set: {', '.join(model.group_parameters) or 'nothing'}."
            )
        model.parameters.parse(
            {**(spec.model.model_extra or {}), **group.model}, "groups", name, "model"
        )


def ignored_facts(spec: Spec, model: Model) -> list[str]:
    """An entrance describes the place and asks for nothing, so it is no reason to refuse."""
    if Feature.EXIT_CHOICE in model.honours or not spec.has_entrance():
        return []
    return [
        f"The model '{model.name}' has no rule for entrances, so nobody favours one. "
        "Its time may be far too short; the standard model has such a rule."
    ]


def _features_used(spec: Spec) -> Iterator[tuple[str, Feature]]:
    if spec.fire is not None:
        yield "fire", Feature.FIRE
    for name in spec.stairs:
        yield f"stairs.{name}", Feature.STAIRS
    for name, zone in spec.zones.items():
        if zone.speed_factor != 1:
            yield f"zones.{name}.speed_factor", Feature.SLOW_ZONES
    for name, group in spec.groups.items():
        for key, feature in _group_features(group, spec):
            yield f"groups.{name}.{key}", feature


def _group_features(group: Group, spec: Spec) -> Iterator[tuple[str, Feature]]:
    for key in ("profile", "speed", "speed_up", "speed_down"):
        if getattr(group, key) is not None:
            yield key, Feature.SPEEDS
    if any(person.speed is not None for person in group.people or ()):
        yield "people", Feature.SPEEDS
    if len(spec.exits) > 1 and any(person.exit is not None for person in group.people or ()):
        yield "people", Feature.OWN_EXITS
    if group.exits is not None and set(group.exits) != set(spec.exits):
        yield "exits", Feature.OWN_EXITS
    if group.exit_choice != "observed":
        yield "exit_choice", Feature.EXIT_CHOICE
    if group.exit_shares:
        yield "exit_shares", Feature.EXIT_CHOICE
    if group.via:
        yield "via", Feature.VIA
    if group.familiarity < 1:
        yield "familiarity", Feature.STRANGERS
