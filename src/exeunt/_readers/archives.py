"""Zip files, read in memory and within limits."""

import io
import lzma
import zipfile
import zlib
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from exeunt._errors import ScenarioError
from exeunt._files.reading import read_bytes
from exeunt._readers import limits

_DAMAGE = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, OSError, ValueError)
_UNSUPPORTED = (RuntimeError, NotImplementedError)  # a password, or an unknown compression


@contextmanager
def open_archive(path: Path) -> Iterator[zipfile.ZipFile]:
    """The archive. Damage that shows while it is being read is a ScenarioError too."""
    try:
        with zipfile.ZipFile(io.BytesIO(read_bytes(path))) as archive:
            if len(archive.filelist) > limits.ARCHIVE_MEMBERS:
                raise ScenarioError(
                    f"{path} holds {len(archive.filelist):,} files; the limit is "
                    f"{limits.ARCHIVE_MEMBERS:,}. Remove those that the plan does not need."
                )
            yield archive
    except (*_DAMAGE, *_UNSUPPORTED) as error:
        raise ScenarioError(
            f"{path} cannot be unpacked ({error}). Save it again, whole and with no password."
        ) from None


def check_unpacked_size(size: int, name: str, limit: int) -> None:
    """Refuse by the size that an archive declares."""
    if size > limit:
        raise ScenarioError(
            f"{name} unpacks to {size / 1e6:,.0f} MB; the limit is "
            f"{limit / 1e6:.0f} MB. Remove what the plan does not need."
        )


def unpack(archive: zipfile.ZipFile, member: str, name: str) -> bytes:
    """One file of an archive, and no more of it than is declared."""
    size = archive.getinfo(member).file_size
    check_unpacked_size(size, name, limits.UNPACKED_BYTES)
    with archive.open(member) as file:
        return file.read(size + 1)
