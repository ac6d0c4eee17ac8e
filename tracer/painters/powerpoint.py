"""Films as PowerPoint slides made of native shapes and text."""

from collections.abc import Iterable
from copy import deepcopy
from dataclasses import replace
from pathlib import Path
from typing import Any

from pptx.dml.color import RGBColor
from pptx.enum.dml import MSO_LINE
from pptx.enum.shapes import MSO_CONNECTOR, MSO_SHAPE
from pptx.enum.text import MSO_ANCHOR, MSO_AUTO_SIZE, PP_ALIGN
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls, qn
from pptx.util import Pt

from ..files import PathName
from ..scene.film import Film
from ..scene.geometry import points_along
from ..scene.shapes import Bounds, Box, Line, Look, Shape, Size, Text
from ..scene.text import text_height, text_width, widest, wrapped
from .styles import Style
from .template import FOOTERS, TITLES, Template, bounds_in_points
from .theme import Theme
from .typesetting import alignment

_ALIGN = {"left": PP_ALIGN.LEFT, "center": PP_ALIGN.CENTER, "right": PP_ALIGN.RIGHT}
_LEAST_TITLE = 12
Still = list[tuple[Shape, Look]]


def write_pptx(
    film: Film, stills: Iterable[Still], theme: Theme, path: Path, template: PathName | None
) -> None:
    host = Template(Path(template).expanduser() if template else None)
    if template:
        scale = host.size.height / film.size.height
    else:
        host.resize(Size(*(max(side, 72) for side in film.size)))
        scale = 1
        _set_up_title(host, film, theme)
    host.deck.core_properties.title = film.title[:250]
    host.deck.core_properties.last_modified_by = ""
    has_title = bool(template and film.title) or any(s.group == "title" for s in film.shapes)
    slides = _Slides(host, theme, scale)
    for still, caption in zip(stills, film.captions, strict=True):
        slide = slides.add(still, film.title if has_title else "", caption)
        if not template:
            _fill(slide.background.fill, theme.paper)
    path.write_bytes(host.saved())


def _set_up_title(host: Template, film: Film, theme: Theme) -> None:
    """In the layout, so that one change there restyles every slide."""
    for footer in list(host.layout.placeholders):
        if footer.placeholder_format.type in FOOTERS:
            footer.element.getparent().remove(footer.element)
    text = next((s for s in film.shapes if isinstance(s, Text) and s.group == "title"), None)
    if not text:
        return
    left = text.x if text.align == "left" else 0
    right = _title_limit(film)
    (title,) = host.layout.placeholders
    title.left, title.top, title.width, title.height = map(Pt, (left, 0, right - left, 2 * text.y))
    title.text_frame.margin_left = title.text_frame.margin_right = 0
    title.text_frame.margin_top = title.text_frame.margin_bottom = 0
    title.element.find(f".//{qn('a:lstStyle')}").append(
        parse_xml(
            f'<a:lvl1pPr {nsdecls("a")} algn="{"l" if left else "ctr"}">'
            f'<a:defRPr sz="{round(text.size * 100)}" b="1"><a:solidFill>'
            f'<a:srgbClr val="{theme.ink[1:]}"/></a:solidFill></a:defRPr></a:lvl1pPr>'
        )
    )


def _title_limit(film: Film) -> float:
    """The title ends before the counters, at their widest."""
    for index, shape in enumerate(film.shapes):
        if isinstance(shape, Text) and shape.group == "counts":
            texts = [frame[index].text for frame in film.frames if index in frame]
            return shape.x - widest(texts, shape.size) - 8
    return film.size.width


