"""Courses' published keys, and what must hold of AC-3, given values and detail on any problem."""

import json
import pickle
import random
from itertools import product

import pytest
from exercises import BERKELEY, CORRIDORS, FIVE_ANSWERS, TWO_EQUATIONS
from support import brute_force, follow, random_problem

import tracer
from tracer import Choose, Problem, Revise, TracerError, load, queens, trace

SEARCHES = [
    *["fc+singletons", "fc+all-neighbours", "fc+all-neighbours+singletons+mrv"],
    *["fc+all-neighbours+cbj", "mac+no-first-pass", "mac+requeue-all+lcv"],
    "mac+no-first-pass+requeue-all",
]
RELEASED = ["bt", "fc", "pl", "fl", "mac", "pc", "bj", "gbj+learn", "fc+cbj+mrv+degree+lcv"]
RELEASED += ["pre-ac+lcv", "pre-dac", "pre-adaptive", "pre-pc+degree"]


def table(run):
    """Each revision as its arc, what it removed and what it added."""
    rows = []
    for event in run.events:
        if event.kind == "revise":
            added = [f"{variable}>{against}" for variable, (against,) in event.added]
            rows.append([f"{event.variable}>{event.against[0]}", (), added])
        elif event.kind == "prune" and rows:
            rows[-1][1] = event.values
    return list(map(tuple, rows))


def some_given(problem, seed):
    chance = random.Random(seed)
    return {
        v: chance.choice(problem.domains[v]) for v in chance.sample(problem.variables, seed % 3)
    }


def test_nus_two_equations():
    run = trace(TWO_EQUATIONS, "ac3")
    assert table(run) == [
        ("A>B", (0,), []),
        ("B>A", (4,), []),
        ("B>C", (1, 3), ["A>B"]),
        ("C>B", (2, 3, 4), []),
        ("A>B", (2, 4), []),
    ]
    assert run.events[4] == Revise("B", ("C",), (("C", ("B",)),), (("A", ("B",)),))
    assert pickle.loads(pickle.dumps(run.events[0])) == run.events[0]
    assert run.state(-1).domains == {"A": (1, 3), "B": (0, 2), "C": (0, 1)}
    assert "Search is still needed" in run.sentence(-1) and not run.solutions


def test_berkeley_australia():
    run = trace(load("australia"), "fc+ac3+requeue-all", **BERKELEY)
    assert table(run) == [
        ("SA>V", (), []),
        ("V>SA", ("blue",), ["SA>V"]),
        ("SA>NSW", (), []),
        ("NSW>SA", ("blue",), ["SA>NSW"]),
        ("SA>NT", ("blue",), []),
    ]
    assert run.events[-1] == tracer.EmptyDomain("SA") and "no solution" in run.sentence(-1)


def test_berkeley_corridors():
    run = trace(CORRIDORS, "fc+all-neighbours", choices=[("X1", "E")])
    emptied = run.events.index(tracer.EmptyDomain("X2")) + 1
    left = ["".join(values) for values in run.state(emptied).domains.values()]
    assert left[1:] == ["", "GE", "GE", "PGE", "P"]
    both = trace(CORRIDORS, "fc+all-neighbours", given={"X6": "G"}, all_solutions=True).solutions
    assert sorted("".join(each.values()) for each in both) == ["PEGEPG", "PGEGPG"]


@pytest.mark.parametrize(
    ("algorithm", "nodes"),
    [
        *[("bt", 19), ("fc", 8), ("fc+singletons", 7), ("mac+no-first-pass+requeue-all", 6)],
        *[("mac+no-first-pass", 7), ("mac", 5)],
    ],
)
def test_mit_five_answers(algorithm, nodes):
    assert trace(FIVE_ANSWERS, algorithm).stats.nodes == nodes


@pytest.mark.parametrize(("n", "every", "nodes"), [(6, False, 18), (6, True, 76), (8, True, 992)])
def test_singletons_on_queens(n, every, nodes):
    assert trace(queens(n), "fc+singletons", all_solutions=every).stats.nodes == nodes


def test_an_arc_returns_to_its_place_under_earliest():
    arcs = [row[0] for row in table(trace(TWO_EQUATIONS, "ac3+earliest"))]
    assert arcs == ["A>B", "B>A", "B>C", "A>B", "C>B"]


