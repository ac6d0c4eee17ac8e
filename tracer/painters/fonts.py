"""Find the theme's font, and say so when it cannot write something."""

from functools import cache
from pathlib import Path

from matplotlib import font_manager

from ..model.errors import warn
from ..model.names import listed
from ..scene.film import Film
from .theme import Theme

FALLBACK = "DejaVu Sans"  # it comes with matplotlib


def families(theme: Theme) -> list[str]:
    """The installed fonts to write with, first choice first."""
    return [name for name in dict.fromkeys([theme.font, FALLBACK]) if _file(name)]


def check_font(film: Film, theme: Theme) -> None:
    if not _file(theme.font):
        warn(f"the font '{theme.font}' is not installed here; {FALLBACK} stands in for it")
    fonts = [font_manager.get_font(Path(_file(name) or "")) for name in families(theme)]
    missing = [
        c for c in sorted(film.characters()) if not any(f.get_char_index(ord(c)) for f in fonts)
    ]
    if missing:
        warn(f"{families(theme)[0]} lacks {spelled(missing)}; set a theme font that has them")


def spelled(characters: list[str]) -> str:
    return listed(f"{character} (U+{ord(character):04X})" for character in characters)


@cache
def _file(family: str) -> str | None:
    wanted = font_manager.FontProperties(family=[family], style="normal", weight="normal")
    try:
        return str(font_manager.findfont(wanted, fallback_to_default=False))
    except ValueError:
        return None
