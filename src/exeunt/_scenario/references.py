"""Names that a scenario's tables share, or use of each other."""

from collections import Counter
from collections.abc import Mapping
from typing import Any

from exeunt._errors import ScenarioError, suggest
from exeunt._scenario.fire import storeys_of_zones
from exeunt._scenario.loads import AREA_FOR_ONE
from exeunt._scenario.profiles import PROFILES
from exeunt._scenario.schema import Spec


def check_names(spec: Spec) -> None:
    """Refuse a name that is used twice, or means nothing."""
    for name, uses in Counter([*spec.exits, *spec.doors, *spec.stairs]).items():
        if uses > 1:
            raise ScenarioError(
                f"'{name}' names more than one of the exits, doors and stairs, whose counts would "
                "be mixed up. Rename one."
            )
    for name, zone in spec.zones.items():
        if zone.use is not None and zone.use not in AREA_FOR_ONE:
            raise ScenarioError(
                f"zones.{name}.use: there is no use '{zone.use}'. {suggest(zone.use, AREA_FOR_ONE)}"
            )
    for key in ("small_rooms", "exempt"):
        for word in set(getattr(spec.fire, key, ())) - {*spec.zones, *storeys_of_zones(spec.zones)}:
            raise ScenarioError(
                f"fire.{key}: there is no zone '{word}'. {suggest(word, spec.zones)}"
            )
    for name, group in spec.groups.items():
        own_exits = {person.exit for person in group.people or () if person.exit is not None}
        references: list[tuple[str, Any, Mapping[str, Any], str]] = [
            ("exits", group.exits or (), spec.exits, "exit"),
            ("exit_shares", group.exit_shares or (), spec.exits, "exit"),
            ("use", [] if group.use is None else [group.use], AREA_FOR_ONE, "use"),
            ("people", sorted(own_exits), spec.exits, "exit"),
            ("via", group.via, spec.zones, "zone"),
            ("profile", [] if group.profile is None else [group.profile], PROFILES, "profile"),
        ]
        for key, used, known, noun in references:
            for word in used:
                if word not in known:
                    raise ScenarioError(
                        f"groups.{name}.{key}: there is no {noun} '{word}'. {suggest(word, known)}"
                    )
