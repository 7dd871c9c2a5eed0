import functools
import http.server
import os
import shutil
import subprocess
import sys
import threading
from pathlib import Path

import pytest
from playwright.sync_api import sync_playwright

SITE = Path(__file__).parents[2] / "target" / "site" / "pages"


@pytest.fixture(scope="session")
def nauty():
    def run(program, *arguments, input=None):
        path = shutil.which(f"nauty-{program}") or shutil.which(program)
        return subprocess.run([path, "-q", *arguments], input=input, capture_output=True, text=True, check=True).stdout

    return run


@pytest.fixture(scope="session")
def command():
    return [sys.executable, "-m", "hatguess"]


@pytest.fixture(scope="module")
def browser():
    path = os.environ.get("CHROMIUM") or shutil.which("chromium") or shutil.which("chromium-browser")
    with sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture(scope="module")
def site():
    """The address of the built site. It lies below the root, as on GitHub Pages."""
    assert (SITE / "index.html").exists(), "run scripts/site target/site/pages"
    handler = functools.partial(http.server.SimpleHTTPRequestHandler, directory=SITE.parent)
    with http.server.ThreadingHTTPServer(("127.0.0.1", 0), handler) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        yield f"http://127.0.0.1:{server.server_port}/{SITE.name}/"
        server.shutdown()


@pytest.fixture
def visit(browser, site):
    """Opens the site. Any error of a script, and any request to another host, fails the test."""
    contexts, faults = [], []

    def opened(address="", **options):
        contexts.append(browser.new_context(**options))
        contexts[-1].on("request", lambda request: request.url.startswith(site) or faults.append(request.url))
        page = contexts[-1].new_page()
        page.on("pageerror", lambda error: faults.append(error))
        page.on("dialog", lambda dialog: faults.append(dialog.message))
        page.goto(site + address.removeprefix(site))
        return page

    yield opened
    for context in contexts:
        context.close()
    assert not faults
