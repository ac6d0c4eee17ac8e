"""The matching diagram: a line joins two values that the constraints allow together."""

from collections.abc import Iterator
from functools import cache, lru_cache
from itertools import islice, product, repeat
from math import dist

from ...model.constraint import NoGoods
from ...model.events import EmptyDomain, Forbid, Prune, Reject
from ...model.mathematics import written
from ...model.names import Assignment, Variable, in_natural_order, label, listed
from ...replay.branch import Choice
from ...scene.geometry import arrowhead, connect, curve_between, points_along
from ...scene.shapes import ACCENTS, MARKS, Line, Look, Looks, Scene, Shape, Size, Text
from ...scene.text import SMALL, text_height, text_width, widest, wrapped
from ..cache import cached
from ..elements.notes import beneath, print_height
from ..elements.tokens import Tokens
from ..request import Request
from ..roles import Snapshot, click_key
from .hubs import hub_looks, small_print
from .layout import layout_of
from .ovals import MOST_NODES_TO_FIT, NAME_SIZE, arrange, name_spots, oval_name
from .pairs import Pair, allowed_pairs

_MOST_LINES_A_STEP = 400
_MOST_SPILL = 40
_STEP_LINK = Look("step-link")

Arc = tuple[Variable, Variable]
ShapeLooks = Iterator[tuple[Shape, Look]]


def matching_view(request: Request) -> Scene:
    """Names find their places last, and may stick out. Then it is laid out again, smaller,
    unless the ovals themselves need more room than there is."""
    room, smaller = request.room, request
    for _ in range(3):
        diagram = _Diagram(smaller)
        scene = request.scene(
            diagram.shapes, diagram.looks, None, diagram.lasting_looks, diagram.tokens.token_looks
        )
        spill = [max(side - most, 0) for side, most in zip(scene.size, room, strict=True)]
        if not 0 < max(spill) < _MOST_SPILL or diagram.frame.width > room.width:
            break
        smaller = smaller.within(
            *(side - over * 1.2 for side, over in zip(smaller.room, spill, strict=True))
        )
    return scene


