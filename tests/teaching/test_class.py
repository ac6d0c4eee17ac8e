"""From `invent` to the spreadsheet of marks."""

import csv
import json
from itertools import cycle

import pytest
from styles import STYLES, mistakes, search
from support import brute_force, pdf_pages

from tracer import load, trace
from tracer.teaching import invention

COLUMNS = ["answer", "verdict", "nodes_right", "nodes", "line", "cause", "message", "score"]


def rows(result):
    reader = csv.DictReader(result.stdout.splitlines())
    assert reader.fieldnames == COLUMNS
    return {row["answer"]: row for row in reader}


@pytest.mark.parametrize(("algorithm", "count"), [("fc+mrv", 60), ("bt", 10), ("mac", 3)])
def test_a_set_is_of_different_problems_with_dead_ends(cli, tmp_path, algorithm, count):
    cli("invent", "--seed", f"1:{count}", "-a", algorithm, "-o", "week")
    problems = [load(path) for path in (tmp_path / "week").iterdir()]
    assert len({(str(each.domains), each.constraints) for each in problems}) == count
    runs = [trace(problem, algorithm) for problem in problems]
    assert all(run.stats.backtracks and brute_force(run.problem) for run in runs)
    sizes = [run.stats.nodes for run in runs]
    assert max(sizes) - min(sizes) <= 3


def test_a_set_replaces_nothing_and_is_written_whole_or_not_at_all(cli, tmp_path):
    cli("invent", "--seed", 9, "-o", "week/map-03.toml")
    assert "--force" in cli("invent", "--seed", "1:4", "-o", "week", status=2).stderr
    assert [path.name for path in (tmp_path / "week").iterdir()] == ["map-03.toml"]
    assert "folder" in cli("invent", "--seed", "1:4", "-o", "a.toml", status=2).stderr
    assert "upwards" in cli("invent", "--seed", "4:1", "-o", "week", status=2).stderr


def test_each_sheet_of_a_set_has_its_name(cli, tool, tmp_path):
    cli("invent", "--seed", "9:11", "-o", "week")
    cli("worksheet", "week", "-o", "sheets.pdf")
    for file in ("sheets.pdf", "sheets-key.pdf"):
        pages = pdf_pages(tool, file)
        assert [f"map-{n:02}" in page for n, page in enumerate(pages, 9)] == [True] * 3
        assert all(("Answer key" in page) == ("key" in file) for page in pages)
    cli("worksheet", "week", "-o", "blank/sheet.csv")
    assert len(list((tmp_path / "blank").glob("sheet-map-*.csv"))) == 3


def test_a_class_in_mixed_styles(cli, tmp_path):
    cli("invent", "--seed", "1:20", "-o", "week")
    (answers := tmp_path / "answers").mkdir()
    expected = {}
    for number, (shown, write) in zip(range(1, 18), cycle(STYLES.values())):
        problem = load(tmp_path / f"week/map-{number:02}.toml")
        nodes, name = search(problem, prunes=True), f"map-{number:02}.txt"
        expected[name], text = ("right", len(nodes), len(nodes)), write(nodes)
        if number % 2:
            slips = [each for each in mistakes(problem, nodes, shown) if each[0] == "other value"]
            _, node, wrong = slips[number % 3]
            expected[name], text = ("wrong", node - 1, len(nodes)), write(wrong)
        (answers / name).write_text(text, "utf-8")
    (answers / "map-18.txt").write_text("")
    (answers / "Smith_204_Map_19.docx").write_bytes(b"PK\3\4\0\0\0\0\xff\0")
    (answers / "=1+1.txt").write_text("A=r")
    (answers / ".DS_Store").write_text("")

    marks = rows(cli("check", "week", "answers", "--csv"))
    for name, (verdict, right, nodes) in expected.items():
        row = marks.pop(name)
        assert (row["verdict"], int(row["nodes_right"]), int(row["nodes"])) == (
            verdict,
            right,
            nodes,
        )
        assert bool(row["line"]) == bool(row["cause"]) == (verdict == "wrong")
    assert {name: row["verdict"] for name, row in marks.items()} == {
        "map-18.txt": "unreadable",
        "Smith_204_Map_19.docx": "unreadable",
        "map-20": "missing",
        "'=1+1.txt": "unreadable",
    }
    table = cli("check", "week", "answers").stdout
    assert "9 wrong, 8 right, 3 unreadable, 1 missing" in table and "most common" in table
    cli("check", "week", "answers/map-02.txt")


def test_a_folder_against_one_problem(cli, tmp_path):
    (answers := tmp_path / "answers").mkdir()
    assert "no answers" in cli("check", "queens:4", "answers", status=2).stderr
    (answers / "ada.txt").write_text("Q1=1 Q2=3 Q2=4 Q3=2 Q1=2 Q2=4 Q3=1 Q4=3")
    (answers / "bo\x1b.txt").write_text("Q1=1\nQ9=1")
    marks = rows(cli("check", "queens:4", "answers", "--csv"))
    assert [(r["verdict"], r["line"]) for r in marks.values()] == [
        ("right", ""),
        ("unreadable", "2"),
    ]
    assert "\x1b" not in cli("check", "queens:4", "answers").stdout
    assert list(json.loads(cli("check", "queens:4", "answers", "--json").stdout)[0]) == COLUMNS


def test_an_algorithm_that_meets_no_dead_end_is_refused(cli, monkeypatch):
    monkeypatch.setattr(invention, "_MOST_CHECKS", 50_000)
    assert "weaker algorithm" in cli("invent", "-a", "pc", "-o", "a.toml", status=2).stderr


def test_a_problem_that_lies_among_the_answers_is_not_marked(cli, tmp_path):
    (tmp_path / "week.toml").write_text("[domains]\nA = [1, 2]\n")
    (tmp_path / "ada.txt").write_text("A = 1")
    rows = cli("check", "week.toml", tmp_path, "--csv").stdout.splitlines()[1:]
    assert [row.split(",")[:2] for row in rows] == [["ada.txt", "right"]]
