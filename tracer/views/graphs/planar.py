"""A planar graph with no crossing: Tutte's drawing, eased apart by moves too short to make one."""

from cmath import rect
from collections.abc import Iterator, Sequence
from itertools import combinations
from math import pi, sqrt
from typing import Any, cast

from ...scene.shapes import Size
from .placing import Edge, Points, crossings, least_berth, stretched, within

Fence = tuple[complex, float]  # a direction, and how far a node may move in it
_SWEEPS = 150
_BETWEEN_BOXES = 24
_REACH = 1.2  # of an edge, in boxes
_PULL, _PUSH = 0.07, 12  # along an edge, and out of whatever a box touches
_MOBILITY = 0.06


def plane_drawings(count: int, edges: Sequence[Edge], most: int) -> list[Points]:
    """With each of its largest faces outside, and turned; none if the graph is not planar."""
    import networkx  # it takes a fifth of a second to load

    graph = networkx.empty_graph(count)
    graph.add_edges_from(edges)
    is_planar, embedding = networkx.check_planarity(graph)
    if not is_planar:
        return []
    drawings = []
    for face in sorted(_faces(embedding), key=len, reverse=True)[: most // 2] or [[]]:
        # One more node, the sea, borders as many as it can. Its neighbours become the coast.
        island = graph.copy()
        for node in [*face, *sorted(graph, key=graph.degree)]:
            island.add_edge(count, node)
            if node not in face and not networkx.is_planar(island):
                island.remove_edge(count, node)
        points = _tutte(count, networkx.check_planarity(island)[1])
        if least_berth(points, edges) < 1e-6 or crossings(points, edges):  # a part has collapsed
            grid = networkx.combinatorial_embedding_to_pos(cast(Any, embedding))
            points = [complex(*grid[node]) for node in range(count)]
        drawings += [points, [point * 1j for point in points]]
    return drawings


def _faces(embedding: Any) -> Iterator[list[int]]:
    seen: set[Edge] = set()
    return (embedding.traverse_face(*edge, seen) for edge in embedding.edges if edge not in seen)


def _tutte(sea: int, embedding: Any) -> Points:
    """The coast lies on a circle. Every other node lies at the mean of its neighbours, among
    which are the centres of its faces."""
    coast = list(embedding.neighbors_cw_order(sea))
    near = {node: [*embedding[node]] for node in range(sea)}
    for centre, face in enumerate(_faces(embedding), sea + 1):
        near[centre] = [node for node in dict.fromkeys(face) if node != sea]
        for node in near[centre]:
            near[node].append(centre)
    points = dict.fromkeys(near, 0j)
    points |= {node: rect(1, 2 * pi * place / len(coast)) for place, node in enumerate(coast)}
    inland = [node for node in near if node not in coast]
    for _ in range(_SWEEPS):
        for node in inland:
            points[node] = sum(points[other] for other in near[node]) / len(near[node])
    return [points[node] for node in range(sea)]


def relaxed(
    points: Points, edges: Sequence[Edge], sizes: Sequence[Size], area: Size, rounds: int
) -> Points:
    """Boxes of these sizes spread over the area. A node and an edge each move at most a third of
    the way towards the other, so neither passes it. The idea is that of Bertault's PrEd."""
    # In these units, the average box with its margin is a square of side 1.
    unit = Size(*(sum(sides) / len(sizes) + _BETWEEN_BOXES for sides in zip(*sizes, strict=True)))
    halves = [complex(width / unit.width, height / unit.height) / 2 for width, height in sizes]
    frame = Size(area.width / unit.width, area.height / unit.height)
    ideal = sqrt(frame.width * frame.height / len(points))
    gap = complex(_BETWEEN_BOXES / unit.width, _BETWEEN_BOXES / unit.height)
    start = points = stretched(points, frame, most_distortion=1e3)
    for done in range(rounds):
        forces = _between_nodes(points, edges, halves, gap, ideal)
        forces = [f + _PUSH * (within(frame, p) - p) for f, p in zip(forces, points, strict=True)]
        fences = _off_the_edges(points, edges, halves, forces)
        stride = _REACH / 3 * (1.03 - done / rounds)
        points = [
            point + _fenced(force * min(_MOBILITY, stride / (abs(force) or 1)), own)
            for point, force, own in zip(points, forces, fences, strict=True)
        ]
    # Rounding can let a node through an edge that it is pressed against.
    return stretched(start if crossings(points, edges) else points, area, most_distortion=1e3)


def _between_nodes(
    points: Points, edges: Sequence[Edge], halves: Points, gap: complex, ideal: float
) -> Points:
    forces = [0j for _ in points]
    for (a, one), (b, other) in combinations(enumerate(points), 2):
        if (distance := abs(offset := one - other)) < 2 * ideal:
            need = halves[a] + halves[b] + gap
            overlap = 1 - max(abs(offset.real) / need.real, abs(offset.imag) / need.imag)
            strength = ideal * (ideal / (distance + 1e-9) - 0.5) + _PUSH * max(overlap, 0)
            forces[a] += (push := offset * strength / (distance + 1e-9))
            forces[b] -= push
    for a, b in edges:
        pull = (points[a] - points[b]) * _PULL * abs(points[a] - points[b]) / ideal
        forces[a] -= pull
        forces[b] += pull
    return forces


def _off_the_edges(
    points: Points, edges: Sequence[Edge], halves: Points, forces: Points
) -> list[list[Fence]]:
    """Add the forces that push each box off the edges near it. Returns each node's fences."""
    fences: list[list[Fence]] = [[] for _ in points]
    for a, b in edges:
        start, along = points[a], points[b] - points[a]
        for node, point in enumerate(points):
            share = ((point - start) / along).real
            share = 0 if share < 0 else 1 if share > 1 else share
            distance = abs(offset := point - start - share * along)
            if not 0 < distance < _REACH or node in (a, b):
                continue
            away, half = offset / distance, halves[node]
            fences[node].append((-away, distance / 3))
            for end in (a, b):
                fences[end].append((away, ((point - points[end]) / away).real - 2 * distance / 3))
            reach = abs(away.real) * half.real + abs(away.imag) * half.imag + 0.15
            if 0 < share < 1 and distance < reach:
                forces[node] += (push := away * _PUSH * (reach - distance))
                forces[a] -= push * (1 - share)
                forces[b] -= push * share
    return fences


def _fenced(move: complex, fences: list[Fence]) -> complex:
    """It slides along the fences, and is cut short if it still passes one."""
    for direction, limit in fences:
        move -= direction * max((move / direction).real - limit, 0)
    for direction, limit in fences:
        if (length := (move / direction).real) > limit + 1e-12:
            move *= limit / length
    return move
