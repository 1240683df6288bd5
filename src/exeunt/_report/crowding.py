"""The part of a report that says where it jams."""

from typing import Any

from exeunt._report import tables, wording
from exeunt._report.atlas import MOST_JAMS_SHOWN, Atlas
from exeunt._report.page import Block, Heading, Notice, Picture
from exeunt._report.sheet import sheet_figure, sheet_of
from exeunt._report.style import HALF_WIDTH
from exeunt._results.crowding import JAM_DENSITY, WINDOW
from exeunt._results.ensemble import Ensemble
from exeunt._results.maps import maps_of
from exeunt._results.neighbourhoods import AREA

_OLD_MAPS = (
    "These results are from an earlier version. Their maps and figures of crowding are in fixed "
    "blocks of about 2 × 2 m, which can read a jam too low, and they count people who had not yet "
    "started. Run the scenario again for smooth maps of those who have set off."
)


def atlas_of(study: Ensemble) -> Atlas:
    """The maps of all floors, with the jams that a report shows."""
    setup, jams = study.scenario._setup, study._summary["jams"][:MOST_JAMS_SHOWN]
    return Atlas(
        maps_of(setup.lattice, study._tally), sheet_of(setup.layout), jams, setup.spec.zones
    )


def overview(atlas: Atlas) -> Picture:
    """The floor with the worst jam; or without any, the level of service of the lowest."""
    maps, jams = atlas.maps, atlas.jams
    title, kind = ("Where it jams", "jams") if jams else ("Level of service", "level-of-service")
    if len(atlas.sheet.drawings) > 1:
        floor = jams[0]["floor"] if jams else atlas.sheet.drawings[0].floor
        atlas = Atlas(maps, sheet_of(maps.lattice.layout, floor), jams, atlas.zones)
        title += f": floor '{floor}'"
    figure, axes = sheet_figure(atlas.sheet, HALF_WIDTH, tallest=4.2)
    atlas.draw(axes, kind)
    return Picture(figure, title)


def crowding_blocks(summary: dict[str, Any], atlas: Atlas) -> list[Block]:
    """The jams, significant congestion, and the maps."""

    def picture(kind: str, title: str, caption: str) -> Picture:
        figure, axes = sheet_figure(atlas.sheet)
        atlas.draw(axes, kind)
        return Picture(figure, title, caption)

    is_smooth = atlas.maps.is_smooth
    method = (
        f" Density is that of the {AREA:g}\xa0m² round each spot, and counts those who have set "
        "off: people who have not yet started are left out, however close they sit or stand."
    )
    return [
        Heading("Jams and crowding"),
        *([] if is_smooth else [Notice(_OLD_MAPS)]),
        *map(Notice, wording.lying_notices(summary)),
        f"A place is jammed while {JAM_DENSITY:g} person per m² or more stands there and cannot go "
        "on. Jams are ranked by the time that people lose in them; those held are the mean number "
        "standing at a time. Figures are means over the runs." + method * is_smooth,
        tables.jam_table(summary, MOST_JAMS_SHOWN) if summary["jams"] else "No lasting jam forms.",
        wording.congestion_sentence(summary),
        tables.congestion_table(summary, MOST_JAMS_SHOWN),
        picture("jams", "Jams", "Numbers are those of the list of jams." * bool(summary["jams"])),
        picture(
            "level-of-service",
            "Level of service",
            f"Fruin's level in each place's busiest {WINDOW:g} s.",
        ),
        picture("congestion", "Time spent in congestion", "Blank places have less than 1 s."),
        picture("last-occupied", "When last occupied", "Nobody comes near the blank places."),
        tables.level_table(summary),
    ]
