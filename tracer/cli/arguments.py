"""How the text of a flag becomes Python values, and what commands say when they end."""

import re
from collections.abc import Mapping, Sequence
from pathlib import Path
from typing import Any

from ..model.errors import TracerError, warn
from ..model.names import label
from ..model.problem import Problem
from ..problems.loading import load
from ..results.advice import cut_short
from ..solvers.option_text import options_from
from ..solvers.options import SearchOptions
from .flags import READING, SEARCH, among


def loaded(source: str | Path, flags: Mapping[str, Any]) -> Problem:
    return load(source, **among(READING, flags))


def search_options(problem: Problem, flags: Mapping[str, Any]) -> SearchOptions:
    return options_from(problem, among(SEARCH, flags))


def span(option: str, text: str) -> range:
    """ "5:7" or "6", with both ends included."""
    if not (ends := re.fullmatch(r"(\d{1,4})(?::(\d{1,4}))?", text.strip())):
        raise TracerError(f"{option} takes a number or a range, such as 5:7, not '{label(text)}'")
    return range(int(ends[1]), int(ends[2] or ends[1]) + 1)


def warn_incomplete(problem: Problem, used: Sequence[str], options: SearchOptions) -> None:
    go_on = f"go on with --max-steps {(options.max_steps or 1) * 10}"
    warn(cut_short(problem, used, options, go_on))


def report(files: list[Path]) -> None:
    many = f"{len(files)} files, {label(files[0])} to {label(files[-1])}"
    print("Wrote", many if len(files) > 2 else " and ".join(map(label, files)))
