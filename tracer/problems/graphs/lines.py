"""Split a graph's text into lines of names."""

import csv
import re
from collections import Counter
from collections.abc import Iterator
from dataclasses import dataclass, field
from typing import NamedTuple

from ...model.errors import ProblemError, warn
from ...model.names import composed, label, shortened
from .graph import is_number

TO_MEND = "if it is no part of the graph, put # before it or use --skip"
_SETTING = re.compile(
    r"(?i)(?:number of |num_?|n_?)?(colou?rs|vertices|nodes|edges|k)\s*[=:]\s*(\S.*)"
)
_ONE_CELL = r'"[^"]*"[,;\t]*'  # a spreadsheet had the whole line in it
_JOINT = r"\s*(?:<?-{1,2}>|<->|--|[—–→↔])\s*|\s+-\s+"
_QUOTED_COMMA = re.compile(r'(?:^|[,;:\t] *)"\w[^",]*,[^"]*"')
_NAME = re.compile(r"[^\W_](?:[\w .'’&/-]|[^\x00-\x7f]){0,59}")


class Line(NamedTuple):
    number: int
    text: str
    names: list[str]
    has_colon: bool = False  # which says that the first name is a vertex
    cells: tuple[str, ...] = ()  # the names, and the blank cells among them

    @property
    def number_alone(self) -> int | None:
        return int(self.names[0]) if len(self.names) == 1 and is_number(self.names[0]) else None

    def fault(self, message: str) -> ProblemError:
        return ProblemError(f"line {self.number}: '{shortened(label(self.text), 40)}' {message}")

    def warn(self, message: str) -> None:
        warn(str(self.fault(message)))


@dataclass
class GraphFile:
    lines: list[Line]  # of names
    settings: dict[str, Line]  # lines such as "colors = 3", by the word that they set
    remarks: list[str] = field(default_factory=list)  # on lines that were taken as settings
    heading: Line | None = None

    def take_as_colours(self, line: Line) -> None:
        self.settings.setdefault("colours", line)
        self.remarks.append(f"line {line.number} names the colours")


def split_graph(text: str) -> GraphFile:
    lines, settings = [], {}
    for line in _entries(composed(text)):
        setting = _SETTING.fullmatch(line.text.strip('",;\t '))
        if setting and not (setting[1] in "kK" and "=" not in line.text):
            word = {"k": "colours", "c": "colours", "n": "vertices"}.get(setting[1][0].lower())
            names = re.split(r"[\s,;]+", re.sub(r"[\[\]{}'\"]", "", setting[2]).strip())
            settings[word or setting[1].lower()] = line._replace(names=names)
        else:
            lines.append(line)
    bodies = [line.text.split(":", 1)[-1].strip() for line in lines]
    heads = {_cleaned(line.text.partition(":")[0]) for line in lines if ":" in line.text}
    separator = _separator(bodies, any(" " in head for head in heads))
    has_hyphens = all(re.fullmatch(r"\w+(-\w+)?", line.text) for line in lines)
    lines = [_split(line, "-" if has_hyphens else separator, heads) for line in lines]
    _warn_of_a_split_name(lines, separator)
    known = {name for line in lines if line.names[1:] for name in line.names}
    lines = [_apart(line, known) for line in lines]
    return GraphFile([line for line in lines if line.names], settings)


def _warn_of_a_split_name(lines: list[Line], separator: str) -> None:
    """Chad -- New York reads like Hub -> alpha beta, in a file whose other lines are edges."""
    long = [line for line in lines if line.names[2:] and re.search(_JOINT, line.text)]
    alone = {name for line in lines for name in line.names[: 1 if line.names[2:] else 2]}
    for line in () if separator or len(long) == len(lines) else long:
        if alone.isdisjoint(line.names[1:]) and not any(map(is_number, line.names[2:])):
            line.warn("is split at its spaces; for one name, write the edges with commas")
            return


def require_names(lines: list[Line]) -> None:
    """A comma is part of a name only between quotation marks."""
    for line in lines:
        is_quoted = _QUOTED_COMMA.search(line.text)
        if not all(_NAME.fullmatch(n.replace(",", " ") if is_quoted else n) for n in line.names):
            raise line.fault(f"is not a vertex and its neighbours; {TO_MEND}")


