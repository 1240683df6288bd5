"""DWG files, which must be converted first."""

import re
from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._files.reading import unreadable

_SIGNATURE = re.compile(rb"AC(10\d\d|[12]\.\d\d)\0")


def refuse_dwg(path: Path) -> None:
    """By its content, under any name, or else by its name."""
    try:
        with path.open("rb") as file:
            is_dwg = _SIGNATURE.match(file.read(7)) is not None
    except OSError as error:
        raise unreadable(path, error) from None
    is_named_so = path.suffix.lower() == ".dwg"
    if not (is_dwg or is_named_so):
        return
    target = path.with_name(path.stem + (".dxf" if is_named_so else "-converted.dxf"))
    raise ScenarioError(
        f"{path} is a DWG file{'' if is_named_so else ' under another name'}, which cannot be "
        "read. Save it as DXF in the CAD program, or convert it with LibreDWG: "
        f'dwg2dxf -o "{target}" "{path}"'
    )
