"""Films as TikZ that a person can edit: one named style a role, and each shape written once."""

from collections.abc import Iterator
from itertools import groupby

from ..model.errors import warn
from ..scene.film import Film
from ..scene.shapes import HIDDEN, Box, Line, Look, Shape, Text
from .fonts import spelled
from .styles import Style
from .tex_text import tex_character, tex_text
from .theme import Theme
from .typesetting import alignment, number

_MECHANICS = r"""  csp label/.style={inner sep=0, text height=7pt, text depth=0pt, scale=#1/10},
  csp font/.style={font=\sffamily\fontsize{10}{12}\selectfont#1},"""
_OVERLAYS = r"  csp on/.code 2 args={\only<#1>{\pgfkeysalso{#2}}},"
_LINES = r"\def\csplines#1#2{\raisebox{1pt}{\begin{tabular}{@{}#1@{}}#2\end{tabular}}}"
_FIT_LINE = r"\resizebox{\ifdim\width>\linewidth\linewidth\else\width\fi}{!}{%"
_FIT_PAGE = r"""\begin{frame}[plain]
\vskip0pt plus 0.5fill
\vbox to 0pt{\vss\hbox to\linewidth{\hss\resizebox{\paperwidth}{!}{%"""


def tikz(film: Film, theme: Theme, standalone: bool, transparent: bool) -> str:
    r"""One frame is a picture to \input; several are a Beamer frame with overlays."""
    if missing := [c for c in sorted(film.characters()) if tex_character(c) is None]:
        warn(f"pdflatex's font lacks {spelled(missing)}; a ? stands in for each")
    deck = len(film.frames) > 1
    width, height = map(number, film.size)
    lines = [
        r"% Needs \usepackage{tikz}. Lengths are points, and y runs downwards.",
        r"\begingroup",
        *_definitions(film, theme, deck),
        _FIT_PAGE if deck else r"\noindent" + _FIT_LINE,
        r"\begin{tikzpicture}[x=1bp, y=-1bp, line join=round]",
        rf"\useasboundingbox (0,0) rectangle ({width},{height});",
        *([] if transparent else [rf"\fill[csp-paper] (0,0) rectangle ({width},{height});"]),
        *(_command(s, looks) for s, looks in zip(film.shapes, _timelines(film), strict=True)),
        r"\end{tikzpicture}}" + (r"\hss}\vss}" if deck else "%"),
        *([rf"\only<{len(film.frames)}>{{}}", r"\end{frame}"] if deck else []),
        r"\endgroup",
    ]
    if standalone:
        preamble = [
            r"\documentclass{article}",
            rf"\usepackage[papersize={{{width}bp,{height}bp}}, margin=0pt]{{geometry}}",
            r"\pagestyle{empty}",
        ]
        if deck:
            preamble = [
                r"\documentclass[aspectratio=169]{beamer}",
                r"\beamertemplatenavigationsymbolsempty",
            ]
        else:
            lines = [r"\vbox to 0pt{\vskip-\topskip", *lines, r"\vss}"]
        lines = [*preamble, r"\usepackage{tikz}", r"\begin{document}", *lines, r"\end{document}"]
    return "\n".join(filter(None, lines)) + "\n"


def _definitions(film: Film, theme: Theme, deck: bool) -> Iterator[str]:
    used = film.roles()
    styles = {role: style for role, style in theme.styles.items() if role in used}
    names = {theme.paper: "csp-paper"}
    for name in ("ink", "muted", "assigned", "current", "danger", "solved", "jump"):
        names.setdefault(getattr(theme, name), f"csp-{name}")
    for role, style in styles.items():
        for part, colour in (("fill", style.fill), ("line", style.stroke), ("text", style.ink)):
            if colour:
                names.setdefault(colour, f"csp-{role}-{part}")
    for colour, name in names.items():
        yield rf"\definecolor{{{name}}}{{HTML}}{{{colour[1:].upper()}}}%"
    yield _LINES + "%"
    yield from (r"\tikzset{", _MECHANICS, _OVERLAYS if deck else "")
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


def _timelines(film: Film) -> list[list[Look]]:
    timelines: list[list[Look]] = [[] for _ in film.shapes]
    for frame in film.frames:
        for index, timeline in enumerate(timelines):
            timeline.append(frame.get(index) or timeline[-1])
    return timelines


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


def _command(shape: Shape, looks: list[Look]) -> str:
    showing = [look if look.role != HIDDEN else None for look in looks]
    roles = _overlays([look and look.role for look in showing])
    if not roles:
        return ""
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
    return rf"\only<{_overlays([look and 'on' for look in showing])['on']}>{{{command}}}"


def _point(x: float, y: float) -> str:
    return f"({number(x)},{number(y)})"


def _path(shape: Shape, options: list[str]) -> str:
    """The outline, ending at the place of the label. It may add to the options."""
    if isinstance(shape, Line):
        points = [_point(*point) for point in shape.points]
        if shape.curved:
            return "{} .. controls {} and {} .. {}".format(*points)
        return " -- ".join(points + ["cycle"] * shape.closed)
    centre = _point(shape.x, shape.y)
    if isinstance(shape, Text):
        return centre
    if shape.is_circle:
        return f"{centre} circle[radius={number(shape.radius)}bp]"
    if shape.radius:
        options.append(f"rounded corners={number(shape.radius - 0.02)}bp")
    if shape.angle:
        options.append(f"rotate around={{{number(-shape.angle)}:{centre}}}")
    dx, dy = shape.width / 2, shape.height / 2
    return f"{centre} +{_point(-dx, -dy)} rectangle +{_point(dx, dy)} +(0,0)"


def _label(shape: Box | Text, texts: dict[str, str]) -> str:
    side = alignment(shape)

    def written(text: str) -> str:
        lines = [tex_text(line) for line in text.split("\n")]
        body = r"\\ ".join(lines)
        return rf"\csplines{{{side[0]}}}{{{body}}}" if len(lines) > 1 else body

    body = "".join(rf"\only<{when}>{{{written(text)}}}" for text, when in texts.items() if text)
    if len(texts) == 1:
        body = written(*texts)
    anchor = {"left": ", anchor=west", "center": "", "right": ", anchor=east"}[side]
    return f" node[csp label={number(shape.size)}{anchor}] {{{body}}}"
