"""A class's marks as a table: on the terminal, or in a file."""

import shutil
from collections import Counter
from collections.abc import Iterator, Sequence
from itertools import count
from pathlib import Path

from ...files import staged
from ...model.errors import TracerError
from ...model.names import counted, label, shortened
from ...results.tables import as_csv, as_text
from .marks import Mark
from .submissions import MARKS, from_a_file

_RELEASED = ("answer", "verdict", "nodes_right", "nodes", "line", "cause", "message")
_MOST_COMMON = 5


def rows(marks: Sequence[Mark]) -> list[list[object]]:
    """With its heading. Columns that would say nothing are left out."""
    columns = [*_RELEASED, *(["student", "number"] if any(each.number for each in marks) else [])]
    if any(each.number or (each.review and each.verdict != "unreadable") for each in marks):
        columns.append("review")
    columns.append("score")
    return [[*columns], *([getattr(each, name) for name in columns] for each in marks)]


def require_replaceable(target: Path) -> None:
    """Before the marking. Only earlier marks may be overwritten, never an answer."""
    if target.suffix.lower() not in (".csv", ".xlsx"):
        raise TracerError(f"{label(target)}: the marks' name must end in .csv or .xlsx")
    if target.is_file() and target.stat().st_size:
        try:
            text = from_a_file(target, target.name).read().text
        except TracerError:
            text = ""
        if not text.startswith(MARKS):
            raise TracerError(f"{label(target)} exists, and holds no marks; choose another name")


def write(marks: Sequence[Mark], target: Path) -> Path | None:
    """Earlier marks may have been worked on. If they differ they are kept; this returns where."""
    with staged(target) as draft:
        if target.suffix.lower() == ".csv":  # without the mark, Excel guesses another encoding
            text = as_csv(rows(marks))
            draft.write_text(text, "utf-8" if text.isascii() else "utf-8-sig")
        else:
            from ..sheets.workbook import write_marks

            write_marks(rows(marks), (n for n, each in enumerate(marks, 1) if each.review), draft)
        if not (target.is_file() and target.stat().st_size) or _cells(target) == _cells(draft):
            return None
        names = (target.with_stem(f"{target.stem}-old-{number}") for number in count(1))
        return Path(shutil.copy2(target, next(name for name in names if not name.exists())))


def _cells(path: Path) -> object:
    if path.suffix.lower() == ".csv":
        return path.read_bytes()
    from ..sheets.workbook import sheets_in

    return sheets_in(path.read_bytes())


def report(marks: Sequence[Mark]) -> Iterator[str]:
    heading = ["answer", "verdict", "nodes right", "line", "cause", "score"]
    yield as_text([heading, *map(_row, marks)], left=(0, 1, 4))
    yield ""
    yield from summary(marks)


def summary(marks: Sequence[Mark]) -> Iterator[str]:
    verdicts = Counter(each.verdict for each in marks)
    yield ", ".join(f"{times} {name}" for name, times in verdicts.most_common()) + "."
    if causes := Counter(each.cause for each in marks if each.cause):
        yield "\nThe most common mistakes:"
    for cause, times in causes.most_common(_MOST_COMMON):
        first = next(each for each in marks if each.cause == cause)
        yield f"  {cause}, in {counted(times, 'answer')}. Such as {first.answer}: {first.message}"
    if flagged := [each for each in marks if each.review]:
        yield "\nLook at these yourself:"
    yield from (f"  {each.answer}: {each.review}" for each in flagged)


def _row(mark: Mark) -> list[object]:
    nodes = "" if mark.nodes_right is None else f"{mark.nodes_right} of {mark.nodes}"
    why = shortened(mark.message.split(";")[0], 60) if mark.verdict == "unreadable" else ""
    name = f"{mark.student} ({mark.number})" if mark.number else mark.answer
    score = "" if mark.score is None else f"{mark.score:.2f}"
    return [name, mark.verdict, nodes, mark.line or "", mark.cause or why, score]
