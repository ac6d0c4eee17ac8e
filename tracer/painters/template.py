"""A presentation to put slides into: a lecturer's own, or a plain one."""

import io
import re
import zipfile
from collections.abc import Iterator
from copy import deepcopy
from pathlib import Path
from typing import Any

from lxml import etree  # type: ignore[import-untyped]
from pptx import Presentation
from pptx.enum.shapes import PP_PLACEHOLDER
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml.ns import qn
from pptx.util import Pt

from ..model.errors import TracerError
from ..model.names import label
from ..scene.shapes import Bounds, Size
from .background import background

TITLES = (PP_PLACEHOLDER.TITLE, PP_PLACEHOLDER.CENTER_TITLE)
FOOTERS = (PP_PLACEHOLDER.FOOTER, PP_PLACEHOLDER.SLIDE_NUMBER, PP_PLACEHOLDER.DATE)
_MOST_BYTES = 500_000_000  # unpacked
_GAP = 0.008  # of the slide's height, between the template's things and ours


class Template:
    """It is only read. Its own slides are left out."""

    def __init__(self, path: Path | None) -> None:
        self.deck: Any = _opened(path) if path else Presentation()
        for slide in list(listed := self.deck.part._element.get_or_add_sldIdLst()):
            self.deck.part.drop_rel(slide.rId)
            listed.remove(slide)
        for index in self.deck.part._element.xpath(
            "p:custShowLst | p:extLst/p:ext[*[local-name()='sectionLst']]"
        ):
            index.getparent().remove(index)  # it lists the slides that have gone
        layouts = [layout for master in self.deck.slide_masters for layout in master.slide_layouts]
        if not layouts:
            raise TracerError(f"{label(path)} has no slide layout; save it again from PowerPoint")
        self.layout = min(layouts, key=_layout_rank)

    @property
    def size(self) -> Size:
        sides = self.deck.slide_width or Pt(720), self.deck.slide_height or Pt(540)
        return Size(*(side.pt for side in sides))

    def resize(self, size: Size) -> None:
        """With its master and layouts, so that a slide that is added later fits too."""
        across, down = (new / old for new, old in zip(size, self.size, strict=True))
        self.deck.slide_width, self.deck.slide_height = map(Pt, size)
        for owner in (self.deck.slide_master, *self.deck.slide_layouts):
            for measure in owner.element.xpath(".//p:sp//a:off | .//p:sp//a:ext[@cx]"):
                for axis, length in measure.attrib.items():
                    measure.set(axis, str(round(int(length) * (across if "x" in axis else down))))

    def free_area(self) -> Bounds:
        """Clear of the title, the footer, and any logo or bar along an edge."""
        width, height = self.size
        left, top, right, bottom = width * 0.03, height * 0.02, width * 0.97, height * 0.98
        for shape, box in self._obstacles():
            is_tall, is_title = box.bottom - box.top > height / 2, _kind(shape) in TITLES
            if is_tall and box.right - box.left > width / 2:
                continue  # a backdrop
            if box.bottom < height * (0.5 if is_title else 0.3):
                top = max(top, box.bottom + height * _GAP)
            elif box.top > height * 0.72:
                bottom = min(bottom, box.top - height * _GAP)
            elif box.right < width * 0.3:
                left = max(left, box.right + height * _GAP)
            elif box.left > width * 0.7:
                right = min(right, box.left - height * _GAP)
        if bottom - top < height * 0.4:
            raise TracerError("the template's title and footer leave too little room for a picture")
        return Bounds(left, top, right, bottom)

    def _obstacles(self) -> Iterator[tuple[Any, Bounds]]:
        shows_master = self.layout.element.get("showMasterSp") not in ("0", "false")
        from_master = [
            s for s in self.layout.slide_master.shapes if shows_master and _kind(s) not in TITLES
        ]
        for shape in [*self.layout.shapes, *from_master]:
            if _kind(shape) in (None, *TITLES, *FOOTERS) and (box := bounds_in_points(shape)):
                yield shape, box

    def title_size(self) -> float:
        own = ".//p:sp[.//p:ph[@type='title' or @type='ctrTitle']]//a:lvl1pPr/a:defRPr/@sz"
        master = self.layout.slide_master.element
        sizes = self.layout.element.xpath(own) + master.xpath(own)
        sizes += master.xpath("p:txStyles/p:titleStyle/a:lvl1pPr/a:defRPr/@sz")
        return int(sizes[0]) / 100 if sizes else 44

    def background(self) -> str | None:
        return background(self.layout)

    def add_slide(self) -> Any:
        """It repeats the layout's colour map, so that no viewer takes the master's instead."""
        slide = self.deck.slides.add_slide(self.layout)
        for override in self.layout.element.xpath("p:clrMapOvr"):
            slide.element.replace(slide.element.find(override.tag), deepcopy(override))
        return slide

    def saved(self) -> bytes:
        """python-pptx leaves two things that are reported to stop Keynote opening a file."""
        root = self.deck.part._element
        if root.find(qn("p:notesMasterIdLst")) is None:
            master = self.deck.part.relate_to(
                self.deck.part.notes_master_part, RELATIONSHIP_TYPE.NOTES_MASTER
            )
            listed = root.makeelement(qn("p:notesMasterIdLst"))
            root.find(qn("p:sldMasterIdLst")).addnext(listed)
            etree.SubElement(listed, qn("p:notesMasterId"), {qn("r:id"): master})
        for size in root.xpath("p:sldSz[@type='screen4x3']"):
            if abs(self.size.width / self.size.height - 4 / 3) > 0.01:
                del size.attrib["type"]
        self.deck.save(package := io.BytesIO())
        return package.getvalue()


def bounds_in_points(shape: Any) -> Bounds | None:
    if None in (sides := (shape.left, shape.top, shape.width, shape.height)):
        return None
    left, top, width, height = (side.pt for side in sides)
    return Bounds(left, top, left + width, top + height)


def _kind(shape: Any) -> Any:
    return shape.placeholder_format.type if shape.is_placeholder else None


def _layout_rank(layout: Any) -> tuple[bool, bool, int]:
    """The best has a title at the top, and nothing else to fill in."""
    titles = [shape for shape in layout.placeholders if _kind(shape) == PP_PLACEHOLDER.TITLE]
    is_on_top = bool(titles) and (titles[0].top or 0) < Pt(110)
    content = [shape for shape in layout.placeholders if _kind(shape) not in (*TITLES, *FOOTERS)]
    return not is_on_top, layout.element.get("type") != "titleOnly", len(content)


def _opened(path: Path) -> Any:
    """A .potx differs from a .pptx in one word."""
    copy = io.BytesIO()
    try:
        with zipfile.ZipFile(path) as source, zipfile.ZipFile(copy, "w") as target:
            if sum(member.file_size for member in source.infolist()) > _MOST_BYTES:
                raise OSError(0, "it is too large")
            for name in source.namelist():
                data = source.read(name)
                if name == "[Content_Types].xml":
                    data = re.sub(rb"ml\.(template|slideshow)\.main", b"ml.presentation.main", data)
                target.writestr(name, data)
        return Presentation(copy)
    except OSError as error:
        raise TracerError(f"cannot read the template {label(path)}: {error.strerror}") from None
    except Exception:  # a zip or XML file can be wrong in many ways
        raise TracerError(
            f"{label(path)} is not a presentation; give a .pptx or .potx file"
        ) from None
