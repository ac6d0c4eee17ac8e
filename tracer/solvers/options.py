"""What users may ask of a search besides its algorithm, checked."""

from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass, fields, replace
from typing import Any

from ..model import limits
from ..model.errors import TracerError, located
from ..model.names import Value, Variable, label, listed, native, require_known
from ..model.problem import Problem, with_given
from .backtracking import Inference
from .branching import ValueOrder, VariableChoice
from .store.arcs import Link
from .store.network import Network

OWN_FUNCTIONS = ("choose_variable", "order_values", "inference")
# Only some algorithms take these. In a comparison, the others do without.
SPECIAL = {
    "arcs": "arcs are the starting queue of ac3",
    "start": "start is the first assignment of min-conflicts or hill-climbing",
    "splits": "splits are the first halves that split takes",
    "cutset": "a cutset is for fc+cutset",
}


@dataclass(frozen=True)
class SearchOptions:
    """The keywords of `trace`. The command line has a flag for each that is not a function."""

    all_solutions: bool = False
    max_steps: int | None = limits.DEFAULT_STEPS
    order: Iterable[Variable] | None = None
    choices: Iterable[tuple[Variable, Value]] | None = None
    given: Mapping[Any, Value] | None = None
    arcs: Iterable[tuple[Variable, Any]] | None = None
    detail: bool = False
    start: Mapping[Any, Value] | None = None
    seed: int = 0
    splits: Iterable[tuple[Variable, Iterable[Value]]] | None = None
    cutset: Iterable[Variable] | None = None
    choose_variable: VariableChoice | None = None
    order_values: ValueOrder | None = None
    inference: Inference | None = None

    def __post_init__(self) -> None:
        for name, value in vars(self).items():  # the first search must not use up an iterator
            vars(self)[name] = list(value) if isinstance(value, Iterator) else value
        most = vars(self)["max_steps"] = native(self.max_steps)
        if most is not None and (not isinstance(most, int) or most < 0):
            raise TracerError(f"the most steps must be a whole number, 0 or more, not {most!r}")
        if type(seed := native(self.seed)) is not int:
            raise TracerError(f"the seed must be a whole number, not {seed!r}")
        vars(self)["seed"] = seed

    def refuse(self, names: Iterable[str], reason: str) -> None:
        """`reason` has a gap for the name of the first of these options that is set."""
        for name in names:
            if getattr(self, name):
                raise TracerError(reason.format(name))

    def with_keywords(self, keywords: Mapping[str, Any]) -> "SearchOptions":
        """A user's own, other than the first two, which only some functions take."""
        for name in keywords:
            require_known("option", name, [field.name for field in fields(self)][2:])
        return replace(self, **keywords)


def problem_with_options(problem: Problem, options: SearchOptions) -> Problem:
    """The problem in the order, and with the given values, that the options ask for."""
    if not isinstance(problem, Problem):
        raise TracerError(f"expected a Problem, not {problem!r}; tracer.load reads names and files")
    if options.given is not None:
        problem = with_given(problem, {**problem.given, **with_given(problem, options.given).given})
    return problem if options.order is None else problem.reordered(options.order)


def pairs_in(items: object, advice: str) -> list[Sequence[Any]]:
    """Moves, arcs and splits come as pairs, in the order in which they are taken."""
    if not isinstance(items, Iterable):
        raise TracerError(advice)
    pairs = list(items.items() if isinstance(items, Mapping) else items)
    if isinstance(items, set | frozenset) and pairs[1:]:
        raise TracerError("a set has no order; give a list")
    if not all(isinstance(pair, tuple | list) and len(pair) == 2 for pair in pairs):
        raise TracerError(advice)
    return pairs


def read_moves(
    problem: Problem, choices: Iterable[tuple[Variable, Value]]
) -> list[tuple[Variable, Value]]:
    """A move that only repeats a given value is left out."""
    with located("choices"):
        moves = pairs_in(choices, "give pairs of a variable and a value, as in [('WA', 'red')]")
        for variable, value in moves:
            require_known("variable", variable, problem.variables)
            require_known(f"value of {label(variable)}", value, problem.domains[variable])
    return [native((v, x)) for v, x in moves if (v, x) not in problem.given.items()]


def read_arcs(
    network: Network, arcs: Iterable[tuple[Variable, Any]], option: str = "arcs"
) -> list[Link]:
    """As `choices`, an arc may come again."""
    links: list[Link] = []
    advice = "give a list of pairs of variables, as in [('A', 'B')]"
    with located(option):
        if not isinstance(arcs, Iterable) or isinstance(arcs, set):
            raise TracerError(advice)
        for variable, against in pairs_in(list(arcs), advice):
            link = _link_named(network, variable, against)
            if link in links and option == "arcs":
                raise TracerError(f"{label(link.variable)} → {_names(link.others)} is listed twice")
            links.append(link)
    return links


def _link_named(network: Network, variable: Variable, against: Any) -> Link:
    """The arc of a wide constraint may go by some of its variables, if they tell it apart."""
    variables = network.problem.variables
    is_several = isinstance(against, tuple | list) and against not in variables
    others = list(against) if is_several else [against]
    for name in [variable, *others]:
        require_known("variable", name, variables)
    wider = [link for link in network.links_to(variable) if set(link.others) >= set(others)]
    found = [link for link in wider if len(link.others) == len(others)] or wider
    names = _names([variable, *others])
    if not found:
        raise TracerError(f"no constraint joins {names}")
    if len(found) > 1:
        raise TracerError(f"several constraints join {names}; name all the variables of one")
    return found[0]


def _names(variables: Iterable[Variable]) -> str:
    return listed(map(label, variables))
