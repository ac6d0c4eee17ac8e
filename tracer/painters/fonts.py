"""Find the theme's font, and say so when it cannot write something."""

import logging
from collections.abc import Iterable
from contextlib import suppress
from functools import cache
from pathlib import Path

from matplotlib import font_manager

from ..model.errors import warn
from ..model.names import listed
from ..scene.film import Film
from ..scene.text import USUAL_FONT
from .theme import Theme

_PLACEHOLDERS = "Last Resort High-Efficiency"  # matplotlib's own, with a box for everything


def families(theme: Theme, characters: Iterable[str] = ()) -> list[str]:
    """The installed fonts to write with, first choice first. Others join for what these lack."""
    names = [name for name in dict.fromkeys([theme.font, USUAL_FONT]) if _file(name)]
    for character in sorted(characters):
        if not _can_write(names, character) and (other := _font_with(character)):
            names.append(other)
    return names


def check_font(film: Film, theme: Theme) -> None:
    if not _file(theme.font):
        warn(f"the font '{theme.font}' is not installed here; {USUAL_FONT} stands in for it")
    names = families(theme, film.characters())
    if missing := [c for c in sorted(film.characters()) if not _can_write(names, c)]:
        warn(f"{names[0]} lacks {spelled(missing)}, and no installed font stands in; install one")


def _can_write(names: Iterable[str], character: str) -> bool:
    return any(_has(_file(name) or "", character) for name in names)


def _has(file: str, character: str) -> bool:
    try:
        return bool(font_manager.get_font(Path(file)).get_char_index(ord(character)))
    except (OSError, RuntimeError):  # a font that has been removed, or cannot be read
        return False


@cache
def _font_with(character: str) -> str | None:
    """A sans-serif one, given a choice."""
    _list_new_fonts()
    logging.getLogger(font_manager.__name__).addFilter(_is_not_about_weight)
    names = {font.name for font in font_manager.fontManager.ttflist} - {_PLACEHOLDERS}
    in_order = sorted(names, key=lambda name: ("Sans" not in name, "Mono" in name, name))
    return next((name for name in in_order if _can_write([name], character)), None)


def _is_not_about_weight(record: logging.LogRecord) -> bool:
    """Many fonts for other scripts have no bold, and matplotlib would say so for each label."""
    return "font weight" not in str(record.msg)


@cache
def _list_new_fonts() -> None:
    """Matplotlib keeps its list of fonts on disk, and would miss one that was installed since."""
    known = {font.fname for font in font_manager.fontManager.ttflist}
    for file in sorted(set(font_manager.findSystemFonts()) - known):
        with suppress(Exception):  # it says in many ways that it cannot use a font
            font_manager.fontManager.addfont(file)


def spelled(characters: list[str]) -> str:
    return listed(f"{character} (U+{ord(character):04X})" for character in characters)


@cache
def _file(family: str) -> str | None:
    wanted = font_manager.FontProperties(family=[family], style="normal", weight="normal")
    try:
        return str(font_manager.findfont(wanted, fallback_to_default=False))
    except ValueError:
        return None
