"""Units of length in plan files."""

from exeunt._errors import ScenarioError, suggest
from exeunt._readers.plan import PlanOptions

METRES_PER = {"m": 1.0, "dm": 0.1, "cm": 0.01, "mm": 0.001, "in": 0.0254, "ft": 0.3048}
_SPELLED_OUT = {
    f"{prefix}{word}": f"{symbol}m"
    for prefix, symbol in (("", ""), ("deci", "d"), ("centi", "c"), ("milli", "m"))
    for word in ("metre", "metres", "meter", "meters")
} | {"inch": "in", "inches": "in", "foot": "ft", "feet": "ft"}
_LEAST_SCALE, _GREATEST_SCALE = 1e-6, 1e3


def given_scale(options: PlanOptions) -> float | None:
    """Metres per unit of the file, where the scenario says so."""
    if options.units is None:
        if options.scale is not None and not _LEAST_SCALE <= options.scale <= _GREATEST_SCALE:
            raise ScenarioError(
                f"scale: {options.scale:g} cannot be used. Give the metres per unit, cell or "
                f"pixel, from {_LEAST_SCALE:f} to {_GREATEST_SCALE:g}."
            )
        return options.scale
    if options.scale is not None:
        raise ScenarioError("units and scale exclude each other. Keep one.")
    word = options.units.strip().lower()
    symbol = _SPELLED_OUT.get(word, word)
    if symbol not in METRES_PER:
        raise ScenarioError(
            f"units: '{options.units}' is unknown. {suggest(word, [*METRES_PER, *_SPELLED_OUT])}"
        )
    return METRES_PER[symbol]
