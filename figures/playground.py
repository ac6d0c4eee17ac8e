"""Film the playground for the README. It needs Chromium, and `make playground`'s Pyodide."""

import io
import subprocess
import sys
import tempfile
from pathlib import Path

from PIL import Image
from playwright.sync_api import sync_playwright

HERE = Path(__file__).parent
sys.path.append(str(HERE.parent / "tests"))
from hosts import chromium, served  # noqa: E402

with tempfile.TemporaryDirectory() as site, sync_playwright() as playwright:
    pyodide = Path(sys.prefix, "node_modules", "pyodide")
    command = ["-m", "tracer", "playground", "-o", site, "--pyodide", pyodide]
    subprocess.run([sys.executable, *command], check=True)
    browser = playwright.chromium.launch(executable_path=chromium())
    page, frames = browser.new_page(viewport={"width": 1200, "height": 600}), []

    def film():
        page.wait_for_function("!live.pending && !live.progress")
        frames.append(Image.open(io.BytesIO(page.screenshot())).convert("RGB"))

    with served(site) as (address, _):
        page.goto(address)
        page.get_by_role("switch", name="Steer").click()
        film()
        for square in ("Q1 = 2", "Q2 = 2", "Q3 = 1", "Q2 = 5"):
            page.get_by_role("button", name=square).click()
            film()
        page.keyboard.press("End")
        film()
        page.get_by_label("Compare with").select_option("bt")
        page.wait_for_function("!live.pending")
        page.get_by_label("Last step").click()
        film()
    frames[0].save(
        HERE / "playground.gif", save_all=True, append_images=frames[1:], duration=1700, loop=0
    )
