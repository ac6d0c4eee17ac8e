"""One door for every source of problems: a catalogue name, or a file in any format we read."""

import os
import re
from pathlib import Path

from ..files import PathName, read_text
from ..model.errors import ProblemError, located
from ..model.names import label, unknown
from ..model.problem import Problem
from .aispace_reader import read_aispace
from .catalogue import CATALOGUE, from_catalogue
from .graphs.dimacs_reader import read_dimacs
from .graphs.graph import Graph, colouring_of
from .graphs.json_reader import read_json
from .graphs.layouts import read_graph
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
    "toml": r"(?m)^[ \t]*(\[[ \t]*domains|(domains|constraints)[ \t]*[=.])",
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


def load(source: PathName, *, colours: int | None = None, puzzle: int | None = None) -> Problem:
    """A problem from the catalogue ("australia", "queens:8") or from a file.

    `colours` is for a graph. `puzzle` picks one of several Sudokus, counting from 1.

    >>> load("queens:4").variables
    ('Q1', 'Q2', 'Q3', 'Q4')
    """
    if not isinstance(source, str | os.PathLike):
        raise ProblemError(f"load takes a catalogue name or a path, not {source!r}")
    name, _, arguments = str(source).lower().partition(":")
    with located(label(source)):
        if isinstance(source, str) and name in CATALOGUE:
            _refuse_needless(None if name == "australia" else colours, puzzle)
            return from_catalogue(name, arguments, colours)
        if re.fullmatch(r"[\w-]{2,60}", name) and not os.path.lexists(source):
            raise ProblemError(f"no such file, and {unknown('problem', name, CATALOGUE)}")
        return _from_file(Path(source), colours, puzzle)


def _from_file(path: Path, colours: int | None, puzzle: int | None) -> Problem:
    text = re.sub(r"(?m)^```\w*[ \t]*$", "", read_text(path))  # as copied from a web page
    if not text.strip():
        raise ProblemError("the file is empty")
    kind = SUFFIXES.get(path.suffix.lower())
    for name, (suffixes, sign) in _OTHERS.items() if kind != "toml" else ():
        if path.suffix.lower() in suffixes.split() or re.search(sign, text):
            raise ProblemError(f"this is {name}, which is not read; {_FORMATS}")
    kind = kind or next((kind for kind, sign in _SIGNS.items() if re.search(sign, text)), None)
    if not kind and (graph := _graph_in(text, colours is not None)):
        _refuse_needless(None, puzzle)
        return colouring_of(graph, colours, path.name, title=path.stem)
    is_sudoku = kind in ("sudoku", None)
    if is_sudoku and not has_sudoku_rows(text):
        raise ProblemError(f"no problem found; {_FORMATS}")
    _refuse_needless(None if kind == "dimacs" else colours, None if is_sudoku else puzzle)
    if kind == "dimacs":
        return read_dimacs(text, colours, title=path.stem)
    if is_sudoku:
        return read_sudoku(text, puzzle)
    return read_toml(text) if kind == "toml" else read_aispace(text)


def _graph_in(text: str, wants_colours: bool) -> Graph | None:
    """None if the text is more like a Sudoku, or like nothing."""
    is_json = bool(re.match(r'\s*(\{\s*["}]|\[\s*[\[{])', text))
    wants_colours = wants_colours or bool(re.search(r"(?im)^\W*colou?rs\s*[=:]", text))
    try:
        graph = read_json(text) if is_json else read_graph(text)
    except ProblemError:
        is_meant = wants_colours or (is_json and not has_sudoku_rows(text))
        if is_meant and not is_a_sound_sudoku(text):
            raise
        return None
    is_a_matrix = "matrix" in graph.layout and graph.edges
    return graph if is_a_matrix or not is_a_sound_sudoku(text) else None


def _refuse_needless(colours: int | None, puzzle: int | None) -> None:
    if colours is not None:
        raise ProblemError("this problem has its own domains; leave out --colours")
    if puzzle is not None:
        raise ProblemError("this is not a file of Sudokus; leave out --puzzle")
