import os
import random
import warnings
from pathlib import Path

import networkx as nx
import pytest
from samples import AISPACE, DIMACS, SAMPLES, SUDOKU, TOML
from support import awkward_problem, satisfies

import tracer
from tracer import Problem, ProblemError, load, trace
from tracer.problems.catalogue import CATALOGUE

SAVED_AS = {
    "bom": lambda text: text.encode("utf-8-sig"),
    "utf-16": lambda text: text.encode("utf-16"),
    "utf-16 with no mark": lambda text: text.encode("utf-16-be"),
    "windows": lambda text: text.replace("\n", "\r\n").encode("cp1252"),
    "old mac": lambda text: text.replace("\n", "\r").encode(),
    "blanks": lambda text: text.replace("\n", " \t\n").rstrip().encode(),
}


@pytest.fixture
def read(tmp_path):
    def write_and_load(content, suffix="", **options):
        path = tmp_path / f"sample{suffix}"
        path.write_bytes(content.encode() if isinstance(content, str) else content)
        return load(path, **options)

    return write_and_load


@pytest.mark.parametrize("suffix", SAMPLES)
def test_samples_however_they_are_saved_or_named(read, suffix):
    text, options, solutions = SAMPLES[suffix]
    clean = read(text, suffix, **options)
    assert len(trace(clean, all_solutions=True).solutions) == solutions
    for encode in SAVED_AS.values():
        for name in (suffix.upper(), ".txt"):
            assert read(encode(text), name, **options) == clean


@pytest.mark.parametrize(
    "text",
    [
        "0004001002000003",
        "___4\n__1_\n_2__\n___3",
        "# easy\nx x x 4\nX x 1 x\nx 2 x x\nx x x 3 # last",
        "Title,,,\n,,,\n0.0,0.0,0.0,4.0\n0,0,1,0\n,,,\n0,2,0,0\n0,0,0,3",
        ",,,4\n,,1,\n,2,,\n,,,3",
        "\t\t\t4\n\t\t1\t\n\t2\t\t\n\t\t\t3",
        "┌──┬──┐\n│..│.4│\n│..│1.│\n├──┼──┤\n│.2│..│\n│..│.3│\n└──┴──┘",
        "[Puzzle]\n...4\n..1.\n.2..\n...3\n[State]\n1234\n1234\n1234\n1234",
        "[[0,0,0,4],\n [0,0,1,0],\n [0,2,0,0],\n [0,0,0,3]]",
    ],
)
def test_spellings_of_one_sudoku(read, text):
    assert read(text).domains == load("sudoku4").domains


def test_one_of_several_sudokus(read):
    second = read(SUDOKU + "Puzzle 2\n1...\n....\n....\n....", puzzle=2)
    assert second.domains["r1c1"] == (1,)


def test_oddities_are_warned_about(read):
    with pytest.warns(tracer.TracerWarning, match="two 1s in column 1"):
        assert not trace(read("1...\n....\n1...\n....")).solutions
    with pytest.warns(tracer.TracerWarning, match="edge from 2 to itself"):
        assert len(read("p edge 2 2\ne 1 2\ne 2 2", colours=2).constraints) == 1


@pytest.mark.parametrize(
    ("text", "message"),
    [
        ('constraints = ["A != \'Red\'"]\n[domains]\nA = ["red"]', "'Red' is never A's value"),
        ('constraints = ["A in [1]"]\n[domains]\nA = ["1"]', "1 is never A's value"),
        ('[domains]\nA = ["1..3"]', "is one value"),
    ],
)
def test_likely_slips_are_warned_about(read, text, message):
    with pytest.warns(tracer.TracerWarning, match=message):
        read(text)


def test_other_encodings_are_declared_or_doubted(read):
    declared = AISPACE.replace("UTF-8", "windows-1251").replace("Two and a switch", "Задача")
    assert read(declared.encode("cp1251")).title == "Задача"
    with pytest.warns(tracer.TracerWarning, match="read as Windows-1252"):
        read('title = "Задача"\n[domains]'.encode("cp1251"))


def test_aispace_keeps_positions_with_y_upwards(read):
    assert read(AISPACE).positions == {"A": (10, -20.5)}


