"""What predict mode says of each pick."""

import pytest
from support import random_problem

from tracer import load, queens, trace
from tracer.exporting import stepper


def note(question, key):
    return question.notes.get(key) or question.notes.get(key.split(".")[0]) or question.notes[""]


@pytest.mark.parametrize(
    "algorithm",
    [
        "bt",
        "fc",
        "mac",
        "pl",
        "fc+cbj+mrv+degree+lcv",
        "bt+mrv+lcv",
        "learn+mrv",
        "gt",
        "ac3",
        "split",
        "hill-climbing",
        "min-conflicts",
    ],
)
def test_every_pick_has_a_reason_that_agrees_with_the_answer(algorithm):
    for seed in range(12):
        problem = random_problem(seed)
        keys = [f"{n}.{k}" for n, d in enumerate(problem.domains.values()) for k in range(len(d))]
        run = trace(problem, algorithm, max_steps=120, detail=seed % 2 == 0)
        for question in stepper._questions(run._history):
            assert not {*question.as_good} & {*question.answer}
            for key in keys:
                text = note(question, key)
                if question.topic in ("Prunes", "Revisions"):
                    assert (" goes:" in text) == (key in question.answer), text


def test_the_reasons_are_those_of_a_student_by_hand():
    after_q1 = stepper._questions(trace(queens(6))._history)[0]
    assert note(after_q1, "3.1") == "\1 stays: it shares no column or diagonal with Q1 = 1."
    assert note(after_q1, "3.3") == "\1 goes: it shares a diagonal with Q1 = 1."
    assert note(after_q1, "3.0") == "\1 goes: it shares a column with Q1 = 1."
    australia = load("australia")
    first, prunes, second, *_ = stepper._questions(trace(australia, "fc+mrv")._history)
    place = {name: n for n, name in enumerate(australia.variables)}
    assert len(first.as_good) == 6 and "tie goes to the one declared first" in first.prompt
    assert note(prunes, f"{place['NT']}.0") == "\1 goes: with WA = red it breaks NT ≠ WA."
    assert note(second, str(place["V"])) == "\2 has 3 legal values, and NT has 2."


@pytest.mark.parametrize(
    ("problem", "algorithm", "options", "last"),
    [
        ("australia", "fc+mrv", {"choices": [("T", "blue")]}, 1),
        ("australia", "fc+mrv", {"choices": {"WA": "red", "T": "red"}, "given": {"WA": "red"}}, 3),
        ("queens:5", "bt", {"choices": [("Q1", 1), ("Q2", 5)]}, 2),
        ("queens:5", "bt", {"choices": [("Q1", 1), ("Q2", 1), ("Q4", 2)]}, 5),
        ("queens:6", "split", {"splits": [("Q3", [5, 6])]}, 1),
        ("queens:6", "hill-climbing", {"choices": [("Q1", 1), ("Q2", 1)]}, 3),
        ("queens:6", "min-conflicts", {"choices": [("Q1", 1), ("Q2", 1)]}, 3),
    ],
)
def test_moves_are_asked_for_only_after_the_last_dictated_one(problem, algorithm, options, last):
    history = trace(load(problem), algorithm, **options, max_steps=60)._history
    asked = [each.step for each in stepper._questions(history) if each.topic != "Prunes"]
    assert last <= min(asked) <= history.tree.next_try(last + 1)


def test_a_question_states_its_rule_and_a_reply_its_reason():
    australia = load("australia")
    asked = stepper._questions(trace(australia, "fc+cutset")._history)
    first, second, *_ = (each for each in asked if each.topic == "Next variable")
    assert "The cutset comes first" in first.prompt and "the cutset, {SA}," in note(first, "0")
    assert "breadth first, the order is WA, NT, Q" in note(second, "6")
    for algorithm, which in (("split", "first"), ("split+mrv", "smallest")):
        half = stepper._questions(trace(queens(4), algorithm)._history)[0]
        assert f"The {which} domain" in half.prompt and "rounded down" in half.prompt
    start = {"Q1": 1, "Q2": 3, "Q3": 1}
    (stuck,) = stepper._questions(trace(queens(3), "hill-climbing", start=start)._history)
    assert note(stuck, "2.1").endswith("broken, and that is no fewer than the 1 now.")
