"""Films through matplotlib. It uses neither pyplot nor the user's settings, and changes neither."""

import io
import warnings
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from pathlib import Path as FilePath
from typing import Any

from matplotlib import style as styles
from matplotlib.artist import Artist
from matplotlib.axes import Axes
from matplotlib.backends.backend_pdf import PdfPages
from matplotlib.figure import Figure
from matplotlib.font_manager import FontProperties
from matplotlib.patches import PathPatch
from matplotlib.path import Path
from matplotlib.text import Text as Label
from matplotlib.transforms import Affine2D

from ..scene.film import Film
from ..scene.shapes import HIDDEN, Box, Line, Look, Size, Text
from .fonts import families
from .theme import Theme
from .typesetting import alignment, baselines


class NotebookFigure(Figure):
    """A figure that shows itself in a notebook, even if pyplot was never imported."""

    def _repr_png_(self) -> bytes:
        buffer = io.BytesIO()
        self.savefig(buffer, format="png", dpi=self.dpi)
        return buffer.getvalue()


def new_axes(size: Size, theme: Theme) -> Axes:
    """Axes that fill a new figure, one unit to the point."""
    inches = (size.width / 72, size.height / 72)
    figure = NotebookFigure(inches, dpi=96, facecolor=theme.paper)
    figure.set_layout_engine("none")
    return figure.add_axes((0, 0, 1, 1))


def room_in(ax: Axes) -> Size:
    box = ax.get_position(original=True).transformed(ax.figure.transSubfigure)
    return Size(*(float(side) * 72 / ax.figure.dpi for side in box.size))


class Canvas(Artist):
    """A film's artists on some axes. Showing the next frame restyles only what changes."""

    zorder = -1  # drawn first, so that it can fit the others to the axes' final size

    def __init__(self, film: Film, theme: Theme, ax: Axes) -> None:
        super().__init__()
        self.film, self.theme, self.ax = film, theme, ax
        self.families = families(theme, film.characters())
        self.looks: dict[int, Look] = {}
        self.patches: dict[int, PathPatch] = {}
        self.labels: dict[int, list[Label]] = {}
        self.scale = 1.0
        ax.set(xlim=(0, film.size.width), ylim=(film.size.height, 0), aspect="equal")
        ax.set_axis_off()
        ax.add_artist(self)
        self.set_in_layout(False)
        self.show(film.frames[0])
        self._fit()

    def show(self, frame: dict[int, Look]) -> None:
        self.looks.update(frame)
        for index, look in frame.items():
            shape = self.film.shapes[index]
            if not isinstance(shape, Text):
                self._outline(index, shape, look)
            if not isinstance(shape, Line):
                self._write(index, shape, look)

    def artists(self, index: int) -> list[Artist]:
        patch = [self.patches[index]] if index in self.patches else []
        return [artist for artist in (*patch, *self.labels.get(index, ())) if artist.get_visible()]

    def draw(self, renderer: Any) -> None:
        self._fit()

    def _fit(self) -> None:
        room = room_in(self.ax)
        scale = min(room.width / self.film.size.width, room.height / self.film.size.height)
        if abs(scale - self.scale) > 1e-3:
            self.scale = scale
            self.show(dict(self.looks))

    def _outline(self, index: int, shape: Box | Line, look: Look) -> None:
        style = self.theme.styles.get(look.role)
        if not style or not (style.fill or style.stroke):
            if index in self.patches:
                self.patches[index].set_visible(False)
            return
        if index not in self.patches:
            self.patches[index] = PathPatch(
                _path(shape),
                zorder=index,
                joinstyle="round",
                capstyle="butt",
                snap=False,
                clip_on=False,
            )
            self.ax.add_artist(self.patches[index])
        patch = self.patches[index]
        patch.set_visible(True)
        patch.set_facecolor(style.fill or "none")
        patch.set_edgecolor((style.stroke, style.opacity) if style.stroke else "none")
        patch.set_linewidth(style.width * self.scale)
        patch.set_linestyle((0, [d / style.width for d in style.dash]) if style.dash else "solid")

    def _write(self, index: int, shape: Box | Text, look: Look) -> None:
        lines = [] if look.role == HIDDEN else list(baselines(shape, look.text))
        labels = self.labels.setdefault(index, [])
        while len(labels) < len(lines):
            labels.append(
                self.ax.text(
                    0, 0, "", ha=alignment(shape), va="baseline", zorder=index + 0.5,
                    parse_math=False, usetex=False,
                )
            )  # fmt: skip
        for spare in labels[len(lines) :]:
            spare.set_visible(False)
            spare.set_text("")
        for label, (line, y) in zip(labels, lines, strict=False):
            style = self.theme.styles[look.role]
            weight = "bold" if style.bold else "normal"
            size = shape.size * self.scale
            label.set_fontproperties(
                FontProperties(family=self.families, style="normal", weight=weight, size=size)
            )
            label.set_visible(True)
            label.set_text(line)
            label.set_position((shape.x, y))
            label.set_color(style.ink)


