"""An algorithm in words. A line's tag says which events come from it."""

from collections.abc import Iterator

from ..model.problem import Problem
from .algorithms import algorithm_named
from .parts import Algorithm

Line = tuple[str, str]  # its tag, and its text, indented by spaces


def pseudocode(algorithm: Algorithm | None, problem: Problem) -> list[Line]:
    """With no algorithm, there is a line for every event."""
    named = algorithm or algorithm_named("fc")
    rest = _search(named, rejects=algorithm is None) if named.searches else _without_search(named)
    return [*_first_passes(named, problem), *rest]


def _first_passes(algorithm: Algorithm, problem: Problem) -> Iterator[Line]:
    if problem.given and (algorithm.prunes or algorithm.first_passes):
        yield "given", "forward check from the given values"
    has_unary = any(len(constraint.scope) == 1 for constraint in problem.constraints)
    if first := ["node consistency"] * has_unary + [part.title for part in algorithm.first_passes]:
        yield "prepare", f"first enforce {', then '.join(dict.fromkeys(first))}"


def _without_search(algorithm: Algorithm) -> Iterator[Line]:
    words = algorithm.wording
    yield "start", "put the arcs in the queue"
    yield "", "while an arc waits:"
    yield "arc revise", f"  take {words['take']}, X → Y"
    yield "arc prune", "  remove each value of X that has no support in Y"
    yield "arc empty-domain", "  if X is empty: stop"
    yield "", f"  if X shrank: add Z → X for each {words['requeue']} Z"


def _search(algorithm: Algorithm, rejects: bool) -> Iterator[Line]:
    def words(slot: str) -> list[str]:
        return [part.code[slot] for part in algorithm.parts if slot in part.code]

    yield "start", "search:"
    yield "solution", "  if all have values: a solution"
    if not (heuristics := algorithm.of_kind("variable")):
        yield "", "  X = the next variable"
    for lead, part in zip(["  X = the variable with", "    in a tie,"], heuristics, strict=False):
        yield part.name, f"{lead} the {' '.join(part.measure or ())}"
    for part in algorithm.of_kind("value"):
        yield part.name, "  order X's values, least constraining first"
    yield "", "  for each value v of X:"
    if faults := ["conflicts"] * (rejects or not algorithm.prunes) + words("reject"):
        yield "reject", f"    if v {', or '.join(faults)}: reject it"
    yield "assign", "    assign X = v"
    if algorithm.prunes:
        for tag in ("prune", "revise", "forbid"):
            yield from ((tag, f"    {text}") for text in words(tag)[-1:])
        yield "empty-domain", "    if a domain is empty: skip v"
        yield "", "    else: search deeper"
        yield "restore", "    undo X = v; restore its prunes"
    else:
        yield "", "    search deeper, then undo X = v"
    yield from (("learn", f"  {text}") for text in words("learn"))
    yield "backtrack", f"  no value left: {''.join(words('backtrack')) or 'go back one variable'}"
