import re
from xml.etree import ElementTree

import pytest
from PIL import Image
from pptx import Presentation
from pptx.enum.shapes import MSO_SHAPE_TYPE
from pptx.util import Pt
from support import AWKWARD_NAMES, awkward_problem

import tracer
from tracer import TracerError, load, queens, trace
from tracer.exporting import formats
from tracer.painters.theme import THEMES

WIPE_OUT = "C has no value left: B = b took b, and F = r took r."
NAMES = ["a₁", *AWKWARD_NAMES[1:]]
FRAMES = 12  # the start, ten values and the solution


@pytest.fixture(scope="module")
def run():
    return trace(load("seven-regions"))


def svg_words(path):
    return [element.text for element in ElementTree.parse(path).iterfind("{*}text")]


def pdf_pages(tool, path):
    return tool("pdftotext", "-raw", path, "-").split("\f")[:-1]


def test_a_pdf_deck(run, tmp_path, tool):
    (deck,) = run.export(tmp_path / "deck.PDF")
    pages = pdf_pages(tool, deck)
    assert len(pages) == FRAMES and WIPE_OUT in pages[4]
    assert "960 x 540" in tool("pdfinfo", deck)
    assert all(" yes " in line for line in tool("pdffonts", deck).splitlines()[2:])


def test_one_step_of_a_pdf_is_cropped(run, tmp_path, tool):
    (file,) = run.export(tmp_path / "tree.pdf", view="tree", step=-1, caption=False)
    assert float(re.search(r"Page size: +([\d.]+)", tool("pdfinfo", file))[1]) < 250


def test_powerpoint_is_native_and_has_notes(run, tmp_path):
    slides = Presentation(*run.export(tmp_path / "deck.pptx")).slides
    assert len(slides) == FRAMES
    shapes = slides[4].shapes
    assert MSO_SHAPE_TYPE.PICTURE not in {shape.shape_type for shape in shapes}
    assert len({shape.shape_id for shape in shapes}) == len(shapes)
    assert any(WIPE_OUT in shape.text for shape in shapes if shape.has_text_frame)
    assert WIPE_OUT in slides[4].notes_slide.notes_text_frame.text
    places = [
        {(s.left, s.top) for s in slide.shapes if "oval" in s.name and s.height > Pt(20)}
        for slide in slides
    ]
    assert len(places[0]) == 7 and all(each == places[0] for each in places)


@pytest.mark.parametrize(("options", "pages"), [({}, FRAMES), ({"step": 10}, 1)])
@pytest.mark.parametrize("standalone", [True, False])
def test_tex_compiles(run, tmp_path, tool, options, pages, standalone):
    run.export(
        tmp_path / ("main.tex" if standalone else "part.tex"), standalone=standalone, **options
    )
    if not standalone:
        (tmp_path / "main.tex").write_text(
            rf"\documentclass{{{'article' if options else 'beamer'}}}\usepackage{{tikz}}"
            r"\begin{document}\input{part}\end{document}"
        )
    assert "Overfull" not in tool("pdflatex", "-halt-on-error", "main.tex")
    texts = pdf_pages(tool, "main.pdf")
    assert len(texts) == pages
    assert sum(WIPE_OUT in text for text in texts) == 1


def test_tex_writes_each_shape_once(run, tmp_path):
    text = run.export(tmp_path / "deck.tex", view="matching")[0].read_text()
    assert text.count("{G}") == 1 and text.count("csp strike/.style") == 1


def test_names_stay_text(tmp_path, tool):
    run = trace(awkward_problem())
    options = {"view": "graph", "step": -1}
    assert set(NAMES) <= set(svg_words(*run.export(tmp_path / "a.svg", **options)))
    (slide,) = Presentation(*run.export(tmp_path / "a.pptx", **options)).slides
    written = [shape.text.split("\n")[0] for shape in slide.shapes if shape.has_text_frame]
    assert set(NAMES) <= set(written)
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
        ({"every": "value"}, FRAMES),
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
        ("a.pdf", {"max_frames": 5}, "12 frames, more than 5; allow it with --max-frames 12"),
        ("a.png", {"step": 99}, "the steps are 0 to 24"),
        ("a.png", {"view": "tre"}, "did you mean 'tree'"),
        ("a.png", {"view": "board"}, "only queens and Sudoku"),
        ("a.png", {"theme": "drak"}, "did you mean 'dark'"),
        ("a.png", {"steps": "9:2"}, "backwards"),
        ("a.png", {"size": "big"}, "in pixels"),
        ("a.pdf", {"dpi": 300}, "only for"),
    ],
)
def test_refusals_write_nothing(run, tmp_path, name, options, message):
    with pytest.raises(TracerError, match=message):
        run.export(tmp_path / name, **options)
    assert not list(tmp_path.iterdir())


def test_a_long_export_is_refused_by_default(tmp_path):
    with pytest.raises(TracerError, match="more than 500"):
        trace(queens(8), "bt").export(tmp_path / "a.pdf")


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
