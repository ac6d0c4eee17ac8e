"""The matching diagram: a line joins two values that the constraints allow together."""

from collections.abc import Hashable, Iterator
from functools import partial
from itertools import islice

from ...model.constraint import NoGoods
from ...model.events import Forbid, Prune, Reject, Revise
from ...model.mathematics import written
from ...model.names import Assignment, Variable, listed
from ...replay.branch import Choice
from ...replay.state import State
from ...scene.changes import Sprite
from ...scene.shapes import Look, Looks, Scene, Shape, Text
from ...scene.text import SMALL, wrapped
from ..cues import CLASHES, PATH, START, TURN, Clashes, Path
from ..request import Request
from ..roles import Snapshot, Turn
from .diagram import Diagram
from .hubs import hub_looks
from .pairs import Pair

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
        diagram = _Matching(smaller)
        looks = None if diagram.needs_only_cues else diagram.looks
        scene = request.scene(diagram.shapes, looks, sprites=diagram.sprites())
        spill = [max(side - most, 0) for side, most in zip(scene.size, room, strict=True)]
        if not 0 < max(spill) < _MOST_SPILL or diagram.frame.width > room.width:
            break
        width, height = smaller.room
        smaller = smaller.within(width - spill[0] * 1.2, height - spill[1] * 1.2)
    return scene