def test_each_heuristic_saves_something_on_its_problem():
    names = ["fc", "fc+mrv", "fc+mrv+degree", "fc+mrv+degree+lcv"]
    nodes = [result.stats.nodes for result in tracer.compare(load("heuristics"), names).results]
    assert nodes == sorted(set(nodes), reverse=True)


def test_the_three_findings(cli):
    chain = Problem(dict.fromkeys("ABC", (1, 2, 3)), ["A < B", "B < C"])
    assert trace(chain, "ac3").solutions == [{"A": 1, "B": 2, "C": 3}]
    assert "Every domain has one value" in trace(chain, "ac3").sentence(-1)
    assert "A domain is empty" in trace(chain, "ac3", given={"A": 2}).sentence(-1)
    assert tracer.compare(TWO_EQUATIONS, "ac3").results[0].solutions is None
    assert tracer.compare(chain, "ac3").results[0].solutions == 1
    assert "Search is still needed: 18 revisions" in cli("run", "australia", "-a", "ac3").stdout
    assert json.loads(cli("run", "australia", "-a", "ac3", "--json").stdout)["needs_search"]


def test_single_values_that_a_short_queue_never_compared_are_no_solution():
    run = trace(Problem({"A": [1], "B": [1]}, ["A != B"]), "ac3", arcs=[])
    assert not run.solutions and "they break A ≠ B" in run.sentence(0)


@pytest.mark.parametrize("seed", range(45))
def test_every_search_finds_just_the_solutions_that_keep_the_given_values(seed):
    problem = random_problem(seed)
    given = some_given(problem, seed)
    wanted = [s for s in brute_force(problem) if given.items() <= s.items()]
    for name in [*SEARCHES, *RELEASED]:
        plain = trace(problem, name, all_solutions=True, given=given)
        assert sorted(map(str, plain.solutions)) == sorted(map(str, wanted)), name
        assert not any(e.variable in given for e in plain.events if e.kind in ("assign", "reject"))
        assert not any(e.to in given for e in plain.events if e.kind == "backtrack")
        assert (
            plain.state(0).assignment == given == plain.state(-1).assignment or not plain.events[1:]
        )

        detailed = trace(problem, name, all_solutions=True, given=given, detail=True)
        assert [e for e in detailed.events if not isinstance(e, Revise | Choose)] == plain.events
        assert detailed.stats == plain.stats


def largest_arc_consistent_domains(problem, given):
    domains = {v: [given[v]] if v in given else list(d) for v, d in problem.domains.items()}
    for _ in range(sum(map(len, domains.values()))):
        for scope in (constraint.scope for constraint in problem.constraints):
            rows = [dict(zip(scope, r, strict=True)) for r in product(*map(domains.get, scope))]
            for same in (c for c in problem.constraints if set(c.scope) == set(scope)):
                rows = [row for row in rows if same.holds(row)]
            domains |= {v: [x for x in domains[v] if any(r[v] == x for r in rows)] for v in scope}
    return {variable: tuple(values) for variable, values in domains.items()}


@pytest.mark.parametrize("seed", range(60))
def test_every_order_of_arcs_reaches_the_same_domains(seed):
    problem = random_problem(seed)
    given = some_given(problem, seed)
    wanted = largest_arc_consistent_domains(problem, given)
    scopes = {frozenset(c.scope): c.scope for c in problem.constraints if c.scope[1:]}.values()
    arcs = [(v, tuple(o for o in scope if o != v)) for scope in scopes for v in scope]
    random.Random(seed).shuffle(arcs)
    for name in ("ac3", "ac3+earliest", "fc+ac3+requeue-all", "ac3+requeue-all+earliest"):
        for start in (None, arcs):
            run = trace(problem, name, given=given, arcs=start)
            if all(wanted.values()):
                assert run.state(-1).domains == wanted
            else:
                assert run.events[-1].kind == "empty-domain"
            taken = [event for event in run.events if event.kind == "revise"]
            for event, then in zip(taken, taken[1:], strict=False):  # noqa: RUF007
                waiting = [(then.variable, then.against), *then.queue]
                assert sorted(waiting) == sorted({*event.queue, *event.added})
                assert "earliest" in name or waiting == [*event.queue, *event.added]


