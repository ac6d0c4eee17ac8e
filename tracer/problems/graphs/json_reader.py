"""A graph in JSON: each vertex's neighbours, a list of edges, a matrix, or nodes and links."""

import json
from typing import Any

from ...model.errors import ProblemError
from ...model.names import composed, label, shortened, unknown
from .graph import Graph, numbered
from .lists import from_neighbours, from_rosters
from .matrix import from_matrix

_VERTICES, _COLOURS = ("nodes", "vertices", "regions", "variables"), ("colors", "colours", "k")
_BODIES = ("edges", "links", "borders", "graph", "adjacency", "neighbors", "neighbours", "matrix")
_IGNORED = ("name", "title", "description", "directed", "multigraph")
_ENDS = (("source", "target"), ("from", "to"), ("u", "v"))


def read_json(text: str, layout: str | None) -> Graph:
    try:
        data = json.loads(text, object_pairs_hook=_without_repeats)
    except json.JSONDecodeError as error:
        raise ProblemError(f"line {error.lineno}: not valid JSON: {error.msg}") from None
    except ProblemError:
        raise
    except (RecursionError, ValueError):
        raise ProblemError("a list is nested too deeply, or a number is too long") from None
    if layout == "rosters":
        return _rosters(data)
    if not isinstance(data, dict) or not data.keys() & {*_BODIES, "domains", "constraints"}:
        colours = _pop_any(data, _COLOURS[:2]) if isinstance(data, dict) else None
        graph = _body(data, None)
    else:
        colours, vertices = _pop_any(data, _COLOURS), _pop_any(data, _VERTICES)
        bodies = [data.pop(key) for key in _BODIES if key in data]
        if odd := [key for key in data if key not in _IGNORED]:
            raise ProblemError(f"JSON is read only as a graph: {unknown('key', odd[0], _BODIES)}")
        if "directed" in data:  # networkx keeps a graph's own data under "graph"
            bodies = [body for body in bodies if isinstance(body, list)]
        if len(bodies) != 1:
            raise ProblemError("the edges stand under several keys; keep one")
        graph = _with_vertices(bodies[0], vertices)
    if not (colours is None or isinstance(colours, int | list)):
        raise ProblemError("give the colours as a number or a list")
    graph.colours = [*map(_name, colours)] if isinstance(colours, list) else colours
    graph.layout += " in JSON"
    return graph


def _rosters(data: object) -> Graph:
    if not (isinstance(data, dict) and all(isinstance(each, list) for each in data.values())):
        raise ProblemError('in JSON, rosters look like {"AI101": ["Ann", "Bo"]}')
    return from_rosters([[*map(_name, [course, *students])] for course, students in data.items()])


def _without_repeats(pairs: list[tuple[str, Any]]) -> dict[str, Any]:
    found: dict[str, Any] = {}
    for key, value in pairs:
        if found.setdefault(key, value) is not value:
            raise ProblemError(f"the key '{label(key)}' is repeated; list it once")
    return found


def _pop_any(data: dict[str, Any], keys: tuple[str, ...]) -> Any:
    return next((data.pop(key) for key in keys if key in data), None)


def _name(item: object) -> str:
    if isinstance(item, dict) and item.keys() & {"id", "name"}:
        item = item.get("id", item.get("name"))
    if isinstance(item, bool) or not isinstance(item, str | int):
        raise ProblemError(f"{shortened(label(json.dumps(item)), 40)} is not the name of a vertex")
    return composed(str(item))


def _with_vertices(body: object, vertices: object) -> Graph:
    names = [*map(_name, vertices)] if isinstance(vertices, list) else None
    graph = _body(body, names)
    if isinstance(vertices, int) and 0 <= vertices <= 100_000:
        has_all = len(graph.vertices) == vertices
        names = graph.vertices if has_all else numbered(vertices, among=graph.vertices)
    if names is None and vertices is not None:
        raise ProblemError("give the vertices as a list or a number")
    known = set(graph.vertices if names is None else names)
    if strays := [vertex for vertex in graph.vertices if vertex not in known]:
        raise ProblemError(unknown("vertex", strays[0], names or ()))
    graph.vertices = names or graph.vertices
    return graph


def _body(body: object, names: list[str] | None) -> Graph:
    if isinstance(body, dict) and body:
        if odd := [vertex for vertex, near in body.items() if not isinstance(near, list | dict)]:
            raise ProblemError(f"give the neighbours of {label(odd[0])} as a list")
        rows = [[*map(_name, [vertex, *near])] for vertex, near in body.items()]
        return from_neighbours("an adjacency list", rows)
    if not isinstance(body, list) or not (body or names):
        raise ProblemError('JSON is read only as a graph, such as {"A": ["B", "C"]}')
    rows = [[*map(_name, _ends(item))] for item in body]
    if len(rows) > 2 and all(len(row) == len(rows) and set(row) <= {"0", "1"} for row in rows):
        numbers = numbered(len(rows))
        own = names if names and len(names) == len(rows) else numbers
        return from_matrix(rows, own, [f"row {number}" for number in numbers])
    for number, row in enumerate(rows, 1):
        if len(row) != 2:
            raise ProblemError(f'item {number} is not an edge, such as ["A", "B"]')
    return from_neighbours("an edge list", rows)


def _ends(item: object) -> list[object]:
    if isinstance(item, dict):
        return next(([item[a], item[b]] for a, b in _ENDS if a in item and b in item), [])
    return item if isinstance(item, list) else []
