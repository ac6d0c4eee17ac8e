"""The network of arcs: each is an arrow, and is being revised, waiting or consistent."""

from collections.abc import Iterator

from ...model.events import ArcEnds
from ...model.names import Variable
from ...model.problem import Problem
from ...model.rules import common_rule
from ...replay.revisions import consistent_arcs, waiting_at
from ...scene.geometry import arrowhead, connect, to_the_left
from ...scene.shapes import Box, Line, Look, Looks, Scene, Shape, Text
from ...scene.text import widest
from ..elements.notes import in_small_print
from ..request import Request
from ..roles import Snapshot, arc_key
from .graph import Graph
from .hubs import small_print
from .layout import Layout, layout_of

MOST_EDGES = 40  # lines between boxes; beyond that they are a tangle
_APART = 5.5  # each of a pair's two arrows, from the line between their boxes
_SHORTEST_ARROW = 26
_READING = "X → Y: each value of X needs a support in Y."
_WIDEST_RULES_IN_A_ROW = 300
ArcKey = tuple[Variable, frozenset[Variable]]


def edge_count(problem: Problem) -> int:
    return len(layout_of(problem, as_pairs=True).edges)


def is_a_labelled_row(problem: Problem) -> bool:
    """Can the variables stand in one line, with every constraint written over its arrows?"""
    layout = layout_of(problem, as_pairs=True)
    if not layout.is_a_row or layout.hubs or layout.unary:
        return False
    return widest(_rule_texts(layout)) * len(layout.pairs) <= _WIDEST_RULES_IN_A_ROW


def network_view(request: Request) -> Scene:
    layout, problem = layout_of(request.problem, as_pairs=True), request.problem
    is_labelled = is_a_labelled_row(problem) and not common_rule(problem)
    gap = max(_SHORTEST_ARROW, widest(_rule_texts(layout) if is_labelled else []))
    notes = [small_print(request, layout), in_small_print(_READING, request.room.width)]
    graph = Graph(request, layout, "\n".join(filter(None, notes)), gap)
    arrows = list(_arrows(layout, graph.bodies))
    for arc, line, head in arrows:
        line.key = head.key = arc_key(problem, *arc)
    edges: list[Shape] = [shape for _, *parts in arrows for shape in parts]
    if is_labelled:
        for (first, second), text in zip(layout.pairs, _rule_texts(layout), strict=True):
            left, right = sorted((graph.bodies[first], graph.bodies[second]), key=lambda b: b.x)
            middle = (left.bounds().right + right.bounds().left) / 2
            edges.append(Text(middle, left.y - _APART - 13, text))

    def looks(snapshot: Snapshot) -> Looks:
        result, state = graph.looks(snapshot), snapshot.state
        standing = dict.fromkeys(map(_key, consistent_arcs(state)), "consistent")
        standing |= dict.fromkeys(map(_key, waiting_at(snapshot.history, state)), "waiting")
        if revise := state.revision:
            standing[_key((revise.variable, revise.against))] = "revised"
        for key, line, head in arrows:
            if key in standing:
                result[line], result[head] = (Look(f"{standing[key]}-{p}") for p in ("arc", "head"))
        return result

    return request.scene(graph.shapes_with(edges), looks, graph.own_looks)


def _rule_texts(layout: Layout) -> list[str]:
    return [", ".join(rule.text for rule in rules) for rules in layout.pairs.values()]


def _key(arc: ArcEnds) -> ArcKey:
    return arc[0], frozenset(arc[1])


def _arrows(layout: Layout, bodies: list[Box]) -> Iterator[tuple[ArcKey, Line, Line]]:
    """Two for a pair. For a wider constraint, one from each of its variables to its hub."""
    variables = layout.problem.variables
    obstacles = bodies if len(layout.edges) <= 4 * MOST_EDGES else []
    for first, second in layout.pairs:
        between = connect(bodies[first], bodies[second], obstacles, gap=4)
        for start, end, way in ((first, second, 1), (second, first, -1)):
            line = _shifted(Line(between.points[::way], curved=between.curved))
            yield (variables[start], frozenset([variables[end]])), *_arrow(line)
    for hub, node in layout.spokes:
        scope = layout.hubs[hub - len(variables)].scope
        line = connect(bodies[node], bodies[hub], obstacles, gap=2)
        yield (variables[node], frozenset(scope) - {variables[node]}), *_arrow(line)


def _shifted(line: Line) -> Line:
    dx, dy = to_the_left(line.points[0], line.points[-1], _APART)
    return Line([(x + dx, y + dy) for x, y in line.points], curved=line.curved)


def _arrow(line: Line) -> tuple[Line, Line]:
    head = arrowhead(line)
    (x, y), (other_x, other_y) = head.points[1:]
    base = (x + other_x) / 2, (y + other_y) / 2  # a thick line would blunt the tip
    head.role = "idle-head"
    return Line([*line.points[:-1], base], "idle-arc", line.curved), head
