"""A sheet to trace on, and its answer key."""

from pathlib import Path

from ..exporting.choosing import views_for
from ..exporting.options import PAPER
from ..exporting.slide import counts_text
from ..files import staged
from ..model.errors import TracerError
from ..model.names import label, require_known
from ..painters.fonts import check_font
from ..painters.mpl import write_pdf
from ..painters.theme import THEMES
from ..replay.history import History
from ..replay.transcript import domains_left
from ..replay.words import Words
from ..replay.working import found
from ..scene.shapes import Size
from ..solvers.parts import Algorithm
from ..views.catalogue import VIEWS
from ..views.request import Request
from ..views.tree import tree_view
from . import wording
from .by_hand import MOST_NODES, too_much
from .pages import Pages
from .sheet_rows import revision_rows, search_rows

_SMALL_PICTURE, _LARGE_PICTURE = 205, 290
_ZOOM = 1.3  # a picture is laid out this much larger, since paper allows smaller text


def write_worksheet(
    history: History, algorithm: Algorithm, all_solutions: bool, target: Path, paper: str
) -> list[Path]:
    require_known("paper", paper.lower(), PAPER)
    if target.suffix.lower() != ".pdf":
        raise TracerError(f"{label(target)}: a worksheet's name must end in .pdf")
    problem, end = history.problem, history.state(len(history))
    nodes = end.nodes if algorithm.searches else end.revisions
    if nodes > MOST_NODES or not history.complete:
        raise too_much()
    rows = list((search_rows if algorithm.searches else revision_rows)(history))

    sheet = Pages(PAPER[paper.lower()], history.title)
    sheet.write("Name: ______________________________________")
    sheet.write(wording.statement(problem))
    for number, rule in enumerate(wording.rules(problem, algorithm, all_solutions), 1):
        sheet.write(rule, bullet=f"{number}.")
    if (view := views_for(history)[0]) in ("board", "matching", "graph", "network"):
        if view == "matching":
            sheet.write(wording.ABOUT_THE_DIAGRAM)
        is_small = view in ("matching", "network") or problem.has_queens
        height = _SMALL_PICTURE if is_small else _LARGE_PICTURE
        room = Size(sheet.width * _ZOOM, height * _ZOOM)
        sheet.draw(VIEWS[view](Request(history.first(0), room, company=["constraints"])), 0, height)
    sheet.write(wording.ABOUT_THE_TABLE if algorithm.searches else wording.ABOUT_REVISIONS)
    last_column = 130 if algorithm.searches else 330
    sheet.table(rows, 2, last_column)

    key = Pages(sheet.size, f"Answer key. {history.title}")
    key.table(rows, len(rows), last_column)
    key.write(f"In all: {counts_text(history, end)}.")
    if history.finding:
        key.write(f"{domains_left(history)}. {found(history.finding, Words(problem))}")
    else:
        key.draw(tree_view(Request(history, Size(key.width, 420))), len(history), 420)

    files = [target, target.with_stem(f"{target.stem}-key")]
    with staged(target) as draft:
        for pages, file in zip((sheet, key), files, strict=True):
            film = pages.film()
            check_font(film, THEMES["print"])
            write_pdf(film, film.frames, THEMES["print"], draft.with_name(file.name), False)
    return files
