"""Cutset conditioning: once a few variables have values, the rest are trees, which are easy."""

from collections.abc import Iterable, Iterator

from ..model.errors import TracerError, located
from ..model.events import Event
from ..model.names import Variable, in_order, label, require_known, shortened
from ..model.problem import Problem
from ..replay.algorithm_info import Forest
from ..replay.kinds.tree_search import TREE_SEARCH
from . import costs
from .arc_consistency import revise_each
from .backtracking import Strategy, backtracking_search, in_turn, step_back
from .branching import by_value
from .conventions import ALL_NEIGHBOURS
from .first_passes import first_passes, lines_before
from .look_ahead import FORWARD_CHECKING
from .options import SearchOptions
from .ordering import LEAST_CONSTRAINING_VALUE, with_choices
from .parts import Algorithm, Driver, Line, Part
from .search import Search
from .store.cycles import forest_without, smallest_cutset
from .tree_search import orders


def pass_from_the_leaves(search: Search, forest: Forest) -> Iterator[Event]:
    """Each parent keeps only the values that its child supports. After that, whichever value a
    parent takes, its child has one that fits."""
    links = (
        link
        for parent, child in forest.arcs_from_the_leaves
        for link in search.network.links_from(child)
        if link.variable == parent
    )
    return revise_each(search, links)


def condition_on(
    forest: Forest, search: Search, algorithm: Algorithm, options: SearchOptions
) -> Strategy:
    """Forward checking, with the cutset first, and the pass as soon as the cutset has values."""
    order = forest.order

    def next_in_order(search: Search) -> Variable:
        return next(variable for variable in order if variable not in search.assignment)

    def after_the_cutset(search: Search, *latest: Variable) -> Iterable[Event]:
        is_whole = all(variable in search.assignment for variable in forest.cutset)
        is_new = all(variable in forest.cutset for variable in latest)
        return pass_from_the_leaves(search, forest) if is_whole and is_new else ()

    return Strategy(
        prepare=in_turn([*first_passes(algorithm), after_the_cutset]),
        branch=by_value(*orders(search, algorithm, options, next_in_order), None),
        infer=in_turn([algorithm.function_of(FORWARD_CHECKING), after_the_cutset]),
        go_back=step_back,
    )


def _events(search: Search, algorithm: Algorithm, options: SearchOptions) -> Iterator[Event]:
    reason = f"{algorithm.name} has its own order and inference; drop {{}}"
    options.refuse(["choose_variable", "inference"], reason)
    search.forest = forest = _forest(search, options.cutset)
    strategy = condition_on(forest, search, algorithm, options)
    return with_choices(search, backtracking_search(search, strategy))


def _forest(search: Search, cutset: Iterable[Variable] | None) -> Forest:
    for constraint in search.problem.constraints:
        if len(constraint.scope) > 2:
            raise TracerError(
                "a cutset needs constraints on one or two variables, and "
                f"{shortened(str(constraint), 60)} has {len(constraint.scope)}; use plain fc"
            )
    graph = {variable: search.future_neighbours(variable) for variable in search.unassigned()}
    if cutset is None:
        return forest_without(graph, smallest_cutset(graph))
    with located("cutset"):
        if not isinstance(cutset, Iterable) or isinstance(cutset, str):
            raise TracerError(f"give a list of variables, such as [{cutset!r}]")
        for variable in (named := in_order(cutset)):
            require_known("variable", variable, search.problem.variables)
            if named.count(variable) > 1:
                raise TracerError(f"{label(variable)} is listed twice")
        return forest_without(graph, (variable for variable in named if variable in graph))


def _pseudocode(algorithm: Algorithm, problem: Problem) -> Iterator[Line]:
    yield from lines_before(algorithm, problem)
    yield "start", "order: the cutset, then each tree from its root"
    yield "", "search:"
    yield "solution", "  if all have values: a solution"
    yield "", "  X = the next variable in that order"
    yield LEAST_CONSTRAINING_VALUE.name, "  for each value v of X:"
    yield "assign", "    assign X = v"
    yield "prune", f"    {FORWARD_CHECKING.code['prune']}"
    yield "revise", f"    {CUTSET.code['revise']}"
    yield "empty-domain", "    if a domain is empty: skip v"
    yield "", "    else: search deeper"
    yield "restore", "    undo X = v; restore its prunes"
    yield "backtrack", "  no value left: go back one variable"


def _has_another_plan(algorithm: Algorithm) -> str | None:
    others = algorithm.beyond(CUTSET, FORWARD_CHECKING, ALL_NEIGHBOURS, LEAST_CONSTRAINING_VALUE)
    return others and f"cutset has its own order and pass, and goes with fc; drop {others}"


CUTSET = Part(
    "cutset",
    "a cutset",
    "structure",
    code={"revise": "once the cutset has values: revise each parent, from the leaves up"},
    rule="Assign the cutset first. The other variables then form trees.\n"
    "Go through each tree from its last variable to its root, and let each parent keep only the "
    "values that its child supports. Then assign each tree from its root.",
    needs=FORWARD_CHECKING,
    cost=costs.supports_or_sums,
    clash=_has_another_plan,
    driver=Driver(TREE_SEARCH, _events, _pseudocode, "cutset"),
)
