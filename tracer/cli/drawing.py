"""The commands that draw: `demo`, `export`, `compare` and `growth`."""

import json
import os
import sys
import webbrowser
from dataclasses import asdict
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..exporting.legibility import require_drawable
from ..exporting.options import Options
from ..model.errors import TracerError
from ..model.names import label
from ..model.problem import Problem
from ..problems.loading import load
from ..results import comparison, scaling
from ..results.recording import record
from ..results.run import Run, trace
from ..solvers.algorithms import algorithm_named
from . import arguments as a
from .flags import (
    PICTURE,
    READING,
    SEARCH,
    AlgorithmName,
    AlgorithmNames,
    Csv,
    Json,
    MaybeOutput,
    Output,
    ProblemName,
    among,
    takes,
)


def demo(
    folder: Annotated[Path, Option("--output", "-o", help="Where to write.")] = Path("tracer-demo"),
    browser: Annotated[bool, Option("--open/--no-open", help="Open the stepper.")] = True,
) -> None:
    """Write the 6-queens stepper, some figures and a comparison, and open the stepper."""
    queens, regions = load("queens:6"), load("seven-regions")
    search, both = trace(queens, "fc"), comparison.compare(queens, ["bt", "fc"])
    dead_end = next(n for n, event in enumerate(search.events, 1) if event.kind == "empty-domain")
    written = {
        "the stepper": search.export(folder / "6-queens.html"),
        "a slide for each idea": search.export(folder / "6-queens.pdf"),
        "the first dead end": search.export(folder / "6-queens-dead-end.png", step=dead_end),
        "a matching diagram": trace(regions).export(folder / "seven-regions.png", step=10),
        "the two trees": both.export(folder / "comparison.png"),
        "the two searches in lockstep": both.export(folder / "comparison.html"),
    }
    print(f"6-queens, to the first solution\n\n{both!r}\n\nIn {label(folder.resolve())}:")
    for what, (file,) in written.items():
        print(f"  {file.name:24}{what}")
    # Without a desktop, webbrowser would start a text browser, which cannot run the page.
    has_a_screen = os.environ.keys() & {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"}
    if browser and (sys.platform != "linux" or has_a_screen):
        webbrowser.open(written["the stepper"][0].resolve().as_uri())


@takes(*SEARCH, *READING, *PICTURE)
def export(
    problem: ProblemName, output: Output, algorithm: AlgorithmName = "fc", **flags: Any
) -> None:
    """Draw a search as .pdf, .pptx, .tex, .svg, .png, .gif or .html."""
    loaded, named = a.loaded(problem, flags), algorithm_named(algorithm)
    require_drawable(loaded, flags["view"], output.suffix)  # before a search that may be long
    history = record(loaded, named, options := a.search_options(loaded, flags))
    a.report(Run(history).export(output, **among(PICTURE, flags)))
    if not history.complete:
        a.warn_incomplete(history.problem, [named.name], options)


@takes(*SEARCH, *READING, *PICTURE, but=("choices", "mark_arcs"))
def compare(
    problem: ProblemName,
    algorithms: AlgorithmNames = None,
    as_json: Json = False,
    as_csv: Csv = False,
    output: MaybeOutput = None,
    **flags: Any,
) -> None:
    """Count nodes, assignments, checks and backtracks for several algorithms."""
    picture = among(PICTURE, flags)
    if as_json and as_csv:
        raise TracerError("choose --json or --csv, not both")
    if not output and Options(**picture) != Options():
        raise TracerError("the picture options need a file to draw into; add -o trees.png")
    loaded = a.loaded(problem, flags)
    if output:
        require_drawable(loaded, flags["view"] or "tree", output.suffix)
    named = comparison.algorithms_named(algorithms or ["bt", "fc"])
    result = comparison.Comparison(loaded, named, options := a.search_options(loaded, flags))
    files = result.export(output, **picture) if output else []
    if as_json:
        print(json.dumps([asdict(each) for each in result.results]))
    else:
        print(result.to_csv() if as_csv else f"{result!r}\n", end="")
    if files and not (as_json or as_csv):
        a.report(files)
    if unfinished := [each.algorithm for each in result.results if not each.complete]:
        a.warn_incomplete(loaded, unfinished if len(unfinished) == len(named) else [], options)


@takes("all_solutions", "max_steps", "theme")
def growth(
    family: Annotated[str, Argument(help="queens (against n) or random (against tightness).")],
    algorithms: AlgorithmNames = None,
    at: Annotated[
        str | None, Option(help="The sizes, 4:10, or the tightnesses, 0.2,0.4,0.6.")
    ] = None,
    variables: Annotated[int, Option(help="Of each random problem.")] = 12,
    values: Annotated[int, Option(help="Of each random problem's variables.")] = 6,
    density: Annotated[float, Option(help="The share of pairs that are constrained.")] = 0.5,
    samples: Annotated[
        int, Option(help="Random problems at each tightness; or seeds of local search.")
    ] = 15,
    seed: Annotated[int, Option(help="Another seed gives other problems and draws.")] = 0,
    as_csv: Csv = False,
    output: MaybeOutput = None,
    **flags: Any,
) -> None:
    """Tabulate and plot how the counts grow."""
    result = scaling.growth(
        family,
        algorithms or ["bt", "fc"],
        at=None if at is None else a.span("--at", at) if ":" in at else _numbers(at),
        variables=variables,
        values=values,
        density=density,
        samples=samples,
        seed=seed,
        **among(SEARCH, flags),
    )
    files = result.export(output, flags["theme"] or "light") if output else []
    print(result.to_csv() if as_csv else f"{result!r}\n", end="")
    if files and not as_csv:
        a.report(files)
    if not all(point.complete for point in result.points):
        a.warn_incomplete(Problem({}), [], a.search_options(Problem({}), flags))


def _numbers(text: str) -> list[float]:
    try:
        return [int(item) if item.strip().isdigit() else float(item) for item in text.split(",")]
    except ValueError:
        raise TracerError(f"--at takes 4:10 or 0.2,0.4,0.6, not '{label(text)}'") from None
