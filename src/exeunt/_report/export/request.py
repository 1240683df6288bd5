"""What is to be exported."""

import math
from collections.abc import Callable, Iterator
from dataclasses import dataclass

from exeunt._results.ensemble import Ensemble
from exeunt._results.run import Run
from exeunt._results.trajectories import Frame


@dataclass(frozen=True)
class Request:
    """Where a value is None, the format chooses."""

    run: Run
    floor: str | None = None
    fps: float | None = None
    speed: float | None = None  # of an animation: simulated seconds in one of the viewer's
    progress: Callable[[int, int], None] | None = None
    study: Ensemble | None = None  # of the run; it has the smoke of a fire

    def frames(self, per_second: float, *, past_the_end: bool = False) -> Iterator[Frame]:
        """The run, at so many frames in a simulated second."""
        count = math.floor(self.run._outcome.end_time * per_second + 1e-9) + 1 + past_the_end
        for frame in self.run._frames(per_second, (count - 1) / per_second):
            yield frame
            if self.progress is not None:
                self.progress(frame.number + 1, count)
