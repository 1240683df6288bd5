"""The values that one slice gives to some probes."""

import numpy as np

from exeunt._arrays import Flags, Floats, Integers
from exeunt._readers.fire.fds.labels import Form
from exeunt._readers.fire.fds.slice_files import SliceFile
from exeunt._readers.fire.fds.slices import Slice
from exeunt._readers.fire.frames import Between, between
from exeunt._readers.fire.source import Quantity

_VALUES_AT_ONCE = 1 << 21


class Feed:
    def __init__(
        self, one: Slice, file: SliceFile, probes: Integers, places: Integers, thin: Flags | None
    ) -> None:
        self.slice, self.file, self.probes = one, file, probes
        corners = one.corners(places)
        counts = one.are_unmixed(corners, thin)
        self.skips_corners = not counts.all()
        self._counts = counts
        self._places, within = np.unique(corners, return_inverse=True)
        self._corners = within.reshape(corners.shape).astype(np.int32)

    def fill(self, values: Floats, times: Floats) -> None:
        """Write into its own columns of `values`, which is by time and probe."""
        earlier, later, share = between(self.file.times, times)
        covered = np.flatnonzero(~np.isnan(share))
        step = max(1, _VALUES_AT_ONCE // self._corners.size)
        for start in range(0, len(covered), step):
            rows = covered[start : start + step]
            frames, which = np.unique(np.append(earlier[rows], later[rows]), return_inverse=True)
            among = Between(which[: len(rows)], which[len(rows) :], share[rows])
            values[rows[:, None], self.probes] = among.of(self._cells(frames))

    def _cells(self, frames: Integers) -> Floats:
        values = self._converted(self.file.read(frames, self._places))
        if len(self._corners) == 1:
            return values[:, self._corners[0]]
        total = np.zeros((len(frames), len(self.probes)), np.float32)
        parts = self._counts.sum(axis=0, dtype=np.float32)
        for corner, counts in zip(self._corners, self._counts, strict=True):
            total += np.where(counts, values[:, corner] / parts, 0)
        return total

    def _converted(self, values: Floats) -> Floats:
        meaning = self.slice.meaning
        values[~np.isfinite(values)] = np.nan
        with np.errstate(all="ignore"):
            if meaning.form is Form.VISIBILITY:
                np.divide(meaning.factor, np.maximum(values, 0), out=values)
            else:
                values *= meaning.factor
        values[np.isinf(values)] = np.nan
        if meaning.quantity is not Quantity.TEMPERATURE:
            np.maximum(values, 0, out=values)  # the solver undershoots a little
        return values
