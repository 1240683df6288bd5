"""The routes that target changers make of a list of targets."""

from collections import defaultdict

from shapely.geometry.base import BaseGeometry

from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.carry_over import CarryOver, Route
from exeunt._readers.vadere.elements import TargetChanger

_Targets = tuple[int, ...]


class Router:
    """Follows the changers that people cannot miss: those over their source or a waypoint."""

    def __init__(
        self, changers: list[TargetChanger], stages: dict[int, str], draft: CarryOver
    ) -> None:
        self._changers, self._stages, self._draft = changers, stages, draft
        self._areas = [changer.shape.area().buffer(changer.reach_distance) for changer in changers]
        self._followed: set[int] = set()

    def route(self, targets: list[int] | _Targets) -> Route:
        """The names of the exits and zones that the targets have become."""
        return tuple(self._stages.get(target, f"target-{target}") for target in targets)

    def routes(self, source: BaseGeometry, targets: list[int]) -> dict[Route, float]:
        """Each route from a source, with its share."""
        routes: defaultdict[Route, float] = defaultdict(float)
        pending: list[tuple[BaseGeometry, Route, _Targets, frozenset[int], float]]
        pending = [(source, (), tuple(targets), frozenset(), 1.0)]
        for _ in range(limits.ROUTES**2):
            if not pending:
                return routes
            here, behind, ahead, met, share = pending.pop()
            stage = self.route(ahead[:1])
            if (index := self._changer_over(here, met)) is not None:
                pending += [
                    (here, behind, onward, met | {index}, share * part)
                    for onward, part in reversed(_outcomes(self._changers[index], ahead))
                    if part > 1e-9
                ]
            elif stage and stage[0] in self._draft.zones:
                there = self._draft.zones[stage[0]]["area"]
                pending.append((there, behind + stage, ahead[1:], met, share))
            else:
                routes[behind + self.route(ahead)] += share
        raise ScenarioError(
            f"{self._draft.file}: its target changers make too many routes. Remove some."
        )

    def unfollowed(self) -> list[str]:
        """The changers that have had no effect."""
        return [f"changer-{c.id}" for n, c in enumerate(self._changers) if n not in self._followed]

    def _changer_over(self, place: BaseGeometry, met: frozenset[int]) -> int | None:
        for index, area in enumerate(self._areas):
            is_over = index not in met and area.intersection(place).area > 0.9 * place.area
            if is_over and _outcomes(self._changers[index], ()):
                self._followed.add(index)
                return index
        return None


def _outcomes(changer: TargetChanger, ahead: _Targets) -> list[tuple[_Targets, float]]:
    """The lists of targets that it hands out, with their shares; none if its rule is unknown."""
    given, chance = changer.next_target, changer.probability_to_change_target
    targets = given if isinstance(given, list) else [given]
    chances = chance if isinstance(chance, list) else [chance]
    kind = "FOLLOW_PERSON" if changer.next_target_is_pedestrian else changer.change_algorithm_type
    if kind == "SELECT_LIST" and len(chances) == 1 and chances[0] <= 1:
        return [(ahead, 1 - chances[0]), (tuple(targets), chances[0])]
    if kind == "SELECT_ELEMENT" and len(chances) == len(targets) and sum(chances) > 0:
        return [((t,), p / sum(chances)) for t, p in zip(targets, chances, strict=True)]
    return []
