"""Counts and traces from a separate, recursive implementation, and from the textbooks."""

import networkx as nx
import pytest
from support import first_step, tried

import tracer
from tracer import Problem, load, queens, trace

# 6-queens to the first solution, then 4, 6 and 8 to all: nodes, or nodes and checks.
QUEENS = {
    "bt": [(171, 355), (60, 84), (894, 2016), (15720, 46752)],
    "bj": [(161, 334), (60, 84), (827, 1864), (14032, 41862)],
    "cbj": [(161, 334), (60, 84), (812, 1828), (13762, 41128)],
    "fc": [(27, 229), (16, 76), (130, 964), (1724, 13024)],
    "fc+cbj": [None, (16, 76), (129, 962), (1713, 13003)],
    "pl": [(18, 425), (12, 97), (82, 1703), (1068, 25882)],
    "fl": [(14, 574), (10, 99), (54, 2095), (868, 35323)],
    "mac": [(11,), (10,), (44,), (768,)],
    "fc+mrv": [(27,), None, (118,), (1360,)],
}


def counts(run):
    return run.stats.nodes, run.stats.checks


@pytest.mark.parametrize("algorithm", QUEENS)
def test_queens(algorithm):
    cases = [(6, False, 1), (4, True, 2), (6, True, 4), (8, True, 92)]
    for (n, everything, solutions), expected in zip(cases, QUEENS[algorithm], strict=True):
        run = trace(queens(n), algorithm, all_solutions=everything)
        assert len(run.solutions) == solutions
        assert not expected or counts(run)[: len(expected)] == expected


@pytest.mark.parametrize(("algorithm", "assignments"), [("bt", 31), ("fc", 27)])
def test_first_solution_of_six_queens(algorithm, assignments):
    run = trace(queens(6), algorithm)
    assert list(run.solutions[0].values()) == [2, 4, 6, 1, 3, 5]
    assert run.stats.assignments == assignments


def test_seven_regions_event_by_event():
    def short(event):
        fields = [getattr(event, name, "") for name in ("variable", "value", "values", "to")]
        if event.kind == "restore":
            fields = [v + "".join(values) for v, values in event.values.items()]
        return " ".join([event.kind, *filter(None, map("".join, fields))])

    run = trace(load("seven-regions"), "fc")
    assert "; ".join(map(short, run.events)) == (
        "assign G w; prune F w; prune E w; assign D g; assign B b; prune A b; prune C b; "
        "assign F r; prune C r; empty-domain C; restore Cr; backtrack F B; restore Ab Cb; "
        "assign B g; assign F r; prune C r; assign E b; assign A b; prune C b; empty-domain C; "
        "restore Cb; assign A r; assign C b; solution"
    )
    assert run.sentence(10) == "C has no value left: B = b took b, and F = r took r."
    assert counts(run) == (10, 22)
    assert counts(trace(run.problem, "bt")) == (25, 37)


@pytest.mark.parametrize(
    ("name", "solutions"),
    [
        ("seven-regions", 8),
        ("australia", 18),
        ("ordering-matters", 4),
        ("zebra", 1),
        ("two-two-four", 7),
        ("sudoku4", 1),
    ],
)
def test_numbers_of_solutions(name, solutions):
    assert len(trace(load(name), all_solutions=True).solutions) == solutions


def test_who_owns_the_zebra():
    (house,) = trace(load("zebra")).solutions
    assert (house["Zebra"], house["Water"]) == (house["Japanese"], house["Norwegian"])


def test_australia_with_dictated_choices():
    run = trace(load("australia"), choices=[("WA", "red"), ("Q", "green"), ("V", "blue")])

    def row(step):
        state = run.state(step)
        domains = state.domains | {v: [value] for v, value in state.assignment.items()}
        return " ".join("".join(c[0] for c in values) or "-" for values in domains.values())

    assert row(3) == "r gb rgb rgb rgb gb rgb"
    assert row(7) == "r b g rb rgb b rgb"
    assert row(first_step(run, "empty-domain")) == "r b g r b - rgb"
    assert len(trace(run.problem, choices=[("T", "blue")], all_solutions=True).solutions) == 18


