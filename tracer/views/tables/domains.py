"""The domain table: the domains after each assignment on the current path.

Textbooks give it a column for each variable. Where those would not fit, it is turned on its side.
"""

from functools import lru_cache, partial
from itertools import accumulate, product

from ...model.events import Assign, Decision, Prune, Split
from ...model.mathematics import written
from ...model.names import Value, Variable, label
from ...scene.shapes import HIDDEN, Box, Line, Look, Looks, Scene, Shape, Size, Text
from ...scene.text import balanced, text_height, text_width, widest
from ..elements.labels import Labels
from ..request import Request
from ..roles import Snapshot

_PADDING = Size(10, 6)
_MOST_SLACK = Size(22, 10)
_CELL_WIDTHS = (150, 110, 80, 60, 40)
_HEADING_WIDTH = 120
_MOST_STEPS = 5_000
Domain = tuple[Value, ...]
Seen = dict[Variable, set[Domain]]  # the domains that each has at some step


class _Table:
    """Its measures. A stage is the start or an assignment, and has a cell for each variable."""

    def __init__(self, request: Request, seen: Seen, cell_width: float, on_its_side: bool) -> None:
        problem, self.labels = request.problem, Labels(request.problem)
        self.cell_width, self.on_its_side = cell_width, on_its_side
        self.text = lru_cache(4096)(partial(self.labels.domain_text, width=cell_width))
        self.heading = lru_cache(4096)(self._heading)
        self.assigned = lru_cache(4096)(self._assigned)
        name_width = _HEADING_WIDTH if on_its_side else cell_width
        self.names = {v: balanced(written(v), name_width) for v in problem.variables}
        assigns = [Assign(v, x) for v, domain in problem.domains.items() for x in domain[:200]]
        splits = {event for event in request.history.events if type(event) is Split}
        heading = _size(["start", *map(self.heading, assigns), *map(self.heading, splits)])
        cells = {v: self._largest_cell(domains) for v, domains in seen.items()}
        # Lengths across the variables, and then along the stages: first of the headings.
        across, along = (1, 0) if on_its_side else (0, 1)
        self.lanes = [heading[across]]
        self.lanes += [max(cells[v][across], _size([self.names[v]])[across]) for v in cells]
        self.head = _size(list(self.names.values()))[along]
        self.stage = max([heading[along], *(cell[along] for cell in cells.values())])

        room = request.room
        spare = room[across] - 4 - sum(self.lanes)
        wanted = len(request.history.tree.levels) + 1
        self.stages = min(wanted, max(int((room[along] - 4 - self.head) / self.stage), 2))
        spare_along = room[along] - 4 - self.head - self.stages * self.stage
        fit_across = room[across] / (sum(self.lanes) + 4)
        self.fit = min(fit_across, room[along] / (room[along] - spare_along))
        extra = max(min(spare / len(self.lanes), _MOST_SLACK[across]), 0)
        self.lanes = [lane + extra for lane in self.lanes]
        self.stage += max(min(spare_along / self.stages, _MOST_SLACK[along]), 0)

    def _assigned(self, role: str, value: Value) -> Look:
        return Look(self.labels.role(role, value), self.labels.names[value])

    def _largest_cell(self, domains: set[Domain]) -> Size:
        alone = _size([self.labels.names[value] for value in max(domains, key=len)])
        width, height = _size(list(map(self.text, domains)), bold=False)
        return Size(max(width, alone.width), height)

    def _heading(self, decision: Decision) -> str:
        if isinstance(decision, Split):
            return self.labels.decided(decision)
        width = self.cell_width if self.on_its_side else _HEADING_WIDTH
        name, value_name = written(decision.variable), self.labels.names[decision.value]
        whole = f"{name} = {value_name}"
        if text_width(whole, bold=True) <= width:
            return whole
        return f"{balanced(name, width)}\n= {value_name}"

    def point(self, across: float, along: float) -> tuple[float, float]:
        return (along, across) if self.on_its_side else (across, along)


def _size(texts: list[str], bold: bool = True) -> Size:
    height = max(map(text_height, texts), default=0)
    return Size(widest(texts, bold=bold) + _PADDING.width, height + _PADDING.height)


