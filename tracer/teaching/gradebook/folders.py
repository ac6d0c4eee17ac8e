"""A class's files: its problems, and the answers that go with them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path, PurePath

from ...model.errors import TracerError
from ...model.names import composed, label
from ...problems.loading import SUFFIXES

_NOT_WORK = re.compile(r"\..*|~\$.*|__MACOSX|thumbs\.db|desktop\.ini", re.I)


def files_in(folder: Path, pattern: str = "**/*") -> list[Path]:
    """With week-2 before week-10."""
    try:
        next(folder.iterdir(), None)  # `glob` would take a denied folder for an empty one
        found = [path for path in folder.glob(pattern) if path.is_file()]
    except OSError as error:
        raise TracerError(f"cannot read {label(folder)}: {error.strerror}") from None
    return sorted((p for p in found if is_work(p.relative_to(folder))), key=in_natural_order)


def is_work(path: PurePath) -> bool:
    return not any(map(_NOT_WORK.fullmatch, path.parts))


def in_natural_order(path: PurePath) -> str:
    return re.sub(r"\d+", lambda number: number[0].zfill(9), str(path).casefold())


def problem_files(folder: Path) -> list[Path]:
    found = [path for path in files_in(folder, "*") if path.suffix.lower() in SUFFIXES]
    if not found:
        raise TracerError(f"{label(folder)} has no problem file ({', '.join(SUFFIXES)})")
    names: dict[tuple[str, ...], Path] = {}
    for path in found:
        if (other := names.setdefault(_words(path.stem), path)) != path:
            raise TracerError(f"{label(other)} and {label(path)} have the same name; rename one")
    return found


class ProblemSet:
    """Finds the problem that an answer is for, by its name."""

    def __init__(self, files: Iterable[Path]) -> None:
        self.by_words = {_words(path.stem): path for path in files}
        self.lengths = set(map(len, self.by_words))

    def named(self, name: str) -> Path | None:
        return self.by_words.get(_words(name))

    def problem_for(self, answer: PurePath) -> Path | None:
        """The one of the same name; or else the one whose name is part of the answer's."""
        whole = _words(str(answer.parent / answer.stem))
        inside = {run for n in self.lengths for run in _runs(whole, n) if run in self.by_words}
        longest = [n for n in inside if not any(n != m and n in _runs(m, len(n)) for m in inside)]
        return self.named(answer.stem) or (self.by_words[longest[0]] if len(longest) == 1 else None)


def _words(name: str) -> tuple[str, ...]:
    """Map_7 is map-07."""
    pieces = re.findall(r"[0-9]+|[^\W0-9_]+", composed(name).casefold()) or [name]
    return tuple(piece.lstrip("0") or "0" for piece in pieces)


def _runs(words: Sequence[str], length: int) -> Iterator[tuple[str, ...]]:
    return (tuple(words[start : start + length]) for start in range(len(words)))
