"""However it is typed, a right trace is right, and a wrong one is wrong at the right node."""

import random

import pytest
from styles import STYLES, mistakes, search

from tracer import TracerError, check, load, queens
from tracer.teaching.invention import invent

SEEDS = range(2)
MOVES = "G=w\nD=g\nB=b\nF=r\nB=g\nF=r\nE=b\nA=b\nA=r\nC=b"


@pytest.fixture(scope="module")
def problems():
    return [load("seven-regions"), *map(invent, SEEDS)]


@pytest.mark.parametrize("algorithm", ["fc", "bt"])
@pytest.mark.parametrize("style", STYLES)
def test_each_style_with_each_kind_of_mistake(problems, style, algorithm):
    shown, write = STYLES[style]
    shown = shown.replace("left", "") if algorithm == "bt" else shown
    for number, problem in enumerate(problems):
        nodes = search(problem, prunes=algorithm == "fc")
        assert check(problem, write(nodes), algorithm), write(nodes)
        planted = list(mistakes(problem, nodes, shown))
        random.Random(number).shuffle(planted)
        for kind, node, wrong in {each[0]: each for each in planted}.values():
            verdict = check(problem, write(wrong), algorithm)
            assert not verdict, (kind, write(wrong))
            assert verdict.node == node or kind == "skips a value", (kind, write(wrong))


def changed(old, new):
    return MOVES.replace(old, new, 1)


@pytest.mark.parametrize(
    "answer",
    [
        changed("B=g", "backtrack to B=b\nB=g"),
        changed("B=g", "back to F\nF is empty, back to B\nB=g").replace("A=r", "back to A\nA=r"),
        changed("B=g", "B=g (B=b failed)"),
        changed("B=g", "undo F=r, B=b\nF=w is already pruned\nB=g"),
        changed("B=g", "back to D=g\nB=g").replace("A=r", "back to E=b\nA=r"),
        changed("B=g", "back to B (A and C get b back)\nB=g"),
        changed("F=r", "F=r removes r from C, dead end"),
        changed("B=b\nF=r", "B=b ✗\n  F=r ✗").replace("A=b", "A=b ✗"),
        changed("F=r", "F has {r}, so F=r"),
        f"Solution:\n{MOVES}",
        f"Solution: G=w, D=g, B=g, F=r, E=b, A=r, C=b\nTrace:\n{MOVES}",
        f"Constraints: G≠F, D≠B\nDomains: G={{w,r}}\nNotation: F=r means red\n{MOVES}",
        f"{MOVES}\nI backtracked twice, at F=r and at A=b. In all 10 nodes.",
        *(MOVES.replace("=", sign) for sign in (" → ", "-", " – ", " ", ",", "\t", "", " is ")),
        MOVES.upper(),
        "G w prune: F w, E w; D g; B b prune: A b, C b; F r prune: C r; B g; F r prune: C r; E b; "
        "A b prune: C b; A r; C b",
        "G=w, so F=r and E=b,r\nD=g\nB=b so A=r, C=r\nF=r so C={}\nB=g\nF=r so C=b\nE=b\n"
        "A=b so C={}\nA=r\nC=b",
        "G=w F:{r,w}->{r} E:{w,b,r}->{b,r}\nD=g\nB=b A:{b,r}->{r} C:{b,r}->{r}\nF=r C:{r}->{}\n"
        "backtrack: A={b,r}, C={b,r}\nB=g\nF=r C:{b,r}->{b}\nE=b\nA=b C:{b}->{}\nA=r\nC=b",
        "G=w F(w) E(w)\nD=g\nB=b A(b) C(b)\nF=r C(r)\nB=g\nF=r C(r)\nE=b\nA=b C(b)\nA=r\nC=b",
    ],
)
def test_what_is_true_is_right(answer):
    assert check(load("seven-regions"), answer)


