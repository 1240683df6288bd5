"""The latest of everything that the page shows, for it to wait on."""

import json
from threading import Condition
from typing import Any


class Board:
    """A part that is posted again replaces itself, so a slow page skips what it has missed."""

    def __init__(self) -> None:
        self._change = Condition()
        self._parts: dict[str, tuple[int, str]] = {}
        self._stamp, self._is_closed = 0, False

    def post(self, **parts: Any) -> None:
        texts = {name: json.dumps(part, allow_nan=False) for name, part in parts.items()}
        with self._change:
            self._stamp += 1
            self._parts |= {name: (self._stamp, text) for name, text in texts.items()}
            self._change.notify_all()

    def news(self, since: int, patience: float = 0) -> str:
        """As JSON: the `stamp` to ask with next, and the `parts` that are newer than `since`."""
        with self._change:
            self._change.wait_for(lambda: self._stamp > since or self._is_closed, patience)
            parts = [f'"{name}":{own}' for name, (at, own) in self._parts.items() if at > since]
            return f'{{"stamp":{self._stamp},"parts":{{{",".join(parts)}}}}}'

    def close(self) -> None:
        """Nobody waits any longer."""
        with self._change:
            self._is_closed = True
            self._change.notify_all()
