"""One frame as SVG. Styles are plain attributes, which every editor understands."""

from collections.abc import Iterable, Iterator
from html import escape

from ..scene.film import Film
from ..scene.shapes import Box, Line, Look, Shape, Size, Text
from ..scene.text import USUAL_FONT, has_usual_glyphs
from .styles import Style
from .theme import Theme
from .typesetting import alignment, baselines, number

ANCHORS = {"left": "start", "center": "middle", "right": "end"}


def svg_documents(
    film: Film, theme: Theme, pixels: Size, transparent: bool, finds_fonts: bool = True
) -> Iterator[str]:
    """An editor must be told which fonts have rare characters. A browser finds its own."""
    width, height = map(number, film.size)
    opening = (
        f'<svg xmlns="http://www.w3.org/2000/svg" viewBox="0 0 {width} {height}" '
        f'width="{number(pixels.width)}" height="{number(pixels.height)}" '
        f'font-family="{font_stack(theme, film.characters() if finds_fonts else ())}" '
        'stroke-linejoin="round" xml:space="preserve" role="img">'
    )
    paper = f'<rect width="{width}" height="{height}" fill="{theme.paper}"/>'
    for still, caption in zip(film.stills(), film.captions, strict=True):
        about = f"<title>{escape(film.title)}</title><desc>{escape(caption)}</desc>"
        body = [element for shape, look in still for element in _elements(shape, look, theme)]
        yield "\n".join([opening, about, *([] if transparent else [paper]), *body, "</svg>\n"])


def font_stack(theme: Theme, characters: Iterable[str] = ()) -> str:
    others = [USUAL_FONT]
    if not has_usual_glyphs(characters := list(characters)):
        from .fonts import families  # it reads the list of all installed fonts

        others = families(theme, characters)
    names = dict.fromkeys([theme.font, *others, "Verdana"])
    return ", ".join([*(f"'{escape(name)}'" for name in names), "sans-serif"])


def geometry(shape: Box | Line) -> str:
    """An element's name and the attributes that place it."""
    if isinstance(shape, Line):
        first, *rest = (f"{number(x)} {number(y)}" for x, y in shape.points)
        command, ending = "C" if shape.curved else "L", "Z" if shape.closed else ""
        return f'path d="M{first}{command}{" ".join(rest)}{ending}"'
    x, y = number(shape.x), number(shape.y)
    if shape.is_circle:
        return f'circle cx="{x}" cy="{y}" r="{number(shape.radius)}"'
    turn = f' transform="rotate({number(shape.angle)} {x} {y})"' if shape.angle else ""
    return (
        f'rect x="{number(shape.x - shape.width / 2)}" y="{number(shape.y - shape.height / 2)}" '
        f'width="{number(shape.width)}" height="{number(shape.height)}" '
        f'rx="{number(shape.radius)}"{turn}'
    )


def paint(style: Style) -> dict[str, str]:
    properties = {"fill": style.fill or "none"}
    if style.stroke:
        properties |= {"stroke": style.stroke, "stroke-width": number(style.width)}
    if style.dash:
        properties["stroke-dasharray"] = " ".join(map(number, style.dash))
    if style.opacity < 1:
        properties["stroke-opacity"] = number(style.opacity)
    return properties


def lettering(style: Style) -> dict[str, str]:
    return {"fill": style.ink} | ({"font-weight": "bold"} if style.bold else {})


def _attributes(properties: dict[str, str]) -> str:
    return " ".join(f'{name}="{value}"' for name, value in properties.items())


def _elements(shape: Shape, look: Look, theme: Theme) -> Iterator[str]:
    style = theme.styles[look.role]
    if not isinstance(shape, Text) and (style.fill or style.stroke):
        yield f"<{geometry(shape)} {_attributes(paint(style))}/>"
    if not isinstance(shape, Line):
        for line, y in baselines(shape, look.text):
            yield (
                f'<text x="{number(shape.x)}" y="{number(y)}" font-size="{number(shape.size)}" '
                f'text-anchor="{ANCHORS[alignment(shape)]}" {_attributes(lettering(style))}>'
                f"{escape(line, quote=False)}</text>"
            )
