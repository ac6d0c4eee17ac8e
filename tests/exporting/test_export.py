import re
from itertools import pairwise
from xml.etree import ElementTree

import pytest
from PIL import Image
from pptx import Presentation
from support import AWKWARD_NAMES, FRAMES, WIPE_OUT, awkward_problem, pdf_pages

import tracer
from tracer import TracerError, load, queens, trace
from tracer.exporting import formats
from tracer.painters.theme import THEMES

NAMES = ["a₁", *AWKWARD_NAMES[1:]]


def svg_words(path):
    return [element.text for element in ElementTree.parse(path).iterfind("{*}text")]


def test_a_pdf_deck(run, tmp_path, tool):
    (deck,) = run.export(tmp_path / "deck.PDF")
    pages = pdf_pages(tool, deck)
    assert len(pages) == FRAMES and WIPE_OUT in pages[5]
    assert "960 x 540" in tool("pdfinfo", deck)
    assert all(" yes " in line for line in tool("pdffonts", deck).splitlines()[2:])


def test_one_step_of_a_pdf_is_cropped(run, tmp_path, tool):
    (file,) = run.export(tmp_path / "tree.pdf", view="tree", step=-1, caption=False)
    assert float(re.search(r"Page size: +([\d.]+)", tool("pdfinfo", file))[1]) < 250


def test_names_stay_text(tmp_path, tool):
    run = trace(awkward_problem())
    options = {"view": "graph", "step": -1}
    assert set(NAMES) <= set(svg_words(*run.export(tmp_path / "a.svg", **options)))
    (slide,) = Presentation(*run.export(tmp_path / "a.pptx", **options)).slides
    assert set(NAMES) <= set(slide.element.xpath(".//a:t/text()"))
    (page,) = pdf_pages(tool, *run.export(tmp_path / "a.pdf", **options))
    assert all(name in page for name in NAMES)
    run.export(tmp_path / "b.tex", view="graph", standalone=True)
    tool("pdflatex", "-halt-on-error", "b.tex")
    page = pdf_pages(tool, "b.pdf")[-1].replace(" ", "")
    assert all(name in page for name in ["a1", *NAMES[1:-1], "100%{odd}", "rich"])


@pytest.mark.parametrize("suffix", [".png", ".svg", ".pdf", ".tex", ".pptx"])
def test_a_missing_character_is_reported(suffix, tmp_path):
    with pytest.warns(tracer.TracerWarning, match=r"lacks . \(U\+10FFF0\)") as caught:
        trace(tracer.Problem({"\U0010fff0": [1]})).export(tmp_path / f"a{suffix}")
    assert len(caught) == 1


def test_a_character_that_the_font_lacks_comes_from_one_that_has_it(tmp_path, tool):
    script = "\N{MATHEMATICAL SCRIPT CAPITAL A}"  # not in DejaVu Sans; matplotlib brings STIX
    (file,) = trace(tracer.Problem({script: [1]})).export(tmp_path / "a.pdf", step=1)
    fonts = tool("pdffonts", file).splitlines()[2:]
    assert any("DejaVuSans" not in font and "LastResort" not in font for font in fonts)


@pytest.mark.parametrize(
    ("options", "count"),
    [
        ({"every": "event"}, 25),
        ({"every": "value"}, 12),
        ({"every": "dead-end"}, 3),
        ({"steps": "4:10", "every": "event"}, 7),
        ({"steps": "4:10"}, 3),
        ({"steps": [0, 7, -1]}, 3),
    ],
)
def test_a_numbered_series(run, tmp_path, options, count):
    files = run.export(tmp_path / "f.svg", **options)
    assert files == sorted(tmp_path.iterdir())
    assert [file.name for file in files] == [f"f-{n:03}.svg" for n in range(1, count + 1)]


def test_a_contact_sheet(run, tmp_path):
    (file,) = run.export(tmp_path / "sheet.svg", steps="0,7,10", sheet=True, title="Three")
    words = svg_words(file)
    assert words.count("G") == 3 and "Three" in words
    assert sum(word.startswith("Step ") for word in words) == 3


