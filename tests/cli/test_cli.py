import json
import os
import signal
import subprocess
import sys
import webbrowser
from importlib import metadata

import pytest
from samples import DIMACS

TRACER = [sys.executable, "-m", "tracer"]


def test_run_prints_the_trace_indented_by_depth(cli):
    lines = cli("run", "seven-regions").stdout.splitlines()
    assert lines[3:7] == [
        "    B = b   prune A {b}; prune C {b}",
        "      F = r   prune C {r}; empty-domain C; restore C {r}",
        "      backtrack F to B   restore A {b}, C {b}",
        "    B = g",
    ]
    assert "10 nodes, 10 assignments, 22 checks" in lines[-1]
    assert "10          C has no value left" in cli("run", "seven-regions", "--explain").stdout


def test_a_jump_is_written_at_the_depth_of_its_dead_end(cli):
    lines = cli("run", "ordering-matters", "-a", "cbj").stdout.splitlines()
    assert lines[11:14] == [
        "            x7 = blue   rejected by {x3}",
        "            backtrack x7 to x3, conflict set {x1, x3}",
        "    backtrack x3 to x1, conflict set {x1}",
    ]


def test_json(cli):
    result = json.loads(cli("run", "queens:6", "-a", "bt", "--json").stdout)
    assert result.keys() == {"solutions", "complete", "stats", "events"}
    assert result["stats"] == {"nodes": 171, "assignments": 31, "checks": 355, "backtracks": 25}
    assert result["events"][1]["kind"] == "reject" and result["events"][1]["because"] == ["Q1"]
    rows = json.loads(cli("compare", "queens:6", "--json", "-o", "trees.png").stdout)
    assert [(r["algorithm"], r["complete"], r["stats"]["nodes"]) for r in rows] == [
        ("bt", True, 171),
        ("fc", True, 27),
    ]


def test_order_and_choices_may_name_numbers(cli, tmp_path):
    (tmp_path / "g.col").write_text(DIMACS)
    output = cli("run", "g.col", "--colours", 3, "--order", "4,3,2,1", "--choices", "2=3").stdout
    assert [line.split()[0] for line in output.splitlines()[1:5]] == ["2", "4", "3", "1"]


def test_an_incomplete_run_says_how_to_go_on(cli):
    result = cli("run", "queens:8", "--max-steps", 5)
    assert "--max-steps 50" in result.stderr and "no solution" not in result.stdout.lower()


@pytest.mark.parametrize(
    ("arguments", "message"),
    [
        ("run austrlia", "did you mean 'australia'"),
        ("run missing.toml", "missing.toml: no such file"),
        ("run .", "cannot be read"),
        ("run queens:100000", "the limit is 200"),
        ("run queens:six", "give numbers for n"),
        ("run queens:6 --colours 3", "leave out --colours"),
        ("run australia --order WA,NT", "leaves out Q"),
        ("run australia --choices WA=rde", "did you mean 'red'"),
        ("compare australia --view overlay", "add -o"),
        ("growth queens --at x", "--at takes"),
        ("invent -o a.toml --nodes 1:2", "--nodes"),
    ],
)
def test_bad_input_gets_one_line_and_status_2(cli, arguments, message):
    result = cli(*arguments.split(), status=2)
    assert not result.stdout
    assert message in result.stderr and result.stderr.count("\n") == 1


def test_names_do_nothing_in_the_terminal(cli, tmp_path):
    (tmp_path / "p.toml").write_text('title = "\\u001b[2J"\n[domains]\n"[bold]\\u0007" = ["\\r"]')
    output = cli("run", "p.toml").stdout
    assert r"[bold]\x07 = \r" in output
    assert output.replace("\n", "").isprintable()


def test_demo_writes_a_folder_and_opens_the_page(cli, tmp_path, monkeypatch):
    opened = []
    monkeypatch.setenv("DISPLAY", ":0")
    monkeypatch.setattr(webbrowser, "open", opened.append)
    output = cli("demo").stdout
    folder = (tmp_path / "tracer-demo").resolve()
    assert str(folder) in output and "171" in output
    assert opened == [(folder / "6-queens.html").as_uri()]
    assert (folder / "6-queens.html").stat().st_size < 300_000
    assert {file.suffix for file in folder.iterdir()} == {".html", ".pdf", ".png"}


def test_drawing_libraries_load_only_to_draw():
    done = subprocess.run(
        [sys.executable, "-X", "importtime", *TRACER[1:], "run", "australia"],
        capture_output=True,
        text=True,
        check=True,
    )
    loaded = {line.split("|")[-1].strip() for line in done.stderr.splitlines()}
    assert "typer" in loaded and not loaded & {"matplotlib", "networkx", "numpy", "pptx"}


@pytest.mark.skipif(os.name != "posix", reason="needs signals")
@pytest.mark.parametrize("ending", ["closed pipe", "ctrl-c"])
def test_a_command_that_is_stopped_ends_cleanly(ending):
    with subprocess.Popen(
        [*TRACER, "run", "queens:8", "-a", "bt", "--all"],
        stdout=subprocess.PIPE,
        stderr=subprocess.PIPE,
        preexec_fn=lambda: signal.signal(signal.SIGINT, signal.SIG_DFL),
    ) as process:
        process.stdout.readline()
        if ending == "ctrl-c":
            process.send_signal(signal.SIGINT)
            process.stdout.read()
        process.stdout.close()
        expected = (130, b"stopped: interrupted\n") if ending == "ctrl-c" else (0, b"")
        assert (process.wait(), process.stderr.read()) == expected


def test_version(cli):
    assert cli("--version").stdout == f"csp-tracer {metadata.version('csp-tracer')}\n"


@pytest.mark.parametrize("command", [[], ["export"], ["demo"]])
def test_help_shows_no_value_beside_a_flag(cli, command):
    text = cli(*command, "--help").stdout
    assert "--help" in text and "bool" not in text.lower()


def test_a_variable_cannot_be_given_two_values(cli):
    output = cli("run", "australia", "--given", "WA=red,WA=blue", status=2).output
    assert "WA is given two values" in output
