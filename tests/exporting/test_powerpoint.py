import zipfile

import pytest
from pptx import Presentation
from pptx.enum.shapes import MSO_SHAPE, PP_PLACEHOLDER
from pptx.oxml import parse_xml
from pptx.oxml.ns import nsdecls
from pptx.util import Pt
from support import FRAMES, WIPE_OUT

from tracer import Theme, TracerError
from tracer.painters.template import Template
from tracer.painters.theme import theme_on

BAR = Pt(40)  # down the template's left edge


def faculty_template(path, height=540, is_dark=False):
    deck = Presentation()
    deck.slide_height = Pt(height)
    for owner in (deck.slide_master, *deck.slide_layouts):
        for measure in owner.element.xpath(".//p:sp//a:off | .//p:sp//a:ext[@cx]"):
            axis = "y" if "y" in measure.attrib else "cy"
            measure.set(axis, str(int(measure.get(axis)) * height // 540))
    old = deck.slides.add_slide(deck.slide_layouts[0])
    old.shapes.title.text = "Last year's"
    bar = old.shapes.add_shape(MSO_SHAPE.RECTANGLE, 0, 0, BAR, Pt(height))
    deck.slide_master.shapes.element.append(bar.element)
    if is_dark:
        deck.slide_master.element.xpath("p:clrMap")[0].set("bg1", "dk1")
    deck.save(path)
    return path


def named(slide):
    return {shape.name: shape for shape in slide.shapes}


def test_a_slide_is_a_title_a_group_for_each_view_and_a_caption(run, tmp_path):
    slides = Presentation(*run.export(tmp_path / "deck.pptx")).slides
    slide, shapes = slides[5], named(slides[5])
    assert len(slides) == FRAMES and len(slide.shapes) <= 7
    assert slide.shapes.title.text == "Forward checking: Seven regions"
    for view in ("matching", "tree"):
        assert WIPE_OUT in shapes[view].element.xpath("p:nvGrpSpPr/p:cNvPr/@descr")[0]
    caption = shapes["caption"].text_frame
    assert WIPE_OUT in caption.text and caption.word_wrap and "\n" not in caption.text
    assert WIPE_OUT in slide.notes_slide.notes_text_frame.text
    identities = slide.element.xpath(".//p:cNvPr/@id")
    assert len(set(identities)) == len(identities) > 50
    assert not slide.element.xpath(".//p:pic | .//a:latin")


def test_nothing_shifts_between_slides(run, tmp_path):
    places = [
        {
            (shape.left, shape.top)
            for shape in named(slide)["matching"].shapes
            if "oval" in shape.name
        }
        for slide in Presentation(*run.export(tmp_path / "deck.pptx")).slides
    ]
    assert len(places[0]) == 7 and all(each == places[0] for each in places)


def test_a_themes_font_is_kept(run, tmp_path):
    (file,) = run.export(tmp_path / "a.pptx", step=1, theme=Theme(font="DejaVu Serif"))
    fonts = Presentation(file).slides[0].element.xpath(".//a:latin/@typeface")
    assert set(fonts) == {"DejaVu Serif"}


def test_what_is_reported_to_stop_keynote_is_mended(run, tmp_path):
    part = Presentation(*run.export(tmp_path / "a.pptx", step=1)).part
    (relation,) = part._element.xpath("p:notesMasterIdLst/p:notesMasterId/@r:id")
    assert "notesMaster" in part.related_part(relation).partname
    assert not part._element.xpath("p:sldSz/@type")


@pytest.mark.parametrize("height", [540, 405])
def test_a_template_gives_the_size_and_is_kept_clear_of(run, tmp_path, height):
    template = faculty_template(tmp_path / "ours.pptx", height)
    before = template.read_bytes()
    deck = Presentation(*run.export(tmp_path / "deck.pptx", template=template))
    assert template.read_bytes() == before
    assert (deck.slide_width, deck.slide_height, len(deck.slides)) == (Pt(720), Pt(height), FRAMES)
    slide = deck.slides[4]
    title, kinds = slide.shapes.title, slide.slide_layout.placeholders
    (footer,) = (each for each in kinds if each.placeholder_format.type == PP_PLACEHOLDER.FOOTER)
    ours = [shape for shape in slide.shapes if not shape.is_placeholder]
    assert slide.slide_layout.name == "Title Only" and len(ours) >= 4
    for shape in ours:
        assert title.top + title.height <= shape.top and shape.top + shape.height <= footer.top
        assert shape.left >= BAR and shape.left + shape.width <= deck.slide_width


def test_a_dark_template_gets_light_text(run, tmp_path):
    template = faculty_template(tmp_path / "ours.pptx", is_dark=True)
    (slide,) = Presentation(*run.export(tmp_path / "a.pptx", step=1, template=template)).slides
    assert min(named(slide)["caption"].text_frame.paragraphs[0].runs[0].font.color.rgb) > 200


def with_background(path, xml=None, owner="layout", swaps_colours=False):
    """The default theme has bg1 white, tx1 black, tx2 1F497D and accent1 4F81BD."""
    deck = Presentation()
    layout = deck.slide_layouts.get_by_name("Title Only")
    if xml:
        common = (layout if owner == "layout" else deck.slide_master).element.cSld
        for old in common.xpath("p:bg"):
            common.remove(old)
        common.insert(0, parse_xml(f"<p:bg {nsdecls('a', 'p')}>{xml}</p:bg>"))
    if swaps_colours:
        (usual,) = deck.slide_master.element.xpath("p:clrMap")
        swapped = parse_xml(f"<a:overrideClrMapping {nsdecls('a')}/>")
        swapped.attrib.update({**usual.attrib, "bg1": "dk1", "tx1": "lt1"})
        layout.element.xpath("p:clrMapOvr")[0][:] = [swapped]
    deck.save(path)
    return path


def scheme(name, **changes):
    inner = "".join(f'<a:{change} val="{value}"/>' for change, value in changes.items())
    return f'<a:schemeClr val="{name}">{inner}</a:schemeClr>'


def solid(colour):
    return f"<p:bgPr><a:solidFill>{colour}</a:solidFill></p:bgPr>"


def gradient(*colours):
    stops = "".join(f"<a:gs>{colour}</a:gs>" for colour in colours)
    return f"<p:bgPr><a:gradFill><a:gsLst>{stops}</a:gsLst></a:gradFill></p:bgPr>"


@pytest.mark.parametrize("owner", ["layout", "master"])
@pytest.mark.parametrize(
    ("xml", "colour"),
    [
        (solid(scheme("bg1", lumMod=25000)), "#404040"),
        (solid(scheme("tx1", lumMod=15000, lumOff=85000)), "#d9d9d9"),
        (solid(scheme("accent1", lumMod=50000)), "#254061"),  # the palette's "Darker 50%"
        (solid(scheme("accent1", lumMod="40%", lumOff="60%")), "#b9cde5"),  # "Lighter 60%"
        (solid(scheme("bg1", shade=0)), "#000000"),
        (solid(scheme("tx2", tint=0)), "#ffffff"),
        (solid(scheme("tx2", tint=100000, shade=100000)), "#1f497d"),
        (solid('<a:srgbClr val="FF0000"><a:satMod val="0"/></a:srgbClr>'), "#808080"),
        (solid('<a:sysClr val="windowText" lastClr="101010"/>'), "#101010"),
        (solid('<a:prstClr val="dkBlue"/>'), "#00008b"),
        (solid('<a:scrgbClr r="0" g="0" b="100000"/>'), "#0000ff"),
        (solid('<a:hslClr hue="7200000" sat="100000" lum="20000"/>'), "#006600"),
        (gradient(scheme("bg1"), scheme("tx1"), scheme("tx1")), "#555555"),
        (f'<p:bgRef idx="1001">{scheme("tx2")}</p:bgRef>', "#1f497d"),
        ("<p:bgPr><a:blipFill/></p:bgPr>", None),
        (f'<p:bgRef idx="0">{scheme("tx1")}</p:bgRef>', None),
        (solid(scheme("unheard-of")), None),
        (solid(scheme("phClr")), None),
        (solid(scheme("bg1", lumMod="much")), None),
    ],
)
def test_the_colour_of_a_background(tmp_path, xml, colour, owner):
    assert Template(with_background(tmp_path / "a.pptx", xml, owner)).background() == colour


def test_a_background_style_changes_the_colour_that_it_is_given(tmp_path):
    """The theme's third style runs from a tint of the colour to a deep shade."""
    template = with_background(
        tmp_path / "a.pptx", f'<p:bgRef idx="1003">{scheme("bg1")}</p:bgRef>'
    )
    red, green, blue = bytes.fromhex(Template(template).background()[1:])
    assert 180 < red == green == blue < 220


def test_a_layout_that_swaps_light_and_dark_gets_light_text(run, tmp_path):
    template = with_background(tmp_path / "ours.pptx", swaps_colours=True)
    (slide,) = Presentation(*run.export(tmp_path / "a.pptx", step=1, template=template)).slides
    assert min(named(slide)["caption"].text_frame.paragraphs[0].runs[0].font.color.rgb) > 200
    assert slide.element.xpath("p:clrMapOvr/*/@bg1") == ["dk1"]


def test_a_potx_is_a_template_too(run, tmp_path):
    source = faculty_template(tmp_path / "ours.pptx", 405)
    with zipfile.ZipFile(source) as old, zipfile.ZipFile(tmp_path / "ours.potx", "w") as new:
        for name in old.namelist():
            new.writestr(name, old.read(name).replace(b"presentation.main", b"template.main"))
    (file,) = run.export(tmp_path / "a.pptx", step=1, template=tmp_path / "ours.potx")
    assert Presentation(file).slide_height == Pt(405)


def test_a_template_that_will_not_do(run, tmp_path):
    (tmp_path / "text.pptx").write_text("not a zip")
    with zipfile.ZipFile(tmp_path / "zip.pptx", "w") as archive:
        archive.writestr("word/document.xml", "<a/>")
    for name, message in [("text", "not a pres"), ("zip", "not a pres"), ("none", "cannot read")]:
        with pytest.raises(TracerError, match=message):
            run.export(tmp_path / "a.pptx", template=tmp_path / f"{name}.pptx")
    assert not (tmp_path / "a.pptx").exists()
    template = faculty_template(tmp_path / "ours.pptx")
    with pytest.raises(TracerError, match="is the template"):
        run.export(template, template=template)


@pytest.mark.parametrize(("paper", "has_light_text"), [("#1f497d", True), ("#c8d4e6", False)])
def test_the_theme_goes_by_how_dark_the_background_is(paper, has_light_text):
    assert (theme_on(paper).ink > "#c") == has_light_text
