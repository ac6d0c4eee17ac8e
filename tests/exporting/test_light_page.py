"""The stepper's page is built without the libraries that paint figures."""

import subprocess
import sys

PROGRAM = """
import sys
from pathlib import Path

import tracer
from tracer.problems.catalogue import CATALOGUE

folder = Path(sys.argv[1])


def require_light(what):
    heavy = {"matplotlib", "numpy", "fontTools", "PIL", "lxml"} & set(sys.modules)
    assert not heavy, f"{what} loaded {heavy}"


def page(problem, algorithm):
    run = tracer.trace(problem, algorithm, max_steps=40)
    assert "<iframe" in run._repr_html_()
    require_light(f"{problem.variables} under {algorithm}")
    return run


for name in [*CATALOGUE, *sorted(folder.glob("*.toml"))]:
    page(tracer.load(name), "mac")  # it has the most panes
assert "networkx" in sys.modules  # some of these are tested for planarity
for algorithm in ("bt", "fc", "cbj", "ac3"):
    for name in ("queens", "australia", "scheduling"):
        run = page(tracer.load(name), algorithm)
for theme in ("dark", "print", tracer.Theme(assigned="#008")):
    run.export(folder / "page.html", theme=theme)
comparison = tracer.compare(tracer.queens(4), ["bt", "fc"])
assert "<iframe" in comparison._repr_html_()
comparison.export(folder / "both.html")
require_light("a saved page or a comparison")
"""
WIDE = """
constraints = ["α + β + γ == Δέλτα", "all_different(α, β, γ)", "α < β"]
[domains]
"α" = [1, 2, 3]
"β" = [1, 2, 3]
"γ" = [1, 2, 3]
"Δέλτα" = [5, 6]
"""


def run_python(*arguments):
    done = subprocess.run([sys.executable, "-c", *arguments], capture_output=True, text=True)
    assert done.returncode == 0, done.stderr
    return done.stdout


def strip_of_triangles(count):
    rules = [f"R{n} != R{n + on}" for on in (1, 2) for n in range(count - on)]
    domains = "".join(f'R{n} = ["red", "green", "blue"]\n' for n in range(count))
    return f"constraints = {rules}\n[domains]\n{domains}"


def test_pages_load_no_drawing_library(tmp_path):
    """The catalogue has a map with outlines, and grids."""
    files = {"wide": WIDE, "searched": strip_of_triangles(13), "snapped": strip_of_triangles(25)}
    for name, text in files.items():
        (tmp_path / f"{name}.toml").write_text(text, "utf-8")
    run_python(PROGRAM, str(tmp_path))
    assert "<script" in (tmp_path / "both.html").read_text("utf-8")


def test_the_usual_first_cell_does_without_networkx_too():
    cell = "import sys, tracer; tracer.trace(tracer.queens(6))._repr_html_(); print(*sys.modules)"
    modules = run_python(cell).split()
    assert "tracer.painters.player" in modules
    assert "networkx" not in modules
    assert "tracer.teaching.reading" not in modules


def test_check_is_there_for_the_asking():
    cell = "import tracer; from tracer import *; print(check.__name__, 'check' in dir(tracer))"
    assert run_python(cell).split() == ["check", "True"]