@pytest.mark.parametrize(
    ("answer", "algorithm"),
    [
        ("[1,_]\n[1,3]\n[1,4]\n[1,4,2]\n[2]\n[2,4]\n[2,4,1]\n[2,4,1,3]", "fc"),
        ("(1,1) (2,3) (2,4) (3,2) (1,2) (2,4) (3,1) (4,3)\nAnswer: (2, 4, 1, 3)", "fc"),
        ("Row 1: col 1\nQ₂ = 3 ✗, 4\nq3->2\nback to row 1\nQ_1=2 Q2=4 Q3=1 Queen 4 = 3", "fc"),
        (
            "Q1: 1\nQ2: 1x 2x 3\nQ3: all values fail\nQ2=4\nQ3=1 fails, try 2\nQ4=1–4 all fail\n"
            "Q3: rows 3 and 4 are attacked\nQ1=2\nQ2=1..3 fail\nQ2=4\nQ3=1\nQ4=1 x, 2 x, 3 ok",
            "bt",
        ),
    ],
)
def test_queens_have_ways_of_their_own(answer, algorithm):
    assert check(queens(4), answer, algorithm)


@pytest.mark.parametrize(
    ("answer", "cause"),
    [
        (changed("B=g", "back to D=g\nB=g"), "wrong-backtrack"),
        (changed("B=g", "back to B: A={r}, C={b,r}\nB=g"), "forgotten-restore"),
        (changed("E=b", "E=b dead end"), "wrong-reject"),
        (changed("F=r", "F=r, E empty"), "wrong-empty-domain"),
        (changed("F=r", "F=r D(C)={r}"), "missed-prune"),
        (f"{MOVES}\nFinal answer: G=w, D=b", "wrong-solution"),
    ],
)
def test_leniency_passes_nothing_false(answer, cause):
    assert check(load("seven-regions"), answer).cause == cause


@pytest.mark.parametrize(
    ("answer", "message"),
    [
        (changed("B=b", "Z=b"), "line 3: unknown variable 'Z'"),
        (changed("F=r", "F=g"), "line 4: unknown value of F"),
        (changed("D=g", "D=g, and r r"), "line 2: it is not clear what is meant by 'r r'"),
        (changed("B=g", "undo B=g"), "line 5: B = g is undone, but was not tried"),
        (changed("E=b", "eschew E=w\nE=b"), "line 7: the word 'eschew' is not understood"),
        ("\nSee the photograph.", "line 2: no step found"),
        (" \n", "the answer is empty"),
        ("G=w " * 50_000, "far longer than any trace"),
    ],
    ids=range(8),
)
def test_what_is_not_understood_is_not_called_wrong(answer, message):
    with pytest.raises(TracerError, match=f"{message}.*as in C = r"):
        check(load("seven-regions"), answer)


def test_no_text_breaks_the_reader():
    pieces = [*"GDbwr13==:,(){}[]|≠∅x\n\n\t", "Q1", "Q2", "->", "back to", "prune", "restore"]
    pieces += ["from", "empty", "solution", "undo", "all fail", "Var"]
    chance, verdicts = random.Random(1), set()
    for problem, start in [(load("seven-regions"), "G=w "), (queens(4), "Q1=1 ")] * 100:
        text = start * chance.randrange(2) + " ".join(chance.choices(pieces, k=8))
        try:
            verdicts.add(check(problem, text, chance.choice(["fc", "bt"])).correct)
        except TracerError:
            verdicts.add(None)
    assert verdicts == {False, None}


@pytest.mark.parametrize("form", ["{}:{}", "{} {}", "{}->{}", "assign {} {}"])
@pytest.mark.parametrize("case", [str, str.lower, str.upper])
def test_loose_pairs_in_any_case_though_b_is_a_variable_and_a_value(form, case):
    pairs = [form.format(*move.split("=")) for move in MOVES.split()]
    for gap in ("\n", " ", ", ", " / ", " then "):
        assert check(load("seven-regions"), case(gap.join(pairs))), gap
