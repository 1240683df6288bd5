"""A short scenario that points to a building, and repeats nothing of it."""

from collections.abc import Iterator, Mapping
from pathlib import Path
from typing import Any

from exeunt._errors import ScenarioError
from exeunt._readers.wording import listed, place
from exeunt._scenario.occupants import GROUP
from exeunt._simulation.loading import load_changed
from exeunt._simulation.setup import Setup
from exeunt._simulation.starter_text import (
    GROUP_HINTS,
    HEADER,
    SETTINGS,
    as_toml,
    comment,
    path_from,
)

_MOST_LISTED = 12
_AMENDING = (
    "A table of the same name amends what the model brings. Exits, doors and stairs keep their "
    "names as long as the model keeps its GlobalIds; exeunt check lists them all."
)


def building_starter(
    file: Path, people: int | None, folder: Path, scale: float | None, changes: Mapping[str, Any]
) -> str:
    """The text of a scenario that will stand in `folder`."""
    for path in changes.keys() - {"furniture"}:
        raise ScenarioError(
            f"--set {path}: for a building, init takes only furniture. Write it into the file."
        )
    setup = load_changed(file, people, scale, changes)._setup
    head = {"title": file.absolute().stem, "building": path_from(folder, file), **changes}
    total = sum(group.count or 0 for group in setup.spec.groups.values())
    count = f"count = {people}" if people is not None else f"# count = {total}"
    return "\n".join(
        [
            HEADER + as_toml(head) + "# furniture = true  # it blocks\n" * (not changes),
            f"[groups.{GROUP}]\n{count}  # shared over the rooms; with none, each has its load\n"
            + GROUP_HINTS,
            comment(_AMENDING) + "".join(_examples(setup)),
            SETTINGS,
        ]
    )


def _examples(setup: Setup) -> Iterator[str]:
    spec, labels = setup.spec, setup.review.labels
    yield comment(f"Floors: {listed(map(repr, spec.floors))}.")
    for name, table in list(spec.exits.items())[:_MOST_LISTED]:
        where = f"{table.width:.2f} m at {place(*table.at or ())} on {table.floor!r}"
        yield _example(
            "exits", name, f"{labels[name]}, {where}", "entrance = true  # or: closed = true"
        )
    for name, stair in list(spec.stairs.items())[:1]:
        yield _example("stairs", name, f"{stair.upper!r} to {stair.lower!r}", "closed = true")
    for name, zone in sorted(spec.zones.items(), key=lambda item: -item[1].area.area)[:1]:
        yield _example(
            "zones", name, f"{zone.area.area:,.0f} m²", f'use = "{zone.use}"  # or: people = 20'
        )


def _example(kind: str, name: str, about: str, line: str) -> str:
    return f"#\n{comment(f'{about}:')}# {as_toml({kind: {name: {}}})}# {line}\n"
