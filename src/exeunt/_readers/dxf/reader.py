"""DXF files, of either kind."""

from pathlib import Path

from scipy.spatial import QhullError
from shapely.errors import GEOSException

from exeunt._errors import ScenarioError
from exeunt._readers.drawing.architect import plan_of_drawing
from exeunt._readers.dxf.jupedsim import follows_jupedsim, plan_of_layers
from exeunt._readers.dxf.tracing import read_sheet
from exeunt._readers.plan import Plan, PlanOptions


def read(path: Path, options: PlanOptions) -> Plan:
    """The plan in a DXF file."""
    sheet = read_sheet(path)
    try:
        if follows_jupedsim(sheet, options):
            return plan_of_layers(sheet, options, str(path)).noting(*sheet.notes)
        return plan_of_drawing(sheet, options, path).noting(*sheet.notes)
    except (GEOSException, QhullError) as error:
        cause = " ".join(str(error).split())[:120]
        raise ScenarioError(
            f"{path}: the lines are too tangled to be joined ({cause}). Check units, or name "
            "fewer layers in layers.walls."
        ) from None
