import numpy as np
import pytest
from matplotlib.colors import to_hex

from tracer import Theme, TracerError, load, trace
from tracer.exporting.filming import film_of
from tracer.exporting.options import Options
from tracer.painters.raster import images
from tracer.painters.theme import THEMES
from tracer.scene.shapes import Size


@pytest.mark.parametrize("name", ["seven-regions", "queens:4"])
def test_redrawing_only_what_changed_gives_the_same_pixels(name):
    run = trace(load(name), "bt" if name == "queens:4" else "fc")
    film = film_of(run._runs(), list(range(16)), Options(every="event"))
    for number, image in enumerate(images(film, THEMES["light"], Size(640, 360))):
        (fresh,) = images(film.still(number), THEMES["light"], Size(640, 360))
        assert np.array_equal(image, fresh), number


def test_print_theme_is_grey_and_keeps_roles_apart():
    styles = THEMES["print"].styles
    colours = {c for style in styles.values() for c in (style.fill, style.stroke, style.ink) if c}
    assert all(colour[1:3] == colour[3:5] == colour[5:] for colour in colours)
    roles = ["value", "assigned", "current", "passed-over", "pruned", "rejected", "wiped-out"]
    assert len({styles[role] for role in [*roles, "dead-end"]}) == len(roles) + 1


@pytest.mark.parametrize("colour", ["#0068A8", "#AbC", "#11223380", "navy", "0.5", (1, 0, 0.5)])
def test_a_colour_is_read_as_matplotlib_reads_it(colour):
    assert Theme(assigned=colour).assigned == to_hex(colour)


@pytest.mark.parametrize("colour", ["#12345", "#ggg", "#123\n", "nvay", 7, None])
def test_what_is_no_colour_is_refused(colour):
    with pytest.raises(TracerError, match=r"(?s)assigned: .* is not a colour"):
        Theme(assigned=colour)
