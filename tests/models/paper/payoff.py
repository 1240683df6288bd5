"""Zhu, equations 1 to 6 and rules a to h. It counts people pair by pair."""

import math
from collections import defaultdict
from itertools import count


def evacuate(room, chance, **weights):
    """Each person's exit, and the step after which they are out."""
    where, out = dict(enumerate(room.people)), {}
    for step in count(1):
        for person in [person for person, cell in where.items() if cell in room.exit_at]:
            out[person] = room.exit_at[where.pop(person)], step
        if not where:
            break
        occupant = {cell: person for person, cell in where.items()}
        target, wanted = {}, defaultdict(list)
        for person, cell in where.items():
            values = payoffs(room, cell, occupant, **weights)
            best = [other for other in values if values[other] > max(values.values()) - 1e-7]
            target[person] = nearer_likelier(chance, best, [room.euclidean(c) for c in best])
            wanted[target[person]].append(person)
        before = dict(where)
        for cell, rivals in wanted.items():
            if cell not in occupant:
                distances = [math.dist(before[rival], cell) for rival in rivals]
                where[nearer_likelier(chance, rivals, distances)] = cell
            for rival in rivals if cell in occupant else ():
                if target[occupant[cell]] == before[rival]:
                    where[rival] = cell
    return [out[person] for person in sorted(out)]


def payoffs(room, cell, occupied, alpha, beta, gamma):
    def direction(other, number=None):
        fall = room.euclidean(cell, number) - room.euclidean(other, number)
        return fall / math.dist(cell, other)

    def cognition(number):
        radius = room.euclidean(cell, number)
        counted = sum(room.euclidean(other, number) <= radius for other in occupied)
        density = len(occupied) / (len(room.cells) - len(room.exit_at))
        width = len(room.exits[number]) / len(room.exit_at)
        return width * density / (counted / (math.pi * radius**2 / 2))

    around, pulls = room.around(cell), [cognition(n) for n in range(len(room.exits))]
    steepest = max(0, *map(direction, around))
    return {cell: 0} | {
        other: alpha * direction(other)
        + beta * (-steepest if other in occupied else steepest)
        + gamma * max(pull * direction(other, number) for number, pull in enumerate(pulls))
        for other in around
    }


def nearer_likelier(chance, options, distances):
    if len(options) == 1 or sum(distances) == 0:
        return chance.choice(options)
    odds = [(1 - distance / sum(distances)) / (len(options) - 1) for distance in distances]
    return chance.choices(options, odds)[0]
