"""The notebooks run, and the stepper works in a real JupyterLab."""

import json
import re
from unittest.mock import Mock

import pytest
from support import ROOT

import tracer
from tracer.cli import app

FOLDER = ROOT / "notebooks"
NOTEBOOKS = sorted([*FOLDER.glob("*.ipynb"), *FOLDER.glob("staff/*.ipynb")])
REASON = "needs the dev extra: make lint"
SEATING = ["all_different(Ann, Ben, Cho, Dev)", "abs(Ann - Ben) == 1", "Cho in [2, 3]"]
OWN_SOLVER = [
    "[v for v in domains[y] if fits(problem, {**trial, y: v})]",
    "not domains[event.variable]",
    "min((x for x in domains if x not in assignment), key=lambda x: len(domains[x]))",
]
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
            assert cell["execution_count"] or cell["metadata"]["tags"] == ["live"]
            assert "Warning" not in json.dumps(cell["outputs"])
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
    run_cells(path, [])
    blanks = capsys.readouterr().out.count("Put your answer")
    assert blanks in ((0,) if path.parent.name == "staff" else (2, 3))
    if blanks:
        run_cells(path, map(repr, ANSWERS[path.name[0]]) if path.name[0] in ANSWERS else OWN_SOLVER)
        said = capsys.readouterr().out
        assert said.count("✓") == blanks, said


def test_the_folder_is_small():
    assert sum(path.stat().st_size for path in NOTEBOOKS) < 4_000_000


def said(capsys, tmp_path, monkeypatch, number, *answers):
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(tracer, "growth", lambda *_, **__: Mock())
    run_cells(next(FOLDER.glob(f"{number}-*")), answers)
    return [line for line in capsys.readouterr().out.split("\n") if line[:1] in ("✓", "✗", "?")]


@pytest.mark.parametrize(
    ("number", "answers", "words"),
    [
        (1, ['"2, 6"', "[('Q1', 2)]"], ["✓", "Q1 = 1 comes next"]),
        (1, ["[2, 3, 6]", "7"], ["3 does not belong: Q2 = 3 takes it", ""]),
        (1, ["2"], ["6 is missing"]),
        (2, ['"18"', '"lots"'], ["✓", "give one whole number"]),
        (3, ["['Ann = Ben']", '"search planning logic"'], ['"Ann == Ben"', "meets a dead end"]),
        (2, ["14", "6"], ["after node 14, which is: ", "after node 6, which is: "]),
        (3, ["['ann < Ben']"], ["did you mean 'Ann'?"]),
        (3, ["['Ann < Ben']", "['Logic']"], ["Ann < Ben forbids", "leaves out Search"]),
        (5, ['"sa"'], ["✓"]),
        (5, ['"wa"'], ["WA has 2 unassigned neighbours"]),
        (6, ['"q, nsw and t"', '"Q"'], ["T does not belong", "so is a later one"]),
        (6, ["['Q', 'NSW']", "{}"], ["Who rules out SA = blue", "give just one"]),
        (7, ["domains[y]"], ["Wrong at step"]),
        (7, ["domain[y]"], ["NameError"]),
        (
            7,
            [*OWN_SOLVER[:2], "min(domains, key=lambda x: len(domains[x]))"],
            ["✓", "✓", "a variable that has a value already"],
        ),
        (8, ['"4"', "3"], ["too few", "The value 3 breaks"]),
        (9, ['"a"', '"3 4 9"'], ["cycle", "'9' is none of 1, 2, 3, 4"]),
    ],
)
def test_a_hint_depends_on_the_answer(capsys, tmp_path, monkeypatch, number, answers, words):
    lines = said(capsys, tmp_path, monkeypatch, number, *answers)
    assert len(lines) == len(words) and all(map(str.__contains__, lines, words)), lines
    assert not any(line.endswith("?.") for line in lines)


def test_what_the_notebooks_tell_one_to_press_and_see():
    queens = tracer.trace(tracer.queens(6))
    first = queens._history.dead_ends[0]
    assert queens.sentence(first).startswith("Q6 has no value left")
    assert "regain" in queens.sentence(first + 1) + queens.sentence(first + 2)
    jumps = tracer.trace(tracer.load("ordering-matters"), "cbj")
    assert "{x1, x3}: jump over x6, x5 and x4" in jumps.sentence(jumps._history.dead_ends[0] + 1)
    eight = tracer.queens(8, by="column")
    start = dict(zip(eight.variables, [5, 6, 7, 4, 5, 6, 7, 6], strict=True))
    climb = tracer.trace(eight, "hill-climbing", start=start)
    assert climb.events[-2].broken == 1 == min(climb._history.scores_at(climb.state(-1)).values())
