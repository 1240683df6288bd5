"""DXF files, of either kind."""

from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._readers.dxf.jupedsim import follows_jupedsim, plan_of_layers
from exeunt._readers.dxf.strokes import read_sheet
from exeunt._readers.plan import Plan, PlanOptions


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a DXF file."""
    sheet = read_sheet(path)
    if not follows_jupedsim(sheet, options):
        raise ScenarioError(f"{path} has no layer jps-walkablearea. Name one in layers.walkable.")
    return plan_of_layers(sheet, options, str(path)).noting(*sheet.notes)