@pytest.mark.parametrize("seed", range(20))
def test_scores_are_what_a_student_counts(seed):
    problem = random_problem(seed, arities=(2,))
    run = trace(problem, "fc+mrv+degree+lcv", detail=True, all_solutions=True)
    for event, assignment, domains in follow(problem, run.events):
        if event.kind != "choose":
            continue
        near = {v: set(problem.neighbours(v)) - set(assignment) for v in domains}
        own = [c for c in problem.constraints if event.variable in c.scope]

        def ruled_out(value, event=event, near=near, domains=domains, own=own):
            trials = (
                {event.variable: value, v: x} for v in near[event.variable] for x in domains[v]
            )
            return sum(any(set(c.scope) == set(t) and not c.holds(t) for c in own) for t in trials)

        if event.by == "mrv":
            assert event.scores == {v: len(d) for v, d in domains.items() if v not in assignment}
        elif event.by == "degree":
            assert event.scores == {v: len(near[v]) for v in event.scores}
        else:
            assert event.scores == {value: ruled_out(value) for value in domains[event.variable]}


@pytest.mark.parametrize("seed", range(40))
def test_the_conflict_set_that_grew_is_the_one_that_the_search_jumps_by(seed):
    problem = random_problem(seed)
    for name in ("bj", "gbj", "cbj", "gbj+learn", "fc+learn+mrv", "fc+cbj+all-neighbours"):
        run = trace(problem, name, all_solutions=True, given=some_given(problem, seed))
        for step, event in enumerate(run.events):
            if event.kind == "backtrack":
                grown = run.state(step).conflict_set(event.variable)
                assert event.conflict_set == (None if grown is None else tuple(grown)), name


def test_a_sudoku_respects_its_clues_from_the_start(tmp_path):
    problem = load("sudoku4")
    assert problem.given == {"r1c4": 4, "r2c3": 1, "r3c2": 2, "r4c4": 3}
    for step, event in enumerate((run := trace(problem, "bt")).events, 1):
        if event.kind == "assign":
            now = run.state(step).assignment
            assert all(
                now[event.variable] != now.get(v) for v in problem.neighbours(event.variable)
            )
    tracer.save(problem, tmp_path / "a.toml")
    assert load(tmp_path / "a.toml") == problem


def test_given_values_in_a_file_and_on_the_command_line(cli, tmp_path):
    text = 'constraints = ["A < B", "B < C"]\n[domains]\nA = "1..4"\nB = "1..4"\nC = "1..4"\n'
    (tmp_path / "a.toml").write_text(text + "[given]\nB = 3")
    assert "solution A = 1, B = 3, C = 4" in cli("run", "a.toml").stdout
    assert "solution A = 2, B = 3, C = 4" in cli("run", "a.toml", "--given", "A=2").stdout
    assert "No solution" in cli("run", "a.toml", "--given", "A=3", "-a", "bt").stdout
    (tmp_path / "a.toml").write_text(text + '[given]\nB = "3"')
    assert "given: write 3 for B" in cli("run", "a.toml", status=2).stderr


@pytest.mark.parametrize(
    ("algorithm", "options", "words"),
    [
        ("bt+ac3", {}, "use pre-ac"),
        ("ac3+mrv", {}, "drop mrv"),
        ("mac+singletons", {}, "goes with fc"),
        ("mac+earliest", {}, "goes with ac3"),
        ("fc+singletons+cbj", {}, "singletons prunes by future variables"),
        ("fc", {"arcs": []}, "starting queue of ac3"),
        ("ac3", {"arcs": [("A", "C")]}, "no constraint joins A and C"),
        ("ac3", {"arcs": [("A", "B"), ("A", "B")]}, "listed twice"),
        ("ac3", {"choices": [("A", 1)]}, "fix values with given"),
        ("fc", {"given": {"A": 9}}, "unknown value of A"),
    ],
)
def test_refusals(algorithm, options, words):
    with pytest.raises(TracerError, match=words):
        trace(TWO_EQUATIONS, algorithm, **options)


def test_ties_are_named_and_a_silent_first_pass_is_mentioned():
    assert trace(load("heuristics"), "fc+mrv").sentence(1).startswith("A ties with B, E and F for")
    assert "red ties with green and blue" in trace(load("australia"), "fc+lcv").sentence(1)
    assert "removes nothing (270 checks" in trace(queens(6), "mac").sentence(1)
