"""What only the input of FDS says about its slices."""

from dataclasses import dataclass, field
from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._readers.fire import smoke
from exeunt._readers.fire.folders import beside
from exeunt._readers.namelists import Namelist, read_namelists

_YIELDS = {"CO_YIELD": "CARBON MONOXIDE", "HCN_YIELD": "HYDROGEN CYANIDE"}


@dataclass
class Settings:
    """The defaults are those of FDS."""

    visibility_factor: float = smoke.REFLECTING_SIGN
    maximum_visibility: float = 30.0
    mass_extinction: dict[str, float] = field(default_factory=dict)  # by species
    species: set[str] = field(default_factory=set)
    unread: str = ""  # why the input is not known


def read_settings(smv: Path, name: str) -> Settings:
    """Those of the input that a .smv names. Without it, the factor that means the most smoke."""
    name = name or f"{smv.stem}.fds"
    if (path := beside(smv, name)) is None:
        return Settings(smoke.LIT_SIGN, unread=f"{name} is not beside {smv.name}")
    try:
        return _settings(read_namelists(path))
    except ScenarioError as error:
        return Settings(smoke.LIT_SIGN, unread=f"{name} cannot be read ({error})")


def _settings(records: list[Namelist]) -> Settings:
    if not any(record.group == "MESH" for record in records):
        raise ScenarioError("it has no &MESH")
    settings = Settings()
    for record in records:
        if record.group not in ("MISC", "REAC", "SPEC"):  # FDS 5 had all three values on &REAC
            continue
        species = "SOOT"
        if record.group == "SPEC":
            species = "".join(map(str, record.values.get("ID", []))).upper()
            settings.species.add(species)
        if factor := _positive(record, "VISIBILITY_FACTOR"):
            settings.visibility_factor = factor
        if cap := _positive(record, "MAXIMUM_VISIBILITY"):
            settings.maximum_visibility = cap
        if coefficient := _positive(record, "MASS_EXTINCTION_COEFFICIENT"):
            settings.mass_extinction[species] = coefficient
        settings.species |= {gas for key, gas in _YIELDS.items() if _positive(record, key)}
    return settings


def _positive(record: Namelist, key: str) -> float:
    """Zero if it is not given."""
    value = (record.values.get(key) or [0.0])[0]
    if not isinstance(value, float) or not 0 <= value < 1e30:
        raise ScenarioError(f"line {record.line}: {key} is not a positive number")
    return value
