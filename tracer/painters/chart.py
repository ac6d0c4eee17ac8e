"""Line charts on a log scale, in the theme of the slides."""

from collections.abc import Mapping, Sequence
from itertools import cycle
from pathlib import Path
from typing import NamedTuple

from matplotlib import rc_context
from matplotlib.axes import Axes
from matplotlib.figure import Figure
from matplotlib.ticker import MaxNLocator, NullFormatter, StrMethodFormatter

from ..scene.shapes import SLIDE
from .fonts import families
from .mpl import NotebookFigure, house_style
from .theme import Theme


class Mark(NamedTuple):
    x: float
    y: float
    exact: bool  # or only a lower bound


Curves = Mapping[str, Sequence[Mark]]


def log_chart(
    title: str, axis: str, panels: Mapping[str, Curves], theme: Theme, solved: Curves
) -> Figure:
    """The shares `solved`, if there are any, get a last panel, with a scale of its own."""
    settings = {
        "font.family": families(theme),
        "font.size": 14,
        "axes.spines.top": False,
        "axes.spines.right": False,
        **dict.fromkeys(["figure.facecolor", "axes.facecolor"], theme.paper),
        **dict.fromkeys(["text.color", "axes.labelcolor", "xtick.color", "ytick.color"], theme.ink),
        "axes.edgecolor": theme.muted,
    }
    with house_style(), rc_context(settings):  # type: ignore[arg-type]
        figure = NotebookFigure((SLIDE.width / 72, SLIDE.height / 72), dpi=96)
        figure.set_layout_engine("constrained", w_pad=0.16, h_pad=0.1)
        figure.suptitle(title, x=0.02, ha="left", fontsize=19, fontweight="bold")
        every = figure.subplots(1, len(panels) + bool(solved), squeeze=False)[0]
        for ax, (name, curves) in zip(every, panels.items(), strict=False):
            ax.set(title=name, xlabel=axis, yscale="log")
            if ax is not every[0]:
                ax.sharey(every[0])
            _plot(ax, curves, theme, least=1)
            ax.yaxis.set_major_formatter(StrMethodFormatter("{x:,.0f}"))
        if solved:
            every[-1].set(title="runs solved", xlabel=axis, ylim=(-0.03, 1.03))
            _plot(every[-1], solved, theme, least=0)
            every[-1].yaxis.set_major_formatter(StrMethodFormatter("{x:.0%}"))
        handles, names = every[0].get_legend_handles_labels()
        figure.legend(
            handles, names, loc="outside lower center", ncols=min(len(names), 6), frameon=False
        )
        figure.draw_without_rendering()  # ticks are made late; make them while the theme holds
        figure.set_layout_engine("none")
    return figure


def _plot(ax: Axes, curves: Curves, theme: Theme, least: float) -> None:
    colours = [theme.danger, theme.assigned, theme.solved, theme.jump, theme.ink, theme.current]
    looks = zip(cycle(colours), cycle("osDvP"), cycle(["-", "--", "-.", ":"]))
    for (curve, marks), (colour, marker, dash) in zip(curves.items(), looks, strict=False):
        xs, ys = [mark.x for mark in marks], [max(mark.y, least) for mark in marks]
        ax.plot(xs, ys, color=colour, marker=marker, linestyle=dash, linewidth=2, label=curve)
        for mark in (mark for mark in marks if not mark.exact):
            ax.annotate("≥", mark[:2], (0, 7), textcoords="offset points", ha="center")
    ax.xaxis.set_major_locator(MaxNLocator(5, integer=max(xs) > 1))
    ax.yaxis.set_minor_formatter(NullFormatter())
    ax.grid(axis="y", color=theme.styles["guide"].stroke)


def save_chart(figure: Figure, path: Path) -> None:
    undated = {".svg": {"Date": None}, ".pdf": {"CreationDate": None}}.get(path.suffix.lower())
    with house_style(), rc_context({"svg.hashsalt": "tracer", "svg.fonttype": "none"}):
        figure.savefig(path, dpi=144, metadata=undated)
