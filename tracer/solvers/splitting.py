"""Domain splitting: the loop branches on halves of a domain, and AC-3 follows each."""

from collections import deque
from collections.abc import Iterable, Iterator

from ..model.errors import TracerError, located
from ..model.events import Event, listed_values
from ..model.names import Value, Variable, label, labels, native, require_known
from ..model.problem import Problem
from ..replay.kinds.splitting import SPLITTING
from . import costs
from .arc_consistency import ARC_CONSISTENCY
from .backtracking import ChoicePoint, Strategy, backtracking_search, in_turn, step_back
from .first_passes import first_passes, lines_before
from .look_ahead import maintain_arc_consistency
from .options import OWN_FUNCTIONS, SearchOptions, pairs_in
from .ordering import MINIMUM_REMAINING_VALUES, with_choices
from .parts import Algorithm, Driver, Line, Part
from .search import Search

Cut = tuple[Variable, list[Value]]  # a variable, and the half that is taken first


def open_domains(search: Search) -> dict[Variable, int]:
    """The sizes of the domains that have several values."""
    sizes = {variable: len(search.values(variable)) for variable in search.unassigned()}
    return {variable: size for variable, size in sizes.items() if size > 1}


def usual_cut(search: Search, sizes: dict[Variable, int], smallest_first: bool) -> Cut:
    """The first half of the first of these domains, or of the smallest."""
    variable = next(iter(sizes))
    if smallest_first:
        variable = min(sizes, key=sizes.__getitem__)
        search.show_scores(variable, MINIMUM_REMAINING_VALUES.name, sizes)
    return variable, search.values(variable)[: sizes[variable] // 2]


def halves(search: Search, variable: Variable, first: list[Value]) -> ChoicePoint:
    rest = [value for value in search.values(variable) if value not in first]
    return variable, (search.split(variable, half) for half in (first, rest))


def _events(search: Search, algorithm: Algorithm, options: SearchOptions) -> Iterator[Event]:
    options.refuse(["choices"], f"{algorithm.name} assigns nothing; give splits in place of {{}}")
    options.refuse(OWN_FUNCTIONS, f"{algorithm.name} assigns nothing, so {{}} means nothing")
    dictated = deque(_read_splits(search.problem, options.splits or ()))
    smallest_first = MINIMUM_REMAINING_VALUES in algorithm.parts

    def branch(search: Search) -> ChoicePoint | None:
        if not (sizes := open_domains(search)):
            return None
        if dictated:
            return halves(search, *_checked(search, *dictated.popleft()))
        return halves(search, *usual_cut(search, sizes, smallest_first))

    strategy = Strategy(
        in_turn(first_passes(algorithm)), branch, maintain_arc_consistency, step_back
    )
    return with_choices(search, backtracking_search(search, strategy))


def _read_splits(problem: Problem, splits: Iterable[tuple[Variable, Iterable[Value]]]) -> list[Cut]:
    cuts = []
    advice = "give pairs of a variable and a half, as in [('A', [1, 3])]"
    with located("splits"):
        for variable, values in pairs_in(splits, advice):
            require_known("variable", variable, problem.variables)
            domain = problem.domains[variable]
            half = [native(value) for value in listed_values(values, domain)]
            for value in half:
                require_known(f"value of {label(variable)}", value, domain)
            if not 0 < len(set(half)) < len(domain):
                fault = "is its whole domain" if half else "is empty"
                raise TracerError(f"the half of {label(variable)} {fault}; take some of its values")
            cuts.append((variable, [value for value in domain if value in half]))
    return cuts


def _checked(search: Search, variable: Variable, half: list[Value]) -> Cut:
    left = search.values(variable)
    if not set(half) < set(left):
        gone = [value for value in half if value not in left]
        fault = f"{labels(gone)} cannot be in the half" if gone else "a half must leave some out"
        raise TracerError(
            f"splits: when its turn comes, {label(variable)} has only {{{labels(left)}}} left, "
            f"so {fault}"
        )
    return variable, half


def _pseudocode(algorithm: Algorithm, problem: Problem) -> Iterator[Line]:
    which = "smallest" if MINIMUM_REMAINING_VALUES in algorithm.parts else "first"
    yield from lines_before(algorithm, problem)
    yield "start", "search:"
    yield "solution", "  if every domain has one value: a solution"
    yield MINIMUM_REMAINING_VALUES.name, f"  X has the {which} domain of several values"
    yield "", "  for each half H of X's domain:"
    yield DOMAIN_SPLITTING.name, "    keep only H"
    yield "revise", f"    {DOMAIN_SPLITTING.code['revise']}"
    yield "empty-domain", "    if a domain is empty: skip H"
    yield "", "    else: search deeper"
    yield "restore", "    undo the split; restore its prunes"
    yield "backtrack", "  no half left: go back one split"


def _needs_values(algorithm: Algorithm) -> str | None:
    others = algorithm.beyond(DOMAIN_SPLITTING, MINIMUM_REMAINING_VALUES)
    return others and f"split assigns no values, and goes only with mrv; drop {others}"


DOMAIN_SPLITTING = Part(
    "split",
    "domain splitting",
    "inference",
    maintain_arc_consistency,
    code={"revise": "revise arcs until none takes a value"},
    rule="Run AC-3. Then cut the {which} domain that has several values into its first half, "
    "rounded down, and the rest. Search each half in turn, with AC-3 after each.\n"
    "If a domain is empty, that half fails. One value for every variable is a solution.",
    wording={"which": "first"},
    first_pass=ARC_CONSISTENCY,
    cost=costs.supports_or_sums,
    clash=_needs_values,
    driver=Driver(SPLITTING, _events, _pseudocode, "splits"),
)
