"""One door for every source of problems: a catalogue name, or a file in any format we read."""

import os
import re
from pathlib import Path
from typing import NamedTuple

from ..files import PathName, read_text
from ..model import limits
from ..model.errors import ProblemError, located
from ..model.names import label, unknown
from ..model.problem import Problem
from .aispace_reader import read_aispace
from .catalogue import CATALOGUE, from_catalogue
from .graphs.dimacs_reader import read_dimacs
from .graphs.graph import Graph, colouring_of
from .graphs.json_reader import read_json
from .graphs.layouts import LAYOUTS, read_graph
from .other_libraries import from_another_library
from .sudoku_reader import has_sudoku_rows, is_a_sound_sudoku, read_sudoku
from .toml_reader import read_toml

SUFFIXES = {
    ".toml": "toml",
    ".col": "dimacs",
    ".xml": "aispace",
    ".sdk": "sudoku",
    ".ss": "sudoku",
}
_SIGNS = {
    "aispace": r"\A\s*<",
    "dimacs": r"(?im)^[ \t]*p[ \t]+[a-z]+[ \t]+\d|^[ \t]*e[ \t]+\d+[ \t]+\d+[ \t]*$",
    "toml": r"(?m)^[ \t]*(\[[ \t]*domains|(domains|constraints|variables|grid)[ \t]*[=.])",
}
# Formats that we know of and do not read, by their suffixes and their signs.
_OTHERS = {
    "XCSP": (".xcsp .xcsp3", r"\A\s*(<[?!][^>]*>\s*)*<instance\b"),
    "GraphML": (".graphml", r"\A\s*(<[?!][^>]*>\s*)*<graphml\b"),
    "MiniZinc": (".mzn .dzn .fzn", r"(?m)^[ \t]*(solve\b.*(satisfy|m..imize).*|var\s.+:.+);"),
    "Essence": (".essence .eprime", r"(?im)^language essence"),
    "DIMACS CNF": (".cnf", r"(?m)^p[ \t]+w?cnf\b"),
    "Graphviz DOT": (".dot .gv", r"(?m)^[ \t]*(strict )?(di)?graph\b[^\n:,]*\{"),
    "GML": (".gml", r"(?m)^graph\s*\["),
    "Python": (".py .ipynb", r"(?m)^(import \w+$|from \w+ import )"),
}
_FORMATS = "we read TOML, AIspace XML, Sudoku, and graphs as DIMACS, lists, matrices or JSON"

_NEEDLESS = {
    "colours": "this problem has its own domains",
    "puzzle": "this is not a file of Sudokus",
    "layout": "this is not a graph in plain text",
    "skip": "this is not a file",
}


class _Flags(NamedTuple):
    colours: int | None
    puzzle: int | None
    layout: str | None
    skip: int | None

    def refuse_all_but(self, *needed: str) -> None:
        for flag, value in self._asdict().items():
            if value is not None and flag not in needed:
                raise ProblemError(f"{_NEEDLESS[flag]}; leave out --{flag}")


def load(
    source: PathName | object,
    *,
    colours: int | None = None,
    puzzle: int | None = None,
    layout: str | None = None,
    skip: int | None = None,
) -> Problem:
    """A problem from the catalogue ("australia", "queens:8"), from a file, or from an object of
    aima-python, AIPython or python-constraint.

    `colours` is for a graph, whose `layout` may be "edges", "neighbours", "matrix" or "rosters".
    `skip` passes over a file's first lines. `puzzle` picks one of several Sudokus, counting from 1.

    >>> load("queens:4").variables
    ('Q1', 'Q2', 'Q3', 'Q4')
    """
    flags = _Flags(colours, puzzle, "neighbours" if layout == "neighbors" else layout, skip)
    if flags.layout not in (None, *LAYOUTS):
        raise ProblemError(unknown("layout", layout, LAYOUTS))
    if skip is not None and not (isinstance(skip, int) and skip >= 0):
        raise ProblemError(f"skip counts lines, so it is 0 or more, not {skip!r}")
    if not isinstance(source, str | os.PathLike):
        flags.refuse_all_but()
        return source if isinstance(source, Problem) else from_another_library(source)
    name, _, arguments = str(source).lower().partition(":")
    with located(label(source)):
        if isinstance(source, str) and name in CATALOGUE:
            flags.refuse_all_but("colours" if name == "australia" else "")
            return from_catalogue(name, arguments, colours)
        if re.fullmatch(r"[\w-]{2,60}", name) and not os.path.lexists(source):
            raise ProblemError(f"no such file, and {unknown('problem', name, CATALOGUE)}")
        return _from_text(read_text(source), Path(source), flags)


def from_text(text: str, name: str = "the text") -> Problem:
    """What a file with this content would hold."""
    limits.at_most(limits.FILE_BYTES, len(text.encode(errors="replace")), "bytes")
    text = text.lstrip("\ufeff").replace("\r\n", "\n").replace("\r", "\n")
    return _from_text(text, Path(name), _Flags(None, None, None, None))


def _from_text(text: str, path: Path, flags: _Flags) -> Problem:
    lines, skip = text.split("\n"), flags.skip or 0
    text = "\n".join([*("" for _ in lines[:skip]), *lines[skip:]])  # lines keep their numbers
    text = re.sub(r"(?m)^```\w*[ \t]*$", "", text)  # as copied from a web page
    if not text.strip():
        raise ProblemError(f"nothing is left after --skip {skip}" if skip else "the file is empty")
    kind = _kind_of(text, path.suffix.lower())
    if not kind and (graph := _graph_in(text, flags)):
        flags.refuse_all_but("colours", "layout", "skip")
        return colouring_of(graph, flags.colours, path.name, title=path.stem)
    if kind in ("sudoku", None):
        if not has_sudoku_rows(text):
            raise ProblemError(f"no problem found; {_FORMATS}; a graph needs --colours")
        flags.refuse_all_but("puzzle", "skip")
        return read_sudoku(text, flags.puzzle)
    if kind == "dimacs":
        flags.refuse_all_but("colours", "skip")
        return read_dimacs(text, flags.colours, title=path.stem)
    flags.refuse_all_but("skip")
    return read_toml(text) if kind == "toml" else read_aispace(text.lstrip() if skip else text)


def _kind_of(text: str, suffix: str) -> str | None:
    kind = SUFFIXES.get(suffix)
    for name, (suffixes, sign) in _OTHERS.items() if kind != "toml" else ():
        if suffix in suffixes.split() or re.search(sign, text):
            raise ProblemError(f"this is {name}, which is not read; {_FORMATS}")
    return kind or next((kind for kind, sign in _SIGNS.items() if re.search(sign, text)), None)


def _graph_in(text: str, flags: _Flags) -> Graph | None:
    """None if no layout is named, and the text is more like a Sudoku, or like nothing."""
    is_json = bool(re.match(r'\s*(\{\s*["}]|\[\s*[\[{])', text))
    wants_colours = flags.colours is not None or bool(re.search(r"(?im)^\W*colou?rs\s*[=:]", text))
    layout = flags.layout
    try:
        graph = read_json(text, layout) if is_json else read_graph(text, layout, flags.skip)
    except ProblemError:
        is_meant = wants_colours or (is_json and not has_sudoku_rows(text))
        if layout or (is_meant and not is_a_sound_sudoku(text)):
            raise
        return None
    is_a_matrix = "matrix" in graph.layout and graph.edges
    return graph if layout or is_a_matrix or not is_a_sound_sudoku(text) else None
