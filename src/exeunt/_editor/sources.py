"""What lies under each floor: its file's own lines, or its picture."""

import base64
import io
import secrets
from contextlib import suppress
from typing import Any

import numpy as np

from exeunt._arrays import Floats
from exeunt._editor.meaning import Meaning
from exeunt._errors import ScenarioError
from exeunt._readers.drawing.choices import layers_named
from exeunt._readers.drawing.roles import HIDDEN, ROLES, UNKNOWN
from exeunt._readers.drawing.vocabulary import role_of_layer
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.underlay import Underlay, underlay_of
from exeunt._scenario.files import Files
from exeunt._scenario.resolve import plan_options
from exeunt._scenario.schema import Floor

_MOST_PIECES = 400_000  # of a file; the shortest are left out
_KEYS = ("plan", "page", "units", "scale", "layers", "offset")


class Sources:
    """A file is traced once. The page fetches its lines by a key, and places them itself."""

    def __init__(self, files: Files) -> None:
        self._files = files
        self._keys: dict[tuple[Any, ...], str] = {}
        self._underlays: dict[str, Underlay | None] = {}

    def placings(self, meaning: Meaning) -> dict[str, dict[str, Any]]:
        """By floor, for those that have a source."""
        plans = meaning.scenario._setup.review.plans if meaning.scenario else {}
        tables = meaning.data.get("floors")
        tables = tables if isinstance(tables, dict) else {}
        placings = {}
        for name in {**plans, **tables}:
            with suppress(ScenarioError):  # the draft's error tells of it
                if placing := self._placing(name, tables.get(name, {}), plans.get(name)):
                    placings[name] = placing
        return placings

    def content(self, key: str) -> dict[str, Any] | None:
        """Lines are float32, measured from `origin`, in base 64; as is the PNG of a picture."""
        if (underlay := self._underlays.get(key)) is None:
            return None
        every = np.concatenate([np.zeros((0, 2, 2)), *underlay.layers.values()])
        origin = np.median(every[:, 0], axis=0) if len(every) else np.zeros(2)
        least = np.sort(_lengths(every))[:-_MOST_PIECES].max(initial=0)
        picture = io.BytesIO()
        if underlay.picture is not None:
            underlay.picture.save(picture, "PNG", compress_level=1)
        return {
            "origin": origin.tolist(),
            "layers": [
                [name, _text((own[_lengths(own) > least] - origin).astype("<f4").tobytes())]
                for name, own in underlay.layers.items()
            ],
            "picture": _text(picture.getvalue()) or None,
            "size": underlay.size,
        }

    def _placing(self, name: str, table: Any, plan: Plan | None) -> dict[str, Any] | None:
        if isinstance(table, dict) and "plan" in table:
            floor = Floor.parse({key: table[key] for key in _KEYS if key in table})
            options = plan_options(floor, cell_size=1)
            key = self._key(floor.plan, floor.page)
            if key not in self._underlays:
                self._underlays[key] = underlay_of(self._files.path(str(floor.plan)), options)
            if (underlay := self._underlays[key]) is not None:
                return {
                    "key": key,
                    "scale": (plan and plan.scale) or underlay.scale(options),
                    "canScale": True,
                    "offset": floor.offset or (0, 0),
                    "layers": _layers(underlay, options, plan),
                    "roles": ROLES,
                }
        if plan is None or not len(plan.source):
            return None
        key = self._key(name, hash(plan.source.tobytes()))
        self._underlays[key] = Underlay({"": plan.source})
        return {"key": key, "scale": 1, "canScale": False, "offset": (0, 0), "layers": []}

    def _key(self, *identity: Any) -> str:
        return self._keys.setdefault(identity, secrets.token_hex(8))


def _layers(underlay: Underlay, options: PlanOptions, plan: Plan | None) -> list[dict[str, Any]]:
    """Each with the role that it was read in, or that its name suggests."""
    chosen = {
        layer: role.lower()
        for role, names in options.layers
        for name in names
        for layer in layers_named(name, underlay.layers)[0]
    }

    def role(layer: str) -> str:
        guess = HIDDEN if layer in underlay.hidden else role_of_layer(layer) or UNKNOWN
        return chosen.get(layer) or (plan.roles.get(layer, guess) if plan else guess)

    return [{"name": n, "role": role(n), "isChosen": n in chosen} for n in underlay.layers]


def _lengths(pieces: Floats) -> Floats:
    return np.asarray(np.hypot(*(pieces[:, 1] - pieces[:, 0]).T))


def _text(content: bytes) -> str:
    return base64.b64encode(content).decode()