@pytest.mark.parametrize(("paper", "size"), [(None, "(A4)"), ("Letter", "(letter)")])
def test_a_contact_sheet_goes_on_to_further_pages(tmp_path, tool, paper, size):
    run = trace(queens(6))
    (file,) = run.export(tmp_path / "a.pdf", steps="0:18", every="event", sheet=True, paper=paper)
    pages = pdf_pages(tool, file)
    assert len(pages) > 2 and size in tool("pdfinfo", file)
    assert re.findall(r"Step (\d+)\.", "".join(pages)) == [str(step) for step in range(19)]


def test_a_slide_of_another_shape_is_laid_out_afresh(run, tmp_path, tool):
    (deck,) = run.export(tmp_path / "a.pdf", aspect="4:3")
    assert "720 x 540" in tool("pdfinfo", deck)
    assert smallest_text(*run.export(tmp_path / "a.svg", step=10, aspect="4:3"), 720) >= 11.9


def smallest_text(svg, points_wide):
    root = ElementTree.parse(svg).getroot()
    scale = points_wide / float(root.get("viewBox").split()[2])
    return scale * min(float(text.get("font-size")) for text in root.iterfind(".//{*}text"))


@pytest.mark.parametrize("name", ["queens:6", "seven-regions", "australia", "two-two-four"])
def test_a_figure_for_a_column_has_text_of_8_points(name, tmp_path, tool):
    run, points = trace(load(name)), 11 / 2.54 * 72
    assert smallest_text(*run.export(tmp_path / "a.svg", step=9, width="11cm"), points) >= 8
    (file,) = run.export(tmp_path / "a.pdf", step=9, width="110mm")
    assert f"{points:.2f}" in tool("pdfinfo", file)


def test_too_narrow_a_column_is_told_a_width_that_fits(run, tmp_path):
    with pytest.warns(tracer.TracerWarning, match="would fit") as caught:
        run.export(tmp_path / "a.svg", step=10, width="5cm")
    centimetres = int(re.search(r"--width (\d+)cm", str(caught[0].message))[1])
    (file,) = run.export(tmp_path / "a.svg", step=10, width=f"{centimetres}cm")
    assert smallest_text(file, centimetres / 2.54 * 72) >= 8


def test_slides_carry_their_step_and_files_their_description(run, tmp_path, tool):
    assert "Step 10" in pdf_pages(tool, *run.export(tmp_path / "deck.pdf"))[5]
    facts = tool("pdfinfo", *run.export(tmp_path / "a.pdf", step=10))
    assert "Forward checking: Seven regions" in facts and WIPE_OUT in facts
    root = ElementTree.parse(*run.export(tmp_path / "a.svg", step=10))
    assert root.findtext("{*}title") == "Forward checking: Seven regions"
    assert WIPE_OUT in root.findtext("{*}desc")


def test_the_print_theme_tells_a_maps_colours_apart(tmp_path):
    run = trace(load("australia"))
    (file,) = run.export(tmp_path / "a.png", view="board", step=-1, theme="print", dpi=72)
    with Image.open(file) as image:
        areas = image.convert("RGB").crop((0, 60, 960, 440)).getcolors(10**6)
    assert all(red == green == blue for _, (red, green, blue) in areas)
    greys = sorted(colour[0] for pixels, colour in areas if pixels > 8000 and colour[0] < 255)
    assert len(greys) == 3 and all(b - a >= 30 for a, b in pairwise(greys))


def test_title_and_caption(run, tmp_path):
    words = svg_words(*run.export(tmp_path / "a.svg", step=10, title="Mine", caption=False))
    assert "Mine" in words and WIPE_OUT not in words


def test_size_resolution_and_transparency(run, tmp_path):
    def png(**options):
        with Image.open(*run.export(tmp_path / "a.png", **options)) as image:
            return image.size, image.convert("RGBA").getpixel((1, 1))

    assert png() == ((1920, 1080), (255, 255, 255, 255))
    assert png(dpi=72)[0] == (960, 540)
    size, corner = png(size="800x600", transparent=True)
    assert size == (800, 600) and corner[3] == 0


