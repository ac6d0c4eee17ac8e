"""What a release promises, as plain data. Run this file on a release to record it:

    python tests/promises/released.py

It only adds to `released.json`. To correct a wrong result, delete its entry first.
"""

import dataclasses
import hashlib
import inspect
import json
from itertools import product
from pathlib import Path

import typer.main

import tracer
from tracer.cli import app

RECORD = Path(__file__).with_name("released.json")
PROBLEMS = [
    *["queens:6", "seven-regions", "australia", "ordering-matters", "zebra", "two-two-four"],
    *["sudoku4", "scheduling", "tree", "random"],
]
ALGORITHMS = [
    *["bt", "fc", "pl", "fl", "mac", "pc", "k4", "bj", "gbj", "cbj", "learn", "gbj+learn"],
    *["mrv", "degree", "lcv", "pre-ac", "pre-pc", "pre-dac", "pre-adaptive", "fc+cbj"],
    *["fc+learn+mrv", "fc+mrv+degree+lcv", "mac+pre-ac"],
    *["ac3", "fc+ac3+requeue-all", "ac3+earliest", "fc+all-neighbours", "fc+singletons"],
    "mac+no-first-pass+requeue-all",
]
# Each goes with a few algorithms, as "problem algorithm option".
OPTIONS = {
    "detail": lambda problem: {"detail": True},
    "given": lambda problem: {"given": dict([last_choice(problem)])},
    "choices": lambda problem: {"choices": [last_choice(problem)]},
    "order": lambda problem: {"order": problem.variables[::-1]},
}
WITH_OPTIONS = ["cbj", "fc+mrv+degree+lcv", "mac", "ac3"]
_MOST_STEPS = 1_500


def parameters(function):
    return [
        [p.name, p.kind.name, "required" if p.default is p.empty else repr(p.default)]
        for p in inspect.signature(function).parameters.values()
    ]


def signatures():
    """Every public function, constructor and method, with its parameters."""
    found = {}
    for name in tracer.__all__:
        thing = getattr(tracer, name)
        is_made_by_us = name in ("Run", "Comparison", "Growth", "Verdict")
        is_error = inspect.isclass(thing) and issubclass(thing, Exception)
        found[name] = (
            parameters(thing) if callable(thing) and not (is_made_by_us or is_error) else []
        )
        for member in dir(thing) if inspect.isclass(thing) and not is_error else ():
            if not member.startswith("_"):
                value = getattr(thing, member)
                found[f"{name}.{member}"] = parameters(value) if inspect.isfunction(value) else []
    return found


def flags():
    """Every flag and argument of every command, with its default."""
    return {
        f"{name} {spelling}": str(parameter.default)
        for name, command in typer.main.get_command(app).commands.items()
        for parameter in command.params
        for spelling in [*parameter.opts, *parameter.secondary_opts]
    }


def last_choice(problem):
    return problem.variables[-1], problem.domains[problem.variables[-1]][-1]


def digest(name, algorithm, option=None):
    """The counts of a search for all solutions, and a hash of its events."""
    problem = tracer.load(name)
    options = OPTIONS[option](problem) if option else {}
    try:
        run = tracer.trace(problem, algorithm, all_solutions=True, max_steps=_MOST_STEPS, **options)
    except tracer.TracerError:
        return "refused"
    hashed = hashlib.sha256(repr(run.events).encode()).hexdigest()[:16]
    return " ".join(map(str, [len(run.events), *dataclasses.astuple(run.stats), hashed]))


def recorded():
    return json.loads(RECORD.read_text("utf-8")) if RECORD.exists() else {}


if __name__ == "__main__":
    traces = {f"{p} {a}": digest(p, a) for p in PROBLEMS for a in ALGORITHMS}
    for key in product(PROBLEMS[:4], WITH_OPTIONS, OPTIONS):
        traces[" ".join(key)] = digest(*key)
    sections = []
    for name, now in {"signatures": signatures(), "flags": flags(), "traces": traces}.items():
        entries = now | recorded().get(name, {})
        lines = ",\n".join(f"  {json.dumps(k)}: {json.dumps(v)}" for k, v in entries.items())
        sections.append(f'"{name}": {{\n{lines}\n}}')
    RECORD.write_text("{" + ",\n".join(sections) + "}\n", "utf-8")
