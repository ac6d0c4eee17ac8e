"""The constraint graph: a box for each variable, a line for each constraint on two of them, and
a hub for each one on more."""

from collections.abc import Iterator
from math import prod

from ...model.names import Variable
from ...model.rules import common_rule
from ...scene.geometry import clearance, connect, outline, point_of, points_along
from ...scene.shapes import ACCENTS, Box, Line, Look, Looks, Scene, Shape, Size, Text
from ...scene.text import text_width
from ..elements.notes import beneath, print_height
from ..elements.regions import Label
from ..elements.tokens import Tokens
from ..request import ZOOMS, Request
from ..roles import Snapshot, click_key
from .hubs import hub_boxes, hub_looks, small_print
from .layout import Layout, layout_of
from .placing import Edge, Points, grazes, overlaps

_PADDING = Size(10, 7)
_MOST_ROUTED_LINES, _MOST_ROUTED_NODES = 150, 60
_MOST_PLAIN_LINES = 100
_LONGEST_LINK = 190  # in a row of variables
_MOST_LABELLED_LINES, _WIDEST_LINE_LABEL = 20, 150


def graph_view(request: Request) -> Scene:
    layout = layout_of(request.problem)
    graph = Graph(request, layout, small_print(request, layout))
    lines = lines_between(layout, graph.bodies)
    shapes = graph.shapes_with([*lines.values(), *line_labels(layout, lines, graph.bodies)])

    def looks(snapshot: Snapshot) -> Looks:
        return graph.looks(snapshot) | line_looks(layout, lines, snapshot)

    return request.scene(shapes, looks, graph.own_looks)


def line_looks(layout: Layout, lines: dict[Edge, Line], snapshot: Snapshot) -> Looks:
    """The line of each constraint on two variables that is at work."""
    role, result = "revised-line" if snapshot.state.revision else "clash", Looks()
    blamed = [(culprit[0], victim[0]) for culprit, victim in snapshot.clashes()]
    scopes = {frozenset(constraint.scope) for constraint in snapshot.at_work()}
    for ends in [*blamed, *snapshot.revised_arcs()]:
        first, second = sorted(layout.index[variable] for variable in ends)
        is_a_hubs = frozenset(ends) not in scopes and any(each > {*ends} for each in scopes)
        if (first, second) in layout.pairs and not is_a_hubs:
            result[lines[first, second]] = Look(role)
    return result


class Graph:
    """The boxes and hubs in their places. What joins them is up to the view."""

    def __init__(self, request: Request, layout: Layout, footnote: str, gap: float = 10) -> None:
        problem = request.problem
        self.layout, self.footnote, self.tokens = layout, footnote, Tokens(problem)
        labels = [Label.of(variable, self.tokens) for variable in problem.variables]
        self.regions = [_region(label) for label in labels]
        self.hubs = hub_boxes(layout)
        self.bodies = [*self.regions, *self.hubs]
        points = _spread(request, layout, self.bodies, print_height(footnote), gap)
        for body, point in zip(self.bodies, points, strict=True):
            body.x, body.y = point_of(point)
        self.names: list[Text] = []
        self._lettering: list[Shape] = []
        for label, region in zip(labels, self.regions, strict=True):
            name, own = label.placed(self.tokens, region.x, region.y)
            region.key = click_key(problem, label.variable)
            self.names.append(name)
            self._lettering += own

    def shapes_with(self, edges: list[Shape]) -> list[Shape]:
        shapes = [*edges, *self.bodies, *self._lettering]
        return [*shapes, beneath(shapes, self.footnote)] if self.footnote else shapes

    def own_looks(self, snapshot: Snapshot, variable: Variable) -> Looks:
        result, assignment = self.tokens.looks(snapshot, variable), snapshot.state.assignment
        region = self.regions[self.layout.index[variable]]
        if variable in assignment:
            role = "current-region" if variable == snapshot.current else "painted-region"
            result[region] = Look(self.tokens.labels.role(role, assignment[variable]))
        elif variable == snapshot.current:
            result[region] = Look("current-oval")
        return result

    def looks(self, snapshot: Snapshot) -> Looks:
        result, node = Looks(), self.layout.index
        if snapshot.stuck is not None:
            stuck = node[snapshot.stuck]
            result[self.regions[stuck]] = Look("empty-oval")
            result[self.names[stuck]] = Look("alarm", self.names[stuck].text)
        return result | hub_looks(self.layout, self.hubs, snapshot)


def _region(label: Label) -> Box:
    width, height = label.size.width + _PADDING.width, label.size.height + _PADDING.height
    return Box(0, 0, width, height, "region", radius=9, layer=ACCENTS)


def _spread(
    request: Request, layout: Layout, bodies: list[Box], below: float, least_gap: float
) -> Points:
    """Fill the room with boxes as large as leaves space for the lines between them."""
    sizes = [Size(body.width, body.height) for body in bodies]
    widest = max((size.width for size in sizes), default=0)
    tallest = max((size.height for size in sizes), default=0)
    needed = (2.6 if layout.is_drawn_plane else 1.5) * sum(map(prod, sizes))
    for frame in request.frames([*ZOOMS, *(0.88**n for n in range(1, 60))]):
        area = Size(frame.width - widest - 6, frame.height - tallest - below - 6)
        if min(area) <= 0 or frame.width * frame.height < needed:
            continue
        width = len(bodies) * _LONGEST_LINK if layout.is_a_row else 2.6 * area.height
        points = layout.points(Size(min(area.width, width), area.height), sizes)
        gap = least_gap + 16 if frame.width < request.room.width else least_gap
        is_grazed = layout.is_drawn_plane and frame.width < 1.6 * request.room.width
        is_grazed = is_grazed and bool(grazes(points, layout.edges, sizes))
        if not (is_grazed or any(overlaps(points, sizes, gap))):
            break
    return points


def lines_between(layout: Layout, bodies: list[Box]) -> dict[Edge, Line]:
    edges = layout.edges
    is_routed = len(edges) <= _MOST_ROUTED_LINES and len(bodies) <= _MOST_ROUTED_NODES
    is_routed = is_routed and not layout.is_drawn_plane
    lines = {(a, b): connect(bodies[a], bodies[b], bodies if is_routed else []) for a, b in edges}
    for ends, line in lines.items():
        plain = "border" if len(lines) < _MOST_PLAIN_LINES else "faded-border"
        line.role = plain if ends in layout.pairs else "spoke"
    return lines


def line_labels(layout: Layout, lines: dict[Edge, Line], bodies: list[Box]) -> Iterator[Box]:
    """Write each constraint on its line, where it is short and there is room."""
    if common_rule(layout.problem) or len(lines) > _MOST_LABELLED_LINES:
        return
    taken = [point for body in bodies for point in outline(body)]
    along = {ends: points_along(line) for ends, line in lines.items()}
    for pair, rules in layout.pairs.items():
        text = ", ".join(rule.name for rule in rules)
        others = [point for ends in lines if ends != pair for point in along[ends]]
        middle_first = [along[pair][n] for n in (24, 18, 30, 13, 35)]
        for x, y in middle_first if text_width(text) <= _WIDEST_LINE_LABEL else ():
            box = Box(x, y, text_width(text) + 8, 17, "edge-label", text, radius=4)
            if clearance(taken + others, box, enough=5) > 4:
                taken += outline(box)
                yield box
                break
