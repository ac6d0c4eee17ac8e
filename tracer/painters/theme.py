"""One table from roles to styles. No two roles that meet differ by colour alone."""

import re
from dataclasses import dataclass, fields, replace
from functools import cached_property
from pathlib import Path
from typing import NamedTuple

from matplotlib.colors import to_hex, to_rgb

from ..files import PathName, parse_toml, read_text
from ..model.errors import TracerError, located
from ..model.names import label, require_known, unknown


class Style(NamedTuple):
    """In `ROLES` colours are names from the theme; in `Theme.styles` they are #rrggbb."""

    fill: str | None = None
    stroke: str | None = None
    width: float = 1.0
    dash: tuple[float, ...] = ()
    ink: str = "ink"
    bold: bool = False
    opacity: float = 1.0


_DASHED, _DOTTED = (4.0, 2.5), (1.2, 2.2)
# "danger:15" is 15% of that colour on paper. An ink of "auto" is whichever shows best on the fill.
ROLES = {
    "text": Style(),
    "name": Style(bold=True),
    "note": Style(ink="muted"),
    "count": Style(ink="muted"),
    "row-name": Style(ink="muted", bold=True),
    "alarm": Style(ink="danger", bold=True),
    "warning": Style(ink="danger"),
    "success": Style(ink="solved", bold=True),
    "band": Style("ink:5"),
    "panel": Style(None, "ink:20", 0.8),
    "ruled": Style(None, "ink:50", 0.6),
    "guide": Style(None, "ink:9", 0.7),
    # Values and tree nodes
    "value": Style("paper", "ink", 1.1),
    "assigned": Style("assigned", "assigned", ink="auto", bold=True),
    "current": Style("current", "ink", 2, ink="auto", bold=True),
    "solved": Style("solved", "solved", 2, ink="auto", bold=True),
    "passed-over": Style("paper", "ink:35", 0.9, _DOTTED, "muted"),
    "pruned": Style(None, "ink:25", 0.9, ink="ink:90"),
    "just-pruned": Style(None, "danger", 1.4, bold=True),
    "rejected": Style(None, "danger", 1.8, (3.0, 1.6), bold=True),
    "suspect": Style("danger:22", "danger", 2.4, bold=True),
    "strike": Style(None, "ink:45", 1.2),
    "new-strike": Style(None, "danger:48", 2),
    "root": Style("ink"),
    "explored": Style("paper", "ink", 1.1),
    "dead-end": Style("ink:13", "ink", 1.1, (2.5, 1.6)),
    "wiped-out": Style("danger:13", "danger", 1.8),
    "skipped": Style("paper", "ink:28", 0.9, _DOTTED, "ink:48"),
    # Variables
    "oval": Style("ink:4", "ink:45", 0.9),
    "current-oval": Style("current:16", "current", 2.4, bold=True),
    "empty-oval": Style("danger:14", "danger", 2.4, (6.0, 2.5), "danger", True),
    "region": Style("ink:4", "ink:60", 1.1),
    "shrunk-region": Style("ink:4", "danger", 1.6, bold=True),
    "hub": Style("ink:12", "ink", 1),
    "active-hub": Style("danger:22", "danger", 2.4, bold=True),
    "edge-label": Style("paper", ink="muted"),
    # Lines
    "link": Style(None, "ink", 1, opacity=0.85),
    "faded-link": Style(None, "ink", 0.6, opacity=0.2),
    "faint-link": Style(None, "ink", 0.5, opacity=0.1),
    "step-link": Style(None, "ink", 1.1, opacity=0.8),
    "chosen-link": Style(None, "assigned", 2.2),
    "solved-link": Style(None, "solved", 2.2),
    "clash": Style(None, "danger", 2, _DASHED),
    "earlier-clash": Style(None, "danger", 1.1, _DASHED, opacity=0.8),
    "cut-link": Style(None, "danger", 0.8, _DOTTED, opacity=0.7),
    "cut": Style(None, "danger", 1.8),
    "spoke": Style(None, "ink:70", 1.4, _DOTTED),
    "border": Style(None, "ink:70", 1.3),
    "arc": Style(None, "danger", 3),
    "arrowhead": Style("danger", "danger"),
    "earlier-arc": Style(None, "danger:60", 1.4),
    "earlier-arrowhead": Style("paper", "danger:60", 1.2),
    "inconsistent": Style(None, "danger", 4, (2.0, 3.0)),
    "branch": Style(None, "ink:75", 1),
    "path": Style(None, "assigned", 2.6),
    "solved-branch": Style(None, "solved", 3.4),
    "skipped-branch": Style(None, "ink:30", 0.8),
    "jump": Style(None, "jump", 1.7, _DASHED),
    "jump-head": Style("jump", "jump"),
    "conflict-set": Style("paper", "jump", 1, ink="jump"),
    "fold": Style("ink:12", "ink:60", 0.9),
    "open-fold": Style("current:45", "ink", 2),
    "solved-fold": Style("solved:15", "solved", 1.6),
    # Boards and tables
    "light-square": Style("paper"),
    "dark-square": Style("ink:10"),
    "frame": Style(None, "ink:75", 1.5),
    "taken": Style("ink:20", ink="ink:80"),
    "just-taken": Style("paper", "danger", 2, ink="danger", bold=True),
    "current-row": Style(None, "current", 2.6),
    "empty-row": Style(None, "danger", 3, (7.0, 3.0)),
    "cell": Style("paper", "ink:25", 0.7),
    "waiting-given": Style("ink:8", "ink:25", 0.7, ink="muted"),
    "given": Style("ink:8", "ink:25", 0.7, bold=True),
    "filled": Style("paper", "ink:25", 0.7, ink="assigned"),
    "candidate": Style(ink="muted"),
    "gone-candidate": Style(ink="ink:35"),
    "lost-candidate": Style(None, "danger", 1, ink="danger", bold=True),
    "settled": Style(ink="assigned", bold=True),
    "shrunk": Style("current:16", "ink:45", 0.8),
}
_PAINTS = {
    "red": "#c8372d",
    "green": "#1b8049",
    "blue": "#1f66c1",
    "yellow": "#f2d43d",
    "purple": "#8250b5",
    "orange": "#f09a36",
    "teal": "#5cc8c8",
    "magenta": "#f08fd0",
    "white": "#ffffff",
}


