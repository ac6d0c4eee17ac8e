"""Random problems, and answers found without the code under test."""

import random
from itertools import product
from pathlib import Path

import tracer

ROOT = Path(__file__).parent.parent
AWKWARD_NAMES = ["a_1", "$x$", "50%", r"\input", "<b>", "&", "Zürich"]


def random_problem(seed, *, arities=(1, 2, 2, 2, 2, 2, 2, 3)):
    """Small, with asymmetric constraints, some of them on the same variables."""
    chance = random.Random(seed)
    names = [f"v{n}" for n in range(chance.randint(3, 6))]
    domains = {name: chance.sample(range(5), chance.randint(2, 4)) for name in names}
    constraints = []
    for _ in range(chance.randint(len(names), 2 * len(names))):
        scope = chance.sample(names, chance.choice(arities))
        rows = {row for row in product(*map(domains.get, scope)) if chance.random() < 0.68}
        constraints.append(tracer.Constraint(scope, lambda *row, rows=rows: row in rows))
    return tracer.Problem(domains, constraints)


def satisfies(problem, assignment):
    return all(c.test(*(assignment[v] for v in c.scope)) for c in problem.constraints)


def brute_force(problem):
    rows = product(*problem.domains.values())
    every = (dict(zip(problem.variables, row, strict=True)) for row in rows)
    return [assignment for assignment in every if satisfies(problem, assignment)]


def follow(problem, events):
    """Each event with the assignment and the domains after it, by the simplest bookkeeping."""
    path, gone = [], set()
    for event in events:
        leaving = {getattr(event, "variable", None), getattr(event, "to", None)}
        if event.kind in ("assign", "reject", "restore", "backtrack"):
            cut = min((i for i, (v, _) in enumerate(path) if v in leaving), default=len(path))
            path = [] if getattr(event, "to", "") is None else path[:cut]
        if event.kind == "assign":
            path.append((event.variable, event.value))
        if event.kind == "prune":
            taken = {(event.variable, value) for value in event.values}
            assert not taken & gone
            gone |= taken
        if event.kind == "restore":
            back = {(v, value) for v, values in event.values.items() for value in values}
            assert back <= gone
            gone -= back
        domains = {v: tuple(x for x in d if (v, x) not in gone) for v, d in problem.domains.items()}
        yield event, dict(path), domains


def visited(run):
    """Each node of the search tree, as the path to it."""
    return {
        frozenset({**assignment, event.variable: event.value}.items())
        for event, assignment, _ in follow(run.problem, run.events)
        if event.kind in ("assign", "reject")
    }


def tried(run):
    return [(e.variable, e.value) for e in run.events if e.kind in ("assign", "reject")]


def first_step(run, kind):
    return next(step for step, event in enumerate(run.events, 1) if event.kind == kind)


def awkward_problem():
    domains = dict.fromkeys(AWKWARD_NAMES, ("$y$", "{#}"))
    return tracer.Problem(domains, ["a_1 != `$x$`", "`<b>` != `&`"], title="100% {odd} ~^")


# Of seven-regions under forward checking.
WIPE_OUT = "C has no value left: B = b took b, and F = r took r."
FRAMES = 16  # the start, ten values, two dead ends, going back from each, and the solution


def pdf_pages(tool, path):
    return tool("pdftotext", "-raw", path, "-").split("\f")[:-1]
