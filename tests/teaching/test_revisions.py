"""Marking AC-3's table, and other courses' conventions."""

import pytest
from exercises import BERKELEY, CORRIDORS, FIVE_ANSWERS, TWO_EQUATIONS
from support import random_problem

import tracer
from tracer import TracerError, check, load, queens, trace
from tracer.replay.transcript import transcript

ROWS = ["A->B removes 0", "B->A removes 4", "B->C removes 1, 3", "C->B removes 2,3,4"]
ROWS += ["A->B removes 2 and 4"]


def printed(run):
    return "\n".join(transcript(run._history))


@pytest.mark.parametrize(
    "answer",
    [
        "\n".join(ROWS) + "\nA = {1, 3}, B = {0, 2}, C = {0, 1}\nSearch is still needed.",
        "A → B, B → A, B → C, C → B, A → B",
        "Queue: (A,B), (B,A), (B,C), (C,B)\n"
        "1. (A,B): D(A) = {1,2,3,4}\n2. (B,A): D(B) = {0,1,2,3}\n"
        "3. (B,C): D(B) = {0,2}, add (A,B) to the queue\n4. (C,B): C = {0,1}\n5. (A,B): A={1,3}",
        "| # | Arc | Removed | Left | Queue afterwards |\n|---|---|---|---|---|\n"
        "| 1 | A → B | 0 | 1, 2, 3, 4 | B → A, B → C, C → B |\n| 2 | B → A | 4 | | |\n"
        "| 3 | B → C | 1, 3 | B = {0, 2} | C → B, A → B |\n| 4 | C → B | 2 3 4 | {0, 1} | A → B |\n"
        "| 5 | A → B | 2, 4 | | empty |",
        'arc,removed,added\nAB,0,\n"B,A",4,-\nB-C,"1, 3",A-B\nC:B,2 3 4,\nA->B,2 4,none',
    ],
)
def test_ways_of_writing_the_table(answer):
    assert check(TWO_EQUATIONS, answer, "ac3").message.startswith("Right: 5 revisions")


@pytest.mark.parametrize(
    ("row", "written", "cause", "words"),
    [
        (3, "B->C removes 1", "missed-prune", "B loses 3: nothing left in C supports it"),
        (3, "B->C removes 1, 2, 3", "wrong-prune", "C = 1 supports it"),
        (3, "B->C removes 1, 3, 4", "value-already-gone", "already gone"),
        (3, "B->C removes 1, 3; add C->A", "wrong-queue", "it adds A → B"),
        (3, "B->C removes 1, 3; queue: A->B, C->B", "wrong-queue", "holds C → B, A → B"),
        (3, "B->C: B = {0, 2, 3}", "missed-prune", "loses 3"),
        (2, "B->C removes 1, 3", "wrong-arc", "B → A, not B → C, which must wait"),
        (2, "B->A nothing", "missed-prune", "loses 4"),
        (5, "", "unfinished", "A → B still waits"),
        (5, "A->B removes 2, 4, no solution", "wrong-solution", "still needed"),
    ],
)
def test_the_first_wrong_revision_is_named(row, written, cause, words):
    verdict = check(TWO_EQUATIONS, "\n".join([*ROWS[: row - 1], written, *ROWS[row:]]), "ac3")
    assert (verdict.cause, verdict.node) == (cause, row) and words in verdict.message
    assert f"(revision {row})" in repr(verdict)


@pytest.mark.parametrize("seed", range(25))
def test_text_and_events_get_the_same_verdict(seed):
    problem = random_problem(seed)
    families = [["ac3", "ac3+earliest", "ac3+requeue-all"], ["mac", "mac+no-first-pass"]]
    for family in [*families, ["fc", "fc+all-neighbours", "fc+singletons"]]:
        for done in family:
            run = trace(problem, done, detail=seed % 2)
            for asked in family:
                one, other = (check(problem, each, asked) for each in (run.events, printed(run)))
                has_prunes = any(event.kind == "prune" for event in run.events)
                assert bool(one) == bool(other) or not has_prunes, (done, asked)
                assert one if done == asked else one or "another course's rules" in one.message


@pytest.mark.parametrize(
    ("problem", "asked", "done"),
    [
        (queens(6), "fc", "fc+singletons"),
        (FIVE_ANSWERS, "mac", "mac+no-first-pass+requeue-all"),
        (TWO_EQUATIONS, "ac3", "ac3+requeue-all"),
        (TWO_EQUATIONS, "ac3+earliest", "ac3"),
    ],
)
def test_the_convention_that_would_accept_a_trace_is_named(problem, asked, done):
    run = trace(problem, done)
    for answer in (run.events, printed(run)):
        assert f": {done} accepts it" in check(problem, answer, asked).message


def test_pruning_past_a_wipe_out():
    options = {"choices": [("X1", "E")]}
    run = trace(CORRIDORS, "fc+all-neighbours", **options)
    for answer in (run.events, printed(run)):
        verdict = check(CORRIDORS, answer, "fc", **options)
        assert verdict.cause == "wrong-prune" and "fc+all-neighbours accepts" in verdict.message


def test_given_values_may_be_restated_or_left_out():
    problem, given = load("australia"), {"WA": "red"}
    rest = "NT=green Q=red NSW=green V=red SA=blue T=red"
    assert check(problem, rest, given=given) and check(problem, f"WA=red {rest}", given=given)
    assert check(problem, tracer.solve(problem), given=given)
    run = trace(problem, "fc+ac3+requeue-all", **BERKELEY)
    assert check(problem, printed(run), "fc+ac3+requeue-all", **BERKELEY)


def test_the_worksheet_is_the_blank_table(cli, tool):
    cli("worksheet", "scheduling", "-a", "ac3+requeue-all", "-o", "a.pdf")
    sheet, key = (
        " ".join(tool("pdftotext", "-raw", f, "-").split()) for f in ("a.pdf", "a-key.pdf")
    )
    assert "queue afterwards" in sheet and "Y → X joins the queue too" in sheet
    assert "Wire = {1}" in key and "Wire = {" not in sheet


def test_a_heading_and_a_word_processor_do_no_harm():
    rows = [
        f"•\t{row}".replace("->", "→") for row in printed(trace(TWO_EQUATIONS, "ac3")).split("\n")
    ]
    assert check(TWO_EQUATIONS, "\n".join(["Name: student 17", "Question 2", *rows]), "ac3")
    with pytest.raises(TracerError, match=r"line 2: .*as in: A -> B"):
        check(TWO_EQUATIONS, f"{rows[0]}\nwhatever", "ac3")
