"""Fruchterman and Reingold's layout: all nodes repel each other, and edges pull like springs."""

from collections.abc import Mapping
from itertools import combinations
from math import sqrt
from random import Random

from .placing import Edge, Points, extent

_ROUNDS = 80
_CLOSEST = 0.01  # nearer than this, forces grow no more


def spring_layout(
    count: int, springs: Mapping[Edge, float], seed: int, pinned: Mapping[int, complex]
) -> Points:
    """`springs` has each edge's stiffness. `pinned` nodes stay where they are, in a unit square."""
    side = max((max(point.real, point.imag) for point in pinned.values()), default=0) or 1
    draw = Random(seed).random
    points = [complex(draw(), draw()) * side for _ in range(count)]
    points = [pinned.get(node, point) for node, point in enumerate(points)]
    ideal, first_stride = side / sqrt(count), max(extent(points)) / 10
    for done in range(_ROUNDS):
        stride = first_stride * (1 - done / (_ROUNDS + 1))
        for node, force in enumerate(_forces(points, springs, ideal)):
            if node not in pinned:
                points[node] += force * stride / max(abs(force), _CLOSEST)
    return points


def _forces(points: Points, springs: Mapping[Edge, float], ideal: float) -> Points:
    forces, repulsion = [0j for _ in points], ideal**2
    for (a, one), (b, other) in combinations(enumerate(points), 2):
        distance = abs(offset := one - other)
        push = offset * (repulsion / (distance * distance if distance > _CLOSEST else _CLOSEST**2))
        forces[a] += push
        forces[b] -= push
    for (a, b), stiffness in springs.items():
        distance = abs(offset := points[a] - points[b])
        pull = offset * (stiffness * (distance if distance > _CLOSEST else _CLOSEST) / ideal)
        forces[a] -= pull
        forces[b] += pull
    return forces
