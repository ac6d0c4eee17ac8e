"""The function behind the live page, without a browser."""

import random
import shlex
import sys

import pytest
from support import random_problem

import tracer
from tracer import Problem, TracerError, load, queens, trace
from tracer.live.host import OWN_PROBLEM, Host
from tracer.live.link import read_link
from tracer.live.menus import menus_for
from tracer.solvers.algorithms import algorithm_named

FILE = 'variables = "A, B, C"\nvalues = "1..3"\nconstraints = [\n"A < B",\n"B != C",\n]\n'


class Page:
    def __init__(self, link="", problem=None):
        own = {OWN_PROBLEM: problem} if problem else {}
        self.host, self.link, self.step = (
            Host({"": OWN_PROBLEM if own else "queens:6"}, own),
            link,
            None,
        )
        self.first = self.ask("open")

    def ask(self, action, **fields):
        step = {} if self.step is None else {"step": self.step}
        reply = self.host.answer({"action": action, "link": self.link, **step, **fields})
        if data := reply.get("data"):
            self.data, self.link, self.step = data, data["live"]["link"], data["start"]
        return reply

    @property
    def shown(self):
        return self.host.shown(read_link(self.link, ""))

    @property
    def events(self):
        return self.shown.runs.histories[0].events


def moves(events):
    kinds = ("assign", "reject", "split", "move")
    is_alone = not any(e.kind in kinds for e in events) and not any(
        e.kind == "start" for e in events
    )
    return [
        (n, e) for n, e in enumerate(events, 1) if e.kind in (("revise",) if is_alone else kinds)
    ]


@pytest.mark.parametrize(
    "algorithm",
    [
        "bt",
        "fc",
        "mac",
        "gt",
        "fc+cbj+mrv+lcv",
        "learn",
        "split",
        "ac3",
        "ac3+earliest",
        "min-conflicts",
        "hill-climbing",
    ],
)
def test_a_click_anywhere_is_the_next_move_or_is_refused(algorithm):
    taken = 0
    for seed in range(6):
        chance, problem = random.Random(seed), random_problem(seed)
        page, earlier = Page(f"algorithm={algorithm}&max-steps=90", problem), []
        for _ in range(14):
            before, step = page.events, chance.randint(0, min(len(page.events), 25))
            place = chance.randrange(len(problem.variables))
            variable = problem.variables[place]
            value = chance.choice(problem.domains[variable])
            page.step, past = step, [e for n, e in moves(before) if n <= step]
            reply = page.ask("steer", key=f"{place}.{problem.domains[variable].index(value)}")
            if "refusal" in reply:
                continue
            taken, now = taken + 1, moves(page.events)
            number, move = now[len(past)]
            assert [repr(e)[:30] for _, e in now[: len(past)]] == [repr(e)[:30] for e in past]
            assert move.variable == variable and page.data["own"][-1] == number
            assert value in getattr(move, "values", [getattr(move, "value", value)])
            options = page.shown.options
            again = trace(
                problem, algorithm, choices=options.choices, splits=options.splits, max_steps=90
            )
            assert again.events == page.events
            earlier = page.data["own"]
        for _ in earlier:
            assert "data" in page.ask("undo")
        assert page.events == trace(
            problem, algorithm, max_steps=90
        ).events and "refusal" in page.ask("undo")
    assert taken > 4


@pytest.mark.parametrize("algorithm", ["ac3", "fc"])
def test_names_may_hold_the_signs_of_a_move_and_an_arc(algorithm):
    page = Page(
        f"algorithm={algorithm}", Problem(dict.fromkeys(["A", "x=y"], ("p:q", "r")), ["A != `x=y`"])
    )
    assert "data" in page.ask("steer", key="1.0") and page.events[0].variable == "x=y"


def test_refusals_say_why():
    page = Page()
    page.ask("steer", key="0.0")
    assert page.link == "problem=queens:6&algorithm=fc&choices=Q1=1" and page.step == 6
    assert "Q1 = 1 takes 1 and 2 from Q2" in page.ask("steer", key="1.1")["refusal"]
    assert "Q1 = 1 stands" in page.ask("steer", key="0.3")["refusal"]
    page.step = 18  # Q4 = 2 has emptied Q6, and was the last value of Q4
    assert "another value of Q3" in page.ask("steer", key="4.3")["refusal"]
    page.step = 133
    assert "No move is left" in page.ask("steer", key="0.0")["refusal"]


