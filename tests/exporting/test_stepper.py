"""The exported page, in a real Chromium."""

import random
from xml.etree import ElementTree

import pytest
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


@pytest.fixture
def show(page, tmp_path):
    problems = []
    page.on("pageerror", lambda error: problems.append(error))
    page.on("request", lambda r: r.url.startswith(("file:", "blob:")) or problems.append(r.url))

    def open_page(result, link="", **options):
        page.goto(result.export(tmp_path / "page.html", **options)[0].as_uri() + link)
        return page

    yield open_page
    assert not problems


def step_of(page):
    return int(page.input_value("#slider"))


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
    for key, order in (("ArrowRight", steps), ("PageUp", reversed(steps))):
        for step in order:
            agrees(step)
            page.keyboard.press(key)
    for step in random.Random(0).sample(steps, len(steps)):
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


def test_a_big_tree_follows_pans_and_zooms(show):
    run = trace(queens(7), "bt", all_solutions=True)
    page = show(run, f"#step={len(run.events) * 3 // 4}")
    tree = page.locator("[data-view=tree]")
    page.get_by_label("Next assignment").click()
    frame, node = tree.bounding_box(), tree.locator(".current").bounding_box()
    assert frame["x"] < node["x"] < frame["x"] + frame["width"]

    def sight():
        return [float(n) for n in tree.locator("> svg").get_attribute("viewBox").split()]

    before, step = sight(), step_of(page)
    page.mouse.move(node["x"] + 9, node["y"] + 9)
    page.mouse.down()
    page.mouse.move(node["x"] + 109, node["y"] + 9)
    page.mouse.up()
    assert sight()[0] < before[0] - 50 and step_of(page) == step
    tree.get_by_label("Zoom out").click()
    assert sight()[2] > before[2]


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


def test_phone_width_dark_and_labels(show, page):
    page.set_viewport_size({"width": 375, "height": 667})
    page.emulate_media(color_scheme="dark")
    show(trace(queens(6)))
    assert page.evaluate("document.documentElement.scrollWidth") == 375
    assert page.evaluate("getComputedStyle(document.body).color") == "rgb(233, 236, 242)"
    assert page.get_by_role("status").get_attribute("aria-live") == "polite"
    assert not page.locator("button:not([aria-label]):has(svg)").count()


def test_a_long_trace_shows_its_first_part_and_says_so(show, monkeypatch):
    monkeypatch.setattr(stepper, "MOST_STEPS", 50)
    with pytest.warns(tracer.TracerWarning, match="first 50 of 133"):
        page = show(trace(queens(6)))
    assert "first 50 of 133" in page.inner_text("#notice")
    assert page.get_attribute("#slider", "max") == "50"


def test_predicting_right_and_wrong(show):
    run = trace(load("seven-regions"))
    page = show(run, f"#step={first_step(run, 'empty-domain') - 2}")  # F = r
    page.get_by_role("switch").click()

    def answer(*values, confirm=True):
        for value in values:
            page.get_by_role("button", name=value).click()
        if confirm:
            page.click("#answer")
        told = page.inner_text("#question")
        page.click("#answer")
        return told

    assert answer("C = r") == "✓ Right. F = r takes r from C."
    assert answer().startswith("✗ Not quite. C has no value left")
    assert answer("B = g", confirm=False).startswith("✓ Right. F has no value left to try")
    assert answer("A = b").startswith("✗ Not quite. Every remaining value still fits")
    while "Finished" not in page.inner_text("#question"):
        answer()
    # Saying "none" is right for the prunes of E=b and A=r, for four wipe-outs, and for the end.
    assert page.inner_text("#question") == "Finished. Your score: 9 of 19."
