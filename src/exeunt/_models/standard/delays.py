"""The delay that people have lately met beyond each site, by which a crowd uses its whole width.

Each step hands the delay of the site ahead back to the site behind, as in Q-routing (Boyan and
Littman 1994). It costs the same for every step, and a lone walker finds none.
"""

from exeunt._compiled import helper
from exeunt._engine.world import World
from exeunt._models.standard.state import Traffic

_LEARNING = 0.3  # the weight of the newest step
_FORESIGHT = 0.96  # what a delay counts for one step further back, which gives about 10 m
_MEMORY = 10.0  # seconds after which an unused site's delay counts half


@helper
def delay_at(world: World, traffic: Traffic, site: int) -> float:
    """Seconds."""
    age = max(world.clock[0].now - world.sites[site].free_at, 0.0) * (1 / _MEMORY)
    return float(traffic.marks[site].delay / (1 + age * age))


@helper
def learn_delay(world: World, traffic: Traffic, site: int, ahead: int, lost: float) -> None:
    """Someone steps from `site` to `ahead`, having `lost` seconds against walking free."""
    known = delay_at(world, traffic, site)
    met = lost + _FORESIGHT * delay_at(world, traffic, ahead)
    traffic.marks[site].delay = known + _LEARNING * (met - known)
