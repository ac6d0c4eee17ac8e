"""Problems of the kinds that lecturers write."""

from itertools import combinations

import networkx as nx

from tracer import Problem, Table, colouring

ROOMS = ["Annexe", "Great Hall", "Seminar Room"]
CELLS = {f"{row}{column}": (column, -ord(row)) for row in "abc" for column in (1, 2, 3)}
LONG_NAMES = ["Newfoundland and Labrador", "Prince Edward Island", "Nova Scotia", "New Brunswick"]

EXERCISES = {
    "words": Problem(
        {"Algebra": ROOMS[::2], "Biology": ROOMS[::-1], "History": ROOMS, "Logic": ROOMS[:2]},
        ["Algebra != Biology", "all_different(Biology, History, Logic)"],
    ),
    "subscripts": Problem(
        {f"x_{n}": range(1, 5) for n in (1, 2, 3)}, ["x_1 < x_2", "abs(2 * x_2 - x_3) == 2"]
    ),
    "long ranges": Problem(
        dict.fromkeys(["Axle", "Wheel", "Nuts", "Cap"], range(1, 201)),
        ["Axle + 10 <= Wheel", "Wheel + 5 <= Nuts", "Nuts < Cap", "Cap % 7 == 0"],
    ),
    "futoshiki": Problem(
        dict.fromkeys(CELLS, (1, 2, 3)),
        [
            *(f"all_different({r}1, {r}2, {r}3)" for r in "abc"),
            *(f"all_different(a{c}, b{c}, c{c})" for c in "123"),
            "a1 > a2",
            "b3 < c3",
        ],
        positions=CELLS,
        picture="grid",
    ),
    "long names": colouring(nx.wheel_graph([*LONG_NAMES, "Quebec", "Ontario", *"ABCD"]), 3),
    "tables": Problem(
        dict.fromkeys("ABCD", ("on", "off")),
        [Table(pair, forbidden=[("on", "on")]) for pair in combinations("ABC", 2)]
        + [Table(tuple("BCD"), allowed=[("off", "on", "off")], name="the fuse holds")],
    ),
}

# After exercises of NUS CS3243, Berkeley CS188 and MIT 6.034.
TWO_EQUATIONS = Problem(dict.fromkeys("ABC", range(5)), ["A == B + 1", "B == 2 * C"])
_PAIRS = ["SA V", "V SA", "SA NSW", "NSW SA", "SA NT", "NT SA", "V NSW", "NSW V"]
BERKELEY = {"given": {"WA": "red", "Q": "green"}, "arcs": [tuple(p.split()) for p in _PAIRS]}
CORRIDORS = Problem(
    {f"X{n}": ["P", "G", "E"] for n in range(1, 7)},
    [f"X{n} != 'P'" for n in (2, 3, 4)]
    + [f"X{n} == '{x}' or X{n % 6 + 1} == '{x}'" for n, x in enumerate("PEEPPP", 1)]
    + [f"not (X{n} == 'E' and X{n % 6 + 1} == 'E')" for n in range(1, 7)],
)
FIVE_ANSWERS = Problem(
    {f"Q{n}": list(values) for n, values in enumerate(["ABCE", "BCD", "BCD", "BCD", "ACE"], 1)},
    ["Q1 != Q4", "Q1 == Q2", "Q3 != Q2", "Q3 != Q4", "Q4 == Q5"],
)
