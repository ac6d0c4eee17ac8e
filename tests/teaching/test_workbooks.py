"""Workbooks, their scores, and a class's download."""

import csv
import io
import json
import random
import zipfile
from itertools import combinations, pairwise
from operator import ne

import openpyxl
import pytest

import tracer
from tracer import Problem, check, load
from tracer.results.tables import as_csv
from tracer.solvers.algorithms import PARTS, algorithm_named
from tracer.solvers.options import SearchOptions
from tracer.teaching.gradebook import submissions
from tracer.teaching.sheets.limits import traced
from tracer.teaching.sheets.worksheet import Exercise

# Of seven-regions under forward checking, by hand.
SHEET = """tried,G,D,B,F,E,A,C,then
start,w r,g b,b g,r w,w b r,b r,b r,
G = w,w,g b,b g,r,b r,b r,b r,
D = g,w,g,b g,r,b r,b r,b r,
B = b,w,g,b,r,b r,r,r,
F = r,w,g,b,r,b r,r,∅,"C empty, back to B"
B = g,w,g,g,r,b r,b r,b r,
F = r,w,g,g,r,b r,b r,b,
E = b,w,g,g,r,b,b r,b,
A = b,w,g,g,r,b,b,∅,C empty
A = r,w,g,g,r,b,r,b,
C = b,w,g,g,r,b,r,b,solution
"""
ROWS = list(csv.reader(io.StringIO(SHEET)))
ODD = [
    "=1+1",
    "-2",
    "a, b",
    "x|y",
    "then",
    "New York",
    "B",
    "b",
    "1-3",
    "@x",
    "Zürich",
    "x;y",
    "start",
]


def points():
    rows = pairwise(ROWS[1:])
    return sum(
        bool(x) and (x != a or n in (0, 8))
        for old, new in rows
        for n, (a, x) in enumerate(zip(old, new, strict=True))
    )


def score(text, problem="seven-regions", algorithm="fc"):
    return check(load(problem), text, algorithm).score


def less(faults):
    return round(1 - faults / points(), 2)


def test_the_rule_of_the_score():
    assert score(SHEET) == 1
    assert (
        score(SHEET.replace("b g,r,b r,b r,b r,\nD", "b g,r,w b r,b r,b r,\nD")) == less(1) > 0.85
    )
    carried = [
        [*row[:5], f"w {row[5]}", *row[6:]] if 2 <= n <= 7 else row for n, row in enumerate(ROWS)
    ]
    assert score(as_csv(carried)) == less(1)
    carried.insert(8, ["E = w", "w", "g", "g", "r", "w", "b r", "b", "rejected"])
    assert score(as_csv(carried)) == less(1)
    blank = [row if n < 2 else [row[0], *[""] * 8] for n, row in enumerate(ROWS)]
    verdict = check(load("seven-regions"), as_csv(blank))
    assert verdict and verdict.score == round(10 / points(), 2) < 0.5
    unchanged = [
        [x if x != a or k in (0, 8) else "" for k, (a, x) in enumerate(zip(old, new, strict=True))]
        for old, new in pairwise(ROWS[1:])
    ]
    assert score(as_csv([*ROWS[:2], *unchanged])) == 1
    assert score(as_csv(ROWS[:-1])) == less(2)
    assert score(as_csv([*ROWS[:2], *([row[0], *ROWS[1][1:]] for row in ROWS[2:])])) < 0.6
    slip = [row[::-1] for row in carried]
    assert score(f"```\n{as_csv(slip)}```\nThat is all.") == less(1)
    assert score("G=w\nD=g\nB=g") == 0.2


def key(problem, name, **options):
    algorithm, asked = algorithm_named(name), SearchOptions(**options)
    return Exercise("", traced(problem, algorithm, asked), algorithm, asked).table(False).filled()


