"""Chosen frames on one page, as textbooks print them."""

from math import ceil

from ..scene.film import Film
from ..scene.shapes import Box, Size, Text
from ..scene.text import LINE_HEIGHT, SMALL, fitted, wrapped
from ..views.key import key_for

_GAP = 14


def panel_room(views: list[str], columns: int) -> Size:
    return Size(250 * columns, 250) if views == ["board"] else Size(410 * columns, 385)


def contact_sheet(film: Film, title: str, captions: list[str], has_key: bool) -> Film:
    """The page grows to hold its panels, so that their text stays readable."""
    count = len(film.frames)
    width = max(film.size.width, 250) + _GAP
    columns = min(
        range(1, count + 1),
        key=lambda n: abs(n * width / ceil(count / n) / 450 - 1.5) + (-count % n) / 2,
    )
    texts = [wrapped(caption, width - _GAP, SMALL) for caption in captions]
    lines = max((text.count("\n") + 1 for text in texts), default=0)
    height = film.size.height + lines * SMALL * LINE_HEIGHT + _GAP + 8
    top = 44 if title else _GAP
    size = Size(columns * (width + _GAP) + _GAP, top + ceil(count / columns) * (height + _GAP))
    key = (
        key_for(film, size.width - 2 * _GAP, lines=20).still(0)
        if has_key
        else Film.blank(Size(0, 0))
    )
    sheet = Film.blank(Size(size.width, size.height + key.size.height))
    sheet.paste(key, _GAP, size.height - _GAP / 2)
    sheet.captions = [" ".join(captions)]
    if title:
        (text,), points = fitted([title], size.width - 2 * _GAP, [(18, 1), (SMALL, 2)], bold=True)
        sheet.add(Text(_GAP, 23, text, "name", points, "left"))
    for number in range(count):
        row, column = divmod(number, columns)
        x, y = _GAP + column * (width + _GAP), top + row * (height + _GAP)
        sheet.add(Box(x + width / 2, y + height / 2, width, height, "panel", radius=6))
        sheet.paste(film.still(number), x + (width - film.size.width) / 2, y + _GAP / 2)
        if texts:
            middle = (y + film.size.height + _GAP / 2 + y + height) / 2
            sheet.add(Text(x + _GAP / 2, middle, texts[number], align="left"))
    return sheet
