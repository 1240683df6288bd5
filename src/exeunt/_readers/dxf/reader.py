"""DXF files, of either kind."""

from pathlib import Path

from exeunt._readers.drawing.architect import plan_of_drawing
from exeunt._readers.dxf.jupedsim import follows_jupedsim, plan_of_layers
from exeunt._readers.dxf.tracing import read_sheet
from exeunt._readers.plan import Plan, PlanOptions
from exeunt._readers.settling import settled


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a DXF file."""
    sheet = read_sheet(path)
    if follows_jupedsim(sheet, options):
        return settled(plan_of_layers(sheet, options, str(path)), options).noting(*sheet.notes)
    return plan_of_drawing(sheet, options, path).noting(*sheet.notes)
