"""A page's packed frames, read back as pane.js reads them."""

from collections import Counter

import pytest

from tracer import load, trace
from tracer.painters.player.digits import DIGITS, packed
from tracer.painters.player.reel import packed_scene
from tracer.scene.changes import AT_REST, Sprite
from tracer.scene.film import Film
from tracer.scene.shapes import Box, Look, Scene, Size
from tracer.views.catalogue import VIEWS
from tracer.views.request import Request
from tracer.views.trees.path import path_view


def unpacked(text):
    base, numbers, number, unit = len(DIGITS) // 2, [], 0, 1
    for digit in map(DIGITS.index, text):
        number, unit = number + digit % base * unit, unit * base
        if digit < base:
            numbers.append(number)
            number, unit = 0, 1
    return numbers


def played(scene, last_step):
    """At each step, the look of each shape that shows, by its number."""
    data = packed_scene(scene, last_step, follows=False)
    roles = [data["roles"][role] for role in unpacked(data["looks"][0])]
    texts, numbers, now = data["looks"][1].split("\t"), iter(unpacked(data["frames"])), {}
    for step, count in enumerate(numbers):
        for _ in range(count):
            shape, look, back = next(numbers), next(numbers), next(numbers)
            now[shape] = Look(roles[look], texts[look], back and step - back + 1)
        yield {shape: look for shape, look in now.items() if look.role != "hidden"}


def test_numbers_of_any_size_come_back():
    numbers = [0, 1, 43, 44, 45, 1935, 1936, 20_000, 10**9]
    assert unpacked(packed(numbers)) == numbers


def test_a_pose_is_drawn_once_and_takes_each_new_cause():
    token, cross, drawn = Box(0, 0, 9, 9, "value"), Box(9, 0, 3, 3), []

    def draw(pose, cause):
        drawn.append(pose)
        marks = {cross: Look("cross")} if pose == "failed" else {}
        return {token: Look(pose, "", cause), **marks}

    sprite = Sprite(draw)
    poses = [AT_REST, ("current", 1), ("failed", 1), AT_REST, ("current", 4), ("current", 5)]
    scene = Scene([token], lambda steps: ({sprite: poses[step]} for step in steps))
    assert [list(looks.values()) for looks in played(scene, 5)] == [
        [Look("value")],
        [Look("current", "", 1)],
        [Look("failed", "", 1), Look("cross")],
        [Look("value")],
        [Look("current", "", 4)],
        [Look("current", "", 5)],
    ]
    assert drawn == ["current", "failed"]


@pytest.mark.parametrize(
    ("name", "algorithm", "view"),
    [
        ("queens:5", "bt", VIEWS["board"]),
        ("queens:5", "bt", VIEWS["matching"]),
        ("queens:6", "cbj", VIEWS["matching"]),
        ("queens:6", "fc", VIEWS["board"]),
        ("queens:6", "split", VIEWS["board"]),
        ("queens:6", "cbj", path_view),
        ("queens:14", "bt", path_view),
        ("queens:6", "fc", path_view),
    ],
)
def test_the_page_shows_at_each_step_what_a_figure_of_that_step_does(name, algorithm, view):
    history = trace(load(name), algorithm, all_solutions=True, max_steps=260)._history
    scene = view(Request(history, Size(420, 345)))
    frames = list(played(scene, len(history)))
    assert len(frames) == len(history) + 1
    for step, looks in enumerate(frames):
        (still,) = Film.of(scene, [step]).stills()
        assert Counter(looks.values()) == Counter(look for _, look in still), step
