"""The matching diagram: a line joins two values that the constraints allow together."""

from collections.abc import Iterator, Sequence
from functools import cache
from itertools import combinations, product

import numpy as np

from ..model.constraint import Constraint, NoGoods
from ..model.errors import ConstraintError
from ..model.events import EmptyDomain, Forbid, Prune, Reject
from ..model.names import Assignment, Variable, listed
from ..replay.history import History
from ..replay.state import State
from ..scene.geometry import arrowhead, connect, outline, points_along, rim, spot_beside
from ..scene.shapes import (
    ACCENTS,
    MARKS,
    Bounds,
    Box,
    Line,
    Look,
    Looks,
    Scene,
    Shape,
    Size,
    Text,
    returning_to_rest,
)
from ..scene.text import SMALL, text_width, widest, wrapped
from . import roles
from .labels import name_of
from .layout import Layout
from .notes import beneath, constraint_notes, hub_name, print_height, small_print
from .ovals import arrange
from .roles import Choice

_NAME_SIZE = 14
_MOST_BOLD_LINES = 80
_MOST_ROUTED_PAIRS = 700
MOST_PAIRS = 6_000


def value_pairs(layout: Layout) -> int:
    sizes = [len(domain) for domain in layout.problem.domains.values()]
    return sum(sizes[first] * sizes[second] for first, second in layout.pairs)


def matching_view(history: History, room: Size, mark_arcs: bool = False) -> Scene:
    diagram = _Diagram(history, room, mark_arcs)
    return Scene(
        diagram.shapes, lambda steps: returning_to_rest(map(diagram.looks, history.states(steps)))
    )