def _domains_seen(request: Request) -> Seen:
    """A gap breaks up a range, so a smaller domain may need a larger cell."""
    history = request.history
    seen = {variable: {domain} for variable, domain in history.problem.domains.items()}
    if Prune not in history.event_types:
        return seen
    last = len(history) if request.focus is None else request.focus
    for state in history.states(range(max(last - _MOST_STEPS, 0), last + 1)):
        event = state.event
        if isinstance(event, Prune) and len(history.problem.domains[event.variable]) > 3:
            seen[event.variable].add(state.domain(event.variable))
    return seen


def _fitted(request: Request, seen: Seen) -> _Table:
    """The first table that shows every stage at full size; or else the one that comes nearest."""
    tables = []
    for on_its_side, width in product((False, True), _CELL_WIDTHS):
        tables.append(table := _Table(request, seen, width, on_its_side))
        if table.fit >= 1 and table.stages > len(request.history.tree.levels):
            break
    return max(tables, key=lambda each: (min(each.fit, 1), each.stages))


def domain_view(request: Request) -> Scene:
    """A path that is longer than the room shows its latest assignments."""
    table = _fitted(request, _domains_seen(request))
    edges = list(accumulate(table.lanes, initial=0.0))
    middles = {v: (edges[n] + edges[n + 1]) / 2 for n, v in enumerate(table.names, 1)}
    lanes = zip(table.names, table.lanes[1:], strict=True)
    sizes = {v: table.point(lane - 3, table.stage - 3) for v, lane in lanes}

    def stub(across: float, along: float, text: str, role: str, is_at_left: bool) -> Text:
        x, y = table.point(across, along)
        return Text(0, y, text, role, align="left") if is_at_left else Text(x, y, text, role)

    def rule(along: float, role: str = HIDDEN) -> Line:
        return Line([table.point(0, along), table.point(edges[-1], along)], role)

    shapes: list[Shape] = [rule(table.head, "ruled")]
    for variable, name in table.names.items():
        shapes.append(stub(middles[variable], table.head / 2, name, "name", table.on_its_side))
        shapes[-1].name = label(variable)
    stages = []
    for number in range(table.stages):
        along = table.head + (number + 0.5) * table.stage
        cells = {v: Box(*table.point(middles[v], along), *sizes[v], radius=4) for v in middles}
        heading = stub(table.lanes[0] / 2, along, "", HIDDEN, not table.on_its_side)
        stages.append((heading, rule(along + table.stage / 2), cells))
        shapes += [heading, stages[-1][1], *cells.values()]

    earlier: dict[int, tuple[object, Looks]] = {}  # a stage above the latest stays as it is

    def looks(snapshot: Snapshot) -> Looks:
        state, result = snapshot.state, Looks()
        path = state.branch.taken
        depths = range(len(path) + 1)[-table.stages :]
        for number, ((heading, line, cells), depth) in enumerate(zip(stages, depths, strict=False)):
            stamp = depth < len(path) and (depth, path[depth].step, snapshot.is_solved)
            if stamp and earlier.get(number, (None,))[0] == stamp:
                result.update(earlier[number][1])
                continue
            text = table.heading(path[depth - 1].decision) if depth else "start"
            domains = _stage_looks(table, snapshot, depth)
            own: Looks = {cells[v]: look for v, look in domains.items()}
            own[heading] = Look("name" if depth == len(path) else "text", text)
            own[line] = Look("guide")
            earlier[number] = stamp, own
            result.update(own)
        return result

    return request.scene(shapes, looks)


def _stage_looks(table: _Table, snapshot: Snapshot, depth: int) -> dict[Variable, Look]:
    """The domains as they stood after the first `depth` assignments."""
    state = snapshot.state
    path = dict(list(state.assignment.items())[: len(state.problem.given) + depth])
    lost: dict[Variable, set[Value]] = {}
    changed = {}
    for (variable, value), removal in state.removals.items():
        if removal.depth <= depth:
            lost.setdefault(variable, set()).add(value)
        if removal.depth == depth:
            changed[variable] = removal.step
    looks = {}
    for variable, values in state.problem.domains.items():
        if variable in path:
            value, is_new = path[variable], depth and variable == next(reversed(path))
            role = snapshot.roles_of(variable)[value][0] if is_new else "settled"
            looks[variable] = table.assigned(role, value)
            continue
        if variable in lost:
            values = tuple(value for value in values if value not in lost[variable])
        role = "empty-oval" if not values else "shrunk" if variable in changed else "text"
        looks[variable] = Look(role, table.text(values), changed.get(variable, 0))
    return looks
