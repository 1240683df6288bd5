"""The routes of a web-app scenario, written out from start to exit."""

from collections import defaultdict

from exeunt._errors import ScenarioError
from exeunt._readers import limits
from exeunt._readers.carry_over import CarryOver, Route
from exeunt._readers.jupedsim.config import Config, Journey


def routes_from(start: str, config: Config, draft: CarryOver) -> dict[Route, float]:
    """Each route from a distribution, with its weight."""
    routes: defaultdict[Route, float] = defaultdict(float)
    sequences = {journey.id: tuple(journey.sequence) for journey in config.journeys_v2}
    for choice in config.distributions[start].journey_weights:
        if choice.journey_id not in sequences:
            draft.remark("These journeys are named but not defined", choice.journey_id)
        elif choice.weight > 1e-9:
            routes[sequences[choice.journey_id]] += choice.weight
    if not routes:
        for journey in config.journeys:
            if start in journey.stages:
                for route, share in _branches(start, journey, config, draft):
                    routes[route] += share
    return routes or {(): 1.0}


def _branches(
    start: str, journey: Journey, config: Config, draft: CarryOver
) -> list[tuple[Route, float]]:
    finished: list[tuple[Route, float]] = []
    pending: list[tuple[Route, float]] = [((), 1.0)]
    while pending:
        route, share = pending.pop()
        stage = route[-1] if route else start
        onward = {} if stage in config.exits else _next_stages(stage, journey, config)
        if onward.keys() & set(route):
            draft.remark("Loops are walked once at most, in", journey.id)
        onward = {name: weight for name, weight in onward.items() if name not in route}
        if not onward:
            finished.append((route, share))
        total = sum(onward.values())
        pending += [((*route, name), share * onward[name] / total) for name in reversed(onward)]
        if max(len(finished), len(route)) > limits.ROUTES:
            raise ScenarioError(
                f"{draft.file}, {journey.id}: it has more branches or stages than the limit of "
                f"{limits.ROUTES}. Simplify it."
            )
    return finished


def _next_stages(stage: str, journey: Journey, config: Config) -> dict[str, float]:
    routing = config.waypoint_routing.get(stage, {}).get(journey.id)
    if routing and routing.destinations:
        return {way.target: way.percentage for way in routing.destinations if way.percentage > 1e-9}
    shared = [step for step in config.transitions if step.journey_id == journey.id]
    if steps := [step for step in journey.transitions + shared if step.origin == stage]:
        return {step.to: 1.0 for step in steps}
    later = journey.stages[journey.stages.index(stage) + 1 :] if stage in journey.stages else []
    return dict.fromkeys([name for name in later if name not in config.distributions][:1], 1.0)
