"""How the counts grow: with n for queens, and with tightness for random problems."""

from collections.abc import Container, Iterable
from dataclasses import astuple, dataclass, replace
from itertools import cycle
from pathlib import Path
from statistics import median_low
from typing import TYPE_CHECKING

from ..files import PathName, staged, write_text
from ..model import limits
from ..model.errors import TracerError
from ..model.names import label, require_known
from ..model.problem import Problem
from ..problems.builders import queens, random_binary
from ..progress import with_progress
from ..replay.stats import Stats
from ..solvers.options import SearchOptions
from ..solvers.parts import Algorithm
from . import tables
from .comparison import COUNTS, Result, algorithms_named, count

if TYPE_CHECKING:
    from matplotlib.figure import Figure

    from ..painters.theme import Theme

_AXES = {"queens": "n", "random": "tightness"}
_USUAL = {"queens": range(4, 9), "random": [step / 20 for step in range(1, 19)]}


@dataclass(frozen=True)
class Point:
    """An algorithm's median counts at one size, and the share of problems that it solved."""

    at: float
    algorithm: str
    stats: Stats
    solved: float
    complete: bool


class Growth:
    """What `growth` returns. In a notebook it shows as a plot and a table."""

    def __init__(
        self, title: str, axis: str, points: list[Point], local: Container[str] = ()
    ) -> None:
        self._title, self._axis, self.points, self._local = title, axis, points, local

    def figure(self, theme: "Theme | PathName" = "light") -> "Figure":
        """Nodes, assignments and checks side by side, on a log scale. With local search, the share
        of runs that were solved takes the place of the assignments."""
        from ..painters.chart import Mark, log_chart
        from ..painters.theme import theme_of

        are_local = [point.algorithm in self._local for point in self.points]
        headings = {name: name for name in COUNTS[:3]}
        if any(are_local):
            work = "moves" if all(are_local) else "nodes or moves"
            headings = {"nodes": work, "checks": "checks"}
        panels: dict[str, dict[str, list[Mark]]] = {heading: {} for heading in headings.values()}
        shares: dict[str, list[Mark]] = {}
        for point in self.points:
            for name, heading in headings.items():
                mark = Mark(point.at, getattr(point.stats, name), point.complete)
                panels[heading].setdefault(point.algorithm, []).append(mark)
            if any(are_local):
                shares.setdefault(point.algorithm, []).append(Mark(point.at, point.solved, True))
        return log_chart(self._title, self._axis, panels, theme_of(theme), shares)

    def export(self, path: PathName, theme: "Theme | PathName" = "light") -> list[Path]:
        """Write the plot as .png, .svg or .pdf, or the table as .csv."""
        target = Path(path).expanduser()
        if target.suffix.lower() == ".csv":
            write_text(target, self.to_csv())
        elif target.suffix.lower() in (".png", ".svg", ".pdf"):
            from ..painters.chart import save_chart

            with staged(target) as draft:
                save_chart(self.figure(theme), draft)
        else:
            raise TracerError(f"{label(path)}: the name must end in .png, .svg, .pdf or .csv")
        return [target]

    def to_csv(self) -> str:
        heading = [self._axis, "algorithm", *COUNTS, "solved", "complete"]
        rows = [[p.at, p.algorithm, *astuple(p.stats), p.solved, p.complete] for p in self.points]
        return tables.as_csv([heading, *rows])

    def __repr__(self) -> str:
        return tables.as_text(self._table())

    def _repr_html_(self) -> str:
        from ..exporting.notebook import figure_html

        return figure_html(self.figure(), self._title) + tables.as_html(self._table())

    def _table(self) -> list[list[str]]:
        rows = [[self._axis, "algorithm", *COUNTS, "solved"]]
        for point in self.points:
            bound = "" if point.complete else "at least "
            counts = [f"{bound}{n}" for n in (*astuple(point.stats), f"{point.solved:.0%}")]
            rows.append([f"{point.at:g}", point.algorithm, *counts])
        return rows


def growth(
    family: str = "queens",
    algorithms: str | Iterable[str] = ("bt", "fc"),
    *,
    at: Iterable[float] | None = None,
    all_solutions: bool = False,
    max_steps: int | None = limits.DEFAULT_STEPS,
    variables: int = 12,
    values: int = 6,
    density: float = 0.5,
    samples: int = 15,
    seed: int = 0,
) -> Growth:
    """Counts for "queens" `at` each n, or for "random" problems `at` each tightness.

    A random point is the median of `samples` seeded problems, the same for every algorithm. Local
    search runs with that many seeds on queens too.
    """
    require_known("family", family, _AXES)
    named, sizes = algorithms_named(algorithms), sorted(set(_USUAL[family] if at is None else at))
    if not sizes or not 1 <= samples <= 1000:
        raise TracerError("give at least one size, and from 1 to 1,000 samples")

    seeds = range(seed * samples, (seed + 1) * samples)

    def draws(algorithm: Algorithm) -> bool:
        return algorithm.driver.option == "start"

    def problems(size: float) -> list[Problem]:
        if family == "queens":
            return [queens(int(size) if size % 1 == 0 else size)]  # type: ignore[arg-type]
        return [random_binary(variables, values, density, size, each) for each in seeds]

    problems(sizes[-1])  # refuse a size that is too large before working on the others
    options, points = SearchOptions(all_solutions, max_steps), []
    for size in with_progress(sizes, "Counting", len(sizes)):
        batch = problems(size)
        for algorithm in named:
            runs = zip(cycle(batch), seeds if draws(algorithm) else seeds[: len(batch)])
            results = [count(p, algorithm, replace(options, seed=n), quiet=True) for p, n in runs]
            points.append(_median(size, results))
    local = [algorithm.name for algorithm in named if draws(algorithm)]
    title = f"n-queens (local search: median of {samples} seeds)" if local else "n-queens"
    if family == "random":
        title = f"Random problems ({variables} variables, {values} values; median of {samples})"
    goal = "all solutions" if all_solutions else "to the first solution"
    return Growth(f"{title}, {goal}", _AXES[family], points, local)


def _median(at: float, results: list[Result]) -> Point:
    columns = zip(*(astuple(result.stats) for result in results), strict=True)
    solved = sum(bool(result.solutions) for result in results) / len(results)
    complete = all(result.complete for result in results)
    stats = Stats(*map(median_low, columns))
    return Point(at, results[0].algorithm, stats, round(solved, 3), complete)
