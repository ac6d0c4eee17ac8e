"""A map drawn from the outlines of its regions."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache
from heapq import heapify, heappop, heappush
from itertools import chain, combinations, product
from math import hypot, prod

from ...model.names import Variable
from ...model.problem import Problem
from ...replay.branch import Choice
from ...scene.geometry import connect, depth_inside, evenly_spaced, point_of, with_head
from ...scene.shapes import ACCENTS, GROUND, HIDDEN, Box, Line, Look, Looks, Scene, Shape, Size
from ..cache import cached
from ..elements.notes import beneath, print_height, rule_in_small_print
from ..elements.regions import Label
from ..elements.tokens import Tokens
from ..graphs.placing import Points, extent, top_left
from ..request import ZOOMS, Request
from ..roles import Snapshot

_SAMPLES = 19  # across a region, in search of a place for its label
# Where a label is tested, in its own widths and heights. The name is narrower than the values
# under it, so the upper corners count for less.
_PROBES = ((-0.5, 0.3), (0.5, 0.3), (-0.2, -0.5), (0.2, -0.5), (0, 0.5), (0, 0))
_TOUCHING = 2.5
_LABEL_GAP = 3


def map_view(request: Request) -> Scene:
    problem, tokens = request.problem, Tokens(request.problem)
    labels = {variable: Label.of(variable, tokens) for variable in problem.variables}
    rule = rule_in_small_print(request)
    polygons, spots = cached(
        problem, ("map", request.room), lambda: _fitted(request, labels, print_height(rule))
    )
    regions = {v: _outline(polygon, "land", GROUND) for v, polygon in polygons.items()}
    rings = {v: _outline(polygon, HIDDEN, ACCENTS) for v, polygon in polygons.items()}
    shapes: list[Shape] = [*regions.values()]
    names = {}
    for variable, spot in spots.items():
        names[variable], own = labels[variable].placed(tokens, spot.x, spot.y)
        shapes += own
    for first, second in _apart_yet_constrained(problem, polygons):
        shapes.append(replace(connect(spots[first], spots[second], gap=2), role="border"))
    shapes += [beneath(shapes, rule)] if rule else []

    @cache
    def clash(culprit: Choice, victim: Choice) -> Line:
        start, end = (tokens.boxes.get(choice, spots[choice[0]]) for choice in (culprit, victim))
        return replace(connect(start, end), layer=ACCENTS)

    @cache
    def arrow(start: Variable, end: Variable) -> tuple[Line, Line]:
        return with_head(connect(spots[start], spots[end], gap=1))

    def own_looks(snapshot: Snapshot, variable: Variable) -> Looks:
        result, assignment = tokens.looks(snapshot, variable), snapshot.state.assignment
        if variable in assignment:
            role = tokens.labels.role("painted-region", assignment[variable])
            result[regions[variable]] = Look(role)
        return result

    def looks(snapshot: Snapshot) -> Looks:
        result: Looks = {clash(*pair): Look("clash") for pair in snapshot.clashes()}
        for arc in snapshot.revised_arcs():
            result.update(zip(arrow(*arc), snapshot.arrow_roles, strict=True))
        for variable, look in snapshot.turn.outlines("row", shows_arcs=True).items():
            result[rings[variable]] = look
        if (stuck := snapshot.stuck) is not None:
            result[names[stuck]] = Look("alarm", names[stuck].text)
        return result

    return request.scene(shapes, looks, own_looks)


def _outline(polygon: Points, role: str, layer: int) -> Line:
    return Line(list(map(point_of, polygon)), role, closed=True, layer=layer)


def _fitted(
    request: Request, labels: dict[Variable, Label], below: float
) -> tuple[dict[Variable, Points], dict[Variable, Box]]:
    """The outlines, scaled so that labels stay inside their regions if they can, and at any rate
    clear of each other. If that takes more than the room, the picture will shrink."""
    outlines = request.problem.outlines
    given = {v: [complex(x, -y) for x, y in corners] for v, corners in outlines.items()}
    width, height = extent([corner for polygon in given.values() for corner in polygon])
    for frame in request.frames([*ZOOMS, *(0.85**n for n in range(1, 12))]):
        scale = min((frame.width - 6) / width, (frame.height - below - 6) / height)
        polygons = {v: [corner * scale for corner in polygon] for v, polygon in given.items()}
        spots, spill = _label_spots(polygons, labels)
        is_roomy = spill == 0 or frame.width >= request.room.width
        if is_roomy and not any(_overlap(a, b) for a, b in combinations(spots.values(), 2)):
            break
    return polygons, spots


def _label_spots(
    polygons: dict[Variable, Points], labels: dict[Variable, Label]
) -> tuple[dict[Variable, Box], float]:
    """Each label where it lies deepest inside its region, and how far the worst one sticks out.
    Small regions choose first."""
    spots: dict[Variable, Box] = {}
    spill = 0.0
    for variable in sorted(polygons, key=lambda v: prod(extent(polygons[v]))):
        places = _places_by_depth(polygons[variable], labels[variable].size)
        deepest = next(places)
        clear = (
            (box, depth)
            for box, depth in chain([deepest], places)
            if not any(_overlap(box, spot) for spot in spots.values())
        )
        spots[variable], depth = next(clear, deepest)
        spill = max(spill, -depth)
    return spots, spill


def _places_by_depth(polygon: Points, size: Size) -> Iterator[tuple[Box, float]]:
    """Places for a label, the deepest and most central first. The search is best first: a place
    starts with its depth in the bounding box, and each probe that is tested can only lessen it."""
    corner, (width, height) = top_left(polygon), extent(polygon)
    middle = corner + complex(width, height) / 2
    probes = [complex(x * size.width, y * size.height) for x, y in _PROBES]

    def entry(
        x: float, y: float, depth: float, tested: int
    ) -> tuple[float, float, float, float, int]:
        """(x, y) is measured from the middle."""
        return round(hypot(x, y) / 20 - depth, 3), y, x, depth, tested

    across, down = (width - size.width) / 2, (height - size.height) / 2
    axes = (evenly_spaced(-side / 2, side / 2, _SAMPLES) for side in (width, height))
    heap = [entry(x, y, min(across - abs(x), down - abs(y)), 0) for x, y in product(*axes)]
    heapify(heap)
    while heap:
        _, y, x, depth, tested = heappop(heap)
        centre = middle + complex(x, y)
        if tested == len(probes):
            yield Box(*point_of(centre), *size), depth
        else:
            depth = min(depth, depth_inside(centre + probes[tested], polygon))
            heappush(heap, entry(x, y, depth, tested + 1))


def _overlap(one: Box, other: Box) -> bool:
    across, down = (one.width + other.width) / 2, (one.height + other.height) / 2
    return abs(one.x - other.x) < across + _LABEL_GAP and abs(one.y - other.y) < down + _LABEL_GAP


def _apart_yet_constrained(
    problem: Problem, polygons: dict[Variable, Points]
) -> list[tuple[Variable, ...]]:
    """A shared border shows a constraint. These pairs have none, so they need a line."""

    def reaches(one: Variable, other: Variable) -> bool:
        return any(depth_inside(corner, polygons[other]) > -_TOUCHING for corner in polygons[one])

    pairs = dict.fromkeys(c.scope for c in problem.constraints if len(c.scope) == 2)
    return [pair for pair in pairs if not (reaches(*pair) or reaches(*pair[::-1]))]
