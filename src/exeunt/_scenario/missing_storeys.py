"""The storeys of a plan's file that a scenario has no floor for."""

from exeunt._readers.plan import Plan
from exeunt._readers.wording import listed
from exeunt._scenario.repeats import storey_elevations
from exeunt._scenario.schema import Spec

_SAME_STOREY = 0.5  # metres


def noting_missing_storeys(plan: Plan, outline: Spec) -> Plan:
    """The time of one storey must not pass for that of the building."""
    if not plan.other_elevations:
        return plan
    present = [z for floor in outline.floors.values() for z in storey_elevations(floor).values()]
    missing = [
        f"{elevation:g}"
        for elevation in plan.other_elevations
        if all(abs(elevation - z) > _SAME_STOREY for z in present)
    ]
    note = (
        f"The file also has floor at an elevation of {listed(missing)} m, which is left out with "
        "all who would be there, so the time may be too short. Add a floor for each, and stairs; "
        "exeunt init writes the floors."
    )
    return plan.noting(note) if missing else plan
