import pytest
from font_metrics import advances

from tracer.scene.text import has_usual_glyphs, text_width


@pytest.mark.parametrize("weight", ["regular", "bold"])
def test_the_stored_widths_are_those_of_the_font_that_matplotlib_draws_with(weight):
    """If this fails, run font_metrics.py."""
    wanted = advances(weight)
    assert {code: text_width(chr(code), 2048, bold=weight == "bold") for code in wanted} == wanted


def test_the_metrics_know_which_characters_the_font_lacks():
    known = {code for code in range(0x20000) if has_usual_glyphs(chr(code))}
    assert known == set(advances("regular"))


def test_a_character_that_the_font_lacks_gets_more_than_an_em():
    assert text_width("北京", 10) > 20
