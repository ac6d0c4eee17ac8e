"""No false verdict: a claim is checked or the answer is set aside, and shapes are read as such."""

import pytest

from tracer import TracerError, check, load

JUMPS = """G=w
D=g
B=b
F=r
E=w fails (G)
E=b
A=b fails (B)
A=r
C=b fails (B)
C=r fails (F)
conflict set of C = {B, F}, jump back to F
F=w fails (G)
conf(F) = {G} ∪ {B} = {G, B}, jump back to B
B=g
F=r
E=w fails (G=w)
E=b
A=b
C=b fails (A)
C=r fails (F)
C is stuck. Conflict set = {F, A}. Back to A
A=r
C=b
Nodes visited: 20"""
LEARNS = JUMPS.replace("{B, F},", "{B, F}, learn {B=b, F=r},")
PASS = """After AC-3: D(Paint) = {4}, D(Floor) = {3,5}, D(Wire) = {1}, D(Plaster) = {2}
Paint = 4, Floor = 3, Wire = 1, Plaster = 2, Lights = 5"""
ARCS = """Jo Bloggs, AC-3
A->B   A: {1,2,3} -> {2,3}
A->C   no change
(B, A): B goes from {1,2,3} to {1,2}
BD: remove 1 from B, push AB
B->E   unchanged
C->A   no change
C->F   {1,2,3,4} -> {3,4}, add A->C
D->B   D = {1}
E->B   E: {1,2,3} -> {1,3}
F->C   F: {1,2,3} -> {1,2}
queue is now AB, AC
A->B   A: {2,3} -> {3}, add C->A
A->C   no change
C->A   C: {3,4} -> {4}, add F->C
F->C   F: {1,2} -> {2}
Final: A={3}, E={1,3}"""
TABLE = """Step,State,Colour,Conflict?,Clashes with
1,WA,red,no,
2,NT,red,yes,WA
3,NT,green,no,
4,Q,red,no,
5,NSW,red,yes,Q
6,NSW,green,no,
7,V,red,no,
8,SA,red,yes,V
9,SA,green,yes,NT
10,SA,blue,no,
11,T,red,no,"""
DEGREES = """| Variable | Values left | Degree | Tried |
| SA | 3 | 5 | red |
| NT | 2 | 2 | green |
Q=blue, NSW=green, WA=blue, V=blue, T=red"""
QUOTES = "A=3 B=2\nC=3 ✗ violates A≠C\nC=4 D=1 E=1\nF=1 ✗ violates C=F+2\nF=2"
BEFORE_AND_AFTER = """| Variable | Before | After |
| Paint | 1-5 | 4 |
| Floor | 1-5 | 3, 5 |
Paint = 4 then Floor = 3 then Wire = 1 then Plaster = 2 then Lights = 5"""
COUNTS = """WA=red, cross red off NT and SA
Values left: NT 2, Q 3
NT=green, cross green off Q and SA
Q=red, cross red off NSW (SA had already lost it)
NSW=green, cross green off V
V=red
SA=blue
T=red"""
SIZES = """| Sizes | Tried |
|---|---|
| Q1:4, Q2:4 | Q1=1 |
| Q2:2, Q3:2 | Q2=3 |
| | Q2=4, Q3=2, Q1=2, Q2=4, Q3=1, Q4=3 solution |"""

NOTES = """Variable,Value,Wipeout?,Empty domain,Back to
G,w,no,,
D,g,no,,
B,b,no,,
F,r,yes,C,B
B=g F=r E=b A=b A=r C=b"""
IDLE = "G=w\nD=g, nothing is pruned\nB=b\nF=r\nB=g\nF=r\nE=b\nA=b\nA=r\nC=b"
ONE_DOMAIN = f"After AC-3: Floor = {{3,5}}\n{PASS.splitlines()[1]}"
BARE_SET = JUMPS.replace("conflict set of C = {B, F}", "C: conflict set B, F")