@pytest.mark.parametrize(
    ("content", "suffix", "message"),
    [
        (TOML.replace("A <", "A ="), ".toml", "write =="),
        (TOML.replace('"C", "A",', '"C",'), ".toml", "order: it leaves out A"),
        (TOML.replace("1..3", "1..10000000000"), ".toml", "domain of Zürich HB: .* too many"),
        (TOML.replace("1..3", "3..1"), ".toml", "runs backwards"),
        (TOML.replace("[borders]", "[border]"), ".toml", "did you mean 'borders'"),
        ('[domains]\nA = [1]\nconstraints = ["A > 1"]', ".toml", "move it above"),
        ("[domains]\nA = [red]", ".toml", "line 2.*quotes"),
        ("format = 2\n[domains]", ".toml", "upgrade"),
        ("[domains]\nA = " + "[" * 5000, ".toml", "nested too deeply"),
        (DIMACS, ".col", "--colours"),
        ("p edge 999999999 0", ".col", "line 1: 999,999,999 vertices"),
        ("p edge 2 1\ne 1 3", ".col", "line 2: there is no vertex 3"),
        ("p edge 9 7\ne 1 2", ".col", "cut short"),
        (SUDOKU * 2, ".txt", "2 puzzles; pick one with --puzzle"),
        (SUDOKU.replace(". 2 |", ". 2 2 |"), ".txt", "line 5: 5 cells"),
        (SUDOKU.replace("3", "7"), ".txt", "line 6: 7 is too large"),
        (SUDOKU.replace("3", "Z"), ".txt", "line 6: 'Z' is not a cell"),
        ("1ooo\noo2o\no3oo\nooo4\n" + SUDOKU, ".txt", "line 1: 'o' is not a cell"),
        ('[domains]\nA = [1]\nConstraint = ["A > 1"]', ".toml", "move it above"),
        (AISPACE.replace("</CSP>", "</CSP><CONSTRAINT/>"), ".xml", "nothing beside it"),
        ("0,0,0,4\n0,N/A,1,0", ".csv", "line 2: 'N/A' is not a cell"),
        ("[domains]\nA = 1..4", ".toml", "a range goes in quotes"),
        (AISPACE.replace("LessThan", "Xor"), ".xml", "CONSTRAINT 1: the TYPE 'Xor'"),
        (AISPACE.replace("complement", "3"), ".xml", "the ARGS '3'"),
        (AISPACE.replace("T T F T", "T T F"), ".xml", "one T or F for each"),
        ('<!DOCTYPE x [<!ENTITY a "aa">]><CSPIF>&a;</CSPIF>', ".xml", "entities"),
        (b"\x89PNG\r\n\x1a\n\0\0\0\0", ".txt", "not a text file"),
        pytest.param("c\n" * 600_000, ".col", "larger than the limit", id="large"),
        ("", ".toml", "empty"),
    ],
)
def test_one_line_names_the_file_and_the_cause(read, content, suffix, message):
    with pytest.raises(ProblemError, match=rf"\A[^\n]*sample\{suffix}: [^\n]*{message}[^\n]*\Z"):
        read(content, suffix)


@pytest.mark.parametrize("suffix", SAMPLES)
def test_a_mangled_file_gives_a_problem_or_our_error(read, suffix):
    text, options, _ = SAMPLES[suffix]
    chance, loaded = random.Random(suffix), 0
    for _ in range(400):
        mangled = text
        for _ in range(chance.randint(1, 3)):
            at, source = chance.randrange(len(text)), chance.randrange(len(text))
            piece = chance.choice([text[source : source + 6], "", *"[]{}\"'=<>0-.\n\0é`,"])
            mangled = mangled[:at] + piece + mangled[at + chance.randint(0, 5) :]
        try:
            with warnings.catch_warnings(action="ignore"):
                trace(read(mangled, suffix, **options), max_steps=100)
            loaded += 1
        except ProblemError as error:
            assert "\n" not in str(error)
    assert 0 < loaded < 400


