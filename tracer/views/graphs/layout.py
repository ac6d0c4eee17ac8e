"""Where the variables go. The same problem is always laid out the same way."""

from collections.abc import Iterator, Sequence
from functools import cached_property
from itertools import combinations
from math import ceil, comb, pi, sqrt
from typing import TYPE_CHECKING, Any

import numpy as np

from ...model.problem import Problem
from ...model.rules import Rule, rules_of
from ...scene.geometry import Array
from ...scene.shapes import Size
from ..cache import cached

if TYPE_CHECKING:
    import networkx as nx

_MOST_IN_A_LINE = 4
_MOST_TO_SEARCH = 16
_MOST_FOR_SPRINGS = 300


class Layout:
    """The constraint graph, on numbered nodes: the variables, then a hub for each constraint
    on three or more of them. An `all_different` is one hub, unless it is wanted `as_pairs`."""

    def __init__(self, problem: Problem, as_pairs: bool) -> None:
        self.problem = problem
        self.index = {variable: node for node, variable in enumerate(problem.variables)}
        rules = [Rule(c, [c]) for c in problem.constraints] if as_pairs else rules_of(problem)
        self.unary = [rule for rule in rules if len(rule.scope) == 1]
        self.hubs = [rule for rule in rules if len(rule.scope) > 2]
        self.pairs: dict[tuple[int, int], list[Rule]] = {}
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

    @cached_property
    def graph(self) -> "nx.Graph[int]":
        graph: nx.Graph[int] = _networkx().empty_graph(self.count)
        graph.add_edges_from([*self.pairs, *self.spokes])
        return graph

    @cached_property
    def suits_a_ring(self) -> bool:
        """Small and tangled: on a ring, at least no line passes under anything."""
        if self.problem.positions or not 4 <= self.count <= _MOST_TO_SEARCH:
            return False
        density = (len(self.pairs) + len(self.spokes)) / comb(self.count, 2)
        return density > 0.8 or not _networkx().is_planar(self.graph)

    @cached_property
    def is_a_row(self) -> bool:
        """A short chain, or a pair."""
        if self.problem.positions or self.count > _MOST_IN_A_LINE:
            return False
        return self.count < 3 or (_networkx().is_tree(self.graph) and len(self._ends) == 2)

    @property
    def _ends(self) -> list[int]:
        return [node for node, degree in self.graph.degree if degree < 2]

    def points(self, area: Size, sizes: Array | None = None) -> Array:
        """A point for each node, filling an area that starts at the origin. Boxes of these
        `sizes` are then eased apart."""
        points = cached(self.problem, (self, area), lambda: self._points(area))
        if sizes is None or self.count > _MOST_FOR_SPRINGS:
            return points
        return _eased_apart(points, sizes, area)

    def _points(self, area: Size) -> Array:
        if self.problem.positions and (given := self._given(area)) is not None:
            return given
        if self.suits_a_ring:
            return _stretched(ring(self.count, area), area)
        if self.count <= _MOST_TO_SEARCH:
            return min((_stretched(p, area) for p in self._candidates), key=self._clutter)
        if self.count > _MOST_FOR_SPRINGS or self.problem.picture == "sudoku":
            return _grid(self.count, area, columns=ceil(sqrt(self.count)))
        return _snapped(_stretched(self._springs(seed=0), area), area)

    def _given(self, area: Size) -> Array | None:
        known = {self.index[v]: (x, -y) for v, (x, y) in self.problem.positions.items()}
        points = np.array([known.get(node, (0, 0)) for node in range(self.count)], dtype=float)
        if len(known) < self.count:
            if self.count > _MOST_FOR_SPRINGS:
                return None
            points /= np.ptp(points[list(known)], axis=0).max() or 1
            start = {node: points[node] - points[list(known)].min(axis=0) for node in known}
            tries = (self._springs(seed, start, fixed=True) for seed in range(8))
            points = min(tries, key=lambda found: self._clutter(_stretched(found, area)))
        # A map may be stretched a little, but must stay recognisable.
        points = _stretched(points, area, most_distortion=1.6)
        return _snapped(points, area) if _nearest(points) < min(area) / 200 else points

    def _springs(
        self, seed: int, start: dict[int, Array] | None = None, fixed: bool = False
    ) -> Array:
        nx, graph = _networkx(), self.graph.copy()
        # A slack thread through the pieces keeps them from flying apart.
        nx.add_path(graph, sorted(map(min, nx.connected_components(graph))), weight=0.6)
        pinned = list(start) if start and fixed else None
        found = nx.spring_layout(graph, pos=start, fixed=pinned, seed=seed, iterations=80)
        return np.array([found[node] for node in range(self.count)])

    @cached_property
    def _candidates(self) -> list[Array]:
        if self.is_a_row:
            ends = self._ends
            order = (
                list(_networkx().dfs_preorder_nodes(self.graph, ends[0]))
                if self.count > 2
                else ends
            )
            return [np.array([(order.index(n), 0.0) for n in range(self.count)]).reshape(-1, 2)]
        layouts = [ring(self.count, Size(1, 1)), *map(self._springs, range(12))]
        return [turned for layout in layouts for turned in _turns(layout)]

    def _clutter(self, points: Array) -> float:
        """Lower is better: few crossings, room round every node, and short edges."""
        room = _nearest(points)
        edges = np.array(self.graph.edges, dtype=int).reshape(-1, 2)
        if not 0 < len(edges) <= 120:
            return -room
        start, span = points[edges[:, 0]], points[edges[:, 1]] - points[edges[:, 0]]
        offset = points[:, None] - start
        along = np.clip((offset * span).sum(2) / ((span**2).sum(1) + 1e-9), 0, 1)
        gaps = np.linalg.norm(offset - along[..., None] * span, axis=2)
        gaps[edges.T, np.arange(len(edges))] = np.inf
        side = np.sign(np.round(offset[..., 0] * span[:, 1] - offset[..., 1] * span[:, 0], 3))
        straddles = side[edges[:, 0]] * side[edges[:, 1]] < 0
        crossings = (straddles & straddles.T).sum() / 2
        length = np.linalg.norm(span, axis=1).mean()
        tightest = min(room, 1.5 * gaps.min()) + 1e-3
        return round(float(0.5 * crossings - np.log(tightest) + 0.25 * np.log(length + 1)), 5)