@pytest.mark.parametrize(
    "link",
    [
        "problem=queens:4&algorithm=fc+mrv&choices=Q2=1&all=1&detail=1",
        "problem=scheduling&algorithm=ac3&choices=Floor:Paint",
        "problem=queens:4&algorithm=split&split=Q2=3,4&split=Q1=1",
        "problem=australia&algorithm=min-conflicts&seed=4&start=WA=red&given=T=blue",
    ],
)
def test_the_command_and_the_python_give_just_this_run(cli, link):
    page, names = Page(link), {}
    exec(page.data["live"]["python"], names)
    assert names["run"].events == page.events
    _, _, *words, _, _ = shlex.split(page.data["live"]["command"])
    assert len(cli("run", *words, "--json").stdout.split('"kind"')) == len(page.events) + 1


def test_the_command_works_however_many_slides_there_would_be(cli):
    command = Page("problem=scheduling&algorithm=gt&max-steps=2500").data["live"]["command"]
    cli(*shlex.split(command)[1:])


def test_a_run_that_no_command_gives_says_so():
    live = Page("problem=australia&compare=mac&choices=T=blue").data["live"]
    assert live["command"].startswith("# tracer compare takes no choices")
    exec(live["python"], {})

    own = {"choose_variable": lambda search: search.unassigned()[-1]}
    host = Host({"": "queens:5"}, {"queens:5": queens(5)}, own)
    live = host.answer({"action": "open", "link": ""})["data"]["live"]
    assert live["command"].startswith("# No command can hold your own choose_variable")
    exec(live["python"], names := {"my_choose_variable": own["choose_variable"]})
    assert names["run"].events == trace(queens(5), **own).events
    reply = host.answer({"action": "change", "link": "", "problem": "queens:4"})
    assert "dropped: choose_variable" in reply["warnings"][0]


def test_a_typed_problem_is_saved_and_its_page_needs_no_host():
    page = Page()
    page.ask("change", problem=FILE)
    assert page.ask("save-problem")["file"] == FILE
    assert "problem.toml" in page.data["live"]["command"]
    saved = page.ask("save-page")["file"]
    assert '"matching"' in saved and 'id="live"' not in saved


@pytest.mark.parametrize(
    "text", ["# no constraints here\ncolors = 3\nA B\nB C\n", "queens:4", f"```\n{FILE}```"]
)
def test_a_saved_problem_loads(tmp_path, text):
    page = Page()
    page.ask("change", problem=text)
    (tmp_path / "problem.toml").write_text(page.ask("save-problem")["file"], "utf-8")
    assert load(tmp_path / "problem.toml") == page.shown.problem


@pytest.mark.parametrize(
    ("slip", "line"),
    [
        (("B != C", "B = C"), 5),
        (('"1..3"', "1..3"), 2),
        (("values", "valeus"), 2),
        (("A < B", "A < X"), 4),
        (("B != C", "A <"), 5),
        (("B != C", 'A < \\"x'), 5),
        (('"B != C"', '{variables = ["A", "B"], allowed = [\n[1, 2],\n[1, 2, 3]]}'), 7),
        (('"B != C"', '{variables = ["A", "B"], allowed = [\n[1, 2],\n[1, 9]]}'), 7),
        (("]\n", "]\n[given]\nB = 1\nA = 7\n"), 9),
        (("]\n", "]\n[given]\n# Z\nZ = 7\n"), 9),
        (("]\n", "]\n[domains]\nA = [1, 1]\n"), 8),
        (("]\n", ']\n[positions]\nA = [1, 1]\nB = "x"\n'), 9),
    ],
)
def test_a_mistake_has_the_command_lines_message_and_its_line(cli, tmp_path, slip, line):
    (tmp_path / "a.toml").write_text(text := FILE.replace(*slip))
    reply = Page().ask("change", problem=text)
    assert cli("run", "a.toml", status=2).stderr == f"error: a.toml: {reply['error']}\n"
    assert reply["line"] == line


