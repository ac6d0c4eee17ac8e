"""Our own JupyterLab and web server, and ways to work a page, for the tests and benchmarks."""

import json
import os
import secrets
import shutil
import subprocess
import sys
import threading
import time
from contextlib import contextmanager, suppress
from functools import partial
from http.server import SimpleHTTPRequestHandler, ThreadingHTTPServer


def chromium():
    return shutil.which("chromium") or shutil.which("chromium-browser")


@contextmanager
def served(folder):
    """Its address, and the files that have been asked for."""
    asked = []

    class Handler(SimpleHTTPRequestHandler):
        def log_message(self, *_):
            asked.append(self.path.lstrip("/"))

    with ThreadingHTTPServer(("127.0.0.1", 0), partial(Handler, directory=folder)) as server:
        threading.Thread(target=server.serve_forever, daemon=True).start()
        try:
            yield f"http://127.0.0.1:{server.server_port}/", asked
        finally:
            server.shutdown()


def environment(home):
    folders = ["JUPYTER_DATA_DIR", "JUPYTER_CONFIG_DIR", "JUPYTER_RUNTIME_DIR"]
    return os.environ | {name: str(home / name) for name in folders}


@contextmanager
def jupyterlab(home, notebooks):
    """`notebooks` has the cells of each. It gives a function for the address of a workspace."""
    import nbformat

    kernel, token = (
        {"kernelspec": {"name": "python3", "display_name": "Python 3"}},
        secrets.token_hex(),
    )
    for name, sources in notebooks.items():
        cells = [*map(nbformat.v4.new_code_cell, sources)]
        nbformat.write(
            nbformat.v4.new_notebook(metadata=kernel, cells=cells), home / f"{name}.ipynb"
        )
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
    with subprocess.Popen(
        [sys.executable, "-m", "jupyterlab", *options],
        cwd=home,
        env=environment(home),
        stderr=subprocess.DEVNULL,
    ) as server:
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


def run_cell(page, number):
    page.evaluate(
        """async (number) => {
          jupyterapp.shell.currentWidget.content.activeCellIndex = number;
          await jupyterapp.commands.execute('notebook:run-cell');
        }""",
        number,
    )


CONTROLS = ":is(header, footer) :is(button, select, label), #position"
_OUT_OF_SIGHT = """(all) => [...document.querySelectorAll(all)].filter((each) => {
  const box = each.getBoundingClientRect();
  const top = document.elementFromPoint(box.x + box.width / 2, box.bottom - 2);
  const spills = each.scrollWidth > each.clientWidth + 1
    || each.scrollHeight > each.clientHeight + 3;
  const isClipped = spills && each.clientWidth;
  return box.width && (box.right > innerWidth || !each.contains(top) || isClipped);
}).map((each) => each.outerHTML.slice(0, 80))"""


_FITS = """() => document.documentElement.scrollWidth <= innerWidth
  && document.documentElement.scrollHeight <= innerHeight"""


def out_of_sight(page, selector):
    """What is covered or clipped, once the page needs no scrolling."""
    page.wait_for_function(_FITS, timeout=10_000)
    return page.evaluate(_OUT_OF_SIGHT, selector)


def step_of(page):
    return int(page.input_value("#slider"))


def predicting(show, run, step=0, **options):
    page = show(run, f"#step={step}", **options)
    page.get_by_role("switch").click()
    return page


def pick(page, *names):
    for name in names:
        page.get_by_role("button", name=name, exact=True).click()
