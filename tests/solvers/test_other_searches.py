"""Generate and test, splitting, cutsets and local search: the reference, and brute force."""

from itertools import combinations, product

import networkx as nx
import pytest
from support import brute_force, random_problem, satisfies

import tracer
from tracer import Problem, TracerError, compare, growth, load, queens, trace


def board(rows):
    """With a queen in each column, and this start."""
    start = {f"Q{column}": int(row) for column, row in enumerate(rows, 1)}
    return queens(len(rows), by="column"), {"start": start}


def moves_from(rows, algorithm, **options):
    problem, start = board(rows)
    run = trace(problem, algorithm, **start, **options)
    return run, [(e.variable, e.value, e.broken) for e in run.events if e.kind == "move"]


def broken(problem, assignment):
    return [c for c in problem.constraints if not c.test(*map(assignment.get, c.scope))]


def test_min_conflicts_as_in_the_textbooks_figure():
    run, moves = moves_from(
        "25741368", "min-conflicts", choices=[("Q8", 3), ("Q6", 8)], detail=True
    )
    scores = [list(e.scores.values()) for e in run.events if e.kind == "choose"]
    assert scores == [[2, 2, 1, 2, 3, 1, 2, 1], [3, 3, 1, 2, 3, 2, 3, 0]]
    assert moves == [("Q8", 3, 1), ("Q6", 8, 0)] and run.solutions and run.stats.nodes == 2


def test_leftmost():
    run, moves = moves_from("3342", "min-conflicts+leftmost")
    assert [move[:2] for move in moves] == [("Q1", 1), ("Q2", 1), ("Q1", 3)] and run.solutions
    run, moves = moves_from("1111", "min-conflicts+leftmost")
    assert [move[:2] for move in moves] == [("Q1", 2)] * 2 and run.events[-1].reason == "cycle"


def test_hill_climbing():
    run, moves = moves_from("56745676", "hill-climbing", detail=True)
    assert run.events[0].broken == 17 and min(run.events[1].scores.values()) == 12
    assert [run.events[1].scores[f"Q{n}", 1] for n in range(1, 9)] == [
        18,
        12,
        14,
        13,
        13,
        12,
        14,
        14,
    ]
    assert moves == [("Q2", 1, 12), ("Q5", 2, 7), ("Q7", 8, 3), ("Q1", 3, 2), ("Q6", 5, 1)]
    assert run.events[-1].kind == "stuck" and "no solution" not in repr(run).lower()
    assert moves_from("3232", "hill-climbing")[1] == [("Q2", 1, 2), ("Q3", 4, 0)]


@pytest.mark.parametrize(
    ("algorithm", "solved"), [("min-conflicts+leftmost", 24), ("hill-climbing", 101)]
)
def test_how_many_starts_of_4_queens_are_solved(algorithm, solved):
    runs = (moves_from(rows, algorithm)[0] for rows in product("1234", repeat=4))
    assert sum(bool(run.solutions) for run in runs) == solved


def test_splitting():
    run = trace(queens(4), "split", all_solutions=True)
    halves = [(e.variable, set(e.values)) for e in run.events if e.kind == "split"]
    assert halves == [("Q1", half) for half in ({1, 2}, {1}, {2}, {3, 4}, {3}, {4})]
    nodes = [trace(queens(n), "split", all_solutions=a).stats.nodes for n in (6, 8) for a in (0, 1)]
    assert nodes == [9, 38, 24, 526]


def test_dictated_halves_and_the_smallest_domain():
    problem = Problem({"A": [1, 2, 3, 4], "B": [1, 2]})
    run = trace(problem, "split", splits=[("A", [3, 1])], all_solutions=True)
    halves = [e.values for e in run.events if e.kind == "split" and e.variable == "A"]
    assert halves == [(1, 3), (1,), (3,), (2, 4), (2,), (4,)] and len(run.solutions) == 8
    assert run.state(1).domains == {"A": (1, 3), "B": (1, 2)} and not run.state(1).assignment
    assert trace(problem, "split+mrv").events[0] == tracer.Split("B", (1,))


