"""Problems of other libraries. The stand-ins have just the attributes of the real classes."""

from collections import defaultdict
from dataclasses import dataclass
from types import SimpleNamespace as Object

import constraint as pc
import pytest

from tracer import ProblemError, load, trace


def solutions(problem):
    found = trace(problem, "mac", all_solutions=True).solutions
    return sorted(sorted(each.items()) for each in found)


def test_aimas_queens_list_each_pair_twice_and_have_our_checks():
    def no_attack(one, a, other, b):
        return one == other or (a != b and abs(a - b) != abs(one - other))

    every = defaultdict(lambda: range(6))
    queens = Object(variables=[*range(6)], domains=every, neighbors=every, constraints=no_attack)
    assert trace(load(queens), "bt").stats.checks == 355


def test_aimas_map_is_a_map_in_its_own_order():
    csp = Object(
        variables=["T", "SA", "WA"],
        domains=defaultdict(lambda: "GRB"),
        neighbors={"WA": ["SA"], "SA": {"WA"}},
        constraints=lambda one, a, other, b: a != b,
    )
    problem = load(csp)
    assert problem.domains == dict.fromkeys(["T", "SA", "WA"], ("G", "R", "B"))
    assert (problem.picture, [*map(str, problem.constraints)]) == ("map", ["SA != WA"])


def test_an_nary_csp_may_name_a_variable_twice():
    double = Object(scope=("B", "B", "A"), condition=lambda b, again, a: b + again == a)
    problem = load(Object(domains={"B": {2, 1}, "A": {4, 3, 2}}, constraints=[double]))
    assert solutions(problem) == [[("A", 2), ("B", 1)], [("A", 4), ("B", 2)]]


def test_aipythons_variables_are_objects():
    @dataclass(eq=False)
    class Variable:
        name: str
        domain: set

    late, early = Variable("X10", {1, 2}), Variable("X2", {1, 2})
    less = Object(scope=[late, early], condition=lambda a, b: a < b, string="X10 < X2")
    problem = load(Object(title="Two", variables={late, early}, constraints=[less]))
    assert (problem.title, problem.variables) == ("Two", ("X2", "X10"))
    assert solutions(problem) == [[("X10", 1), ("X2", 2)]]


class Odd(pc.Constraint):
    def __call__(self, variables, domains, assignments, forwardcheck=False):
        return (
            any(v not in assignments for v in variables) or sum(map(assignments.get, variables)) % 2
        )


@pytest.mark.parametrize(
    ("constraint", "scope"),
    [
        (pc.AllDifferentConstraint(), None),
        (pc.AllEqualConstraint(), "ab"),
        (pc.ExactSumConstraint(7, [2, -1, 1]), "cab"),
        (pc.MinSumConstraint(9), None),
        (pc.MaxSumConstraint(4.5, [0.5, 1]), "ab"),
        (pc.ExactProdConstraint(12), None),
        (pc.MinProdConstraint(12), "ab"),
        (pc.MaxProdConstraint(3), "bc"),
        (pc.VariableExactSumConstraint("c", ["a", "b"]), "abc"),
        (pc.VariableMaxSumConstraint("c", ["a", "b"]), "abc"),
        (pc.VariableMinProdConstraint("c", ["a", "b"]), "abc"),
        (pc.InSetConstraint([1, 9]), "ab"),
        (pc.NotInSetConstraint([1]), None),
        (pc.SomeInSetConstraint([1], 2, exact=True), None),
        (pc.SomeNotInSetConstraint([1, 2]), None),
        (lambda c, a: c > a + 1, "ca"),
        ("a * 2 == b", None),
        (Odd(), "ac"),
    ],
)
def test_python_constraint_finds_the_same_solutions(constraint, scope):
    theirs = pc.Problem()
    theirs.addVariables("cab", [4, 1, 2, 3])
    theirs.addConstraint(constraint, scope and list(scope))
    ours = load(theirs)
    assert ours.domains == dict.fromkeys("cab", (4, 1, 2, 3)) and ours.variables == tuple("cab")
    assert solutions(ours) == sorted(sorted(each.items()) for each in theirs.getSolutions()) != []


def test_anything_else_is_refused():
    with pytest.raises(ProblemError, match="aima-python, AIPython or python-constraint"):
        load({"A": [1]})


@pytest.mark.filterwarnings("ignore:.*by the alphabet")
@pytest.mark.parametrize("days", [["Monday", "Wed"], ["Mon", "Fri"]])
@pytest.mark.parametrize("constraint", [pc.AllDifferentConstraint(), lambda a, b: a != b, "a < b"])
def test_weekdays_stay_the_text_that_they_are_to_python(constraint, days):
    theirs = pc.Problem()
    theirs.addVariable("a", ["Mon", "Tue"])
    theirs.addVariable("b", days)
    theirs.addConstraint(constraint)
    ours = load(theirs)
    assert solutions(ours) == sorted(sorted(each.items()) for each in theirs.getSolutions())
