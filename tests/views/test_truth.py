"""At each step, every role in every view agrees with a plain reading of the events."""

from itertools import combinations
from math import dist

import pytest
from plain_reading import readings
from seeing import having, still, texts
from support import random_problem

from tracer import Problem, queens, trace
from tracer.scene.film import Film
from tracer.scene.shapes import NEUTRAL, Size, paint_of, unpainted
from tracer.solvers.algorithms import PARTS
from tracer.views.catalogue import VIEWS, available_views
from tracer.views.key import samples_for
from tracer.views.request import Request

OTHER_KINDS = ("split", "min-conflicts", "hill-climbing")
ALGORITHMS = [p.name for p in PARTS if p.kind != "convention" and p.name not in OTHER_KINDS]
ALGORITHMS += ["fc+cbj", "fc+learn", "fc+singletons", "fc+all-neighbours", "ac3+earliest"]
# What each role says of a value. One that is not here fails the test.
SAYS = {
    "assigned": "assigned current solved given-value assigned-cell current-cell solved-cell given",
    "pruned": "pruned just-pruned taken just-taken strike new-strike lost-square "
    "gone-candidate lost-candidate spent-candidate",
    "failed": "failed rejected square-cross",
    "jumped": "jumped square-hop",
    "succeeded": "succeeded square-check",
    "restored": "restored",
    "open": "value candidate passed-over lineless",
}
MEANING = {role: meaning for meaning, roles in SAYS.items() for role in roles.split()}


def some_problem(seed, is_binary=False):
    if seed % 5 == 4:
        return queens(4)
    problem = random_problem(seed, arities=(1, 2, 2, 2) if is_binary else (1, 2, 2, 2, 2, 2, 2, 3))
    positions = {v: divmod(n, 3) for n, v in enumerate(problem.variables)}
    return Problem(problem.domains, problem.constraints, positions=positions, picture="grid")


def truth_about_values(read, run):
    domains, event = read.problem.domains, read.event
    truth = {(v, x): "open" for v in domains for x in domains[v]}
    if event and event.kind == "restore":
        truth |= {(v, x): "restored" for v in event.values for x in event.values[v]}
    truth |= {tried.choice: read.fate(tried) for tried in read.finished}
    truth |= dict.fromkeys(read.assignment.items(), "assigned")
    if read.step == len(run.events) and run.algorithm.startswith("ac3"):
        truth |= {choice: "assigned" for found in run.solutions for choice in found.items()}
    return truth | dict.fromkeys(read.pruned, "pruned")


def choice_of(problem, key):
    variable, value = map(int, key.split("."))
    return problem.variables[variable], problem.domains[problem.variables[variable]][value]


def middle(shape):
    left, top, right, bottom = shape.bounds()
    return (left + right) / 2, (top + bottom) / 2


def nearest(point, boxes):
    return min(boxes, key=lambda box: dist(point, (box.x, box.y)))


def blamed_pairs(read):
    """Each assigned value that this step may join to one that it rules out."""
    event = read.event
    reasons = [event] if event and event.kind in ("reject", "prune") else []
    if event and event.kind == "empty-domain":
        reasons = [read.events[step - 1] for step in read.pruned.values()]
    if event and event.kind == "reject" and event.variable not in event.constraint.scope:
        return set(
            map(frozenset, combinations(((v, read.assignment[v]) for v in event.because), 2))
        )
    return {
        frozenset([(culprit, read.assignment[culprit]), (each.variable, value)])
        for each in reasons
        for culprit in set(each.because) & read.assignment.keys()
        for value in (each.values if each.kind == "prune" else [each.value])
    }