def test_generate_and_test():
    assert [trace(queens(n), "gt").stats.nodes for n in (4, 6)] == [154, 15_315]
    run = trace(queens(4), "gt", all_solutions=True)
    assert run.stats.nodes == 340 and {e.variable for e in run.events if e.kind == "reject"} == {
        "Q4"
    }
    assert run.sentence(4) == "Reject Q4 = 1: Q1 = 1 and Q2 = 1 attack each other."


def test_the_cutset_of_australia():
    def order(**options):
        run = trace(load("australia"), "fc+cutset", **options)
        return " ".join(dict.fromkeys(e.variable for e in run.events if e.kind == "assign"))

    assert order() == "SA WA NT Q NSW V T"
    assert order(cutset=["NT", "Q", "V"]) == "NT Q V WA SA NSW T"


@pytest.mark.parametrize("algorithm", ["gt", "split", "split+mrv", "cutset", "fc+cutset+lcv"])
@pytest.mark.parametrize("seed", range(40))
def test_all_solutions_are_found(seed, algorithm):
    problem = random_problem(
        seed, arities=(1, 2, 2, 2, 2) if "cutset" in algorithm else (1, 2, 2, 3)
    )
    given = {"v1": problem.domains["v1"][0]} if seed % 3 == 0 else {}
    run = trace(problem, algorithm, all_solutions=True, given=given)
    expected = [each for each in brute_force(problem) if given.items() <= each.items()]
    assert sorted(map(str, run.solutions)) == sorted(map(str, expected))
    for step in (n for n, event in enumerate(run.events, 1) if event.kind == "solution"):
        state = run.state(step)
        live = {
            v: (state.assignment[v],) if v in state.assignment else d
            for v, d in state.domains.items()
        }
        assert live == {v: (x,) for v, x in state.event.assignment.items()}


@pytest.mark.parametrize("seed", range(60))
def test_the_cutset_is_the_earliest_smallest_and_then_there_is_no_dead_end(seed):
    problem = random_problem(seed, arities=(2,))
    graph = nx.Graph(c.scope for c in problem.constraints)
    sets = (each for size in range(6) for each in combinations(problem.variables, size))
    expected = next(s for s in sets if not nx.cycle_basis(nx.restricted_view(graph, s, [])))
    run = trace(problem, "cutset", all_solutions=True)
    assert run._history.algorithm.forest.cutset == expected
    for step in (n for n, event in enumerate(run.events, 1) if event.kind == "empty-domain"):
        assert run.state(step).assignment.keys() <= set(expected)


@pytest.mark.parametrize("algorithm", ["min-conflicts", "min-conflicts+leftmost", "hill-climbing"])
@pytest.mark.parametrize("seed", range(25))
def test_each_move_is_one_that_the_rule_allows(seed, algorithm):
    problem = random_problem(seed)
    given = {"v1": problem.domains["v1"][0]} if seed % 3 == 0 else {}
    run = trace(problem, algorithm, seed=seed, given=given, max_steps=40)
    now = dict(run.events[0].assignment)
    assert run.events[0].broken == len(broken(problem, now)) and given.items() <= now.items()
    for step, event in enumerate(run.events[1:], 2):
        free = [v for v in problem.variables if v not in given]
        after = {
            (v, x): len(broken(problem, now | {v: x})) for v in free for x in problem.domains[v]
        }
        if event.kind == "move":
            conflicted = [v for v in free if any(v in c.scope for c in broken(problem, now))]
            rivals = {
                c: n for c, n in after.items() if "hill" in algorithm or c[0] == event.variable
            }
            best = [choice for choice in rivals if rivals[choice] == min(rivals.values())]
            assert (event.variable, event.value) in (
                best if algorithm == "min-conflicts" else best[:1]
            )
            assert event.variable in conflicted[: 1 if "leftmost" in algorithm else None]
            assert (event.before, event.broken) == (now[event.variable], after[best[0]])
            now[event.variable] = event.value
        elif event.kind == "stuck" and "hill" in algorithm:
            others = [n for (v, x), n in after.items() if now[v] != x]
            assert min(others) >= (count := len(broken(problem, now))) > 0
            assert event.reason == ("plateau" if count in others else "local minimum")
        assert run.state(step).assignment == now and (
            event.kind != "solution" or satisfies(problem, now)
        )


