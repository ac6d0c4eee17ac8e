"""A variable as a label: its name above its values. The map and the graph both place these."""

from dataclasses import dataclass

from ...model.mathematics import written
from ...model.names import Variable, label
from ...scene.shapes import Shape, Size, Text
from ...scene.text import balanced, text_height, text_width
from .tokens import Block, Tokens

_NAME_WIDTH, _VALUES_WIDTH = 88, 112
_UNDER_THE_NAME = 2


@dataclass
class Label:
    variable: Variable
    name: str
    block: Block

    @classmethod
    def of(cls, variable: Variable, tokens: Tokens) -> "Label":
        name = balanced(written(variable), _NAME_WIDTH)
        return cls(variable, name, tokens.block(variable, _VALUES_WIDTH, may_close_up=True))

    @property
    def size(self) -> Size:
        width = max(text_width(self.name, bold=True), self.block.size.width)
        return Size(width, text_height(self.name) + _UNDER_THE_NAME + self.block.size.height)

    def placed(self, tokens: Tokens, x: float, y: float) -> tuple[Text, list[Shape]]:
        """Its name, and all its shapes, about a centre."""
        top, (width, height) = y - self.size.height / 2, self.block.size
        name = Text(x, top + text_height(self.name) / 2, self.name, "name")
        name.name = label(self.variable)
        bottom = top + self.size.height
        boxes = tokens.add_block(self.variable, self.block, x - width / 2, bottom - height)
        return name, [name, *boxes]
