"""Tables with one slip that is followed through without fault, from solvers written for this."""

from itertools import count, product

import pytest

from tracer import check, load
from tracer.results.tables import as_csv


def allows(problem, values):
    return all(c.holds(values) for c in problem.constraints if {*c.scope} <= values.keys())


def text(values):
    return " ".join(map(str, values)) or "∅"


def depth_first(problem, try_value):
    """`try_value` gives a row's cells, its note, and the domains to go on with."""
    variables, rows = problem.variables, []

    def search(path, domains):
        if len(path) == len(variables):
            rows[-1][-1] = "solution"
            return True
        variable = variables[len(path)]
        for value in domains[variable]:
            cells, note, after = try_value(len(rows), path, variable, value, domains)
            rows.append([*cells, note])
            if not note and search(path | {variable: value}, after):
                return True
        back = f"back to {variables[len(path) - 1]}" if path else "the end"
        rows[-1][-1] = f"{rows[-1][-1].split(',')[0]}, {back}"
        return False

    search({}, dict(problem.domains))
    return rows


def forward_checking(problem, slip):
    def try_value(row, path, variable, value, domains):
        after, note = domains | {variable: [value]}, ""
        for other in problem.variables[len(path) + 1 :]:
            after[other] = [
                x
                for x in after[other]
                if allows(problem, {variable: value, other: x}) != (slip == (row, other, x))
            ]
            if not after[other]:
                note = f"{other} empty"
                break
        return [f"{variable} = {value}", *map(text, after.values())], note, after

    start = ["start", *map(text, problem.domains.values()), ""]
    return [["tried", *problem.variables, "then"], start, *depth_first(problem, try_value)]


def backtracking(problem, slip):
    def try_value(row, path, variable, value, domains):
        fits = all(allows(problem, {v: x, variable: value}) for v, x in path.items())
        return [row + 1, f"{variable} = {value}"], "rejected" * (fits == (slip == row)), domains

    return [["#", "tried", "then"], *depth_first(problem, try_value)]


def arc_consistency(problem, slip):
    def arcs(queue):
        return ", ".join(f"{x} → {y}" for x, y in queue) or "empty"

    every = [(x, y) for x in problem.variables for y in problem.neighbours(x)]
    domains, queue = dict(problem.domains), every[:]
    rows = [["#", "arc", "removed", "left", "queue afterwards"], ["start", "", "", "", arcs(queue)]]
    for row in count():
        if not (queue and all(domains.values())):
            return rows
        x, y = queue.pop(0)
        gone = [
            a
            for a in domains[x]
            if any(allows(problem, {x: a, y: b}) for b in domains[y]) == (slip == (row, a))
        ]
        domains[x] = [a for a in domains[x] if a not in gone]
        if gone and domains[x]:
            queue += [(z, x) for z in problem.neighbours(x) if z != y and (z, x) not in queue]
        removed = text(gone) if gone else "none"
        rows.append([row + 1, arcs([(x, y)]), removed, text(domains[x]), arcs(queue)])


def assert_each_costs_once(problem, algorithm, solver, slips):
    right = solver(problem, None)
    assert check(problem, as_csv(right), algorithm).score == 1
    tables = [table for slip in slips if (table := solver(problem, slip)) != right]
    assert tables
    for table in tables:
        least = round(1 - 1 / (len(table) - 2), 2)  # a row is worth a point or more
        assert least <= check(problem, as_csv(table), algorithm).score < 1, as_csv(table)


@pytest.mark.parametrize("name", ["seven-regions", "queens:4", "queens:5", "australia"])
@pytest.mark.parametrize("row", [0, 2])
def test_a_value_wrongly_kept_or_dropped(name, row):
    problem = load(name)
    slips = [(row, v, x) for v, domain in problem.domains.items() for x in domain]
    slips += [(1, v, x) for _, v, x in slips[:12]]
    assert_each_costs_once(problem, "fc", forward_checking, slips)


@pytest.mark.parametrize("name", ["seven-regions", "queens:4"])
def test_a_conflict_missed_or_imagined(name):
    assert_each_costs_once(load(name), "bt", backtracking, range(1, 14))


def test_a_revision_that_removes_too_much_or_too_little():
    assert_each_costs_once(load("tree"), "ac3", arc_consistency, product(range(8), (1, 2, 3)))


def test_a_slip_excuses_no_other():
    problem = load("seven-regions")
    table = forward_checking(problem, (0, "C", "b"))
    once = check(problem, as_csv(table)).score
    assert check(problem, as_csv(table[:5])).score < 0.4
    table[14][5] = "b r"
    assert 0.85 < check(problem, as_csv(table)).score < once
