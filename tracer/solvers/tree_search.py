"""Put the search loop together from an algorithm's parts and the user's options."""

from collections.abc import Iterator
from functools import partial

from ..model.errors import TracerError
from ..model.events import Event
from ..model.problem import Problem
from ..replay.conflict_sets import Blame
from ..replay.kinds.tree_search import TREE_SEARCH
from . import custom, look_back, ordering
from .backtracking import Inference, Strategy, backtracking_search, in_turn, step_back
from .branching import TestsFor, ValueOrder, VariableChoice, against_the_past, by_value
from .first_passes import first_passes, lines_before
from .options import SearchOptions, read_moves
from .parts import Algorithm, Driver, Line
from .search import Search


def tree_search(search: Search, algorithm: Algorithm, options: SearchOptions) -> Iterator[Event]:
    choose_variable, order_values = orders(search, algorithm, options)
    strategy = Strategy(
        prepare=in_turn(first_passes(algorithm)),
        branch=by_value(choose_variable, order_values, _tests(algorithm)),
        infer=_inference(algorithm, options.inference),
        go_back=step_back,
    )
    if algorithm.look_back:
        blame = Blame(search.problem, algorithm.function_of(algorithm.look_back))
        jumps = look_back.Backjumping(blame, algorithm.learns)
        events = backtracking_search(search, strategy._replace(go_back=jumps.go_back))
        return ordering.with_choices(search, jumps.listening(events))
    return ordering.with_choices(search, backtracking_search(search, strategy))


def orders(
    search: Search,
    algorithm: Algorithm,
    options: SearchOptions,
    usual: VariableChoice = ordering.first_unassigned,
) -> tuple[VariableChoice, ValueOrder]:
    """Which variable comes next, and which of its values."""
    choose_variable = _variable_choice(algorithm, options.choose_variable) or usual
    order_values = _value_order(algorithm, options.order_values)
    if not (moves := read_moves(search.problem, options.choices or ())):
        return choose_variable, order_values
    dictation = ordering.Dictation(moves, choose_variable, order_values)
    return dictation.choose_variable, dictation.order_values


def _tests(algorithm: Algorithm) -> TestsFor | None:
    if not algorithm.prunes:
        return against_the_past
    return look_back.no_goods_only if algorithm.learns else None


def _inference(algorithm: Algorithm, own: Inference | None) -> Inference | None:
    steps = [algorithm.function_of(algorithm.inference)] if algorithm.prunes else []
    if own and algorithm.look_back:
        raise TracerError(f"{algorithm.look_back.name} cannot tell what your inference blames")
    if own:
        steps.append(custom.guarded_inference(own))
    return in_turn(steps) if steps else None


def _variable_choice(algorithm: Algorithm, own: VariableChoice | None) -> VariableChoice | None:
    if not (heuristics := algorithm.of_kind("variable")):
        return custom.guarded_choice(own) if own else None
    if own:
        raise TracerError(f"{algorithm.name} already chooses the variable; drop choose_variable")
    return partial(ordering.best_variable, heuristics=heuristics)


def _value_order(algorithm: Algorithm, own: ValueOrder | None) -> ValueOrder:
    heuristics: list[ValueOrder] = [*map(algorithm.function_of, algorithm.of_kind("value"))]
    if not heuristics:
        return custom.guarded_order(own) if own else ordering.in_declared_order
    if own:
        raise TracerError(f"{algorithm.name} already orders the values; drop order_values")
    return heuristics[0]


def pseudocode(algorithm: Algorithm, problem: Problem) -> Iterator[Line]:
    def words(slot: str) -> list[str]:
        return [part.code[slot] for part in algorithm.parts if slot in part.code]

    yield from lines_before(algorithm, problem)
    yield "start", "search:"
    yield "solution", "  if all have values: a solution"
    if not (heuristics := algorithm.of_kind("variable")):
        yield "", "  X = the next variable"
    for lead, part in zip(["  X = the variable with", "    in a tie,"], heuristics, strict=False):
        yield part.name, f"{lead} the {part.measure}"
    for part in algorithm.of_kind("value"):
        yield part.name, "  order X's values, least constraining first"
    yield "", "  for each value v of X:"
    conflicts = [] if algorithm.prunes else ["conflicts"]
    if faults := conflicts + words("reject"):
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


DRIVER = Driver(TREE_SEARCH, tree_search, pseudocode)
