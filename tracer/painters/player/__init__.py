"""Scenes as one self-contained web page. The scripts beside this file play them."""

import json
import re
from collections.abc import Iterator
from html import escape
from pathlib import Path
from typing import Any

from ..svg import font_stack, lettering, paint
from ..theme import Theme
from .digits import DIGITS

_SCRIPTS = (
    "camera",
    "pane",
    "layout",
    "key",
    "snapshot",
    "picking",
    "quiz",
    "frame",
    "track",
    "player",
)
_LIVE_SCRIPTS = ("editor", "steering", "live")


def source(name: str) -> str:
    return (Path(__file__).parent / name).read_text("utf-8")


def with_style(data: dict[str, Any], light: Theme, dark: Theme) -> dict[str, Any]:
    """The data, with the style sheet for the roles that its panes use."""
    panes = [pane for track in data["tracks"] for pane in track["panes"].values()]
    roles = {role for pane in panes for role in pane["roles"]}
    roles |= {role for pane in panes for _, shapes in pane["key"] for role, _, _ in shapes}
    style = "\n".join([*_rules(light, ".light", roles), *_rules(dark, ".dark", roles)])
    return data | {"style": style, "digits": DIGITS}


def page(data: dict[str, Any], host: str = "") -> str:
    """`host` is a script that connects the page to Python; with one, it has the live controls."""
    text = json.dumps(data, separators=(",", ":"), ensure_ascii=False)
    sheets = ["player", "live"] if host else ["player"]
    scripts = [*_SCRIPTS, *(_LIVE_SCRIPTS if host else ())]
    parts = {
        "title": escape(data["title"]),
        "style": "\n".join(source(f"{name}.css") for name in sheets),
        "live": source("live.html") if host else "",
        "data": text.replace("<", "\\u003c"),  # without a "<", no name can end the script element
        "script": "\n".join([*(source(f"{name}.js") for name in scripts), host]),
    }
    return re.sub(r"\{\{(\w+)\}\}", lambda match: parts[match[1]], source("page.html"))


def _rules(theme: Theme, scope: str, roles: set[str]) -> Iterator[str]:
    def declarations(properties: dict[str, str]) -> str:
        return "{" + ";".join(f"{name}:{value}" for name, value in properties.items()) + "}"

    names = ("paper", "ink", "muted", "assigned", "current", "danger", "solved")
    colours = {f"--{name}": getattr(theme, name) for name in names}
    yield scope + declarations(colours | {"--font": font_stack(theme)})
    for role, style in ((r, style) for r, style in theme.styles.items() if r in roles):
        yield f"{scope} g.{role}{declarations(paint(style))}"
        yield f"{scope} g.{role} text{declarations(lettering(style))}"
