"""A map drawn from the outlines of its regions."""

from functools import cache
from itertools import combinations

import numpy as np

from ...model.names import Variable
from ...model.problem import Problem
from ...scene.geometry import Array, arrowhead, connect, depth_inside
from ...scene.shapes import ACCENTS, GROUND, Box, Line, Look, Looks, Scene, Shape, Size
from ..cache import cached
from ..elements.notes import beneath, print_height, rule_in_small_print
from ..elements.regions import Label
from ..elements.tokens import Tokens
from ..request import ZOOMS, Request
from ..roles import Choice, Snapshot

_SAMPLES = 19  # across a region, in search of a place for its label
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
    rings = {v: _outline(polygon, "hidden", ACCENTS) for v, polygon in polygons.items()}
    shapes: list[Shape] = [*regions.values()]
    names = {}
    for variable, spot in spots.items():
        names[variable], own = labels[variable].placed(tokens, spot.x, spot.y)
        shapes += own
    for first, second in _apart_yet_constrained(problem, polygons):
        shapes.append(line := connect(spots[first], spots[second], gap=2))
        line.role = "border"
    shapes += [beneath(shapes, rule)] if rule else []

    @cache
    def clash(culprit: Choice, victim: Choice) -> Line:
        start, end = (tokens.boxes.get(choice, spots[choice[0]]) for choice in (culprit, victim))
        line = connect(start, end)
        line.layer = ACCENTS
        return line

    @cache
    def arrow(start: Variable, end: Variable) -> tuple[Line, Line]:
        line = connect(spots[start], spots[end], gap=1)
        line.layer = ACCENTS
        return line, arrowhead(line)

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
        if (current := snapshot.current) is not None:
            result[rings[current]] = Look("current-row")
        if (stuck := snapshot.stuck) is not None:
            result[rings[stuck]] = Look("empty-row")
            result[names[stuck]] = Look("alarm", names[stuck].text)
        return result

    return request.scene(shapes, looks, own_looks)


def _outline(polygon: Array, role: str, layer: int) -> Line:
    return Line([(x, y) for x, y in polygon.tolist()], role, closed=True, layer=layer)


def _fitted(
    request: Request, labels: dict[Variable, Label], below: float
) -> tuple[dict[Variable, Array], dict[Variable, Box]]:
    """The outlines, scaled so that labels stay inside their regions if they can, and at any rate
    clear of each other. If that takes more than the room, the picture will shrink."""
    given = {v: np.array(corners) * (1, -1) for v, corners in request.problem.outlines.items()}
    extent = np.ptp(np.vstack(list(given.values())), axis=0)
    for frame in request.frames([*ZOOMS, *(0.85**n for n in range(1, 12))]):
        scale = min((frame.width - 6) / extent[0], (frame.height - below - 6) / extent[1])
        polygons = {variable: polygon * scale for variable, polygon in given.items()}
        spots, spill = _label_spots(polygons, labels)
        is_roomy = spill == 0 or frame.width >= request.room.width
        if is_roomy and not any(_overlap(a, b) for a, b in combinations(spots.values(), 2)):
            break
    return polygons, spots


def _label_spots(
    polygons: dict[Variable, Array], labels: dict[Variable, Label]
) -> tuple[dict[Variable, Box], float]:
    """Each label where it lies deepest inside its region, and how far the worst one sticks out.
    Small regions choose first."""
    spots: dict[Variable, Box] = {}
    spill = 0.0
    for variable in sorted(polygons, key=lambda v: np.prod(np.ptp(polygons[v], axis=0))):
        polygon, size = polygons[variable], labels[variable].size
        centres, depths = _places_by_depth(polygon, size)
        options = [Box(x, y, *size) for x, y in centres.tolist()]
        clear = (
            n for n, box in enumerate(options) if not any(_overlap(box, s) for s in spots.values())
        )
        best = next(clear, 0)
        spots[variable], spill = options[best], max(spill, -float(depths[best]))
    return spots, spill


def _places_by_depth(polygon: Array, size: Size) -> tuple[Array, Array]:
    axes = np.linspace(polygon.min(axis=0), polygon.max(axis=0), _SAMPLES).T
    centres = np.stack(np.meshgrid(*axes), axis=-1).reshape(-1, 2)
    # The name is narrower than the values under it, so the upper corners count for less.
    probes = np.array([(-0.2, -0.5), (0.2, -0.5), (-0.5, 0.3), (0.5, 0.3), (0, 0.5), (0, 0)]) * size
    depths = np.min([depth_inside(centres + probe, polygon) for probe in probes], axis=0)
    off_centre = np.linalg.norm(centres - centres.mean(axis=0), axis=1)
    order = np.argsort((off_centre / 20 - depths).round(3), kind="stable")
    return centres[order], depths[order]


def _overlap(one: Box, other: Box) -> bool:
    across, down = (one.width + other.width) / 2, (one.height + other.height) / 2
    return abs(one.x - other.x) < across + _LABEL_GAP and abs(one.y - other.y) < down + _LABEL_GAP


def _apart_yet_constrained(
    problem: Problem, polygons: dict[Variable, Array]
) -> list[tuple[Variable, ...]]:
    """A shared border shows a constraint. These pairs have none, so they need a line."""

    def reaches(one: Variable, other: Variable) -> bool:
        return bool(depth_inside(polygons[one], polygons[other]).max() > -_TOUCHING)

    pairs = dict.fromkeys(c.scope for c in problem.constraints if len(c.scope) == 2)
    return [pair for pair in pairs if not (reaches(*pair) or reaches(*pair[::-1]))]
