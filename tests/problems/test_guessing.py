"""Files whose format is told by their content: graphs, and what is not quite a Sudoku."""

import json

import networkx as nx
import pytest

from tracer import ProblemError, TracerWarning, load, trace

TAIL = {frozenset(edge) for edge in [(1, 2), (1, 3), (2, 3), (3, 4)]}
SUDOKU = "0,0,0,4\n0,0,1,0\n0,2,0,0\n0,0,0,3\n"


@pytest.fixture
def read(tmp_path):
    def write_and_load(text, encoding="utf-8", name="a.txt", **options):
        (tmp_path / name).write_bytes(text.encode(encoding))
        return load(tmp_path / name, **options)

    return write_and_load


@pytest.mark.parametrize(
    "text",
    [
        "1 2\n1 3\n2 3\n3 4",
        "# a tail\n1,2\n2,1\n1,3 % again\n2,3\n3,4\n",
        "4 4\n1 2\n1 3\n2 3\n3 4",
        "4\n4\n1-2\n1-3\n2-3\n3-4",
        "source;target\n1.0;2.0\n1;3\n2;3\n3;4\n;\n",
        "(1, 2)\n(1, 3)\n2 -- 3\n3 -> 4",
        "\n".join(nx.generate_edgelist(nx.Graph(sorted(map(sorted, TAIL))))),
        "1 2 3\n2 1 3\n3 1 2 4\n4 3",
        "1: 2 3; 2: 3; 3: 4",
        '1,2,3,\n2,3,,\n"3",4,,\n4,,,',
        "0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0",
        "4\n0110\n0010\n0001\n0000",
        ",1,2,3,4\n1,0,1,1,0\n2,1,0,1,0\n3,1,1,0,1\n4,0,0,1,0",
        ",1,2,3,4\n1,,1,1,\n2,1,,1,\n3,1,1,,1\n4,,,1,",
        "\t1\t2\t3\t4\n1\t\t1\t1\t\n2\t1\t\t1\t\n3\t1\t1\t\t1\n4\t\t\t1\t",
        "- 1 1 0\n1 - 1 0\n1 1 - 1\n0 0 1 -",
        "4 4\n1 2 3 4\n0 1 1 0\n1 0 1 0\n1 1 0 1\n0 0 1 0",
        "undirected\n4\n1\n2\n3\n4\n1 2\n1 3\n2 3\n3 4",
        "4\n1\n2\n3\n4\n4\n1 2\n1 3\n2 3\n3 4",
        "tentamen1,tentamen2\n1,2\n1,3\n2,3\n3,4",
        "[[0,1,1,0],[1,0,1,0],[1,1,0,1],[0,0,1,0]]",
        '{"1": [2, 3], "2": [3], "3": [4]}',
        '{"nodes": [1, 2, 3, 4], "edges": [[1, 2], [1, 3], [2, 3], [3, 4]]}',
        json.dumps(nx.node_link_data(nx.Graph(map(tuple, TAIL)))),
    ],
)
def test_one_graph_in_many_forms(read, text, capsys):
    for encoding in ("utf-8", "utf-8-sig", "utf-16"):
        problem = read(text.replace("\n", "\r\n"), encoding, colours=3)
        assert {frozenset(c.scope) for c in problem.constraints} == TAIL
        assert problem.variables == (1, 2, 3, 4)
    assert ": 4 vertices and 4 edges" in capsys.readouterr().err
    with pytest.raises(ProblemError, match="--colours"):
        read(text)


