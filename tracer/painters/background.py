"""The colour behind a PowerPoint slide, so that a light or a dark theme can be chosen for it."""

import re
from colorsys import hls_to_rgb, rgb_to_hls
from statistics import fmean
from typing import Any

from lxml import etree  # type: ignore[import-untyped]
from PIL import ImageColor
from pptx.opc.constants import RELATIONSHIP_TYPE
from pptx.oxml.ns import namespaces

Rgb = tuple[float, ...]  # each from 0 to 1
_GAMMA = 2.2
_PREFIXES = namespaces("a", "p")
_COLOURS_OF_A_FILL = "(self::a:solidFill | .//a:gs | .//a:duotone | a:fgClr | a:bgClr)/*"


def background(layout: Any) -> str | None:
    """As #rrggbb, the mean of a gradient or a pattern; None for a picture, or if it is unclear."""
    try:
        colours = _Palette(layout).background()
    except (LookupError, ValueError, etree.XMLSyntaxError):
        return None
    channels = (round(255 * fmean(channel)) for channel in zip(*colours, strict=True))
    return f"#{bytes(channels).hex()}" if colours else None


def _find(element: Any, path: str) -> Any:
    return etree.XPath(path, namespaces=_PREFIXES)(element)


class _Palette:
    """A layout's colours. A name such as bg1 goes through a colour map to one of the theme's."""

    def __init__(self, layout: Any) -> None:
        self.owners = layout.element, layout.slide_master.element
        theme = layout.slide_master.part.part_related_by(RELATIONSHIP_TYPE.THEME)
        self.theme = etree.fromstring(theme.blob, etree.XMLParser(resolve_entities=False))

    def _inherited(self, path: str) -> Any:
        """The layout's own, or else its master's."""
        found = [each for owner in self.owners for each in _find(owner, path)]
        return found[0]

    def background(self) -> list[Rgb]:
        source = self._inherited("p:cSld/p:bg/*")
        if (index := source.get("idx")) is None:
            return [self._colour(each) for each in _find(source[0], _COLOURS_OF_A_FILL)]
        # A bgRef names one of the theme's fills, and gives the colour that it calls phClr.
        is_background, place = divmod(int(index), 1000)
        fills = "a:bgFillStyleLst" if is_background else "a:fillStyleLst"
        (fill,) = _find(self.theme, f"a:themeElements/a:fmtScheme/{fills}/*[{place}]")
        given = self._colour(source[0])
        return [self._colour(each, given) for each in _find(fill, _COLOURS_OF_A_FILL)] or [given]

    def _colour(self, element: Any, given: Rgb = ()) -> Rgb:
        kind, name = etree.QName(element).localname, element.get("val", "")
        if name == "phClr" and given:
            rgb = given
        elif kind == "schemeClr":
            slot = self._inherited("p:clrMapOvr/a:overrideClrMapping | p:clrMap").get(name, name)
            scheme = _find(self.theme, "a:themeElements/a:clrScheme/*")
            entry = {etree.QName(each).localname: each for each in scheme}[slot][0]
            rgb = _literal(entry)
        else:
            rgb = _literal(element)
        for change in _find(element, "*[@val]"):
            rgb = _changed(rgb, etree.QName(change).localname, _fraction(change.get("val")))
        return rgb


def _literal(element: Any) -> Rgb:
    kind, values = etree.QName(element).localname, element.attrib
    if kind == "scrgbClr":
        return tuple(_clamped(_fraction(values[channel])) ** (1 / _GAMMA) for channel in "rgb")
    if kind == "hslClr":
        lightness, saturation = (_clamped(_fraction(values[each])) for each in ("lum", "sat"))
        return hls_to_rgb(int(values["hue"]) / 60_000 / 360, lightness, saturation)
    if kind == "prstClr":  # the names of CSS, some of them shortened
        name = values["val"]
        name = re.sub("^med(?=[A-Z])", "medium", name).replace("dk", "dark").replace("lt", "light")
    else:
        name = "#" + (values.get("lastClr") or values["val"])
    return tuple(channel / 255 for channel in ImageColor.getrgb(name)[:3])


def _changed(rgb: Rgb, change: str, amount: float) -> Rgb:
    """Tint and shade mix in white and black as light does; the others work on HSL."""
    if change in ("tint", "shade"):
        white = 1 - amount if change == "tint" else 0
        return tuple(_clamped(each**_GAMMA * amount + white) ** (1 / _GAMMA) for each in rgb)
    hue, lightness, saturation = rgb_to_hls(*rgb)
    if change == "lumMod":
        lightness *= amount
    elif change == "lumOff":
        lightness += amount
    elif change == "satMod":
        saturation *= amount
    return tuple(map(_clamped, hls_to_rgb(hue, _clamped(lightness), _clamped(saturation))))


def _fraction(text: str) -> float:
    return float(text[:-1]) / 100 if text.endswith("%") else int(text) / 100_000


def _clamped(share: float) -> float:
    return min(max(share, 0), 1)
