"""The report of an ensemble: findings, assumptions, warnings and method, then the details."""

from collections.abc import Callable
from dataclasses import replace
from functools import partial

from matplotlib.axes import Axes

from exeunt._report import charts, rooms, tables, wording
from exeunt._report.building import building_blocks
from exeunt._report.crowding import atlas_of, crowding_blocks, overview
from exeunt._report.documents import shortened
from exeunt._report.findings import finding_blocks
from exeunt._report.fire_section import fire_blocks, fire_method_blocks, fire_overview
from exeunt._report.inputs import input_blocks
from exeunt._report.method import method_blocks, scenario_listing
from exeunt._report.page import Block, Heading, PageBreak, Picture, render
from exeunt._report.playback import playback_of
from exeunt._report.premises import premise_blocks, premises_of
from exeunt._report.style import figure_style, new_figure
from exeunt._report.word import render_word
from exeunt._results.ensemble import Ensemble
from exeunt._results.folder import REPORT, WORD_REPORT

_TIME_ROWS = {
    "min": "Shortest run",
    "mean": "Mean",
    "median": "Median",
    "p95": "95th percentile",
    "max": "Longest run",
}


def make_report(study: Ensemble) -> dict[str, str | bytes]:
    """The page and the Word file, by name."""
    summary = study._summary
    title, subtitle = summary["title"] or "Evacuation study", wording.study_line(summary)
    with figure_style():
        atlas = atlas_of(study)
        playback = playback_of(study, atlas)
        premises = premises_of(study, playback.doubt)
        findings, fire = finding_blocks(summary, premises), summary.get("fire")
        picture = fire_overview(study, atlas) if fire else overview(atlas)
        if atlas.jams and not fire:
            picture = replace(picture, caption="The numbers rank the jams, and 1 is the worst.")
        blocks = [
            *premise_blocks(premises),
            *method_blocks(study),
            *([*fire_method_blocks(fire["method"]), *fire_blocks(study, atlas)] if fire else []),
            *crowding_blocks(summary, atlas),
            *building_blocks(study, atlas),
            *_time_blocks(study),
            *_room_blocks(study),
            *_passage_blocks(study),
            Heading("Inputs"),
            *input_blocks(study),
            *scenario_listing(study),
        ]
        blocks = [shortened(block) for block in blocks]
        page = render(
            "report.html",
            title=title,
            subtitle=subtitle,
            findings=findings,
            overview=picture,
            playback=playback,
            blocks=blocks,
        )
        word = render_word(title, [*findings, picture, PageBreak(), *blocks], subtitle=subtitle)
    return {REPORT: page, WORD_REPORT: word}


def _time_blocks(study: Ensemble) -> list[Block]:
    summary = study._summary
    blocks: list[Block] = [
        Heading("Evacuation time"),
        _chart(partial(charts.draw_out, study=study), "People out", "Bands show how runs differ."),
    ]
    if len(study) - summary["incomplete_runs"] > 1:
        blocks += [
            _chart(partial(charts.draw_times, study=study), "Distribution over the runs"),
            _chart(
                partial(charts.draw_convergence, study=study),
                "Convergence",
                "The estimates and their 95 % intervals, as runs are added.",
            ),
        ]
    wait = summary["wait"]
    return [
        *blocks,
        replace(tables.time_table(summary, _TIME_ROWS), is_narrow=True),
        f"On the way out people stand for {wording.duration(wait['mean'])} on average, and the one "
        f"who stands longest for {wording.duration(wait['max'])}.",
        replace(tables.floor_table(summary), is_narrow=True),
    ]


def _room_blocks(study: Ensemble) -> list[Block]:
    summary = study._summary
    if not summary["zones"]:
        return []
    room_table, sentence = rooms.room_table(summary), rooms.room_sentence(summary)
    return [
        Heading("Rooms and zones" if room_table.rows else "Zones"),
        *[sentence, rooms.ABOUT_WALKS] * bool(sentence),
        rooms.ABOUT_CLEARING,
        room_table,
        rooms.zone_table(summary),
    ]


def _passage_blocks(study: Ensemble) -> list[Block]:
    blocks: list[Block] = []
    for kind, name in tables.PASSAGES.items():
        if count := len(study._summary[kind]):
            shown = min(count, charts.MOST_PASSAGES)
            height, busiest = (
                max(2.6, 0.8 + 0.13 * shown),
                f" The {shown} busiest." * (shown < count),
            )
            blocks += [
                Heading(f"{name}s"),
                _chart(
                    partial(charts.draw_loads, study=study, kind=kind),
                    f"Load per {name.lower()}",
                    "Bars are means, and lines span 90 % of the runs." + busiest,
                    height,
                ),
                _chart(
                    partial(charts.draw_flows, study=study, kind=kind),
                    f"Flow per {name.lower()}",
                    "The mean over the runs." + busiest,
                    height,
                ),
                tables.passage_table(study._summary, kind),
            ]
    return blocks


def _chart(
    draw: Callable[[Axes], None], title: str, caption: str = "", height: float = 3.0
) -> Picture:
    figure, axes = new_figure(height=height)
    draw(axes)
    return Picture(figure, title, caption)
