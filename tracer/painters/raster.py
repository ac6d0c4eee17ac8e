"""Frames as pixels: PNG files and GIF animations."""

from collections import deque
from collections.abc import Iterable, Iterator, Sequence
from concurrent.futures import Future, ThreadPoolExecutor
from itertools import product
from math import floor
from pathlib import Path

import numpy as np
from matplotlib.backends.backend_agg import RendererAgg
from numpy.typing import NDArray
from PIL import Image

from ..scene.film import Film
from ..scene.shapes import HIDDEN, Line, Look, Shape, Size, Text
from .mpl import Canvas, house_style, new_axes
from .theme import COLOURS, Theme
from .typesetting import alignment

_TILE = 24
_Tiles = set[tuple[int, int]]


def images(
    film: Film, theme: Theme, pixels: Size, transparent: bool = False
) -> Iterator[Image.Image]:
    """Each frame. After the first, only the tiles that a change touches are drawn again."""
    width, height = round(pixels.width), round(pixels.height)
    scale = height / film.size.height
    with house_style():
        ax = new_axes(film.size, theme)
        ax.figure.dpi = 72 * scale
        canvas = Canvas(film, theme, ax)
        ax.apply_aspect()
        renderer = RendererAgg(width, height, 72 * scale)
    scratch = np.asarray(renderer.buffer_rgba())
    blank = np.full_like(scratch, (*_channels(theme.paper), 0 if transparent else 255))
    picture = blank.copy()
    covered: list[_Tiles] = [set() for _ in film.shapes]
    for frame in film.frames:
        dirty: _Tiles = set()
        for index, look in frame.items():
            dirty |= covered[index]
            covered[index] = _tiles(film.shapes[index], look, scale, theme.font != Theme.font)
            dirty |= covered[index]
        scratch[:] = blank
        with house_style():
            canvas.show(frame)
            for index, tiles in enumerate(covered):
                for artist in canvas.artists(index) if not dirty.isdisjoint(tiles) else ():
                    artist.draw(renderer)
        for row, column in dirty:
            tile = np.s_[row * _TILE : (row + 1) * _TILE, column * _TILE : (column + 1) * _TILE]
            picture[tile] = scratch[tile]
        yield Image.fromarray(picture).convert("RGBA" if transparent else "RGB")


def _tiles(shape: Shape, look: Look, scale: float, unmeasured_font: bool) -> _Tiles:
    if look.role == HIDDEN:
        return set()
    parts: list[Shape] = [] if isinstance(shape, Text) else [shape]
    if not isinstance(shape, Line) and look.text:
        # Allow for bold letters, and for a font that is wider than ours.
        size = shape.size * (2 if unmeasured_font else 1.25)
        parts.append(Text(shape.x, shape.y, look.text, size=size, align=alignment(shape)))
    tiles: _Tiles = set()
    for left, top, right, bottom in (part.bounds() for part in parts):
        rows, columns = (
            range(max(floor((low - 4) * scale / _TILE), 0), floor((high + 4) * scale / _TILE) + 1)
            for low, high in ((top, bottom), (left, right))
        )
        tiles.update(product(rows, columns))
    return tiles


def write_pngs(frames: Iterable[Image.Image], files: Sequence[Path], dpi: float) -> None:
    """Compression runs beside the drawing. On flat colours, level 4 packs as well as 6."""
    with ThreadPoolExecutor(2) as pool:
        pending: deque[Future[None]] = deque()
        for image, file in zip(frames, files, strict=True):
            pending.append(pool.submit(image.save, file, "PNG", dpi=(dpi, dpi), compress_level=4))
            if len(pending) > 3:
                pending.popleft().result()
        for job in pending:
            job.result()


def write_gif(
    frames: Iterable[Image.Image], theme: Theme, roles: set[str], path: Path, seconds: float
) -> None:
    palette = _palette(theme, roles)
    first, *rest = (frame.quantize(palette=palette, dither=Image.Dither.NONE) for frame in frames)
    times = [round(seconds * 1000)] * len(rest) + [round(seconds * 3000)]
    first.save(
        path, "GIF", save_all=True, append_images=rest, duration=times if rest else 0, loop=0
    )


def _palette(theme: Theme, roles: set[str]) -> Image.Image:
    """The theme's colours and their blends, the same for every frame so that nothing flickers."""
    styles = [style for role, style in theme.styles.items() if role in roles]
    used = [each for style in styles for each in (style.fill, style.stroke, style.ink) if each]
    colours = [_channels(colour) for colour in dict.fromkeys([theme.paper, *used])]
    paper, *strong = (_channels(getattr(theme, name)) for name in COLOURS)
    for colour, share in product(strong, np.linspace(0.08, 0.95, 20)):
        colours.append(paper + (colour - paper) * share)
    palette = Image.new("P", (1, 1))
    palette.putpalette(bytes(np.array(colours[:256]).round().astype(np.uint8).flatten()))
    return palette


def _channels(colour: str) -> NDArray[np.int_]:
    return np.array(list(bytes.fromhex(colour[1:])))
