"""One table from roles to styles. No two roles that meet differ by colour alone."""

from typing import NamedTuple

from ..scene.shapes import NEUTRAL


class Style(NamedTuple):
    """In `ROLES` colours are names from the theme; in `Theme.styles` they are #rrggbb."""

    fill: str | None = None
    stroke: str | None = None
    width: float = 1.0
    dash: tuple[float, ...] = ()
    ink: str = "ink"
    bold: bool = False
    opacity: float = 1.0


_DASHED, _DOTTED = (4.0, 2.5), (1.2, 2.2)
# "danger:15" is 15% of that colour on paper. An ink of "auto" is whichever shows best on the fill.
# A line in the colour "current" is made dark enough to be seen.
ROLES = {
    "text": Style(),
    "name": Style(bold=True),
    "note": Style(ink="muted"),
    "count": Style(ink="muted"),
    "row-name": Style(ink="muted", bold=True),
    "heading": Style(ink="muted", bold=True),
    "alarm": Style(ink="danger", bold=True),
    "emptied": Style(ink="danger"),
    "tick": Style(ink="solved"),
    "success": Style(ink="solved", bold=True),
    "band": Style("ink:5"),
    "panel": Style(None, "ink:20", 0.8),
    "ruled": Style(None, "ink:50", 0.6),
    "guide": Style(None, "ink:9", 0.7),
    # Values and tree nodes
    "value": Style("paper", "ink", 1.1),
    "assigned": Style("assigned", "assigned", ink="auto", bold=True),
    "current": Style("current", "ink", 2, ink="auto", bold=True),
    "solved": Style("solved", "solved", 2, ink="auto", bold=True),
    "given-value": Style("muted", "ink", 2.6, ink="auto", bold=True),
    "passed-over": Style("paper", "ink:45", 0.9, _DOTTED, "muted"),
    "pruned": Style("ink:7", ink="muted"),
    "just-pruned": Style("danger:18", ink="danger"),
    "rejected": Style("paper", "danger", 1.6, (3.0, 1.6), "danger"),
    "failed": Style("paper", "danger:45", 0.9, (3.0, 1.6), "muted"),
    "jumped": Style("paper", "jump", 1.6, (7.0, 2.5), "jump"),
    "succeeded": Style("paper", "solved", 1.2, ink="solved"),
    "restored": Style("assigned:14", "assigned", 2.2, ink="assigned", bold=True),
    "suspect": Style("danger:22", "danger", 2.4, bold=True),
    "lineless": Style("danger:22", "danger", 2.4, ink="danger", bold=True),
    "false-value": Style("danger", "ink", 2, _DASHED, "auto", True),
    "false-value-cell": Style("danger:18", "danger", 2, ink="danger", bold=True),
    "withdrawn": Style("current:16", "current", 2.6),
    "strike": Style(None, "ink:55", 1),
    "new-strike": Style(None, "danger", 1.7),
    "cross": Style(None, "danger:80", 1.3),
    "new-cross": Style(None, "danger", 2),
    "hop": Style(None, "jump", 1.6),
    "check": Style(None, "solved", 1.8),
    "leaf": Style(None, "danger", 1.1),
    "skipped-leaf": Style(None, "ink:32", 0.9),
    "root": Style("ink"),
    "explored": Style("paper", "ink", 1.1),
    "dead-end": Style("ink:13", "ink", 1.1, (2.5, 1.6)),
    "wiped-out": Style("danger:13", "danger", 1.8),
    "skipped": Style("paper", "ink:28", 0.9, _DOTTED, "ink:48"),
    # Variables
    "oval": Style("ink:4", "ink:45", 0.9),
    "current-oval": Style("current:16", "current", 2.4, bold=True),
    "empty-oval": Style("danger:14", "danger", 2.4, (6.0, 2.5), "danger", True),
    "region": Style("ink:4", "ink:60", 1.1),
    "land": Style("ink:4", "ink:70", 1.1),
    "painted-region": Style("assigned:18", "ink:70", 1.1),
    "current-region": Style("assigned:18", "current", 2.6),
    "current-band": Style("current:16", "current", 1.4),
    "empty-band": Style("danger:12", "danger", 1.4, (5.0, 2.5)),
    "at-work": Style("danger:12", "danger", 1.3),
    "lit-line": Style("current:26", "ink:60", 0.9),
    "lit-row": Style("current:20"),
    "under-revision": Style(None, "ink", 2.6),
    "supporter": Style(None, "assigned", 2.4, (2.0, 2.5)),
    "hub": Style("ink:12", "ink", 1),
    "active-hub": Style("danger:22", "danger", 2.4, bold=True),
    "edge-label": Style("paper", ink="muted"),
    # Lines
    "link": Style(None, "ink", 1, opacity=0.85),
    "faded-link": Style(None, "ink", 0.6, opacity=0.2),
    "step-link": Style(None, "ink", 0.8, opacity=0.7),
    "inked-link": Style(None, "ink", 2.4),
    "chosen-link": Style(None, "assigned", 2.2),
    "solved-link": Style(None, "solved", 2.2),
    "clash": Style(None, "danger", 2, _DASHED),
    "earlier-clash": Style(None, "danger", 1.1, _DASHED, opacity=0.8),
    "cut-link": Style(None, "danger", 0.8, _DOTTED, opacity=0.7),
    "cut": Style(None, "danger", 1.8),
    "spoke": Style(None, "ink:70", 1.4, _DOTTED),
    "border": Style(None, "ink:70", 1.3),
    "faded-border": Style(None, "ink", 0.6, opacity=0.3),
    "arc": Style(None, "danger", 3),
    "arrowhead": Style("danger", "danger"),
    "inconsistent": Style(None, "danger", 3, (2.0, 2.5)),
    "branch": Style(None, "ink:75", 1),
    "twig": Style(None, "danger:55", 0.6),
    "path": Style(None, "assigned", 2.6),
    "solved-branch": Style(None, "solved", 3.4),
    "skipped-branch": Style(None, "ink:30", 0.8),
    "jump": Style(None, "jump", 1.7, _DASHED),
    "jump-head": Style("jump", "jump"),
    "conflict-set": Style("paper", "jump", 1, ink="jump"),
    "fold": Style("ink:12", "ink:60", 0.9),
    "open-fold": Style("assigned:25", "assigned", 1.8),
    "solved-fold": Style("solved:15", "solved", 1.6),
    "rejection": Style(ink="danger:85"),
    "new-rejection": Style(ink="danger", bold=True),
    "subtree": Style("ink:20", "ink:60", 0.9),
    "solved-subtree": Style("solved", "solved", 0.9),
    # The working
    "support": Style(None, "ink", 1.7),
    "revised-line": Style(None, "current", 3.4),
    "revised-arc": Style(None, "current", 3.4),
    "revised-head": Style("current", "current", 2),
    "waiting-arc": Style(None, "assigned", 1.5, _DASHED),
    "waiting-head": Style("assigned", "assigned", 0.6),
    "consistent-arc": Style(None, "ink:45", 1),
    "consistent-head": Style("ink:45"),
    "idle-arc": Style(None, "ink:35", 1, _DOTTED),
    "idle-head": Style("paper", "ink:35", 0.8),
    "chip": Style("paper", "ink:45", 0.9),
    "revised-chip": Style("current", "ink", 1.6, ink="auto", bold=True),
    "chosen-chip": Style("current", "ink", 1.6, ink="auto", bold=True),
    "tied-chip": Style("current:16", "ink", 1.3, _DASHED, bold=True),
    "waiting-chip": Style("paper", "assigned", 1, _DASHED, "assigned"),
    "added-chip": Style("assigned:18", "assigned", 2, ink="assigned", bold=True),
    "joined-chip": Style("danger:16", "danger", 2, bold=True),
    "handed-chip": Style("jump:16", "jump", 1.7, _DASHED, "jump", True),
    "target-chip": Style("jump", "jump", ink="auto", bold=True),
    # Boards and tables
    "light-square": Style("paper"),
    "dark-square": Style("ink:10"),
    "frame": Style(None, "ink:75", 1.5),
    "taken": Style("ink:16", ink="ink:80"),
    "just-taken": Style("danger:22", ink="danger"),
    "lost-square": Style("danger:18"),
    "square-cross": Style(None, "danger:75", 2),
    "square-hop": Style(None, "jump", 2.4),
    "square-check": Style(None, "solved", 2.6),
    "current-row": Style(None, "current", 2.6),
    "empty-row": Style(None, "danger", 3, (7.0, 3.0)),
    "cage": Style(None, "ink", 2.6),
    "cage-at-work": Style(None, "danger", 3),
    "clue-at-work": Style("danger:12", "danger", 1.3, bold=True),
    "cell": Style("paper", "ink:45", 0.8),
    "waiting-given": Style("ink:8", "ink:25", 0.7, ink="muted"),
    "given": Style("ink:8", "ink:25", 0.7, bold=True),
    "assigned-cell": Style("paper", "ink:25", 0.7, ink="assigned", bold=True),
    "current-cell": Style("current:30", "ink:25", 0.7, bold=True),
    "solved-cell": Style("solved:12", "ink:25", 0.7, ink="solved", bold=True),
    "candidate": Style(),
    "gone-candidate": Style(ink="ink:45"),
    "spent-candidate": Style(ink="ink:35"),
    "lost-candidate": Style("danger:18", ink="danger"),
    "settled": Style(ink="assigned", bold=True),
    "shrunk": Style("danger:10", "ink:45", 0.8),
    "bar": Style("muted"),
    "later-bar": Style("assigned"),
}
# A role that stands for a colour, {}, is filled with it. Its outline then gives its state.
_TINT, _FAINT = "{}:30", "{}:12"
PAINTED = {
    "value": Style(_TINT, "ink:80", 1),
    "assigned": Style("{}", "ink", 2, ink="auto", bold=True),
    "given-value": Style("{}", "muted", 4.2, ink="auto", bold=True),
    "false-value": Style("{}", "danger", 3.6, (3.0, 2.0), "auto", True),
    "settled": Style("{}:45", bold=True),
    "solved": Style("{}", "ink", 2.6, ink="auto", bold=True),
    "current": Style("{}", "current", 3.6, ink="auto", bold=True),
    "painted-region": Style("{}:45", "ink:70", 1.1, bold=True),
    "current-region": Style("{}:45", "current", 2.6),
    **{
        role: ROLES[role]._replace(fill=_FAINT)
        for role in ("passed-over", "failed", "jumped", "succeeded", "skipped", "pruned")
    },
    **{
        role: ROLES[role]._replace(fill=_TINT)
        for role in (
            "just-pruned",
            "rejected",
            "suspect",
            "restored",
            "lineless",
            "withdrawn",
            "explored",
            "dead-end",
            "wiped-out",
        )
    },
}
PAINTS = {
    "red": "#c8372d",
    "green": "#1b8049",
    "blue": "#1f66c1",
    "yellow": "#f2d43d",
    "purple": "#8250b5",
    "orange": "#f09a36",
    "teal": "#5cc8c8",
    "magenta": "#f08fd0",
    "white": "#ffffff",
    "black": "#111111",
    "grey": "#888888",
    "pink": "#f7a8c0",
    "brown": "#8a5a2b",
    "cyan": "#35d0ee",
    NEUTRAL: "#a9afbb",
}
# In their place, where maps are not painted: per cent of ink. The commonest lie furthest apart.
GREYS = (100, 60, 24, 80, 42, 14, 90, 70, 0, 96, 51, 19, 75, 33, 0)
