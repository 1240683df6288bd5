"""The files that lie beside one another in a fire model's folder."""

from collections.abc import Callable, Iterator
from contextlib import contextmanager
from contextvars import ContextVar
from pathlib import Path

_admit: ContextVar[Callable[[Path], object]] = ContextVar("admit", default=lambda _: None)


@contextmanager
def admitted_by(admit: Callable[[Path], object]) -> Iterator[None]:
    """In this block it is told of each file before `beside` looks for it, and may raise."""
    token = _admit.set(admit)
    try:
        yield
    finally:
        _admit.reset(token)


def beside(path: Path, name: str) -> Path | None:
    """The file of that name in the folder of `path` or below it, if there is one.

    Results are often moved, so a name that leads elsewhere is looked for in the folder itself.
    """
    named = Path(name.strip().replace("\\", "/"))
    stays = not named.anchor and ".." not in named.parts
    for candidate in [path.parent / named] * stays + [path.parent / named.name]:
        _admit.get()(candidate)
        try:
            if candidate.is_file():
                return candidate
        except OSError:
            continue
    return None
