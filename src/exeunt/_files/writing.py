"""Writing that leaves either the whole new file or the old one."""

import secrets
from collections.abc import Iterator
from contextlib import contextmanager, suppress
from pathlib import Path

from exeunt._errors import ResultsError


@contextmanager
def replacing(target: Path) -> Iterator[Path]:
    """A path to write to, which becomes `target` if the block ends well. It has the same suffix."""
    with spare_file(target) as draft:
        yield draft
        draft.replace(target)


@contextmanager
def spare_file(target: Path) -> Iterator[Path]:
    """A hidden path beside `target`, at which nothing is left after the block."""
    draft = target.with_name(f".{target.stem}-{secrets.token_hex(4)}{target.suffix}")
    try:
        target.parent.mkdir(parents=True, exist_ok=True)
        yield draft
    except OSError as error:
        raise ResultsError(
            f"{target} cannot be written: {error.strerror or error}. "
            "Free some space or choose another place."
        ) from None
    finally:
        with suppress(OSError):
            draft.unlink()


def write_text(target: Path, text: str) -> None:
    """Write UTF-8 text atomically."""
    with replacing(target) as draft:
        draft.write_text(text, encoding="utf-8", newline="\n")