def check_values(view, shapes, read, truth):
    problem = read.problem
    boxes = [shape for shape, _ in shapes if "." in getattr(shape, "key", "")]
    said = {}
    for shape, look in shapes:
        role = unpainted(look.role)
        if role.endswith("-cell") or role == "given":
            said[shape.name, int(look.text)] = MEANING[role]
        elif problem.has_queens and view == "board" and role in MEANING:
            said[choice_of(problem, nearest(middle(shape), boxes).key)] = MEANING[role]
        elif shape in boxes and role not in ("suspect", "light-square", "dark-square"):
            said[choice_of(problem, shape.key)] = MEANING.get(role) or {"success": "assigned"}[role]
    assert said == {choice: truth[choice] for choice in said}
    if problem.has_queens and view == "board":
        assert all(truth[choice] == "open" for choice in truth.keys() - said.keys())
    elif view != "board":
        assert len(said) + len(having(shapes, "suspect")) == len(truth)
    is_forbidding = read.event and read.event.kind == "forbid"
    for line, _ in having(shapes, "clash") if view in ("board", "matching") else ():
        ends = (choice_of(problem, nearest(line.points[n], boxes).key) for n in (0, -1))
        assert frozenset(ends) in (read.forbidden if is_forbidding else blamed_pairs(read))


def check_tree(shapes, read):
    nodes = {
        int(s.name): (s, unpainted(look.role)) for s, look in shapes if s.name not in ("", "0")
    }
    on_path = {step for step, (_, role) in nodes.items() if role in ("assigned", "current")}
    is_solved = read.event and read.event.kind == "solution"
    assert on_path == (set() if is_solved else {each.step for each in read.path})
    for tried in (each for each in read.tries if each.step in read.ended):
        fate = {"jumped": "jumped", "solved": "succeeded"}.get(nodes[tried.step][1], "failed")
        assert fate == read.fate(tried)
    assert len(having(shapes, "leaf", "new-cross")) == len(read.of_kind("reject"))
    boxes = [shape for shape, _ in nodes.values()]
    tops = [min(line.points, key=lambda point: point[1]) for line, _ in having(shapes, "clash")]
    blamed = read.event.because if read.event and read.event.kind == "reject" else ()
    expected = {each.step for each in read.path if each.choice[0] in blamed}
    assert {int(nearest(top, boxes).name) for top in tops} == expected


def check_constraints(shapes, read):
    problem, assignment = read.problem, read.assignment
    ready = [c for c in problem.constraints if assignment.keys() >= set(c.scope)]
    assert len(having(shapes, "tick")) == sum(c.holds(assignment) for c in ready)
    if read.event and read.event.kind in ("reject", "prune") and read.event.because:
        scope = {problem.variables.index(v) for v in read.event.constraint.scope}
        for light, _ in having(shapes, "at-work"):
            assert scope <= set(map(int, light.key.split()[1:]))


def check_arcs(shapes, read):
    revision = next((e for e in read.events[:-4:-1] if e.kind == "revise"), None)
    for chip in texts(shapes, "revised-chip"):
        assert chip.startswith(f"{revision.variable} → ")
    if read.event and read.event.kind == "revise":
        assert len(texts(shapes, "waiting-chip")) == len(read.event.queue)


@pytest.mark.parametrize("algorithm", ALGORITHMS)
@pytest.mark.parametrize("seed", [1, 4, 6, 13])
def test_every_role_is_true(seed, algorithm):
    run = trace(
        some_problem(seed, algorithm == "cutset"),
        algorithm,
        all_solutions=True,
        max_steps=60,
        detail=seed == 6,
    )
    request, steps = Request(run._history, Size(1500, 900)), range(len(run.events) + 1)
    every = list(readings(run))
    for view in {*available_views(run._history), "graph", "values"} - {"domains"}:
        for read, shapes in zip(every, Film.of(VIEWS[view](request), steps).stills(), strict=True):
            if view in ("board", "graph", "matching", "values", "network", "forest"):
                check_values(view, shapes, read, truth_about_values(read, run))
            elif view == "tree":
                check_tree(shapes, read)
            elif view == "constraints":
                check_constraints(shapes, read)
            elif view == "queue":
                check_arcs(shapes, read)
            elif view == "no-goods":
                assert texts(shapes, "name") == [f"No-goods: {len(read.forbidden)}"]


