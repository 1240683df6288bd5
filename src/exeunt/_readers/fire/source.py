"""What every reader of fires gives. Places are the fire's own, and times are from ignition."""

from collections.abc import Mapping, Sequence
from enum import IntEnum, StrEnum
from typing import NamedTuple, Protocol

from exeunt._arrays import Floats, Integers


class Quantity(StrEnum):
    """Gases are in ppm by volume, but for the two in per cent."""

    EXTINCTION = "extinction"  # 1/m
    TEMPERATURE = "temperature"  # °C
    RADIATION = "radiation"  # kW/m² that reach the skin
    CO = "co"
    CO2 = "co2"  # %
    O2 = "o2"  # %
    HCN = "hcn"
    NO = "no"
    NO2 = "no2"
    HCL = "hcl"
    HBR = "hbr"
    HF = "hf"
    SO2 = "so2"
    ACROLEIN = "acrolein"
    FORMALDEHYDE = "formaldehyde"


class Cover(IntEnum):
    """What the fire model has at a place."""

    GAS = 0
    SOLID = 1
    NOTHING = 2  # no mesh, compartment or listed zone


class Heads(NamedTuple):
    """The places at which conditions are wanted."""

    xyz: Floats
    height: float  # of each above what it stands on
    zones: Mapping[str, Integers]  # for each of the scenario's zones: the heads in it


class Box(NamedTuple):
    """A mesh or a compartment."""

    name: str
    low: tuple[float, float, float]
    high: tuple[float, float, float]


class Samples(Protocol):
    """Conditions at some heads. Those with the very same data share a probe."""

    @property
    def probe(self) -> Integers:
        """By head, numbered from 0 without gaps; -1 where there are no data at all."""

    @property
    def times(self) -> Floats:
        """Those of all frames that are used, rising."""

    @property
    def haze(self) -> float:
        """The extinction that capped visibility stands for: the truth is at most that. Else 0."""

    @property
    def heights(self) -> tuple[float, float] | None:
        """The least and most by which a slice in use lies above its head; None without slices."""

    @property
    def notes(self) -> Sequence[str]:
        """What the user should know of how the files were read."""

    def at(self, times: Floats) -> dict[Quantity, Floats]:
        """By time and probe, linear between frames, for each quantity that any probe has.

        NaN is where a probe lacks the quantity, and before its first frame and after its last.
        Only the frames round these rising `times` are read, so a caller bounds the memory.
        """


class Fire(Protocol):
    """A fire's index. No values are held, so it is small and can be sent to other machines."""

    @property
    def kind(self) -> str:
        """'FDS', 'CFAST' or 'table'."""

    @property
    def boxes(self) -> Sequence[Box]:
        """Empty where conditions go by zones."""

    @property
    def quantities(self) -> frozenset[Quantity]:
        """Those that it has anywhere, at any height; and gases that it shows to be there."""

    def cover(self, heads: Heads) -> Integers:
        """By head: its `Cover`, whether or not there are slices there."""

    def sample(self, heads: Heads) -> Samples:
        """The data of the cell or room that holds each head. Nothing is mixed across cells."""

    def lines_for(self, quantity: Quantity, heads: Heads) -> list[str]:
        """The lines of the fire model's input that would give it there; none but for FDS."""
