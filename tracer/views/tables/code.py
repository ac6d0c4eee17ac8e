"""The pseudocode, with the line of this step lit."""

from ...model.errors import TracerError
from ...scene.shapes import GROUND, Box, Look, Looks, Scene, Shape, Size, Text
from ...scene.text import text_height, text_width, wrapped
from ..request import Request
from ..roles import Snapshot

_INDENT = 7  # for each leading space
_PADDING = 5
_WIDEST = 330


def code_view(request: Request) -> Scene:
    if not (source := request.history.algorithm.code):
        raise TracerError("these events have no source to show; give trace the generator itself")
    code = [(len(line) - len(line.lstrip()), line.strip()) for _, line in source]
    for frame in request.frames():
        lines = _wrapped_lines(code, frame)
        if sum(text_height(text) + _PADDING for _, text in lines) <= frame.height - 4:
            break
    width = max(indent + text_width(text) for indent, text in lines) + 2 * _PADDING
    shapes: list[Shape] = []
    lights, top = [], 0.0
    for indent, text in lines:
        height = text_height(text) + _PADDING
        lights.append(Box(width / 2, top + height / 2, width, height, radius=4, layer=GROUND))
        shapes += [lights[-1], Text(_PADDING + indent, top + height / 2, text, align="left")]
        top += height

    def looks(snapshot: Snapshot) -> Looks:
        line = request.history.line_of_code(snapshot.state)
        return {lights[line]: Look("lit-line")} if line >= 0 else {}

    return request.scene(shapes, looks)


def _wrapped_lines(code: list[tuple[int, str]], frame: Size) -> list[tuple[float, str]]:
    width = max(min(frame.width - 4, _WIDEST), 150) - 2 * _PADDING
    return [(n * _INDENT, wrapped(text, width - n * _INDENT)) for n, text in code]