@pytest.mark.parametrize(
    ("text", "colours", "solutions"),
    [
        ("colors = 3\n1,2\n2,3\n3,1", None, 6),
        ("colours: red, blue\nA B", None, 2),
        ("5 4\n0 1\n1 2\n2 3\n1 3", 3, 36),
        ("WA,NT,SA\nNT,SA\nT", 3, 18),
        ("Upper Vale: Lower Vale, Fen.\nLower Vale: Upper Vale\nHolm:", 2, 4),
        ("r,g,b\nA,B,C\nB,A\nC,A", None, 12),
        *(
            (f"{top}\nfen,moor\nmoor,holm", 3, 12)
            for top in ("from,to", "VON,NACH", "起点,终点", "x1,x2")
        ),
        ("student,friend\n1,2\n2,3", 3, 12),
        ("type,label\nfen,moor", 3, 36),
        ("U,V\nA,B\nB,C", 3, 12),
        ("DE,LA\nNY,NJ\nOR,WA", 3, 216),
        ("from,to\nA,B\nfrom,to\nB,C", 3, 12),
        ("Source,Target,Type\nA,B,Undirected\nB,C,Undirected", 3, 12),
        ("A,E\nB,C\nC,D", 3, 72),
        ("Skerry\nFen Moor Dale\nMoor Fen\nDale Fen", 3, 36),
        ("Fen Moor Dale\nMoor\tFen Dale\nDale Fen Moor", 3, 6),
        ("New Fen\tOld Fen\nOld Fen\tNew Moor\nOld Moor", 2, 4),
        ("A,B\nB,C\nC A", 3, 6),
        ("3 2\nFen Moor Dale\nR G\n0 1 0\n1 0 0\n0 0 0", None, 4),
        ("A: C, D\nB: C, D", 2, 2),
        ("10 11\n12 13\n10 12\n11 13", 2, 2),
    ],
)
def test_colours_counts_and_lone_vertices(read, text, colours, solutions):
    assert len(trace(read(text, colours=colours), all_solutions=True).solutions) == solutions


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ("3 2\n1 2\n1 3", "line 1: '3 2' may be a count"),
        ("5 7\n1 2\n2 3", "line 1: '5 7' may be a count"),
        ("Map of Oz\nWA,NT\nNT,SA", "line 1: .* heading or a vertex"),
        ("1 2 5\n2 3 7\n1 3 4", "line 3: .* weighted"),
        ("A B 5\nB C 7", "line 1: .* words and numbers"),
        ("mistä,minne\nfen,moor\nmoor,dale", "--skip 1 passes over it, and --skip 0"),
        ("Maths, Ann, Bo\nArt, Bo, Cy", "--layout rosters.*--layout neighbours"),
        ("AI1 17 23\nAI2 23 40", "--layout rosters"),
        ("P: 1 2\nQ: 3 4", "no neighbour is ever a line's own name"),
        ('Fen,"Ey, DC"\nMoor,Fen', "line 1: .* comma in a cell.*--layout edges"),
        ("course,student\nMaths,Ann\nArt,Ann", "line 1: .*--layout rosters"),
        ("A - B - C", "line 1: .* path"),
        ("0 1 1\n1 0 0\n0 1 0", "line 1: 1 borders 3, but line 3"),
        ("0 2 1\n2 0 0\n1 0 0", "line 1: .* 0 and 1, not 2"),
        ("0 1 1\n1 0\n1 0 0", "line 2: .* a square"),
        ("A B C\nA 0 1 1\nC 1 0 0\nB 1 0 0", "line 1: .* in the same order"),
        ("the quick brown fox\njumps over the lazy dog", "not look like a graph"),
        ("A,B\nB,#REF!", "line 2: #REF!"),
        ('{"A": ["B"], "A": ["C"]}', "repeated"),
        ('{"variables": ["A"], "domains": {"A": [1]}}', "only as a graph"),
        (SUDOKU, "leave out --colours"),
    ],
)
def test_a_graph_with_two_readings_or_none(read, text, message):
    with pytest.raises(ProblemError, match=message):
        read(text, colours=3)


@pytest.mark.parametrize(
    "text",
    [
        "0,1,2,3\n" + SUDOKU,
        "A,B,C,D\n" + SUDOKU,
        ",0,1,2,3\n" + "".join(f"{n},{row}\n" for n, row in enumerate(SUDOKU.split())),
        ",,,\n" + SUDOKU.replace("0", "") + ",,,\n,,,",
        "id;puzzle\n7;0004001002000003",
        *(
            "\n".join(
                comma.join(f'"{c}"' for c in row.split(","))
                for row in SUDOKU.replace("0", "").split()
            )
            for comma in (",", ", ", ";")
        ),
        SUDOKU.replace("0", "").replace("\n", ",\n"),
        *(
            "".join(f"{left}{row}\n" for row in SUDOKU.replace("0", "").split())
            for left in (",", ",,")
        ),
        "4\n" + SUDOKU + "Good luck!",
    ],
)
def test_a_sudoku_from_a_spreadsheet(read, text):
    assert read(text).domains == load("sudoku4").domains