def test_a_gif(run, tmp_path):
    with Image.open(*run.export(tmp_path / "a.gif", size=480, seconds=0.5)) as gif:
        assert (gif.n_frames, gif.size, gif.info["duration"]) == (FRAMES, (480, 270), 500)


def test_a_theme_of_ones_own(run, tmp_path):
    (tmp_path / "ours.toml").write_text('base = "dark"\nassigned = "teal"\nfont = "DejaVu Serif"')
    text = run.export(tmp_path / "a.svg", step=7, theme=tmp_path / "ours.toml")[0].read_text()
    assert "#008080" in text and "DejaVu Serif" in text and THEMES["dark"].paper in text
    with pytest.warns(tracer.TracerWarning, match="'No Such' is not installed"):
        run.figure(theme=tracer.Theme(font="No Such"))
    with pytest.raises(TracerError, match="ink: 'blak' is not a colour"):
        tracer.Theme(ink="blak")


@pytest.mark.parametrize("suffix", [*formats.WRITERS, ".html"])
def test_a_comparison_in_every_format(suffix, tmp_path):
    options = {} if suffix == ".html" else {"every": "dead-end"}
    files = tracer.compare(queens(4)).export(tmp_path / f"a{suffix}", **options)
    assert all(file.stat().st_size > 2000 for file in files) and files


@pytest.mark.parametrize(
    ("name", "options", "message"),
    [
        ("a.docx", {}, "must end in"),
        ("a.pdf", {"max_frames": 5}, "16 frames, more than 5; allow it with --max-frames 16"),
        ("a.png", {"step": 99}, "the steps are 0 to 24"),
        ("a.png", {"view": "tre"}, "did you mean 'tree'"),
        ("a.png", {"view": "board"}, "only queens and Sudoku"),
        ("a.png", {"theme": "drak"}, "did you mean 'dark'"),
        ("a.png", {"steps": "9:2"}, "backwards"),
        ("a.png", {"size": "big"}, "in pixels"),
        ("a.pdf", {"dpi": 300}, "only for"),
        ("a.pdf", {"aspect": "wide"}, "such as 4:3"),
        ("a.pdf", {"width": "11"}, "with its unit"),
        ("a.pdf", {"width": "11cm", "aspect": "4:3"}, "leave one out"),
        ("a.pdf", {"paper": "letter"}, "add --sheet"),
        ("a.pdf", {"template": "ours.pptx"}, "only for .pptx"),
    ],
)
def test_refusals_write_nothing(run, tmp_path, name, options, message):
    with pytest.raises(TracerError, match=message):
        run.export(tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_a_long_export_is_refused_by_default(tmp_path):
    with pytest.raises(TracerError, match="more than 500"):
        trace(queens(8), "bt", all_solutions=True).export(tmp_path / "a.pdf")


@pytest.mark.parametrize("name", ["a.pdf", "a-001.png"])
def test_an_interrupted_export_leaves_the_earlier_file(run, tmp_path, monkeypatch, name):
    def interrupted(frames, *_):
        yield next(iter(frames))
        raise KeyboardInterrupt

    monkeypatch.setattr(formats, "with_progress", interrupted)
    (old := tmp_path / name).write_text("old")
    with pytest.raises(KeyboardInterrupt):
        run.export(old.with_stem("a"), every="value")
    assert list(tmp_path.iterdir()) == [old] and old.read_text() == "old"


def test_a_range_of_dead_ends_includes_its_ends(tmp_path):
    run = tracer.trace(tracer.load("seven-regions"))
    ends = [step for step, event in enumerate(run.events, 1) if event.kind == "empty-domain"]
    files = run.export(tmp_path / "a.svg", steps=f"{ends[0]}:{ends[1]}", every="dead-end")
    assert len(files) == 2