@pytest.mark.parametrize(
    ("link", "message"),
    [
        ("problem=mine.toml", "paste its text"),
        ("problem=./mine.toml", "paste its text"),
        ("problem=queens:9999", "too many"),
        ("problem=%E0%A4%A", "cut short"),
        ("algorithm=print(1)", "unknown algorithm"),
        ("algoritm=fc", "did you mean 'algorithm'"),
        ("step=ten", "whole number"),
        ("step=999", "there is no step 999"),
        ("choices=Q1=9", "unknown value of Q1"),
        ("seed=1&seed=2", "stands twice"),
    ],
)
def test_a_link_is_a_strangers_text(tmp_path, monkeypatch, link, message):
    monkeypatch.chdir(tmp_path)
    (tmp_path / "mine.toml").write_text(FILE)
    assert message in Page(link).first["error"]


@pytest.mark.parametrize(
    "name", ["fc+mrv+cbj", "ac3+fc", "hill-climbing", "split", "cbj", "fc+cutset"]
)
def test_menus_offer_only_what_goes_together(name):
    for _, chosen, options in menus_for(name)["parts"]:
        results = {value: result for value, _, result in options}
        assert algorithm_named(results[chosen]).parts == algorithm_named(name).parts
    variables = {value: result for value, _, result in menus_for(name)["parts"][1][2]}
    assert bool(variables["mrv"]) == (name not in ("ac3+fc", "hill-climbing"))


def test_options_stay_with_their_problem_and_go_with_a_warning():
    page = Page(link := "problem=australia&algorithm=fc&given=SA=red&choices=T=blue")
    assert not page.ask("change", problem=page.data["live"]["text"])["warnings"]
    assert page.link == link
    assert "are dropped: given" in page.ask("change", problem=FILE)["warnings"][0]
    assert "given" not in page.link and "choices" not in page.link


def test_local_search_is_not_asked_for_all_solutions():
    page = Page("all=1")
    assert page.data["live"]["can_list_all"]
    page.ask("change", compare="hill-climbing", switches={"all_solutions": True})
    assert "all=" not in page.link and not page.data["live"]["can_list_all"]


def test_a_pasted_graph_is_told_what_can_be_done_on_the_page():
    page, edges = Page(), "A B\nB C\n"
    assert page.ask("change", problem=edges)["error"].endswith("add the line colors = 3")
    assert "Your problem" in page.ask("change", problem=f"{edges}colors = 3")["data"]["title"]
    assert "for the command line" in page.ask("change", problem="p edge 2 1\ne 1 2")["error"]


def test_explore_takes_the_options_of_trace():
    odd = Problem(
        {"a, b": [(1, 2), "x=y"], "c:d": [1, 2]},
        [tracer.Constraint(["a, b", "c:d"], lambda a, c: c > 1)],
    )
    for problem, algorithm, options in [
        (odd, "bt", {"choices": [("a, b", "x=y")], "all_solutions": True}),
        (odd, "ac3", {"arcs": [("c:d", "a, b")]}),
        (odd, "split", {"splits": [("a, b", [(1, 2)])], "order": ["c:d", "a, b"]}),
        (load("australia"), "fc", {"choose_variable": lambda search: search.unassigned()[-1]}),
        (queens(8), "bt", {"all_solutions": True, "max_steps": 21_000}),
    ]:
        run = tracer.explore(problem, algorithm, **options).run
        assert run.events == trace(problem, algorithm, **options).events


def test_without_anywidget_one_message_says_what_to_install(monkeypatch):
    monkeypatch.setitem(sys.modules, "anywidget", None)
    with pytest.raises(TracerError, match="pip install anywidget"):
        tracer.explore(queens(4))


def test_a_playground_overwrites_only_its_own_files(cli, tmp_path):
    for _ in range(2):
        cli("playground", "queens:4", "-o", "site")
    assert "cdn.jsdelivr.net/pyodide/v" in (tmp_path / "site/index.html").read_text("utf-8")
    (tmp_path / "index.html").write_text("my course")
    assert "another folder" in cli("playground", "-o", ".", status=2).stderr
    assert "npm install" in cli("playground", "-o", "site", "--pyodide", ".", status=2).stderr
    assert (tmp_path / "index.html").read_text() == "my course"
