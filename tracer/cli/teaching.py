"""The commands for exercises: `invent` and `worksheet`."""

import os
import re
from collections.abc import Mapping, Sequence
from contextlib import nullcontext
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Context, Option

from ..model.errors import TracerError, located
from ..model.names import label
from ..problems.catalogue import CATALOGUE
from ..problems.loading import load
from ..problems.toml_writer import save
from ..progress import with_progress
from ..solvers.algorithms import algorithm_named
from ..teaching import invention
from ..teaching.gradebook import folders
from ..teaching.sheets.limits import traced
from . import arguments as a
from .flags import READING, SEARCH, AlgorithmName, among, takes

_MOST_SEEDS = 1000
Problems = Annotated[
    str, Argument(help="A file, a folder of them, or a name that `tracer problems` lists.")
]


def invent(
    context: Context,
    output: Annotated[Path, Option("--output", "-o", help="A .toml file; for a set, a folder.")],
    seed: Annotated[str, Option(help="Each gives its own map. 1:60 gives a set of 60.")] = "0",
    variables: Annotated[str, Option(help="How many regions.")] = "5:7",
    nodes: Annotated[str, Option(help="How many nodes under the algorithm.")] = "8:15",
    force: Annotated[bool, Option("--force", help="Replace a different problem's file.")] = False,
    algorithm: AlgorithmName = "fc",
) -> None:
    """Find small maps that are worth tracing by hand, and save them as TOML."""
    seeds, is_a_set = _seeds(seed), ":" in seed
    if is_a_set and (output.suffix.lower() == ".toml" or output.is_file()):
        raise TracerError(f"a set goes into a folder, and {label(output)} is not one")
    sizes = (
        a.span("--variables", variables),
        None if is_usual(context, "nodes") else a.span("--nodes", nodes),
    )
    problems = with_progress(invention.class_set(seeds, *sizes, algorithm), "Inventing", len(seeds))
    paths = [output / f"map-{each:02}.toml" for each in seeds] if is_a_set else [output]
    files = dict(zip(paths, problems, strict=True))
    for path, problem in files.items():
        if path.exists() and not force and not _holds(path, problem):
            raise TracerError(
                f"{label(path)} exists; choose another name, or replace it with --force"
            )
    for path, problem in files.items():
        if force or not path.exists():
            save(problem, path)
    a.report(paths)


def is_usual(context: Context, option: str) -> bool:
    return getattr(context.get_parameter_source(option), "name", "") == "DEFAULT"


def _seeds(text: str) -> range:
    if not (ends := re.fullmatch(r"\s*([-+]?\d[\d_]{0,99})(?::(\d{1,99}))?\s*", text)):
        raise TracerError(f"--seed takes a number or a range, such as 1:60, not '{label(text)}'")
    first, last = (int(end.replace("_", "")) for end in (ends[1], ends[2] or ends[1]))
    if not 0 <= last - first < _MOST_SEEDS:
        raise TracerError(f"--seed must run upwards, over at most {_MOST_SEEDS:,} seeds")
    return range(first, last + 1)


def _holds(path: Path, problem: object) -> bool:
    try:
        return load(path) == problem
    except TracerError:
        return False


def set_in(name: str) -> list[Path]:
    """The problems of a folder; none if it is not one. A name from the catalogue comes first."""
    is_a_folder = name.lower() not in CATALOGUE and os.path.isdir(name)  # noqa: PTH112
    return folders.problem_files(Path(name)) if is_a_folder else []


@takes(*SEARCH, *READING, but=("choices", "max_steps", "puzzle"))
def worksheet(
    problem: Problems,
    output: Annotated[
        Path, Option("--output", "-o", help="A .pdf to print; or an .xlsx or .csv to fill in.")
    ],
    algorithm: AlgorithmName = "fc",
    paper: Annotated[str, Option(help="a4 or letter.")] = "a4",
    **flags: Any,
) -> None:
    """Write sheets to trace on, and beside them NAME-key with the answers."""
    from ..teaching.sheets.workbook import Setting
    from ..teaching.sheets.worksheet import Exercise, write_worksheets

    named, exercises = algorithm_named(algorithm), []
    files: Sequence[Path | None] = set_in(problem)
    for file in files or [None]:
        loaded = a.loaded(file or problem, flags)
        with located(label(file)) if file else nullcontext():
            history = traced(loaded, named, options := a.search_options(loaded, flags))
        exercises.append(Exercise(file.stem if file else "", history, named, options))
    setting = Setting(name_of(problem), named.name, set_flags(flags))
    a.report(write_worksheets(exercises, output, paper, setting))


def set_flags(flags: Mapping[str, Any]) -> dict[str, Any]:
    """Those of the search that are not at their defaults."""
    own = among(SEARCH, flags).items()
    return {name: value for name, value in own if value not in (SEARCH[name].default, [])}


def name_of(problem: str) -> str:
    """As a workbook has it."""
    return problem if ":" in problem[2:] else Path(problem).stem
