"""Several algorithms on one problem."""

from collections import Counter
from collections.abc import Iterable, Iterator
from dataclasses import astuple, dataclass, fields, replace
from functools import cached_property
from itertools import islice
from typing import TYPE_CHECKING, Any

from ..model import limits
from ..model.errors import TracerError
from ..model.events import Solution
from ..model.names import in_order, label
from ..model.problem import Problem
from ..progress import with_progress
from ..replay.kinds.base import caveat_on
from ..replay.stats import Stats
from ..solvers.algorithms import algorithm_named
from ..solvers.assembly import start
from ..solvers.options import SearchOptions
from ..solvers.parts import Algorithm
from . import tables
from .drawable import Drawable
from .recording import LimitedEvents, record

if TYPE_CHECKING:
    from ..exporting.runs import Runs

COUNTS = [field.name for field in fields(Stats)]
_BATCH = 2_000


@dataclass(frozen=True)
class Result:
    """One algorithm's counts. If it is not `complete`, they are lower bounds.

    `solutions` is None if AC-3 alone cannot tell.
    """

    algorithm: str
    stats: Stats
    solutions: int | None
    complete: bool


class Comparison(Drawable):
    """What `compare` returns. In a notebook it shows as a table and the searches in lockstep."""

    def __init__(
        self, problem: Problem, algorithms: list[Algorithm], options: SearchOptions
    ) -> None:
        self.problem, self._algorithms, self._options = problem, algorithms, options
        for algorithm in algorithms:  # refuse any of them before the first one's work
            start(problem, algorithm, self._options_for(algorithm))
        self.results = [count(problem, each, self._options_for(each)) for each in algorithms]

    def _options_for(self, algorithm: Algorithm) -> SearchOptions:
        return options_for(algorithm, self._algorithms, self._options)

    @property
    def _caveat(self) -> str:
        caveat = caveat_on(algorithm.driver.kind for algorithm in self._algorithms)
        return caveat and f"{caveat} Local search's moves stand under nodes."

    @cached_property
    def _recorded(self) -> "Runs":
        """Counting keeps no events, so drawing has to search again."""
        from ..exporting.runs import ComparedRuns

        return ComparedRuns(
            [record(self.problem, a, self._options_for(a)) for a in self._algorithms]
        )

    def to_csv(self) -> str:
        title = label(self.problem.title)
        heading = ["algorithm", *COUNTS, "solutions", "complete", "problem"]
        rows = [
            [r.algorithm, *astuple(r.stats), r.solutions, r.complete, title] for r in self.results
        ]
        return tables.as_csv([heading, *rows])

    def __repr__(self) -> str:
        return f"{tables.as_text(self._table())}\n{self._caveat}".rstrip()

    def _repr_html_(self) -> str:
        return f"{tables.as_html(self._table())}<p>{self._caveat}</p>{super()._repr_html_()}"

    def _table(self) -> list[list[str]]:
        rows = [["algorithm", *COUNTS, "result"]]
        for algorithm, result in zip(self._algorithms, self.results, strict=True):
            bound = "" if result.complete else "at least "
            counts = ["–" if n is None else f"{bound}{n}" for n in astuple(result.stats)]
            words = algorithm.driver.kind.result(result.solutions, result.complete)
            rows.append([result.algorithm, *counts, words])
        return rows

    def _runs(self) -> "Runs":
        return self._recorded


def compare(
    problem: Problem,
    algorithms: str | Iterable[str] = ("bt", "fc"),
    *,
    all_solutions: bool = False,
    max_steps: int | None = limits.DEFAULT_STEPS,
    **options: Any,
) -> Comparison:
    """Count each algorithm's work on one problem. The options are those of `trace`.

    >>> from tracer import queens
    >>> compare(queens(6), ["bt", "fc"])
    algorithm  nodes  assignments  checks  backtracks      result
    bt           171           31     355          25  1 solution
    fc            27           27     229          13  1 solution
    """
    asked = SearchOptions(all_solutions, max_steps).with_keywords(options)
    return Comparison(problem, algorithms_named(algorithms), asked)


def options_for(
    algorithm: Algorithm, every: list[Algorithm], options: SearchOptions
) -> SearchOptions:
    """Without those that only the others take."""
    theirs = {each.driver.option for each in every} - {algorithm.driver.option, ""}
    return replace(options, **dict.fromkeys(theirs))  # type: ignore[arg-type]


def algorithms_named(names: str | Iterable[str]) -> list[Algorithm]:
    given = [names] if isinstance(names, str) else in_order(names)
    if not given or not all(isinstance(name, str) for name in given):
        raise TracerError("name the algorithms to compare, as in ['bt', 'fc']")
    return [algorithm_named(name) for item in given for name in item.split(",")]


def count(
    problem: Problem, algorithm: Algorithm, options: SearchOptions, quiet: bool = False
) -> Result:
    """Count the events as they stream by."""
    search, endless = start(problem, algorithm, options)
    limited = LimitedEvents(endless, options)
    types, kinds = map(type, limited), Counter[type]()
    batches: Iterator[list[type]] = iter(lambda: list(islice(types, _BATCH)), [])
    for batch in batches if quiet else with_progress(batches, f"Counting {algorithm.name}"):
        kinds.update(batch)
    stats = Stats.of(kinds, None if search.sums else search.checks)
    solutions: int | None = kinds[Solution]
    if limited.complete:
        left = {v: search.values_of[v][mask] for v, mask in search.remaining.items()}
        solutions = algorithm.driver.kind.solutions(search.problem, left, kinds[Solution])
    return Result(algorithm.name, stats, solutions, limited.complete)
