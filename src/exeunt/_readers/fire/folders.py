"""The files that lie beside one another in a fire model's folder."""

from pathlib import Path


def beside(path: Path, name: str) -> Path | None:
    """The file of that name in the folder of `path` or below it, if there is one.

    Results are often moved, so a name that leads elsewhere is looked for in the folder itself.
    """
    named = Path(name.strip().replace("\\", "/"))
    stays = not named.anchor and ".." not in named.parts
    for candidate in [path.parent / named] * stays + [path.parent / named.name]:
        try:
            if candidate.is_file():
                return candidate
        except OSError:
            continue
    return None
