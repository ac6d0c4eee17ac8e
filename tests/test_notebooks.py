"""The notebooks run, and the stepper works in a real JupyterLab."""

import json
import os
import re
import secrets
import subprocess
import sys
import time
from contextlib import suppress

import pytest
from support import ROOT

from tracer.cli import app

FOLDER = ROOT / "notebooks"
NOTEBOOKS = sorted([*FOLDER.glob("*.ipynb"), *FOLDER.glob("staff/*.ipynb")])
REASON = "needs the dev extra: make lint"
SEATING = ["all_different(Ann, Ben, Cho, Dev)", "abs(Ann - Ben) == 1", "Cho in [2, 3]"]
ANSWERS = {
    "1": [[2, 6], "Q1=1 Q2=3 Q2=4 Q3=2 Q1=2 Q2=4 Q3=1 Q4=3"],
    "2": [18, 7],
    "3": [[*SEATING, "Dev == 1 => Ann == 4"], ["Logic", "Search", "Planning"]],
    "4": ["X->Y 1,3,5\nY->X 3,4,5\nY->Z 1\nZ->Y 2,3,4,5\nX->Y 2", ["g"]],
    "5": ["SA", "F=r B=g D=b F=b E=r C=g D=r B=g A=b"],
    "6": [["V", "Q", "NSW"], "V"],
    "8": [5, 1],
    "9": ["C", [3, 4]],
}


def executed(notebook, folder):
    nbclient = pytest.importorskip("nbclient", reason=REASON)
    return nbclient.execute(notebook, cwd=str(folder), timeout=120)


def run_cells(path, answers):
    """In this process, which is far quicker than a kernel."""
    names, answers = {"app": app}, iter(answers)
    for cell in json.loads(path.read_text("utf-8"))["cells"]:
        if cell["cell_type"] == "code":
            assert cell["execution_count"] and "Warning" not in json.dumps(cell["outputs"])
            code = re.sub(
                r"(?m)= \.\.\.$", lambda _: f"= {next(answers, '...')}", "".join(cell["source"])
            )
            code = re.sub(r"%run -m tracer (.*)", r"app('\1'.split(), standalone_mode=False)", code)
            exec(code, names)


@pytest.mark.parametrize("path", NOTEBOOKS, ids=lambda path: path.stem)
def test_a_notebook_runs_untouched_and_its_checks_accept_the_answers(
    path, tmp_path, monkeypatch, capsys
):
    monkeypatch.chdir(tmp_path)
    monkeypatch.syspath_prepend(FOLDER)
    run_cells(path, [])
    blanks = capsys.readouterr().out.count("Put your answer")
    assert blanks in ((0,) if path.parent.name == "staff" else (1, 2))
    own_solver = ["[v for v in domains[y] if fits(problem, {**trial, y: v})]"]
    if blanks:
        run_cells(path, map(repr, ANSWERS[path.name[0]]) if path.name[0] in ANSWERS else own_solver)
        said = capsys.readouterr().out
        assert said.count("✓") == blanks, said


def test_the_folder_is_small():
    assert sum(path.stat().st_size for path in NOTEBOOKS) < 4_000_000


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
