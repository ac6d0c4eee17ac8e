"""Slips in models and solvers that are written in Python."""

import numpy as np
import pytest
from seeing import having, slide, texts

import tracer
from tracer import Assign, Constraint, Problem, Prune, Solution, TracerWarning, queens, trace


def count(problem):
    return len(trace(problem, all_solutions=True).solutions)


def test_lambdas_made_in_a_loop():
    late = [Constraint(("x",), lambda x: x != k) for k in (1, 2)]  # noqa: B023
    with pytest.warns(TracerWarning, match="`k` has changed.*k=k"):
        count(Problem({"x": [1, 2, 3]}, late))
    names = {"Constraint": Constraint}
    exec("made = []\nfor k in (1, 2): made.append(Constraint(('x',), lambda x: x != k))", names)
    with pytest.warns(TracerWarning, match="`k` has changed"):
        count(Problem({"x": [1, 2, 3]}, names["made"]))


def test_constants_cures_and_counters_get_no_warning():
    limit, calls = 3, 0

    def counting(x):
        nonlocal calls
        calls += 1
        return x < limit

    cured = [Constraint(("x",), lambda x, k=k: x != k) for k in (1, 0)]
    problem = Problem({"x": [1, 2, 3]}, [*cured, Constraint(("x",), counting)])
    assert count(problem) == count(problem) == 1 and calls


@pytest.mark.parametrize(
    ("test", "words"),
    [(lambda a, b: False if a == b else None, "never True"), (lambda a, b: (a, b), "tuple")],
)
def test_a_test_that_cannot_be_meant(test, words):
    with pytest.warns(TracerWarning, match=words):
        count(Problem(dict.fromkeys("AB", (1, 2)), [Constraint(("A", "B"), test)]))


def test_numpy_numbers_become_ours():
    two = Constraint(tuple("abc"), lambda a, b, c: (a == 1) + (b == 1) + (c == 1) == 2)
    assert count(Problem(dict.fromkeys("abc", np.arange(2)), [two])) == 3
    assert queens(np.int64(4)) == queens(4)
    table = tracer.Table(("A", "B"), allowed=np.array([[0, 1], [1, 0]]))
    assert (
        count(Problem(dict.fromkeys("AB", np.arange(2, dtype=np.uint8)), [table, "A - B < 0"])) == 1
    )


def test_colouring_a_dict():
    assert count(tracer.colouring({"A": ["B", "C"], "B": {"C"}}, np.int64(3))) == 6


def test_a_set_of_constraints_goes_by_its_variables():
    constraints = [Constraint((n + 1, n), lambda a, b: a != b) for n in range(12)]
    assert Problem(
        dict.fromkeys(range(13), "ab".partition("b")), set(constraints)
    ).constraints == tuple(constraints)


@pytest.mark.parametrize(
    ("placed", "words"), [(4, "Q1 = 1 and Q2 = 1 attack"), (1, "no value for")]
)
def test_a_false_solution_is_told_and_drawn_as_false(placed, words):
    claim = {f"Q{n}": 1 for n in range(1, placed + 1)}
    with pytest.warns(TracerWarning, match=f"false solution: .*{words}"):
        run = trace(queens(4), [*map(Assign, claim, claim.values()), Solution(claim)])
    assert not run.solutions and "false solution" in repr(run) and words in run.sentence(-1)
    shapes = slide(run, view="board,matching,tree")
    assert not having(shapes, "solved", "success", "solved-branch") and "false" in texts(shapes)
    assert not any("no solution" in text for text in texts(shapes))


def test_a_word_is_not_a_list_of_values():
    australia = tracer.load("australia")
    with pytest.raises(tracer.TracerError, match="give a list of values"):
        trace(australia, [Prune("NT", "red")])
    with pytest.raises(tracer.TracerError, match="give a list of values"):
        trace(australia, "bt", inference=lambda search, variable: [Prune("T", "red")])
