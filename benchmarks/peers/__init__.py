"""The peers, each installed from the package index into an environment of its own."""

import json
import os
import subprocess
import tempfile
import venv
from pathlib import Path
from typing import Any

from benchmarks.workloads import HALL_EXITS, HALL_PEOPLE, HALL_SIZE

_HERE = Path(__file__).parent
_NEEDS = {
    "jupedsim": ["jupedsim==1.4.2"],
    # It pins an old NumPy, and does not declare the other three.
    "floorfield": ["FloorFieldModel==0.1.5", "pandas", "tqdm", "scikit-fmm"],
}


def run_hall(peer: str, *arguments: float) -> dict[str, Any]:
    """What a peer's script reports of one run of the reference hall."""
    hall = json.dumps({"size": HALL_SIZE, "people": HALL_PEOPLE, "exits": HALL_EXITS})
    command = [_python_of(peer), _HERE / f"{peer}_hall.py", hall, *map(str, arguments)]
    with tempfile.TemporaryDirectory() as folder:
        output = subprocess.check_output(command, cwd=folder, text=True)
    return json.loads(output.splitlines()[-1])


def _python_of(peer: str) -> Path:
    home = _HERE.parents[1] / f".venv-{peer}"
    python = home / ("Scripts" if os.name == "nt" else "bin") / "python"
    if not (home / "installed").exists():
        venv.create(home, with_pip=True)
        subprocess.check_output([python, "-m", "pip", "install", "--quiet", *_NEEDS[peer]])
        (home / "installed").touch()
    return python
