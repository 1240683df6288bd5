"""Yang, Wang and Qin, equation 3 and section 3.2."""

import math
from collections import defaultdict
from itertools import count

from models.paper.room import MOORE, VON_NEUMANN, minus, plus


def evacuate(room, chance, **rule):
    """Each person's exit, and the step after which they are out."""
    where, out = dict(enumerate(room.people)), {}
    trace, last = dict.fromkeys(room.cells, 0.0), {}
    walked = dict.fromkeys(where, 0.5)  # their own clock, which diagonals put ahead
    for step in count():
        if not where:
            break
        trace = spread(room, trace, rule["decay"], rule["diffusion"])
        wanted = defaultdict(list)
        for person, cell in where.items():
            if walked[person] < step + 1:
                odds = options(room, cell, where.values(), trace, last.get(person), step, rule)
                [target] = chance.choices(list(odds), odds.values())
                wanted[target].append((person, odds[target] / sum(odds.values())))
                walked[person] += 1
        for target, rivals in wanted.items():
            person = winner(rivals, chance, rule)
            if person is None or where[person] == target:
                continue
            trace[where[person]] += 1
            last[person] = where[person], step
            walked[person] += math.dist(where[person], target) - 1
            where[person] = target
            if target in room.exit_at:
                out[person] = room.exit_at[where.pop(person)], math.floor(walked[person])
    return [out[person] for person in sorted(out)]


def options(room, cell, occupied, trace, last, step, rule):
    steps = MOORE if rule["neighbours"] == 8 else VON_NEUMANN
    free = [other for other in room.around(cell, steps) if other not in occupied]
    own = dict.fromkeys(free, 0)
    if last:
        left, when = last
        own[left] = ((1 - rule["decay"]) * (1 - rule["diffusion"])) ** (step - when)
        ahead = plus(cell, minus(cell, left))
        if room.euclidean(cell) > rule.get("inertia_threshold", math.inf) and ahead in free:
            gain = room.euclidean(cell) - room.euclidean(ahead)
            if gain / math.dist(cell, ahead) >= 0.3:
                return {ahead: 1}
    return {
        other: math.exp(
            -rule["k_static"] * room.euclidean(other)
            + rule["k_dynamic"] * (trace[other] - own.get(other, 0))
        )
        for other in [cell, *free]
    }


def winner(rivals, chance, rule):
    if len(rivals) > 1 and chance.random() < rule["friction"]:
        return None
    people, probabilities = zip(*chance.sample(rivals, len(rivals)), strict=True)
    if rule["conflict"] == "highest":
        return people[probabilities.index(max(probabilities))]
    return chance.choices(people, probabilities if rule["conflict"] == "relative" else None)[0]


def spread(room, trace, decay, diffusion):
    """What would go into a wall stays where it is."""
    new = {cell: (1 - decay) * value for cell, value in trace.items()}
    for cell, value in trace.items():
        for other in room.around(cell, VON_NEUMANN) if value else ():
            new[other] += (1 - decay) * value * diffusion / 4
            new[cell] -= (1 - decay) * value * diffusion / 4
    return new
