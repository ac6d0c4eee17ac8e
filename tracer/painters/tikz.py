"""Films as LaTeX that a person can edit. It needs no package but tikz."""

from collections.abc import Iterator, Sequence
from itertools import groupby
from typing import NamedTuple

from ..model.errors import warn
from ..scene.film import Film
from ..scene.shapes import HIDDEN, Look, Shape
from .fonts import families, spelled
from .tex_text import tex_character, tex_text
from .theme import Theme
from .tikz_shapes import command, definitions, named_nodes, point
from .typesetting import number

Timeline = tuple[Shape, list[Look]]  # a shape's look on each overlay of a frame
_MOST_OVERLAYS_WHOLE, _OVERLAYS_A_PIECE = 24, 4
# \cspfit{width}{height}{picture} shrinks it to the line, and to the page less a frame's title.
_FIT = r"""\def\cspfit#1#2#3{%
  \edef\csproom{\the\textheight}%
  \ifdefined\insertframetitle
    \setbox0\vbox{\vbox{}{\parskip0pt\usebeamertemplate{frametitle}}}%
    \edef\csproom{\the\dimexpr\textheight-\ht0-\dp0-1.2em\relax}%
  \fi
  \pgfmathsetmacro\cspscale{min(\linewidth/#1bp, \csproom/#2bp, 1)}%
  \noindent\hbox to\linewidth{\hss\scalebox{\cspscale}{#3}\hss}}%"""
_BOX_MACROS = r"""\def\cspkeep#1#2{%
  \ifcsname csp box #1\endcsname\else\expandafter\newbox\csname csp box #1\endcsname\fi
  \setbox\csname csp box #1\endcsname\hbox{\tikz[x=1bp, y=-1bp, line join=round, overlay]{#2}}}%
\def\cspkept#1{\pgftext[left, base]{\foreach\n in {#1}{\copy\csname csp box \n\endcsname}}}%"""


class Piece(NamedTuple):
    """One Beamer frame."""

    overlays: int
    timelines: dict[int, Timeline]  # of the shapes that it shows


def tikz(film: Film, theme: Theme, standalone: bool, transparent: bool) -> str:
    r"""One frame is a picture to \input; several are Beamer frames with overlays."""
    is_deck = len(film.frames) > 1 and not film.is_paged
    paper = [] if transparent else [rf"\fill[csp-paper] (0,0) rectangle {point(*film.size)};"]
    fonts = _unicode_preamble(film, theme)
    advice = f"% It has letters that pdflatex lacks: use xelatex or lualatex, with {fonts}"
    lines = [
        r"% Needs \usepackage{tikz}. Lengths are points, and y runs downwards.",
        advice if fonts else "",
        r"% To point at a named node, say before it: \def\cspextra{\draw[<-] (NAME) -- +(30,-30);}",
        r"\begingroup",
        *definitions(film, theme, is_deck),
        _FIT,
        *(_frames(film, paper) if is_deck else _pictures(film, paper)),
        r"\endgroup",
    ]
    if standalone:
        preamble = [*_class_for(film, is_deck), r"\usepackage{tikz}", fonts]
        lines = [*preamble, r"\begin{document}", *lines, r"\end{document}"]
    return "\n".join(filter(None, lines)) + "\n"


def _unicode_preamble(film: Film, theme: Theme) -> str:
    characters = film.characters() | set(film.title)
    if not (missing := [c for c in sorted(characters) if tex_character(c) is None]):
        return ""
    font = families(theme, missing)[-1]
    preamble = rf"\usepackage{{fontspec}}\setsansfont{{{font}}}"
    warn(f"pdflatex lacks {spelled(missing)}; use xelatex or lualatex, with {preamble}")
    return preamble


def _class_for(film: Film, is_deck: bool) -> list[str]:
    width, height = film.size
    if is_deck:
        shape = "169" if width / height > 1.95 else "1610" if width / height > 1.7 else "43"
        return [
            rf"\documentclass[aspectratio={shape}]{{beamer}}",
            r"\beamertemplatenavigationsymbolsempty",
        ]
    page = f"{number(width)}bp,{number(height + 0.1)}bp"
    return [
        r"\documentclass{article}",
        rf"\usepackage[papersize={{{page}}}, margin=0pt]{{geometry}}",
        r"\pagestyle{empty}",
    ]


def _fitted(film: Film, body: Sequence[str]) -> Iterator[str]:
    yield r"\cspfit{{{}}}{{{}}}{{%".format(*map(number, film.size))
    yield r"\begin{tikzpicture}[x=1bp, y=-1bp, line join=round]"
    yield rf"\useasboundingbox (0,0) rectangle {point(*film.size)};"
    yield from body
    yield r"\ifdefined\cspextra\cspextra\fi"
    yield r"\end{tikzpicture}}%"