@pytest.mark.parametrize(
    ("problem", "algorithm", "text", "slip", "cause", "line"),
    [
        ("seven-regions", "cbj", JUMPS, ("{B, F}", "{D, F}"), "wrong-conflict-set", 11),
        ("seven-regions", "cbj", JUMPS, ("{F, A}", "{A}"), "wrong-conflict-set", 21),
        ("seven-regions", "cbj", JUMPS, ("A=b fails (B)", "A=b fails (F)"), "wrong-culprit", 7),
        ("seven-regions", "cbj", JUMPS, (": 20", ": 18"), "wrong-count", 24),
        ("seven-regions", "learn", LEARNS, ("{B=b, F", "{D=g, F"), "wrong-no-good", 11),
        ("scheduling", "mac", PASS, ("{3,5}", "{3,4,5}"), "missed-prune", 1),
        ("scheduling", "mac", PASS, ("{3,5}", "{1,2,3,4,5}"), "missed-prune", 1),
        ("tree", "ac3", ARCS, ("-> {1,3}", "-> {1}"), "wrong-prune", 10),
        ("tree", "ac3", ARCS, ("A: {2,3} ->", "A: {1,2,3} ->"), "wrong-domain", 13),
        ("tree", "ac3", ARCS, ("E={1,3}", "E={1}"), "wrong-prune", 17),
        ("australia", "bt", TABLE, ("green,yes,NT", "green,yes,Q"), "wrong-culprit", 10),
        (
            "seven-regions",
            "learn",
            LEARNS.replace("learn {B=b, F=r}", "no-good <B=b, F=r>"),
            ("<B=b", "<D=g"),
            "wrong-no-good",
            11,
        ),
        ("australia", "fc+mrv+degree", DEGREES, ("3 | 5", "3 | 4"), "wrong-count", 2),
        ("tree", "pre-dac", QUOTES, ("F=2", "F=3"), "wrong-value", 5),
        ("scheduling", "mac", BEFORE_AND_AFTER, ("3, 5", "3, 4, 5"), "missed-prune", 3),
        ("seven-regions", "fc", NOTES, ("yes,C,B", "yes,C,G"), "wrong-backtrack", 5),
        ("seven-regions", "fc", NOTES, ("yes,C,B", "yes,A,B"), "wrong-empty-domain", 5),
        ("seven-regions", "fc", NOTES, ("yes,C,B", "no,,"), "missed-empty-domain", 5),
        ("seven-regions", "fc", IDLE, ("B=b", "B=b, no pruning"), "missed-prune", 3),
        ("seven-regions", "cbj", BARE_SET, ("B, F", "D, F"), "wrong-conflict-set", 11),
        ("scheduling", "mac", ONE_DOMAIN, ("{3,5}", "{1,2,3,4,5}"), "missed-prune", 1),
        (
            "scheduling",
            "mac",
            ONE_DOMAIN,
            (": Floor = {3,5}", " removes nothing"),
            "missed-prune",
            1,
        ),
        ("australia", "fc", COUNTS, ("Q 3", "Q 2"), "wrong-count", 2),
        ("queens:4", "fc", SIZES, ("Q3:2", "Q3:3"), "wrong-count", 4),
    ],
)
def test_each_claim_is_checked(problem, algorithm, text, slip, cause, line):
    assert check(load(problem), text, algorithm)
    verdict = check(load(problem), text.replace(*slip), algorithm)
    assert (verdict.cause, verdict.line) == (cause, line)


@pytest.mark.parametrize(
    "aside", ["F=r\nA domain is empty", "F=r\nC has nothing left. The real problem was B=b."]
)
def test_asides_change_no_verdict(aside):
    assert check(
        load("seven-regions"),
        f"G=w\nD=g\nB=b\n{aside}\nB=g\nF=r\nE=b (E=w is gone already)\nA=b\nA=r\nC=b",
    )


@pytest.mark.parametrize(
    ("algorithm", "text", "line"),
    [
        ("fc", "G=w\nquash F and E\nD=g\nB=g", 2),
        ("fc", "G=w\nD=g\nB=b\nF=r\nconflict set of F = {B}\nB=g", 5),
        ("fc", "G=w\nD=g\nB=b\nF=r\nF=w is not allowed\nB=g", 5),
        ("fc", "G=w\nD=g\nB=b\nF=r\nB=g\n(B=b would fail again)\nF=r", 6),
        ("ac3", "G->F nothing\nG->E flummoxes w\nD->E", 2),
    ],
)
def test_a_mistake_after_a_line_that_was_not_understood_is_for_a_person(algorithm, text, line):
    with pytest.raises(TracerError, match=f"line {line}: "):
        check(load("seven-regions"), text, algorithm)


@pytest.mark.parametrize("no_good", ["{B=}", "{B=b, F= }", "{B==b}"])
def test_a_no_good_that_lacks_a_value_is_unreadable(no_good):
    with pytest.raises(TracerError, match="a value must follow"):
        check(load("seven-regions"), f"G=w learn {no_good}")