def test_a_seed_fixes_every_draw():
    # Python promises that Random(0).random() begins 0.84, 0.76, 0.42, 0.26 in every version.
    first, again, other = (trace(queens(4), "min-conflicts", seed=n).events for n in (0, 0, 1))
    assert list(first[0].assignment.values()) == [4, 4, 2, 2] and first == again != other


def test_min_conflicts_gives_up_after_a_thousand_moves():
    run = trace(queens(3), "min-conflicts")
    assert (run.stats.nodes, run.events[-1].reason, run.complete) == (1000, "out of moves", True)
    run = trace(Problem({"A": [1], "B": [1, 2]}, ["A > 1"], given={"A": 1}), "min-conflicts")
    assert "given values" in run.sentence(-1)


@pytest.mark.parametrize(
    ("algorithm", "options", "message"),
    [
        ("min-conflicts", {"start": {"Z": "red"}}, "start: unknown variable 'Z'"),
        ("hill-climbing", {"start": {"WA": "pink"}}, "start: unknown value of WA 'pink'"),
        ("min-conflicts", {"start": {"WA": "red"}, "given": {"WA": "blue"}}, "never moves"),
        ("min-conflicts", {"all_solutions": True}, "cannot list all solutions"),
        ("min-conflicts", {"seed": "x"}, "a whole number"),
        ("fc", {"start": {"WA": "red"}}, "first assignment of min-conflicts"),
        ("split", {"splits": [("WA", [])]}, "is empty"),
        ("split", {"splits": [("WA", ["red", "green", "blue"])]}, "its whole domain"),
        ("split", {"splits": [("WA", ["pink"])]}, "unknown value of WA"),
        (
            "split",
            {"splits": [("WA", ["red"]), ("NT", ["red"])]},
            "NT has only {green, blue} left, so red cannot",
        ),
        ("split", {"choices": [("WA", "red")]}, "give splits"),
        ("cutset", {"cutset": ["NT"]}, "leaves the cycle (SA–Q–NSW–SA|SA–NSW–Q–SA)"),
        ("cutset", {"cutset": "SA"}, "give a list"),
        *(
            (name, {}, "does not work")
            for name in ["gt+mrv", "split+cbj", "bt+cutset", "cutset+mrv"]
        ),
        *((name, {}, "does not work") for name in ["fc+min-conflicts", "hill-climbing+leftmost"]),
        *((name, {}, "does not work") for name in ["min-conflicts+hill-climbing", "ac3+split"]),
    ],
)
def test_bad_input_gets_one_clear_message(algorithm, options, message):
    with pytest.raises(TracerError, match=message):
        trace(load("australia"), algorithm, **options)


def test_a_cutset_is_refused_where_it_is_hard_to_find_or_means_nothing():
    with pytest.raises(TracerError, match="--cutset"):
        trace(tracer.colouring(nx.grid_2d_graph(12, 12), 3), "cutset")
    with pytest.raises(TracerError, match="one or two variables"):
        trace(load("two-two-four"), "cutset")
    assert trace(tracer.colouring(nx.cycle_graph(1500), 3), "cutset").stats.backtracks == 0


def test_local_search_beside_a_tree_search():
    problem, start = board("1111")
    both = compare(problem, ["fc", "min-conflicts+leftmost"], **start)
    assert "stuck" in repr(both) and "Moves and nodes are different things" in repr(both)
    frames, end = both._runs().frames, len(trace(problem).events)
    assert all(tree == end for tree, local in frames if local)


def test_growth_runs_local_search_with_several_seeds():
    (point,) = growth("queens", ["hill-climbing"], at=[5], samples=9, seed=1).points
    runs = [trace(queens(5), "hill-climbing", seed=seed) for seed in range(9, 18)]
    assert point.stats.nodes == sorted(run.stats.nodes for run in runs)[4]
    assert 0 < point.solved == round(sum(bool(run.solutions) for run in runs) / 9, 3) < 1


def test_a_users_own_local_search_is_shown_as_one():
    events = list(tracer.solve(queens(5), "hill-climbing", seed=2, detail=True))
    assert "move" in repr(trace(queens(5), events))
    with pytest.raises(TracerError, match="one Start"):
        trace(queens(5), events[1:])
