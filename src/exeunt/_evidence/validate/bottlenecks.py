"""Seven laboratory runs through a bottleneck, restated as dimensions and measured flows.

The flows are computed from trajectories in the Pedestrian Dynamics Data Archive of
Forschungszentrum Jülich (doi:10.34735/ped.da).
"""

import shapely
from shapely.geometry.base import BaseGeometry

from exeunt._readers.cases import Case, Figures

_RUN_OUT = 3.0  # metres from the bottleneck's end to where people leave
_CREDITS = {
    "caserne": "Seyfried, Boltes, Steffen, Rupprecht, Schadschneider and Winkens, 2006, "
    "doi:10.34735/ped.2006.2",
    "hermes": "Hermes project, Forschungszentrum Jülich and University of Wuppertal, 2009, "
    "doi:10.34735/ped.2009.6",
    "wuppertal": "Adrian et al., 2018, doi:10.34735/ped.2018.1",
    "school": "Seyfried, Boltes and Schadschneider, 2014, doi:10.34735/ped.2014.1",
}


def bottleneck_cases() -> list[Case]:
    """In each, people wait at about 3 per m² and the bottleneck leads south from y = 0."""
    barracks, waiting = shapely.box(-3.5, 0, 3.5, 13), shapely.box(-3.5, 4, 3.5, 12.5)
    hall = shapely.box(-10, 0, 10, 11)
    half_disc = shapely.set_precision(shapely.Point(0, 0).buffer(8.6, 8).intersection(hall), 0.001)
    pen, classroom = shapely.box(-2.8, 0, 2.8, 6.7), shapely.box(-4, 0, 4, 5.7)
    return [
        _case("caserne", 0.9, 4, 170, Figures(1.586, 106.66), barracks, waiting),
        _case("caserne", 1.2, 4, 178, Figures(2.298, 76.96), barracks, waiting),
        _case("caserne", 1.6, 4, 178, Figures(2.918, 62.59), barracks, waiting),
        _case("caserne", 2.0, 4, 178, Figures(3.614, 50.14), barracks, waiting),
        _case("hermes", 5.0, 1, 348, Figures(13.784, 29.95), hall, half_disc),
        _case("wuppertal", 0.5, 1.1, 75, Figures(1.209, 62.8), pen, shapely.box(-2.8, 0, 2.8, 4.5)),
        _case("school", 0.8, 0.56, 46, Figures(2.669, 17.3), classroom, shapely.box(-2, 0, 2, 3.8)),
    ]


def _case(
    series: str,
    width: float,
    length: float,
    people: int,
    measured: Figures,
    room: BaseGeometry,
    waiting: BaseGeometry,
) -> Case:
    west, _, east, _ = room.bounds
    end = -length - _RUN_OUT
    neck, behind = (
        shapely.box(-width / 2, -length, width / 2, 0),
        shapely.box(west, end - 0.5, east, -length),
    )
    return Case(
        name=f"{series}-{round(100 * width):03}",
        title=f"{people} people through a bottleneck {width:g} m wide and {length:g} m long",
        kind="bottleneck",
        walkable=shapely.union_all([room, neck, behind]),
        exits={"out": shapely.box(west, end - 0.5, east, end)},
        people=people,
        measured=measured,
        holding_area=waiting,
        line=shapely.LineString([(-width / 2, 0), (width / 2, 0)]),
        width=width,
        series=series,
        credit=_CREDITS[series],
        has_children=series == "school",
    )