def _path(shape: Box | Line) -> Path:
    if isinstance(shape, Line):
        if shape.curved:
            return Path(shape.points, [Path.MOVETO, *[Path.CURVE4] * 3])
        if shape.closed:
            return Path([*shape.points, shape.points[0]], closed=True)
        return Path(shape.points)
    # A circle's four quarters, moved out to the corners.
    dx, dy = shape.width / 2 - shape.radius, shape.height / 2 - shape.radius
    vertices, codes = [], []
    for quarter, corner in enumerate([(dx, dy), (-dx, dy), (-dx, -dy), (dx, -dy)]):
        for x, y in _QUARTERS[quarter]:
            vertices.append((x * shape.radius + corner[0], y * shape.radius + corner[1]))
        codes += [Path.LINETO if quarter else Path.MOVETO, *[Path.CURVE4] * 3]
    path = Path([*vertices, vertices[0]], [*codes, Path.CLOSEPOLY])
    return path.transformed(Affine2D().rotate_deg(shape.angle).translate(shape.x, shape.y))


_K = 0.5523  # the control distance at which a Bézier curve is closest to a quarter circle
_QUARTERS = [
    [(1, 0), (1, _K), (_K, 1), (0, 1)],
    [(0, 1), (-_K, 1), (-1, _K), (-1, 0)],
    [(-1, 0), (-1, -_K), (-_K, -1), (0, -1)],
    [(0, -1), (_K, -1), (1, -_K), (1, 0)],
]


@contextmanager
def house_style() -> Iterator[None]:
    """Matplotlib's defaults for as long as we write a file, with real text in PDFs."""
    with styles.context(["default", {"pdf.fonttype": 42}]), warnings.catch_warnings():
        warnings.filterwarnings("ignore", "Glyph .* missing")  # `check_font` says it once
        yield


@contextmanager
def _pdf(path: FilePath, title: str, description: str) -> Iterator[PdfPages]:
    about = {"CreationDate": None, "Title": title, "Subject": description}
    document = io.BytesIO()  # on a full disk, matplotlib would fail again in closing the file
    with house_style(), PdfPages(document, metadata=about) as pdf:
        yield pdf
    path.write_bytes(document.getvalue())


def write_pdf(
    film: Film, frames: Iterable[dict[int, Look]], theme: Theme, path: FilePath, transparent: bool
) -> None:
    """One page a frame, all from one figure."""
    description = " … ".join(dict.fromkeys([*film.captions[:1], *film.captions[-1:]]))
    with _pdf(path, film.title, description) as pdf:
        canvas = Canvas(film, theme, new_axes(film.size, theme))
        for frame in frames:
            canvas.show(frame)
            pdf.savefig(canvas.ax.get_figure(), facecolor="none" if transparent else theme.paper)


def write_pdf_pages(pages: Iterable[Film], title: str, theme: Theme, path: FilePath) -> None:
    """From stills that have nothing in common."""
    with _pdf(path, title, "") as pdf:
        for page in pages:
            pdf.savefig(Canvas(page, theme, new_axes(page.size, theme)).ax.get_figure())
