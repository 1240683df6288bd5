"""The run that results show: the stored one, or else a replay that is checked against them."""

from typing import NamedTuple

from exeunt._results.folder import TRAJECTORY, ShownFiles
from exeunt._results.kept_run import Keepsake, KeptRun, keepsake_of
from exeunt._results.likeness import difference, people_text
from exeunt._results.run import Run
from exeunt._results.run_file import UNREADABLE, packed_run, unpacked_run
from exeunt._simulation.scenario import Scenario
from exeunt._version import __version__


class Recorded(NamedTuple):
    """What an ensemble knows of one of its runs."""

    number: int
    seed: int
    figures: dict[str, float]
    version: str

    def doubt_about(self, replay: Run, people_csv: bytes | None = None) -> str | None:
        """What to tell the user if a replay is not this run."""
        if (how := difference(replay, self.figures, people_csv)) is None:
            return None
        return (
            f"Run {self.number} {how}. The figures were made with Exeunt {self.version}, and the "
            f"replay with {__version__} on this machine. Run the scenario again for figures that "
            "agree." + " The fire's files may have changed." * ("fire.margin" in self.figures)
        )


class Showing:
    """`files` are None for results that did not come from a folder."""

    def __init__(self, scenario: Scenario, recorded: Recorded, files: ShownFiles | None) -> None:
        self.recorded, self._scenario = recorded, scenario
        self._files = files or ShownFiles(None, None)
        stored = self._stored()
        self.stands_in = files is not None and stored is None  # a replay, for a folder's run
        self.kept = stored or keepsake_of(scenario, recorded.seed)
        unlike = None if stored else recorded.doubt_about(self.run(), self._files.people)
        self.is_other_run = unlike is not None
        loss = self._files.loss
        lost = loss and f"{TRAJECTORY} {loss}, so run {recorded.number} is replayed from its seed."
        self.doubt = " ".join(filter(None, (lost, unlike))) or None

    def files(self) -> ShownFiles:
        """What to save. Nothing of a replay that differs is among it."""
        if self.is_other_run:
            return ShownFiles(None, self._files.people)
        return ShownFiles(
            self._files.trajectory or packed_run(self.kept, self._scenario._setup),
            people_text(self.run()).encode(),
        )

    def run(self) -> KeptRun:
        """A new one each time, since users may change its tables."""
        return KeptRun(self._scenario, self.kept)

    def _stored(self) -> Keepsake | None:
        if self._files.trajectory is None:
            return None
        try:
            kept = unpacked_run(self._files.trajectory, self._scenario._setup)
            if kept.seed == self.recorded.seed:
                return kept
            loss = "holds another run"
        except UNREADABLE as error:
            loss = f"cannot be read ({error})"
        self._files = ShownFiles(None, self._files.people, loss)
        return None
