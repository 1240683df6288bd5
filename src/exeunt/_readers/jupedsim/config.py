"""The config.json of a web-app scenario, as far as it is read."""

from typing import Annotated, Any, Literal

from pydantic import AliasChoices, BeforeValidator, Field

from exeunt import _limits
from exeunt._readers import limits
from exeunt._readers.records import Amount, Coordinate, Count, Record, parse_json

Time = Annotated[float, Field(ge=0, le=_limits.SECONDS)]
Spread = Literal["constant", "gaussian"]
_FEW: Any = Field(default={}, max_length=limits.MARKED_PATCHES)


class Area(Record):
    """An exit, checkpoint, zone or obstacle."""

    coordinates: list[tuple[Coordinate, Coordinate]] = Field(min_length=3)
    enable_throughput_throttling: bool = False
    max_throughput: Amount = 0.0
    waiting_time: Amount = 0.0
    speed_factor: Amount = 1.0


class Window(Record):
    number: Count = Field(validation_alias=AliasChoices("number", "sim_count"))
    flow_start_time: Time = Field(validation_alias=AliasChoices("flow_start_time", "start_time_s"))
    flow_end_time: Time = Field(validation_alias=AliasChoices("flow_end_time", "end_time_s"))


class Parameters(Record):
    number: Count = 10
    flow_start_time: Time = 0.0
    flow_end_time: Time = 10.0
    distribution_mode: Literal["by_number", "by_percentage", "fill_area", "until_full"] = (
        "by_number"
    )
    percentage: float | None = Field(default=None, ge=0, le=100)
    radius_distribution: Any = None
    radius_std: Any = None
    premovement_seed: Any = None
    radius: float = Field(default=0.2, ge=0.01, le=10)
    v0: Amount | None = None
    v0_distribution: Spread | None = None
    v0_std: Amount | None = None
    desired_speed: Amount = 1.2
    desired_speed_distribution: Spread = "constant"
    desired_speed_std: Amount = 0.0
    use_flow_spawning: bool = False
    flow_schedule: list[Window] = Field(default=[], max_length=limits.ROUTES)
    use_premovement: bool = False
    premovement_distribution: Literal["gamma", "lognormal", "weibull", "uniform"] = "gamma"
    premovement_param_a: float | None = None
    premovement_param_b: float | None = None


class JourneyWeight(Record):
    journey_id: str
    weight: Amount = 1.0


def _unquoted(value: Any) -> Any:
    """Some files hold the parameters as JSON within a string."""
    return parse_json(value, "parameters") if isinstance(value, str) else value


class Distribution(Area):
    parameters: Annotated[Parameters, BeforeValidator(_unquoted)] = Parameters()
    journey_weights: list[JourneyWeight] = []


class Transition(Record):
    origin: str = Field(alias="from")
    to: str
    journey_id: str | None = None


class Journey(Record):
    """The older kind has `stages` and `transitions`, the newer a `sequence`."""

    id: str = ""
    stages: list[str] = []
    transitions: list[Transition] = []
    sequence: list[str] = []


class Destination(Record):
    target: str
    percentage: Amount = 100.0


class Routing(Record):
    destinations: list[Destination] = []


class Config(Record):
    project_version: Any = None
    config: Any = None
    walkable_area_wkt: str | None = None
    exits: dict[str, Area] = _FEW
    checkpoints: dict[str, Area] = _FEW
    zones: dict[str, Area] = _FEW
    obstacles: dict[str, Area] | list[Area] = []
    distributions: dict[str, Distribution] = _FEW
    journeys: list[Journey] = []
    journeys_v2: list[Journey] = []
    transitions: list[Transition] = []
    waypoint_routing: dict[str, dict[str, Routing]] = {}
