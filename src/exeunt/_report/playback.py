"""The run that a report shows, and what its player is given."""

from typing import Any, NamedTuple

from exeunt._readers.wording import counted
from exeunt._report import wording
from exeunt._report.atlas import Atlas
from exeunt._report.films import stored_smoke
from exeunt._report.overlay import overlay_data
from exeunt._report.player import import_map, player_data
from exeunt._results.ensemble import Ensemble
from exeunt._results.run import Run


class Playback(NamedTuple):
    """All that templates/playback.html needs."""

    doubt: str | None  # why it may not be the run of the figures
    is_other_run: bool
    caption: str
    jams: list[str]
    player: dict[str, Any]
    import_map: dict[str, Any]


def playback_of(study: Ensemble, atlas: Atlas) -> Playback:
    """Of the run at the 95th percentile."""
    summary, showing, run = study._summary, study._showing, study._showing.run()
    player = player_data(run, atlas.sheet, atlas.jams)
    if smoke := stored_smoke(study, atlas.maps.fire, run._outcome.end_time):
        floors = [drawing.floor for drawing in atlas.sheet.drawings]
        player["fire"] = overlay_data(run._setup, atlas.maps.patches, floors, {"smoke": smoke})
    return Playback(
        showing.doubt,
        showing.is_other_run,
        _played(study, run) + overcome_later(run),
        [wording.place(summary, jam) for jam in atlas.jams],
        player,
        import_map(with_fire="fire" in player),
    )


def overcome_later(run: Run) -> str:
    """A sentence to add, on those whom a playback ends too soon to mark."""
    outcome = run._outcome
    later = outcome.exposure and int((outcome.exposure.overcome_at > outcome.end_time).sum())
    return f" After that, the fire overcomes {counted(later, 'person', 'people')}." if later else ""


def _played(study: Ensemble, run: Run) -> str:
    showing = study._showing
    number = showing.recorded.number
    if showing.is_other_run:
        return f"The replay of run {number} {wording.outcome(run)}."
    which = f"Run {number}, the first at or above the 95th percentile,"
    replayed = " It is replayed from its seed, and agrees with the stored figures."
    return (
        f"{which if len(study) > 1 else 'The run'} {wording.outcome(run)}."
        + replayed * showing.stands_in
    )