@pytest.mark.parametrize(
    ("algorithm", "options"),
    [
        ("fc+mrv", {"choices": [("SA", "red")]}),
        ("ac3", {"choices": [("NSW", "Q")]}),
        ("hill-climbing", {"choices": [("T", "green")]}),
    ],
)
def test_a_wrong_move_that_is_followed_through_costs_its_row(algorithm, options):
    rows = key(load("australia"), algorithm, **options)
    assert 0.6 < score(as_csv(rows), "australia", algorithm) < 1


def test_any_legal_moves_of_min_conflicts_get_full_marks():
    start = dict.fromkeys(load("queens:5").variables, 1)
    for seed in range(5):
        rows = key(load("queens:5"), "min-conflicts", start=start, seed=seed)
        assert check(load("queens:5"), as_csv(rows), "min-conflicts", start=start).score == 1


def every_algorithm():
    for part in PARTS:
        name = f"{part.varies[0].name}+{part.name}" if part.varies else part.name
        yield f"fc+{name}" if part.kind == "structure" else name


@pytest.mark.parametrize("algorithm", [*every_algorithm()])
def test_every_key_is_right_with_a_score_of_one(algorithm):
    for seed in range(8):
        chance = random.Random(seed)
        names, values = chance.sample(ODD, 4), chance.sample([*ODD, 1, 2, (1, 2)], 3)
        pairs = [(a, b) for a, b in combinations(names, 2) if chance.random() < 0.7]
        problem = Problem(
            {name: chance.sample(values, chance.randint(2, 3)) for name in names},
            [tracer.Constraint(pair, ne) for pair in pairs],
        )
        verdict = check(problem, as_csv(key(problem, algorithm)), algorithm)
        assert verdict and verdict.score == 1


def cells(path):
    return [
        [cell or "" for cell in row] for row in openpyxl.load_workbook(path).worksheets[0].values
    ]


def test_a_workbook_has_the_table_and_its_setting_but_no_answer(cli, tmp_path):
    cli("worksheet", "seven-regions", "-o", "sheet.xlsx")
    assert cells(tmp_path / "sheet-key.xlsx") == ROWS
    assert [row for row in cells(tmp_path / "sheet.xlsx") if any(row)] == ROWS[:2]
    table, rules = openpyxl.load_workbook(tmp_path / "sheet.xlsx").worksheets
    assert (
        table.freeze_panes == "B2" and len(table._images) == 1 and table["C9"].number_format == "@"
    )
    assert {"Rule 1", "Example", "Algorithm"} <= {row[0] for row in rules.values}
    with zipfile.ZipFile(tmp_path / "sheet.xlsx") as archive:
        assert not any(b"G = w" in archive.read(name) for name in archive.namelist())


def test_a_workbook_needs_no_flags_and_survives_libreoffice(cli, tool, tmp_path):
    odd = Problem(
        dict.fromkeys(["=1+1", "B", "D"], ("1-3", "007", "q")), ["all_different(`=1+1`, B, D)"]
    )
    tracer.save(odd, tmp_path / "odd.toml")
    cli("worksheet", "odd.toml", "-a", "mac+mrv", "--order", "D,B,=1+1", "-o", "s.xlsx")
    profile = f"-env:UserInstallation={(tmp_path / 'profile').as_uri()}"
    tool(
        "soffice", profile, "--headless", "--convert-to", "xlsx", "--outdir", "saved", "s-key.xlsx"
    )
    assert cells(tmp_path / "saved/s-key.xlsx")[:2] == cells(tmp_path / "s.xlsx")[:2]
    assert cells(tmp_path / "s.xlsx")[0][3] == "=1+1"
    assert json.loads(cli("check", "odd.toml", "saved/s-key.xlsx", "--json").stdout)["score"] == 1


