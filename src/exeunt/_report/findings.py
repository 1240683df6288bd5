"""The first page of a report, in plain words. Its length is bounded, so that it stays one page."""

import re
from collections.abc import Sequence
from typing import Any

from exeunt._report import fire_wording, wording
from exeunt._report.page import Block, Bullets, Headline, Notice
from exeunt._report.premises import Premises
from exeunt._report.style import label

_QUOTED_NAME = re.compile(r"(?<!\w)'([^']*)'(?!\w)")
_LONGEST_NAME, _LONGEST_SENTENCE = 40, 360  # letters
_ROOM = 2100  # letters of findings and notices
_NOTICE_FRAME = 80  # the letters whose room a notice's margins take
_MOST_EXITS_NAMED = 3


def finding_blocks(summary: dict[str, Any], premises: Premises) -> list[Block]:
    """How long, what that leaves out, where the trouble is, and what else must be read."""
    if "fire" in summary:
        return _with_fire(summary, premises)
    findings = (*wording.crowding_sentences(summary), exit_sentence(summary))
    return [
        Headline(wording.time_sentence(summary), is_alarming=bool(summary["incomplete_runs"])),
        f"{wording.LEFT_OUT} Fire and smoke are not simulated, and no safety factor is applied. "
        f"The command 'exeunt assess' gives {wording.REAL_RANGE}.",
        *findings_and_notices(findings, premises, summary["runs"]),
    ]


def _with_fire(summary: dict[str, Any], premises: Premises) -> list[Block]:
    """The verdict leads. Congestion and the exits are left to the details, for want of room."""
    fire = summary["fire"]
    findings = (*fire_wording.findings(summary), *wording.crowding_sentences(summary)[:1])
    return [
        Headline(fire_wording.verdict_sentence(fire), is_alarming=not fire_wording.passes(fire)),
        f"{wording.time_sentence(summary)} {wording.LEFT_OUT} {fire_wording.NO_ALLOWANCE} "
        f"The command 'exeunt assess' gives {wording.REAL_RANGE}.",
        *findings_and_notices(findings, premises, summary["runs"]),
    ]


def findings_and_notices(findings: Sequence[str], premises: Premises, runs: int) -> list[Block]:
    """All that stands under a headline, cut down to fit."""
    assumed = [f"Assumed: {_clipped(text)}" for text in premises.particular]
    found = [_clipped(finding) for finding in findings]
    warned = _fitting([f"Warning: {_clipped(text)}" for text in premises.warnings], found + assumed)
    return [
        Bullets(found),
        *map(Notice, assumed + warned),
        _what_follows(runs, premises, len(warned)),
    ]


def exit_sentence(summary: dict[str, Any]) -> str:
    """How those who get out share the exits."""
    exits = summary["exits"]
    used = sorted((n for n in exits if exits[n]["count"]), key=lambda name: -exits[name]["count"])
    if not used:
        return "Nobody reaches an exit."
    if len(used) == 1:
        sentence = f"All who get out use exit '{used[0]}'."
    else:
        named = used[: _MOST_EXITS_NAMED + (len(used) == _MOST_EXITS_NAMED + 1)]
        counts = [(f"'{name}'", exits[name]["count"]) for name in named]
        if others := used[len(named) :]:
            counts.append((f"{len(others)} others", sum(exits[name]["count"] for name in others)))
        total = sum(count for _, count in counts)
        shares = [f"{_percent(count / total)} by {name}" for name, count in counts]
        shares[0] = shares[0].replace(" by ", " leave by exit ", 1)
        sentence = f"Of those who get out, {', '.join(shares[:-1])} and {shares[-1]}."
    unused = [name for name in exits if name not in used]
    if len(unused) == 1:
        return f"{sentence} Nobody uses '{unused[0]}'."
    return sentence + f" {len(unused)} exits are not used." * bool(unused)


def _percent(share: float) -> str:
    """Of a share that is neither none nor all."""
    whole = round(100 * share)
    return {0: "under 1", 100: "over 99"}.get(whole, str(whole)) + "\xa0%"


def _fitting(notices: Sequence[str], before: Sequence[str]) -> list[str]:
    """The first few, for which there is room after those `before`."""
    shown = list(notices)
    while shown and sum(len(n) + _NOTICE_FRAME for n in (*before, *shown)) > _ROOM:
        shown.pop()
    return shown


def _what_follows(runs: int, premises: Premises, warnings_shown: int) -> str | Notice:
    assumed, warned = len(premises.particular) + len(premises.general), len(premises.warnings)
    how_often = "once" if runs == 1 else f"{runs:,} times, since no two are alike"
    text = (
        f"The evacuation was simulated {how_often}. The report goes on with {assumed} assumptions, "
        f"{wording.counted(warned, 'warning', 'warnings') if warned else 'no warnings'}, "
        "the method and the exact figures."
    )
    if not (unseen := warned - warnings_shown):
        return text
    return Notice(
        f"{text} {wording.counted(unseen, 'warning is', 'warnings are')} not shown here: "
        "read them all before you use these findings."
    )


def _clipped(text: str) -> str:
    """With short names, and if need be without its middle: the end says what follows."""
    text = _QUOTED_NAME.sub(lambda name: f"'{label(name[1], _LONGEST_NAME)}'", text)
    half = _LONGEST_SENTENCE // 2
    return text if len(text) <= _LONGEST_SENTENCE else f"{text[:half]}…{text[-half:]}"
