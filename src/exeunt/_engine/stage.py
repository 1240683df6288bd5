"""Runs of one rule in one setting: the side of the engine that is plain Python."""

import math
from collections.abc import Iterator
from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Floats, Integers, records
from exeunt._compiled import Array
from exeunt._crowd.draw import Crowd
from exeunt._engine import world as state
from exeunt._engine.agenda import new_agenda
from exeunt._engine.breathing import Exposure, exposure_of
from exeunt._engine.contract import Rule, Setting
from exeunt._engine.turns import LOG_CHUNK, begin
from exeunt._engine.world import World
from exeunt._lattice.lattice import NONE

_MOVES_IN_A_TICK = 3  # by person, at most: appearing, a step, and being stepped past


@dataclass(frozen=True, eq=False)
class Outcome:
    """How a run ended. Arrays are by person, with NaN or NONE for what never happened."""

    status: str
    end_time: float  # when the last one left, or else when the run was given up
    steps: int
    speed: Floats
    first_site: Integers
    last_site: Integers
    entry_time: Floats
    start_time: Floats
    exit: Integers
    exit_time: Floats
    distance: Floats
    wait: Floats
    exit_changes: Integers
    passes: Array  # world.PASS, in order of time
    exposure: Exposure | None = None  # with a fire

    @property
    def time(self) -> float:
        """The evacuation time; NaN if anyone is left inside."""
        return self.end_time if self.status == "complete" else math.nan


class Stage:
    """The parts of a world that are the same in every run.

    Crossings are logged at the passages that have a name, unless it `counts_all`.
    """

    def __init__(self, setting: Setting, rule: Rule, *, counts_all: bool = False) -> None:
        self.setting, self.rule = setting, rule
        self._gates, self._periods = _gates(setting)
        self._gates.is_counted |= counts_all
        self._entries, self._entry_range = _entries(setting)
        has_crossing = setting.lattice.first_crossing != NONE
        self._crosses = np.packbits(has_crossing, axis=1, bitorder="little")[:, 0]
        crossings = setting.lattice.crossings
        counted = crossings[self._gates.is_counted[crossings.passage]]
        links = counted.site.astype(np.int64) * 8 + counted.slot
        self._passes_in_a_move = 1 + int(np.unique_counts(links).counts.max(initial=0))

    def new_world(self, crowd: Crowd, seed: int, *, is_watched: bool) -> World:
        """A world in which nobody has appeared yet."""
        lattice, population = self.setting.lattice, self.setting.population
        count = len(population)
        people = records(count, **state.PERSON)
        people["site"], people["turn"] = crowd.site, crowd.appearance
        people["leg"], people["nearest"] = crowd.first_leg, np.inf
        people["bucket"] = people["exit"] = NONE
        sites = records(len(lattice.sites), **state.SITE)
        sites["occupant"], sites["crosses"] = NONE, self._crosses
        sites["is_sloped"] = lattice.stretch != 1
        most_moves = _MOVES_IN_A_TICK * count
        air = self.setting.air
        doses = records(count * bool(len(air.places)), **state.DOSE)
        doses["until"], doses["overcome_at"] = -np.inf, np.inf
        return World(
            links=lattice.sites.links,
            exit_of=lattice.sites.exit,
            stretch=lattice.stretch,
            first_crossing=lattice.first_crossing,
            crossings=lattice.crossings,
            legs=population.legs,
            periods=self._periods,
            entries=self._entries,
            entry_range=self._entry_range,
            premovement=crowd.premovement,
            clock=self._clock(crowd, seed),
            people=people,
            sites=sites,
            gates=self._gates.copy(),
            agenda=new_agenda(count),
            due=np.zeros(count, np.int32),
            appeared=np.zeros(count, np.int32),
            entered=np.full(count, np.nan),
            entry_site=crowd.site.copy(),
            move_log=_log((LOG_CHUNK + most_moves) * is_watched, state.MOVE),
            pass_log=_log(LOG_CHUNK + most_moves * self._passes_in_a_move, state.PASS),
            air=air,
            doses=doses,
            left_at=np.full(len(air.places), -np.inf),
        )

    def _clock(self, crowd: Crowd, seed: int) -> Array:
        clock = records(1, **state.CLOCK)
        clock["tick"], clock["tick_length"] = -1, self.rule.tick
        clock["max_time"], clock["patience"] = self.setting.spec.run.max_time, self.rule.patience
        # Waiting for one's start or for a door is not being stuck.
        clock["last_progress"] = max(crowd.appearance.max(initial=0), self._periods[:, 0].max())
        clock["remaining"] = len(crowd.site)
        clock["random_state"] = np.random.SeedSequence([seed, 1, 1]).generate_state(1, np.uint64)
        return clock


