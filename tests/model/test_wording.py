import networkx as nx
import pytest

import tracer
from tracer import Problem, ProblemError, Table, load, trace
from tracer.model.rules import rules_of

DOMAINS = {"x_1": range(4), "B": range(4), "New York": ["ab", "B"], "inn": [1]}


@pytest.mark.parametrize(
    ("constraint", "text"),
    [
        ("abs(x_1-B)*2 >= B**2 % 3", "|x₁ − B|·2 ≥ B² mod 3"),
        ("x_1 not in (1,2) and not(B in[1])", "x₁ ∉ {1, 2} and not (B ∈ {1})"),
        ("`New York`[0]!='a'", "letter 1 of New York ≠ a"),
        ("`New York` == 'B' or B <= inn", "New York = “B” or B ≤ inn"),
        ("all_different([x_1+1,B,2])", "All different: x₁ + 1, B, 2"),
        (Table(["B", "x_1"], forbidden=[(1, 2)]), "(B, x₁) ∉ {(1,2)}"),
        (Table(["B"], allowed=[1], name="the rota"), "the rota: B ∈ {1}"),
        (tracer.Constraint(["B", "inn"], lambda b, i: b < i), "the test on B and inn"),
    ],
)
def test_constraints_are_set_as_mathematics(constraint, text):
    assert [rule.text for rule in rules_of(Problem(DOMAINS, [constraint]))] == [text]


def test_an_all_different_is_shown_whole_only_if_it_is_whole():
    whole = Problem(dict.fromkeys("ABC", range(3)), ["all_different(A, B, C)"])
    part = Problem(whole.domains, whole.constraints[1:])
    assert [rule.text for rule in rules_of(part)] == ["A ≠ C", "B ≠ C"]


@pytest.mark.parametrize("name", ["australia", "magic-square", "queens-by-column:4", "sudoku4"])
def test_saving_keeps_what_is_drawn(name, tmp_path):
    tracer.save(problem := load(name), tmp_path / "a.toml")
    again = load(tmp_path / "a.toml")
    assert (again, again.outlines, again.description) == (
        problem,
        problem.outlines,
        problem.description,
    )
    assert name == "sudoku4" or len(rules_of(again)) == len(rules_of(problem))


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"picture": "grid", "positions": {"A": (0, 0)}}, "leaves out B"),
        ({"picture": "grid", "positions": {"A": (0, 0), "B": (0, 0)}}, "is repeated"),
        ({"outlines": {"A": [(0, 0), (1, 0), (0, 1)]}}, "give every region a polygon"),
        ({"outlines": {"A": [(0, 0), (1, 1)], "B": 3}}, "A needs corners"),
    ],
)
def test_a_picture_that_cannot_be_drawn_is_refused(options, message):
    with pytest.raises(ProblemError, match=message):
        Problem({"A": [1], "B": [1]}, **options)


def test_sentences_with_numbered_vertices_and_words():
    run = trace(tracer.colouring(nx.path_graph(2), 2))
    assert run.sentence(0) == "Colour each of the 2 regions red or green. Neighbours must differ."
    assert [run.sentence(1), run.sentence(2)] == [
        "Assign vertex 0 = red.",
        "Vertex 0 = red takes red from vertex 1.",
    ]
