"""The stepper in a notebook cell, with a still picture for viewers that run no scripts."""

import base64
import io
from html import escape

from matplotlib.figure import Figure

from ..painters.raster import images
from ..painters.theme import THEMES
from ..scene.shapes import SLIDE
from .export import film_of
from .legibility import excess_for
from .options import Options
from .stepper import stepper_page
from .subjects import Subject

_FOLDED_AWAY = "width:100%;height:0;border:0;display:block"
_HINT = "A still picture. To step through the search, run this cell or trust the notebook."


def notebook_html(subject: Subject, step: int | None = None) -> str:
    """The page in the frame, once it runs, shows the frame and hides the still before it."""
    options = Options(step=step)
    is_too_large = excess_for(subject.searches[0][0].problem, "board")
    still_options = Options(step=step, view="tree" if is_too_large else None)
    film = film_of(subject, None if step is None else [step], still_options)
    still = io.BytesIO()
    next(images(film, THEMES["light"], SLIDE)).quantize(128).save(still, "PNG", optimize=True)
    title = escape(subject.title)
    return (
        f'<div><div class="tracer-still">{_image(still, subject.title)}'
        f"<p>{_HINT}</p></div>"
        f'<iframe title="{title}" allowfullscreen style="{_FOLDED_AWAY}" '
        f'srcdoc="{escape(stepper_page(subject, options))}"></iframe></div>'
    )


def figure_html(figure: Figure, description: str) -> str:
    png = io.BytesIO()
    figure.savefig(png, format="png", dpi=72)
    return _image(png, description)


def _image(png: io.BytesIO, description: str) -> str:
    source = "data:image/png;base64," + base64.b64encode(png.getvalue()).decode()
    return f'<img src="{source}" alt="{escape(description)}" style="max-width:100%">'
