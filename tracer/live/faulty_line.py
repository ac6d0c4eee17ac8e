"""Find the line of a problem file that an error is about. TOML's reader keeps no lines."""

import re

_KEY = r"""(?:^|[{,])[ \t\["']*(?:%s)["']?[ \t]*[=\]]"""
_WORDS = r"(?<!\w)%s(?!\w)"
# What a message may name, and how that stands in the text: first the places, then what is in them.
_CLUES = [
    (r'^constraint "(.*?)": ', r"""["']%s["']"""),
    (r'^constraint "(.*?)…', r"""["']%s"""),
    (r"^(domain) of ", r"^\[%ss\]"),
    (r"^(?:domain of )?([^:]+): ", _KEY),
    (r"key '([^']+)'|^'([^']+)' stands|value of (.+?) '|^\w+: (\S+) needs", _KEY),
    (r"table\((.+?)\)", r"variables\W+%s\W*\]"),
    (r"the row \((.+?),?\) ", r"""\[[ "']*%s[ "',]*\]"""),
    (r"""^(?!constraint ").*unknown \w+ '([^']+)'|: (\S+) is not a value""", _WORDS),
]


def faulty_line(text: str, message: str) -> int | None:
    """From 1. Each clue is looked for from where the one before it was found."""
    if numbered := re.search(r"\bline (\d+)", message):
        return int(numbered[1])
    if "end of document" in message:
        return text.rstrip().count("\n") + 1
    text, place = re.sub(r"(?m)^[ \t]*#.*", "", text), None
    for clue, form in _CLUES:
        if named := re.search(clue, message):
            pattern = re.compile(form % _loosely("".join(named.groups(""))), re.MULTILINE)
            place = found.start() if (found := pattern.search(text, place or 0)) else place
    return None if place is None else text.count("\n", 0, place) + 1


def _loosely(words: str) -> str:
    """A message has its own spaces and quotes, and no escapes."""
    pieces = re.findall(r"""[^\s"'\\]""", words)
    return r"""[\s"'\\]*""".join(map(re.escape, pieces))
