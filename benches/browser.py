"""The site in Chromium: its size, its first answer, and its speed beside the command's."""

import functools
import gzip
import http.server
import os
import shutil
import statistics
import subprocess
import threading
from pathlib import Path

from measure import heading, once, row
from playwright.sync_api import sync_playwright

RUNS = 9
#: The page's own clock starts when it is asked for.
FIRST_ANSWER = """window.answered = new Promise((resolve) => new MutationObserver(() => {
  if (document.getElementById("verdict")) resolve(performance.now() / 1000);
}).observe(document, { childList: true, subtree: true }));"""
POLY = """async () => {
  const { run } = await import("./engine.js");
  const begun = performance.now();
  await run("ask", { input: { name: "grid:14,14" }, question: { command: "poly" } });
  return (performance.now() - begun) / 1000;
}"""


class Quiet(http.server.SimpleHTTPRequestHandler):
    def log_message(self, format: str, *args: object) -> None:
        pass


def measure(folder: Path, command: str) -> None:
    """Each run is a first visit, with nothing cached or compiled."""
    subprocess.run([Path(__file__).parents[1] / "scripts" / "site", folder], check=True, stdout=subprocess.DEVNULL)
    size = sum(len(gzip.compress(path.read_bytes())) for path in folder.rglob("*") if path.is_file())
    server = http.server.ThreadingHTTPServer(("127.0.0.1", 0), functools.partial(Quiet, directory=str(folder)))
    threading.Thread(target=server.serve_forever, daemon=True).start()
    runs = []
    with sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=os.environ.get("CHROMIUM") or shutil.which("chromium"))
        for _ in range(RUNS):
            page = browser.new_page()
            page.add_init_script(FIRST_ANSWER)
            # A new window keeps both cores busy for a moment, which is not the site's doing.
            page.wait_for_timeout(1500)
            page.goto(f"http://127.0.0.1:{server.server_port}/")
            first, cold, *later = page.evaluate("answered"), *(page.evaluate(POLY) for _ in range(5))
            runs.append((first, cold, later[-1], once(f"{command} poly grid:14,14 --threads 1").seconds))
            page.close()
    first, cold, warm, native = map(statistics.median, zip(*runs, strict=True))
    heading("the site", "measured", "beside the command")
    row("all files, each gzipped", f"{size / 1e6:.2f} MB", "")
    row("from opening the page to the first answer", f"{first:.2f} s", "")
    for name, seconds in (("the first time", cold), ("the fifth time", warm)):
        row(f"`poly grid:14,14`, {name}", f"{seconds:.3f} s", f"{seconds / native:.1f} times its {native:.3f} s")
