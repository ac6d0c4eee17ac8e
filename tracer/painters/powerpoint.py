"""Films as PowerPoint slides made of native shapes and text."""

import io
from collections.abc import Iterable
from copy import deepcopy
from pathlib import Path
from typing import Any

from pptx import Presentation
from pptx.dml.color import RGBColor
from pptx.enum.dml import MSO_LINE
from pptx.enum.shapes import MSO_CONNECTOR, MSO_SHAPE
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.oxml.ns import qn
from pptx.util import Pt

from ..scene.film import Film
from ..scene.geometry import points_along
from ..scene.shapes import Box, Line, Look, Shape, Text
from ..scene.text import LINE_HEIGHT, text_width
from .styles import Style
from .theme import Theme
from .typesetting import alignment

_BLANK_LAYOUT = 6
_ALIGN = {"left": PP_ALIGN.LEFT, "center": PP_ALIGN.CENTER, "right": PP_ALIGN.RIGHT}


def write_pptx(
    film: Film, stills: Iterable[list[tuple[Shape, Look]]], theme: Theme, path: Path
) -> None:
    deck = Presentation()
    deck.slide_width, deck.slide_height = (Pt(max(side, 72)) for side in film.size)
    deck.core_properties.title = deck.core_properties.last_modified_by = ""
    made: dict[tuple[Shape, str, str], Any] = {}  # copying a shape is far faster than making it
    for still, caption in zip(stills, film.captions, strict=True):
        slide = deck.slides.add_slide(deck.slide_layouts[_BLANK_LAYOUT])
        slide.shapes.turbo_add_enabled = True
        _fill(slide.background.fill, theme.paper)
        for number, (shape, look) in enumerate(still, 2):
            style, key = theme.styles[look.role], (shape, look.role, look.text)
            if not look.text.strip() and (
                isinstance(shape, Text) or not (style.fill or style.stroke)
            ):
                continue
            if key in made:
                slide.shapes.element.append(element := deepcopy(made[key]))
            else:
                element = made[key] = _add(slide.shapes, shape, look, style, theme.font).element
            element.find(f".//{qn('p:cNvPr')}").set("id", str(number))
        slide.notes_slide.notes_text_frame.text = caption
    deck.save(package := io.BytesIO())
    path.write_bytes(package.getvalue())


def _add(shapes: Any, shape: Shape, look: Look, style: Style, font: str) -> Any:
    if isinstance(shape, Text):
        width = text_width(look.text, shape.size, bold=style.bold) + shape.size
        height = (look.text.count("\n") + 1) * shape.size * LINE_HEIGHT
        left = shape.x - width * {"left": 0, "center": 0.5, "right": 1}[shape.align]
        added = shapes.add_textbox(*map(Pt, (left, shape.y - height / 2, width, height)))
    else:
        added = _add_line(shapes, shape) if isinstance(shape, Line) else _add_box(shapes, shape)
        _paint(added, style)
    added.name = look.role
    if look.text and not isinstance(shape, Line):
        _write(added.text_frame, shape, look.text, style, font)
    return added


def _add_line(shapes: Any, line: Line) -> Any:
    points = [*points_along(line)[:-1:3].tolist(), line.points[-1]] if line.curved else line.points
    first, *rest = [(Pt(x), Pt(y)) for x, y in points]
    if len(rest) == 1:
        return shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *first, *rest[0])
    return (
        shapes.build_freeform(*first).add_line_segments(rest, close=line.closed).convert_to_shape()
    )


def _add_box(shapes: Any, box: Box) -> Any:
    kind = MSO_SHAPE.ROUNDED_RECTANGLE if box.radius else MSO_SHAPE.RECTANGLE
    place = (box.x - box.width / 2, box.y - box.height / 2, box.width, box.height)
    added = shapes.add_shape(MSO_SHAPE.OVAL if box.is_circle else kind, *map(Pt, place))
    if box.radius and not box.is_circle:
        added.adjustments[0] = box.radius / min(box.width, box.height)
    added.rotation = box.angle
    return added


def _fill(fill: Any, colour: str | None) -> None:
    if colour:
        fill.solid()
        fill.fore_color.rgb = RGBColor.from_string(colour[1:])
    else:
        fill.background()


def _paint(added: Any, style: Style) -> None:
    added.element.remove(added.element.find(qn("p:style")))  # the template's shadows
    if hasattr(added, "fill"):
        _fill(added.fill, style.fill)
    _fill(added.line.fill, style.stroke)
    added.line.width = Pt(style.width)
    if style.dash:
        dotted = style.dash[0] < 2 * style.width and style.dash[0] <= style.dash[1]
        added.line.dash_style = MSO_LINE.ROUND_DOT if dotted else MSO_LINE.SQUARE_DOT
    if style.opacity < 1:  # python-pptx has no word for this
        colour = added.element.find(f".//{qn('a:ln')}//{qn('a:srgbClr')}")
        colour.append(colour.makeelement(qn("a:alpha"), val=str(round(style.opacity * 100_000))))


def _write(frame: Any, shape: Box | Text, text: str, style: Style, font: str) -> None:
    frame.text = text
    frame.margin_left = frame.margin_right = frame.margin_top = frame.margin_bottom = 0
    # Unwrapped text is centred in its box by some viewers, whatever its alignment.
    frame.word_wrap = isinstance(shape, Text)
    frame.auto_size, frame.vertical_anchor = MSO_AUTO_SIZE.NONE, MSO_ANCHOR.MIDDLE
    for paragraph in frame.paragraphs:
        paragraph.alignment = _ALIGN[alignment(shape)]
        for run in paragraph.runs:
            run.font.name, run.font.bold, run.font.size = font, style.bold, Pt(round(shape.size, 1))
            run.font.color.rgb = RGBColor.from_string(style.ink[1:])
