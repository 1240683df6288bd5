"""The examples that come with the package."""

from pathlib import Path

_PACKAGE = Path(__file__).parents[1]


def example_files() -> list[Path]:
    """A wheel has them inside the package, and a checkout beside it."""
    places = (_PACKAGE / "_examples", _PACKAGE.parents[1] / "examples")
    folder = next((place for place in places if place.is_dir()), None)
    return [] if folder is None else sorted(path for path in folder.iterdir() if path.is_file())
