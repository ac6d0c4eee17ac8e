"""The first lines of a list, where they are headings, a title or the colours' names."""

import re
from collections import Counter

from ...model.colours import are_map_colours
from ...model.errors import warn
from ...model.names import label
from .graph import are_one_series, is_number, shapes_of
from .lines import GraphFile, Line

_WORDS = """
    source target from to src dst dest destination origin start end u v id name edge border head
    tail left right first second adjacent node vertex vertices region state country neighbour
    neighbor course exam student weight graph map undirected directed
    von nach bis zu an quelle ziel knoten kante land nachbar anfang ende kurs
    de à a vers départ arrivée origine cible sommet noeud nœud pays voisin début fin
    desde hasta hacia origen destino nodo vértice país vecino inicio para até origem nó
    da partenza arrivo destinazione van naar bron doel fra til från till mistä mihin
    od do z ze odkud kam din la den e dari ke từ đến από προς
    из в от до к откуда куда від начало конец من إلى الى से तक
    从 到 起点 终点 始点 終点 から まで 출발 도착 시작 끝
"""
LABELS = ("type", "label", "weight", "id")  # columns that follow an edge
_HEADING = re.compile(rf"(?i)(?:(?:{'|'.join(_WORDS.split())})s?[ _-]?){{1,2}}(?:\d|[ab])?")


def take_headings(file: GraphFile, layout: str | None, is_sure: bool) -> None:
    """Only a line whose names stand nowhere else is in doubt. `is_sure` if the user has said how
    many lines to skip."""
    for _ in range(3):
        if not file.lines[1:]:
            return
        first, *rest = file.lines
        if first.names[1:] and _has_heading_words(first):  # files that were joined repeat it
            rest = [line for line in rest if line.names != first.names] or rest
        others = Counter(name for line in rest for name in line.names)
        if all(map(is_number, first.names)) or others.keys() & first.names:
            return
        if _names_the_colours(first, others):
            file.take_as_colours(first)
        elif _is_a_heading(first, others):
            file.remarks.append(f"line {first.number} is a heading")
            file.heading = first
        else:
            if not (is_sure or _is_of_the_graph(first, rest, others, layout)):
                is_like = _is_like(first, others) or are_one_series([*first.names, *others])
                _doubt(first, may_go_on=bool(layout) or is_like)
            return
        file.lines = rest


def warn_of_later_headings(lines: list[Line]) -> None:
    others = Counter(name for line in lines if not _has_heading_words(line) for name in line.names)
    for line in filter(_has_heading_words, lines[1:]):
        is_apart = line.names[1:] and not line.has_colon and others.keys().isdisjoint(line.names)
        if others and is_apart and _is_a_heading(line, others):
            line.warn("may be a heading, but is read as names; if it is, put # before it")
            return


def _has_heading_words(line: Line) -> bool:
    names = [*line.names[:2], *(name for name in line.names[2:] if name.lower() not in LABELS)]
    return all(map(_HEADING.fullmatch, line.names if line.has_colon else names))


def _names_the_colours(line: Line, others: Counter[str]) -> bool:
    names = line.names
    if not names[1:] or not are_map_colours(names):
        return False
    if line.has_colon or shapes_of(names) & shapes_of(others):
        _doubt(line, may_go_on=False)
    return True


def _is_a_heading(line: Line, others: Counter[str]) -> bool:
    names = line.names
    if _has_heading_words(line):
        # A and E, or DE and LA, may well be regions among their like.
        are_initials = all(len(name) == 1 for name in names) and {*map(str.lower, names)} != {*"uv"}
        is_a_pair = names[1:] and _is_a_pair(names, others)
        is_code = are_one_series([*names, *others]) and not is_a_pair
        return not (is_code or (are_initials and not all(map(is_number, others))))
    if line.has_colon or names[2:] or any(map(is_number, names)):
        return False
    is_numbered = bool(re.fullmatch(r"(.+?)[ _]?[1aA] \1[ _]?[2bB]", " ".join(names)))
    is_odd = shapes_of(names).isdisjoint(shapes_of(others))
    return all(map(is_number, others)) or (is_numbered and is_odd)


def _is_a_pair(names: list[str], others: Counter[str]) -> bool:
    """Such as VON and NACH, or OD and DO, which no map has."""
    if {*map(str.lower, names)} == {*"uv"}:
        return not {*map(str.lower, others)} & {*"tw"}
    return " ".join(names).lower() in ("od do", "da a", "de a", "src dst", "von zu", "fra til")


def _is_of_the_graph(
    line: Line, rest: list[Line], others: Counter[str], layout: str | None
) -> bool:
    every = [*line.names, *others]
    if line.has_colon:
        return True
    if are_one_series(every):
        # Among codes, only a pair such as X,Y or DE,AN is in doubt, and A,B before C,D is not.
        is_in_order = all(len(name) == 1 for name in every) and min(every) in line.names
        if len(line.names) != 2 or layout == "rosters" or is_in_order or every[0][-1].isdigit():
            return True
    elif not shapes_of(line.names) <= shapes_of(others):
        return False
    if layout == "rosters":
        return any(c.isdigit() for c in line.names[0]) or len(line.names) > 2
    if line.names[1:]:  # an edge by itself is no surprise where there are more of them
        edges = [each.names for each in rest if each.names[1:]]
        return not edges or any(all(others[name] == 1 for name in edge) for edge in edges)
    # An island, in a list that gives every vertex a line.
    return _is_like(line, others) or (
        " " not in line.names[0] and others.keys() == {each.names[0] for each in rest}
    )


def _is_like(line: Line, others: Counter[str]) -> bool:
    """Short names of one kind."""
    longest = min(max(map(len, others)), 4)
    are_short = all(len(name) <= longest for name in line.names)
    return not line.names[2:] and are_short and shapes_of(line.names) <= shapes_of(others)


def _doubt(line: Line, may_go_on: bool) -> None:
    flags = f"--skip {line.number} passes over it, and --skip 0 makes it part of the graph"
    if not may_go_on:
        raise line.fault(f"may be a heading or a vertex; {flags}")
    warn(
        f"line {line.number}: '{label(line.text)}' may be a heading, but is read as names; {flags}"
    )
