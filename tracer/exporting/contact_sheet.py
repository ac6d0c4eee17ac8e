"""Chosen frames on printed pages, as textbooks set them."""

from dataclasses import replace

from ..model.names import label
from ..scene.film import Film
from ..scene.shapes import Box, Size, Text
from ..scene.text import SMALL, fitted, text_height, wrapped
from ..views.key import key_for
from .legibility import LEAST_IN_PRINT
from .options import Options
from .runs import Runs

_SCALE = (LEAST_IN_PRINT + 0.2) / SMALL  # it is laid out with text of 12 pt, and printed smaller
_MARGIN, _GAP, _TITLE = 42, 12, 34


def contact_sheet(runs: Runs, steps: list[int], options: Options) -> Film:
    page = options.page()
    inside = Size(page.width / _SCALE - 2 * _MARGIN, page.height / _SCALE - 2 * _MARGIN)
    room = _panel_room(runs.views(options), inside.width)
    film, sentences, _ = runs.picture(steps, room, replace(options, crop=True))
    captions = [f"Step {step}. {text}" for step, text in zip(steps, sentences, strict=True)]
    title = runs.title if options.title is None else label(options.title)

    columns = max(min(int((inside.width + _GAP) / (film.size.width + 2 * _GAP) + 0.01), 3), 1)
    width = (inside.width + _GAP) / columns - _GAP
    texts = [wrapped(caption, width - _GAP) if options.caption else "" for caption in captions]
    key = key_for(film, inside.width, lines=20).still(0) if options.key else Film.blank(Size(0, 0))
    pages, said, top = list[Film](), list[str](), inside.height
    for first in range(0, len(texts), columns):
        row = range(first, min(first + columns, len(texts)))
        words = max(text_height(texts[n]) for n in row) if options.caption else 0
        height = film.size.height + words + _GAP + 4
        if top + height > inside.height - key.size.height and (not pages or top > _TITLE):
            pages.append(_page(inside, title, key, len(pages) + 1))
            said.append("")
            top = _TITLE
        for column, number in enumerate(row):
            x = column * (width + _GAP)
            pages[-1].add(Box(x + width / 2, top + height / 2, width, height, "panel", radius=6))
            left = x + (width - film.size.width) / 2
            panel = film.still(number).shown_only()
            pages[-1].paste(panel, left, top + _GAP / 2, group=f"panel {number + 1}")
            middle = top + (film.size.height + _GAP / 2 + height) / 2
            pages[-1].add(Text(x + _GAP / 2, middle, texts[number], align="left"))
            said[-1] = f"{said[-1]} {captions[number]}".lstrip()
        top += height + _GAP
    sheet = Film.of_pages([each.centred(page, _SCALE) for each in pages])
    sheet.captions, sheet.title = said, title
    return sheet


def _panel_room(views: list[str], width: float) -> Size:
    columns = 1 if views[1:] else 3 if views == ["board"] else 2
    return Size((width + _GAP) / columns - 2 * _GAP, 250 if columns == 3 else 268)


def _page(inside: Size, title: str, key: Film, number: int) -> Film:
    page = Film.blank(inside)
    (text,), points = fitted([title], inside.width - 70, [(18, 1), (SMALL, 2)], bold=True)
    page.add(Text(0, _TITLE / 2 - 4, text, "name", points, "left"))
    if number > 1:
        page.add(Text(inside.width, _TITLE / 2 - 4, f"page {number}", "note", align="right"))
    page.paste(key, 0, inside.height - key.size.height, group="key")
    return page
