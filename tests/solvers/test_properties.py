"""What must hold on any problem, tried on seeded random ones."""

import random
from collections import Counter
from functools import cache
from itertools import combinations, product

import pytest
from support import brute_force, follow, random_problem, visited

import tracer
from tracer import Problem, TracerError, trace

PARTS = [
    ["bt", "fc", "pl", "fl", "mac", "pc", "k4"],
    ["", "bj", "gbj", "cbj", "learn", "gbj+learn"],
    ["", "mrv", "degree", "lcv", "mrv+degree+lcv"],
    ["", "pre-ac", "pre-pc", "pre-dac", "pre-adaptive"],
]
NAMES = ["+".join(filter(None, parts)) for parts in product(*PARTS)]


@cache
def is_accepted(name):
    try:
        tracer.solve(tracer.queens(1), name)
    except TracerError as error:
        assert "does not work: " in str(error)
        return False
    return True


def as_rows(solutions):
    return sorted(tuple(solution.items()) for solution in solutions)


def assert_sound(run, solutions):
    assert as_rows(run.solutions) == as_rows(solutions)
    at_first_assignment, forbidden = None, Counter()
    domains = before = dict(run.problem.domains)
    for event, assignment, domains in follow(run.problem, run.events):
        below = [s for s in solutions if assignment.items() <= s.items()]
        if event.kind == "assign":
            at_first_assignment = at_first_assignment or before
        if event.kind == "prune":
            assert not any(s[event.variable] in event.values for s in below)
            assert list(event.values) == [x for x in before[event.variable] if x in event.values]
        if event.kind == "forbid":
            scope = solutions if event.learned else below
            assert not any(event.combination.items() <= s.items() for s in scope)
            forbidden[frozenset(event.combination.items())] += bool(assignment) > event.learned
        if event.kind == "restore":
            forbidden.subtract(frozenset(c.items()) for c in event.combinations)
        before = domains
    assert domains == (at_first_assignment or domains)
    assert not any(forbidden.values())


@pytest.mark.parametrize("seed", range(80))
def test_every_accepted_combination_is_sound_and_complete(seed):
    problem = random_problem(seed)
    solutions = brute_force(problem)
    # Each combination meets ten of the problems, and the plain ones meet them all.
    for name in filter(is_accepted, [*PARTS[0], *PARTS[1][1:], "fc+learn", *NAMES[seed % 8 :: 8]]):
        assert_sound(trace(problem, name, all_solutions=True), solutions)


@pytest.mark.parametrize("seed", range(60))
@pytest.mark.parametrize("everything", [False, True])
def test_smarter_algorithms_visit_fewer_nodes(seed, everything):
    pairs = [("cbj", "bj"), ("bj", "bt"), ("fc", "bj"), ("mac", "fc"), ("fc", "bt")]
    problem = random_problem(seed)
    for smarter, plainer in pairs:
        one, other = (trace(problem, name, all_solutions=everything) for name in (smarter, plainer))
        assert visited(one) <= visited(other), (smarter, plainer)


@pytest.mark.parametrize("seed", range(60))
def test_adaptive_consistency_leaves_no_backtracking(seed):
    assert trace(random_problem(seed), "pre-adaptive").stats.backtracks == 0


@pytest.mark.parametrize("seed", range(40))
def test_directional_arc_consistency_leaves_none_on_a_tree(seed):
    chance, rows = random.Random(seed), list(product(range(3), repeat=2))
    edges = [(chance.randrange(child), child) for child in range(1, 9)]
    tables = [tracer.Table(e, allowed=chance.sample(rows, 6)) for e in edges for _ in range(2)]
    run = trace(Problem(dict.fromkeys(range(9), range(3)), tables), "pre-dac")
    assert run.stats.backtracks == 0


@pytest.mark.parametrize("seed", range(25))
@pytest.mark.parametrize(("algorithm", "k"), [("mac", 2), ("pc", 3), ("k4", 4)])
def test_the_promised_consistency_holds_before_each_assignment(seed, algorithm, k):
    problem = random_problem(seed, arities=(2,))
    run = trace(problem, algorithm)

    def is_consistent(trial, state):
        ready = [c for c in problem.constraints if set(c.scope) <= trial.keys()]
        banned = any(combination <= trial.items() for combination in state.pruning.forbidden)
        return not banned and all(c.test(*map(trial.get, c.scope)) for c in ready)

    for step, event in enumerate(run.events):
        if event.kind != "assign":
            continue
        state = run.state(step)
        future = [v for v in problem.variables if v not in state.assignment]
        for group in (g for size in range(1, k) for g in combinations(future, size)):
            for row in product(*map(state.domains.get, group)):
                trial = state.assignment | dict(zip(group, row, strict=True))
                for other in set(future) - set(group) if is_consistent(trial, state) else ():
                    assert any(
                        is_consistent(trial | {other: x}, state) for x in state.domain(other)
                    )