@pytest.mark.parametrize(
    ("text", "name", "message"),
    [
        (SUDOKU + "REL:\nA1;B1", "a.txt", "line 5: 'REL:' is not understood"),
        (SUDOKU + "r1c1 < r1c2", "a.txt", "line 5: .* not understood"),
        (SUDOKU + "1 2", "a.txt", "line 5: .* not understood"),
        ("Killer\n" + SUDOKU, "a.txt", "line 1: .* not understood"),
        (SUDOKU.replace("0", "#N/A", 1), "a.csv", "line 1: '#N/A' is not a cell"),
        (". 1 . . " * 4 + "\n" + (". . 2 . " * 4 + "\n") * 15, "a.txt", "16×16"),
        ('<?xml version="1.0"?><instance format="XCSP3"/>', "a.xml", "this is XCSP"),
        ("var 1..4: x;\nsolve satisfy;", "a.txt", "this is MiniZinc"),
        ("p cnf 2 1\n1 -2 0", "a.txt", "this is DIMACS CNF"),
        ("Dear all, see you at 10.", "a.txt", "no problem found"),
    ],
)
def test_no_reader_is_a_catch_all(read, text, name, message):
    with pytest.raises(ProblemError, match=message):
        read(text, name=name)


def test_ordinary_oddities_of_known_formats(read):
    with pytest.warns(TracerWarning, match="n lines are passed over"):
        assert len(read("p edge 2 1\nn 1 5\ne 1 2", colours=2).constraints) == 1
    accents = "constraints = [\"Que\u0301bec != 'e\u0301'\"]\n"
    accents += '[domains]\n"Québec" = ["é", "a"]\nB = ["é"]\n[borders]\nB = ["Que\u0301bec"]'
    assert len(trace(read(accents), all_solutions=True).solutions) == 1
    twice = "<VARIABLE TYPE='String'><NAME>A</NAME><VALUE>x</VALUE><VALUE>y</VALUE></VARIABLE>"
    twice += "<CONSTRAINT TYPE='Custom'><GIVEN>A</GIVEN><GIVEN>A</GIVEN>"
    twice += "<TABLE>TTTF</TABLE></CONSTRAINT>"
    assert trace(read(f"<CSPIF><CSP>{twice}</CSP></CSPIF>"), all_solutions=True).solutions == [
        {"A": "x"}
    ]


@pytest.mark.parametrize(
    ("text", "options", "edges"),
    [
        ("Maths, Ann, Bo\nArt, Bo, Cy\nGym, Di", {"layout": "rosters"}, ["Maths Art"]),
        ("course,student\nM1,a@b.c\nM2,a@b.c\nM1,d@e.f", {"layout": "rosters"}, ["M1 M2"]),
        ('{"M": [1, 2], "N": [2]}', {"layout": "rosters"}, ["M N"]),
        ("Maths, Ann\nArt, Ann, Bo", {"layout": "neighbours"}, ["Maths Ann", "Art Ann", "Art Bo"]),
        ("from to weight\nA B 5\nB C 0.5", {"layout": "edges"}, ["A B", "B C"]),
        ("A,B,road\nB,C,rail", {"layout": "edges"}, ["A B", "B C"]),
        ("3 2\n1 2\n1 3", {"layout": "edges"}, ["3 2", "1 2", "1 3"]),
        ("3 2\n1 2\n1 3", {"skip": 1}, ["1 2", "1 3"]),
        ("My map!\n(draft)\n0 1\n1 0", {"skip": 2, "layout": "matrix"}, ["1 2"]),
        ("from,to\nfen,moor", {"skip": 0}, ["from to", "fen moor"]),
    ],
)
def test_flags_settle_the_reading(read, text, options, edges):
    problem = read(text, colours=3, **options)
    assert [" ".join(map(str, c.scope)) for c in problem.constraints] == edges


def test_a_first_line_that_may_be_a_heading_is_not_taken_silently(read):
    with pytest.warns(TracerWarning, match="may be a heading.*--skip 1"):
        assert len(read("holm,ey\nfen,moor\nmoor,dale", colours=3).variables) == 5