def _pictures(film: Film, paper: list[str]) -> Iterator[str]:
    for page, still in enumerate(film.stills()):
        if page:
            yield r"\par\newpage"
        timelines = [(shape, [look]) for shape, look in still]
        yield from _fitted(film, [*paper, *_drawn(timelines), *_named(timelines)])


def _drawn(timelines: Sequence[Timeline]) -> Iterator[str]:
    for group, members in groupby(timelines, lambda each: each[0].group):
        if group:
            yield f"% {group}"
        yield from (command(shape, looks) for shape, looks in members)


def _named(timelines: Sequence[Timeline]) -> list[str]:
    nodes = list(named_nodes(shape for shape, _ in timelines))
    return ["% named nodes", *nodes] if nodes else []


def _frames(film: Film, paper: list[str]) -> Iterator[str]:
    """Beamer reads a whole frame again for each overlay. So a long deck is cut into frames, and
    a shape that stays as it is through some of them is set once, in a box."""
    is_long = len(film.frames) > _MOST_OVERLAYS_WHOLE
    pieces = list(_pieces(film, _OVERLAYS_A_PIECE if is_long else len(film.frames)))
    boxes = _Boxes(pieces)
    if is_long:
        yield _BOX_MACROS
    for place, (length, piece) in enumerate(pieces):
        timelines = list(piece.values())
        before, body = boxes.at(place) if is_long else ([], [*_drawn(timelines)])
        yield from before
        yield r"\begin{frame}[noframenumbering]" if place else r"\begin{frame}"
        if film.title:
            yield rf"\frametitle{{{tex_text(film.title)}}}"
        names = _named(timelines)
        if is_long:  # setting them on every overlay takes long, so that waits until they are wanted
            names = [r"\ifdefined\cspextra", *names, r"\fi"]
        yield from _fitted(film, [*paper, *body, *names])
        yield rf"\only<all:{length}>{{}}"
        yield r"\end{frame}"


def _pieces(film: Film, length: int) -> Iterator[Piece]:
    now = dict(film.frames[0])
    for first in range(0, len(film.frames), length):
        frames, looks = film.frames[first : first + length], [list[Look]() for _ in film.shapes]
        for frame in frames:
            now.update(frame)
            for index, own in enumerate(looks):
                own.append(now[index])
        shown = [index for index, own in enumerate(looks) if {e.role for e in own} != {HIDDEN}]
        yield Piece(len(frames), {index: (film.shapes[index], looks[index]) for index in shown})


class _Boxes:
    """Shapes share a box if they are in one layer, and stay from and to the same piece."""

    def __init__(self, pieces: list[Piece]) -> None:
        self.pieces = pieces
        self.numbers: dict[tuple[int, int, int], int] = {}
        self.spans: dict[tuple[int, int], tuple[int, int]] = {}  # by shape and piece
        for index in {index for piece in pieces for index in piece.timelines}:
            steady = [_steady_look(piece.timelines.get(index)) for piece in pieces]
            for look, run in groupby(range(len(pieces)), steady.__getitem__):
                places = list(run) if look else []
                self.spans.update({(index, at): (places[0], places[-1]) for at in places})

    def at(self, place: int) -> tuple[list[str], list[str]]:
        """What goes before the frame, and what goes in it."""
        before, body = list[str](), list[str]()
        shapes = sorted(self.pieces[place].timelines.items(), key=lambda each: each[1][0].layer)
        for layer, members in groupby(shapes, lambda each: each[1][0].layer):
            by_span: dict[tuple[int, int] | None, list[Timeline]] = {}
            for index, timeline in members:
                by_span.setdefault(self.spans.get((index, place)), []).append(timeline)
            kept = []
            for span in sorted(filter(None, by_span)):
                kept.append(self.numbers.setdefault((layer, *span), len(self.numbers)))
                if span[0] == place:
                    before += [rf"\cspkeep{{{kept[-1]}}}{{", *_drawn(by_span[span]), "}%"]
            if kept:
                body.append(rf"\cspkept{{{','.join(map(str, kept))}}}")
            body += _drawn(by_span.get(None, []))
        return before, body


def _steady_look(timeline: Timeline | None) -> tuple[str, str] | None:
    looks = {(look.role, look.text) for look in timeline[1]} if timeline else set()
    return looks.pop() if len(looks) == 1 else None
