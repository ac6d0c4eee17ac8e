"""Where the variables go. The same problem is always laid out the same way."""

from collections.abc import Sequence
from functools import cached_property
from itertools import pairwise
from math import ceil, comb, sqrt

from ...model.problem import Problem
from ...model.rules import Rule, rules_of
from ...scene.shapes import Size
from ..cache import cached
from . import placing
from .placing import Edge, Points, snapped, stretched, tidiest
from .planar import plane_drawings, relaxed
from .springs import spring_layout

_MOST_IN_A_LINE = 4
_MOST_TO_SEARCH = 16
_MOST_FOR_PLANE, _MOST_FOR_SPRINGS = 80, 300
_USUAL_BOX, _AREA_FOR_TWENTY = Size(90, 42), Size(780, 340)


class Layout:
    """The constraint graph, on numbered nodes: the variables, then a hub for each constraint
    on three or more of them. An `all_different` is one hub, unless it is wanted `as_pairs`."""

    def __init__(self, problem: Problem, as_pairs: bool) -> None:
        self.problem = problem
        self.index = {variable: node for node, variable in enumerate(problem.variables)}
        rules = [Rule(c, [c]) for c in problem.constraints] if as_pairs else rules_of(problem)
        self.unary = [rule for rule in rules if len(rule.scope) == 1]
        self.hubs = [rule for rule in rules if len(rule.scope) > 2]
        self.pairs: dict[Edge, list[Rule]] = {}
        for rule in rules:
            if len(rule.scope) == 2:
                first, second = sorted(self.index[variable] for variable in rule.scope)
                self.pairs.setdefault((first, second), []).append(rule)
        self.spokes = [
            (len(self.index) + number, self.index[variable])
            for number, hub in enumerate(self.hubs)
            for variable in hub.scope
        ]
        self.count = len(self.index) + len(self.hubs)
        self.edges = [*self.pairs, *self.spokes]
        self.neighbours: list[list[int]] = [[] for _ in range(self.count)]
        for first, second in self.edges:
            self.neighbours[first].append(second)
            self.neighbours[second].append(first)

    @cached_property
    def suits_a_ring(self) -> bool:
        """Small and tangled: on a ring, at least no line passes under anything."""
        if self.problem.positions or not 4 <= self.count <= _MOST_TO_SEARCH:
            return False
        return len(self.edges) / comb(self.count, 2) > 0.8 or not self._is_planar()

    @cached_property
    def is_a_row(self) -> bool:
        """A short chain, or a pair."""
        if self.problem.positions or self.count > _MOST_IN_A_LINE:
            return False
        is_a_tree = len(self._components) == 1 and len(self.edges) == self.count - 1
        return self.count < 3 or (is_a_tree and max(map(len, self.neighbours)) == 2)

    def _is_planar(self) -> bool:
        # The simplest graph that is not planar, K3,3, has four independent cycles.
        if len(self.edges) - self.count + len(self._components) < 4:
            return True
        import networkx  # it takes a fifth of a second to load

        return bool(networkx.is_planar(networkx.Graph(self.edges)))

    @cached_property
    def _components(self) -> list[list[int]]:
        """The connected ones, each from its lowest node."""
        components, seen = [], set[int]()
        for node in range(self.count):
            if node not in seen:
                components.append(self._reached_from(node))
                seen.update(components[-1])
        return components

    def _reached_from(self, start: int) -> list[int]:
        """Breadth first."""
        reached, seen = [start], {start}
        for node in reached:
            reached += [other for other in self.neighbours[node] if other not in seen]
            seen.update(self.neighbours[node])
        return reached

    def points(self, area: Size, sizes: Sequence[Size]) -> Points:
        """A point for each node, filling an area that starts at the origin. Boxes of these
        `sizes` are then eased apart."""
        return cached(self.problem, (self, area, *sizes), lambda: self._eased(area, sizes))

    def _eased(self, area: Size, sizes: Sequence[Size]) -> Points:
        points = self._points(area)
        if not sizes or self.count > _MOST_FOR_SPRINGS:
            return points
        eased = placing.eased_apart(points, sizes, area)
        if self.is_drawn_plane and (
            self.count > _MOST_TO_SEARCH
            or placing.crossings(eased, self.edges)
            or placing.grazes(eased, self.edges, sizes)
        ):
            return relaxed(points, self.edges, sizes, area, rounds=60)
        return eased

    @property
    def is_drawn_plane(self) -> bool:
        """With no crossing, and by us."""
        return not self.problem.positions and bool(self._plane_layouts)

    @cached_property
    def _plane_layouts(self) -> list[Points]:
        if not 0 < self.count <= _MOST_FOR_PLANE or len(self.edges) > max(3 * self.count - 6, 1):
            return []
        if self.count <= _MOST_TO_SEARCH and (
            found := [each for each in self._candidates if self._is_plane(each)]
        ):
            return found
        sizes = [_USUAL_BOX] * self.count
        area = Size(*(side * sqrt(self.count / 20) for side in _AREA_FOR_TWENTY))
        drawings = plane_drawings(self.count, self.edges, most=6 if self.count < 30 else 2)
        tries = (relaxed(each, self.edges, sizes, area, rounds=80) for each in drawings)
        best = sorted(tries, key=lambda points: placing.grazes(points, self.edges, sizes))[:1]
        return [relaxed(points, self.edges, sizes, area, rounds=150) for points in best]

    def _is_plane(self, points: Points) -> bool:
        is_apart = placing.least_berth(points, self.edges) > max(placing.extent(points)) / 100
        return is_apart and not placing.crossings(points, self.edges)

    def _points(self, area: Size) -> Points:
        is_large, positions = self.count > _MOST_FOR_SPRINGS, self.problem.positions
        if positions and (len(positions) == self.count or not is_large):
            return self._as_given(area)
        if self.is_drawn_plane:
            return tidiest([stretched(each, area) for each in self._plane_layouts], self.edges)
        if self.suits_a_ring:
            return stretched(placing.ring(self.count, area), area)
        if self.count <= _MOST_TO_SEARCH:
            return tidiest([stretched(each, area) for each in self._candidates], self.edges)
        if is_large or self.problem.picture == "sudoku":
            return placing.grid(self.count, area, columns=ceil(sqrt(self.count)))
        return snapped(stretched(self._one_spring_layout, area), area)

    def _as_given(self, area: Size) -> Points:
        points = self._completions[0]
        if self._completions[1:]:
            tries = [stretched(each, area) for each in self._completions]
            points = self._completions[tries.index(tidiest(tries, self.edges))]
        # A map may be stretched a little, but must stay recognisable.
        points = stretched(points, area, most_distortion=1.6)
        if self.count > _MOST_FOR_SPRINGS:
            is_crowded = len(set(points)) < self.count
        else:
            is_crowded = placing.least_distance(points) < min(area) / 200
        return snapped(points, area) if is_crowded else points

    @cached_property
    def _completions(self) -> list[Points]:
        """The given positions, with some ways to place the nodes that have none."""
        known = {self.index[v]: complex(x, -y) for v, (x, y) in self.problem.positions.items()}
        if len(known) == self.count:
            return [[known[node] for node in range(self.count)]]
        given = list(known.values())
        corner, side = placing.top_left(given), max(placing.extent(given)) or 1
        pinned = {node: (point - corner) / side for node, point in known.items()}
        return [self._springs(seed, pinned) for seed in range(8)]

    @cached_property
    def _candidates(self) -> list[Points]:
        """The ways to lay out a small graph. For each area, the tidiest is taken."""
        if self.is_a_row:
            nodes = range(self.count)
            ends = [node for node in nodes if len(self.neighbours[node]) < 2]
            order = self._reached_from(ends[0]) if self.count > 2 else ends
            return [[complex(order.index(node)) for node in nodes]]
        layouts = [placing.ring(self.count, Size(1, 1)), *(self._springs(n, {}) for n in range(12))]
        return [turned for layout in layouts for turned in placing.turns(layout)]

    @cached_property
    def _one_spring_layout(self) -> Points:
        return self._springs(0, {})

    def _springs(self, seed: int, pinned: dict[int, complex]) -> Points:
        # A slack thread through the components keeps them from flying apart.
        thread = pairwise(component[0] for component in self._components)
        springs = dict.fromkeys(self.edges, 1.0) | dict.fromkeys(thread, 0.6)
        return spring_layout(self.count, springs, seed, pinned)


def layout_of(problem: Problem, as_pairs: bool = False) -> Layout:
    return cached(problem, ("layout", as_pairs), lambda: Layout(problem, as_pairs))
