"""Before the first step there is no tree. Its place has what the other views leave unsaid."""

from collections.abc import Iterator, Sequence
from dataclasses import replace

from ...model.mathematics import with_ranges, written
from ...model.names import in_natural_order, listed
from ...model.problem import Problem
from ...model.rules import as_written, common_rule, rules_of
from ...replay.words import Words
from ...scene.shapes import HIDDEN, UNSEEN, Box, Looks, Scene, Size, Text, at_rest, bounds_of
from ...scene.text import SMALL, text_height, wrapped
from ..request import ZOOMS, Request

Section = tuple[str, list[str]]  # a heading, and its paragraphs
_SIZES = (17, 15, 14, 13, 12)
_WIDEST = 400
_MOST_NAMES = 30
_SHOW_THE_ORDER = {"values", "matching", "domains"}
_SHOW_THE_PROBLEM = {*_SHOW_THE_ORDER, "board", "graph", "network", "forest"}


def statement_view(request: Request) -> Scene:
    room = _room_for_text(request)
    texts = _set(list(_sections(request)), room, _SIZES)
    # It has its own sizes of text, and claims the room so as not to be enlarged.
    claim = Box(0, bounds_of(texts).bottom / 2, 0, room.height)
    return request.scene([*texts, claim])


def stated_first(tree: Scene, request: Request) -> Scene:
    """The tree's scene, but with the statement in its place at step 0."""
    room = _room_for_text(request)
    fit = min(request.room.width / tree.size.width, request.room.height / tree.size.height)
    zoom = min(max(fit, 1), ZOOMS[0], _SIZES[0] / SMALL)
    sizes = [size / zoom for size in _SIZES if size / zoom > SMALL] + [SMALL]
    texts = _set(list(_sections(request)), Size(room.width / zoom, room.height / zoom), sizes)
    block = bounds_of(texts)
    x, y = tree.bounds.centre
    kept = Box(x, y, block.right, block.bottom)  # at every step, so that nothing shifts
    shown: Looks = {}
    for text in texts:
        moved = text.moved(x - block.right / 2, y - block.bottom / 2, 1)
        shown[replace(moved, role=HIDDEN)] = at_rest(text)

    def changes(steps: Sequence[int]) -> Iterator[Looks]:
        back: Looks = {}
        for step, looks in zip(steps, tree.changes(steps), strict=True):
            if step:
                yield back | dict(looks)
                back = {}
            else:
                yield dict.fromkeys(tree.shapes, UNSEEN) | shown
                back = {shape: at_rest(shape) for shape in [*tree.shapes, *shown]} | dict(looks)

    return Scene([*tree.shapes, kept], changes)


def _room_for_text(request: Request) -> Size:
    return Size(min(request.room.width - 4, _WIDEST), request.room.height - 4)


def _sections(request: Request) -> Iterator[Section]:
    problem, algorithm = request.problem, request.history.algorithm
    others = {*request.shown_with} & _SHOW_THE_PROBLEM
    is_as_named = list(problem.variables) == in_natural_order(problem.variables)
    if not others:
        yield from _problem(request)
    elif algorithm.has_fixed_order and not (is_as_named or others & _SHOW_THE_ORDER):
        yield "The order of the variables", [_names(problem)]
    if others and algorithm.rules:
        yield "How the search goes", list(algorithm.rules)


def _problem(request: Request) -> Iterator[Section]:
    problem = request.problem
    order = "Variables, in order" if request.history.algorithm.has_fixed_order else "Variables"
    yield order, [_names(problem)]
    if problem.given and problem.picture != "sudoku":
        yield "Given", [listed(Words(problem).equations(problem.given), ", ", _MOST_NAMES)]
    yield "Values, in order", list(_domains(problem))
    if sentence := common_rule(problem):
        yield "Constraints", [sentence]
    elif problem.constraints and not request.lists_constraints:
        yield "Constraints", [rule.text for rule in as_written(rules_of(problem))[:200]]


def _names(problem: Problem) -> str:
    names = list(map(written, problem.to_assign))
    if len(names) > _MOST_NAMES:
        return f"{', '.join(names[:3])} and so on to {names[-1]}: {len(names):,} in all"
    return ", ".join(names) or "none"


def _domains(problem: Problem) -> Iterator[str]:
    owners: dict[tuple[object, ...], list[str]] = {}
    for variable, domain in problem.domains.items():
        owners.setdefault(domain, []).append(written(variable))
    commonest = max(owners.values(), key=len, default=[])
    others = commonest if len(commonest) > 3 else None  # they come last, and are not named
    for domain, names in sorted(owners.items(), key=lambda item: item[1] is others):
        values = listed(with_ranges(domain), ", ", most=_MOST_NAMES) or "none"
        who = "the others" if names is others else ", ".join(names)
        yield values if len(owners) == 1 else f"{who}: {values}"


def _set(sections: list[Section], room: Size, sizes: Sequence[float]) -> list[Text]:
    """As large as fits. If all of it does not, the longest section gives way."""
    while sections:
        for size in sizes:
            texts, top = [], 0.0
            for heading, paragraphs in sections:
                for number, paragraph in enumerate([heading, *paragraphs]):
                    text = wrapped(paragraph, max(room.width, 80), size, bold=not number)
                    leading = 0.45 if number and len(paragraph) > 45 else 0.15
                    height = text_height(text, size) + size * leading
                    role = "text" if number else "heading"
                    texts.append(Text(0, top + height / 2, text, role, size, "left"))
                    top += height
                top += size * 0.9
            if top - size * 0.9 <= room.height:
                return texts
        sections.remove(max(sections, key=lambda section: sum(len(p) + 20 for p in section[1])))
    return []