class _Slides:
    def __init__(self, host: Template, theme: Theme, scale: float) -> None:
        self.host, self.theme, self.scale = host, theme, scale
        self.font = None if theme.font == Theme.font else theme.font  # or else the deck's own
        self.made: dict[tuple[Shape, str, str], Any] = {}  # copying is far faster than making

    def add(self, still: Still, title: str, caption: str) -> Any:
        slide = self.host.add_slide()
        slide.shapes.turbo_add_enabled = True
        self._fill_placeholders(slide, title)
        groups: dict[str, Still] = {}
        for shape, look in still:
            style = self.theme.styles[look.role]
            if look.text.strip() or (not isinstance(shape, Text) and (style.fill or style.stroke)):
                groups.setdefault(shape.group, []).append((shape, look))
        for name, members in groups.items():
            if name == "caption":
                self._add_caption(slide, members, caption)
            elif name in ("", "counts"):
                slide.shapes.element.extend(self._element(slide, *member) for member in members)
            elif name != "title":
                self._add_group(slide, name, members, caption)
        for number, identity in enumerate(slide.element.iter(qn("p:cNvPr")), 1):
            identity.set("id", str(number))
        slide.notes_slide.notes_text_frame.text = caption
        return slide

    def _fill_placeholders(self, slide: Any, title: str) -> None:
        for placeholder in list(slide.placeholders):
            if not (title and placeholder.placeholder_format.type in TITLES):
                placeholder.element.getparent().remove(placeholder.element)
                continue
            placeholder.text = title
            font = placeholder.text_frame.paragraphs[0].runs[0].font
            font.name, usual = self.font, self.host.title_size()
            if (size := _size_to_fit(title, bounds_in_points(placeholder), usual)) < usual:
                font.size = Pt(size)
        for footer in self.host.layout.placeholders:
            if footer.placeholder_format.type in FOOTERS[:2] and footer.text.strip():
                slide.shapes.element.append(deepcopy(footer.element))

    def _element(self, slide: Any, shape: Shape, look: Look) -> Any:
        if (key := (shape, look.role, look.text)) not in self.made:
            style, scaled = self.theme.styles[look.role], shape.moved(0, 0, self.scale)
            self.made[key] = _add(slide.shapes, scaled, look, style, self.font).element
            slide.shapes.element.remove(self.made[key])
        return deepcopy(self.made[key])

    def _add_group(self, slide: Any, name: str, members: Still, sentence: str) -> None:
        elements = [self._element(slide, *member) for member in members]
        group = slide.shapes.add_group_shape()
        group.element.extend(elements)
        group.element.recalculate_extents()
        group.name = name
        about = "What the marks mean" if name == "key" else sentence
        group.element.find(f".//{qn('p:cNvPr')}").set("descr", about)

    def _add_caption(self, slide: Any, members: Still, sentence: str) -> None:
        """One box, in which the sentence wraps by itself."""
        band, text = (shape.moved(0, 0, self.scale) for shape, _ in (members[0], members[-1]))
        assert isinstance(text, Text)
        if not isinstance(band, Box):
            left, top, right, bottom = replace(text, text=members[-1][1].text).bounds()
            band = Box(text.x, text.y, right - left + 4, bottom - top, "text")
        added, style = _add_box(slide.shapes, band), self.theme.styles[band.role]
        _paint(added, style)
        _write(added.text_frame, text, sentence, style, self.font)
        inset = text.x - band.bounds().left if text.align == "left" else 0
        added.name = "caption"
        added.text_frame.margin_left = added.text_frame.margin_right = Pt(inset)


def _size_to_fit(title: str, box: Bounds | None, usual: float) -> float:
    """On one line if that is still large, and else as large as the box holds."""
    if not box:
        return usual
    width = box.right - box.left - 15
    if (on_one_line := int(width / text_width(title, 1))) >= 0.6 * usual:
        return min(usual, on_one_line)
    for size in range(int(usual), _LEAST_TITLE, -1):
        if text_height(wrapped(title, width, size), size) <= box.bottom - box.top:
            return size
    return min(usual, _LEAST_TITLE)


def _add(shapes: Any, shape: Shape, look: Look, style: Style, font: str | None) -> Any:
    if isinstance(shape, Text):
        width = text_width(look.text, shape.size, bold=style.bold) + shape.size
        height = text_height(look.text, shape.size)
        left = shape.x - width * {"left": 0, "center": 0.5, "right": 1}[shape.align]
        added = shapes.add_textbox(*map(Pt, (left, shape.y - height / 2, width, height)))
    else:
        added = _add_line(shapes, shape) if isinstance(shape, Line) else _add_box(shapes, shape)
        _paint(added, style)
    added.name = f"{look.role} {shape.name}".strip()
    if look.text and not isinstance(shape, Line):
        _write(added.text_frame, shape, look.text, style, font)
    return added


def _add_line(shapes: Any, line: Line) -> Any:
    points = [*points_along(line)[:-1:3], line.points[-1]] if line.curved else line.points
    first, *rest = [(Pt(x), Pt(y)) for x, y in points]
    if len(rest) == 1:
        return shapes.add_connector(MSO_CONNECTOR.STRAIGHT, *first, *rest[0])
    outline = shapes.build_freeform(*first).add_line_segments(rest, close=line.closed)
    return outline.convert_to_shape()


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


def _write(frame: Any, shape: Box | Text, text: str, style: Style, font: str | None) -> None:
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
