"""The problems that come with the package, by name."""

import inspect
from collections.abc import Callable
from pathlib import Path

from ..model.errors import ProblemError
from ..model.names import label
from ..model.problem import Problem, with_domains
from .builders import palette_of, queens, random_binary, sudoku
from .toml_reader import read_toml

CATALOGUE = {
    "queens": "n queens on an n × n board; queens:8 sets n (6 if not given)",
    "queens-by-column": "the same, with a variable for each column",
    "seven-regions": "a small map on which forward checking misses a dead end",
    "australia": "seven states and territories in three colours; --colours changes that",
    "ordering-matters": "a map that shows backjumping, and what a better order saves",
    "heuristics": "a map on which mrv, degree and lcv each save some search",
    "zebra": "five houses, fourteen clues, one solution",
    "two-two-four": "TWO + TWO = FOUR, with constraints on three and four variables",
    "send-more-money": "SEND + MORE = MONEY as one equation; try -a mac",
    "sudoku4": "a 4 × 4 Sudoku",
    "magic-square": "1 to 9 in a 3 × 3 grid, with every line adding up to 15",
    "scheduling": "five jobs in five days",
    "tree": "a tree-shaped problem, which pre-dac solves without backtracking",
    "random": "random:VARIABLES,VALUES,DENSITY,TIGHTNESS,SEED (8,4,0.5,0.3,0); random:seed=7",
}


def from_catalogue(name: str, arguments: str, colours: int | None) -> Problem:
    if name.startswith("queens"):
        by = "row" if name == "queens" else "column"
        return _call(lambda n: queens(n, by=by), arguments or "6")
    if name == "random":
        return _call(random_binary, arguments)
    if arguments:
        raise ProblemError(f"{name} takes nothing after a colon")
    if name == "sudoku4":
        return sudoku([int(digit) for digit in "0004001002000003"], "4 × 4 Sudoku")
    problem = read_toml(file_text(name) or "")
    if name != "australia" or colours is None:
        return problem
    return with_domains(problem, dict.fromkeys(problem.variables, palette_of(colours)))


def file_text(name: str) -> str | None:
    """Of a problem in the catalogue that is a file."""
    path = Path(__file__).parent / "classics" / f"{name}.toml"
    return path.read_text("utf-8") if name in CATALOGUE and path.exists() else None


def _call(build: Callable[..., Problem], arguments: str) -> Problem:
    """Call a builder with numbers as typed: "8,4" or "seed=7"."""
    signature = inspect.signature(build)
    given = [item.rpartition("=") for item in arguments.split(",") if arguments]
    try:
        numbers = [(key.strip(), float(n) if "." in n else int(n)) for key, _, n in given]
        bound = signature.bind(
            *(number for key, number in numbers if not key),
            **{key: number for key, number in numbers if key},
        )
    except (ValueError, TypeError):
        wanted = ", ".join(signature.parameters)
        raise ProblemError(
            f"after the colon give numbers for {wanted}, not '{label(arguments)}'"
        ) from None
    return build(*bound.args, **bound.kwargs)
