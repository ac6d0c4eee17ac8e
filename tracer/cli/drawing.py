"""The commands that draw: `demo`, `export`, `compare` and `growth`."""

import json
import os
import sys
import webbrowser
from dataclasses import asdict, fields
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option

from ..exporting.legibility import require_drawable
from ..exporting.options import Options
from ..model import limits
from ..model.errors import TracerError
from ..model.names import label
from ..model.problem import Problem
from ..problems.loading import load
from ..results import comparison, scaling
from ..results.recording import record
from ..results.run import Run, trace
from ..solvers.algorithms import algorithm_named
from . import arguments as a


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
        "a slide for each value tried": search.export(folder / "6-queens.pdf"),
        "the first dead end": search.export(folder / "6-queens-dead-end.png", step=dead_end),
        "a matching diagram": trace(regions).export(folder / "seven-regions.png", step=10),
        "the two trees": both.export(folder / "comparison.png"),
        "the two searches in lockstep": both.export(folder / "comparison.html"),
    }
    print(f"6-queens, to the first solution\n\n{both!r}\n\nIn {label(folder.resolve())}:")
    for what, (file,) in written.items():
        print(f"  {file.name:24}{what}")
    # Without a desktop, webbrowser would start a text browser, which cannot run the page.
    has_desktop = sys.platform != "linux" or {"DISPLAY", "WAYLAND_DISPLAY", "BROWSER"} & {
        *os.environ
    }
    if browser and has_desktop:
        webbrowser.open(written["the stepper"][0].resolve().as_uri())


def export(
    context: Context,
    problem: a.ProblemName,
    output: a.Output,
    algorithm: a.AlgorithmName = "fc",
    all_solutions: a.All = False,
    order: a.Order = None,
    choices: a.Choices = None,
    given: a.Given = None,
    arcs: a.Arcs = None,
    detail: a.Detail = False,
    colours: a.Colours = None,
    puzzle: a.Puzzle = None,
    max_steps: a.MaxSteps = limits.DEFAULT_STEPS,
    view: a.View = None,
    step: a.Step = None,
    steps: a.Steps = None,
    every: a.Every = None,
    title: a.Title = None,
    caption: a.Caption = True,
    key: a.Key = True,
    theme: a.ThemeName = None,
    mark_arcs: a.MarkArcs = False,
    template: a.TemplateFile = None,
    aspect: a.Aspect = None,
    width: a.Width = None,
    sheet: a.Sheet = False,
    paper: a.Paper = None,
    crop: a.Crop = None,
    size: a.PixelSize = None,
    dpi: a.Dpi = None,
    transparent: a.Transparent = False,
    standalone: a.Standalone = False,
    seconds: a.Seconds = None,
    max_frames: a.MaxFrames = Options.max_frames,
) -> None:
    """Draw a search as .pdf, .pptx, .tex, .svg, .png, .gif or .html."""
    loaded, named = load(problem, colours=colours, puzzle=puzzle), algorithm_named(algorithm)
    require_drawable(loaded, view, output.suffix)  # before a search that may be long
    history = record(loaded, named, all_solutions, max_steps, a.search_options(loaded, context))
    a.report(Run(history, named).export(output, **_picture_options(context)))
    if not history.complete:
        a.warn_incomplete(max_steps, history.problem, [named], all_solutions)


