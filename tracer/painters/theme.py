"""A theme gives the styles their colours."""

import re
from dataclasses import dataclass, fields, replace
from functools import cached_property, lru_cache
from itertools import product
from pathlib import Path

from ..files import PathName, parse_toml, read_text
from ..model.errors import TracerError, located
from ..model.names import label, require_known, unknown
from ..scene.shapes import painted
from .styles import GREYS, PAINTED, PAINTS, ROLES, Style

COLOURS = ("paper", "ink", "muted", "assigned", "current", "danger", "solved", "jump")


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
        for name in COLOURS:
            try:
                vars(self)[name] = _as_hex(getattr(self, name))
            except (ValueError, TypeError):
                found = label(getattr(self, name))
                raise TracerError(
                    f"{name}: '{found}' is not a colour; write '#0068a8' or 'navy'"
                ) from None

    @cached_property
    def styles(self) -> dict[str, Style]:
        roles = dict(ROLES)
        greys = {
            n: _mixed(self.ink, self.paper, g / 100) for n, g in zip(PAINTS, GREYS, strict=True)
        }
        paints = PAINTS if self.paint_maps else greys
        for (role, change), (name, colour) in product(PAINTED.items(), paints.items()):
            fill, stroke = (text and text.format(colour) for text in (change.fill, change.stroke))
            roles[painted(role, name)] = change._replace(fill=fill, stroke=stroke)
        return {role: self._resolved(style) for role, style in roles.items()}

    def _resolved(self, style: Style) -> Style:
        fill, stroke = (name and self._colour(name) for name in (style.fill, style.stroke))
        if style.stroke == "current":
            stroke = self._visible(self.current)
        if style.ink == "auto" and fill:
            ink = max((self.ink, self.paper), key=lambda c: abs(_lightness(c) - _lightness(fill)))
        else:
            ink = self._colour(style.ink)
        return style._replace(fill=fill, stroke=stroke, ink=ink)

    def _visible(self, colour: str) -> str:
        """Mixed with as much ink as gives it a contrast of 3, even on a dark square."""
        grounds = [_luminance(self._colour(name)) + 0.05 for name in ("paper", "ink:10")]
        for percent in range(0, 101, 2):
            own = _luminance(mixed := _mixed(self.ink, colour, percent / 100)) + 0.05
            if all(max(own / ground, ground / own) >= 3 for ground in grounds):
                break
        return mixed

    def _colour(self, name: str) -> str:
        base, _, percent = name.partition(":")
        return _mixed(vars(self).get(base, base), self.paper, int(percent or 100) / 100)


def _as_hex(colour: str) -> str:
    """As #rrggbb. Matplotlib is slow to load, so it is asked only about names such as "navy"."""
    if isinstance(colour, str) and re.fullmatch(r"#([0-9a-fA-F]{3}){1,2}", colour):
        return (colour if len(colour) == 7 else re.sub(r"(\w)", r"\1\1", colour)).lower()
    from matplotlib.colors import to_hex

    return to_hex(colour)


def _rgb(colour: str) -> list[float]:
    return [byte / 255 for byte in bytes.fromhex(_as_hex(colour)[1:])]


@lru_cache(1024)
def _mixed(colour: str, ground: str, share: float) -> str:
    pairs = zip(_rgb(colour), _rgb(ground), strict=True)
    return "#" + bytes(round((a * share + b * (1 - share)) * 255) for a, b in pairs).hex()


@lru_cache(1024)
def _luminance(colour: str) -> float:
    """As the web's rules for contrast define it."""
    light = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in _rgb(colour)]
    return 0.2126 * light[0] + 0.7152 * light[1] + 0.0722 * light[2]


def _lightness(colour: str) -> float:
    return float(_luminance(colour) ** (1 / 2.2))


THEMES = {
    "light": Theme(),
    "dark": Theme(
        "#15181f", "#e9ecf2", "#a3abbd", "#5ab4f0", "#ffc233", "#ff8a50", "#3fd0a0", "#cf9cf5"
    ),
    "print": Theme(
        "#fff", "#000", "#555", "#444", "#bbb", "#000", "#000", "#333", paint_maps=False
    ),
}


def theme_on(paper: str | None) -> Theme:
    """The light or the dark theme, on this background."""
    usual = THEMES["dark" if paper and _lightness(paper) < 0.5 else "light"]
    return replace(usual, paper=paper or usual.paper)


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
