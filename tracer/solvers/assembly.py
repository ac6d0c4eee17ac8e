"""From an algorithm's name to its events, and to what a replay must know besides."""

from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from typing import Any

from ..model.errors import TracerError
from ..model.events import Assign, Event, Reject, Revise, Split, Start
from ..model.names import listed
from ..model.problem import Problem, warn_of_slips
from ..replay.algorithm_info import AlgorithmInfo
from .algorithms import PARTS, algorithm_named
from .conventions import ALL_NEIGHBOURS
from .costs import refuse_explosions, sums_for, supports_or_sums
from .local_search import HILL_CLIMBING, MIN_CONFLICTS
from .options import SPECIAL, SearchOptions, problem_with_options
from .parts import Algorithm
from .propagation import AC3_ALONE
from .search import Search
from .splitting import DOMAIN_SPLITTING

_MEASURES = {part.name: part.measure for part in PARTS if part.measure}


def solve(problem: Problem, algorithm: str = "fc", **options: Any) -> Iterator[Event]:
    """The events of a search, lazily. It goes on past a solution for as long as you iterate.

    `order` declares the variables in another order, and `choices` dictates the first moves.
    `given` values are there from the start. `detail` adds the working: `Revise` and `Choose`
    events. `arcs` is the starting queue of AC-3 alone. `start` and `seed` are for local search,
    `splits` dictates the first halves of domain splitting, and `cutset` is one of your own.
    `choose_variable`, `order_values` and `inference` take functions of your own.

    >>> for event in solve(Problem({"A": [2, 1], "B": [1, 2]}, ["A < B"]), "fc"):
    ...     print(event)
    Assign(variable='A', value=2)
    Prune(variable='B', values=(1, 2), because=('A',), constraint=<A < B>)
    EmptyDomain(variable='B')
    Restore(variable='A', values={'B': (1, 2)}, combinations=())
    Assign(variable='A', value=1)
    Prune(variable='B', values=(1,), because=('A',), constraint=<A < B>)
    Assign(variable='B', value=2)
    Solution(assignment={'A': 1, 'B': 2})
    Backtrack(variable='B', to='A', conflict_set=None)
    Restore(variable='A', values={'B': (1,)}, combinations=())
    Backtrack(variable='A', to=None, conflict_set=None)
    """
    return start(problem, algorithm_named(algorithm), SearchOptions().with_keywords(options))[1]


def start(
    problem: Problem, algorithm: Algorithm, options: SearchOptions
) -> tuple[Search, Iterator[Event]]:
    """A search, which counts the checks, and its events. Bad options are refused at once."""
    for name, meaning in SPECIAL.items():
        if getattr(options, name) is not None and name != algorithm.driver.option:
            raise TracerError(f"{meaning}; name that algorithm")
    search = Search(problem_with_options(problem, options), options.detail)
    refuse_explosions(search.network, algorithm)
    warn_of_slips(search.problem)
    if any(part.cost is supports_or_sums for part in algorithm.parts):
        search.sums = sums_for(search.network)
    return search, algorithm.driver.events(search, algorithm, options)


def described(algorithm: Algorithm, search: Search, options: SearchOptions) -> AlgorithmInfo:
    driver, kinds = algorithm.driver, algorithm.of_kind
    moves = options.choices or options.splits or ()
    dictated = moves if isinstance(moves, Mapping) else [variable for variable, _ in moves]
    return AlgorithmInfo(
        name=algorithm.name,
        title=algorithm.title,
        kind=driver.kind,
        rules=_rules(algorithm),
        code=list(driver.pseudocode(algorithm, search.problem)),
        measures=_MEASURES,
        first_pass=listed(dict.fromkeys(part.title for part in algorithm.first_passes)),
        revises_arcs=algorithm.revises_arcs,
        stops_at_empty=ALL_NEIGHBOURS not in algorithm.parts,
        has_fixed_order=not (options.choose_variable or kinds("variable", "structure", "alone")),
        orders_values=bool(kinds("value")),
        dictated=[v for v in dictated if v not in search.problem.given],
        jump_rule=algorithm.look_back.function if algorithm.look_back else None,
        learns=algorithm.learns,
        forest=search.forest,
        scores_every_move=HILL_CLIMBING in algorithm.parts,
    )


def _rules(algorithm: Algorithm) -> list[str]:
    if algorithm.of_kind("alone"):
        return algorithm.rules("alone", "convention")
    if algorithm.of_kind("structure") or DOMAIN_SPLITTING in algorithm.parts:
        return algorithm.rules("structure") or algorithm.rules("inference")
    choosing = algorithm.rules("variable", "value")
    inferring = algorithm.rules("inference", "convention", "learning")
    return [*choosing, *inferring, algorithm.rule_for_dead_ends]


def guessed(problem: Problem, events: Iterable[Event]) -> AlgorithmInfo:
    """For the events of a user's own solver."""
    types = set(map(type, events))
    if Start in types:
        like = MIN_CONFLICTS
    elif Split in types:
        like = DOMAIN_SPLITTING
    elif Revise in types and not types & {Assign, Reject}:
        like = AC3_ALONE
    else:
        return AlgorithmInfo(title="Your solver", measures=_MEASURES)
    usual = described(algorithm_named(like.name), Search(problem), SearchOptions())
    return replace(usual, name=None, title="Your solver", rules=(), first_pass="")
