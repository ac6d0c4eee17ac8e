"""The methods that `Run` and `Comparison` share. Drawing libraries load only when one is used."""

from abc import ABC, abstractmethod
from collections.abc import Iterable
from pathlib import Path
from typing import TYPE_CHECKING, Any

from ..files import PathName

if TYPE_CHECKING:
    from matplotlib.axes import Axes
    from matplotlib.figure import Figure

    from ..exporting.runs import Runs


class Drawable(ABC):
    @abstractmethod
    def _runs(self) -> "Runs": ...

    def figure(
        self,
        view: str | Iterable[str] | None = None,
        step: int | None = None,
        ax: "Axes | None" = None,
        **options: Any,
    ) -> "Figure":
        """One step (the last if none is given) as a 16:9 matplotlib figure, or drawn into `ax`.

        docs/exporting.md lists the views, such as "board" and "tree". Options: `title`, `caption`,
        `key`, `theme`, `mark_arcs`, `crop`, `aspect` and `width`.
        """
        from ..exporting.export import figure

        return figure(self._runs(), ax, {"view": view, "step": step, **options})

    def export(self, path: PathName, **options: Any) -> list[Path]:
        """Write .pdf, .pptx, .tex, .svg, .png, .gif or .html, and return the files written.

        Options: `view`, `step`, `steps`, `every`, `title`, `caption`, `key`, `theme`, `mark_arcs`,
        `sheet`, `crop`, `size`, `dpi`, `transparent`, `standalone`, `seconds`, `max_frames`,
        `template`, `aspect`, `width`, `paper`.
        """
        from ..exporting.export import export

        return export(self._runs(), path, options)

    def _repr_html_(self) -> str:
        from ..exporting.notebook import notebook_html

        return notebook_html(self._runs())
