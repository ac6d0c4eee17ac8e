"""Shapes and styles as TikZ: one named style a role, and each shape written once."""

import re
import unicodedata
from collections.abc import Iterable, Iterator
from itertools import groupby

from ..scene.film import Film
from ..scene.shapes import HIDDEN, Box, Line, Look, Shape, Text
from .styles import Style
from .tex_text import tex_text
from .theme import COLOURS, Theme
from .typesetting import alignment, number

_BASE_STYLES = r"""  csp label/.style={inner sep=0, text height=7pt, text depth=0pt, scale=#1/10},
  csp place/.style 2 args={inner sep=0, minimum width=#1bp, minimum height=#2bp},
  csp font/.style={font=\sffamily\fontsize{10}{12}\selectfont#1},"""
# Without "all:", a handout ignores the numbers and prints every overlay on one page.
_OVERLAY_STYLE = r"  csp on/.code 2 args={\only<all:#1>{\pgfkeysalso{#2}}},"
_MULTILINE_MACRO = r"\def\csplines#1#2{\raisebox{1pt}{\begin{tabular}{@{}#1@{}}#2\end{tabular}}}"


def definitions(film: Film, theme: Theme, is_deck: bool) -> Iterator[str]:
    used = film.roles()
    styles = {role: style for role, style in theme.styles.items() if role in used}
    names: dict[str, str] = {}
    for name in COLOURS:
        names.setdefault(getattr(theme, name), f"csp-{name}")
    for role, style in styles.items():
        for part, colour in (("fill", style.fill), ("line", style.stroke), ("text", style.ink)):
            if colour:
                names.setdefault(colour, f"csp-{role}-{part}")
    for colour, name in names.items():
        yield rf"\definecolor{{{name}}}{{HTML}}{{{colour[1:].upper()}}}%"
    yield _MULTILINE_MACRO + "%"
    yield from (r"\tikzset{", _BASE_STYLES, _OVERLAY_STYLE if is_deck else "")
    for role, style in styles.items():
        yield f"  csp {role}/.style={{{', '.join(_options(style, names))}}},"
    yield "}%"


def _options(style: Style, names: dict[str, str]) -> Iterator[str]:
    if style.fill:
        yield f"fill={names[style.fill]}"
    if style.stroke:
        yield f"draw={names[style.stroke]}, line width={number(style.width)}bp"
    if style.dash:
        yield "dash pattern=on {}bp off {}bp".format(*map(number, style.dash))
    if style.opacity < 1:
        yield f"draw opacity={number(style.opacity)}"
    yield f"text={names[style.ink]}"
    yield r"csp font=\bfseries" if style.bold else "csp font={}"


def named_nodes(shapes: Iterable[Shape]) -> Iterator[str]:
    """Invisible, to point at: matching-A for a variable, tree-8 for the node of step 8."""
    taken: set[str] = set()
    for shape in (each for each in shapes if each.name and not isinstance(each, Line)):
        letters = unicodedata.normalize("NFKD", f"{shape.group.replace(' ', '')}-{shape.name}")
        name = re.sub(r"[^A-Za-z0-9-]", "", letters)
        while name in taken or name.endswith("-"):
            name += str(len(taken) + 1)
        taken.add(name)
        left, top, right, bottom = shape.bounds()
        size = f"{{{number(right - left)}}}{{{number(bottom - top)}}}"
        kind = ", circle" if isinstance(shape, Box) and shape.is_circle else ""
        centre = point((left + right) / 2, (top + bottom) / 2)
        yield rf"\node[csp place={size}{kind}] ({name}) at {centre} {{}};"


def _overlays(values: list[str | None]) -> dict[str, str]:
    """For each value, the slides that have it, in Beamer's notation: "1-3,7"."""
    spans: dict[str, list[str]] = {}
    first = 1
    for value, run in groupby(values):
        last = first + len(list(run)) - 1
        if value is not None:
            spans.setdefault(value, []).append(f"{first}-{last}" if last > first else str(first))
        first = last + 1
    return {value: ",".join(ranges) for value, ranges in spans.items()}


def command(shape: Shape, looks: list[Look]) -> str:
    """`looks` has one for each overlay, and the shape shows in some of them."""
    showing = [look if look.role != HIDDEN else None for look in looks]
    roles = _overlays([look and look.role for look in showing])
    options = [f"csp on={{{when}}}{{csp {role}}}" for role, when in roles.items()]
    if len(roles) == 1:
        options = [f"csp {role}" for role in roles]
    path = _path(shape, options)
    texts = _overlays([look and look.text for look in showing])
    if not isinstance(shape, Line) and any(texts):
        path += _label(shape, texts)
    command = rf"\path[{', '.join(options)}] {path};"
    if all(showing):
        return command
    (when,) = _overlays([look and "shown" for look in showing]).values()
    return rf"\only<all:{when}>{{{command}}}"


def point(x: float, y: float) -> str:
    return f"({number(x)},{number(y)})"


def _path(shape: Shape, options: list[str]) -> str:
    """The outline, ending at the place of the label. It may add to the options."""
    if isinstance(shape, Line):
        points = [point(*each) for each in shape.points]
        if shape.curved:
            return "{} .. controls {} and {} .. {}".format(*points)
        return " -- ".join([*points, "cycle"] if shape.closed else points)
    centre = point(shape.x, shape.y)
    if isinstance(shape, Text):
        return centre
    if shape.is_circle:
        return f"{centre} circle[radius={number(shape.radius)}bp]"
    if shape.radius:
        options.append(f"rounded corners={number(shape.radius - 0.02)}bp")
    if shape.angle:
        options.append(f"rotate around={{{number(-shape.angle)}:{centre}}}")
    dx, dy = shape.width / 2, shape.height / 2
    return f"{centre} +{point(-dx, -dy)} rectangle +{point(dx, dy)} +(0,0)"


def _label(shape: Box | Text, texts: dict[str, str]) -> str:
    side = alignment(shape)

    def written(text: str) -> str:
        lines = [tex_text(line) for line in text.split("\n")]
        body = r"\\ ".join(lines)
        return rf"\csplines{{{side[0]}}}{{{body}}}" if len(lines) > 1 else body

    body = "".join(rf"\only<all:{when}>{{{written(text)}}}" for text, when in texts.items() if text)
    if len(texts) == 1:
        body = written(*texts)
    anchor = {"left": ", anchor=west", "center": "", "right": ", anchor=east"}[side]
    return f" node[csp label={number(shape.size)}{anchor}] {{{body}}}"
