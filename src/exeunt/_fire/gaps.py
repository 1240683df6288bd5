"""The ways in which a fire's data can fall short."""

from collections.abc import Container
from enum import IntFlag, auto

from exeunt._fire import doses
from exeunt._readers.fire.source import Quantity
from exeunt._scenario.fire import Fire


class Gap(IntFlag):
    """What is not known at a site, or along someone's way."""

    NO_MESH = auto()
    SOLID = auto()
    NO_SLICE = auto()  # of any quantity, at the height of a head
    SMOKE = auto()
    TEMPERATURE = auto()
    CO = auto()
    CO2 = auto()
    O2 = auto()
    HCN = auto()
    IRRITANTS = auto()  # that the fire is known to have
    CAPPED = auto()  # visibility, so that it cannot tell clean air from air at the limit
    INTERRUPTED = auto()  # data that begin after ignition, or have holes
    ENDED = auto()


NO_DATA = Gap.NO_MESH | Gap.SOLID | Gap.NO_SLICE
GASES = Gap.CO | Gap.CO2 | Gap.O2 | Gap.HCN | Gap.IRRITANTS
_NEEDED = {
    Quantity.EXTINCTION: Gap.SMOKE,
    Quantity.TEMPERATURE: Gap.TEMPERATURE,
    Quantity.CO: Gap.CO,
    Quantity.CO2: Gap.CO2,
    Quantity.O2: Gap.O2,
    Quantity.HCN: Gap.HCN,
}


def gases_of(fire: Fire) -> list[Quantity]:
    """Those of its toxic dose, less any that the fuel does not yield."""
    return [gas for gas in doses.GASES[fire.toxic_dose] if gas not in fire.absent]


def wanted(fire: Fire, present: Container[Quantity]) -> dict[Quantity, Gap]:
    """What the lack of each quantity is called. An irritant can lack only if it is `present`."""
    return {
        quantity: _NEEDED.get(quantity, Gap.IRRITANTS)
        for quantity in (Quantity.EXTINCTION, Quantity.TEMPERATURE, *gases_of(fire))
        if quantity in _NEEDED or quantity in present
    }


def deciding(fire: Fire) -> Gap:
    """The gaps that stand in the way of a pass: all but those of what nothing is asked of."""
    limits, gaps = fire.limits.criteria(), ~Gap(0)
    if not limits.visibility and fire.walking == "none":
        gaps &= ~Gap.SMOKE
    if not limits.temperature and not limits.heat_fed:
        gaps &= ~Gap.TEMPERATURE
    return gaps if limits.fed else gaps & ~GASES
