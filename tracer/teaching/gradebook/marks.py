"""The marks of a whole class. No answer, however bad, stops the others."""

import re
from collections import Counter
from collections.abc import Callable, Iterator, Sequence
from pathlib import Path
from typing import NamedTuple

from ...files import read_text
from ...model.errors import TracerError, without_warnings
from ...model.names import counted, label, shortened
from ...progress import with_progress
from ...results.tables import as_text
from .folders import files_in, problem_for
from .question import Question

_MOST_COMMON = 5


class Mark(NamedTuple):
    answer: str
    verdict: str  # right, wrong, unreadable or missing
    nodes_right: int | None  # before the first mistake; None if nobody knows yet
    nodes: int | None
    line: int | None = None
    cause: str | None = None
    message: str = ""


def marks_for(
    folder: Path, problems: list[Path], question: Callable[[Path | None], Question], source: Path
) -> list[Mark]:
    """With no `problems` of their own, all answer one question, which may be the file `source`."""
    not_answers = {path.resolve() for path in [*problems, source]}
    files = [path for path in files_in(folder) if path.resolve() not in not_answers]
    if not (files or problems):
        raise TracerError(f"{label(folder)} has no answers in it")
    owners = {file: problem_for(file.relative_to(folder), problems) for file in files}
    pairs: list[tuple[Path | None, Path | None]] = []
    for problem in problems:
        own = [file for file, owner in owners.items() if owner == problem]
        pairs += [(problem, file) for file in own] or [(problem, None)]
    pairs += [(None, file) for file, owner in owners.items() if not owner]
    marks = []
    for owner, file in with_progress(pairs, "Marking", len(pairs)):
        name = file.relative_to(folder).as_posix() if file else owner.stem if owner else ""
        marks.append(mark(name, file, question(owner) if owner or not problems else None))
    return marks


def mark(name: str, file: Path | None, question: Question | None) -> Mark:
    name = label(name)
    if not question:
        return Mark(name, "unreadable", None, None, message="No one problem has this file's name.")
    nodes = question.nodes
    if not file:
        return Mark(name, "missing", 0, nodes, message="No answer has this problem's name.")
    try:
        with without_warnings():
            verdict = question.marked(read_text(file))
    except TracerError as error:
        line = re.match(r"line (\d+): ", message := str(error))
        why = message[line.end() :] if line else message
        return Mark(name, "unreadable", None, nodes, int(line[1]) if line else None, message=why)
    if verdict:
        return Mark(name, "right", nodes, nodes, message=verdict.message)
    right = min(max((verdict.node or 0) - 1, 0), nodes)
    return Mark(name, "wrong", right, nodes, verdict.line, verdict.cause, verdict.message)


def report(marks: Sequence[Mark]) -> Iterator[str]:
    heading = ["answer", "verdict", "nodes right", "line", "cause"]
    yield as_text([heading, *map(_row, marks)], left=(0, 1, 4))
    verdicts = Counter(each.verdict for each in marks)
    yield "\n" + ", ".join(f"{count} {name}" for name, count in verdicts.most_common()) + "."
    if causes := Counter(each.cause for each in marks if each.cause):
        yield "\nThe most common mistakes:"
    for cause, count in causes.most_common(_MOST_COMMON):
        first = next(each for each in marks if each.cause == cause)
        yield f"  {cause}, in {counted(count, 'answer')}. Such as {first.answer}: {first.message}"


def _row(mark: Mark) -> list[object]:
    score = "" if mark.nodes_right is None else f"{mark.nodes_right} of {mark.nodes}"
    why = shortened(mark.message.split(";")[0], 60) if mark.verdict == "unreadable" else ""
    return [mark.answer, mark.verdict, score, mark.line or "", mark.cause or why]
