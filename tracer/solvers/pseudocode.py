"""An algorithm in words. A line's tag says which events come from it."""

from collections.abc import Iterator

from ..model.problem import Problem
from .algorithms import algorithm_named
from .parts import Algorithm


def pseudocode(algorithm: Algorithm | None, problem: Problem) -> list[tuple[str, str]]:
    """Lines as (tag, text), indented by spaces. With no algorithm, a line for every event."""
    has_unary = any(len(constraint.scope) == 1 for constraint in problem.constraints)
    lines = _lines(algorithm or algorithm_named("fc"), has_unary, rejects=algorithm is None)
    return list(lines)


def _lines(algorithm: Algorithm, has_unary: bool, rejects: bool) -> Iterator[tuple[str, str]]:
    def words(slot: str) -> list[str]:
        return [part.code[slot] for part in algorithm.parts if slot in part.code]

    if first := ["node consistency"] * has_unary + [part.title for part in algorithm.first_passes]:
        yield "prepare", f"first enforce {', then '.join(dict.fromkeys(first))}"
    yield "start", "search:"
    yield "solution", "  if all have values: a solution"
    rule = ", then ".join(words("variable"))
    yield "", f"  X = the variable with {rule}" if rule else "  X = the next variable"
    yield "", f"  {', '.join(['for each value v of X', *words('value')])}:"
    if faults := ["conflicts"] * (rejects or not algorithm.prunes) + words("reject"):
        yield "reject", f"    if v {', or '.join(faults)}: reject it"
    yield "assign", "    assign X = v"
    if algorithm.prunes:
        yield from (
            (tag, f"    {text}") for tag in ("prune", "revise", "forbid") for text in words(tag)
        )
        yield "empty-domain", "    if a domain is empty: skip v"
        yield "", "    else: search deeper"
        yield "restore", "    undo X = v; restore its prunes"
    else:
        yield "", "    search deeper, then undo X = v"
    yield from (("learn", f"  {text}") for text in words("learn"))
    yield "backtrack", f"  no value left: {''.join(words('backtrack')) or 'go back one variable'}"
