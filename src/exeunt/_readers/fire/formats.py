"""Which reader a fire's file needs."""

import re
from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._files.reading import check_file, read_text
from exeunt._readers.fire.cfast.geometry import ENDING
from exeunt._readers.fire.cfast.results import read_cfast
from exeunt._readers.fire.cfast.spreadsheet import separator_of
from exeunt._readers.fire.fds.results import read_fds
from exeunt._readers.fire.folders import beside
from exeunt._readers.fire.smoke import REFLECTING_SIGN
from exeunt._readers.fire.source import Fire
from exeunt._readers.fire.table.conditions import read_table, read_workbook
from exeunt._readers.namelists import read_namelists

_OF_CFAST = re.compile(r"^ROOM\s*$", re.MULTILINE)
_OF_FDS = "is only a part of the results of FDS. Name the .smv beside it"
_OF_SHEETS = "is a kind of workbook that is not read. Save it as .xlsx or .csv"
_NOT_READ = {".sf": _OF_FDS, ".s3d": _OF_FDS, ".xls": _OF_SHEETS, ".ods": _OF_SHEETS}


def read_fire(path: Path, visibility_factor: float = REFLECTING_SIGN) -> Fire:
    """The index of an FDS .smv, a CFAST _compartments.csv, or a table of conditions.

    A table does not say by which factor its visibilities were found, so that is given here.
    """
    suffix = path.suffix.lower()
    if suffix in _NOT_READ:
        raise ScenarioError(f"{path} {_NOT_READ[suffix]}.")
    check_file(path)
    if suffix in (".xlsx", ".xlsm"):
        return read_workbook(path, visibility_factor)
    if suffix == ".fds":
        return read_fire(_results_of_fds(path))
    text = read_text(path)
    if suffix == ".in" or (suffix == ".smv" and _OF_CFAST.search(text)):
        return read_fire(_results_of_cfast(path, path.stem))
    if suffix == ".smv":
        return read_fds(text, path)
    if (separator := separator_of(text, path)) is None:
        return read_table(text, path, visibility_factor)
    if path.stem.endswith("_zone"):  # has the layers too, but no gases
        return read_fire(_results_of_cfast(path, path.stem.removesuffix("_zone")))
    return read_cfast(text, separator, path)


def _results_of_cfast(path: Path, name: str) -> Path:
    if found := beside(path, f"{name}{ENDING}.csv"):
        return found
    raise ScenarioError(
        f"{path} needs CFAST's results in {name}{ENDING}.csv, which is not beside it. Run CFAST "
        "with its spreadsheet of compartments, or name that file."
    )


def _results_of_fds(path: Path) -> Path:
    heads = (record for record in read_namelists(path) if record.group == "HEAD")
    name = next((str(chid) for head in heads for chid in head.values.get("CHID", [])), path.stem)
    # FDS adds _cat to the name of a run whose input includes other files.
    if found := beside(path, f"{name.strip()}.smv") or beside(path, f"{name.strip()}_cat.smv"):
        return found
    raise ScenarioError(
        f"{path} is an input, and FDS has not been run on it: there is no {name}.smv beside it. "
        "Run FDS, or name the .smv of the results."
    )
