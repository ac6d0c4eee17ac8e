"""The stepper in a notebook cell, with a still picture for viewers that run no scripts."""

import base64
import io
from html import escape
from typing import TYPE_CHECKING

from ..painters.svg import svg_documents
from ..painters.theme import THEMES
from ..scene.shapes import SLIDE
from .filming import film_of
from .legibility import excess_for
from .options import Options
from .runs import Runs
from .stepper import stepper_page

if TYPE_CHECKING:
    from matplotlib.figure import Figure

_FOLDED_AWAY = "width:100%;height:0;border:0;display:block"
_HINT = "A still picture. To step through the search, run this cell or trust the notebook."


def notebook_html(runs: Runs, step: int | None = None) -> str:
    """The page in the frame, once it runs, shows the frame and hides the still before it."""
    page = stepper_page(runs, Options(step=step)).replace("&", "&amp;").replace("'", "&#39;")
    return (
        f'<div class="tracer"><div class="tracer-still">{still(runs, step)}<p>{_HINT}</p></div>'
        f'<iframe title="{escape(runs.title)}" allowfullscreen style="{_FOLDED_AWAY}" '
        f"srcdoc='{page}'></iframe></div>"
    )


def still(runs: Runs, step: int | None) -> str:
    """The problem, and not its solution; for several searches, their first dead end."""
    history = runs.histories[0]
    if step is None and runs.histories[1:]:
        first = next(iter(runs.stops("dead-end")), 0)
        step = first if first < min(history.tree.solved_at, default=first + 1) else 0
    view = "tree" if excess_for(history.problem, "board") else None
    film = film_of(runs, [step or 0], Options(view=view))
    (document,) = svg_documents(film, THEMES["light"], SLIDE, transparent=False, finds_fonts=False)
    return _image("svg+xml", document.encode(), f"{runs.title}. {film.captions[0]}")


def figure_html(figure: "Figure", description: str) -> str:
    figure.savefig(png := io.BytesIO(), format="png", dpi=72)
    return _image("png", png.getvalue(), description)


def _image(kind: str, data: bytes, description: str) -> str:
    source = f"data:image/{kind};base64,{base64.b64encode(data).decode()}"
    return f'<img src="{source}" alt="{escape(description)}" style="max-width:100%">'
