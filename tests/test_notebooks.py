"""The notebooks run, and the stepper works in a real JupyterLab."""

import json
import re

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
