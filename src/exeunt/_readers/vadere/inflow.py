"""When the people of a source appear."""

import math

from exeunt import _limits
from exeunt._readers.carry_over import CarryOver, Wave
from exeunt._readers.vadere.elements import Intervals, Spawner

# Events that are this large and this few stay apart, as the loads of trains do.
_LARGE_EVENT, _FEW_EVENTS = 10, 50


def waves_of(spawner: Spawner, finish: float, name: str, draft: CarryOver) -> list[Wave]:
    """Those who appear before Vadere's run would finish."""
    start, end = spawner.constraints_time_start, spawner.constraints_time_end
    if spawner.distribution.spawn_time is not None:
        start = end = max(start, spawner.distribution.spawn_time)
    finish = min(finish, _limits.SECONDS)
    if max(start, end) > finish:
        draft.remark(f"Inflow stops at the file's finishTime of {finish:g} s, for", name)
    if start > finish:
        return []
    end = min(max(start, end), finish)
    size, most = spawner.event_element_count, spawner.constraints_elements_max
    if spawner.distribution.spawns_per_interval:
        return _up_to(most, _series(spawner.distribution, start, end))
    if start == end or not size:
        return _up_to(most, [_burst(size, start)])
    if (interval := _mean_interval(spawner.distribution)) is None:
        draft.remark("People are missing, since no rate of inflow can be read for", name)
        return []
    events = math.floor((end - start) / interval + 1e-9) + 1
    if most >= 0:
        events = min(events, math.ceil(most / size))
    if events < 2 or (size >= _LARGE_EVENT and events <= _FEW_EVENTS):
        return _up_to(most, [_burst(size, start + n * interval) for n in range(events)])
    draft.remark("Inflow is steady, at the mean rate of the events, for", name)
    return _up_to(most, [Wave(size * events, (start, start + (events - 1) * interval))])


def _burst(count: int, time: float) -> Wave:
    return Wave(count, (time, time) if time else None)


def _series(series: Intervals, start: float, end: float) -> list[Wave]:
    """A count for each period since time 0, of which the part from `start` to `end` holds."""
    waves, length = [], series.interval_length
    for index, count in enumerate(series.spawns_per_interval):
        first, last = max(start, index * length), min(end, (index + 1) * length)
        if first < last:
            waves.append(Wave(round(count * (last - first) / length), (first, last)))
    return waves


def _up_to(most: int, waves: list[Wave]) -> list[Wave]:
    """A negative `most` is no limit."""
    if most < 0:
        return waves
    kept = []
    for wave in waves:
        kept.append(Wave(min(wave.count, most), wave.arrive))
        most -= kept[-1].count
    return kept


def _mean_interval(intervals: Intervals) -> float | None:
    word, first = intervals.type.rpartition(".")[2].lower(), next(iter(intervals.values), None)
    interval = intervals.update_frequency or intervals.mean
    if "poisson" in word and (rate := intervals.number_peds_per_second or first):
        interval = 1 / rate
    elif any(known in word for known in ("constant", "exponential", "normal")):
        interval = interval or first
    return interval if interval and 1e-6 <= interval < math.inf else None
