"""The exported page, in a real Chromium."""

import random
from xml.etree import ElementTree

import pytest
from hosts import pick, step_of
from support import first_step

import tracer
from tracer import load, queens, trace
from tracer.exporting import stepper

READ_VALUES = """() => {
  const roles = {};
  for (const shape of document.querySelectorAll('[data-view=matching] [data-key*="."]')) {
    roles[shape.dataset.key] = shape.classList[0];
  }
  const count = (selector) => document.querySelectorAll(selector).length;
  return [roles, document.querySelector(".sentence").textContent,
          count("[data-view=board] :is(.taken, .just-taken)"),
          count("[data-view=tree] :is(.assigned, .current, .solved)")];
}"""


def test_the_page_agrees_with_the_state_at_every_step(show):
    run = trace(queens(6))
    page = show(run, view="board,matching,tree,domains")

    def agrees(step):
        roles, sentence, taken, path = page.evaluate(READ_VALUES)
        state = run.state(step)

        def having(variable, *wanted):
            row = int(variable[1]) - 1
            return [n + 1 for n in range(6) if roles[f"{row}.{n}"] in wanted]

        for variable, domain in state.domains.items():
            assert sorted([*domain, *having(variable, "pruned", "just-pruned")]) == [
                1,
                2,
                3,
                4,
                5,
                6,
            ]
            chosen = [state.assignment[variable]] if variable in state.assignment else []
            assert having(variable, "assigned", "current", "solved") == chosen
        assert taken == 36 - sum(map(len, state.domains.values()))
        assert (sentence, path) == (run.sentence(step), len(state.assignment))

    steps = range(len(run.events) + 1)
    for key, order in (("ArrowRight", steps), ("PageUp", steps[:-30:-1])):
        for step in order:
            agrees(step)
            page.keyboard.press(key)
    for step in random.Random(0).sample(steps, 30):
        page.fill("#slider", str(step))
        agrees(step)


def test_jumps_links_and_play(show):
    page = show(trace(load("seven-regions")), "#step=2")
    for name, step in (("Next assignment", 4), ("Next dead end", 10), ("Next solution", 24)):
        page.get_by_label(name).click()
        assert step_of(page) == step
    page.wait_for_url(lambda url: url.endswith("#step=24"))
    assert page.inner_text(".code [aria-current]") == "if all have values: a solution"
    assert page.locator(".counts dd").all_inner_texts() == ["10", "10", "22", "1"]
    page.keyboard.press("Home")
    page.select_option("#speed", "60")
    page.click("h1")
    page.keyboard.press("Space")
    page.wait_for_function("document.getElementById('slider').value == 24")
    page.keyboard.press("f")
    page.wait_for_function("document.fullscreenElement !== null")


def test_clicking_goes_to_the_cause(show):
    page = show(trace(load("seven-regions")), "#step=24")
    pruned = page.locator('[data-view=matching] [data-key="4.0"]')
    pruned.hover()
    assert page.inner_text("#tip") == "Step 3: G = w takes w from E."
    page.locator("[data-view=tree] .wiped-out").first.click()
    assert step_of(page) == 8
    pruned.click()
    assert step_of(page) == 3


def test_the_reader_picks_panes_and_saves_the_frame(show):
    page = show(trace(queens(6)), "#step=18")
    page.get_by_role("checkbox", name="Board").uncheck()
    page.get_by_role("checkbox", name="Domains").check()
    panes = page.locator(".pane").evaluate_all("panes => panes.map(pane => pane.dataset.view)")
    assert panes == ["tree", "domains"]
    with page.expect_download() as download:
        page.get_by_label("Save this frame as SVG").click()
    words = " ".join(ElementTree.parse(download.value.path()).getroot().itertext())
    assert "Q6=∅" in words and "Q6 has no value left" in words and "Q5=∅" not in words


@pytest.mark.parametrize(
    ("run", "steps"),
    [
        (trace(queens(6), "bt", all_solutions=True), (40, 700, -1)),
        (trace(queens(6), "bt"), (20, 120, -1)),
        (trace(load("two-two-four")), (35, 500, -1)),
    ],
)
def test_a_large_tree_keeps_the_path_in_sight(show, page, run, steps):
    page.set_viewport_size({"width": 900, "height": 640})
    tree = show(run).locator("[data-view=tree]")
    for step in steps:
        page.fill("#slider", str(step % (len(run.events) + 1)))
        path = tree.locator(":is(.root, .assigned, .current, .solved):not(:has(path))")
        assert path.count() > len(run.state(step).assignment)
        room = tree.bounding_box()
        for box in path.evaluate_all("all => all.map(each => each.getBoundingClientRect())"):
            assert room["x"] <= box["left"] < box["right"] <= room["x"] + room["width"]


