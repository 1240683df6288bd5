"""Values between the times at which they are given."""

from typing import NamedTuple

import numpy as np

from exeunt._arrays import Floats, Integers


class Between(NamedTuple):
    """For each time: the frames on either side, and how far it is from the earlier."""

    earlier: Integers
    later: Integers
    share: Floats  # NaN before the first frame and after the last

    def of(self, values: Floats) -> Floats:
        """`values` has a row for each frame, and the result one for each time."""
        share = self.share.astype(values.dtype).reshape(-1, *[1] * (values.ndim - 1))
        start = values[self.earlier]
        return np.asarray(start + share * (values[self.later] - start))


def between(frames: Floats, times: Floats) -> Between:
    """A time that is a frame's needs no other frame. Of two equal frames, the second holds."""
    times = np.asarray(times, float)
    earlier = np.maximum(np.searchsorted(frames, times, side="right") - 1, 0)
    later = np.minimum(earlier + (times > frames[earlier]), len(frames) - 1)
    span = frames[later] - frames[earlier]
    share = (times - frames[earlier]) / np.where(span > 0, span, 1)
    within = (frames[0] <= times) & (times <= frames[-1])
    return Between(earlier, later, np.where(within, share, np.nan))
