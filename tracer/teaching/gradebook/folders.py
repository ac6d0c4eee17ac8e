"""A class's files: its problems, and the answers that go with them."""

import re
from collections.abc import Iterable, Iterator, Sequence
from pathlib import Path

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
    kept = (p for p in found if not any(map(_NOT_WORK.fullmatch, p.relative_to(folder).parts)))
    return sorted(kept, key=lambda p: re.sub(r"\d+", lambda n: n[0].zfill(9), str(p).casefold()))


def problem_files(folder: Path) -> list[Path]:
    found = [path for path in files_in(folder, "*") if path.suffix.lower() in SUFFIXES]
    if not found:
        raise TracerError(f"{label(folder)} has no problem file ({', '.join(SUFFIXES)})")
    names: dict[tuple[str, ...], Path] = {}
    for path in found:
        if (other := names.setdefault(_words(path.stem), path)) != path:
            raise TracerError(f"{label(other)} and {label(path)} have the same name; rename one")
    return found


def problem_for(answer: Path, problems: Iterable[Path]) -> Path | None:
    """The one of the same name; or else the one whose name is part of the answer's."""
    names = {_words(path.stem): path for path in problems}
    if _words(answer.stem) in names:
        return names[_words(answer.stem)]
    whole = _words(str(answer.with_suffix("")))
    inside = [name for name in names if name in _runs(whole, len(name))]
    longest = [n for n in inside if not any(n != m and n in _runs(m, len(n)) for m in inside)]
    return names[longest[0]] if len(longest) == 1 else None


def _words(name: str) -> tuple[str, ...]:
    """Map_7 is map-07."""
    pieces = re.findall(r"[0-9]+|[^\W0-9_]+", composed(name).casefold()) or [name]
    return tuple(piece.lstrip("0") or "0" for piece in pieces)


def _runs(words: Sequence[str], length: int) -> Iterator[tuple[str, ...]]:
    return (tuple(words[start : start + length]) for start in range(len(words)))