@pytest.fixture
def download(cli, tmp_path):
    cli("invent", "--seed", "1:3", "-a", "fc+mrv", "-o", "week")
    cli("worksheet", "week", "-a", "fc+mrv", "-o", "out/s.xlsx")
    book = openpyxl.load_workbook(tmp_path / "out/s-map-02-key.xlsx")
    book.worksheets[0]["B3"] = "<i>"
    book.save(tmp_path / "slip.xlsx")
    right = (tmp_path / "out/s-map-01-key.xlsx").read_bytes()
    with zipfile.ZipFile(tmp_path / "class.zip", "w", zipfile.ZIP_DEFLATED) as archive:
        archive.writestr("Ada Ó Néill_101_assignsubmission_file/mine.xlsx", right)
        archive.write(tmp_path / "slip.xlsx", "Bo_Li_102_assignsubmission_file_/x.xlsx")
        archive.writestr("=Cy_103_assignsubmission_file_map-03.xlsx", b"PK broken")
        archive.writestr("doejo_LATE_104_9001_a.xlsx", right)
        archive.writestr("doejo_104_9002_a-1.xlsx", right)
        archive.writestr("../roeed_105_9003_map-01.txt", b" " * 6_000_000)
        archive.writestr("__MACOSX/._x", b"")
    return tmp_path


def test_from_the_download_to_the_gradebook(cli, download):
    said = cli("check", "week", "class.zip", "-o", "marks.csv", "--feedback", "pages").stdout
    rows = list(csv.DictReader((download / "marks.csv").read_text("utf-8-sig").splitlines()))
    assert [*rows[0]][-4:] == ["student", "number", "review", "score"]
    found = sorted((r["number"], r["student"], r["verdict"], bool(r["review"])) for r in rows)
    assert found == [
        ("101", "Ada Ó Néill", "right", False),
        ("102", "Bo_Li", "unreadable", True),
        ("103", "'=Cy", "unreadable", True),
        ("104", "doejo", "right", True),
        ("104", "doejo", "right", True),
        ("105", "roeed", "unreadable", True),
    ]
    assert 0.85 < float(next(r["score"] for r in rows if r["number"] == "102")) < 1
    assert "One of 2 submissions" in said and len([*(download / "pages").iterdir()]) == 6
    assert "&lt;i&gt;" in (download / "pages/bo_li-102.html").read_text("utf-8")
    assert "<img" in (download / "pages/ada-ó-néill-101.html").read_text("utf-8")

    cli("check", "week", "class.zip", "-o", "marks.xlsx")
    sheet = openpyxl.load_workbook(download / "marks.xlsx").worksheets[0]
    assert sum(row[0].fill.fill_type == "solid" for row in sheet.iter_rows()) == 5
    assert not any(cell.data_type == "f" for row in sheet.iter_rows() for cell in row)
    assert "holds no marks" in cli("check", "week", "class.zip", "-o", "slip.xlsx", status=2).stderr
    assert (
        "Did you mean -a fc+mrv?"
        in cli("check", "week", "class.zip", "-a", "bt").stdout.split("\n")[0]
    )


def test_a_zip_has_limits(cli, download, monkeypatch):
    monkeypatch.setattr(submissions, "MOST_FILES", 3)
    assert "the limit is 3" in cli("check", "week", "class.zip", status=2).stderr
    (download / "cut.zip").write_bytes((download / "class.zip").read_bytes()[:500])
    assert "cut short" in cli("check", "week", "cut.zip", status=2).stderr


def test_rows_are_aligned_so_that_most_are_paired():
    heading, *rows = key(load("seven-regions"), "bt")
    kept = [row for row in rows if "rejected" not in row[2]]
    notes = sum(bool(row[2]) for row in rows)
    missing = 2 * (len(rows) - len(kept))
    assert (len(rows), notes, missing) == (25, 12, 22)
    assert score(as_csv([heading, *kept]), algorithm="bt") == round(1 - 22 / 37, 2)


