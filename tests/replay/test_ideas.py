"""A deck has a slide for each idea."""

import re

import pytest
from exercises import EXERCISES
from support import random_problem

import tracer
from tracer import Assign, Problem, Prune, Reject, load, queens, trace
from tracer.replay.sentences import caption

# An idea, as the first letters of its events. `x` is a restore, and `v` a revision.
IDEA = re.compile(r"r*a[pf]*|r+|x?bx*|x|vp?|[pf]+|e|s|c|l")
LETTERS = {"restore": "x", "revise": "v"}


def captions(run):
    steps = run._runs().stops("idea")
    return {step: caption(run._history, run.state(step), "idea") for step in steps}


def test_the_story_of_seven_regions():
    assert list(captions(trace(load("seven-regions"))).items())[3:8] == [
        (7, "Assign B = b: A and C lose b."),
        (9, "Assign F = r: C loses r."),
        (10, "C has no value left: B = b took b, and F = r took r."),
        (
            13,
            "F has no value left to try: go back to B. "
            "Undo F = r and B = b: C regains b and r; A regains b.",
        ),
        (14, "Assign B = g."),
    ]


def test_a_run_of_rejected_values_is_one_slide():
    told = list(captions(trace(EXERCISES["long ranges"], "bt")).values())
    assert len(told) == 1 + 1 + 4 + 1  # the start, the first pass, four values and the solution
    assert told[3] == (
        "Reject Wheel = 1 to 10: Axle = 1 rules out each (Axle + 10 ≤ Wheel). Assign Wheel = 11."
    )
    assert captions(trace(queens(4), "bt"))[8] == (
        "Reject Q3 = 1 to 4: Q1 = 1 rules out 1 and 3; Q2 = 3 rules out 2 and 4. "
        "That leaves Q3 no value to try."
    )


@pytest.mark.parametrize("algorithm", ["bt", "fc+learn", "cbj", "mac", "pc", "bt+mrv+lcv", "ac3"])
@pytest.mark.parametrize("seed", range(10))
def test_each_slide_is_one_whole_idea_in_two_sentences(seed, algorithm):
    run = trace(random_problem(seed), algorithm, all_solutions=True, detail=seed % 2)
    letters = "".join(
        "l" if getattr(e, "learned", False) else LETTERS.get(e.kind, e.kind[0]) for e in run.events
    )
    told = captions(run)
    assert list(told) == [0, *(idea.end() for idea in IDEA.finditer(letters))]
    for text in list(told.values())[1:-1]:
        assert text.count(". ") <= 1 + text.startswith("Before the search, "), text


def test_decks_go_by_ideas_and_series_of_images_by_values(tmp_path):
    run = trace(load("seven-regions"))
    (deck,) = run.export(tmp_path / "a.tex")
    assert "Step 13:" in deck.read_text() and "Step 11:" not in deck.read_text()
    assert len(run.export(tmp_path / "a.svg", steps=":")) == 12
    assert len(run.export(tmp_path / "b.svg", every="idea")) == 16


def test_a_culprit_is_always_named_with_its_value():
    assert trace(load("australia")).sentence(2) == "WA = red takes red from NT."


def test_a_solver_that_names_no_culprit_has_it_found():
    events = [
        Assign("Q1", 1),
        Prune("Q4", (1, 4)),
        Assign("Q2", 3),
        Reject("Q3", 2),
        Reject("Q3", 3),
    ]
    run = trace(queens(4), events)
    assert run.events == events
    assert [run.sentence(step) for step in (2, 4, 5)] == [
        "Q1 = 1 takes 1 and 4 from Q4.",
        "Reject Q3 = 2: it is attacked by Q2 = 3.",
        "Reject Q3 = 3: it is attacked by Q1 = 1.",
    ]
    problem = Problem({"A": [1, 2]}, ["A > 1"])
    run = tracer.trace(problem, [Reject("A", 1), Reject("A", 2)])
    assert run.sentence(1) == "Reject A = 1: it breaks A > 1."
    assert run.sentence(2) == "Reject A = 2, though nothing rules it out."
