"""The constraint graph under a cutset: the trees that are left, their order, and the two passes."""

from math import dist

from ...model.errors import TracerError
from ...model.events import EmptyDomain, Prune
from ...scene.geometry import arrowhead, pill
from ...scene.shapes import ACCENTS, MARKS, Box, Line, Look, Looks, Scene, Shape, Text, bounds_of
from ..request import Request
from ..roles import Snapshot
from .graph import Graph, line_looks, lines_between
from .hubs import small_print
from .layout import layout_of

_HEADING = 34  # with room for the rings and numbers
_STAGES = (
    "Assign the cutset",
    "Revise the trees from the leaves",
    "Assign the trees from the roots",
)


def forest_view(request: Request) -> Scene:
    if not (forest := request.history.algorithm.forest):
        raise TracerError("only fc+cutset has a forest to show; try the view 'graph'")
    layout, (width, height) = layout_of(request.problem, as_pairs=True), request.room
    graph = Graph(
        request.within(width - 24, height - _HEADING), layout, small_print(request, layout), 22
    )
    lines, marks = lines_between(layout, graph.bodies), list[Shape]()
    ends = [line.points[end] for line in lines.values() for end in (0, -1)]
    for number, variable in enumerate(forest.order, 1):
        box = graph.regions[layout.index[variable]]
        corner = _freest_corner(box, ends)
        marks.append(pill(*corner, 13 + 5 * len(str(number)), 18, "place", str(number), MARKS))
        if variable in forest.cutset:
            size = box.width + 9, box.height + 9
            marks.append(Box(box.x, box.y, *size, "cutset", radius=13, layer=ACCENTS))
    shapes = graph.shapes_with([*lines.values(), *marks])
    bounds = bounds_of(shapes)
    stage = Text(bounds.centre[0], bounds.top - 11, max(_STAGES, key=len), "heading", 13)

    branches = []  # each with the heads of its arrows up and down
    for parent, child in forest.arcs_from_the_leaves:
        above, below = layout.index[parent], layout.index[child]
        line = lines[min(above, below), max(above, below)]
        up, down = (arrowhead(Line(line.points[::way])) for way in (-1, 1))
        branches.append((line, up, down) if above < below else (line, down, up))

    def looks(snapshot: Snapshot) -> Looks:
        assigned = snapshot.state.assignment.keys()
        cut = {layout.index[v] for v in assigned if v not in forest.parents}
        is_past_the_cutset = assigned >= {*forest.cutset} and not _is_forward_checking(snapshot)
        number = 2 if assigned & forest.parents.keys() else int(is_past_the_cutset)
        result: Looks = {line: Look("cut-border") for ends, line in lines.items() if cut & {*ends}}
        result[stage] = Look("heading", _STAGES[number])
        way = "upward" if number == 1 else "downward"
        for line, *heads in branches if number else ():
            result[line], result[heads[number - 1]] = Look(way), Look(f"{way}-head")
        return result | graph.looks(snapshot) | line_looks(layout, lines, snapshot)

    return request.scene([*shapes, stage], looks, graph.own_looks)


def _is_forward_checking(snapshot: Snapshot) -> bool:
    """Has the latest value more to prune, or has it emptied a domain by itself?"""
    state = snapshot.state
    so_far = snapshot.history.events[state.decided_at : state.step + 1]  # and the next event
    prunes = [event for event in so_far if isinstance(event, Prune)]
    is_its_own = state.depth and prunes and state.assignment.keys() >= {*prunes[-1].because}
    goes_on = isinstance(snapshot.history.following(state), Prune | EmptyDomain)
    return bool(is_its_own) and (goes_on or isinstance(state.event, EmptyDomain))


def _freest_corner(box: Box, ends: list[tuple[float, float]]) -> tuple[float, float]:
    """A badge must not hide the head of an arrow."""
    left, top, right, bottom = box.bounds()
    corners = [(x, y) for y in (top - 2, bottom + 2) for x in (left - 2, right + 2)]
    return max(corners, key=lambda corner: min([20, *(dist(corner, end) for end in ends)]))
