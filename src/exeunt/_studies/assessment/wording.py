"""Words that the findings on the time and on the fire share."""

import math

from exeunt._studies.assessment.drivers import CHANCE

LABELS = {
    "door_flow": "the flow through doors",
    "stair_flow": "the flow on stairs",
    "speed": "walking speed",
    "premovement": "pre-movement",
    "head_count": "the head count",
    "habit": "how many favour the entrance",
    "entrance": "which exit is the entrance",
    CHANCE: "chance and joint effects",
}


def chance(share: float) -> str:
    """Rounded down, and never certain."""
    if not 0.01 <= share < 0.99:
        return "under 1\xa0%" if share < 0.01 else "99\xa0% or more"
    step = 5 if 0.05 <= share < 0.9 else 1
    return f"about {step * math.floor(100 * share / step + 1e-9)}\xa0%"
