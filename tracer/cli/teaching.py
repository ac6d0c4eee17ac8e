"""The commands for exercises: `invent`, `worksheet` and `check`."""

import json
from pathlib import Path
from typing import Annotated

from typer import Argument, Context, Exit, Option

from ..files import read_text
from ..model.errors import TracerError, located
from ..model.names import label
from ..problems.loading import load
from ..problems.toml_writer import save
from ..results.recording import record
from ..solvers.algorithms import algorithm_named
from ..teaching import invention, marking
from ..teaching.by_hand import require_traceable
from . import arguments as a

_MOST_WORKSHEET_STEPS = 20_000


def invent(
    output: a.Output,
    seed: Annotated[int, Option(help="Each seed gives its own map, the same every time.")] = 0,
    variables: Annotated[str, Option(help="How many regions.")] = "5:7",
    nodes: Annotated[str, Option(help="How many nodes under forward checking.")] = "8:15",
    force: Annotated[bool, Option("--force", help="Replace a different problem's file.")] = False,
) -> None:
    """Find a small map that is worth tracing by hand, and save it as TOML."""
    problem = invention.invent(seed, a.span("--variables", variables), a.span("--nodes", nodes))
    if output.exists() and not force and not _holds(output, problem):
        raise TracerError(
            f"{label(output)} exists; choose another name, or replace it with --force"
        )
    if force or not output.exists():
        save(problem, output)
    a.report([output])


def _holds(path: Path, problem: object) -> bool:
    try:
        return load(path) == problem
    except TracerError:
        return False


def worksheet(
    context: Context,
    problem: a.ProblemName,
    output: a.Output,
    algorithm: a.AlgorithmName = "fc",
    all_solutions: a.All = False,
    order: a.Order = None,
    given: a.Given = None,
    arcs: a.Arcs = None,
    detail: a.Detail = False,
    colours: a.Colours = None,
    paper: Annotated[str, Option(help="a4 or letter.")] = "a4",
) -> None:
    """Write a sheet to trace on, and beside it NAME-key.pdf with the answers."""
    loaded, named = load(problem, colours=colours), algorithm_named(algorithm)
    require_traceable(loaded)
    from ..teaching.worksheet import write_worksheet

    options = a.search_options(loaded, context)
    history = record(loaded, named, all_solutions, _MOST_WORKSHEET_STEPS, options)
    a.report(write_worksheet(history, named, all_solutions, output, paper))


def check(
    context: Context,
    problem: a.ProblemName,
    answer: Annotated[Path, Argument(help="A text file with the student's trace.")],
    algorithm: a.AlgorithmName = "fc",
    all_solutions: a.All = False,
    order: a.Order = None,
    choices: a.Choices = None,
    given: a.Given = None,
    arcs: a.Arcs = None,
    detail: a.Detail = False,
    colours: a.Colours = None,
    puzzle: a.Puzzle = None,
    as_json: a.Json = False,
) -> None:
    """Mark a hand trace. The exit status is 0 if right, 1 if wrong, 2 if unreadable."""
    loaded = load(problem, colours=colours, puzzle=puzzle)
    options, name = a.search_options(loaded, context), algorithm_named(algorithm).name
    with located(label(answer)):
        verdict = marking.check(
            loaded, read_text(answer), name, all_solutions=all_solutions, **options
        )
    public = {key: value for key, value in vars(verdict).items() if not key.startswith("_")}
    print(json.dumps(public) if as_json else repr(verdict))
    if not verdict:
        raise Exit(1)
