"""The first text of a scenario, and the changes that add a plan to one."""

from contextlib import suppress
from pathlib import Path
from typing import Any

from exeunt._editor.changes import Change
from exeunt._editor.items import items_of, storeys_in
from exeunt._editor.meaning import Meaning
from exeunt._errors import ScenarioError
from exeunt._readers.building import is_building
from exeunt._scenario.edits import plain_copy
from exeunt._scenario.files import Files
from exeunt._scenario.occupants import GROUP
from exeunt._simulation.loading import FLOOR
from exeunt._simulation.stacking import floor_name, stack_of
from exeunt._simulation.starter_text import HEADER, as_toml, comment

BLANK = f"{HEADER}\n[floors.{FLOOR}]\n"
_STOREY = 3.0  # metres


def text_for(plans: list[str], files: Files) -> str:
    """Several plans are storeys, from the lowest up. No head count is made up for them."""
    tables: dict[str, Any] = {"title": Path(plans[0]).stem}
    if len(plans) == 1 and is_building(Path(plans[0])):
        return HEADER + as_toml(tables | {"building": plans[0], "groups": {GROUP: {}}})
    remarks: list[str] = []
    tables["floors"] = {
        floor_name(level): {"plan": plan, "elevation": level * _STOREY or None}
        for level, plan in enumerate(plans)
    }
    with suppress(ScenarioError):  # the editor shows the error, and has the means to mend it
        stack = stack_of([Path(plan) for plan in plans], files, None, {})
        tables |= {"floors": stack.floors, "stairs": stack.stairs or None}
        remarks = stack.remarks
    return HEADER + "".join(map(comment, remarks)) + as_toml(plain_copy(tables))


def floor_added(meaning: Meaning, plan: str | None) -> list[Change]:
    """A floor above the highest."""
    items = items_of(meaning)
    storeys = storeys_in(items)
    taken = {storey[key] for storey in storeys for key in ("name", "table")}
    names = (floor_name(level) for level in range(len(storeys), len(storeys) + len(taken) + 1))
    name = next(name for name in names if name not in taken)
    table = {"plan": plan, "elevation": round(storeys[-1]["elevation"] + _STOREY, 6)}
    # Where two plans use a name it gets its floor's before it, and so must its amendment.
    renamed = [
        Change(verb="rename", path=[item["kind"], item["name"]], value=prefix + item["name"])
        for item in items
        if plan and item["own"] is not None and item["kind"] in ("exits", "doors")
        if item["brought"] and "building" not in meaning.data
        if not item["name"].startswith(prefix := f"{item['brought']['floor']}-")
    ]
    return [*renamed, Change(path=["floors", name], value=table)]
