"""What the figures of a report rest on: its assumptions and warnings."""

from typing import NamedTuple

from exeunt._report.fire_wording import gap_notices
from exeunt._report.page import Block, Bullets, Heading
from exeunt._results.ensemble import Ensemble
from exeunt._simulation.features import ignored_facts

_PRESETS = {
    "design": "The design preset is conservative: its flows stay within those of the guidelines.",
    "measured": "The measured preset is fitted to laboratory experiments, with no safety margin.",
    "sfpe": "The sfpe preset has the speeds and flows of the SFPE hand method, a best case.",
}
_AS_GIVEN = (
    "The plan, the number of people, their speeds and their delay before they set off "
    "(pre-movement) are as the scenario gives them. They are listed under Inputs."
)
ALWAYS = (
    "Every exit, door and stair is open throughout, unless a control under Inputs says otherwise.",
    "Times are counted from the alarm. The time to detect a fire and raise the alarm is extra.",
    "Fire, smoke, injury and lifts are not simulated, and no safety factor is applied.",
)
WITH_FIRE = (
    ALWAYS[0],
    "Times are counted from the alarm, which sounds when fire.alarm under Inputs says.",
    "The fire is one given case, and nothing that people do changes it. Nobody helps those who are "
    "overcome. Lifts are not simulated, and no safety factor is applied but what the limits ask.",
)
_NOT_RECORDED = (
    "These results are from a release that kept no list of assumptions. Where a group under Inputs "
    "has no pre-movement, its time is travel alone."
)


class Premises(NamedTuple):
    """Texts, the weightiest first."""

    particular: list[str]  # assumed where this scenario is silent; they change what its time means
    general: list[str]
    warnings: list[str]


def premises_of(study: Ensemble, doubt: str | None) -> Premises:
    """`doubt` is one more warning, about the run that is played."""
    summary = study._summary
    preset = _PRESETS.get(summary["preset"])
    fire = summary.get("fire")
    return Premises(
        summary.get("assumptions", [_NOT_RECORDED]),
        [_AS_GIVEN, *(WITH_FIRE if fire else ALWAYS), *([preset] if preset else [])],
        [
            *([doubt] if doubt else []),
            *(gap_notices(fire) if fire else []),
            *_ranked_warnings(study),
        ],
    )


def premise_blocks(premises: Premises) -> list[Block]:
    """The sections Assumptions and Warnings."""
    return [
        Heading("Assumptions"),
        Bullets(premises.particular + premises.general),
        Heading("Warnings"),
        Bullets(premises.warnings) if premises.warnings else "There are none.",
    ]


def _ranked_warnings(study: Ensemble) -> list[str]:
    """A summary lists who was left inside, then what may be dozens of remarks on the drawing.

    Only then come the warnings of the model, crowd and layout, which bear most on a time.
    """
    setup, summary = study.scenario._setup, study._summary
    if summary["incomplete_runs"]:
        return list(summary["warnings"])
    sources = (
        ignored_facts(setup.spec, setup.model),
        setup.rule.warnings,
        setup.crowd_warnings,
        setup.layout.warnings,
    )
    return sorted(summary["warnings"], key=lambda text: [text not in of for of in sources])