@dataclass(frozen=True)
class Theme:
    """Colours and a font. Change only what you need: `Theme(assigned="navy", font="Arial")`."""

    paper: str = "#ffffff"
    ink: str = "#1c2333"
    muted: str = "#626b7f"
    assigned: str = "#0068a8"
    current: str = "#f0a500"
    danger: str = "#c4480a"
    solved: str = "#00805c"
    jump: str = "#7b3fa8"
    font: str = "DejaVu Sans"
    paint_maps: bool = True

    def __post_init__(self) -> None:
        if not isinstance(self.font, str) or not re.fullmatch(r"\w[\w .-]*", self.font):
            raise TracerError("font: give a font's family name, such as 'Arial'")
        if not isinstance(self.paint_maps, bool):
            raise TracerError("paint_maps: write true or false")
        for name in (f.name for f in fields(self) if f.name not in ("font", "paint_maps")):
            try:
                vars(self)[name] = to_hex(getattr(self, name))
            except (ValueError, TypeError):
                found = label(getattr(self, name))
                raise TracerError(
                    f"{name}: '{found}' is not a colour; write '#0068a8' or 'navy'"
                ) from None

    @cached_property
    def styles(self) -> dict[str, Style]:
        paints = {
            f"paint-{name}": Style(
                colour if self.paint_maps else "ink:25", "ink", 2, (), "auto", True
            )
            for name, colour in _PAINTS.items()
        }
        return {role: self._resolved(style) for role, style in (ROLES | paints).items()}

    def _resolved(self, style: Style) -> Style:
        fill, stroke = (name and self._colour(name) for name in (style.fill, style.stroke))
        if style.ink == "auto" and fill:
            ink = max((self.ink, self.paper), key=lambda c: abs(_lightness(c) - _lightness(fill)))
        else:
            ink = self._colour(style.ink)
        return style._replace(fill=fill, stroke=stroke, ink=ink)

    def _colour(self, name: str) -> str:
        base, _, percent = name.partition(":")
        share = int(percent or 100) / 100
        pairs = zip(to_rgb(vars(self).get(base, base)), to_rgb(self.paper), strict=True)
        red, green, blue = (colour * share + paper * (1 - share) for colour, paper in pairs)
        return to_hex((red, green, blue))


def _lightness(colour: str) -> float:
    red, green, blue = to_rgb(colour)
    return float((0.21 * red**2.2 + 0.72 * green**2.2 + 0.07 * blue**2.2) ** (1 / 2.2))


THEMES = {
    "light": Theme(),
    "dark": Theme(
        "#15181f", "#e9ecf2", "#a3abbd", "#5ab4f0", "#ffc233", "#ff8a50", "#3fd0a0", "#cf9cf5"
    ),
    "print": Theme(
        "white", "black", "#555", "#444", "#bbb", "black", "black", "#333", paint_maps=False
    ),
}


def theme_of(theme: Theme | PathName) -> Theme:
    """A theme as given: itself, a built-in's name, or a TOML file that changes a `base` theme."""
    if isinstance(theme, Theme):
        return theme
    if str(theme) in THEMES:
        return THEMES[str(theme)]
    if not Path(str(theme)).suffix:
        raise TracerError(unknown("theme", theme, THEMES))
    with located(label(theme)):
        settings = parse_toml(read_text(theme))
        base = settings.pop("base", "light")
        require_known("base theme", base, THEMES)
        for key in settings:
            require_known("setting", key, (field.name for field in fields(Theme)))
        return replace(THEMES[base], **settings)
