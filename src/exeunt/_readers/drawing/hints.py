"""What is known of places, apart from the lines: labels, stairs, and what the scenario settles."""

from dataclasses import dataclass

import numpy as np
import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._arrays import Floats
from exeunt._readers.flights import Flight
from exeunt._readers.plan import PlanOptions


@dataclass(frozen=True)
class Hints:
    """In metres."""

    options: PlanOptions
    texts: list[str]
    places: Floats  # of the texts
    flights: list[Flight]

    def texts_in(self, area: BaseGeometry) -> list[str]:
        shapely.prepare(area)
        return [self.texts[n] for n in np.flatnonzero(shapely.contains_xy(area, *self.places.T))]

    def is_inside(self, area: BaseGeometry) -> bool:
        """Whether the scenario says so, by a point in it or a shape over most of it."""
        return any(_claims(place, area) for place in self.options.inside)

    def is_outside(self, area: BaseGeometry) -> bool:
        """Likewise."""
        return any(_claims(place, area) for place in self.options.outside)


def _claims(place: BaseGeometry, area: BaseGeometry) -> bool:
    if not place.area:
        return bool(area.intersects(place))
    return bool(area.intersection(place).area > 0.8 * area.area)
