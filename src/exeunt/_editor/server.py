"""The editor on a port of this machine."""

import html
import os
import secrets
import socket
import webbrowser
from contextlib import suppress
from pathlib import Path
from threading import Thread, Timer

import uvicorn

from exeunt._editor.editor import Editor
from exeunt._editor.guard import Guard
from exeunt._editor.routes import application
from exeunt._errors import ScenarioError

_HOST = "127.0.0.1"
_BROWSER_START = 60.0  # seconds


class Server(uvicorn.Server):
    """It listens from the moment that it is made, and answers once it is run."""

    def __init__(self, file: Path | None, port: int = 0) -> None:
        try:
            self._listener = socket.create_server((_HOST, port))
        except OSError as error:
            raise ScenarioError(
                f"--port {port}: it cannot be used ({os.strerror(error.errno or 0)}). "
                "Give another, or none."
            ) from None
        # Or each answer waits 40 ms for the page to acknowledge its headers.
        self._listener.setsockopt(socket.IPPROTO_TCP, socket.TCP_NODELAY, 1)
        try:
            self.editor = Editor(file)
        except BaseException:
            self._listener.close()
            raise
        token, port = secrets.token_urlsafe(24), self._listener.getsockname()[1]
        self.address = f"http://{_HOST}:{port}/{token}/"
        self._door = self.editor.folder / f".exeunt-{secrets.token_hex(4)}.html"
        app = Guard(application(self.editor, token), token, port)
        super().__init__(
            uvicorn.Config(
                app,
                log_level="error",
                lifespan="off",
                ws="none",
                proxy_headers=False,
                timeout_graceful_shutdown=2,
            )
        )

    def serve_until_stopped(self) -> None:
        self.run([self._listener])

    async def shutdown(self, sockets: list[socket.socket] | None = None) -> None:
        self._remove_door()
        self.editor.close()  # or the page's wait for news would hold it up
        await super().shutdown(sockets)

    def open_browser(self) -> None:
        """By way of a private file, since every user can read the browser's command line."""
        page = f'<meta http-equiv="refresh" content="0; url={html.escape(self.address)}">'
        with suppress(OSError):  # the address is printed as well
            self._door.touch(0o600, exist_ok=False)
            self._door.write_text(page, "ascii")
            Thread(target=webbrowser.open, args=[self._door.as_uri()], daemon=True).start()
        timer = Timer(_BROWSER_START, self._remove_door)
        timer.daemon = True
        timer.start()

    def _remove_door(self) -> None:
        with suppress(OSError):
            self._door.unlink()
