"""The .sf files of FDS, read in bounded pieces: Fortran records, each between two lengths."""

import math
import struct
from dataclasses import dataclass
from io import FileIO
from pathlib import Path

import numpy as np

from exeunt._arrays import Floats, Integers
from exeunt._errors import ScenarioError
from exeunt._files.reading import unreadable

_HEADER = struct.Struct("<i30si i30si i30si i6ii")  # name, short name, unit and extent
_FRAME_START = struct.Struct("<ifii")  # the record of the time, and the length of the values
_VALUE = _LENGTH = 4  # bytes
_PIECE = 1 << 20  # values that are read at once, at most
_GAP = 1 << 13  # values that it is quicker to skip than to read
_START = 0.001  # s, up to which a first frame is that of ignition


class DamagedError(Exception):
    """A slice file that gives nothing."""


@dataclass(frozen=True, eq=False)
class SliceFile:
    path: Path
    times: Floats  # rising
    starts: Integers  # by time: the byte at which its values begin
    is_cut: bool

    def read(self, frames: Integers, places: Integers) -> Floats:
        """By frame and place. Places count the values of a frame, and rise."""
        breaks = np.flatnonzero((np.diff(places) > _GAP) | (np.diff(places // _PIECE) > 0)) + 1
        values = np.empty((len(frames), len(places)), np.float32)
        try:
            with FileIO(self.path) as file:
                for begin, end in zip([0, *breaks], [*breaks, len(places)], strict=True):
                    within = places[begin:end] - places[begin]
                    piece = np.empty(within[-1] + 1, "<f4")
                    starts = self.starts[frames] + _VALUE * places[begin]
                    for row, start in enumerate(starts.tolist()):
                        file.seek(start)
                        if file.readinto(piece.data) != piece.nbytes:
                            raise ScenarioError(
                                f"{self.path} has become shorter while it was read. Wait until "
                                "FDS has finished, and try again."
                            )
                        values[row, begin:end] = piece[within]
        except OSError as error:
            raise unreadable(self.path, error) from None
        return values


def read_header(path: Path) -> tuple[str, tuple[int, ...]]:
    """The start of the quantity's name, and the extent."""
    try:
        with FileIO(path) as file:
            fields = _HEADER.unpack(file.read(_HEADER.size))
    except (OSError, struct.error):
        raise DamagedError from None
    if [fields[i] for i in (0, 2, 3, 5, 6, 8, 9, 16)] != [30] * 6 + [24] * 2:
        raise DamagedError
    return fields[1].decode("ascii", "replace").strip(), fields[10:16]


def open_slice(path: Path, label: str, extent: tuple[int, ...]) -> SliceFile:
    """The whole frames of a file, which must be the slice that the index says it is."""
    name, own_extent = read_header(path)
    if own_extent != extent or (label.isascii() and name.upper() != label[:30].strip().upper()):
        raise DamagedError
    length = _VALUE * math.prod(extent[i + 1] - extent[i] + 1 for i in (0, 2, 4))
    stride = _FRAME_START.size + length + _LENGTH
    try:
        size = path.stat().st_size - _HEADER.size
        times = np.array(_times(path, length, size // stride))
    except (OSError, struct.error):
        raise DamagedError from None
    if not len(times):
        raise DamagedError
    is_cut = len(times) * stride < size
    # A restart goes back in time, and what it writes replaces what was there.
    kept = np.flatnonzero(times < np.append(np.minimum.accumulate(times[:0:-1])[::-1], np.inf))
    times = times[kept]
    if 0 < times[0] <= _START:
        times[0] = 0
    return SliceFile(path, times, _HEADER.size + kept * stride + _FRAME_START.size, is_cut)


def _times(path: Path, length: int, frames: int) -> list[float]:
    """Up to the first frame whose records are not whole."""
    times = []
    ending = length.to_bytes(_LENGTH, "little")
    with FileIO(path) as file:
        file.seek(_HEADER.size)
        start = file.read(_FRAME_START.size)
        for _ in range(frames):
            before, time, after, declared = _FRAME_START.unpack(start)
            file.seek(length, 1)
            joint = file.read(_LENGTH + _FRAME_START.size)
            is_whole = (before, after, declared, joint[:_LENGTH]) == (4, 4, length, ending)
            if not is_whole or not math.isfinite(time):
                break
            times.append(time)
            start = joint[_LENGTH:]
    return times
