"""The shapes of a matching diagram: ovals, tokens, names, and the lines between them."""

from collections.abc import Iterator
from dataclasses import replace
from functools import cache, lru_cache
from itertools import product

from ...model.names import Variable, in_natural_order, label
from ...replay.branch import Choice
from ...scene.geometry import connect, curve_between, points_along, to_the_left, with_head
from ...scene.shapes import ACCENTS, MARKS, Line, Shape, Size, Text
from ...scene.text import text_height, text_width, widest
from ..cache import cached
from ..elements.notes import beneath, print_height
from ..elements.tokens import Tokens
from ..request import Request
from ..roles import click_key
from .hubs import small_print
from .layout import layout_of
from .ovals import MOST_NODES_TO_FIT, NAME_SIZE, arrange, name_spots, oval_name
from .pairs import allowed_pairs


class Diagram:
    def __init__(self, request: Request) -> None:
        self.history, self.problem = request.history, (problem := request.problem)
        self.layout, self.pairs = layout_of(problem, True), allowed_pairs(problem)
        self.tokens = Tokens(problem)
        footnote = small_print(request, self.layout)
        below = print_height(footnote) + print_height("a verdict" if request.mark_arcs else "")
        arrangement = arrange(request, self.layout, self.tokens, below)
        self.ovals = dict(zip(problem.variables, arrangement.ovals, strict=True))
        self.bodies, self.hubs, self.frame = arrangement.bodies, arrangement.hubs, arrangement.frame
        for variable, oval in self.ovals.items():
            oval.outline.key = click_key(problem, variable)
            oval.outline.name = label(variable)
            self.tokens.add(variable, oval.tokens)
        self.boxes = self.tokens.boxes
        is_routed = len(self.boxes) <= 60 and self.layout.count <= MOST_NODES_TO_FIT
        self.obstacles = [*self.boxes.values(), *self.hubs] if is_routed else []
        # These shapes are made when a step first needs them.
        self.link, self.clash = cache(self._link), cache(self._clash)
        self.arrow, self.cut, self.sample = cache(self._arrow), cache(_cut), cache(self._link)
        self.links_within = lru_cache(256)(self._links_within)

        self.every_pair = self.pairs.all_if_clear()
        lines = [self.link(frozenset(pair)) for pair in self.every_pair or ()]
        for line in lines:
            line.role = "link"
        lines += self._spokes()
        self.shapes: list[Shape] = [*self.bodies, *lines, *self.boxes.values()]
        self.names: dict[Variable, tuple[Text, Text]] = {}
        self._add_names(lines)
        self.shapes += [beneath(self.shapes, footnote)] if footnote else []
        self.verdict = beneath(self.shapes, " ", "alarm") if request.mark_arcs else None
        self.shapes += [self.verdict] if self.verdict else []

    def _spokes(self) -> Iterator[Line]:
        for hub, node in self.layout.spokes:
            line = connect(self.bodies[hub], self.bodies[node], self.obstacles and self.bodies)
            yield replace(line, role="spoke")

    def _link(self, pair: frozenset[Choice]) -> Line:
        one, other = sorted(pair, key=lambda choice: self.layout.index[choice[0]])
        start, end = self.boxes[one], self.boxes[other]
        leaving, arriving = self.ovals[one[0]].inward, self.ovals[other[0]].inward
        if leaving and arriving:
            return curve_between(start, leaving, end, arriving)
        return connect(start, end, self.obstacles)

    def _links_within(self, path: tuple[Choice, ...]) -> list[Line]:
        """Those of a path are those of the path above it, and its last value's."""
        if not path:
            return []
        *earlier, last = path
        own = (choice for choice in earlier if choice in self.pairs.partners(last, choice[0]))
        return self.links_within(path[:-1]) + [self.link(frozenset([c, last])) for c in own]

    def _clash(self, pair: frozenset[Choice]) -> Line:
        return replace(self._link(pair), layer=ACCENTS)

    def _arrow(self, start: Variable, end: Variable) -> tuple[Line, Line]:
        bodies = self.ovals[start].outline, self.ovals[end].outline
        return with_head(connect(*bodies, self.obstacles and self.bodies, gap=2))

    def _add_names(self, lines: list[Line]) -> None:
        """A name is followed by its place in the order, if that is fixed and the names do not
        say it. The room for that is kept under every algorithm."""
        variables, history = self.problem.variables, self.history
        says_nothing = list(variables) == in_natural_order(variables)
        is_fixed = history.follows_declared_order and history.algorithm.has_fixed_order
        names = list(map(oval_name, variables))
        places = ["" if says_nothing else _ordinal(n) for n in range(1, len(variables) + 1)]
        widths = [text_width(name, NAME_SIZE, bold=True) + 3 for name in names]
        after = max(widest(places), text_width(" = ∅", NAME_SIZE, bold=True) - 3)
        if not is_fixed or self.problem.given:
            places = [""] * len(variables)
        sizes = [
            Size(w + after, text_height(n, NAME_SIZE)) for n, w in zip(names, widths, strict=True)
        ]
        spots = cached(
            self.problem,
            ("names", self.frame),
            lambda: name_spots(self.bodies, sizes, self._busy(lines), self.frame),
        )
        for variable, name, place, width, spot in zip(
            variables, names, places, widths, spots, strict=True
        ):
            left, middle = spot.bounds().left, self.ovals[variable].outline.x
            text = Text(left, spot.y, name, "name", NAME_SIZE, "left")
            if says_nothing and left < middle:  # keep it close, and its spare room on the far side
                text.align = "right" if spot.bounds().right < middle else "center"
                text.x = spot.bounds().right if text.align == "right" else spot.x
            ordinal = Text(left + width, spot.y + 1, place, "note", align="left")
            self.names[variable] = text, ordinal
            self.shapes += [spot, *self.names[variable]]

    def _busy(self, lines: list[Line]) -> list[Line]:
        """The lines that names keep clear of. In fog, the outermost stand for all."""
        if self.every_pair is not None or len(self.ovals) > MOST_NODES_TO_FIT:
            return lines
        ends = {v: oval.tokens[:1] + oval.tokens[-1:] for v, oval in self.ovals.items()}
        pairs = (pair for a, b in self.pairs.neighbours for pair in product(ends[a], ends[b]))
        return lines + [Line([(one.x, one.y), (other.x, other.y)]) for one, other in pairs]


def _cut(line: Line) -> Line:
    """A short bar across the line."""
    before, (x, y), after = points_along(line)[19:22]
    dx, dy = to_the_left(before, after, 5)
    return Line([(x - dx, y - dy), (x + dx, y + dy)], layer=MARKS)


def _ordinal(number: int) -> str:
    ending = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"
