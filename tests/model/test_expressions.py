from itertools import product

import networkx as nx
import pytest
from support import brute_force

import tracer
from tracer import Problem, ProblemError

NUMBERS = dict.fromkeys("ABC", range(1, 5))


@pytest.mark.parametrize(
    ("text", "meaning"),
    [
        ("A < B <= C", lambda a, b, c: a < b <= c),
        ("abs(A - C) == 1 or not B > 2", lambda a, b, c: abs(a - c) == 1 or b <= 2),
        ("A * 2 + B // 2 - C % 3 == -(-4)", lambda a, b, c: a * 2 + b // 2 - c % 3 == 4),
        ("A ** 2 ≥ B / C", lambda a, b, c: a * a * c >= b),
        ("A in [1, B] and C not in (2, 3)", lambda a, b, c: a in (1, b) and c in (1, 4)),
        ("min(A, B) == max([C, 2])", lambda a, b, c: min(a, b) == max(c, 2)),
        ("'abca'[A - 1] == 'a'", lambda a, b, c: a in (1, 4)),
        ("all_different(A, B, C)", lambda a, b, c: len({a, b, c}) == 3),
        ("all_different(A + 1, B, 2) and C > 1", lambda a, b, c: len({a + 1, b, 2}) == 3 and c > 1),
        ("not all_different(A, B, C)", lambda a, b, c: len({a, b, c}) < 3),
    ],
)
@pytest.mark.filterwarnings("ignore:.*split it into")
def test_meaning(text, meaning):
    found = [tuple(solution.values()) for solution in brute_force(Problem(NUMBERS, [text]))]
    assert found == [row for row in product(range(1, 5), repeat=3) if meaning(*row)]


def test_all_different_becomes_pairs():
    problem = Problem(NUMBERS, ["all_different(A, B, C)", "all_different(B, A)"])
    assert list(map(str, problem.constraints)) == ["A != B", "A != C", "B != C"]


@pytest.mark.parametrize("name", ["New York", "Zürich", "in", "a`b", "µ", "min", "_0", 7, "a=b#"])
def test_any_name_can_be_quoted(name):
    quoted = "`" + str(name).replace("`", "``") + "`"
    problem = Problem({name: [1, 2], "X": [1]}, [f"{quoted} > X"])
    assert brute_force(problem) == [{name: 2, "X": 1}]


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("A = B", "write == to compare"),
        ("A < Bee", "unknown variable 'Bee'; did you mean 'B'"),
        ("A < 9**9**9", "too large"),
        ("A < 'x' * 99999999999", "needs numbers"),
        ("A != B != C", "all_different"),
        ("A == 1 or 2", "true or false"),
        ("A ^ 2 == 4", r"\*\* for a power"),
        ("1 < 2", "mentions no variable"),
        ("A == 'B'", "for the variable write B"),
        ("__import__('os') == A", "unknown function"),
        ("_key(A) == 1", "unknown function '_key'"),
        ("_k0(A) == 1", "unknown function '_k0'"),
        ("A.real == 1", "may use only"),
        ("[A for A in B] == C", "goes over a range"),
        ("(lambda: A)() == 1", "may use only"),
        ("A == " + "-" * 3000 + "1", "nested more than"),
        ("A == 1" + " " * 9000, "characters are too many"),
        ("A <", "write it like"),
    ],
)
def test_refusals(text, message):
    with pytest.raises(ProblemError, match=message):
        Problem(NUMBERS, [text])


def test_a_huge_power_of_values_is_an_error_not_a_hang():
    with pytest.raises(tracer.ConstraintError, match="too large"):
        tracer.trace(Problem({"A": [9]}, ["A ** A ** A ** A > 0"]))


@pytest.mark.parametrize(
    ("make", "message"),
    [
        (lambda: Problem({"A": [1, 2, 1]}), "the value 1 is repeated"),
        (lambda: Problem({"A": "abc"}), "give a list"),
        (lambda: Problem({"A": range(10**30)}), "too many"),
        (lambda: Problem({"A": [[1]]}), "hashable"),
        (lambda: Problem({"A": ["red"]}, ["A != red"]), "for the value write 'red'"),
        (lambda: Problem({"A": [1]}, [tracer.Constraint(["a"], bool)]), "did you mean 'A'"),
        (lambda: Problem({"A": [1]}, [tracer.Table(["A"], allowed=[["1"]])]), "not a value of A"),
        (lambda: tracer.Table(["A", "B"], allowed=[[1]]), "needs 2 values"),
        (lambda: tracer.queens(100_000), "the limit is 200"),
        (lambda: tracer.colouring(nx.path_graph(2), 0), "1 or more"),
    ],
)
def test_bad_problems(make, message):
    with pytest.raises(ProblemError, match=message):
        make()


def test_nan_is_no_value():
    with pytest.raises(ProblemError, match="nan cannot be a value"):
        Problem({"A": [1, float("nan")]})


def test_an_odd_root_of_a_negative_number_is_negative():
    (constraint,) = Problem({"A": [-8, 8]}, ["A ** (1/3) == -2"]).constraints
    assert constraint.holds({"A": -8}) and not constraint.holds({"A": 8})
