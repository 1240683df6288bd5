"""Conditions at heads, from the slices that were chosen for them."""

from collections import defaultdict
from collections.abc import Sequence
from dataclasses import dataclass

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._readers.fire.fds.choice import Choice
from exeunt._readers.fire.fds.feeds import Feed
from exeunt._readers.fire.fds.labels import Form
from exeunt._readers.fire.fds.meshes import Mesh
from exeunt._readers.fire.fds.notes import notes_on
from exeunt._readers.fire.fds.settings import Settings
from exeunt._readers.fire.fds.slices import Slice
from exeunt._readers.fire.probes import shared_probes
from exeunt._readers.fire.source import Quantity


@dataclass(frozen=True, eq=False)
class SliceSamples:
    probe: Integers
    times: Floats
    haze: float
    heights: tuple[float, float] | None
    notes: Sequence[str]
    feeds: Sequence[Feed]

    def at(self, times: Floats) -> dict[Quantity, Floats]:
        shape = len(times), self.probe.max(initial=-1) + 1
        values: dict[Quantity, Floats] = {}
        for feed in self.feeds:
            if (quantity := feed.slice.meaning.quantity) not in values:
                values[quantity] = np.full(shape, np.nan, np.float32)
            feed.fill(values[quantity], times)
        return values


def sample_slices(
    meshes: Sequence[Mesh], slices: Sequence[Slice], xyz: Floats, settings: Settings
) -> SliceSamples:
    choice = Choice(meshes, slices, xyz)
    picks = list(choice.picks.values())
    has_data = np.zeros(len(xyz), bool)
    for pick in picks:
        has_data |= pick.slice >= 0
    keys = ((pick.slice.astype(np.int64) << 32) + pick.place for pick in picks)
    probe, examples = shared_probes(keys, has_data)
    feeds = _feeds(meshes, slices, choice, examples)
    lifts = [lift for pick in picks if len(lift := pick.lift[pick.slice >= 0])]
    is_capped = any(feed.slice.meaning.form is Form.VISIBILITY for feed in feeds)
    return SliceSamples(
        probe,
        np.unique(np.concatenate([[], *(feed.file.times for feed in feeds)])),
        settings.visibility_factor / settings.maximum_visibility * is_capped,
        (min(float(x.min()) for x in lifts), max(float(x.max()) for x in lifts)) if lifts else None,
        notes_on(feeds, choice.damaged, settings),
        feeds,
    )


def _feeds(
    meshes: Sequence[Mesh], slices: Sequence[Slice], choice: Choice, examples: Integers
) -> list[Feed]:
    """`examples` has a head for each probe."""
    by_mesh = defaultdict(list)
    for pick in choice.picks.values():
        numbers = pick.slice[examples]
        for number in np.unique(numbers[numbers >= 0]).tolist():
            probes = np.flatnonzero(numbers == number)
            by_mesh[slices[number].mesh].append((number, probes, pick.place[examples[probes]]))
    feeds = []
    for mesh, uses in sorted(by_mesh.items()):
        thin = meshes[mesh].thin_nodes()
        for number, probes, places in uses:
            feeds.append(Feed(slices[number], choice.files[number], probes, places, thin))
    return feeds
