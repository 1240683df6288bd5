"""The [fire] table, and the national sets of limits. docs/fire.md describes each key."""

import re
from collections import defaultdict
from collections.abc import Iterable
from typing import Annotated, Any, Literal, NamedTuple, Self

from pydantic import BeforeValidator, Field, PlainValidator, model_validator

from exeunt._errors import suggest
from exeunt._scenario.table import Names, Number, Positive, Table, Time, shown

USUAL_HEIGHT = 1.8  # metres


class Criteria(NamedTuple):
    """What makes a place untenable, and what is asked of the margin. None is no limit."""

    visibility: float | None = 10.0  # metres
    small_room_visibility: float | None = None  # None: as elsewhere
    visibility_factor: float = 3.0
    temperature: float | None = 60.0  # °C
    radiation: float | None = 2.5  # kW/m²
    fed: float | None = 0.3
    heat_fed: float | None = None
    margin: float = 0.0  # seconds
    ratio: float = 1.0  # of ASET to RSET, both from ignition


# All at second hand; docs/fire.md names the codes. Where one is silent, the usual limit holds.
SETS: dict[str, tuple[float, Criteria]] = {
    "usual": (USUAL_HEIGHT, Criteria()),
    "germany": (USUAL_HEIGHT, Criteria(visibility=3 / 0.23, temperature=45.0)),
    "italy": (1.8, Criteria(small_room_visibility=5.0, fed=0.1, margin=30.0, ratio=2.0)),
    "new-zealand": (2.0, Criteria(small_room_visibility=5.0, temperature=None, heat_fed=0.3)),
    "singapore": (2.5, Criteria(ratio=2.0)),
    "uk": (USUAL_HEIGHT, Criteria(small_room_visibility=5.0)),
}


def _limit(value: Any) -> Any:
    if value is False:
        return value
    if isinstance(value, bool) or not isinstance(value, int | float) or not 0 < value < 1e9:
        raise ValueError(f"{shown(value)} cannot be used. Give more than 0, or false for no limit.")
    return float(value)


Limit = Annotated[float | Literal[False], PlainValidator(_limit)]
Walking = Literal["slowest", "frantzich-nilsson", "fridolf", "fridolf-3", "none"]


class Limits(Table):
    """A set of limits, and those that differ from it."""

    set: str = "usual"
    visibility: Limit | None = None
    small_room_visibility: Positive | None = None
    visibility_factor: Annotated[Number, Field(ge=1, le=10)] | None = None
    temperature: Limit | None = None
    radiation: Limit | None = None
    fed: Limit | None = None
    heat_fed: Limit | None = None
    margin: Time | None = None
    ratio: Annotated[Number, Field(ge=1, le=100)] | None = None

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.set not in SETS:
            raise ValueError(f"there is no set '{self.set}'. {suggest(self.set, SETS)}")
        own = self.criteria()
        if max(own.fed or 0, own.heat_fed or 0) > 1:
            raise ValueError("a dose of 1 overcomes people. Give a limit of 1 or less.")
        if not (own.visibility or own.temperature or own.fed or own.heat_fed):
            raise ValueError("no place could ever be untenable. Keep at least one limit.")
        return self

    def criteria(self) -> Criteria:
        """With the set's own where none is given."""
        given = {key: value for key, value in self if key != "set" and value is not None}
        changes: dict[str, Any] = {k: None if v is False else v for k, v in given.items()}
        return SETS[self.set][1]._replace(**changes)


def storeys_of_zones(names: Iterable[str]) -> dict[str, list[str]]:
    """A zone on a repeated floor is numbered by storey. Its own name stands for all of those."""
    known, storeys = list(names), defaultdict(list)
    for name in known:
        if numbered := re.fullmatch(r"(.+)-\d+", name):
            storeys[numbered[1]].append(name)
    return {name: own for name, own in storeys.items() if name not in known}


def _named_set(value: Any) -> Any:
    return {"set": value} if isinstance(value, str) else value


def _gases(value: Any) -> Any:
    names = [value] if isinstance(value, str) else value
    if not isinstance(names, list | tuple):
        return names
    return [name.lower() if isinstance(name, str) else name for name in names]


Distance = Annotated[Number, Field(ge=-1e8, le=1e8)]


class Fire(Table):
    """Where the conditions come from, what they do to people, and what is asked of them."""

    results: str
    alarm: Time
    height: Annotated[Number, Field(ge=0.1, le=10)] | None = None
    offset: Annotated[tuple[Distance, ...], Field(min_length=2, max_length=3)] = (0.0, 0.0)
    walking: Walking = "slowest"
    avoid_smoke: bool | None = None
    toxic_dose: Literal["purser", "iso-13571", "cfast"] = "purser"
    activity: Literal["rest", "light", "heavy"] = "light"
    heat_dose: Literal["clothed", "unclothed"] = "clothed"
    absent: Annotated[tuple[Literal["co", "hcn"], ...], BeforeValidator(_gases)] = ()
    limits: Annotated[Limits, BeforeValidator(_named_set)] = Limits()
    small_rooms: Names = ()
    exempt: Names = ()

    @model_validator(mode="before")
    @classmethod
    def _ask_for_alarm(cls, data: Any) -> Any:
        if isinstance(data, dict) and "results" in data and "alarm" not in data:
            raise ValueError(
                "alarm is missing. Give the seconds from ignition to the alarm, detection "
                "included: the fire counts from the one, and the evacuation from the other."
            )
        return data

    @model_validator(mode="after")
    def _check(self) -> Self:
        if self.activity != "light" and self.toxic_dose != "purser":
            raise ValueError(f"'{self.toxic_dose}' is for light work alone. Remove activity.")
        if self.small_rooms and self.limits.criteria().small_room_visibility is None:
            raise ValueError(
                "these limits have none for small_rooms. Give limits.small_room_visibility."
            )
        return self

    def head_height(self) -> float:
        """Metres above the floor."""
        return self.height or SETS[self.limits.set][0]

    def is_avoided(self) -> bool:
        """Whether people turn from smoke. Unless it is said, they do if it slows them."""
        return self.walking != "none" if self.avoid_smoke is None else self.avoid_smoke