class _Diagram:
    def __init__(self, request: Request) -> None:
        self.problem = problem = request.problem
        self.layout, self.pairs, self.tokens = (
            layout_of(problem, True),
            allowed_pairs(problem),
            Tokens(problem),
        )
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
        self.arrow, self.cut = cache(self._arrow), cache(_cut)
        self.links_within = lru_cache(256)(self._links_within)

        self.every_pair = self.pairs.all_if_clear()
        lines = [self.link(frozenset(pair)) for pair in self.every_pair or ()]
        for line in lines:
            line.role = "link"
        lines += self._spokes()
        self.shapes: list[Shape] = [*self.bodies, *lines, *self.boxes.values()]
        self.names: dict[Variable, tuple[Text, Text]] = {}
        self._add_names(request, lines)
        self.shapes += [beneath(self.shapes, footnote)] if footnote else []
        self.verdict = beneath(self.shapes, " ", "alarm") if request.mark_arcs else None
        self.shapes += [self.verdict] if self.verdict else []

    def _spokes(self) -> Iterator[Line]:
        for hub, node in self.layout.spokes:
            line = connect(self.bodies[hub], self.bodies[node], self.obstacles and self.bodies)
            line.role = "spoke"
            yield line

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
        line = self._link(pair)
        line.layer = ACCENTS
        return line

    def _arrow(self, start: Variable, end: Variable) -> tuple[Line, Line]:
        bodies = self.ovals[start].outline, self.ovals[end].outline
        line = connect(*bodies, self.obstacles and self.bodies, gap=2)
        line.layer = ACCENTS
        return line, arrowhead(line)

    def _add_names(self, request: Request, lines: list[Line]) -> None:
        """A name is followed by its place in the order, if that is fixed and the names do not
        say it. The room for that is kept under every algorithm."""
        variables, history = self.problem.variables, request.history
        says_nothing = list(variables) == in_natural_order(variables)
        is_fixed = history.follows_declared_order and history.algorithm.has_fixed_order
        names = list(map(oval_name, variables))
        places = ["" if says_nothing else _ordinal(n) for n in range(1, len(variables) + 1)]
        is_fixed = is_fixed and not self.problem.given
        widths = [text_width(name, NAME_SIZE, bold=True) + 3 for name in names]
        after = max(widest(places), text_width(" = ∅", NAME_SIZE, bold=True) - 3)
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
            ordinal = Text(
                left + width, spot.y + 1, place if is_fixed else "", "note", SMALL, "left"
            )
            self.names[variable] = text, ordinal
            self.shapes += [spot, *self.names[variable]]

    def _busy(self, lines: list[Line]) -> list[Line]:
        """The lines that names keep clear of. In fog, the outermost stand for all."""
        if self.every_pair is not None or len(self.ovals) > MOST_NODES_TO_FIT:
            return lines
        ends = {v: oval.tokens[:1] + oval.tokens[-1:] for v, oval in self.ovals.items()}
        pairs = (pair for a, b in self.pairs.neighbours for pair in product(ends[a], ends[b]))
        return lines + [Line([(one.x, one.y), (other.x, other.y)]) for one, other in pairs]

    def looks(self, snapshot: Snapshot) -> Looks:
        looks = dict(self._link_looks(snapshot)) if self.every_pair is not None else {}
        if Prune in snapshot.history.event_types:
            looks.update(self._without_a_line(snapshot))
        looks.update(self._reason_looks(snapshot))
        if self.verdict:
            looks.update(self._inconsistent_arcs(snapshot, self.verdict))
        return looks

    def lasting_looks(self, snapshot: Snapshot) -> Looks:
        """Not the lines if all are drawn, since then even a rejection makes some fade."""
        looks = dict(self._variable_looks(snapshot))
        looks.update(self._link_looks(snapshot) if self.every_pair is None else ())
        return looks

    def _link_looks(self, snapshot: Snapshot) -> ShapeLooks:
        assignment = snapshot.state.assignment

        def is_open(choice: Choice) -> bool:
            if choice[0] in assignment:
                return bool(assignment[choice[0]] == choice[1])
            return choice not in snapshot.state.removals and choice not in snapshot.state.finished

        if revise := snapshot.state.revision:  # its lines are the evidence, and all others give way
            yield from (
                (self.link(frozenset(p)), Look("faded-link")) for p in self.every_pair or ()
            )
            ends = [(revise.variable, other) for other in revise.against]
            for pair in islice(self._pairs_of(snapshot, ends), _MOST_LINES_A_STEP):
                yield self.link(frozenset(pair)), Look("support")
            return
        if self.every_pair is None:
            pairs = self._pairs_of(snapshot, self._arcs_that_matter(snapshot))
            for pair in islice(pairs, _MOST_LINES_A_STEP):
                yield self.link(frozenset(pair)), _STEP_LINK
        for pair in self.every_pair or ():
            if not all(map(is_open, pair)):
                yield self.link(frozenset(pair)), Look("faded-link")
        chosen = self.tokens.labels.link("solved-link" if snapshot.is_solved else "chosen-link")
        path = tuple(assignment.items()) if len(assignment) < 100 else ()
        yield from zip(self.links_within(path), repeat(Look(chosen)))
        for combination, step in snapshot.state.pruning.forbidden.items():
            if len(combination) == 2:
                line = self.link(combination)
                yield line, Look("clash" if step == snapshot.state.step else "cut-link", cause=step)
                yield self.cut(line), Look("cut", cause=step)

    def _arcs_that_matter(self, snapshot: Snapshot) -> list[Arc]:
        """In fog: one that is revised, or else those from the value that looks ahead. At the
        start, the first arc is a sample."""
        variable = snapshot.current if snapshot.step else next(iter(self.problem.to_assign), None)
        looks_ahead = (
            variable in snapshot.state.assignment and Prune in snapshot.history.event_types
        )
        if (arcs := snapshot.revised_arcs()[-1:]) or variable is None:
            return arcs
        if not looks_ahead and snapshot.step:
            return []
        arcs = [(variable, neighbour) for neighbour in self.pairs.between[variable]]
        return arcs if snapshot.step else arcs[:1]

    def _without_a_line(self, snapshot: Snapshot) -> ShapeLooks:
        """The open values that none of this step's lines reaches."""
        state, arcs = snapshot.state, []
        if revise := state.revision:
            arcs = [(other, revise.variable) for other in revise.against if not revise.against[1:]]
        elif self.every_pair is None:
            arcs = [arc for arc in self._arcs_that_matter(snapshot) if arc[0] in state.assignment]
        for arc in (each for each in arcs if each[1] not in state.assignment):
            reached = {choice for _, choice in self._pairs_of(snapshot, [arc])}
            for choice in {(arc[1], value) for value in state.domain(arc[1])} - reached:
                box = self.boxes[choice]
                yield box, Look(self.tokens.labels.role("lineless", choice[1]), box.text)

    def _pairs_of(self, snapshot: Snapshot, arcs: list[Arc]) -> Iterator[Pair]:
        state = snapshot.state
        for first, second in arcs:
            is_assigned = first in state.assignment
            for value in [state.assignment[first]] if is_assigned else state.domain(first):
                partners = self.pairs.partners((first, value), second)
                if second in state.assignment:
                    partners = [each for each in partners if each[1] == state.assignment[second]]
                yield from (((first, value), p) for p in partners if p not in state.removals)

    def _variable_looks(self, snapshot: Snapshot) -> ShapeLooks:
        yield from ((self.ovals[v].outline, look) for v, look in snapshot.outlines("oval").items())
        if (stuck := snapshot.stuck) is not None:
            name, place = self.names[stuck]
            is_empty = isinstance(snapshot.event, EmptyDomain)
            yield name, Look("alarm", f"{name.text} = ∅" if is_empty else name.text)
            yield place, Look("note", "" if is_empty else place.text)

    def _reason_looks(self, snapshot: Snapshot) -> ShapeLooks:
        state, event = snapshot.state, snapshot.state.event
        for pair in () if self.verdict else snapshot.clashes():  # not with the arcs
            removal = state.removals.get(pair[1])
            is_earlier = removal and pair[1] not in snapshot.fresh
            yield self.clash(frozenset(pair)), Look("earlier-clash" if is_earlier else "clash")
        is_by_no_good = isinstance(event, (Prune, Reject)) and isinstance(event.constraint, NoGoods)
        if isinstance(event, Reject) and len(event.because) == 1 and not is_by_no_good:
            return
        for arc in () if state.revision else snapshot.revised_arcs():  # it would hide the evidence
            yield from zip(self.arrow(*arc), snapshot.arrow_roles, strict=True)
        yield from hub_looks(self.layout, self.hubs, snapshot).items()
        involved: Assignment = event.combination if isinstance(event, Forbid) else {}
        if is_by_no_good and isinstance(event, Prune | Reject):
            involved = state.culprits(event.because)
        yield from map(self._suspect, involved.items())

    def _suspect(self, choice: Choice) -> tuple[Shape, Look]:
        box = self.boxes[choice]
        return box, Look(self.tokens.labels.role("suspect", choice[1]), box.text)

    def _inconsistent_arcs(self, snapshot: Snapshot, verdict: Text) -> ShapeLooks:
        """Join each value that has no support to the values that fail it."""
        state, found = snapshot.state, {}
        for ends in sorted(
            self.pairs.neighbours, key=lambda ends: [*map(self.layout.index.get, ends)]
        ):
            for variable, other in () if state.assignment.keys() & ends else (ends, ends[::-1]):
                theirs = [(other, value) for value in state.domain(other)]
                for own in ((variable, value) for value in state.domain(variable)):
                    if not any(self.pairs.allows(own, each) for each in theirs):
                        found[ends] = "–".join(map(written, ends))
                        yield self._suspect(own)
                        yield from (
                            (self.clash(frozenset([own, t])), Look("inconsistent")) for t in theirs
                        )
        text = f"Not arc consistent: {listed(found.values(), most=4)}" if found else ""
        width = 2 * (verdict.x - min(body.bounds().left for body in self.bodies))
        yield verdict, Look("alarm", wrapped(text, width, SMALL, lines=1, bold=True))


def _cut(line: Line) -> Line:
    """A short bar across the line."""
    before, (x, y), after = points_along(line)[19:22]
    reach = 5 / (dist(before, after) or 1)
    dx, dy = (after[1] - before[1]) * reach, (before[0] - after[0]) * reach
    return Line([(x - dx, y - dy), (x + dx, y + dy)], layer=MARKS)


def _ordinal(number: int) -> str:
    ending = "th" if 10 < number % 100 < 14 else {1: "st", 2: "nd", 3: "rd"}.get(number % 10, "th")
    return f"{number}{ending}"