def test_a_sheet_is_told_what_it_lacks():
    problem = load("seven-regions")
    with pytest.raises(tracer.TracerError, match=r"^the table is blank$"):
        check(problem, as_csv(ROWS[:2]))
    with pytest.raises(tracer.TracerError, match=r"is not a list of values of F$"):
        check(problem, SHEET.replace("w,g b,b g,r,", "w,g b,b g,maybe,"))
    assert "left blank" in check(problem, SHEET.replace("solution", "")).message


def test_a_name_below_the_table_and_a_sheet_before_it_cost_nothing(cli, tmp_path):
    cli("worksheet", "seven-regions", "-o", "s.xlsx")
    book = openpyxl.load_workbook(tmp_path / "s-key.xlsx")
    book["Trace"]["A20"] = "Jo Bloggs"
    book.create_sheet("Scratch", 0)["A1"] = "2 + 2"
    book.save(tmp_path / "mine.xlsx")
    assert json.loads(cli("check", "seven-regions", "mine.xlsx", "--json").stdout)["score"] == 1


@pytest.mark.parametrize("name", ["marks.csv", "marks.xlsx"])
def test_marks_that_were_worked_on_are_kept(cli, tmp_path, name):
    (tmp_path / "class").mkdir()
    (tmp_path / "class/jo.csv").write_text(SHEET, "utf-8")
    command, marks = ("check", "seven-regions", "class", "-o", name), tmp_path / name
    cli(*command)
    assert not cli(*command).stderr
    if name.endswith(".csv"):
        marks.write_text(marks.read_text() + "kim,by hand")
    else:
        book = openpyxl.load_workbook(marks)
        book.create_sheet("Mine")["A1"] = 7
        book.save(marks)
    edited = marks.read_bytes()
    assert "marks-old-1" in cli(*command).stderr
    assert marks.with_stem("marks-old-1").read_bytes() == edited != marks.read_bytes()


@pytest.mark.parametrize("algorithm", ["bt", "fc", "ac3", "hill-climbing"])
def test_a_blank_workbook_is_replaced_but_not_a_filled_one(cli, algorithm):
    for _ in range(2):
        cli("worksheet", "australia", "-a", algorithm, "-o", "s.xlsx")
    assert "no blank sheet" in cli("worksheet", "tree", "-o", "s-key.xlsx", status=2).stderr


def test_a_workbook_of_another_problem_is_pointed_out(cli):
    cli("worksheet", "queens:4", "-o", "s.xlsx")
    assert "is for queens:4" in cli("check", "queens:5", "s-key.xlsx", status=1).stderr
    (row,) = json.loads(
        cli("check", "queens:5", "s-key.xlsx", "--json", "-o", "m.csv", status=1).stdout
    )
    assert row["review"] == "Its workbook is for queens:4, not queens:5."


def test_our_own_marks_and_feedback_are_no_answers(cli, tmp_path):
    (tmp_path / "class").mkdir()
    (tmp_path / "class/jo.csv").write_text(SHEET, "utf-8")
    cli("check", "seven-regions", "class", "-o", "class/m.xlsx", "--feedback", "class/pages")
    rows = json.loads(cli("check", "seven-regions", "class", "--json").stdout)
    assert [row["answer"] for row in rows] == ["jo.csv"]


def test_nobody_in_a_download_goes_unmentioned(cli, tmp_path):
    with zipfile.ZipFile(tmp_path / "class.zip", "w") as archive:
        archive.writestr("Jo_1_assignsubmission_file/a.csv", SHEET)
        archive.writestr("Jo_1_assignsubmission_file/.DS_Store", "")
        archive.writestr("Kim_2_assignsubmission_file/~$a.xlsx", "locked")
        archive.writestr("stray.csv", SHEET)
    rows = json.loads(cli("check", "seven-regions", "class.zip", "--json").stdout)
    found = [(row["student"], row["verdict"], bool(row["review"])) for row in rows]
    assert found == [("Jo", "right", False), ("Kim", "unreadable", True), ("", "right", True)]
