"""The command, and the Python, that give just the run which a live page shows."""

import shlex
from dataclasses import fields

from ..model.names import label
from ..solvers.options import OWN_FUNCTIONS, SearchOptions
from .link import Link

FILE = "problem.toml"  # as the page saves it


def command(link: Link, options: SearchOptions, source: str) -> str:
    """Or a comment that says why there is none. It writes a stepper: slides may be too many."""
    for name in (name for name in OWN_FUNCTIONS if getattr(options, name)):
        return f"# No command can hold your own {name}. Use Copy Python."
    if link.compare and options.choices:
        return "# tracer compare takes no choices. Use Copy Python."
    words = ["tracer", "compare" if link.compare else "export", source, "-a", link.algorithm]
    words += ["-a", link.compare] if link.compare else []
    for flag, text in link.flag_texts():
        is_like_a_flag = text is not None and text.startswith("-")
        words += [f"--{flag}={text}"] if is_like_a_flag else filter(None, [f"--{flag}", text])
    return label(shlex.join([*words, "-o", "search.html"]))


def python(link: Link, options: SearchOptions, source: str | None) -> str:
    """Without a source, the problem is the user's own object."""
    values = {
        option.name: _in_python(option.name, value)
        for option in fields(options)
        if (value := getattr(options, option.name)) != option.default
    }
    keywords = [f"{name}={text}" for name, text in values.items()]
    algorithms = [link.algorithm, link.compare] if link.compare else link.algorithm
    call = f"tracer.{'compare' if link.compare else 'trace'}"
    lines = ["import datetime"] if any("datetime." in each for each in keywords) else []
    lines += ["import tracer", ""]
    lines += [f"problem = tracer.load({source!r})"] if source else []
    lines += [f"# {values[n]} is the function that you gave." for n in OWN_FUNCTIONS if n in values]
    lines += [f"run = {call}({', '.join(['problem', repr(algorithms), *keywords])})"]
    return "\n".join(lines)


def _in_python(option: str, value: object) -> str:
    if option not in OWN_FUNCTIONS:
        return repr(value)
    name = getattr(value, "__name__", "")
    return name if name.isidentifier() else f"my_{option}"
