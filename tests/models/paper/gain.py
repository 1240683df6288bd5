"""Gudowski and Wąs, equations 2 and 3, and the steps of section 3.3."""

from itertools import count


def evacuate(room, chance, *, w_distance, w_density, w_fragrance, w_throughput, radius):
    """Each person's exit, and the step after which they are out."""
    where, heading, out = dict(enumerate(room.people)), {}, {}
    fields = [room.moore(number) for number in range(len(room.exits))]
    largest = max(max(field.values()) for field in fields)
    near = [
        {
            (x, y)
            for x, y in room.cells - room.exit_at.keys()
            if any(max(abs(x - a), abs(y - b)) <= radius for a, b in cells)
        }
        for cells in room.exits
    ]

    def gain(cell, number):
        density = len(near[number].intersection(where.values())) / len(near[number])
        fragrance = list(heading.values()).count(number) / len(where)
        throughput = len(room.exits[number]) / max(map(len, room.exits))
        return (
            w_distance * (1 - fields[number][cell] / largest)
            + w_density * (1 - density)
            + w_fragrance * fragrance
            + w_throughput * throughput
        )

    for step in count(1):
        if not where:
            break
        for person in chance.sample(list(where), len(where)):
            cell = where[person]
            gains = [round(gain(cell, number), 9) for number in range(len(fields))]
            heading[person] = chance.choice([n for n, g in enumerate(gains) if g == max(gains)])
            field = fields[heading[person]]
            vacant = [other for other in room.around(cell) if other not in where.values()]
            better = [other for other in vacant if field[other] < field[cell]]
            equal = [other for other in vacant if field[other] == field[cell]]
            where[person] = chance.choice(better or equal or [cell])
            if where[person] in room.exit_at:
                out[person] = room.exit_at[where.pop(person)], step
                del heading[person]
    return [out[person] for person in sorted(out)]
