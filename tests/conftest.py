import gc
import os
import shutil
import subprocess
import sys
from pathlib import Path

import pytest
from hosts import chromium
from typer.testing import CliRunner

from tracer.cli import app


def pytest_collection_finish():
    """Spare the collector from walking the test items and the libraries again and again."""
    gc.freeze()
    gc.set_threshold(50_000)


def pytest_sessionfinish(session):
    """CI installs every tool, so there a skipped test is a failure."""
    reporter = session.config.pluginmanager.get_plugin("terminalreporter")
    is_worker = hasattr(session.config, "workerinput")
    if os.environ.get("TRACER_NO_SKIPS") and not is_worker and reporter.stats.get("skipped"):
        reporter.write_line("\nTests were skipped, and TRACER_NO_SKIPS forbids that.")
        session.exitstatus = 1


@pytest.fixture
def cli(tmp_path, monkeypatch):
    """Run a command in an empty folder, and check its exit status."""
    monkeypatch.chdir(tmp_path)

    def run(*arguments, status=0):
        result = CliRunner().invoke(app, list(map(str, arguments)), catch_exceptions=False)
        assert result.exit_code == status, result.output
        return result

    return run


@pytest.fixture
def tool(tmp_path):
    """Run an outside program and return its output; skip the test if it is not installed."""

    def run(name, *arguments):
        if not shutil.which(name):
            pytest.skip(f"{name} is not on PATH")
        done = subprocess.run([name, *map(str, arguments)], cwd=tmp_path, capture_output=True)
        assert done.returncode == 0, done.stdout[-2000:].decode(errors="replace")
        return done.stdout.decode(errors="replace")

    return run


@pytest.fixture(scope="session")
def browser():
    api = pytest.importorskip("playwright.sync_api", reason="needs the dev extra: make lint")
    if not (path := chromium()):
        pytest.skip("chromium is not on PATH")
    with api.sync_playwright() as playwright:
        yield playwright.chromium.launch(executable_path=path)


@pytest.fixture
def page(browser):
    page = browser.new_page(viewport={"width": 1280, "height": 720})
    yield page
    page.close()


@pytest.fixture(scope="session")
def node_modules():
    if not (folder := Path(sys.prefix, "node_modules")).is_dir():
        pytest.skip("needs Pyodide and axe-core: make .venv/.has-npm-packages")
    return folder


@pytest.fixture(scope="session")
def serious_faults(node_modules):
    """What axe-core finds on a page."""

    def check(page):
        page.add_script_tag(path=node_modules / "axe-core" / "axe.min.js")
        found = page.evaluate("axe.run()")["violations"]
        serious = (each for each in found if each["impact"] in ("serious", "critical"))
        return [(each["id"], node["html"][:150]) for each in serious for node in each["nodes"]]

    return check