class _Matching(Diagram):
    @property
    def needs_only_cues(self) -> bool:
        """So it is with a search in fog that only tests values."""
        infers = self.history.event_types & {Prune, Revise, Forbid}
        return self.every_pair is None and not (infers or self.hubs or self.verdict)

    def sprites(self) -> dict[Hashable, Sprite]:
        return {
            START: Sprite(self._sample_looks),
            TURN: Sprite(self._turn_looks),
            PATH: Sprite(self._path_looks),
            CLASHES: Sprite(self._clash_looks),
            **{choice: Sprite(partial(self.tokens.token_looks, choice)) for choice in self.boxes},
        }

    def _sample_looks(self, *_: object) -> Looks:
        """In fog, the start shows the lines of the first arc."""
        if self.every_pair is not None:
            return {}
        arcs = [(v, other) for v in self.problem.to_assign[:1] for other in self.pairs.between[v]]
        pairs = self._pairs_to_draw(self.history.state(0), arcs[:1])
        return {self.sample(frozenset(pair)): _STEP_LINK for pair in pairs}

    def _turn_looks(self, turn: Turn, _: int) -> Looks:
        looks: Looks = {self.ovals[v].outline: look for v, look in turn.outlines("oval").items()}
        if turn.stuck is not None:
            name, place = self.names[turn.stuck]
            looks[name] = Look("alarm", f"{name.text} = ∅" if turn.is_wiped_out else name.text)
            looks[place] = Look("note", "" if turn.is_wiped_out else place.text)
        return looks

    def _path_looks(self, path: Path, _: int) -> Looks:
        choices, is_solved = path
        role = self.tokens.labels.link("solved-link" if is_solved else "chosen-link")
        return dict.fromkeys(self.links_within(choices), Look(role))

    def _clash_looks(self, clashes: Clashes, _: int) -> Looks:
        looks: Looks = {}
        for *pair, is_pruned, is_new in () if self.verdict else clashes:  # not with the arcs
            role = "earlier-clash" if is_pruned and not is_new else "clash"
            looks[self.clash(frozenset(pair))] = Look(role)
        return looks

    def looks(self, snapshot: Snapshot) -> Looks:
        looks = dict(self._link_looks(snapshot))
        if Prune in snapshot.history.event_types:
            looks.update(self._without_a_line(snapshot))
        looks.update(self._reason_looks(snapshot))
        if self.verdict:
            looks.update(self._inconsistent_arcs(snapshot, self.verdict))
        return looks

    def _link_looks(self, snapshot: Snapshot) -> ShapeLooks:
        state, assignment = snapshot.state, snapshot.state.assignment

        def is_open(choice: Choice) -> bool:
            if choice[0] in assignment:
                return bool(assignment[choice[0]] == choice[1])
            return choice not in state.removals and choice not in state.finished

        if revise := state.revision:  # its lines are the evidence, and all others give way
            for pair in self.every_pair or ():
                yield self.link(frozenset(pair)), Look("faded-link")
            ends = [(revise.variable, other) for other in revise.against]
            for pair in self._pairs_to_draw(state, ends):
                yield self.link(frozenset(pair)), Look("support")
            return
        if self.every_pair is None:
            for pair in self._pairs_to_draw(state, self._arcs_that_matter(snapshot)):
                is_on_the_path = pair[0][0] in assignment and pair[1][0] in assignment
                if not is_on_the_path:
                    yield self.link(frozenset(pair)), _STEP_LINK
        for pair in self.every_pair or ():
            if not all(map(is_open, pair)):
                yield self.link(frozenset(pair)), Look("faded-link")
        for combination, step in state.pruning.forbidden.items():
            if len(combination) == 2:
                line = self.link(combination)
                yield line, Look("clash" if step == state.step else "cut-link", cause=step)
                yield self.cut(line), Look("cut", cause=step)

    def _arcs_that_matter(self, snapshot: Snapshot) -> list[Arc]:
        """In fog: one that is revised, or else those from the value that looks ahead."""
        variable, arcs = snapshot.current, snapshot.revised_arcs()[-1:]
        looks_ahead = variable in snapshot.state.assignment and Prune in self.history.event_types
        if arcs or not looks_ahead:
            return arcs
        return [(variable, neighbour) for neighbour in self.pairs.between[variable]]

    def _without_a_line(self, snapshot: Snapshot) -> ShapeLooks:
        """The open values that none of this step's lines reaches."""
        state, arcs = snapshot.state, []
        if revise := state.revision:
            arcs = [(other, revise.variable) for other in revise.against if not revise.against[1:]]
        elif self.every_pair is None:
            arcs = [arc for arc in self._arcs_that_matter(snapshot) if arc[0] in state.assignment]
        for arc in (each for each in arcs if each[1] not in state.assignment):
            reached = {choice for _, choice in self._pairs_of(state, [arc])}
            for choice in {(arc[1], value) for value in state.domain(arc[1])} - reached:
                yield self._token_as("lineless", choice)

    def _pairs_to_draw(self, state: State, arcs: list[Arc]) -> Iterator[Pair]:
        return islice(self._pairs_of(state, arcs), _MOST_LINES_A_STEP)

    def _pairs_of(self, state: State, arcs: list[Arc]) -> Iterator[Pair]:
        for first, second in arcs:
            is_assigned = first in state.assignment
            for value in [state.assignment[first]] if is_assigned else state.domain(first):
                partners = self.pairs.partners((first, value), second)
                if second in state.assignment:
                    partners = [each for each in partners if each[1] == state.assignment[second]]
                yield from (((first, value), p) for p in partners if p not in state.removals)

    def _reason_looks(self, snapshot: Snapshot) -> ShapeLooks:
        state, event = snapshot.state, snapshot.state.event
        is_by_no_good = isinstance(event, (Prune, Reject)) and isinstance(event.constraint, NoGoods)
        if isinstance(event, Reject) and len(event.because) == 1 and not is_by_no_good:
            return
        for arc in () if state.revision else snapshot.revised_arcs():  # it would hide the evidence
            yield from zip(self.arrow(*arc), snapshot.arrow_roles, strict=True)
        yield from hub_looks(self.layout, self.hubs, snapshot).items()
        involved: Assignment = event.combination if isinstance(event, Forbid) else {}
        if is_by_no_good and isinstance(event, Prune | Reject):
            involved = state.culprits(event.because)
        yield from (self._token_as("suspect", choice) for choice in involved.items())

    def _token_as(self, role: str, choice: Choice) -> tuple[Shape, Look]:
        box = self.boxes[choice]
        return box, Look(self.tokens.labels.role(role, choice[1]), box.text)

    def _inconsistent_arcs(self, snapshot: Snapshot, verdict: Text) -> ShapeLooks:
        """Join each value that has no support to the values that fail it."""
        state, found = snapshot.state, {}
        for first, second in sorted(self.layout.pairs):
            ends = self.problem.variables[first], self.problem.variables[second]
            for variable, other in () if state.assignment.keys() & ends else (ends, ends[::-1]):
                theirs = [(other, value) for value in state.domain(other)]
                for own in ((variable, value) for value in state.domain(variable)):
                    if not any(self.pairs.allows(own, each) for each in theirs):
                        found[ends] = "–".join(map(written, ends))
                        yield self._token_as("suspect", own)
                        for each in theirs:
                            yield self.clash(frozenset([own, each])), Look("inconsistent")
        text = f"Not arc consistent: {listed(found.values(), most=4)}" if found else ""
        width = 2 * (verdict.x - min(body.bounds().left for body in self.bodies))
        yield verdict, Look("alarm", wrapped(text, width, SMALL, lines=1, bold=True))
