"""The command, and the Python, that give just the run which a live page shows."""

import shlex
from dataclasses import fields

from ..model.names import label
from ..solvers.options import SearchOptions
from .link import Link

FILE = "problem.toml"  # as the page saves it


def command(link: Link, source: str) -> str:
    words = ["tracer", "compare" if link.compare else "export", source, "-a", link.algorithm]
    words += ["-a", link.compare] if link.compare else []
    for flag, text in link.flag_texts():
        is_like_a_flag = text is not None and text.startswith("-")
        words += [f"--{flag}={text}"] if is_like_a_flag else filter(None, [f"--{flag}", text])
    return label(shlex.join([*words, "-o", "search.pdf"]))


def python(link: Link, options: SearchOptions, source: str | None) -> str:
    """Without a source, the problem is the user's own object."""
    keywords = [
        f"{option.name}={getattr(value, '__name__', None) or repr(value)}"
        for option in fields(options)
        if (value := getattr(options, option.name)) != option.default
    ]
    algorithms = [link.algorithm, link.compare] if link.compare else link.algorithm
    call = f"tracer.{'compare' if link.compare else 'trace'}"
    lines = ["import datetime"] if any("datetime." in each for each in keywords) else []
    lines += ["import tracer", ""]
    lines += [f"problem = tracer.load({source!r})"] if source else []
    return "\n".join(
        [*lines, f"run = {call}({', '.join(['problem', repr(algorithms), *keywords])})"]
    )
