"""What the user should know of the slices that are in use."""

from collections.abc import Iterator, Sequence

import numpy as np

from exeunt._readers.fire import smoke
from exeunt._readers.fire.fds.feeds import Feed
from exeunt._readers.fire.fds.labels import Form
from exeunt._readers.fire.fds.settings import Settings
from exeunt._readers.wording import listed

_LONG_INTERVAL = 20.0  # s


def notes_on(feeds: Sequence[Feed], damaged: Sequence[str], settings: Settings) -> list[str]:
    return [*_on_files(feeds, damaged), *_on_smoke(feeds, settings), *_on_nodes(feeds)]


def _on_files(feeds: Sequence[Feed], damaged: Sequence[str]) -> Iterator[str]:
    if damaged:
        yield (
            "These slice files are damaged or of another run, and count as absent: "
            f"{listed(damaged)}. Copy them again."
        )
    if cut := [feed.file for feed in feeds if feed.file.is_cut]:
        yield (
            "These slice files are cut short, and are read up to their last whole frame: "
            f"{listed(f'{file.path.name} ({file.times[-1]:g} s)' for file in cut)}."
        )
    longest = max((np.diff(feed.file.times).max(initial=0) for feed in feeds), default=0)
    if longest > _LONG_INTERVAL:
        yield (
            f"Frames of the slices in use are up to {longest:.0f} s apart, and a peak between two "
            "is missed. Lower DT_SLCF on &DUMP, or DT_SL3D for 3-D slices."
        )


def _on_smoke(feeds: Sequence[Feed], settings: Settings) -> Iterator[str]:
    meanings = [feed.slice.meaning for feed in feeds]
    forms = {meaning.form for meaning in meanings}
    if settings.unread and Form.VISIBILITY in forms:
        yield (
            f"{settings.unread}, so the visibility factor is unknown. The cautious "
            f"{smoke.LIT_SIGN:g} is assumed, which gives 2.7 times the smoke of FDS's default. "
            "Put the input beside the results."
        )
    if settings.unread and Form.DENSITY in forms:
        yield (
            f"{settings.unread}, so soot is taken to have FDS's default extinction of "
            f"{smoke.PER_SOOT_DENSITY:g} m²/kg. Put the input beside the results."
        )
    if others := [meaning.species for meaning in meanings if meaning.species not in ("", "SOOT")]:
        yield f"There is no slice of soot, so the smoke is that of the species {listed(others)}."


def _on_nodes(feeds: Sequence[Feed]) -> Iterator[str]:
    if any(f.slice.meaning.form is Form.VISIBILITY and not f.slice.is_centred for f in feeds):
        yield (
            "Smoke comes from visibility at nodes. FDS averages that over the cells round a node, "
            "which understates the smoke at the edge of a layer. Ask for EXTINCTION COEFFICIENT "
            "with CELL_CENTERED=T."
        )
    if any(feed.skips_corners for feed in feeds):
        yield (
            "Nodes on obstacles without thickness in their mesh may mix the gas of both sides, so "
            "they are left out of the cells beside them. Slices with CELL_CENTERED=T avoid this."
        )
