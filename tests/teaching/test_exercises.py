import csv
import re
from itertools import combinations

import pytest
from matplotlib.path import Path
from support import brute_force
from typer.testing import CliRunner

from tracer import load, trace
from tracer.cli import app
from tracer.teaching.invention import invent

HTML = ["-xml", "-stdout", "-i", "-zoom", "3"]


@pytest.mark.parametrize("seed", range(30))
def test_an_invented_map_is_worth_tracing(seed):
    problem = invent(seed)
    run = trace(problem)
    assert 5 <= len(problem.variables) <= 7 and brute_force(problem)
    assert 8 <= run.stats.nodes <= 15 and run.stats.nodes < trace(problem, "bt").stats.nodes
    assert {"empty-domain", "backtrack"} <= {event.kind for event in run.events}
    for one, other in combinations((c.scope for c in problem.constraints), 2):
        first, second = (Path([problem.positions[v] for v in ends]) for ends in (one, other))
        assert set(one) & set(other) or not first.intersects_path(second, filled=False)


def test_each_seed_has_its_own_map():
    maps = [invent(seed) for seed in range(40)]
    assert len({(str(each.domains), each.constraints) for each in maps}) == 40
    assert invent(3) == maps[3]


def test_invent_does_not_overwrite_another_problem(cli, tmp_path):
    cli("invent", "--seed", 7, "-o", "week.toml")
    assert "--force" in cli("invent", "--seed", 8, "-o", "week.toml", status=2).stderr
    assert load(tmp_path / "week.toml") == invent(7)


@pytest.mark.parametrize(("paper", "size"), [("a4", "(A4)"), ("letter", "(letter)")])
def test_a_worksheet_has_the_rules_and_only_its_key_has_the_answer(cli, tool, paper, size):
    cli("worksheet", "seven-regions", "-o", "sheet.pdf", "--paper", paper)
    assert size in tool("pdfinfo", "sheet.pdf")
    sheet, key = (
        " ".join(tool("pdftotext", "-raw", f"{n}.pdf", "-").split()) for n in ("sheet", "sheet-key")
    )
    assert "G, D, B, F, E, A, C" in sheet and "is a node" in sheet and "G–E" in sheet
    assert "F = r" not in sheet
    assert "C empty, back to B" in key and "10 nodes" in key


def test_a_long_search_is_no_worksheet(cli):
    assert "by hand" in cli("worksheet", "queens:8", "-a", "bt", "-o", "a.pdf", status=2).stderr


def smallest_type(tool, path):
    sizes = re.findall(r'<fontspec [^>]*size="(\d+)"', tool("pdftohtml", *HTML, path))
    return min(map(int, sizes)) / 3


@pytest.mark.parametrize(
    ("name", "algorithm", "has", "lacks"),
    [
        ("queens:4", "bt", "Domains: Q1, Q2, Q3, Q4", "start"),
        ("sudoku4", "fc", "tried r1c1 r1c2 r1c3 r2c1", "All different"),
        ("australia", "ac3", "queue afterwards", "tried"),
    ],
)
def test_a_sheet_has_what_its_algorithm_needs_in_readable_type(
    cli, tool, name, algorithm, has, lacks
):
    cli("worksheet", name, "-a", algorithm, "-o", "sheet.pdf")
    text = " ".join(tool("pdftotext", "-raw", "sheet.pdf", "-").split())
    assert has in text and lacks not in text
    assert min(smallest_type(tool, file) for file in ("sheet.pdf", "sheet-key.pdf")) >= 9


@pytest.mark.parametrize("algorithm", ["bt", "fc", "mac", "ac3", "fc+cbj+mrv", "fc+all-neighbours"])
@pytest.mark.parametrize("name", ["seven-regions", "queens:4", "sudoku4", "two-two-four"])
def test_a_filled_spreadsheet_is_right(cli, tmp_path, name, algorithm):
    if trace(load(name), algorithm)._history.work > 200:
        assert "by hand" in cli("worksheet", name, "-a", algorithm, "-o", "s.csv", status=2).stderr
        return
    cli("worksheet", name, "-a", algorithm, "-o", "sheet.csv")
    assert "Right" in cli("check", name, "sheet-key.csv", "-a", algorithm).stdout
    blank = CliRunner().invoke(app, ["check", name, "sheet.csv", "-a", algorithm])
    assert blank.exit_code in (1, 2)


def test_a_sheet_as_spreadsheets_save_it(cli, tmp_path):
    """With semicolons, an old encoding that lacks ∅, and "= w" taken for a formula."""
    cli("worksheet", "seven-regions", "-o", "sheet.csv")
    rows = list(csv.reader((tmp_path / "sheet-key.csv").read_text("utf-8-sig").splitlines()))
    for row in rows[2:]:
        row[1] = "#NAME?"
    with (tmp_path / "saved.csv").open(
        "w", encoding="cp1252", errors="replace", newline=""
    ) as file:
        csv.writer(file, delimiter=";", quoting=csv.QUOTE_ALL).writerows([*rows, [""] * 9])
    cli("check", "seven-regions", "saved.csv")
    (tmp_path / "turned.csv").write_text("\n".join("\t".join(row[::-1]) for row in rows), "utf-8")
    cli("check", "seven-regions", "turned.csv")
