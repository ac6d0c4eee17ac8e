"""A writer for each file suffix."""

from collections.abc import Callable, Iterable
from math import ceil
from pathlib import Path
from typing import TypeVar

from ..model.errors import TracerError, warn
from ..painters.theme import Theme
from ..progress import with_progress
from ..scene.film import Film
from ..scene.shapes import Size
from ..scene.text import SMALL
from .legibility import LEAST_IN_PRINT, LEAST_TEXT
from .options import Options

Frame = TypeVar("Frame")
_DPI = {".png": 144, ".svg": 96, ".gif": 72}


def file_names(path: Path, film: Film, series: bool) -> list[Path]:
    """PNG and SVG hold one frame a file, so a series is numbered."""
    if not series or path.suffix.lower() not in (".png", ".svg"):
        return [path]
    digits = max(3, len(str(len(film.frames))))
    files = [path.with_stem(f"{path.stem}-{n:0{digits}}") for n in range(1, len(film.frames) + 1)]
    return [path, *files[1:]] if film.is_paged else files


def warn_if_hard_to_read(film: Film, theme: Theme | None, options: Options) -> None:
    size, width = film.smallest_text(), options.points_wide()
    if size < LEAST_TEXT and not width:
        raise TracerError(
            f"text would be {size:.1f} pt, which is illegible; --view tree would fit, and so would "
            "the stepper, in .html"
        )
    if theme:
        from ..painters.fonts import check_font

        check_font(film, theme)
    if width and size < LEAST_IN_PRINT:
        fitting = ceil(width * LEAST_IN_PRINT / size * 2.54 / 72 * 1.1)
        warn(
            f"text is as small as {size:.1f} pt at that width; about --width {fitting}cm would "
            "fit, or try --view tree"
        )
    elif not width and size < (LEAST_IN_PRINT if options.sheet else SMALL) - 0.05:
        warn(f"text is as small as {size:.1f} pt, to fit; try other or fewer views, or .html")


def write(film: Film, theme: Theme, files: list[Path], options: Options) -> None:
    suffix = files[0].suffix.lower()
    warn_if_hard_to_read(film, None if suffix == ".tex" else theme, options)
    if len(pixels := options.pixels()) == 2:
        film = film.padded(pixels[0] / pixels[1])
    WRITERS[suffix](film, theme, files, options)


def _pixels(film: Film, files: list[Path], options: Options) -> Size:
    scale = (options.dpi or _DPI[files[0].suffix.lower()]) / 72
    if wanted := options.pixels():
        scale = wanted[0] / film.size.width
    if (height := film.smallest_text() * scale) < 0.5:
        raise TracerError(f"at that size text would be {height:.1f} pixels high; try --size 1280")
    return Size(film.size.width * scale, film.size.height * scale)


def _watched(frames: Iterable[Frame], film: Film) -> Iterable[Frame]:
    return with_progress(frames, "Drawing", len(film.frames))


def _png(film: Film, theme: Theme, files: list[Path], options: Options) -> None:
    from ..painters.raster import images, write_pngs

    pixels = _pixels(film, files, options)
    frames = _watched(images(film, theme, pixels, options.transparent), film)
    write_pngs(frames, files, options.dpi or 72 * pixels.width / film.size.width)


def _gif(film: Film, theme: Theme, files: list[Path], options: Options) -> None:
    from ..painters.raster import images, write_gif

    frames = _watched(images(film, theme, _pixels(film, files, options)), film)
    write_gif(frames, theme, film.roles(), files[0], options.seconds or 1)


def _svg(film: Film, theme: Theme, files: list[Path], options: Options) -> None:
    from ..painters.svg import svg_documents

    documents = svg_documents(film, theme, _pixels(film, files, options), options.transparent)
    for document, file in zip(_watched(documents, film), files, strict=True):
        file.write_bytes(document.encode())


def _pdf(film: Film, theme: Theme, files: list[Path], options: Options) -> None:
    from ..painters.mpl import write_pdf

    write_pdf(film, _watched(film.frames, film), theme, files[0], options.transparent)


def _tex(film: Film, theme: Theme, files: list[Path], options: Options) -> None:
    from ..painters.tikz import tikz

    files[0].write_bytes(tikz(film, theme, options.standalone, options.transparent).encode())


def _pptx(film: Film, theme: Theme, files: list[Path], options: Options) -> None:
    from ..painters.powerpoint import write_pptx

    write_pptx(film, _watched(film.stills(), film), theme, files[0], options.template)


WRITERS: dict[str, Callable[[Film, Theme, list[Path], Options], None]] = {
    ".pdf": _pdf,
    ".pptx": _pptx,
    ".tex": _tex,
    ".svg": _svg,
    ".png": _png,
    ".gif": _gif,
}
