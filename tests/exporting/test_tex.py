import re

import pytest
from PIL import Image, ImageChops
from support import WIPE_OUT, pdf_pages

from tracer import Problem, TracerWarning, compare, queens, trace
from tracer.painters import tikz


def compiled(tool, folder, preamble, body):
    (folder / "main.tex").write_text(
        rf"\documentclass{preamble}\usepackage{{tikz}}\begin{{document}}{body}\end{{document}}"
    )
    assert "Overfull" not in tool("pdflatex", "-halt-on-error", "main.tex")
    return pdf_pages(tool, "main.pdf")


@pytest.mark.parametrize(("options", "pages"), [({"steps": "4:10"}, 4), ({"step": 10}, 1)])
def test_a_whole_document(run, tmp_path, tool, options, pages):
    run.export(tmp_path / "main.tex", standalone=True, **options)
    assert "Overfull" not in tool("pdflatex", "-halt-on-error", "main.tex")
    texts = pdf_pages(tool, "main.pdf")
    assert len(texts) == pages and WIPE_OUT in texts[-1]


@pytest.mark.parametrize("shape", ["169", "43"])
def test_a_deck_and_a_figure_fit_between_a_themes_bars(run, tmp_path, tool, shape):
    run.export(tmp_path / "deck.tex", steps="4:10")
    run.export(tmp_path / "arcs.tex", view="matching", step=7, mark_arcs=True)
    pages = compiled(
        tool,
        tmp_path,
        rf"[aspectratio={shape}]{{beamer}}\usetheme{{Madrid}}\author{{Faculty}}",
        r"\input{deck}\begin{frame}{Arcs}\input{arcs}\end{frame}",
    )
    assert len(pages) == 5 and WIPE_OUT in pages[3]
    assert all("Faculty" in page for page in pages)
    assert r"\frametitle{Forward checking: Seven regions}" in (tmp_path / "deck.tex").read_text()


@pytest.mark.parametrize("is_cut", [False, True])
def test_a_handout_has_the_pages_of_the_talk(run, tmp_path, tool, monkeypatch, is_cut):
    if is_cut:
        monkeypatch.setattr(tikz, "_MOST_OVERLAYS_WHOLE", 1)
        monkeypatch.setattr(tikz, "_OVERLAYS_A_PIECE", 2)
    run.export(tmp_path / "search.tex", steps="4:10")
    compare(queens(4), ["bt", "fc"]).export(tmp_path / "both.tex", steps="0:3")
    pictures = {}
    for mode in ("beamer", "handout"):
        preamble = rf"[{mode}]{{beamer}}\beamertemplatenavigationsymbolsempty"
        pages = compiled(tool, tmp_path, preamble, r"\input{search}\input{both}")
        assert [WIPE_OUT in page for page in pages] == [False, False, False, True, False, False]
        tool("pdftoppm", "-r", "60", "main.pdf", mode)
        pictures[mode] = [file.read_bytes() for file in sorted(tmp_path.glob(f"{mode}-*.ppm"))]
    assert pictures["handout"] == pictures["beamer"]


def test_an_arrow_can_point_at_a_variable_and_a_node(run, tmp_path, tool):
    (file,) = run.export(tmp_path / "part.tex", step=10)
    arrow = r"\def\cspextra{\draw[->] (matching-C) -- node{because} (tree-8);}"
    (page,) = compiled(tool, tmp_path, "[twocolumn]{article}", arrow + r"\input{part}")
    assert "because" in page
    assert {"% matching", "% tree"} <= set(file.read_text().splitlines())


def test_each_shape_is_written_once(run, tmp_path):
    text = run.export(tmp_path / "deck.tex", view="matching")[0].read_text()
    assert text.count("{G}") == 1 and text.count("csp strike/.style") == 1


def test_other_scripts_are_written_as_they_are(tmp_path):
    run = trace(Problem({"Αττική": [1], "Крым": [2]}))
    with pytest.warns(TracerWarning, match="xelatex or lualatex"):
        text = run.export(tmp_path / "a.tex")[0].read_text(encoding="utf-8")
    assert "Αττική" in text and "Крым" in text and "xelatex" in text and "?" not in text


def test_a_long_deck_is_cut_into_frames_and_looks_the_same(tmp_path, tool, monkeypatch):
    run, options = trace(queens(4), "bt"), {"standalone": True, "steps": "14:24"}
    for name, most in (("whole", 99), ("cut", 4)):
        monkeypatch.setattr(tikz, "_MOST_OVERLAYS_WHOLE", most)
        (file,) = run.export(tmp_path / f"{name}.tex", **options)
        assert (len(re.findall(r"begin\{frame", file.read_text())) > 1) == (name == "cut")
        tool("pdflatex", "-halt-on-error", file.name)
        tool("pdftoppm", "-r", "80", "-gray", f"{name}.pdf", name)
    pairs = list(zip(*(sorted(tmp_path.glob(f"{n}-*.pgm")) for n in ("whole", "cut")), strict=True))
    assert len(pairs) > 6
    for whole, cut in pairs:
        with Image.open(whole) as one, Image.open(cut) as other:
            assert sum(ImageChops.difference(one, other).histogram()[64:]) < 10
