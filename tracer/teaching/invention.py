"""Find a small map that is worth tracing by hand."""

import random
from collections.abc import Container, Hashable, Iterator
from itertools import combinations
from math import ceil, dist, sqrt
from string import ascii_uppercase

from ..model.errors import TracerError
from ..model.problem import Problem
from ..problems.builders import borders
from ..results.recording import record
from ..solvers.algorithms import algorithm_named
from ..solvers.options import SearchOptions
from .kinds import exercise_kind

Point = tuple[float, float]
VARIABLES = range(5, 8)
_ATTEMPTS, _MOST_CHECKS = 20_000, 2_000_000
_CLEARANCE = 0.5  # between a border and any other region, in grid cells


def invent(
    seed: int,
    variables: range = VARIABLES,
    nodes: range | None = None,
    algorithm: str = "fc",
    taken: Container[Hashable] = (),
) -> Problem:
    """A map on which the algorithm has something to teach, such as a dead end and a backtrack."""
    named = algorithm_named(algorithm)
    kind = exercise_kind(named)
    if nodes is None:  # under plain fc, each seed keeps the map that it has always had
        is_usual = named.name != "fc" and variables == VARIABLES
        nodes = kind.usual_size(named) if is_usual else range(8, 16)
    if not variables or not 4 <= variables[0] <= variables[-1] <= 12:
        raise TracerError("--variables must lie between 4 and 12")
    if not nodes or nodes[-1] < variables[0] + 2 or nodes[-1] > 200:
        raise TracerError(
            f"--nodes must reach {variables[0] + 2} for a backtrack, and stay within 200"
        )
    chance = random.Random(f"map {seed}")
    sizes, checks = kind.domain_sizes(named), 0
    for _ in range(_ATTEMPTS):
        problem = _random_map(chance, chance.choice(variables), sizes, f"Map {seed}")
        if not problem or _essence(problem) in taken:
            continue
        history = record(problem, named, SearchOptions(max_steps=40 * nodes[-1]))
        if history.complete and history.work in nodes and kind.is_instructive(history, named):
            return problem
        checks += history.checks[-1] if history.checks and named.name != "fc" else 0
        if checks > _MOST_CHECKS:
            break
    weaker = ", or take a weaker algorithm" if named.is_strong else ""
    raise TracerError(f"found no such map with a dead end; widen --nodes or --variables{weaker}")


def class_set(
    seeds: range, variables: range, nodes: range | None, algorithm: str
) -> Iterator[Problem]:
    """No two are the same."""
    taken: set[Hashable] = set()
    for seed in seeds:
        yield (problem := invent(seed, variables, nodes, algorithm, taken))
        taken.add(_essence(problem))


def _essence(problem: Problem) -> Hashable:
    return tuple(problem.domains.items()), tuple(each.scope for each in problem.constraints)


def _random_map(chance: random.Random, count: int, sizes: list[int], title: str) -> Problem | None:
    columns = ceil(sqrt(count * 1.2))
    cells = chance.sample(range(columns * ceil(count / columns)), count)
    places = {
        name: (
            round(cell % columns + (cell // columns % 2) / 2 + chance.uniform(-0.08, 0.08), 2),
            round(cell // columns * 0.9 + chance.uniform(-0.08, 0.08), 2),
        )
        for name, cell in zip(ascii_uppercase, cells, strict=False)
    }
    edges: list[tuple[str, str]] = []
    by_length = sorted(combinations(places, 2), key=lambda ab: dist(places[ab[0]], places[ab[1]]))
    for a, b in by_length:
        ends = places[a], places[b]
        clear = all(_distance(places[c], *ends) > _CLEARANCE for c in places if c not in (a, b))
        crosses = any(_cross(*ends, places[c], places[d]) for c, d in edges)
        if clear and not crosses and dist(*ends) < 1.8 and chance.random() < 0.85:
            edges.append((a, b))
    reached = {"A"}
    for _ in places:
        reached.update(end for edge in edges if reached.intersection(edge) for end in edge)
    if len(reached) < count:
        return None
    colours = ["r", "g", "b"]
    domains = {
        name: sorted(chance.sample(colours, chance.choice(sizes)), key=colours.index)
        for name in places
    }
    return Problem(domains, borders(sorted(edges)), title=title, positions=places, picture="map")


def _side(a: Point, b: Point, c: Point) -> float:
    return (b[0] - a[0]) * (c[1] - a[1]) - (b[1] - a[1]) * (c[0] - a[0])


def _cross(a: Point, b: Point, c: Point, d: Point) -> bool:
    return _side(a, b, c) * _side(a, b, d) < 0 and _side(c, d, a) * _side(c, d, b) < 0


def _distance(point: Point, a: Point, b: Point) -> float:
    """From the point to the segment ab."""
    length = dist(a, b)
    if abs(dist(point, a) ** 2 - dist(point, b) ** 2) > length**2:
        return min(dist(point, a), dist(point, b))
    return abs(_side(a, b, point)) / length
