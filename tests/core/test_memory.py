"""What is remembered from one scenario never changes the results of another."""

import threading
from dataclasses import astuple

import numpy as np
import pytest
import shapely

import exeunt
from exeunt import _memory
from exeunt._lattice.sight import Sight
from exeunt._lattice.walls import Walls
from exeunt._memory import Memory, remembered

PILLAR, WALLS = [3, 3, 3.6, 3.6], [[7, 0, 7.2, 4], [7, 5, 7.2, 9]]
HOUSE = {
    "floors": {
        "ground": {"walkable": [0, 0, 14, 9], "obstacles": [PILLAR, *WALLS]},
        "upper": {"walkable": [0, 0, 14, 9], "elevation": 3},
    },
    "stairs": {
        "main": {
            "upper": "upper",
            "lower": "ground",
            "top": [[9, 7], [9, 8.2]],
            "bottom": [[13, 7], [13, 8.2]],
        }
    },
    "exits": {
        "front": {"floor": "ground", "at": [0, 4], "width": 1.2},
        "back": {"floor": "ground", "at": [11, 0], "width": 1.0},
    },
    "doors": {"inner": {"floor": "ground", "line": [[7.1, 4], [7.1, 5]]}},
    "zones": {"desk": {"floor": "ground", "area": [1, 1, 3, 3]}},
    "groups": {name: {"floor": name, "count": 15} for name in ("ground", "upper")},
}
EDITS = [
    {"exits.front.width": 5.0},
    {"exits.back.at": [12.3, 0]},
    {"floors.ground.obstacles": [[0.9, 3, 1.5, 3.6], *WALLS]},
    {"doors.inner.line": [[7.05, 4], [7.15, 5]], "doors.inner.max_flow": 0.5},
    {"stairs.main.top": [[8.6, 7], [8.6, 8.2]]},
    {"zones.desk.area": [4, 6, 6, 8], "groups.ground.via": ["desk"]},
    {"floors.upper.elevation": 3.6},
    {"model.cell_size": 0.5},
    {"model.grid_offset": [0.1, 0.2]},
]


def arrays_in(value):
    if isinstance(value, tuple):
        return [array for part in value for array in arrays_in(part)]
    value = np.asarray(value)
    return [value[name] for name in value.dtype.names] if value.dtype.names else [value]


def results_of(scenario):
    """Passages, lattice, all that the model makes of them, and a run."""
    setup = scenario._setup
    passages = [(p.line.wkt, p.width, p.depth, p.narrowing) for p in setup.layout.passages]
    lattice, people = setup.lattice, exeunt.simulate(scenario, seed=1).people
    parts = astuple(lattice.sites), lattice.elevation, lattice.crossings, setup.stage.rule.terrain
    return passages, [array.tobytes() for array in arrays_in(parts)], people.to_json()


def stale_edits(monkeypatch, edits):
    """Those after which a scenario differs from the same one built with nothing remembered."""
    scenario, kept, stale = exeunt.Scenario.from_dict(HOUSE), Memory(1 << 26), []
    monkeypatch.setattr(_memory, "MEMORY", kept)
    before = results_of(scenario)
    for edit in edits:
        scenario = scenario.replace(edit)
        monkeypatch.setattr(_memory, "MEMORY", Memory(0))
        afresh = results_of(exeunt.Scenario(scenario._data, scenario._files))
        monkeypatch.setattr(_memory, "MEMORY", kept)
        assert afresh != before, f"{edit} changes nothing"
        before = afresh
        if results_of(scenario) != afresh:
            stale.append(edit)
    assert kept.size
    return stale


def test_a_chain_of_edits_gives_what_an_empty_memory_does(monkeypatch):
    assert stale_edits(monkeypatch, EDITS) == []


@pytest.mark.parametrize(
    ("kind", "state", "edit"),
    [
        (Walls, lambda walls: walls.polygon, EDITS[0]),
        (Sight, lambda sight: sight.polygon.bounds, EDITS[2]),
    ],
)
def test_a_key_that_lacks_something_is_noticed(kind, state, edit, monkeypatch):
    monkeypatch.setattr(kind, "__getstate__", state)

    assert stale_edits(monkeypatch, [edit]) == [edit]


@pytest.fixture
def calls(monkeypatch):
    """What a remembered function has had to work out. It gives as many zeros as it is told."""
    monkeypatch.setattr(_memory, "MEMORY", Memory(20_000))
    made = []

    @remembered
    def zeros(count, *_, **__):
        made.append(count)
        return np.zeros(count)

    return zeros, made


def test_arguments_count_by_their_content(calls):
    zeros, made = calls
    numbers, square = np.arange(6), shapely.box(0, 0, 1, 1)
    different = [
        numbers,
        numbers.reshape(2, 3),
        numbers.reshape(3, 2).T,
        numbers.view(float),
        numbers.view([("a", "i8")]),
        numbers.view([("b", "i8")]),
        np.array([square]),
        np.array([square.reverse()]),
        shapely.box(0, 0, 1, 1 + 1e-15),
        square,
    ]
    for argument in different:
        zeros(1, argument)
    zeros(1, named=square)
    assert len(made) == len(different) + 1

    zeros(1, np.arange(6))
    zeros(1, shapely.box(0, 0, 1, 1))
    assert len(made) == len(different) + 1


def test_no_caller_can_change_what_another_gets(calls):
    zeros, made = calls
    zeros(3)[:] = 1
    zeros(3)[:] = 2

    assert not zeros(3).any()
    assert made == [3]


def test_what_was_used_longest_ago_makes_room(calls):
    zeros, made = calls
    for count in (1000, 1001, 1000, 1002, 1000, 1001):  # two of them fit
        zeros(count)

    assert made == [1000, 1001, 1002, 1001]


def test_a_huge_result_is_not_kept_and_pushes_nothing_out(calls):
    zeros, made = calls
    for count in (1, 3_000_000, 3_000_000, 1):
        assert len(zeros(count)) == count

    assert made == [1, 3_000_000, 3_000_000]


def test_threads_that_share_it_get_their_own_answers(calls):
    zeros, _ = calls
    asked, answers = np.random.default_rng(0).integers(200, 230, (4, 300)).tolist(), {}

    def ask(number):
        answers[number] = [len(zeros(count)) for count in asked[number]]

    threads = [threading.Thread(target=ask, args=(number,)) for number in range(len(asked))]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()

    assert answers == dict(enumerate(asked))
    assert 0 < _memory.MEMORY.size <= 20_000
