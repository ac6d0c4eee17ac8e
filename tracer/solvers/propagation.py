"""AC-3 alone, with no search."""

from collections.abc import Iterator
from functools import partial

from ..model.errors import TracerError
from ..model.events import Event
from ..model.problem import Problem
from ..replay.kinds.propagation import PROPAGATION
from . import costs
from .arc_consistency import ac3
from .backtracking import in_turn, prepared
from .first_passes import first_passes, lines_before
from .look_ahead import FORWARD_CHECKING
from .options import OWN_FUNCTIONS, SearchOptions, read_arcs
from .parts import Algorithm, Driver, Line, Part
from .search import Search


def propagate(search: Search, algorithm: Algorithm, options: SearchOptions) -> Iterator[Event]:
    reason = f"{algorithm.name} does not search, so {{}} means nothing"
    options.refuse(OWN_FUNCTIONS, reason)
    search.detail = True  # its revisions are all that it has to show
    queue = None if options.arcs is None else read_arcs(search.network, options.arcs)
    try:
        dictated = read_arcs(search.network, options.choices or (), "choices")
    except TracerError as error:
        advice = f"{algorithm.name} does not search, so its choices are arcs; fix values with given"
        raise TracerError(f"{error}; {advice}") from None
    revise = partial(algorithm.function_of(AC3_ALONE), start=queue, dictated=dictated)
    return prepared(search, in_turn([*first_passes(algorithm), revise]))


def _pseudocode(algorithm: Algorithm, problem: Problem) -> Iterator[Line]:
    words = algorithm.wording
    yield from lines_before(algorithm, problem)
    yield "start", "put the arcs in the queue"
    yield "", "while an arc waits:"
    yield "arc revise", f"  take {words['take']}, X → Y"
    yield "arc prune", "  remove each value of X that has no support in Y"
    yield "arc empty-domain", "  if X is empty: stop"
    yield "", f"  if X shrank: add Z → X for each {words['requeue']} Z"


def _is_a_search(algorithm: Algorithm) -> str | None:
    if "bt" in algorithm.name.split("+") or "revise" in algorithm.inference.code:
        return "ac3 does not search; for AC-3 before a search use pre-ac, and during it mac"
    if extras := algorithm.beyond(AC3_ALONE, FORWARD_CHECKING, *algorithm.of_kind("convention")):
        return f"ac3 does not search; drop {extras}, or use mac"
    return None


AC3_ALONE = Part(
    "ac3",
    "AC-3",
    "alone",
    ac3,
    rule="Revising X → Y removes each value of X that no remaining value of Y supports.\n"
    "Take {take} off the queue, and revise it. If X shrinks, add Z → X for each {requeue} Z of X "
    "that is not given, in the order of the variables, unless it waits already.\n"
    "Every revision gets a row, even one that removes nothing. Stop when the queue is empty, or a "
    "domain is.",
    wording={"take": "the first arc", "requeue": "other neighbour"},
    cost=costs.supports_or_sums,
    clash=_is_a_search,
    driver=Driver(PROPAGATION, propagate, _pseudocode, "arcs"),
)
