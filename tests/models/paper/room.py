"""A text map as the papers see it. The references beside this file share no code with Exeunt."""

import math
from functools import cache

import exeunt

MOORE = [(1, 0), (1, 1), (0, 1), (-1, 1), (-1, 0), (-1, -1), (0, -1), (1, -1)]
VON_NEUMANN = MOORE[::2]


def plus(cell, step):
    return cell[0] + step[0], cell[1] + step[1]


def minus(cell, other):
    return cell[0] - other[0], cell[1] - other[1]


class Room:
    """Cells are (east, north). The maps in use have no gap that is only diagonal."""

    def __init__(self, text):
        rows = text.split()
        self.text = "\n".join(rows)
        marks = {
            (x, len(rows) - 1 - y): mark for y, row in enumerate(rows) for x, mark in enumerate(row)
        }
        self.cells = {cell for cell, mark in marks.items() if mark != "#"}
        self.people = [cell for cell, mark in marks.items() if mark == "P"]
        self.exits = []  # in reading order; cells that touch form one
        for cell in (cell for cell, mark in marks.items() if mark == "E"):
            touched = [e for e in self.exits if any(plus(cell, step) in e for step in MOORE)]
            if touched:
                touched[0].append(cell)
            else:
                self.exits.append([cell])
        self.exit_at = {cell: number for number, cells in enumerate(self.exits) for cell in cells}
        self.euclidean = cache(self._euclidean)

    def around(self, cell, steps=MOORE):
        return [plus(cell, step) for step in steps if plus(cell, step) in self.cells]

    def _euclidean(self, cell, number=None):
        exits = self.exit_at if number is None else self.exits[number]
        return min(math.dist(cell, other) for other in exits)

    def moore(self, number):
        field, front = dict.fromkeys(self.exits[number], 0), list(self.exits[number])
        for cell in front:
            for other in self.around(cell):
                if other not in field:
                    field[other] = field[cell] + 1
                    front.append(other)
        return field

    def scenario(self, model, **parameters):
        tables = {"floors": {"ground": {"map": self.text}}, "model": {"name": model, **parameters}}
        return exeunt.Scenario.from_dict(tables)