@pytest.mark.parametrize(
    ("options", "message"),
    [
        ({"layout": "roster"}, "did you mean 'rosters'"),
        ({"layout": "matrix"}, "no adjacency matrix"),
        ({"layout": "edges"}, "line 1: .* not one edge"),
        ({"skip": -1}, "0 or more"),
        ({"skip": 9}, "nothing is left"),
    ],
)
def test_flags_that_do_not_fit(read, options, message):
    with pytest.raises(ProblemError, match=message):
        read("A B C\nB C", colours=3, **options)


def borders_of(problem):
    return {"|".join(sorted(map(str, c.scope))) for c in problem.constraints}


@pytest.mark.parametrize(
    ("text", "layout", "edges", "vertices"),
    [
        ("A: B and C\nT: none", None, "A|B/A|C", 4),
        ("A: B, C and D\nB: A, C, and D", None, "A|B/A|C/A|D/B|C/B|D", 4),
        ("Fen: Moor, Ey and Holm\nMoor: Fen", None, "Fen|Moor/Ey and Holm|Fen", 3),
        ("Fen: None\nNone: Fen", None, "Fen|None", 2),
        ('state,neighbours\nWA,"NT, SA"\nNT,"WA, SA"\nSA,NT\nT,', None, "NT|WA/SA|WA/NT|SA", 4),
        (
            "state,neighbours\nWA,NT SA\nNT,WA SA\nSA,Q NT",
            "neighbours",
            "NT|WA/SA|WA/NT|SA/Q|SA",
            4,
        ),
        ("A,B;C\nB,C", None, "A|B/A|C/B|C", 3),
        (
            '"Ey, DC",Fen\nFen,Moor\n"Ey, DC",Moor\n"Holm, HI"',
            None,
            "Ey, DC|Fen/Fen|Moor/Ey, DC|Moor",
            4,
        ),
        ('Fen,"Ey, DC"\nMoor,Fen', "edges", "Ey, DC|Fen/Fen|Moor", 3),
        ('Maths,"Ann, Bob"\nArt,"Bob, Cy"', "rosters", "Art|Maths", 2),
        *(
            (f"Maths{a}Ann{b}Bob\nArt{a}Bob{b}Cy", "rosters", "Art|Maths", 2)
            for a, b in (",;", ";,", "\t,")
        ),
        ('M1,"Li, Al"\nM1,"Wu, Bo"\nM2,"Li, Cy"\nM3,"Wu, Bo"', "rosters", "M1|M3", 3),
    ],
)
def test_a_cell_may_hold_a_list_or_a_comma(read, text, layout, edges, vertices):
    problem = read(text, colours=3, layout=layout)
    assert (borders_of(problem), len(problem.variables)) == ({*edges.split("/")}, vertices)


@pytest.mark.parametrize(
    ("text", "layout", "message"),
    [
        ("NT,SA\nWA,NT SA\nSA,Q", None, "'NT SA' is read as one name"),
        ("Fen: Moor, Ey and Holm\nEy: Fen", None, "'Ey and Holm' is read as one name"),
        *((f"{top}\nWA,NT\nNT,Q", None, "may be a heading") for top in ("DE,AN", "X,Y", "AF,TIL")),
        ("X,Y\nA,B\nB,C", None, "may be a heading"),
        ("A,B\nsource,target\nB,C", None, "line 2: .* may be a heading"),
        ("A,B,road\nB,C,road", None, "'road' ends every line.*--layout edges"),
        ("A-B, B-C, C-A", None, "'A-B' is read as a vertex"),
        ("M1,Ann Bob\nM2,Bob Cy", "rosters", "no two courses share a student"),
    ],
)
def test_a_doubtful_reading_is_warned_of(read, text, layout, message):
    with pytest.warns(TracerWarning, match=message):
        read(text, colours=3, layout=layout)


def test_a_name_with_a_space_is_not_split_in_silence(tmp_path):
    (path := tmp_path / "map.txt").write_text("Chad -- New York\nMali -- Chad\nPeru -- Mali\n")
    with pytest.warns(match="line 1: .* is split at its spaces"):
        load(path, colours=3)
