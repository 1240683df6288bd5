"""A .scenario file as far as it is read, in the nested form and in the older flat one."""

from typing import Annotated, Any, Literal

import shapely
from pydantic import AliasChoices, Field, model_validator
from shapely.geometry.base import BaseGeometry

from exeunt import _limits
from exeunt._readers import limits
from exeunt._readers.geometry import repaired
from exeunt._readers.records import Amount, Coordinate, Count, Record

Length = Annotated[float, Field(ge=0, le=_limits.COORDINATE_METRES)]
Moment = Annotated[float, Field(ge=0)]  # "for ever" is written as a huge number
Ids = Annotated[list[int], Field(max_length=limits.ROUTES)]
_FEW: Any = Field(default=[], max_length=limits.MARKED_PATCHES)


class Point(Record):
    x: Coordinate
    y: Coordinate


class Rectangle(Point):
    type: Literal["RECTANGLE"] = "RECTANGLE"
    width: Coordinate
    height: Coordinate

    def area(self) -> BaseGeometry:
        return repaired(shapely.box(self.x, self.y, self.x + self.width, self.y + self.height))


class Polygon(Record):
    type: Literal["POLYGON"]
    points: list[Point]

    def area(self) -> BaseGeometry:
        corners = [(point.x, point.y) for point in self.points]
        return repaired(shapely.Polygon(corners + corners[:1] if len(corners) > 2 else []))


class Circle(Record):
    type: Literal["CIRCLE"]
    center: Point
    radius: Length

    def area(self) -> BaseGeometry:
        return shapely.Point(self.center.x, self.center.y).buffer(self.radius, quad_segs=8)


class Element(Record):
    id: int = -1
    shape: Rectangle | Polygon | Circle = Field(discriminator="type")


class Switch(Record):
    enabled: bool = False
    deletion_distance: Length = 0.0


class Target(Element):
    absorber: Switch
    waiter: Switch = Switch()

    @model_validator(mode="before")
    @classmethod
    def _from_flat_form(cls, data: Any) -> Any:
        if not isinstance(data, dict) or "absorber" in data:
            return data
        absorber = {
            "enabled": data.get("absorbing", True),
            "deletionDistance": data.get("deletionDistance"),
        }
        waits = (
            data.get("waitingTime") or data.get("waitingBehaviour", "NO_WAITING") != "NO_WAITING"
        )
        return {"waiter": {"enabled": bool(waits)}, **data, "absorber": absorber}


class Intervals(Record):
    """The distribution of the time between a source's events."""

    type: str = "constant"
    values: list[Amount] = []  # the oldest form, in which the parameters have no names
    update_frequency: Amount | None = None  # an interval, in spite of its name
    mean: Amount | None = None
    number_peds_per_second: Amount | None = None
    spawn_time: Moment | None = None
    interval_length: Amount = 0.0
    spawns_per_interval: list[Count] = _FEW


class Spawner(Record):
    event_element_count: Count = 1
    constraints_time_start: Moment = 0.0
    constraints_time_end: Moment = 0.0
    constraints_elements_max: int = -1
    distribution: Intervals = Intervals(update_frequency=1.0)


class Source(Element):
    target_ids: Ids = []
    spawner: Spawner
    group_size_distribution: list[float] = []
    dynamic_element_type: str = "PEDESTRIAN"

    @model_validator(mode="before")
    @classmethod
    def _from_flat_form(cls, data: Any) -> Any:
        if not isinstance(data, dict) or "spawner" in data:
            return data
        given = data.get("distributionParameters") or [1.0]
        if data.get("spawnDelay") not in (None, -1):
            given = [data["spawnDelay"]]
        named = given if isinstance(given, dict) else {"values": given}
        spawner = {
            "eventElementCount": data.get("spawnNumber"),
            "constraintsTimeStart": data.get("startTime"),
            "constraintsTimeEnd": data.get("endTime"),
            "constraintsElementsMax": data.get("maxSpawnNumberTotal"),
            "distribution": named | {"type": data.get("interSpawnTimeDistribution")},
        }
        return data | {"spawner": spawner}


class TargetChanger(Element):
    change_algorithm_type: str = "SELECT_LIST"
    next_target_is_pedestrian: bool = False
    next_target: Ids | int = []
    probability_to_change_target: list[Amount] | Amount = 1.0
    reach_distance: Length = 0.0


class Pedestrian(Record):
    position: Point
    target_ids: Ids = []
    free_flow_speed: Amount | None = None


class Walking(Record):
    speed_distribution_mean: Amount = 1.34
    speed_distribution_standard_deviation: Amount = 0.26
    minimum_speed: Amount = 0.5
    maximum_speed: Amount = 2.2


class Frame(Record):
    bounds: Rectangle
    bounded: bool = True
    bounding_box_width: Length = 0.5


class Topography(Record):
    attributes: Frame
    attributes_pedestrian: Walking = Walking()
    attributes_car: Any = None
    obstacles: list[Element] = []
    targets: list[Target] = _FEW
    absorbing_areas: list[Element] = _FEW
    measurement_areas: list[Element] = _FEW
    stairs: list[Element] = _FEW
    target_changers: list[TargetChanger] = _FEW
    sources: list[Source] = _FEW
    dynamic_elements: list[Pedestrian] = []


class Simulation(Record):
    finish_time: Moment = 500.0


class Scenario(Record):
    topography: Topography
    attributes_simulation: Simulation = Simulation()


class File(Record):
    scenario: Scenario = Field(validation_alias=AliasChoices("scenario", "vadere"))