def _networkx() -> Any:
    """It takes a fifth of a second to load, and a board or a ring does without it."""
    import networkx

    return networkx


def layout_of(problem: Problem, as_pairs: bool = False) -> Layout:
    return cached(problem, ("layout", as_pairs), lambda: Layout(problem, as_pairs))


def ring(count: int, area: Size) -> Array:
    """Points spaced evenly round an ellipse, clockwise from the top."""
    return _on_ellipse(np.arange(count) / count, area)


def ring_corners(lengths: Sequence[float], area: Size) -> Array:
    """A convex polygon that fills the area, with sides in about these proportions. The first
    side is on top."""
    starts = np.cumsum([0, *lengths[:-1]]) - lengths[0] / 2
    return _stretched(_on_ellipse(starts / sum(lengths) % 1, area), area)


def _on_ellipse(shares: Array, area: Size) -> Array:
    turns = np.linspace(0, 2 * pi, 721)
    curve = np.column_stack([area.width * np.sin(turns), -area.height * np.cos(turns)])
    travelled = np.concatenate([[0], np.cumsum(np.linalg.norm(np.diff(curve, axis=0), axis=1))])
    return np.column_stack([np.interp(shares * travelled[-1], travelled, axis) for axis in curve.T])


def _turns(points: Array) -> Iterator[Array]:
    for turn in np.arange(6) * pi / 6:
        turned = points @ np.array([[np.cos(turn), np.sin(turn)], [-np.sin(turn), np.cos(turn)]])
        yield turned * np.where(turned[0] > turned.mean(axis=0), -1, 1)  # the first at top left


def _stretched(points: Array, area: Size, most_distortion: float = 4) -> Array:
    if not len(points):
        return points
    span = np.ptp(points, axis=0)
    scale = np.array(area) / np.maximum(span, 1e-9)
    scale = np.minimum(scale, scale.min() * most_distortion)
    result: Array = (points - points.min(axis=0) - span / 2) * scale + np.array(area) / 2
    return result


def _eased_apart(points: Array, sizes: Array, area: Size, gap: float = 30) -> Array:
    needed = (sizes[:, None] + sizes) / 2 + gap
    for _ in range(60):
        offsets = points[:, None] - points
        # How far two boxes are from clearing each other, as a share of what they need.
        shortfall = np.clip(1 - (abs(offsets) / needed).max(axis=2), 0, 1)
        np.fill_diagonal(shortfall, 0)
        if shortfall.max(initial=0) < 0.01:
            break
        directions = offsets / (np.linalg.norm(offsets, axis=2, keepdims=True) + 1e-9)
        points = np.clip(points + (directions * shortfall[..., None] * needed).sum(1) / 4, 0, area)
    return points


def _nearest(points: Array) -> float:
    if len(points) > _MOST_FOR_SPRINGS:
        return float(len(np.unique(points, axis=0)) == len(points)) * 1e9
    return min((float(np.hypot(*(a - b))) for a, b in combinations(points, 2)), default=1e9)


def _grid(count: int, area: Size, columns: int) -> Array:
    cells = np.array([(cell % columns, cell // columns) for cell in range(count)], dtype=float)
    return _stretched(cells, area, most_distortion=1e3)


def _snapped(points: Array, area: Size) -> Array:
    """Move each point to the nearest free cell of a grid, so that none crowds another."""
    columns = ceil(sqrt(1.2 * len(points) * area.width / area.height / 1.3))
    cells = _grid(columns * ceil(1.2 * len(points) / columns), area, columns)
    taken = np.zeros(len(cells), dtype=bool)
    result = points.copy()
    for node in np.argsort(np.linalg.norm(points - points.mean(axis=0), axis=1), kind="stable"):
        cell = np.where(taken, np.inf, np.linalg.norm(cells - points[node], axis=1)).argmin()
        taken[cell], result[node] = True, cells[cell]
    return result