class Play:
    """One run, taken piece by piece."""

    def __init__(self, stage: Stage, crowd: Crowd, seed: int, *, is_watched: bool) -> None:
        self._rule, self._crowd = stage.rule, crowd
        self._world = stage.new_world(crowd, seed, is_watched=is_watched)
        self._passes: list[Array] = []

    @property
    def now(self) -> float:
        """Seconds into the run."""
        return float(self._world.clock["now"][0])

    @property
    def remaining(self) -> int:
        """How many people are not yet out."""
        return int(self._world.clock["remaining"][0])

    @property
    def is_over(self) -> bool:
        """Whether the last piece has been made."""
        return bool(self._world.clock["status"][0] != state.RUNNING)

    def pieces(self) -> Iterator[Array]:
        """Run to the end, and yield the moves (world.MOVE) made since the last piece.

        A piece is valid until the next is asked for. Each person's moves, and each site's, are in
        order; all together are so to within a tick.
        """
        world, clock = self._world, self._world.clock
        own_state = self._rule.start(self._crowd)
        begin(world)
        while not self.is_over:
            self._rule.advance(world, own_state)
            self._passes.append(world.pass_log[: clock["passes"][0]].copy())
            yield world.move_log[: clock["moves"][0]]
            clock["turns"] = clock["moves"] = clock["passes"] = 0

    def outcome(self) -> Outcome:
        """The result, once all pieces have been taken."""
        world, people = self._world, self._world.people
        status, max_time = int(world.clock["status"][0]), float(world.clock["max_time"][0])
        is_out = (people["status"] == state.OUT) & (people["ready"] <= max_time)
        last_out = float(people["ready"][is_out].max(initial=0))
        if status == state.COMPLETE and ((people["status"] == state.OUT) & ~is_out).any():
            status = state.TIMEOUT
        end_time = {state.COMPLETE: last_out, state.TIMEOUT: max_time, state.STALLED: self.now}[
            status
        ]
        exposure = exposure_of(world, end_time) if len(world.doses) else None
        if exposure is not None and not is_out.all():
            fell_at = exposure.overcome_at[~is_out]
            if status == state.COMPLETE or (fell_at <= end_time).all():
                status, end_time = state.OVERCOME, max(last_out, float(fell_at.max()))
        passes = np.concatenate(self._passes)
        passes = passes[passes["time"] <= max_time]
        is_held = (people["status"] == state.INSIDE) & (people["ready"] < end_time)
        return Outcome(
            status=state.STATUS_NAMES[status],
            end_time=end_time,
            steps=math.ceil(end_time / self._rule.tick - 1e-6),
            speed=self._crowd.speeds[0],
            first_site=world.entry_site,
            last_site=people["site"].copy(),
            entry_time=world.entered,
            start_time=world.entered + self._crowd.premovement,
            exit=np.where(is_out, people["exit"], NONE),
            exit_time=np.where(is_out, people["ready"], np.nan),
            distance=people["distance"].copy(),
            wait=people["wait"] + is_held * (end_time - people["ready"]),
            exit_changes=people["exit_changes"].copy(),
            passes=passes[np.argsort(passes["time"], kind="stable")],
            exposure=exposure,
        )


def _log(length: int, fields: dict[str, str]) -> Array:
    return np.empty(length, records(0, **fields).dtype).view(np.recarray)


def _gates(setting: Setting) -> tuple[Array, Floats]:
    passages = setting.lattice.layout.passages
    gates = records(len(passages), **state.GATE)
    gates.is_counted = [passage.name is not None for passage in passages]
    gates.end_period, gates.free_at = 1, -np.inf
    periods = [(0.0, math.inf)]
    for number, door in enumerate(setting.spec.controls()):
        gates.headway[number] = 1 / door.max_flow if door.max_flow else 0
        gates.first_period[number] = len(periods)
        periods += door.open_periods()
        gates.end_period[number] = len(periods)
    return gates, np.array(periods)


def _entries(setting: Setting) -> tuple[Integers, Integers]:
    entries = [np.zeros(0, np.int32)]
    entry_range = np.zeros((len(setting.population), 2), np.int32)
    for cohort in setting.population.cohorts:
        if cohort.table.arrive is not None and not cohort.is_fixed:
            first = sum(map(len, entries))
            entry_range[cohort.people] = first, first + len(cohort.sites)
            entries.append(cohort.sites.astype(np.int32))
    return np.concatenate(entries), entry_range
