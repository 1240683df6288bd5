"""What the terminal and the picture both say of doubts."""

from typing import Any

DOUBTS_HEADING = "Doubts, by a rough estimate of how the time changes if the guess is wrong"


def effect_text(doubt: dict[str, Any]) -> str:
    """As in '+12 %'."""
    effect = doubt["effect"]
    if effect is None:
        return "only way out" if doubt["only_way_out"] else "not estimated"
    if effect >= 2:
        return f"× {1 + effect:,.0f}"
    return f"{100 * effect:+.0f} %".replace("-", "−") if effect else "about 0 %"