def _separator(bodies: list[str], names_have_spaces: bool) -> str:
    # In `Maths;Ann,Bob` the commas are inside a cell.
    bare = (re.sub(r'"[^"]*"', "x", body) for body in bodies if "," in body)
    firsts = {"".join(re.findall(r",|(?<=\w)[;\t](?= *\w)", body)[:1]) for body in bare}
    if firsts in ({";"}, {"\t"}):
        return firsts.pop()
    for separator in ",;":
        if any(separator in body for body in bodies):
            return separator
    # A stray tab among spaces is a space. Between names that have spaces, it is in most lines.
    tabbed = [body for body in bodies if "\t" in body]
    spaced = [body for body in bodies if " " in body and "\t" not in body]
    words = Counter(word for body in bodies for word in set(body.split()))
    shared = [body for body in spaced if all(words[word] > 1 for word in body.split())]
    is_stray = len(shared) >= len(tabbed) or len(spaced) > 2 * len(tabbed)
    return "\t" if tabbed and (names_have_spaces or not is_stray) else ""


def _apart(line: Line, known: set[str]) -> Line:
    """One line with spaces, among others with commas or tabs, is no vertex of that long name."""
    words = line.names[0].split() if len(line.names) == 1 and line.names[0] not in known else []
    return line._replace(names=words) if words[1:] and known.issuperset(words) else line


def _entries(text: str) -> Iterator[Line]:
    has_commas_in_cells = any(
        _QUOTED_COMMA.search(raw) and not re.fullmatch(_ONE_CELL, raw.rstrip())
        for raw in text.split("\n")
        if not re.search("#|//|%", raw)
    )
    for number, raw in enumerate(text.split("\n"), 1):
        if error := re.search(r"#(?:N/A|[A-Z/0]+[!?])", raw):
            raise ProblemError(f"line {number}: {error[0]} is a spreadsheet's error, not a name")
        line = re.split(r"#|//|%", raw.replace("\u00a0", " "), maxsplit=1)[0].rstrip()
        line = re.sub(r"(?<=\w)\s+\{(?:['\"]\w+['\"]:[^{}]*)?\}$", "", line)  # as networkx writes
        if re.fullmatch(_ONE_CELL, line) and not has_commas_in_cells:
            line = line.split('"')[1]
        if re.search(r"\w", line) and not re.fullmatch(r"sep=.", line):
            entries = line.split(";") if line.count(":") > 1 else [line]
            yield from (Line(number, entry.strip(" "), []) for entry in entries if entry.strip())


def _split(line: Line, separator: str, heads: set[str]) -> Line:
    if line.text.count('"') % 2:
        raise line.fault("has a quotation mark that is not closed")
    head, colon, rest = line.text.partition(":") if ":" in line.text else ("", "", line.text)
    is_a_matrix_row = re.fullmatch(r"\S+(\s+[-01]){3,}", rest)
    if not (colon or is_a_matrix_row) and len(ends := re.split(_JOINT, rest)) > 1:
        if len(ends) > 2:
            raise line.fault("may be a path or a list of neighbours; give each edge a line")
        head, rest = ends
    rest = re.sub(r"[()\[\]{}]", "", rest).removesuffix(".")
    if separator != ";":
        rest = rest.removesuffix(";")
    if separator and (separator in rest or not re.fullmatch(r"[\d\s]*", rest)):
        cells = next(csv.reader([rest], delimiter=separator, skipinitialspace=True), [])
    else:
        cells = [rest] if _cleaned(rest) in heads else rest.split()
        if len(cells) > 1 and any(" " in name for name in heads):
            raise line.fault("has names with spaces, so put commas between them")
    every = tuple(map(_cleaned, [head, *cells] if head else cells))
    return line._replace(names=[*filter(None, every)], has_colon=bool(colon), cells=every)


def _cleaned(cell: str) -> str:
    name = cell.strip().strip("'\"‘’“”").strip()
    return "" if name in ("-", "–", "—") else re.sub(r"^(\d+)\.0+$", r"\1", name)
