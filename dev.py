"""Run Exeunt from a checkout, with nothing installed but Python.

python3 dev.py exeunt ARGUMENTS   the command line
python3 dev.py test [ARGUMENTS]   the tests
python3 dev.py lint               ruff, mypy and the import contract
python3 dev.py bench [ARGUMENTS]  the benchmarks
"""

import hashlib
import os
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
HOME = ROOT / ".venv"
PROGRAMS = HOME / ("Scripts" if os.name == "nt" else "bin")
WORKERS = ["--numprocesses=auto", "--maxprocesses=4", "--dist=loadfile", "--no-loadscope-reorder"]
TASKS = {
    "exeunt": [["exeunt"]],
    "test": [["pytest", *WORKERS]],
    "lint": [["ruff", "check"], ["ruff", "format", "--check"], ["mypy"], ["lint-imports"]],
    "bench": [["python", "-m", "benchmarks"]],
}


def install(extras: str) -> None:
    """Make the environment, or bring it up to date if the project's needs have changed."""
    needs = hashlib.sha256((ROOT / "pyproject.toml").read_bytes() + extras.encode()).hexdigest()
    stamp = HOME / f"installed-{needs[:16]}"
    if stamp.exists():
        return
    print(f"Installing into {HOME}. This happens once.", file=sys.stderr)
    if not (HOME / "pyvenv.cfg").exists():
        venv.create(HOME, with_pip=True)
    pip = [PROGRAMS / "python", "-m", "pip", "--quiet", "--disable-pip-version-check"]
    if subprocess.call([*pip, "install", "--editable", f".{extras}"], cwd=ROOT):
        sys.exit("The installation failed; pip's message above says why.")
    stamp.touch()


def names_a_model(argument: str) -> bool:
    """Whether it is an IFC model, or a scenario that names one."""
    if argument.lower().endswith(".toml") and os.path.isfile(argument):  # noqa: PTH113
        return b".ifc" in Path(argument).read_bytes().replace(b"\0", b"").lower()
    return ".ifc" in argument.lower()


def main(task: str = "", *arguments: str) -> int:
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit("Exeunt needs Python 3.11 or later.")
    if task not in TASKS:
        sys.exit(__doc__)
    extras = "[ifc]" if task == "bench" or any(map(names_a_model, arguments)) else ""
    install("[dev]" if task in ("test", "lint") else extras)
    folder = None if task == "exeunt" else ROOT
    for program, *usual in TASKS[task]:
        if status := subprocess.call([PROGRAMS / program, *usual, *arguments], cwd=folder):
            return status
    return 0


if __name__ == "__main__":
    try:
        sys.exit(main(*sys.argv[1:]))
    except KeyboardInterrupt:
        sys.exit(130)
