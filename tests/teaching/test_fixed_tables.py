"""Sheets and marks for the searches that are marked by a table with fixed headings."""

import csv
import io

import pytest
from exercises import EXERCISES

import tracer
from tracer import TracerError, check, load, queens

START = {"Q1": 3, "Q2": 3, "Q3": 4, "Q4": 2}
HEADING = "variable,value,Q1,Q2,Q3,Q4,broken,then\n"
ALGORITHMS = ["split", "split+mrv", "gt", "cutset", "min-conflicts", "min-conflicts+leftmost"]


@pytest.mark.parametrize("algorithm", [*ALGORITHMS, "hill-climbing"])
@pytest.mark.parametrize("name", ["queens:4", "tree", "words.toml"])
def test_the_key_and_our_own_events_are_right(cli, tmp_path, name, algorithm):
    tracer.save(EXERCISES["words"], tmp_path / "words.toml")
    if (name, algorithm) == ("tree", "gt"):
        assert "too much" in cli("worksheet", name, "-a", "gt", "-o", "a.csv", status=2).output
        return
    cli("worksheet", name, "-a", algorithm, "-o", "a.csv")
    assert cli("check", name, "a-key.csv", "-a", algorithm).stdout.startswith("Right")
    assert check(load(name), tracer.solve(load(name), algorithm), algorithm)


@pytest.mark.parametrize("algorithm", ["split", "cutset", "hill-climbing"])
def test_the_printed_sheet_has_its_rules(cli, tool, algorithm):
    cli("worksheet", "australia", "-a", algorithm, "-o", "a.pdf")
    rule = {
        "split": "rounded down",
        "cutset": "The cutset is {SA}",
        "hill-climbing": "You are stuck",
    }
    assert rule[algorithm] in " ".join(tool("pdftotext", "a.pdf", "-").split())


@pytest.mark.parametrize(
    ("row", "column", "text", "cause"),
    [
        (2, 0, "Q2", "wrong-variable"),
        (2, 1, "{1, 3}", "wrong-value"),
        (2, 3, "2-4", "wrong-domain"),
        (3, 6, "solution", "wrong-outcome"),
        (3, 3, "3 4", None),  # another order of arcs may leave other values when one is empty
        (2, 1, "1..2", None),
        (2, 4, "", None),
    ],
)
def test_one_cell_of_a_table_of_splits(cli, tmp_path, row, column, text, cause):
    cli("worksheet", "queens:4", "-a", "split", "-o", "a.csv")
    rows = list(csv.reader((tmp_path / "a-key.csv").read_text("utf-8-sig").splitlines()))
    rows[row][column] = text
    csv.writer(answer := io.StringIO(), lineterminator="\n").writerows(rows)
    verdict = check(queens(4), answer.getvalue(), "split")
    assert (verdict.cause, verdict.line) == (cause, cause and row + 1)


@pytest.mark.parametrize(
    ("algorithm", "rows", "cause"),
    [
        ("min-conflicts+leftmost", "Q1,1 Q2,1 Q1,3", None),
        ("min-conflicts+leftmost", "Q2,1", "wrong-variable"),
        ("min-conflicts+leftmost", "Q1,1 Q2,1", "unfinished"),
        ("min-conflicts+leftmost", "Q1,1,1,3,4,2,5", "wrong-count"),
        ("min-conflicts", "Q2,1", None),
        ("min-conflicts", "Q1,1 Q2,1 Q1,3", None),
        ("min-conflicts", "Q4,2", "wrong-variable"),
        ("min-conflicts", "Q2,4", "wrong-value"),
        ("min-conflicts", "Q2,1 Q1,1", "extra-step"),
    ],
)
def test_moves(algorithm, rows, cause):
    table = "".join(row + "," * (7 - row.count(",")) + "\n" for row in rows.split())
    assert check(queens(4), HEADING + table, algorithm, start=START).cause == cause


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        ("Q2 moves to 1", "a table with the headings variable, value, Q1"),
        (HEADING + "Q2,9,,,,,,", "line 2: under value: unknown value of Q2 '9'"),
        (HEADING + "Q2,1,,,,,,perhaps", "line 2: under then: 'perhaps' is not clear"),
    ],
)
def test_what_is_not_clear_gets_no_verdict(answer, message):
    with pytest.raises(TracerError, match=message):
        check(queens(4), answer, "hill-climbing", start=START)
