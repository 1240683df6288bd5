from pathlib import Path
from threading import Thread

import pytest
from editor_page import EditorPage

from exeunt._editor.server import Server

EXAMPLES = Path(__file__).parents[2] / "examples"


@pytest.fixture
def folder(tmp_path, monkeypatch):
    """The current one, with the hall in it."""
    own = tmp_path / "work"
    own.mkdir()
    text = (EXAMPLES / "hall.toml").read_text()
    (own / "hall.toml").write_text(f"{text}\n[run]\nruns = 8\n")
    monkeypatch.chdir(own)
    return own


@pytest.fixture
def serve(folder):
    """Starts the editor on a file of the folder."""
    running = []

    def start(name=None):
        server = Server(name and folder / name)
        thread = Thread(target=server.serve_until_stopped, daemon=True)
        thread.start()
        running.append((server, thread))
        return server

    yield start
    for server, thread in running:
        server.should_exit = True
        thread.join()


@pytest.fixture
def visit(browser):
    """Opens an editor's page at the size of a small laptop. Any error in it fails the test."""
    context, complaints = browser.new_context(viewport={"width": 1366, "height": 660}), []
    context.set_default_timeout(240_000)  # the first run may compile

    def open_page(address):
        page, home = context.new_page(), address.rpartition("/")[0]
        page.on("pageerror", complaints.append)
        page.on("dialog", complaints.append)
        page.on("console", lambda m: "Failed to load" in m.text or complaints.append(m.text))
        page.on("request", lambda r: r.url.startswith(home) or complaints.append(r.url))
        page.goto(address)
        return EditorPage(page)

    yield open_page
    context.close()
    assert complaints == []
