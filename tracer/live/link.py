"""What a live page shows, as the text after the # of its address. This is a saved format."""

import re
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from typing import Any
from urllib.parse import quote, unquote

from ..model import limits
from ..model.errors import TracerError, located
from ..model.names import label, shortened, unknown
from ..solvers.algorithms import algorithm_named
from ..solvers.parts import Algorithm

# The command line's flags, and the options that they set.
FLAGS = {
    **{name: name for name in ("order", "given", "arcs", "start", "cutset", "choices", "seed")},
    **{"split": "splits", "all": "all_solutions", "detail": "detail", "max-steps": "max_steps"},
}
_KEYS = ("problem", "algorithm", "compare", *FLAGS, "own", "step")


@dataclass(frozen=True)
class Link:
    problem: str  # a catalogue name, or a whole file; never a path
    algorithm: str = "fc"
    compare: str = ""  # a second algorithm
    flags: Mapping[str, Any] = field(default_factory=dict)  # as `options_from` takes them
    own: tuple[int, ...] | None = None  # which dictated moves were the student's; None is all
    step: int = 0

    def algorithms(self) -> list[Algorithm]:
        return [algorithm_named(name) for name in (self.algorithm, self.compare) if name]

    def flag_texts(self) -> Iterator[tuple[str, str | None]]:
        """None for a flag that takes no value."""
        for flag, option in FLAGS.items():
            value = self.flags.get(option)
            for each in value if isinstance(value, list) else [value]:
                if each not in (None, False, "") or (option == "max_steps" and each == 0):
                    yield flag, None if each is True else str(each)

    def __str__(self) -> str:
        """Without its step, which the page adds."""
        pairs = [(key, getattr(self, key)) for key in ("problem", "algorithm", "compare")]
        pairs += [(flag, "1" if text is None else text) for flag, text in self.flag_texts()]
        pairs += [("own", ",".join(map(str, self.own or ())))]
        encoded = ((key, quote(text, ":=,+", errors="replace")) for key, text in pairs if text)
        return "&".join(f"{key}={text}" for key, text in encoded)


def read_link(text: str, usual_problem: str) -> Link:
    with located("this link is broken"):
        limits.at_most(3 * limits.FILE_BYTES + 100_000, len(text), "characters")
        parts = _parts(text.removeprefix("#"))
        flags = {
            option: _option(flag, parts[flag]) for flag, option in FLAGS.items() if flag in parts
        }
        texts = {key: values[0] for key, values in parts.items()}
        return Link(
            texts.get("problem", usual_problem),
            texts.get("algorithm", "fc"),
            texts.get("compare", ""),
            flags,
            tuple(_number("own", n) for n in texts["own"].split(",")) if "own" in texts else None,
            _number("step", texts.get("step", "0")),
        )


def _parts(text: str) -> dict[str, list[str]]:
    """A + stays a +, as in fc+mrv."""
    parts: dict[str, list[str]] = {}
    for key, _, value in (part.partition("=") for part in text.split("&") if part):
        if key not in _KEYS:
            raise TracerError(unknown("part", key, _KEYS))
        if key in parts and key != "split":
            raise TracerError(f"{key} stands twice")
        try:
            parts.setdefault(key, []).append(unquote(value, errors="strict"))
        except UnicodeError:
            raise TracerError(f"its {key} is cut short, or is not UTF-8") from None
    return parts


def _option(flag: str, texts: list[str]) -> object:
    if flag in ("all", "detail"):
        if texts[0] not in ("", "0", "1", "true", "false"):
            raise TracerError(f"{flag} is 1 or 0")
        return texts[0] not in ("0", "false")
    if flag in ("seed", "max-steps"):
        return _number(flag, texts[0])
    return texts if flag == "split" else texts[0]


def _number(key: str, text: str) -> int:
    if not re.fullmatch(r"-?[0-9]{1,18}", text):
        raise TracerError(f"{key} takes a whole number, not '{shortened(label(text), 20)}'")
    return int(text)
