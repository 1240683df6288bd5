"""One page of findings; then assumptions, warnings and method; then the figures."""

from typing import Any

from exeunt._readers.wording import listed
from exeunt._report import wording
from exeunt._report.assessment import charts, tables
from exeunt._report.assessment.method import GENERAL, method_blocks
from exeunt._report.atlas import MOST_JAMS_SHOWN
from exeunt._report.building import building_blocks
from exeunt._report.crowding import atlas_of, overview
from exeunt._report.documents import documents, shortened
from exeunt._report.findings import findings_and_notices
from exeunt._report.fire_wording import asked_text
from exeunt._report.inputs import input_blocks
from exeunt._report.page import Block, Bullets, Heading, Headline, Notice, PageBreak, Picture
from exeunt._report.premises import ALWAYS, WITH_FIRE, Premises, premise_blocks
from exeunt._report.style import figure_style
from exeunt._report.tables import jam_table
from exeunt._results.ensemble import Ensemble
from exeunt._results.fire_summary import PASSES
from exeunt._studies.assessment.ends import MET
from exeunt._studies.assessment.result import Assessment

_ROOM_BESIDE_PICTURES, _GAP = 2700, 70  # letters; with more, the charts come after the method
Summary = dict[str, Any]


def assessment_report(study: Assessment) -> dict[str, str | bytes]:
    """The page and the Word file, by name."""
    summary, as_written = study._summary, study._as_written
    has_fire = "fire" in summary
    general = [*GENERAL, *(WITH_FIRE if has_fire else ALWAYS)]
    premises = Premises(summary["assumptions"], general, summary["warnings"])
    people = wording.counted(summary["people"], "person", "people")
    title = summary["title"] or "Evacuation study"
    with figure_style():
        findings = _findings(summary, as_written, premises)
        pictures, more_pictures = _pictures(summary)
        fit = _letters([title, *findings]) <= _ROOM_BESIDE_PICTURES
        blocks = [
            *findings,
            *pictures * fit,
            PageBreak(),
            *premise_blocks(premises),
            *method_blocks(summary),
            *_unknowns(summary),
            *pictures * (not fit),
            *more_pictures,
            *_cases(summary),
            *_remedies(summary, as_written),
            *_by_hand(summary),
            *_jams(as_written),
            Heading("Inputs"),
            *input_blocks(as_written),
        ]
        subtitle = f"Assessment of the evacuation time{' and margin' * has_fire} · {people}"
        return documents(title, [shortened(block) for block in blocks], subtitle=subtitle)


def is_alarming(summary: Summary) -> bool:
    """Whether the headline is bad news."""
    is_unsafe = summary.get("fire", {}).get("verdict", PASSES) != PASSES
    return bool(summary["incomplete_runs"]) or summary.get("verdict", MET) != MET or is_unsafe


def _pictures(summary: Summary) -> tuple[list[Picture], list[Picture]]:
    """Those for the first page, and the others."""
    ranges, drivers = [charts.ranges_picture(summary)], []
    if "fire" in summary:
        ranges.insert(0, charts.margins_picture(summary))
        if own := summary["fire"]["drivers"]:
            drivers.append(charts.drivers_picture(own, "What the margin depends on"))
    if own := summary["drivers"]:
        what = "time" if "fire" in summary else "range"
        drivers.append(charts.drivers_picture(own, f"What the {what} depends on"))
    return (ranges, drivers) if "fire" in summary else (ranges + drivers, [])


def _findings(summary: Summary, as_written: Ensemble, premises: Premises) -> list[Block]:
    jam = wording.crowding_sentences(as_written._summary)[:1]
    return [
        Headline(summary["finding"], is_alarming(summary)),
        _scope(summary),
        *findings_and_notices([*summary["findings"], *jam], premises, summary["runs"]),
    ]


def _scope(summary: Summary) -> str:
    if "fire" not in summary:
        return (
            "Times count from the alarm. Fire and smoke are not simulated, and no safety factor is "
            "applied."
        )
    method = summary["fire"]["method"]
    exempt = f" These zones have none: {listed(method['exempt'])}." * bool(method["exempt"])
    return (
        f"Times count from the alarm, {method['alarm']:g}\xa0s after ignition. All is for the one "
        f"fire in '{method['file']}'. The margin is the time until a place is untenable less the "
        f"time until it is clear, and a pass needs {asked_text(method['limits'])}.{exempt}"
    )


def _letters(blocks: list[Block]) -> int:
    """The room that text takes, with that of the part lines and gaps."""
    texts = [text for block in blocks if isinstance(block, Bullets) for text in block.items]
    texts += [block.text for block in blocks if isinstance(block, Headline | Notice)]
    texts += [block for block in blocks if isinstance(block, str)]
    return sum(len(text) + _GAP for text in texts)


def _unknowns(summary: Summary) -> list[Block]:
    return [
        Heading("The unknowns"),
        tables.unknown_table(summary),
        "Factors apply to the scenario's own values. Its table [unknowns] can give other ranges.",
        *[tables.margin_driver_table(summary)] * ("fire" in summary),
    ]


def _cases(summary: Summary) -> list[Block]:
    problems = [f"With {c['name']}: {c['problem']}" for c in summary["cases"] if c["problem"]]
    margins = [tables.margin_table(summary)] * ("fire" in summary)
    return [
        Heading("Cases"),
        *margins,
        tables.case_table(summary),
        *[Bullets(problems)] * bool(problems),
    ]


def _remedies(summary: Summary, as_written: Ensemble) -> list[Block]:
    if not (summary.get("largest_crowd") or summary.get("widenings")):
        return []
    setup = as_written.scenario._setup
    now = {cohort.name: cohort.count for cohort in setup.population.cohorts}
    return [
        Heading("Wider ways, and the most people"),
        tables.widening_table(summary),
        tables.crowd_table(summary, now, setup.spec.zones),
    ]


def _by_hand(summary: Summary) -> list[Block]:
    hand = summary["hand_calculation"]
    if hand["seconds"] is None:
        return [Heading("By hand"), hand["problem"]]
    return [
        Heading("By hand"),
        "The first-order hydraulic method of the SFPE Handbook, on the same plan. It spreads "
        "people over their ways as well as can be, which real crowds do not. It is a check on the "
        "simulation, and no time to design with.",
        "Pre-movement {premovement:,.0f} s + walk {walk:,.0f} s + passage {passage:,.0f} s = "
        "{seconds:,.0f} s, set by {controlled_by}.".format(**hand),
        tables.hand_table(summary),
        *[Bullets(hand["notes"])] * bool(hand["notes"]),
    ]


def _jams(as_written: Ensemble) -> list[Block]:
    summary, atlas = as_written._summary, atlas_of(as_written)
    return [
        Heading("Where it jams"),
        *map(Notice, wording.lying_notices(summary)),
        f"These are {summary['runs']} runs of the scenario as written, with no unknown varied. "
        f"{wording.congestion_sentence(summary)} "
        "'exeunt run' gives all maps, and plays a run.",
        *(building_blocks(as_written, atlas) or [overview(atlas)]),
        jam_table(summary, MOST_JAMS_SHOWN),
    ]
