"""From runs and options to a figure or to files."""

from dataclasses import replace
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..files import PathName, staged, write_text
from ..model.errors import TracerError, warn
from ..model.names import label, listed, require_known
from ..painters.theme import Theme, theme_of, theme_on
from ..scene.shapes import SLIDE, Bounds, Size
from . import formats
from .filming import film_of
from .legibility import require_drawable
from .options import Options
from .runs import ComparedRuns, Runs
from .slide import MARGIN
from .stepper import stepper_page

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

_FIGURE_OPTIONS = (
    "view",
    "step",
    "title",
    "caption",
    "key",
    "theme",
    "mark_arcs",
    "crop",
    "aspect",
    "width",
)
_UNDER_A_FRAME_TITLE = 440  # of 540: what a Beamer theme with bars leaves


def _require_drawable(runs: Runs, options: Options, suffix: str) -> None:
    usual = "tree" if runs.histories[1:] else "matching" if options.mark_arcs else None
    require_drawable(runs.histories[0].problem, options.view or usual, suffix)


def figure(runs: Runs, ax: "Axes | None", given: dict[str, Any]) -> "Figure":
    from ..painters.mpl import Canvas, new_axes, room_in

    for name in given:
        require_known("option", name, _FIGURE_OPTIONS)
    options = Options(**given)
    options.check_shape()
    _require_drawable(runs, options, "")
    theme = theme_of(options.theme or "light")
    steps = None if options.step is None else [runs.step(options.step)]
    if ax is None:
        film = film_of(runs, steps, options)
        ax = new_axes(film.size, theme)
        formats.warn_if_hard_to_read(film, theme, options)
    else:
        room = room_in(ax)  # in small axes, the picture is laid out larger and shrunk
        enlarge = max(1, 300 / room.width, 240 / room.height)
        room = room._replace(width=room.width * enlarge, height=room.height * enlarge)
        film = runs.picture(steps, room, replace(options, crop=True)).film
    Canvas(film, theme, ax)
    return ax.figure.figure


def export(runs: Runs, path: PathName, given: dict[str, Any]) -> list[Path]:
    target = Path(path).expanduser()
    suffix = target.suffix.lower()
    if suffix not in (known := [*formats.WRITERS, ".html"]):
        raise TracerError(f"{label(path)}: the name must end in {listed(known, ' or ')}")
    options = Options.checked(suffix, given)
    _require_drawable(runs, options, suffix)
    if suffix == ".html":
        write_text(target, stepper_page(runs, options))
        return [target]

    is_deck = suffix in (".pdf", ".pptx", ".tex") and not isinstance(runs, ComparedRuns)
    steps = None if options.step is None else [runs.step(options.step)]
    series = not steps and (
        options.wants_series or (is_deck and not options.width) or suffix == ".gif"
    )
    if series:
        grain = options.every or ("value" if suffix in (".png", ".svg") else "idea")
        steps = options.selected(runs.step, runs.stops, grain)
        options = replace(options, every=grain)
    if options.crop is None:
        is_a_figure = options.step is not None and not options.aspect
        options = replace(options, crop=is_a_figure and suffix in (".pdf", ".tex"))
    theme, host = theme_of(options.theme or "light"), None
    if options.template:
        theme, host = _from_the_template(options, target)
    elif suffix == ".tex" and len(steps or ()) > 1 and not options.crop:
        size = Size(options.slide().width - 2 * MARGIN, _UNDER_A_FRAME_TITLE)
        host = size, Bounds(0, 0, *size)
    film = film_of(runs, steps, options, host)
    files = formats.file_names(target, film, series)
    with staged(target) as draft:
        formats.write(film, theme, [draft.with_name(file.name) for file in files], options)
    following = target.with_stem(f"{target.stem}-{len(files) + 1:03}")
    if (files != [target] or options.sheet) and following.exists():
        warn(f"{label(following)} and any after it are left from an earlier, longer series")
    return files


def _from_the_template(options: Options, target: Path) -> tuple[Theme, tuple[Size, Bounds]]:
    """Its slide, measured as if it were of the usual height; and a theme for its background."""
    from ..painters.template import Template

    template = Template(path := Path(options.template or "").expanduser())
    if target.exists() and target.samefile(path):
        raise TracerError(f"{label(target)} is the template; write the slides to another file")
    scale = SLIDE.height / template.size.height
    free = Bounds(*(side * scale for side in template.free_area()))
    theme = theme_of(options.theme) if options.theme else theme_on(template.background())
    return theme, (Size(template.size.width * scale, SLIDE.height), free)
