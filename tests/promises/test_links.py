"""A playground's link is a saved format. Each of these must open, for ever, as it does here."""

import pytest

from tracer import Problem, load, queens, trace
from tracer.live.host import Host
from tracer.live.link import read_link

FILE = "variables%20=%20%22A,%20B%22%0Avalues%20=%20%221..2%22%0A"
FILE += "constraints%20=%20%5B%22A%20%3E%20B%22%5D"
LINKS = {
    "problem=queens:6&algorithm=fc&choices=Q1=2&step=4": (
        queens(6),
        "fc",
        {"choices": [("Q1", 2)]},
        4,
        [1],
    ),
    "problem=queens%3A4&algorithm=bt%2Bmrv&all=1&detail=1": (
        queens(4),
        "bt+mrv",
        {"all_solutions": True, "detail": True},
        0,
        [],
    ),
    "problem=queens:4&algorithm=bt&choices=Q1=1,Q3=2&own=1&step=2": (
        queens(4),
        "bt",
        {"choices": [("Q1", 1), ("Q3", 2)]},
        2,
        [2],
    ),
    "problem=queens:4&algorithm=split&split=Q2=3,4": (
        queens(4),
        "split",
        {"splits": [("Q2", [3, 4])]},
        0,
        [1],
    ),
    "problem=scheduling&algorithm=ac3&choices=Wire:Plaster": (
        load("scheduling"),
        "ac3",
        {"choices": [("Wire", "Plaster")]},
        0,
        [1],
    ),
    "problem=queens:5&algorithm=min-conflicts&start=Q1=3&seed=2": (
        queens(5),
        "min-conflicts",
        {"start": {"Q1": 3}, "seed": 2},
        0,
        [],
    ),
    "problem=australia&algorithm=fc+cutset&cutset=SA&given=T=red&max-steps=5": (
        load("australia"),
        "fc+cutset",
        {"cutset": ["SA"], "given": {"T": "red"}, "max_steps": 5},
        0,
        [],
    ),
    f"problem={FILE}&compare=bt&order=B,A&step=1": (
        Problem({"A": [1, 2], "B": [1, 2]}, ["A > B"]),
        "fc",
        {"order": "BA"},
        1,
        [],
    ),
}


@pytest.mark.parametrize("link", LINKS)
def test_a_link_opens_its_moment(link):
    problem, algorithm, options, step, own = LINKS[link]
    host = Host({"": "tree"})
    data = host.answer({"action": "open", "link": link})["data"]
    assert (data["start"], data["own"], len(data["tracks"])) == (step, own, 1 + ("compare" in link))
    shown = host.shown(read_link(data["live"]["link"], "")).runs.histories[0]
    assert shown.events == trace(problem, algorithm, **options).events
