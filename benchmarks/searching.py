import random
import sys
import tracemalloc
from functools import partial
from itertools import combinations
from pathlib import Path

import constraint
from timing import best_times, cost_row, process, speed_row

import tracer

N, SOLUTIONS = 10, 724


def lambdas(size=N):
    for i, j in combinations(range(size), 2):
        yield (i, j), (lambda gap: lambda a, b: a != b and abs(a - b) != gap)(j - i)


def our_queens():
    constraints = [tracer.Constraint(scope, test) for scope, test in lambdas()]
    return tracer.Problem(dict.fromkeys(range(N), range(N)), constraints)


def their_search(forward_check):
    problem = constraint.Problem()
    problem.setSolver(type(problem.getSolver())(forwardcheck=forward_check))
    problem.addVariables(range(N), range(N))
    for scope, test in lambdas():
        problem.addConstraint(test, scope)
    assert len(problem.getSolutions()) == SOLUTIONS


def against_python_constraint():
    def traced():
        assert len(tracer.trace(our_queens(), "fc", all_solutions=True).solutions) == SOLUTIONS

    def counted():
        (result,) = tracer.compare(our_queens(), ["bt"], all_solutions=True).results
        assert result.solutions == SOLUTIONS

    times = best_times(traced, lambda: their_search(True), repeats=9)
    yield speed_row("10-queens, `fc`, every event kept / python-constraint2", *times)
    times = best_times(counted, lambda: their_search(False), repeats=9)
    yield speed_row("10-queens, `bt`, counts only / the same, no forward checking", *times)


def min_conflicts():
    """By time a move, from the start to a solution, with the set-up of each solver."""
    size = 100
    tests = list(lambdas(size))
    domains = dict.fromkeys(range(size), range(size))
    problem = tracer.Problem(domains, [tracer.Constraint(*each) for each in tests])

    def ours():
        run = tracer.trace(problem, "min-conflicts")
        assert run.solutions
        return run.stats.nodes

    class Counting(random.Random):
        moves = 0

        def choice(self, values):
            self.moves += 1
            return super().choice(values)

    def theirs():
        problem = constraint.Problem(constraint.MinConflictsSolver(rand=chance))
        problem.addVariables(range(size), range(size))
        for scope, test in tests:
            problem.addConstraint(test, scope)
        chance.seed(0)
        chance.moves = -size  # the start is drawn in the same way
        assert problem.getSolution()

    chance = Counting()
    own, other = best_times(ours, theirs)
    yield speed_row(
        "A move of `min-conflicts`, 100-queens / theirs", own / ours(), other / chance.moves
    )
    hopeless = tracer.colouring({a: range(a) for a in range(30)}, 20)
    times = best_times(
        *(partial(tracer.trace, hopeless, "min-conflicts", max_steps=n) for n in (1001, 101))
    )
    yield cost_row("1,000 moves / 100, on a map with no solution", *times)


def start_up():
    ours = process(Path(sys.executable).with_name("tracer"), "run", "queens:6")
    theirs = process(sys.executable, "-c", "import matplotlib.pyplot")
    times = best_times(ours, theirs, repeats=9)
    yield cost_row("`tracer run queens:6` / importing pyplot", *times)


def long_traces():
    def trace(steps):
        return tracer.trace(tracer.queens(12), "fc", all_solutions=True, max_steps=steps)

    large, small = 1_000_001, 100_000

    def ten_small():  # as long as the large one, so that a busy moment is as likely to hit it
        for _ in range(10):
            trace(small)

    once, tenfold = best_times(lambda: trace(large), ten_small)
    yield cost_row("A million events / 100,000 (12-queens, `fc`)", once, tenfold / 10)

    tracemalloc.start()
    long = trace(large)
    size = tracemalloc.get_traced_memory()[0] / large
    tracemalloc.stop()
    yield "Memory of that million", f"{size:.0f} bytes an event", "", ""

    short = trace(small)
    first = best_times(lambda: long.state(-1), lambda: short.state(-1), repeats=1)
    yield cost_row("The first `state(-1)`, which builds the index / 100,000", *first)

    def jumps(run):
        steps = random.Random(0).sample(range(len(run.events)), 500)
        return lambda: [run.state(step) for step in steps]

    times = [time / 500 for time in best_times(jumps(long), jumps(short), repeats=15)]
    yield cost_row("`state(step)` after that / 100,000", *times)