def test_a_pane_zooms_pans_and_is_enlarged(show):
    page = show(trace(queens(6)), "#step=60")
    tree = page.locator("[data-view=tree]")

    def sight():
        return [float(n) for n in tree.locator("> svg").get_attribute("viewBox").split()]

    whole, room = sight(), tree.bounding_box()
    tree.hover()
    tree.get_by_label("Zoom in").click()
    before = sight()
    page.mouse.move(room["x"] + 99, room["y"] + 99)
    page.mouse.down()
    page.mouse.move(room["x"] + 139, room["y"] + 99)
    page.mouse.up()
    assert before[2] < whole[2] and sight()[0] < before[0] and step_of(page) == 60
    tree.get_by_label("Enlarge").click()
    assert (
        tree.bounding_box()["width"] > 1200 and not page.locator("[data-view=board]").is_visible()
    )


def test_the_key_and_pointing(show):
    problem = tracer.Problem(dict.fromkeys("ABC", (1, 2, 3)), ["A < B", "B != C"])
    page = show(trace(problem), "#step=2", view="matching,constraints")
    page.keyboard.press("?")
    assert all(words in page.inner_text("#key-panel") for words in ("pruned now", "checks", "Esc"))
    assert "dead end below" not in page.inner_text("#key-marks")  # the tree does not show
    page.keyboard.press("Escape")

    def lit():
        return page.locator("[data-lit][data-key]").evaluate_all(
            "all => all.map(a => a.dataset.key)"
        )

    page.locator('[data-view=matching] [data-key="1.1"]').hover()
    assert sorted(lit()) == ["0.0", "1.1", "2.0", "2.2"]
    page.locator("[data-scope]").last.hover()
    assert sorted(lit()) == ["1", "2"]


def test_solutions_are_counted_and_one_can_go_back(show):
    run = trace(queens(4), all_solutions=True)
    page = show(run, f"#step={len(run.events)}")
    assert page.inner_text(".found strong") == "2"
    page.get_by_label("Previous solution").click()
    page.keyboard.press("Shift+S")
    assert step_of(page) == first_step(run, "solution")
    said = page.get_attribute("[data-view=board] > svg", "aria-label")
    assert "Q1 in column 2, Queen Q2 in column 4" in said


def test_a_comparison_in_lockstep(show):
    page = show(tracer.compare(queens(6)))
    for _ in range(2):
        page.get_by_label("Next dead end").click()
    plain, ahead = page.locator(".sentence").all_inner_texts()
    assert plain.startswith("Reject Q6 = 6") and ahead.startswith("Waiting. Q6 has no value left")
    page.keyboard.press("End")
    assert page.locator(".counts div:first-child dd").all_inner_texts() == ["171", "27"]


def test_markup_in_a_name_is_text(show):
    name = "</script><b>"
    page = show(trace(tracer.Problem({name: ["{{data}}"]}, title=name)), "#step=1")
    assert page.inner_text(".sentence") == f"Assign {name} = {{{{data}}}}."
    assert name in page.inner_text("h1") and name in page.text_content("[data-view=matching]")
    assert not page.locator("b").count()


def test_a_long_trace_shows_its_first_part_and_says_so(show, monkeypatch):
    monkeypatch.setattr(stepper, "MOST_STEPS", 50)
    with pytest.warns(tracer.TracerWarning, match="first 50 of 133"):
        page = show(trace(queens(6)))
    assert "first 50 of 133" in page.inner_text("#notice")
    assert "would fit" in page.inner_text("#notice")
    assert page.get_attribute("#slider", "max") == "50"


def test_who_has_the_keys(page, tmp_path):
    html = trace(queens(4))._repr_html_()
    (tmp_path / "host.html").write_text(
        f'<meta charset="utf-8"><div style="width:690px">{html}</div>', "utf-8"
    )
    page.goto((tmp_path / "host.html").as_uri())
    stepper = page.frame_locator("iframe")
    assert stepper.locator("#focus").inner_text() == "Click to use the keys"
    stepper.locator("h1").click()
    page.keyboard.press("PageDown")
    assert (
        stepper.locator("html.has-keys").count() and "Esc" in stepper.locator("#focus").inner_text()
    )
    page.keyboard.press("Escape")
    page.keyboard.press("PageDown")
    assert stepper.locator("#position").inner_text().startswith("Step 1 ")
    assert not stepper.locator("html.has-keys").count()
    assert page.locator("iframe").bounding_box()["height"] < 640
    assert "solution" not in page.get_attribute("img", "alt") and not page.is_visible("img")


def test_a_first_pass_takes_one_press(show):
    page = show(trace(load("sudoku4")))
    pick(page, "Skip the first pass ›")
    assert step_of(page) == 24
    assert page.inner_text(".sentence").startswith("Before the search, the clues took 24 values")
    pick(page, "‹ Open the first pass")
    assert step_of(page) == 1