@pytest.mark.parametrize("algorithm", ["bj", "gbj", "cbj"])
def test_australia_jumps_over_tasmania(algorithm):
    moves = [("Q", "red"), ("NSW", "green"), ("V", "blue"), ("T", "red")]
    order = ["Q", "NSW", "V", "T", "SA", "WA", "NT"]
    run = trace(load("australia"), algorithm, order=order, choices=moves)
    step = first_step(run, "backtrack")
    assert run.events[step - 1] == tracer.Backtrack("SA", "V", ("Q", "NSW", "V"))
    assert run.sentence(step).endswith("{Q, NSW, V}: jump over T to V.")


@pytest.mark.parametrize(("algorithm", "nodes"), [("bt", 70), ("bj", 43), ("gbj", 38), ("cbj", 33)])
def test_ordering_matters(algorithm, nodes):
    problem, better = load("ordering-matters"), [f"x{n}" for n in (1, 7, 4, 5, 6, 3, 2)]
    assert trace(problem, algorithm).stats.nodes == nodes
    assert trace(problem, algorithm, order=better).stats.nodes == 20


@pytest.mark.parametrize(
    ("colours", "bt", "fc"), [(3, (1416, 2529), (339, 864)), (4, (22, 38), (11, 67))]
)
def test_the_groetzsch_graph(colours, bt, fc):
    problem = tracer.colouring(nx.mycielski_graph(4), colours)  # DIMACS calls it myciel3
    assert (counts(trace(problem, "bt")), counts(trace(problem, "fc"))) == (bt, fc)


def test_a_restored_value_returns_to_its_place():
    moves = tried(trace(queens(6)))
    after = moves[moves.index(("Q2", 4)) :]
    assert [value for variable, value in after if variable == "Q3"][:2] == [2, 6]


@pytest.mark.parametrize("algorithm", ["bt", "fc", "cbj", "mac"])
def test_a_long_chain_needs_no_recursion(algorithm):
    run = trace(tracer.colouring(nx.path_graph(1500), 2), algorithm)
    assert len(run.solutions) == 1
    assert len(run.state(-1).assignment) == 1500


def test_mrv_counts_legal_values_without_inference():
    run = trace(Problem({"A": [1, 2], "B": [1, 2], "C": [1, 2]}, ["A != C"]), "mrv")
    assert tried(run)[:2] == [("A", 1), ("C", 1)]
    assert run.sentence(2).startswith("C has the fewest legal values (1).")


def test_lcv():
    run = trace(Problem({"A": [1, 2], "B": [1, 3]}, ["A != B"]), "lcv")
    assert tried(run)[0] == ("A", 2)
    assert "2 rules out the fewest (0 values)" in run.sentence(1)


@pytest.mark.parametrize("algorithm", ["degree", "mrv+degree"])
def test_degree_starts_with_south_australia(algorithm):
    run = trace(load("australia"), algorithm)
    assert tried(run)[0] == ("SA", "red")
    assert "most unassigned neighbours (5)" in run.sentence(1)


def test_arc_consistency_works_in_both_directions():
    run = trace(Problem({"a": [2, 4], "b": [3, 5]}, ["a > b"]), "pre-ac")
    assert run.state(first_step(run, "assign") - 1).domains == {"a": (4,), "b": (3,)}


def test_a_unary_constraint_may_leave_nothing():
    run = trace(Problem({"x": [1]}, ["x > 5"]), "bt")
    assert [event.kind for event in run.events] == ["prune", "empty-domain"]
    assert run.complete and not run.solutions


def test_two_constraints_on_one_pair():
    problem = Problem({"A": [1, 2, 3], "B": [1, 2, 3]}, ["A < B", "A + B != 4"])
    assert trace(problem, all_solutions=True).solutions == [{"A": 1, "B": 2}, {"A": 2, "B": 3}]


def test_four_neighbours_pass_path_consistency_but_not_k4():
    problem = tracer.colouring(nx.complete_graph(4), 3)
    assert trace(problem, "pc").events[0].kind == "assign"
    run = trace(problem, "k4")
    assert run.stats.nodes == 0 and run.events[-1].kind == "empty-domain"
