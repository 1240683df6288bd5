"""The list under the picture: problems, doubts by rank, and warnings; each with its badge."""

import string
import textwrap
from typing import Any, NamedTuple

import numpy as np
import shapely
from matplotlib.figure import Figure

from exeunt._arrays import Floats
from exeunt._report.check.callouts import Callout, badge_style
from exeunt._report.check.wording import DOUBTS_HEADING, effect_text
from exeunt._report.sheet import Sheet
from exeunt._report.style import INK, MUTED, VERMILION, label

DOUBT = "#6a3d9a"
LINE_HEIGHT = 0.175  # inches
_MOST_PROBLEMS, _MOST_DOUBTS, _MOST_WARNINGS = 6, 15, 5
_LETTERS_IN_LINE, _LONGEST_SETTING = 180, 110


class Line(NamedTuple):
    """A line of the list. The first of a notice has a `mark`, which is also on the plan."""

    text: str
    mark: str = ""
    colour: str = INK
    effect: str = ""
    is_heading: bool = False


def notices_of(
    found: dict[str, Any], sheet: Sheet, suffixes: dict[str, list[str]]
) -> tuple[list[Line], list[Callout]]:
    """Doubts keep their ranks as numbers, so problems and warnings have letters."""
    problems, warnings = found["problems"], found["warnings"]
    first_warning = min(len(problems), _MOST_PROBLEMS)
    sections = (
        _lettered("Problems", problems, _MOST_PROBLEMS, 0, VERMILION, sheet),
        _numbered(found["doubts"], sheet, suffixes),
        _lettered("Warnings", warnings, _MOST_WARNINGS, first_warning, MUTED, sheet),
    )
    return (
        [line for lines, _ in sections for line in lines],
        [badge for _, badges in sections for badge in badges],
    )


def draw_lines(figure: Figure, lines: list[Line], top: float) -> None:
    """From `top` inches above the figure's foot downwards."""
    place: dict[str, Any] = {"transform": figure.dpi_scale_trans, "va": "center_baseline"}
    for number, line in enumerate(lines):
        y = top - LINE_HEIGHT * (number + 0.5)
        if line.is_heading:
            figure.text(0.2, y, line.text, size=8.5, weight="bold", color=line.colour, **place)
            continue
        if line.mark:
            figure.text(
                0.29, y, line.mark, **badge_style(line.colour), transform=place["transform"]
            )
        if line.effect:
            figure.text(1.35, y, line.effect, size=8, weight="bold", ha="right", **place)
        figure.text(1.45 if line.colour == DOUBT else 0.48, y, line.text, size=8, **place)


def _lettered(
    heading: str, texts: list[str], most: int, first: int, colour: str, sheet: Sheet
) -> tuple[list[Line], list[Callout]]:
    lines, badges = [Line(heading, colour=INK, is_heading=True)] * bool(texts), []
    for letter, text in zip(string.ascii_uppercase[first:], texts[:most], strict=False):
        lines += _wrapped(Line(text, letter, colour), _LETTERS_IN_LINE)
        badges.append(Callout(letter, _place_in(text, sheet), colour, is_badge=True))
    if len(texts) > most:
        lines.append(Line(f"And {len(texts) - most} more, which exeunt check prints."))
    return lines, badges


def _numbered(
    doubts: list[dict[str, Any]], sheet: Sheet, suffixes: dict[str, list[str]]
) -> tuple[list[Line], list[Callout]]:
    lines, badges = [Line(DOUBTS_HEADING, is_heading=True)] * bool(doubts), []
    for rank, doubt in enumerate(doubts, 1):
        if is_listed := rank <= _MOST_DOUBTS:
            # Half a line would be a wrong one.
            setting = doubt["line"] if len(doubt["line"]) <= _LONGEST_SETTING else doubt["path"]
            text = f"{doubt['text']} {doubt['unless']}, set {setting}"
            text += " as exeunt check --json gives it." * (setting != doubt["line"])
            lines += _wrapped(
                Line(text, str(rank), DOUBT, effect_text(doubt)), _LETTERS_IN_LINE - 15
            )
        if doubt["x"] is not None:
            storey = doubt["floor"] + suffixes[doubt["floor"]][0]
            at = sheet.placed_from_plan(storey, np.array([doubt["x"], doubt["y"]]))
            badges.append(Callout(str(rank), at, DOUBT, is_badge=True, is_minor=not is_listed))
    if len(doubts) > _MOST_DOUBTS:
        more = len(doubts) - _MOST_DOUBTS
        lines.append(Line(f"And {more} more, in small numbers; exeunt check --json lists all."))
    return lines, badges


def _wrapped(line: Line, letters: int) -> list[Line]:
    text = label(" ".join(line.text.split()), 4 * letters)
    first, *others = textwrap.wrap(text, letters, max_lines=3, break_on_hyphens=False)
    return [line._replace(text=first), *(Line(text, colour=line.colour) for text in others)]


def _place_in(notice: str, sheet: Sheet) -> Floats:
    """The first place on the plan that a message names; NaN if there is none."""
    page = shapely.box(*sheet.bounds).buffer(0.05 * sheet.size.max())
    for floor, at in sheet.layout.places_in(notice):
        point = sheet.placed_from_plan(floor, np.array(at))
        if page.contains(shapely.Point(point)):
            return point
    return np.full(2, np.nan)
