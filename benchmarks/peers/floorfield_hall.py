"""One run of the hall in FloorFieldModel. It runs in that package's own environment."""

import json
import sys
import time

import numpy as np
from FloorFieldModel import FloorFieldModel

_CELL, _WALL, _EXIT, _EXIT_CELLS = 0.4, 2, 3, 3


def main(hall: dict) -> dict:
    columns, rows = (round(side / _CELL) for side in hall["size"])
    cells = np.pad(np.zeros((rows, columns), np.int8), 1, constant_values=_WALL)
    for x, y in hall["exits"]:
        first = int(x / _CELL)
        cells[-1 if y else 0, first : first + _EXIT_CELLS] = _EXIT
    np.save("hall.npy", cells)
    model = FloorFieldModel(Map="hall.npy")
    model.params(N=hall["people"])
    model.save_state = lambda: None  # output off
    started, person_steps = time.process_time(), 0
    while len(model.positions):
        person_steps += len(model.positions)
        model.update_step()
    return {"person_steps": person_steps, "seconds": time.process_time() - started}


if __name__ == "__main__":
    print(json.dumps(main(json.loads(sys.argv[1]))))
