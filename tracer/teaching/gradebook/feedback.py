"""A page for each student: their answer, its first mistake, and the picture at that step."""

import csv
import re
from collections.abc import Sequence
from html import escape
from pathlib import Path

from ...exporting.notebook import still
from ...exporting.runs import OneRun
from ...files import staged
from ...model.errors import TracerError, without_warnings
from ...model.names import label
from ...progress import with_progress
from .marks import Mark, Work
from .submissions import FEEDBACK

_MOST_LINES = 1_000
_STYLE = """
body { font: 16px/1.4 system-ui, sans-serif; max-width: 60rem; margin: 1rem auto; padding: 0 1rem; }
table { border-collapse: collapse; font-family: ui-monospace, monospace; }
td, th { padding: 0.1rem 0.6rem; white-space: pre-wrap; border-bottom: 1px solid #ddd; }
th { color: #555; font-weight: normal; }
.mistake { background: #fde3d3; outline: 2px solid #c24a00; }
img { border: 1px solid #ddd; }
"""


def write_feedback(marks: Sequence[Mark], folder: Path) -> list[Path]:
    if folder.is_file():
        raise TracerError(f"{label(folder)} is a file; the feedback goes into a folder")
    pages: dict[str, Mark] = {}
    for mark in (each for each in marks if each.verdict != "missing"):
        who = f"{mark.student} {mark.number}" if mark.number else mark.answer.rpartition(".")[0]
        name = stem = "-".join(re.findall(r"\w+", (who or mark.answer).casefold()))[:60] or "answer"
        while name in pages:
            name = f"{stem}-{len(pages)}" if name == stem else f"{name}-2"
        pages[name] = mark
    files = [folder / f"{name}.html" for name in pages]
    for file in (each for each in files if each.is_file()):
        if not file.read_text("utf-8", "replace").startswith(FEEDBACK):
            raise TracerError(f"{label(file)} exists, and is no feedback; choose another folder")
    with staged(folder / "feedback") as draft:
        for name, mark in with_progress(pages.items(), "Writing feedback", len(pages)):
            draft.with_name(f"{name}.html").write_text(_page(mark), "utf-8")
    return files


def _page(mark: Mark) -> str:
    title, work = escape(mark.student or mark.answer), mark.work
    where = f" at line {mark.line}" if mark.line else ""
    opening = {"right": "", "wrong": f"The first mistake is{where or ' this'}. "}
    parts = [f"<h1>{title}</h1>"]
    if work:
        score = "" if mark.score is None else f" Score: {mark.score:.2f} of 1."
        parts.append(f"<p>{escape(work.question.right.title)}.{score}</p>")
    said = opening.get(mark.verdict, f"This could not be read{where}: ") + mark.message
    parts.append(f"<p><b>{escape(said)}</b></p>")
    if work:
        parts += [_picture(work), "<h2>Your answer</h2>", _listing(work, mark.line)]
    head = '<meta charset="utf-8"><meta name="viewport" content="width=device-width">'
    return "\n".join(
        [FEEDBACK, head, f"<title>{title}</title><style>{_STYLE}</style>", *parts, "</html>\n"]
    )


def _picture(work: Work) -> str:
    if work.verdict is None:
        return ""
    history = work.verdict._right or work.question.right
    step = len(history) if work.verdict.step is None else min(work.verdict.step, len(history))
    with without_warnings():
        return f"<h2>The search at step {step:,}</h2>{still(OneRun(history), step)}"


def _listing(work: Work, faulty: int | None) -> str:
    rows = []
    for number, line in enumerate(work.answer.text.rstrip().split("\n")[:_MOST_LINES], 1):
        is_csv = work.answer.setting is not None
        cells = next(csv.reader([line[:10_000]]), []) if is_csv else [line.expandtabs()]
        texts = "".join(f"<td>{escape(label(cell))}</td>" for cell in cells)
        style = ' class="mistake"' if number == faulty else ""
        rows.append(f"<tr{style}><th>{number}</th>{texts}</tr>")
    return f"<table>{''.join(rows)}</table>"
