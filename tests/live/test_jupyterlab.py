"""The stepper and the widget, in a real JupyterLab."""

import subprocess
import sys

import pytest
from hosts import environment, jupyterlab, open_notebook, run_cell

REASON = "needs the dev extra: make lint"
WIDGET = [
    "import tracer\nlive = tracer.explore(tracer.queens(6), 'fc')\nlive",
    "mine = tracer.trace(tracer.queens(6), 'fc', choices=[('Q1', 2), ('Q4', 1)])\n"
    "print('same' if live.run.events == mine.events else 'different')",
    "def test(a, b):\n    while spin:\n        pass\n    return a != b\n"
    "slow = tracer.Constraint(['A', 'B'], test)\n"
    "spin = []\n"
    "endless = tracer.explore(tracer.Problem({'A': [1, 2], 'B': [1, 2]}, [slow]))\n"
    "spin.append(1)\nendless",
]


@pytest.fixture(scope="module")
def lab(browser, tmp_path_factory):
    pytest.importorskip("jupyterlab", reason=REASON)
    nbformat, nbclient = (pytest.importorskip(name) for name in ("nbformat", "nbclient"))
    home, cells = (
        tmp_path_factory.mktemp("lab"),
        2 * ["import tracer\ntracer.trace(tracer.queens(6))"],
    )
    with jupyterlab(home, {"live": cells, "widget": WIDGET}) as address:
        notebook = nbclient.execute(
            nbformat.read(home / "live.ipynb", 4), cwd=str(home), timeout=120
        )
        nbformat.write(notebook, home / "untrusted.ipynb")
        notebook.metadata.title = "signed"  # a signature goes by content
        nbformat.write(notebook, home / "trusted.ipynb")
        sign = [sys.executable, "-m", "nbformat.sign", home / "trusted.ipynb"]
        subprocess.run(sign, env=environment(home), check=True)
        yield address


def assert_steps_by_itself(page):
    first, second = (page.frame_locator(".jp-OutputArea iframe >> nth=" + n) for n in "01")
    first.get_by_label("Step forward").click()
    page.keyboard.press("ArrowRight")
    page.keyboard.press("a")  # in the notebook itself, this would add a cell
    assert first.locator(".sentence").inner_text() == "Assign Q2 = 3."
    assert second.locator("#position").inner_text() == "Step 0 of 133"
    assert page.locator(".jp-Cell").count() == 2
    assert not page.locator(".tracer-still").first.is_visible()
    assert 400 < page.locator(".jp-OutputArea iframe").first.bounding_box()["height"] < 590


def test_live(lab, page):
    open_notebook(page, lab, "live", kernel=True)
    page.evaluate("jupyterapp.commands.execute('notebook:run-all-cells')")
    assert_steps_by_itself(page)
    page.evaluate(
        "jupyterapp.commands.execute('apputils:change-theme', {theme: 'JupyterLab Dark'})"
    )
    page.frame_locator(".jp-OutputArea iframe >> nth=0").locator("html.dark").wait_for()
    page.wait_for_function("document.querySelector('.jp-OutputArea iframe').offsetHeight > 400")


def test_trusted_and_reopened_without_a_kernel(lab, page):
    open_notebook(page, lab, "trusted", kernel=False)
    assert_steps_by_itself(page)


def test_untrusted_shows_a_still_and_a_hint(lab, page):
    open_notebook(page, lab, "untrusted", kernel=False)
    page.get_by_text("run this cell or trust the notebook").first.wait_for()
    assert page.locator(".jp-OutputArea img").first.evaluate("image => image.naturalWidth") == 960
    assert not page.locator(".jp-OutputArea iframe").count()


def test_the_widget_steers_and_stops_with_a_live_kernel(lab, page):
    page.set_viewport_size({"width": 1280, "height": 1900})
    open_notebook(page, lab, "widget", kernel=True)
    run_cell(page, 0)
    widget = page.frame_locator(".jp-OutputArea iframe >> nth=0")
    widget.get_by_role("switch", name="Steer").click()
    for moves, name in enumerate(["Q1 = 2", "Q4 = 1"], 1):
        widget.get_by_role("button", name=name).click()
        widget.locator("[data-view=tree] .own").nth(moves - 1).wait_for()
    run_cell(page, 1)
    assert page.locator(".jp-OutputArea pre").last.inner_text().strip() == "same"

    run_cell(page, 2)
    endless = page.frame_locator(".jp-OutputArea iframe >> nth=1")
    endless.get_by_role("combobox", name="Algorithm").select_option("bt")
    endless.get_by_role("button", name="Stop").click()
    endless.get_by_role("textbox", name="Problem").fill("australia")
    page.keyboard.press("Control+Enter")
    endless.get_by_role("heading", name="Forward checking: Australia").wait_for()
