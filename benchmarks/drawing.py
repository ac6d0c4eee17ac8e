import io
import shutil
import statistics
import sys
import tempfile
from pathlib import Path

from matplotlib.backends.backend_pdf import PdfPages
from playwright.sync_api import sync_playwright
from timing import best_times, cost_row, process, shown, speed_row

import tracer
from tracer.exporting.filming import film_of
from tracer.exporting.options import Options
from tracer.painters.mpl import Canvas, house_style, new_axes
from tracer.painters.theme import THEMES

# From each key press until the browser has styled, laid out and painted the frame.
TIME_KEYS = """() => {
  window.times = [];
  addEventListener("keydown", (event) => {
    const handled = performance.now() - event.timeStamp;
    requestAnimationFrame(() => {
      const [start, channel] = [performance.now(), new MessageChannel()];
      channel.port1.onmessage = () => times.push((handled + performance.now() - start) / 1000);
      channel.port2.postMessage(0);
    });
  });
}"""
PRESSES = 130


def new_figures(run, steps):
    """The usual way: a new figure for each frame. It is given the layout, worked out once."""
    film = film_of(run._runs(), steps, Options())
    for number in range(len(steps)):
        ax = new_axes(film.size, THEMES["light"])
        Canvas(film.still(number), THEMES["light"], ax)
        yield ax.figure


def series():
    run = tracer.trace(tracer.queens(6))
    steps = run._runs().stops("value")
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
        times = best_times(lambda: run.export(folder / "a.pdf", every="value"), pdf, repeats=3)
        yield speed_row("The same as a PDF deck", *times)


def timed_steps(browser, file, first):
    page = browser.new_page(viewport={"width": 1366, "height": 768})
    page.goto(f"{file.as_uri()}#step={first}")
    page.check("#show-matching")
    page.wait_for_timeout(500)
    page.evaluate(TIME_KEYS)
    for _ in range(PRESSES):
        page.keyboard.press("ArrowRight")
        page.wait_for_timeout(40)
    assert f"Step {first + PRESSES} " in page.inner_text("#position")
    return page.evaluate("times")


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
            times = timed_steps(browser, file, first)

            def redraw(run=run, step=first + 65):
                run.figure(step=step).savefig(io.BytesIO(), format="png")

            work = f"A key press, {name}: the median / `figure` and `savefig`"
            yield speed_row(work, statistics.median(times), *best_times(redraw))
            yield "Its 95th percentile", shown(statistics.quantiles(times, n=20)[-1]), "", ""


def first_cell():
    plot = "import io, matplotlib.pyplot as p; p.plot([1, 2]); p.savefig(io.BytesIO())"
    cell = "import tracer; tracer.trace(tracer.queens({}), {!r}, all_solutions={})._repr_html_()"
    for name, search in {
        "6-queens": (6, "fc", False),
        "8-queens, `bt`, all": (8, "bt", True),
    }.items():
        programs = (process(sys.executable, "-c", code) for code in (cell.format(*search), plot))
        yield cost_row(
            f"The first cell, {name} / importing pyplot and saving a plot", *best_times(*programs)
        )
    page = tracer.trace(tracer.queens(8), "bt", all_solutions=True)._repr_html_()
    yield "The size of that cell's output", f"{len(page.encode()) / 1e6:.1f} MB", "", ""
    times = best_times(
        lambda: tracer.trace(tracer.queens(6))._repr_html_(), process(sys.executable, "-c", plot)
    )
    yield cost_row(
        "One more 6-queens page in a warm process / importing pyplot and saving a plot", *times
    )


def big_tree():
    def search():
        return tracer.trace(tracer.queens(10), "bt", all_solutions=True)

    runs = [search() for _ in range(5)]  # a run keeps its tree, so each is drawn only once
    assert runs[0].stats.nodes == 348_150

    def draw():
        runs.pop().figure("tree").savefig(io.BytesIO(), format="png")

    times = best_times(draw, search)
    yield cost_row("The tree of 10-queens, `bt`, to PNG / that search", *times)
