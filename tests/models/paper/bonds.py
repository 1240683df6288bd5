"""Hrabák, Bukáček and Krbálek, equation 5 and the four phases of section 3.2."""

import math
from collections import defaultdict

from models.paper.room import minus, plus


def evacuate(room, chance, *, strength, beta, gamma, friction):
    """Each person's exit, and the time unit at which they are out."""
    where, out = dict(enumerate(room.people)), {}
    turn, predicted, blocker = dict.fromkeys(where, 0.0), {}, {}

    def weight(person, other):
        is_diagonal = 0 not in minus(other, where[person])
        is_predicted = any(cell == other for who, cell in predicted.items() if who != person)
        return (
            (0.2 if is_diagonal else 1)
            * math.exp(-strength * room.euclidean(other))
            * (1 - beta * (other in where.values()))
            * (1 - gamma * is_predicted)
        )

    def contest(cell, rivals, now):
        if not rivals or (len(rivals) > 1 and chance.random() < friction):
            return
        person = chance.choice(rivals)
        left, step = where[person], minus(cell, where[person])
        where[person], predicted[person] = cell, plus(cell, step)
        turn[person] = now + (1 if 0 in step else 1.5)
        if cell in room.exit_at:
            out[person] = room.exit_at[where.pop(person)], turn.pop(person)
            del predicted[person]
        bonded = [other for other in blocker if blocker[other] == person]
        for other in bonded:
            del blocker[other]
        contest(left, bonded, now)

    while where:
        now = min(turn.values())
        active = [person for person in where if turn[person] == now]
        targets = {}
        for person in active:
            around = room.around(where[person])
            [targets[person]] = chance.choices(around, [weight(person, cell) for cell in around])
        occupant, waiting = {cell: person for person, cell in where.items()}, defaultdict(list)
        for person, target in targets.items():
            turn[person] = now + 1
            predicted.pop(person, None)
            blocker.pop(person, None)
            if target in occupant:
                blocker[person] = occupant[target]
            else:
                waiting[target].append(person)
        for cell, rivals in waiting.items():
            contest(cell, rivals, now)
    return [out[person] for person in sorted(out)]
