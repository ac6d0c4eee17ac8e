"""The constraint graph: a box for each variable, a line for each constraint on two of them, and
a hub for each one on more."""

from collections.abc import Iterator

import numpy as np

from ..model.rules import common_rule
from ..scene.geometry import Array, clearance, connect, outline, points_along
from ..scene.shapes import ACCENTS, Box, Line, Look, Looks, Scene, Shape, Size
from ..scene.text import text_width
from .hubs import hub_boxes, hub_looks, small_print
from .layout import Layout, layout_of
from .notes import beneath, print_height
from .regions import Label
from .request import ZOOMS, Request
from .roles import Moment, click_key
from .tokens import Tokens

_PADDING = Size(10, 7)
_MOST_ROUTED_LINES, _MOST_ROUTED_NODES = 150, 60
_MOST_PLAIN_LINES = 100
_MOST_LABELLED_LINES, _WIDEST_LINE_LABEL = 20, 150


def graph_view(request: Request) -> Scene:
    problem, layout, tokens = request.problem, layout_of(request.problem), Tokens(request.problem)
    labels = [Label.of(variable, tokens) for variable in problem.variables]
    footnote = small_print(request, layout)
    regions = [
        Box(
            0,
            0,
            width + _PADDING.width,
            height + _PADDING.height,
            "region",
            radius=9,
            layer=ACCENTS,
        )
        for width, height in (label.size for label in labels)
    ]
    hubs = hub_boxes(layout)
    bodies = [*regions, *hubs]
    points = _spread(request, layout, bodies, print_height(footnote))
    for body, (x, y) in zip(bodies, points.tolist(), strict=True):
        body.x, body.y = x, y

    lines = _lines(layout, bodies)
    shapes: list[Shape] = [*lines.values(), *bodies, *_line_labels(layout, lines, bodies)]
    names = []
    for label, region in zip(labels, regions, strict=True):
        name, own = label.placed(tokens, region.x, region.y)
        region.key = click_key(problem, label.variable)
        names.append(name)
        shapes += own
    shapes += [beneath(shapes, footnote)] if footnote else []

    def looks(moment: Moment) -> Looks:
        result, node = tokens.looks(moment), layout.index
        assignment = moment.state.assignment
        for variable, value in assignment.items():
            is_current = variable == moment.current
            role = tokens.labels.role("current-region" if is_current else "painted-region", value)
            result[regions[node[variable]]] = Look(role)
        if moment.current is not None and moment.current not in assignment:
            result[regions[node[moment.current]]] = Look("current-oval")
        if moment.stuck is not None:
            stuck = node[moment.stuck]
            result[regions[stuck]] = Look("empty-oval")
            result[names[stuck]] = Look("alarm", names[stuck].text)
        blamed = [(culprit[0], victim[0]) for culprit, victim in moment.clashes()]
        for ends in [*blamed, *moment.revised_arcs()]:
            first, second = sorted(node[variable] for variable in ends)
            if (first, second) in layout.pairs:
                result[lines[first, second]] = Look("clash")
        return result | hub_looks(layout, hubs, moment)

    return request.scene(shapes, looks)


def _spread(request: Request, layout: Layout, bodies: list[Box], below: float) -> Array:
    """Fill the room with boxes as large as leaves space for the lines between them."""
    sizes = np.array([(body.width, body.height) for body in bodies]).reshape(-1, 2)
    largest, taken = sizes.max(axis=0, initial=0), sizes.prod(axis=1).sum()
    for frame in request.frames([*ZOOMS, *(0.88**n for n in range(1, 60))]):
        area = Size(frame.width - largest[0] - 6, frame.height - largest[1] - below - 6)
        if min(area) <= 0 or frame.width * frame.height < 1.5 * taken:
            continue
        points = layout.points(Size(min(area.width, 2.6 * area.height), area.height), sizes)
        gap = 26 if frame.width < request.room.width else 10
        needed = ((sizes[:n] + sizes[n]) / 2 + gap for n in range(len(sizes)))
        if not any(
            (abs(points[:n] - points[n]) < need).all(1).any() for n, need in enumerate(needed)
        ):
            break
    return points


def _lines(layout: Layout, bodies: list[Box]) -> dict[tuple[int, int], Line]:
    edges = [*layout.pairs, *layout.spokes]
    is_routed = len(edges) <= _MOST_ROUTED_LINES and len(bodies) <= _MOST_ROUTED_NODES
    lines = {(a, b): connect(bodies[a], bodies[b], bodies if is_routed else []) for a, b in edges}
    for ends, line in lines.items():
        plain = "border" if len(lines) < _MOST_PLAIN_LINES else "faded-border"
        line.role = plain if ends in layout.pairs else "spoke"
    return lines


def _line_labels(
    layout: Layout, lines: dict[tuple[int, int], Line], bodies: list[Box]
) -> Iterator[Box]:
    """Write each constraint on its line, where it is short and there is room."""
    if common_rule(layout.problem) or len(lines) > _MOST_LABELLED_LINES:
        return
    taken = [outline(bodies)]
    for pair, rules in layout.pairs.items():
        text = ", ".join(rule.text for rule in rules)
        others = [points_along(line) for ends, line in lines.items() if ends != pair]
        middle_first = points_along(lines[pair])[[24, 18, 30, 13, 35]].tolist()
        for x, y in middle_first if text_width(text) <= _WIDEST_LINE_LABEL else ():
            box = Box(x, y, text_width(text) + 8, 17, "edge-label", text, radius=4)
            if clearance(np.vstack([*taken, *others]), [box]).min() > 4:
                taken.append(outline([box]))
                yield box
                break
