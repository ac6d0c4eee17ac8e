import io
import shutil
import statistics
import tempfile
from pathlib import Path

from matplotlib.backends.backend_pdf import PdfPages
from playwright.sync_api import sync_playwright
from timing import best_times, cost_row, shown, speed_row

import tracer
from tracer.exporting.export import film_of
from tracer.exporting.options import Options
from tracer.painters.mpl import Canvas, house_style, new_axes
from tracer.painters.theme import THEMES

# From the key press until the browser has styled, laid out and painted the frame.
TIME_STEPS = """async (count) => {
  const times = [];
  while (times.length < count) {
    await new Promise(requestAnimationFrame);
    const start = performance.now();
    dispatchEvent(new KeyboardEvent("keydown", {key: "ArrowRight"}));
    await new Promise((done) => {
      const channel = new MessageChannel();
      channel.port1.onmessage = done;
      channel.port2.postMessage(0);
    });
    times.push((performance.now() - start) / 1000);
  }
  return times;
}"""


def new_figures(run, steps):
    """The usual way: a new figure for each frame. It is given the layout, worked out once."""
    film = film_of(run._subject(), steps, Options())
    for number in range(len(steps)):
        ax = new_axes(film.size, THEMES["light"])
        Canvas(film.still(number), THEMES["light"], ax)
        yield ax.figure


def series():
    run = tracer.trace(tracer.queens(6))
    steps = run._subject().stops("value")
    with tempfile.TemporaryDirectory() as scratch:
        folder = Path(scratch)

        def pngs():
            for number, figure in enumerate(new_figures(run, steps)):
                figure.savefig(folder / f"{number}.png", dpi=144)

        def pdf():
            with house_style(), PdfPages(folder / "b.pdf") as pages:
                for figure in new_figures(run, steps):
                    pages.savefig(figure)

        times = best_times(lambda: run.export(folder / "a.png", every="value"), pngs, repeats=3)
        yield speed_row(f"{len(steps)} PNGs of 6-queens / a new figure for each", *times)
        times = best_times(lambda: run.export(folder / "a.pdf"), pdf, repeats=3)
        yield speed_row("The same as a PDF deck", *times)


def timed_steps(browser, file, first):
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    page.goto(f"{file.as_uri()}#step={first}")
    page.wait_for_timeout(500)
    times = page.evaluate(TIME_STEPS, 130)
    assert f"Step {first + 130} " in page.inner_text("#position")
    page.close()
    return times


def browser_step():
    if not (chromium := shutil.which("chromium")):
        yield "A step in the browser", "not measured: no chromium on PATH", "", ""
        return
    runs = {
        "6-queens": (tracer.trace(tracer.queens(6)), 0),
        "8-queens, `bt`, all": (tracer.trace(tracer.queens(8), "bt", all_solutions=True), 15_000),
    }
    with tempfile.TemporaryDirectory() as scratch, sync_playwright() as playwright:
        browser = playwright.chromium.launch(executable_path=chromium)
        for name, (run, first) in runs.items():
            (file,) = run.export(Path(scratch, "page.html"))
            passes = [timed_steps(browser, file, first) for _ in range(5)]
            times = [min(attempts) for attempts in zip(*passes, strict=True)]

            def redraw(run=run, step=first + 65):
                run.figure(step=step).savefig(io.BytesIO(), format="png")

            work = f"A step in the browser, {name} / `figure` and `savefig`"
            yield speed_row(work, statistics.median(times), *best_times(redraw))
            yield "The slowest of those 130 steps", shown(max(times)), "", ""


def big_tree():
    def search():
        return tracer.trace(tracer.queens(10), "bt", all_solutions=True)

    runs = [search() for _ in range(5)]  # a run keeps its tree, so each is drawn only once
    assert runs[0].stats.nodes == 348_150

    def draw():
        runs.pop().figure("tree").savefig(io.BytesIO(), format="png")

    times = best_times(draw, search)
    yield cost_row("The tree of 10-queens, `bt`, to PNG / that search", *times)
