"""The page, its files and its requests."""

import base64
import hashlib
import json
from collections.abc import AsyncIterator
from importlib.resources import files
from typing import Any, TypeVar

from pydantic import TypeAdapter, ValidationError, validate_call
from starlette.applications import Starlette
from starlette.concurrency import run_in_threadpool
from starlette.exceptions import HTTPException
from starlette.requests import Request
from starlette.responses import HTMLResponse, JSONResponse, Response
from starlette.routing import Mount, Route

from exeunt import _limits
from exeunt._editor.editor import Editor
from exeunt._editor.fire_files import fires_in
from exeunt._editor.folder import checked_name, taken_in
from exeunt._errors import ExeuntError, ScenarioError
from exeunt._files.reading import read_bytes
from exeunt._files.writing import spare_file

Thing = TypeVar("Thing")

_COMMANDS = (
    *("change", "rewrite", "add_floor", "undo", "redo", "save", "load"),
    *("open", "open_example", "pin", "start", "stop"),
)
_PATIENCE = 20.0  # seconds for which a request for news waits
_LARGEST_COMMAND = 20_000_000  # bytes
_ALL_UPLOADS = 5 * _limits.FILE_BYTES
_MEDIA = {"js": "text/javascript", "css": "text/css", "svg": "image/svg+xml"}
_PACKAGES = {"editor": "exeunt._editor", "player": "exeunt._report"}
_ARGUMENTS = TypeAdapter(dict[str, Any])
_REPORT_POLICY = "sandbox allow-scripts allow-modals; frame-ancestors 'none'"  # it has its own too


def application(editor: Editor, token: str) -> Starlette:
    """All lies under the token."""
    desk = _Desk(editor)
    routes = [
        Route("/", desk.page),
        Route("/news/{since:int}", desk.news),
        Route("/offers", desk.offers),
        Route("/fires", desk.fires),
        Route("/source/{key}", desk.source),
        Route("/report/{kind}", desk.report),
        Route("/do/{command}/{since:int}", desk.command, methods=["POST"]),
        Route("/upload", desk.upload, methods=["POST"]),
        Route("/{package}/{name}", desk.asset),
    ]
    handlers: dict[Any, Any] = {ExeuntError: _refusal}
    return Starlette(routes=[Mount(f"/{token}", routes=routes)], exception_handlers=handlers)


def _refusal(_: Request, error: Exception) -> Response:
    return JSONResponse({"error": str(error)}, 422)


class _Desk:
    def __init__(self, editor: Editor) -> None:
        self._editor, self._uploaded = editor, 0
        self._commands = {name: validate_call(getattr(editor, name)) for name in _COMMANDS}
        self._assets = {
            (short, file.name): file
            for short, package in _PACKAGES.items()
            for file in (files(package) / "assets").iterdir()
            if file.name.rpartition(".")[2] in _MEDIA
        }

    def page(self, _: Request) -> Response:
        modules = [name for short, name in self._assets if short == "player" and ".js" in name]
        import_map = json.dumps({"imports": {f"exeunt/{n[:-3]}": f"./player/{n}" for n in modules}})
        digest = base64.b64encode(hashlib.sha256(import_map.encode()).digest()).decode()
        policy = (
            f"default-src 'self'; script-src 'self' 'sha256-{digest}'; base-uri 'none'; "
            "form-action 'none'; frame-ancestors 'none'"
        )
        html = (files("exeunt._editor") / "assets" / "editor.html").read_text("utf-8")
        html = html.replace('"importmap">{}<', f'"importmap">{import_map}<')
        return HTMLResponse(html, headers={"Content-Security-Policy": policy})

    def asset(self, request: Request) -> Response:
        package, name = request.path_params["package"], request.path_params["name"]
        file = _found(self._assets.get((package, name)))
        return Response(file.read_bytes(), media_type=_MEDIA[name.rpartition(".")[2]])

    def news(self, request: Request) -> Response:
        return _as_json(self._editor.board.news(request.path_params["since"], _PATIENCE))

    def offers(self, _: Request) -> Response:
        return _as_json(json.dumps(self._editor.offers()))

    def fires(self, _: Request) -> Response:
        return _as_json(json.dumps(fires_in(self._editor.folder)))

    def source(self, request: Request) -> Response:
        return _as_json(
            json.dumps(_found(self._editor.sources.content(request.path_params["key"])))
        )

    def report(self, request: Request) -> Response:
        page = read_bytes(_found(self._editor.jobs.report(request.path_params["kind"])))
        return HTMLResponse(page, headers={"Content-Security-Policy": _REPORT_POLICY})

    async def command(self, request: Request) -> Response:
        """It answers with the news, so that the next one can build on them."""
        command = _found(self._commands.get(request.path_params["command"]))
        body = b"".join([part async for part in _limited(request, _LARGEST_COMMAND, "The change")])

        def obey() -> None:
            try:
                arguments = _ARGUMENTS.validate_json(body)
                with self._editor.lock:
                    command(**arguments)
            except ValidationError as error:
                raise HTTPException(400, error.errors()[0]["msg"]) from None

        await run_in_threadpool(obey)
        return _as_json(self._editor.board.news(request.path_params["since"]))

    async def upload(self, request: Request) -> Response:
        """It answers with the name that the file has got."""
        name, folder = checked_name(request.query_params.get("name", "")), self._editor.folder
        if self._uploaded >= _ALL_UPLOADS:
            raise ScenarioError(
                f"{name}: the editor takes {_ALL_UPLOADS / 1e6:,.0f} MB of files in all. "
                "Start it again, or copy the file into the folder."
            )
        with spare_file(folder / name) as spare:
            with spare.open("wb") as content:
                async for part in _limited(request, _limits.FILE_BYTES, name):
                    self._uploaded += content.write(part)
            return JSONResponse({"name": taken_in(folder, name, spare)})


async def _limited(request: Request, limit: int, name: str) -> AsyncIterator[bytes]:
    """Refused by its stated length, or else as soon as it has gone past the limit."""
    stated, size = int(request.headers.get("content-length", 0)), 0
    async for part in request.stream():
        if max(stated, size := size + len(part)) > limit:
            raise ScenarioError(
                f"{name} has more than the limit of {limit / 1e6:.0f} MB. "
                "Remove what the simulation does not need."
            )
        yield part


def _found(thing: Thing | None) -> Thing:
    if thing is None:
        raise HTTPException(404)
    return thing


def _as_json(text: str) -> Response:
    return Response(text, media_type="application/json")
