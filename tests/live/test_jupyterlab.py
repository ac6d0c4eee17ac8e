"""The stepper and the widget, in a real JupyterLab."""

import json
import os
import secrets
import subprocess
import sys
import time
from contextlib import suppress

import pytest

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
    """A server of our own, and a function that gives the address of a workspace on it."""
    pytest.importorskip("jupyterlab", reason=REASON)
    nbformat = pytest.importorskip("nbformat", reason=REASON)
    home, token = tmp_path_factory.mktemp("lab"), secrets.token_hex()
    folders = ["JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"]
    env = os.environ | {name: str(home / name) for name in folders}
    code = "import tracer\ntracer.trace(tracer.queens(6))"
    kernel = {"kernelspec": {"name": "python3", "display_name": "Python 3"}}
    notebook = nbformat.v4.new_notebook(metadata=kernel)
    notebook.cells = [nbformat.v4.new_code_cell(code) for _ in range(2)]
    nbformat.write(notebook, home / "live.ipynb")
    widget = nbformat.v4.new_notebook(
        metadata=kernel, cells=[*map(nbformat.v4.new_code_cell, WIDGET)]
    )
    nbformat.write(widget, home / "widget.ipynb")
    executed(notebook, home)
    nbformat.write(notebook, home / "untrusted.ipynb")
    notebook.metadata.title = "signed"  # a signature goes by content
    nbformat.write(notebook, home / "trusted.ipynb")
    jupyter = [sys.executable, "-m"]
    subprocess.run([*jupyter, "nbformat.sign", home / "trusted.ipynb"], env=env, check=True)
    options = [
        "--no-browser",
        "--allow-root",
        "--ip=127.0.0.1",
        "--port=0",
        f"--IdentityProvider.token={token}",
        "--LabApp.news_url=",
        "--LabApp.check_for_updates_class=jupyterlab.NeverCheckForUpdate",
        "--LabApp.extension_manager=readonly",
        "--LabApp.expose_app_in_browser=True",
    ]
    with subprocess.Popen([*jupyter, "jupyterlab", *options], cwd=home, env=env) as server:
        try:
            for _ in range(600):
                if records := list(home.glob("JUPYTER_RUNTIME_DIR/jpserver-*-open.html")):
                    break
                time.sleep(0.1)
            record = records[0].with_name(records[0].name.replace("-open.html", ".json"))
            url = json.loads(record.read_text())["url"]
            yield lambda name: f"{url}lab/workspaces/{name}?token={token}"
        finally:
            server.terminate()
            with suppress(subprocess.TimeoutExpired):
                server.wait(5)
            server.kill()  # it stops its kernels, but may then wait for ever for a thread


def open_notebook(page, address, name, kernel):
    page.goto(address(name))
    page.get_by_text("Launcher").first.wait_for()
    preference = {"shouldStart": kernel, "canStart": kernel}
    page.evaluate(
        "async (options) => { await jupyterapp.commands.execute('docmanager:open', options); }",
        {"path": f"{name}.ipynb", "kernelPreference": preference},
    )
    page.get_by_text("| Idle" if kernel else "No Kernel").first.wait_for()


def executed(notebook, folder):
    nbclient = pytest.importorskip("nbclient", reason=REASON)
    return nbclient.execute(notebook, cwd=str(folder), timeout=120)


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


def run_cell(page, number):
    page.evaluate(
        """async (number) => {
          jupyterapp.shell.currentWidget.content.activeCellIndex = number;
          await jupyterapp.commands.execute('notebook:run-cell');
        }""",
        number,
    )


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
