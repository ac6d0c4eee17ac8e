import statistics
import sys
import tempfile
from pathlib import Path

from playwright.sync_api import sync_playwright
from timing import best_times, cost_row, process

sys.path.append(str(Path(__file__).parent.parent / "tests"))
from hosts import chromium, jupyterlab, open_notebook, run_cell, served

PLOT = "import io, matplotlib.pyplot as p; p.plot([1, 2]); p.savefig(io.BytesIO())"
# From the click until the frame after the answer has been painted.
TIMED_CLICK = """(square) => new Promise((done) => {
  const [start, open] = [performance.now(), live.open];
  live.open = (...reply) => {
    live.open = open;
    live.open(...reply);
    requestAnimationFrame(() => setTimeout(() => done((performance.now() - start) / 1000)));
  };
  square.dispatchEvent(new MouseEvent("click", { bubbles: true }));
})"""


def clicks(page):
    """Each square of the first row, from the empty board."""
    page.get_by_role("switch", name="Steer").click()
    for column in range(1, 7):
        page.get_by_label("First step").click()
        yield page.get_by_role("button", name=f"Q1 = {column}").evaluate(TIMED_CLICK)


def click_to_picture():
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        home, times = Path(scratch), {}
        page = playwright.chromium.launch(executable_path=chromium()).new_page()
        notebooks = {"widget": ["import tracer; tracer.explore(tracer.queens(6))"]}
        with jupyterlab(home, notebooks) as address:
            open_notebook(page, address, "widget", kernel=True)
            run_cell(page, 0)
            times["in a notebook"] = [*clicks(page.frame_locator(".jp-OutputArea iframe"))]
        pyodide = Path(sys.prefix, "node_modules", "pyodide")
        command = ["-m", "tracer", "playground", "-o", home / "site", "--pyodide", pyodide]
        process(sys.executable, *command)()
        with served(home / "site") as (address, _):
            page.goto(address)
            page.wait_for_function("!live.progress")
            times["in the playground"] = [*clicks(page)]
    (plot,) = best_times(process(sys.executable, "-c", PLOT))
    for host, own in times.items():
        work = f"A click to its picture, 6-queens, {host}: the median"
        yield cost_row(f"{work} / importing pyplot and saving a plot", statistics.median(own), plot)