def test_a_saved_problem_loads_back_equal(read, tmp_path):
    problems = [
        *map(load, CATALOGUE),
        *(read(text, suffix, **options) for suffix, (text, options, _) in SAMPLES.items()),
        awkward_problem(),
        tracer.colouring(nx.grid_2d_graph(2, 2), 2),
        Problem({name: [True, 1.5, '\x1b"', (1, "a")] for name in ("order", "title", "borders")}),
    ]
    for problem in problems:
        tracer.save(problem, tmp_path / "saved.toml")
        loaded = load(tmp_path / "saved.toml")
        assert loaded == problem
        assert trace(loaded, max_steps=999).events == trace(problem, max_steps=999).events
    assert problems[0] != problems[1]


def test_a_function_cannot_be_saved_and_the_old_file_stays(tmp_path):
    (path := tmp_path / "old.toml").write_text("old")
    with pytest.raises(ProblemError, match="is a Python function"):
        tracer.save(Problem({"A": [1]}, [tracer.Constraint(["A"], bool)]), path)
    assert path.read_text() == "old"


def test_format_1_as_first_released(read):
    problem = read(
        'format = 1\ntitle = "t"\npicture = "map"\norder = [2, "A"]\nconstraints = [\n'
        '"A != `2`", { name = "n", variables = ["A"], allowed = [["r"]] },\n]\n'
        '[domains]\n2 = "1..5"\nA = ["r", "g"]\n[positions]\nA = [1.0, 2.0]\n'
    )
    assert problem == Problem(
        {2: range(1, 6), "A": ["r", "g"]},
        ["A != `2`", tracer.Table(["A"], allowed=[["r"]], name="n")],
        title="t",
        picture="map",
        positions={"A": (1, 2)},
    )


@pytest.mark.filterwarnings("ignore::tracer.TracerWarning")
def test_real_files():
    if not (folder := os.environ.get("TRACER_REAL_FILES")):
        pytest.skip("TRACER_REAL_FILES does not name a folder of real problem files")

    def solutions(name, everything=True, **options):
        problem = load(Path(folder, name), **options)
        run = trace(
            problem, "fc+mrv+degree" if ".col" in name else "fc+mrv", all_solutions=everything
        )
        assert run.complete and all(satisfies(problem, each) for each in run.solutions)
        return len(run.solutions)

    needs = {"myciel3": 4, "queen5_5": 5, "1-FullIns_3": 4, "qwhdec.order5.holes10.1": 5}
    for name, colours in (needs | {"jean": 10, "homer": 13}).items():
        assert solutions(f"dimacs/{name}.col", False, colours=colours) == 1
        assert name not in needs or solutions(f"dimacs/{name}.col", colours=colours - 1) == 0
    for name in ("line-zeros-easy50.txt", "grid01-titles.txt"):
        assert {solutions(f"sudoku/{name}", puzzle=n) for n in range(1, 51)} == {1}
    counted = {
        "sudoku/simple-sudoku-bars.ss": 0,
        "sudoku/sadman-sections.sdk": 1,
        "sudoku/commas.csv": 1,
        "sudoku/4x4-spaces.txt": 1,
        "aispace/simple1.xml": 4,
        "aispace/simple2.xml": 0,
        "aispace/scheduling2.xml": 2,
        "aispace/fiveQueens.xml": 10,
        "aispace/crossword1.xml": 2,
    }
    assert {name: solutions(name) for name in counted} == counted
    result = tracer.compare(load(Path(folder, "dimacs/myciel3.col"), colours=3))
    assert [each.stats.nodes for each in result.results] == [1416, 339]


def test_numbers_just_outside_their_range_are_refused(tmp_path):
    (tmp_path / "a.sdk").write_text("5...\n....\n....\n....\n")
    (tmp_path / "a.col").write_text("p edge 2 1\ne 0 1\n")
    with pytest.raises(tracer.ProblemError, match=r"\b5\b.*4"):
        tracer.load(tmp_path / "a.sdk")
    with pytest.raises(tracer.ProblemError, match=r"line 2.*\b0\b"):
        tracer.load(tmp_path / "a.col", colours=2)


def test_a_sudoku_whose_clues_are_not_given_stays_so_when_saved(tmp_path):
    usual = tracer.load("sudoku4")
    problem = tracer.Problem(usual.domains, usual.constraints, picture="sudoku", given={})
    tracer.save(problem, tmp_path / "a.toml")
    assert usual.given and not tracer.load(tmp_path / "a.toml").given