def compare(
    context: Context,
    problem: a.ProblemName,
    algorithms: a.AlgorithmNames = None,
    all_solutions: a.All = False,
    order: a.Order = None,
    given: a.Given = None,
    arcs: a.Arcs = None,
    detail: a.Detail = False,
    colours: a.Colours = None,
    puzzle: a.Puzzle = None,
    max_steps: a.MaxSteps = limits.DEFAULT_STEPS,
    as_json: a.Json = False,
    as_csv: a.Csv = False,
    output: a.MaybeOutput = None,
    view: a.ComparedView = None,
    step: a.Step = None,
    steps: a.Steps = None,
    every: a.Every = None,
    title: a.Title = None,
    caption: a.Caption = True,
    key: a.Key = True,
    theme: a.ThemeName = None,
    template: a.TemplateFile = None,
    aspect: a.Aspect = None,
    width: a.Width = None,
    sheet: a.Sheet = False,
    paper: a.Paper = None,
    crop: a.Crop = None,
    size: a.PixelSize = None,
    dpi: a.Dpi = None,
    transparent: a.Transparent = False,
    standalone: a.Standalone = False,
    seconds: a.Seconds = None,
    max_frames: a.MaxFrames = Options.max_frames,
) -> None:
    """Count nodes, assignments, checks and backtracks for several algorithms."""
    picture = _picture_options(context)
    if as_json and as_csv:
        raise TracerError("choose --json or --csv, not both")
    if not output and Options(**picture) != Options():
        raise TracerError("the picture options need a file to draw into; add -o trees.png")
    loaded = load(problem, colours=colours, puzzle=puzzle)
    if output:
        require_drawable(loaded, view or "tree", output.suffix)
    result = comparison.compare(
        loaded,
        algorithms or ["bt", "fc"],
        all_solutions=all_solutions,
        max_steps=max_steps,
        **a.search_options(loaded, context),
    )
    files = result.export(output, **picture) if output else []
    if as_json:
        print(json.dumps([asdict(each) for each in result.results]))
    else:
        print(result.to_csv() if as_csv else f"{result!r}\n", end="")
    if files and not (as_json or as_csv):
        a.report(files)
    if not all(each.complete for each in result.results):
        used = comparison.algorithms_named(algorithms or ["bt", "fc"])
        a.warn_incomplete(
            max_steps, loaded, used * (not any(r.complete for r in result.results)), all_solutions
        )


def growth(
    family: Annotated[str, Argument(help="queens (against n) or random (against tightness).")],
    algorithms: a.AlgorithmNames = None,
    at: Annotated[
        str | None, Option(help="The sizes, 4:10, or the tightnesses, 0.2,0.4,0.6.")
    ] = None,
    all_solutions: a.All = False,
    max_steps: a.MaxSteps = limits.DEFAULT_STEPS,
    variables: Annotated[int, Option(help="Of each random problem.")] = 12,
    values: Annotated[int, Option(help="Of each random problem's variables.")] = 6,
    density: Annotated[float, Option(help="The share of pairs that are constrained.")] = 0.5,
    samples: Annotated[int, Option(help="Random problems at each tightness.")] = 15,
    seed: Annotated[int, Option(help="Another seed gives other random problems.")] = 0,
    as_csv: a.Csv = False,
    output: a.MaybeOutput = None,
    theme: a.ThemeName = None,
) -> None:
    """Tabulate and plot how the counts grow."""
    result = scaling.growth(
        family,
        algorithms or ["bt", "fc"],
        at=None if at is None else a.span("--at", at) if ":" in at else _numbers(at),
        all_solutions=all_solutions,
        max_steps=max_steps,
        variables=variables,
        values=values,
        density=density,
        samples=samples,
        seed=seed,
    )
    files = result.export(output, theme or "light") if output else []
    print(result.to_csv() if as_csv else f"{result!r}\n", end="")
    if files and not as_csv:
        a.report(files)
    if not all(point.complete for point in result.points):
        a.warn_incomplete(max_steps, Problem({}))


def _picture_options(context: Context) -> dict[str, Any]:
    """Each picture flag has the name of the option that it sets."""
    return {f.name: context.params[f.name] for f in fields(Options) if f.name in context.params}


def _numbers(text: str) -> list[float]:
    try:
        return [int(item) if item.strip().isdigit() else float(item) for item in text.split(",")]
    except ValueError:
        raise TracerError(f"--at takes 4:10 or 0.2,0.4,0.6, not '{label(text)}'") from None