class _Diagram:
    def __init__(self, history: History, room: Size, mark_arcs: bool) -> None:
        self.problem = problem = history.problem
        self.layout = layout = Layout(problem)
        self.fixed_order = history.follows_declared_order
        pairs = value_pairs(layout)
        notes = constraint_notes(layout)
        if pairs > MOST_PAIRS:
            notes.append("Too many pairs of values to draw: a line stands for a whole constraint.")
        footnote = small_print(notes, room.width / 1.45)
        below = 1.45 * (print_height(footnote) + mark_arcs * print_height("one line"))
        arrangement = arrange(layout, Size(room.width - 4, room.height - below - 4))

        self.ovals = dict(zip(problem.variables, arrangement.ovals, strict=True))
        self.tokens = {(v, x): t for v, oval in self.ovals.items() for x, t in oval.tokens.items()}
        self.bodies = arrangement.bodies
        self.hubs = {id(hub): box for hub, box in zip(layout.hubs, arrangement.hubs, strict=True)}
        for number, box in enumerate(arrangement.hubs):
            box.text = hub_name(number)
        routed = pairs <= _MOST_ROUTED_PAIRS and layout.count <= 40
        self.obstacles = [*self.tokens.values(), *arrangement.hubs] if routed else []
        # These shapes are made when a step first needs them.
        self.clash, self.arrow = cache(self._clash), cache(self._arrow)
        self.strike, self.cut = cache(_strike), cache(_cut)

        self.links: dict[Choice, dict[Choice, Line]] = {choice: {} for choice in self.tokens}
        lines = list(self._allowed_lines() if pairs <= MOST_PAIRS else ())
        self.dense = len(lines) > _MOST_BOLD_LINES
        for line in lines:
            line.role = (
                "link" if not self.dense else "faded-link" if len(lines) < 200 else "faint-link"
            )
        lines += self._whole_lines(layout.spokes, "spoke")
        lines += self._whole_lines(list(layout.pairs) if pairs > MOST_PAIRS else [], "faint-link")
        self.shapes: list[Shape] = [*self.bodies, *lines, *self.tokens.values()]
        self.names: dict[Variable, tuple[Text, Text]] = {}
        self._add_names(lines, arrangement.frame)
        if footnote:
            self.shapes.append(beneath(self.shapes, footnote))
        self.verdict = beneath(self.shapes, " ", "alarm") if mark_arcs else None
        self.shapes += [self.verdict] if self.verdict else []

    def _allowed_lines(self) -> Iterator[Line]:
        variables, domains = self.problem.variables, self.problem.domains
        for pair, constraints in self.layout.pairs.items():
            sides = [[(variables[n], value) for value in domains[variables[n]]] for n in pair]
            for one, other in product(*sides):
                if _allow(constraints, dict([one, other])):
                    self.links[one][other] = self.links[other][one] = line = self._join(one, other)
                    yield line

    def _whole_lines(self, pairs: Sequence[tuple[int, int]], role: str) -> Iterator[Line]:
        for first, second in pairs:
            line = connect(self.bodies[first], self.bodies[second], self.obstacles and self.bodies)
            line.role = role
            yield line

    def _join(self, one: Choice, other: Choice) -> Line:
        ends = [(self.tokens[choice], self.ovals[choice[0]].inward) for choice in (one, other)]
        ports = [rim(t, (t.x + inward[0], t.y + inward[1])) for t, inward in ends if inward]
        return Line(ports) if len(ports) == 2 else connect(ends[0][0], ends[1][0], self.obstacles)

    def _add_names(self, lines: list[Line], frame: Size) -> None:
        busy = np.vstack([np.empty((0, 2)), *map(points_along, lines if len(lines) < 2500 else [])])
        outlines = [outline([body]) for body in self.bodies]
        for node, (variable, oval) in enumerate(self.ovals.items()):
            name, place = name_of(variable), _ordinal(node + 1)
            if name == str(node + 1) and self.fixed_order:
                place = ""  # the name says it
            name_width = text_width(name, _NAME_SIZE, bold=True) + 3
            place_width = widest([place if self.fixed_order else f"{len(self.ovals)}nd", "=∅"])
            size, body = Size(name_width + place_width, 16), oval.outline
            if len(self.ovals) > 40:
                spot = Box(body.x, body.bounds().top - 11, *size)
            else:
                avoid = np.vstack([busy, *outlines[:node], *outlines[node + 1 :]])
                middle = (frame.width / 2, frame.height / 2)
                spot = spot_beside(body, size, avoid, Bounds(0, 0, *frame), middle)
                outlines.append(outline([spot]))
            left = spot.bounds().left
            self.names[variable] = (
                Text(left, spot.y, name, "name", _NAME_SIZE, "left"),
                Text(
                    left + name_width, spot.y + 1, place * self.fixed_order, "note", SMALL, "left"
                ),
            )
            self.shapes += [spot, *self.names[variable]]

    def _clash(self, one: Choice, other: Choice) -> Line:
        line = self._join(one, other)
        line.layer = ACCENTS
        return line

    def _arrow(self, start: Variable, end: Variable) -> tuple[Line, Line]:
        bodies = self.ovals[start].outline, self.ovals[end].outline
        line = connect(*bodies, self.obstacles and self.bodies, gap=2)
        line.layer = ACCENTS
        return line, arrowhead(line)

    def looks(self, state: State) -> Looks:
        values = roles.value_looks(state)
        for variable in state.assignment:
            for value in self.problem.domains[variable]:
                values.setdefault((variable, value), Look("passed-over"))
        looks: Looks = {}
        for choice, look in values.items():
            token = self.tokens[choice]
            looks[token] = Look(look.role, token.text, look.cause)
            if look.role in ("pruned", "just-pruned", "rejected"):
                looks[self.strike(token)] = Look(
                    "strike" if look.role == "pruned" else "new-strike"
                )
        looks.update(self._link_looks(state, values))
        looks.update(self._variable_looks(state))
        looks.update(self._reason_looks(state))
        if self.verdict:
            looks.update(self._inconsistent_arcs(state, self.verdict))
        return looks

    def _link_looks(self, state: State, values: dict[Choice, Look]) -> Iterator[tuple[Shape, Look]]:
        chosen = dict.fromkeys(state.assignment.items())
        if not self.dense:
            for choice in values:
                if choice not in chosen:
                    yield from ((line, Look("faded-link")) for line in self.links[choice].values())
        elif (current := roles.current_variable(state)) in state.assignment:
            for other, line in self.links[current, state.assignment[current]].items():
                if other not in values:
                    yield line, Look("step-link")
        for one, other in combinations(chosen, 2) if len(chosen) < 100 else ():
            if other in self.links[one]:
                solved = values[one].role == "solved"
                yield self.links[one][other], Look("solved-link" if solved else "chosen-link")
        for combination, step in state.forbidden.items():
            if len(combination) == 2:
                one, other = sorted(combination, key=lambda choice: self.tokens[choice].key)
                # Between variables that are not neighbours, every pair was allowed until now.
                line = self.links[one].get(other) or self.clash(one, other)
                yield line, Look("clash" if step == state.step else "cut-link", cause=step)
                yield self.cut(line), Look("cut", cause=step)

    def _variable_looks(self, state: State) -> Iterator[tuple[Shape, Look]]:
        if (current := roles.current_variable(state)) is not None:
            yield self.ovals[current].outline, Look("current-oval")
        if (stuck := roles.stuck_variable(state)) is not None:
            name, place = self.names[stuck]
            yield self.ovals[stuck].outline, Look("empty-oval")
            yield name, Look("alarm", name.text)
            if isinstance(state.event, EmptyDomain):
                yield place, Look("alarm", "=∅")
        if not self.fixed_order:
            for depth, variable in enumerate(state.assignment, 1):
                yield self.names[variable][1], Look("note", _ordinal(depth))

    def _reason_looks(self, state: State) -> Iterator[tuple[Shape, Look]]:
        for culprit, victim in () if self.verdict else roles.clashes(state):  # not with the arcs
            earlier = victim in state.removals and not state.is_fresh(state.removals[victim])
            yield self.clash(culprit, victim), Look("earlier-clash" if earlier else "clash")
        for arc, latest in roles.revised_arcs(state).items():
            line, head = self.arrow(*arc)
            yield line, Look("arc" if latest else "earlier-arc")
            yield head, Look("arrowhead" if latest else "earlier-arrowhead")
        constraint, event = roles.active_constraint(state), state.event
        if hub := self.hubs.get(id(constraint)):
            yield hub, Look("active-hub", hub.text)
        involved: Assignment = event.combination if isinstance(event, Forbid) else {}
        if isinstance(event, Prune | Reject) and isinstance(constraint, NoGoods):
            involved = {v: state.assignment[v] for v in event.because if v in state.assignment}
        for token in map(self.tokens.__getitem__, involved.items()):
            yield token, Look("suspect", token.text)

    def _inconsistent_arcs(self, state: State, verdict: Text) -> Iterator[tuple[Shape, Look]]:
        found = []
        for pair, constraints in self.layout.pairs.items():
            first, second = ends = [self.problem.variables[node] for node in pair]
            if first in state.assignment or second in state.assignment:
                continue
            broken = False
            for variable, other in (ends, ends[::-1]):
                for value in state.domain(variable):
                    trials = ({variable: value, other: theirs} for theirs in state.domain(other))
                    if not any(_allow(constraints, trial) for trial in trials):
                        broken, token = True, self.tokens[variable, value]
                        yield token, Look("suspect", token.text)
            if broken:
                found.append(f"{name_of(first)}–{name_of(second)}")
                yield self.arrow(first, second)[0], Look("inconsistent")
        text = f"Not arc consistent: {listed(found, most=4)}" if found else ""
        width = 2 * (verdict.x - min(body.bounds().left for body in self.bodies))
        yield verdict, Look("alarm", wrapped(text, width, SMALL, lines=1, bold=True))


def _allow(constraints: list[Constraint], pair: Assignment) -> bool:
    try:
        return all(constraint.holds(pair) for constraint in constraints)
    except ConstraintError:  # a pair that the search never had to test
        return False


def _strike(token: Box) -> Line:
    """It lies behind the letter, so the letter stays whole."""
    dx, dy = token.width / 2 + 0.5, token.height / 2 + 0.5
    return Line([(token.x - dx, token.y + dy), (token.x + dx, token.y - dy)], layer=ACCENTS)


def _cut(line: Line) -> Line:
    """A short bar across the line."""
    before, middle, after = points_along(line)[19:22]
    across = (after - before)[::-1] * (1, -1)
    across *= 5 / (np.hypot(*across) or 1)
    return Line([(float(x), float(y)) for x, y in (middle - across, middle + across)], layer=MARKS)


def _ordinal(number: int) -> str:
    ending = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"
