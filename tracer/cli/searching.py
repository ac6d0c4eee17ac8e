"""The commands that print: `run` and `problems`."""

import json
import sys
from collections.abc import Mapping
from dataclasses import asdict, fields
from itertools import islice
from math import isfinite
from typing import Annotated, Any

from typer import Option

from ..model.constraint import Constraint
from ..model.events import Event
from ..model.names import plain
from ..problems.catalogue import CATALOGUE
from ..replay.transcript import explained, transcript
from ..results.recording import record
from ..results.run import Run, summary
from ..solvers.algorithms import algorithm_named
from . import arguments as a
from .flags import READING, SEARCH, AlgorithmName, Json, ProblemName, takes

_MOST_LINES_ON_A_TERMINAL = 1_000


@takes(*SEARCH, *READING)
def run(
    problem: ProblemName,
    algorithm: AlgorithmName = "fc",
    explain: Annotated[
        bool, Option("--explain", help="Number every step, and give its reason.")
    ] = False,
    as_json: Json = False,
    **flags: Any,
) -> None:
    """Print a search as one would write it by hand."""
    loaded, named = a.loaded(problem, flags), algorithm_named(algorithm)
    history = record(loaded, named, options := a.search_options(loaded, flags))
    traced = Run(history)
    if as_json:
        result = {
            "solutions": _jsonable(traced.solutions),
            "complete": traced.complete,
            "stats": asdict(traced.stats),
            "events": [_event_record(event) for event in traced.events],
        }
        print(json.dumps(result | _jsonable(history.outcome.details)))
    else:
        print(f"# {history.title}")
        lines = (explained if explain else transcript)(history)
        most = _MOST_LINES_ON_A_TERMINAL if sys.stdout.isatty() else None
        sys.stdout.writelines(f"{line}\n" for line in islice(lines, most))
        if next(lines, None) is not None:
            print(f"# Stopped printing after {most:,} lines. For them all, add > trace.txt")
        if history.outcome.report:
            print(f"# {history.outcome.report}")
        print(f"# {summary(history)}")
    if not traced.complete:
        a.warn_incomplete(history.problem, [named.name], options)


def problems() -> None:
    """List the problems that come with the package."""
    width = max(map(len, CATALOGUE))
    for name, description in CATALOGUE.items():
        print(f"{name:{width}}  {description}")


def _event_record(event: Event) -> dict[str, Any]:
    return {"kind": event.kind} | {f.name: _jsonable(getattr(event, f.name)) for f in fields(event)}


def _jsonable(thing: object) -> Any:
    if isinstance(thing, str | int | None) or (isinstance(thing, float) and isfinite(thing)):
        return thing
    if isinstance(thing, tuple | list):
        return [_jsonable(item) for item in thing]
    if isinstance(thing, Mapping):
        return {plain(key): _jsonable(value) for key, value in thing.items()}
    return thing.name if isinstance(thing, Constraint) else plain(thing)
