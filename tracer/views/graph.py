"""The constraint graph, or map: a box for each variable, and a line for each constraint."""

from collections.abc import Iterator

import numpy as np

from ..model.colours import COLOUR_WORDS
from ..model.events import Prune, Solution
from ..model.names import Value, Variable
from ..model.problem import Problem
from ..replay.history import History
from ..replay.state import State
from ..scene.geometry import Array, clearance, connect, outline, points_along
from ..scene.shapes import Box, Line, Look, Looks, Scene, Shape, Size, returning_to_rest
from ..scene.text import text_width, widest
from . import roles
from .labels import domain_text, name_of, value_names
from .layout import Layout
from .notes import beneath, constraint_notes, hub_name, print_height, small_print

_DOMAIN_WIDTH = 78
_HEIGHT = 38


def graph_view(history: History, room: Size) -> Scene:
    problem = history.problem
    layout, names, paints = Layout(problem), value_names(problem), _paints(problem)
    footnote = small_print(constraint_notes(layout), room.width / 1.45)

    domain_width = max(_DOMAIN_WIDTH, widest(map(name_of, problem.variables)))

    def text(variable: Variable, values: tuple[Value, ...]) -> str:
        return f"{name_of(variable)}\n{domain_text([names[v] for v in values], domain_width)}"

    longest = [text(variable, domain) for variable, domain in problem.domains.items()]
    width = max(widest([*longest, *(f"= {name_of(v)}" for v in names)], bold=True) + 14, 46)
    if max(map(len, problem.domains.values()), default=0) > 7:
        width = max(width, _DOMAIN_WIDTH + 14)
    points = _spread(layout, Size(room.width, room.height - 1.45 * print_height(footnote)), width)
    regions = {
        variable: Box(x, y, width, _HEIGHT, "region", full, radius=13)
        for variable, (x, y), full in zip(problem.variables, points.tolist(), longest, strict=False)
    }
    hubs = [
        Box(x, y, 28, 22, "hub", hub_name(number), radius=2)
        for number, (x, y) in enumerate(points[len(regions) :].tolist())
    ]
    bodies = [*regions.values(), *hubs]
    obstacles = bodies if layout.graph.number_of_edges() <= 150 and len(bodies) <= 60 else []
    lines = {
        (a, b): connect(bodies[a], bodies[b], obstacles) for a, b in [*layout.pairs, *layout.spokes]
    }
    for pair, line in lines.items():
        line.role = (
            "spoke" if pair not in layout.pairs else "border" if len(lines) < 100 else "faded-link"
        )
    shapes: list[Shape] = [*lines.values(), *bodies, *_edge_labels(layout, lines, bodies)]
    if footnote:
        shapes.append(beneath(shapes, footnote))

    def looks(state: State) -> Looks:
        result: Looks = {}
        for variable in dict.fromkeys(variable for variable, _ in state.removals):
            result[regions[variable]] = Look("region", text(variable, state.domain(variable)))
        loser = state.event.variable if isinstance(state.event, Prune) else None
        current, stuck = roles.current_variable(state), roles.stuck_variable(state)
        for variable, role in (
            (loser, "shrunk-region"),
            (current, "current-oval"),
            (stuck, "empty-oval"),
        ):
            if variable is not None:
                result[regions[variable]] = Look(role, text(variable, state.domain(variable)))
        for variable, value in state.assignment.items():
            role = paints.get(value, "solved" if isinstance(state.event, Solution) else "assigned")
            result[regions[variable]] = Look(role, f"{name_of(variable)}\n= {name_of(value)}")
        blamed = {(culprit[0], victim[0]): True for culprit, victim in roles.clashes(state)}
        for ends, latest in sorted(
            (roles.revised_arcs(state) | blamed).items(), key=lambda i: i[1]
        ):
            first, second = sorted(layout.index[variable] for variable in ends)
            if (first, second) in lines:
                result[lines[first, second]] = Look("clash" if latest else "earlier-clash")
        for hub, box in zip(layout.hubs, hubs, strict=True):
            if hub is roles.active_constraint(state):
                result[box] = Look("active-hub", box.text)
        return result

    return Scene(shapes, lambda steps: returning_to_rest(map(looks, history.states(steps))))


def _spread(layout: Layout, room: Size, width: float) -> Array:
    """Fill the room with boxes as large as leaves space between them."""
    for zoom in (1.45, 1.3, 1.15, *(0.88**n for n in range(60))):
        frame = Size(room.width / zoom - width - 6, room.height / zoom - _HEIGHT - 14)
        if min(frame) <= 0 or frame.width * frame.height < (layout.count - 4) * width * _HEIGHT:
            continue
        points = layout.points(Size(min(frame.width, 2.6 * frame.height), frame.height))
        needed = np.array([width, _HEIGHT]) + (26 if zoom > 1 else 16 if layout.count < 9 else 8)
        if not any((abs(points[:n] - p) < needed).all(1).any() for n, p in enumerate(points)):
            break
    return points


def _paints(problem: Problem) -> dict[Value, str]:
    """The role for each value of a map: its own colour, or one from the palette."""
    if problem.picture != "map":
        return {}
    values = list(value_names(problem))
    initials = {word[0]: word for word in reversed(COLOUR_WORDS)}
    words = [initials.get(text, text) for text in (str(value).lower() for value in values)]
    if not set(words) <= set(COLOUR_WORDS):
        words = list(COLOUR_WORDS) if len(values) <= len(COLOUR_WORDS) else []
    return {value: f"paint-{word}" for value, word in zip(values, words, strict=False)}


def _edge_labels(
    layout: Layout, lines: dict[tuple[int, int], Line], bodies: list[Box]
) -> Iterator[Box]:
    """Write each constraint on its line, where it is short and there is room."""
    if layout.problem.picture or len(lines) > 20:
        return
    taken = [outline(bodies)]
    for pair, constraints in layout.pairs.items():
        text = ", ".join(map(str, constraints))
        others = [points_along(line) for ends, line in lines.items() if ends != pair]
        for x, y in points_along(lines[pair])[[24, 18, 30, 13, 35]].tolist():
            box = Box(x, y, text_width(text) + 8, 17, "edge-label", text, radius=4)
            if len(text) <= 26 and clearance(np.vstack([*taken, *others]), [box]).min() > 4:
                taken.append(outline([box]))
                yield box
                break
