"""Results that are worked out once for each content, so that an edit rebuilds only what it changes.

Arguments and results are both pickled. A key therefore holds all that the arguments do, the size
of a result is known, and each caller gets a copy of its own.
"""

import hashlib
import io
import pickle
import threading
from collections import OrderedDict
from collections.abc import Callable
from contextlib import suppress
from functools import wraps
from types import SimpleNamespace
from typing import Any, ParamSpec, TypeVar, cast

import numpy as np

P = ParamSpec("P")
R = TypeVar("R")

_MOST_BYTES = 128 << 20
_LARGEST_RESULT = 16 << 20  # bytes; a larger one would push out too many others
_BYTES_OF_AN_ENTRY = 256  # beside its result


class Memory:
    """Bytes by key, up to a total size. What was used longest ago goes first."""

    def __init__(self, most_bytes: int) -> None:
        self.most_bytes, self.size = most_bytes, 0
        self._entries: OrderedDict[bytes, bytes] = OrderedDict()
        self._lock = threading.Lock()

    def get(self, key: bytes) -> bytes | None:
        with self._lock:
            if key in self._entries:
                self._entries.move_to_end(key)
            return self._entries.get(key)

    def put(self, key: bytes, value: bytes) -> None:
        with self._lock:
            if key in self._entries:
                return
            self._entries[key] = value
            self.size += len(value) + _BYTES_OF_AN_ENTRY
            while self.size > self.most_bytes:
                self.size -= len(self._entries.popitem(last=False)[1]) + _BYTES_OF_AN_ENTRY

    def clear(self) -> None:
        with self._lock:
            self._entries.clear()
            self.size = 0


MEMORY = Memory(_MOST_BYTES)


def remembered(function: Callable[P, R]) -> Callable[P, R]:
    """For a function of a module that reads only its arguments and constants, and changes none."""
    name = function.__module__, function.__qualname__

    @wraps(function)
    def recall(*arguments: P.args, **named: P.kwargs) -> R:
        key = _digest((name, arguments, named))
        if (kept := MEMORY.get(key)) is not None:
            return cast(R, pickle.loads(kept))
        result = function(*arguments, **named)
        with suppress(_TooLargeError):
            pickle.dump(result, file := _SmallFile(), pickle.HIGHEST_PROTOCOL)
            MEMORY.put(key, file.getvalue())
        return result

    return recall


def _digest(content: object) -> bytes:
    digest = hashlib.sha256()
    pickler = pickle.Pickler(SimpleNamespace(write=digest.update), pickle.HIGHEST_PROTOCOL)
    pickler.fast = True  # else it would matter which equal parts are one object
    pickler.dispatch_table = {np.ndarray: _plainly}
    pickler.dump(content)
    return digest.digest()


def _plainly(array: np.ndarray) -> Any:
    """NumPy takes several times as long over a small array, to describe its type."""
    if array.dtype.kind not in "biuf":
        return array.__reduce__()
    content = pickle.PickleBuffer(np.ascontiguousarray(array).data)
    return tuple, ((array.dtype.str, array.shape, content),)


class _TooLargeError(Exception):
    pass


class _SmallFile(io.BytesIO):
    """It refuses a huge lattice before a copy of that is made."""

    def write(self, data: Any, /) -> int:
        if self.tell() + memoryview(data).nbytes > _LARGEST_RESULT:
            raise _TooLargeError
        return super().write(data)
