"""The options of an export, checked, and the steps that they select."""

import re
from collections.abc import Callable, Iterable, Iterator
from contextlib import suppress
from dataclasses import dataclass, fields
from typing import TYPE_CHECKING, Any

from ..files import PathName
from ..model.errors import TracerError
from ..model.names import label, listed, require_known
from ..replay.stops import GRAINS
from ..scene.shapes import SLIDE, Size

if TYPE_CHECKING:
    from ..painters.theme import Theme

PAPER = {"a4": Size(595.28, 841.89), "letter": Size(612, 792)}
_POINTS = {"cm": 72 / 2.54, "mm": 72 / 25.4, "in": 72.0, "pt": 1.0}
_PICTURES = {".png", ".svg", ".pdf", ".tex", ".pptx", ".gif"}
_ONLY_FOR = {
    "size": {".png", ".svg", ".gif"},
    "dpi": {".png", ".svg", ".gif"},
    "transparent": {".png", ".svg", ".pdf", ".tex"},
    "standalone": {".tex"},
    "seconds": {".gif"},
    "template": {".pptx"},
    **dict.fromkeys(["aspect", "width", "paper"], _PICTURES),
    **dict.fromkeys(["steps", "every", "sheet", "crop", "caption", "key"], _PICTURES),
}


@dataclass(frozen=True)
class Options:
    """See docs/exporting.md. The command line has a flag for each."""

    view: str | Iterable[str] | None = None
    step: int | None = None
    steps: str | Iterable[int] | None = None
    every: str | None = None
    title: str | None = None
    caption: bool = True
    key: bool = True
    theme: "Theme | PathName | None" = None
    mark_arcs: bool = False
    sheet: bool = False
    crop: bool | None = None
    size: str | int | tuple[int, int] | None = None
    dpi: float | None = None
    transparent: bool = False
    standalone: bool = False
    seconds: float | None = None
    max_frames: int = 500
    template: PathName | None = None
    aspect: str | None = None
    width: str | None = None
    paper: str | None = None

    def __post_init__(self) -> None:
        if isinstance(self.view, Iterator):  # it is read more than once
            vars(self)["view"] = list(self.view)

    @classmethod
    def checked(cls, suffix: str, given: dict[str, Any]) -> "Options":
        for name in given:
            require_known("option", name, (field.name for field in fields(cls)))
        options = cls(**given)
        for name, suffixes in _ONLY_FOR.items():
            if getattr(options, name) != getattr(cls, name) and suffix not in suffixes:
                raise TracerError(f"--{name} is only for {listed(sorted(suffixes))}; leave it out")
        if options.step is not None and (options.steps is not None or options.every):
            raise TracerError("--step picks one step; leave out --steps and --every")
        if options.every:
            require_known("--every", options.every, GRAINS)
        for name, low, high in (("dpi", 10, 600), ("seconds", 0.02, 60)):
            if (value := getattr(options, name)) is not None and not low <= value <= high:
                raise TracerError(f"--{name} must lie between {low} and {high}")
        options.check_shape()
        return options

    def check_shape(self) -> None:
        shapes = [name for name in ("template", "aspect", "width", "sheet") if getattr(self, name)]
        if self.crop and (self.template or self.aspect):
            shapes.append("crop")
        if shapes[1:]:
            raise TracerError(f"--{shapes[0]} and --{shapes[1]} each give the shape; leave one out")
        if self.paper and not self.sheet:
            raise TracerError("--paper is for a contact sheet; add --sheet")
        for check in (self.pixels, self.slide, self.points_wide, self.page):
            check()

    def slide(self) -> Size:
        """As high as the usual one, so that its text looks as large."""
        if self.aspect is None:
            return SLIDE
        text = str(self.aspect).strip()
        sides = re.fullmatch(r"([1-9][\d.]{0,5}) *[:/x×] *([1-9][\d.]{0,5})", text)
        with suppress(ValueError):
            if sides and 1 <= (ratio := float(sides[1]) / float(sides[2])) <= 2.5:
                return Size(round(SLIDE.height * ratio, 1), SLIDE.height)
        raise TracerError("--aspect is width to height, from 1:1 to 5:2, such as 4:3 or 16:10")

    def points_wide(self) -> float | None:
        if self.width is None:
            return None
        length = re.fullmatch(r"(\d{1,4}(?:[.,]\d+)?) *(cm|mm|in|pt)", str(self.width).strip())
        points = float(length[1].replace(",", ".")) * _POINTS[length[2]] if length else 0
        if not 2 <= points / _POINTS["cm"] <= 100:
            raise TracerError(
                "--width is from 2cm to 100cm, with its unit: 11cm, 85mm, 3.3in or 240pt"
            )
        return points

    def page(self) -> Size:
        require_known("paper", (paper := str(self.paper or "a4").lower()), PAPER)
        return PAPER[paper]

    @property
    def wants_series(self) -> bool:
        return self.steps is not None or bool(self.every) or self.sheet

    def pixels(self) -> list[int]:
        """The width, and perhaps the height; nothing if no size was given."""
        if self.size is None:
            return []
        text = "x".join(map(str, self.size)) if isinstance(self.size, tuple) else str(self.size)
        sides = re.split("[x×X]", text)
        in_range = all(re.fullmatch(r"\d{2,4}", side) and 16 <= int(side) <= 8000 for side in sides)
        if len(sides) > 2 or not in_range:
            raise TracerError("--size is in pixels, from 16 to 8000: 1280 or 1280x720")
        return [int(side) for side in sides]

    def selected(
        self, step: Callable[[int | None], int], stops: Callable[[str], list[int]], grain: str
    ) -> list[int]:
        """The steps of a series. `step` checks a step's number; `stops` lists those of a grain."""
        if (wanted := self.steps) is None:
            chosen = stops(grain)
        elif isinstance(wanted, str) and (
            ends := re.fullmatch(r"(-?\d{1,9})?:(-?\d{1,9})?", wanted)
        ):
            first, last = step(int(ends[1] or 0)), step(int(ends[2]) if ends[2] else None)
            if first > last:
                raise TracerError(f"--steps {wanted} runs backwards; write {last}:{first}")
            inside = {stop for stop in stops(grain) if first <= stop <= last}
            chosen = sorted(inside if grain == "dead-end" else inside | {first, last})
        else:
            if isinstance(wanted, str):
                if not re.fullmatch(r" *-?\d{1,9}( *, *-?\d{1,9})* *", wanted):
                    raise TracerError(f"--steps takes 3:20 or 0,4,9, not '{label(wanted)}'")
                wanted = map(int, wanted.split(","))
            chosen = sorted(set(map(step, wanted)))
            if self.every:
                chosen = sorted(set(stops(grain)).intersection(chosen))
        self._check_count(len(chosen))
        return chosen

    def _check_count(self, count: int) -> None:
        narrow = "narrow it with --steps A:B or --every dead-end"
        if not count:
            raise TracerError("no step of that kind lies in that range; widen --steps")
        if count > self.max_frames:
            raise TracerError(
                f"that is {count:,} frames, more than {self.max_frames:,}; "
                f"allow it with --max-frames {count}, or {narrow}"
            )
