"""Make the editor's picture. From the top of the checkout: python docs/images/editor.py"""

import shutil
import sys
import tempfile
from pathlib import Path
from threading import Thread

from playwright.sync_api import sync_playwright

from exeunt._editor.server import Server

sys.path.append("tests")
from editor_page import EditorPage

with tempfile.TemporaryDirectory() as folder, sync_playwright() as driver:
    server = Server(Path(shutil.copy("examples/theatre.toml", folder)))
    Thread(target=server.serve_until_stopped, daemon=True).start()
    browser = driver.chromium.launch(executable_path=shutil.which("chromium"))
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.set_default_timeout(240_000)
    page.goto(server.address)
    editor = EditorPage(page)
    editor.drag((24, 28.5), (20, 22))
    editor.settle()
    page.get_by_label("Time").fill("45")
    page.wait_for_timeout(1000)
    page.screenshot(path=Path(__file__).with_name("editor.png"))
