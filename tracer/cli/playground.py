"""The command that writes a playground."""

from contextlib import suppress
from pathlib import Path
from typing import Annotated, Any

from typer import Argument, Option

from ..files import read_text
from ..live.playground import write_playground
from ..live.problems import is_in_the_catalogue, problem_from, text_of
from ..model.errors import ProblemError, without_warnings
from ..model.names import label
from ..model.problem import Problem
from . import arguments as a
from .flags import READING, AlgorithmName, takes


@takes(*READING)
def playground(
    output: Annotated[Path, Option("--output", "-o", help="The folder to write.")],
    problems: Annotated[
        list[str] | None, Argument(help="Files or catalogue names. The page opens with the first.")
    ] = None,
    algorithm: AlgorithmName = "fc",
    pyodide: Annotated[
        Path | None, Option(help="npm's pyodide package, to copy in: the site then asks no other.")
    ] = None,
    **flags: Any,
) -> None:
    """Write a static site in which students steer the search, with nothing installed."""
    examples: dict[str, str] = {}
    for source in problems or ["queens:6"]:
        problem = a.loaded(source, flags)
        title = label(problem.title or Path(source).stem)
        if title in examples:
            title += f" ({label(source)})"
        examples[title] = _text(source, problem)
    write_playground(examples, algorithm, output, pyodide)
    print(f"Wrote {label(output)}. To try it, run: python3 -m http.server -d {label(output)}")


def _text(source: str, problem: Problem) -> str:
    """As its author typed it, if that alone gives the problem."""
    with suppress(ProblemError), without_warnings():
        typed = source if is_in_the_catalogue(source) else read_text(source)
        again = problem_from(typed)
        is_text = typed == source or not typed.lstrip().startswith("<")
        if again == problem or not (is_text or text_of(problem)):
            return typed
    if text := text_of(problem):
        return text
    raise ProblemError(f"{label(source)} cannot be written as a problem file")