@pytest.mark.parametrize("values", [["red", "yellow"], ["grey", "blue"]])
def test_no_swatch_in_the_key_has_the_colour_of_a_value(values):
    run = trace(Problem(dict.fromkeys("ABC", values), ["A != B", "B != C", "A != C"]))
    scene = VIEWS["values"](Request(run._history, Size(900, 400)))
    roles = Film.of(scene, range(len(run.events) + 1)).roles()
    paints = {paint_of(shape.role) for _, shapes in samples_for(roles) for shape in shapes}
    assert paints - {""} == {"white" if "grey" in values else NEUTRAL}


@pytest.mark.parametrize("algorithm", ["min-conflicts", "hill-climbing"])
@pytest.mark.parametrize("seed", [1, 4, 6, 13])
def test_every_mark_of_a_local_search_is_true(seed, algorithm):
    run = trace(problem := some_problem(seed), algorithm, seed=seed, max_steps=12)
    now = {}
    for step, event in enumerate(run.events, 1):
        now |= event.assignment if event.kind == "start" else {}
        now |= {event.variable: event.value} if event.kind == "move" else {}

        def broken(assignment, on=None):
            return [
                c for c in problem.constraints if on in (None, *c.scope) and not c.holds(assignment)
            ]

        values = still(run, "values", step)
        conflicted = {(v, now[v]) for constraint in broken(now) for v in constraint.scope}
        assert {choice_of(problem, s.key) for s, _ in having(values, "conflicted")} == conflicted
        others = {choice_of(problem, s.key) for s, _ in having(values, "assigned", "solved")}
        assert others == now.items() - conflicted
        assert len(having(still(run, "constraints", step), "broken")) == len(broken(now))
        assert texts(still(run, "progress", step), "latest-count", "solved") == [
            str(len(broken(now)))
        ]
        changes = [(v, x) for v in now for x in problem.domains[v] if x != now[v] and conflicted]
        counts, shapes = (
            {(v, x): len(broken(now | {v: x})) for v, x in changes},
            still(run, "scores", step),
        )
        if algorithm == "hill-climbing":  # a cell is known by its row's and its column's headings
            rows = {(s.x, s.y): look.text for s, look in having(shapes, "name")}
            columns = {s.x: look.text for s, look in having(shapes, "note")}
            assert {
                (rows[max(x for x, _ in rows if x < s.x), s.y], columns[s.x]): int(look.text)
                for s, look in having(shapes, "chip", "best-chip")
            } == {(v, str(x)): count for (v, x), count in counts.items()}
        else:
            own = (
                [(event.variable, x) for x in problem.domains[event.variable]]
                if event.kind == "move"
                else []
            )
            counts = [f"{x}: {len(broken(now | {v: x}, v))}" for v, x in own]
            assert sorted(texts(shapes, "chip", "best-chip")) == sorted(counts)


@pytest.mark.parametrize("seed", [1, 4, 6, 13])
def test_every_mark_of_a_split_is_true(seed):
    run = trace(problem := some_problem(seed), "split", all_solutions=True, max_steps=60)
    gone, path = {}, []
    for step, event in enumerate(run.events, 1):
        if event.kind == "split":
            rest = {
                (event.variable, x)
                for x in problem.domains[event.variable]
                if x not in event.values
            }
            gone, path = dict.fromkeys(rest, "set-aside") | gone, [*path, step]
        elif event.kind == "prune":
            gone |= {(event.variable, value): "pruned" for value in event.values}
        elif event.kind == "restore":
            gone = {(v, x): why for (v, x), why in gone.items() if x not in event.values.get(v, ())}
            path.pop()
        marked = having(still(run, "values", step), "set-aside", "pruned", "just-pruned")
        assert {choice_of(problem, s.key): k.role.removeprefix("just-") for s, k in marked} == gone
        if event.kind not in ("solution", "backtrack"):
            assert [
                int(s.name) for s, _ in having(still(run, "tree", step), "half", "current")
            ] == path
