"""How a fire is read and judged, in words. `method` is that of a summary, or of `check`."""

from typing import Any

from exeunt._report.fire_wording import LIMIT_NAMES, asked_text
from exeunt._scenario.fire import SETS

_SOURCES = {"FDS": "FDS results", "CFAST": "CFAST results", "table": "a table of conditions"}
_QUANTITIES = {
    "extinction": "smoke",
    "co": "CO",
    "co2": "CO₂",
    "o2": "O₂",
    "hcn": "HCN",
    "no": "NO",
    "no2": "NO₂",
    "hcl": "HCl",
    "hbr": "HBr",
    "hf": "HF",
    "so2": "SO₂",
}
_CODES = {
    "germany": "vfdb TB 04-01",
    "italy": "Codice M.3",
    "new-zealand": "C/VM2",
    "singapore": "SFEG 2025",
    "uk": "PD 7974-6",
}
_UNITS = {"visibility": "\xa0m", "temperature": "\xa0°C", "radiation": "\xa0kW/m²"}
_ACTIVITIES = {
    "rest": "7.049e-6, at rest",
    "light": "2.764e-5, for light work",
    "heavy": "8.293e-5, for heavy work",
}
_TOXIC = {
    "purser": "Purser's formula, as in FDS: (c × CO^1.036 + (exp(CN / 43) − 1) / 220 + NOx / 1500 "
    "+ Σ irritant / lethal dose) × exp(0.1903 CO₂ + 2.0004) / 7.1, plus exp(0.54 (20.9 − O₂) − "
    "8.13) below 20\xa0% of O₂. The factor for CO₂ is 1 without any. "
    "CN is HCN − NOx, and c is {activity}",
    "iso-13571": "ISO 13571: v × CO / 35000 + (v × HCN)^2.36 / 1.2e6, with v = exp(CO₂ / 5)",
    "cfast": "the formula of CFAST's code: v × (CO / 35000 + HCN^2.36 / 1.2e6), with "
    "v = exp(CO₂ / 5)",
}
_CONVECTION = {"clothed": "T^3.61 / 4.1e8", "unclothed": "T^3.4 / 5e7"}
_FRANTZICH = "v₀ × (1 − 0.0807 K), and at least 0.1 v₀ (Frantzich and Nilsson)"
_FRIDOLF = "v₀ − 0.34 × (3 − {} / K), between 0.2\xa0m/s and v₀ (Fridolf and others)"
_WALKING = {
    "frantzich-nilsson": _FRANTZICH,
    "fridolf": _FRIDOLF.format(2),
    "fridolf-3": _FRIDOLF.format(3),
    "slowest": f"the lower of two speeds: {_FRANTZICH}; or {_FRIDOLF.format(2)}",
}


def understood(method: dict[str, Any]) -> list[str]:
    """The source, clocks, heights, quantities and limits."""
    return [_source(method), _clocks(method), _heights(method), _data(method), *_limits(method)]


def formulas(method: dict[str, Any]) -> list[str]:
    """Those of the doses and of walking that are in use."""
    toxic = _TOXIC[method["toxic_dose"]].format(activity=_ACTIVITIES[method["activity"]])
    return [
        f"The toxic dose grows each minute by {toxic}. CO₂ and O₂ are in per cent, and other gases "
        "in ppm.",
        f"The heat dose of {method['heat_dose']} people grows each minute by "
        f"{_CONVECTION[method['heat_dose']]}, with T in °C; plus q^1.9 / 4.2 where the data have "
        "radiation q of 2.5\xa0kW/m² or more.",
        "The two doses are never added. Whoever has either reach 1 is overcome, and stops there.",
        _walking(method),
    ]


def _source(method: dict[str, Any]) -> str:
    end = method["data_end"]
    span = "which has no data for this plan"
    if end is not None:
        span = f"whose data end {int(end):,}\xa0s after ignition"
    return f"The fire is read from {_SOURCES[method['source']]}, '{method['file']}', {span}."


def _clocks(method: dict[str, Any]) -> str:
    return (
        "There are two clocks. The fire and the doses count from ignition; the times of the "
        f"results count from the alarm, {method['alarm']:g}\xa0s later."
    )


def _heights(method: dict[str, Any]) -> str:
    text = f"Conditions are read {method['height']:g}\xa0m above the floor."
    if not method["slice_heights"]:
        return text
    heights = " to ".join(dict.fromkeys(f"{height:g}" for height in method["slice_heights"]))
    return f"{text} The slices in use really lie {heights}\xa0m above it."


def _data(method: dict[str, Any]) -> str:
    found, absent = (
        ", ".join(_QUANTITIES.get(name, name) for name in method[key])
        for key in ("quantities", "absent")
    )
    none = f" The fuel is taken to yield none of: {absent}." * bool(absent)
    return f"Quantities with data: {found or 'none'}.{none}"


def _limits(method: dict[str, Any]) -> list[str]:
    limits, name = method["limits"], method["limits"]["set"]
    own = [
        f"{title} {limits[key]:.4g}{_UNITS.get(key, '')}"
        + f" (as {limits['visibility_factor']:g} / K)" * (key == "visibility")
        + " (which the data lack)" * (key == "radiation" and key not in method["quantities"])
        for key, title in LIMIT_NAMES.items()
        if limits[key]
    ]
    usual = SETS[name][1]._asdict() if name in SETS else {}
    changed = ", ".join(key for key, value in usual.items() if limits.get(key) != value)
    texts = [
        f"Limits: {', '.join(own)}. A pass needs {asked_text(limits)} at every place.",
        f"They are the set '{name}'"
        + (f" ({_CODES[name]})" if name in _CODES else "")
        + f", but for the scenario's own {changed}" * bool(changed)
        + ". The sets are taken at second hand: check them against the code that binds you.",
    ]
    if method["small_rooms"] and limits["visibility"]:
        small = limits["small_room_visibility"]
        texts.append(
            f"The limit of visibility is {small:g}\xa0m in {_zones(method['small_rooms'])}."
        )
    if method["exempt"]:
        texts.append(f"No margin is asked of {_zones(method['exempt'])}. Doses there still count.")
    return texts


def _zones(names: list[str]) -> str:
    return f"zone{'s' * (len(names) > 1)} " + ", ".join(f"'{name}'" for name in names)


def _walking(method: dict[str, Any]) -> str:
    speed = "Smoke slows nobody."
    if method["walking"] != "none":
        speed = (
            "In smoke of extinction K, in 1/m, someone who walks at v₀ in clean air walks at "
            f"{_WALKING[method['walking']]}. Stairs and doors are assumed to be slower by the same "
            "factor. Irritant smoke slows people far more."
        )
    if not method["avoid_smoke"]:
        return f"{speed} Nobody turns from smoke."
    return (
        f"{speed} People turn from a smoky way if they know a clearer one, by rules that no "
        "experiment has tested."
    )
