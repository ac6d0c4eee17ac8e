"""Every part of an algorithm, and names such as "fc+cbj+mrv"."""

import re
from collections.abc import Iterator
from contextlib import suppress
from itertools import combinations

from ..model.errors import TracerError
from ..model.names import listed, unknown
from . import (
    arc_consistency,
    conventions,
    cutsets,
    generate_and_test,
    k_consistency,
    local_search,
    look_ahead,
    look_back,
    ordering,
    propagation,
    splitting,
    tree_search,
)
from .parts import Algorithm, Kind, Part

# Titles and worksheets name the parts in this order.
PARTS = [
    look_ahead.BACKTRACKING,
    generate_and_test.GENERATE_AND_TEST,
    look_ahead.FORWARD_CHECKING,
    look_ahead.PARTIAL_LOOK_AHEAD,
    look_ahead.FULL_LOOK_AHEAD,
    look_ahead.MAINTAINING_ARC_CONSISTENCY,
    k_consistency.maintaining(3, "pc", "maintaining path consistency"),
    k_consistency.maintaining(4),
    k_consistency.maintaining(5),
    splitting.DOMAIN_SPLITTING,
    cutsets.CUTSET,
    look_back.GASCHNIG,
    look_back.GRAPH_BASED,
    look_back.CONFLICT_DIRECTED,
    look_back.LEARNING,
    ordering.MINIMUM_REMAINING_VALUES,
    ordering.DEGREE,
    ordering.LEAST_CONSTRAINING_VALUE,
    arc_consistency.ARC_CONSISTENCY,
    k_consistency.PATH_CONSISTENCY,
    arc_consistency.DIRECTIONAL_ARC_CONSISTENCY,
    k_consistency.ADAPTIVE_CONSISTENCY,
    propagation.AC3_ALONE,
    local_search.MIN_CONFLICTS,
    local_search.HILL_CLIMBING,
    conventions.ALL_NEIGHBOURS,
    conventions.SINGLETONS,
    conventions.NO_FIRST_PASS,
    conventions.REQUEUE_ALL,
    conventions.EARLIEST,
    local_search.LEFTMOST,
]
_BY_NAME = {part.name: part for part in PARTS}
_ONE_ANSWER: dict[Kind, str] = {"inference": "how much to infer", "look-back": "how far to go back"}


def algorithm_named(name: str) -> Algorithm:
    """The parts of a name, checked.

    >>> algorithm_named("mrv+FC").title
    'Forward checking with MRV'
    """
    if not isinstance(name, str):
        raise TracerError("name an algorithm with text, such as 'fc' or 'fc+mrv'")
    names = list(dict.fromkeys(each.strip().lower() for each in name.split("+")))
    parts = list(dict.fromkeys(map(_part_named, names)))
    for kind, question in _ONE_ANSWER.items():
        if len(answers := [part.name for part in parts if part.kind == kind]) > 1:
            raise TracerError(f"{listed(answers)} each say {question}; choose one")
    for usual in [*(part.needs for part in parts if part.needs), look_ahead.BACKTRACKING]:
        if all(part.kind != usual.kind for part in parts):
            parts.append(usual)

    driver = next((part.driver for part in parts if part.driver), tree_search.DRIVER)
    algorithm = Algorithm("+".join(names), tuple(sorted(parts, key=_place)), driver)
    for part in sorted(algorithm.parts, key=lambda part: (part.kind != "alone", not part.driver)):
        if reason := part.clash(algorithm) or _has_nothing_to_vary(part, algorithm):
            raise TracerError(f"{algorithm.name} does not work: {reason}")
    return algorithm


def other_conventions(algorithm: Algorithm) -> Iterator[Algorithm]:
    """The same algorithm as other courses teach it, the nearest first."""
    own = [part.name for part in algorithm.of_kind("convention")]
    rest = [name for name in algorithm.name.split("+") if _part_named(name).name not in own]
    fitting = [part.name for part in PARTS if set(part.varies) & set(algorithm.parts)]
    choices = [names for size in range(len(fitting) + 1) for names in combinations(fitting, size)]
    for names in sorted(choices, key=lambda names: len(set(own) ^ set(names)))[1:]:
        with suppress(TracerError):
            yield algorithm_named("+".join([*rest, *names]))


def _has_nothing_to_vary(part: Part, algorithm: Algorithm) -> str | None:
    if not part.varies or set(part.varies) & set(algorithm.parts):
        return None
    names = [varied.name for varied in part.varies]
    return f"{part.name} goes with {listed(names, ' or ')}, as in {names[0]}+{part.name}"


def _part_named(name: str) -> Part:
    name = name.replace("neighbors", "neighbours")
    if name in _BY_NAME:
        return _BY_NAME[name]
    if k := re.fullmatch(r"k([1-9][0-9]{0,3})", name):
        return k_consistency.maintaining(int(k[1]))
    if set(words := re.split(r"[ ,]+", name)) <= set(_BY_NAME):
        raise TracerError(f"join the parts with +: {'+'.join(words)}")
    raise TracerError(unknown("algorithm", name, _BY_NAME))


def _place(part: Part) -> int:
    """Preparations stay as they were typed, which is the order in which they run."""
    if part.kind == "preparation":
        return len(PARTS)
    return PARTS.index(part) if part in PARTS else 0
