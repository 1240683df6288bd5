"""DXF files, of either kind."""

from pathlib import Path

from exeunt._readers.dxf.architect import plan_of_drawing
from exeunt._readers.dxf.jupedsim import follows_jupedsim, plan_of_layers
from exeunt._readers.dxf.strokes import read_sheet
from exeunt._readers.plan import Plan, PlanOptions


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a DXF file."""
    sheet = read_sheet(path)
    if follows_jupedsim(sheet, options):
        return plan_of_layers(sheet, options, str(path)).noting(*sheet.notes)
    return plan_of_drawing(sheet, options, path).noting(*sheet.notes)
