"""The folder that verify, validate and reproduce write."""

import json
from pathlib import Path
from typing import Any

from exeunt._files.folder import write_folder

FILES = ("summary.json", "report.html")


def write_evidence(
    folder: Path, summary: dict[str, Any], scenarios: dict[str, str], report: str | None
) -> None:
    """`scenarios` are the texts of files, by their paths within the folder."""
    files = {"summary.json": json.dumps(summary, indent=2) + "\n", **scenarios}
    if report is not None:
        files["report.html"] = report
    write_folder(folder, files, outdated=FILES)
