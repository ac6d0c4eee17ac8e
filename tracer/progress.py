"""A progress bar, which appears only if the work takes a while and leaves nothing behind."""

import sys
import time
from collections.abc import Callable, Iterable, Iterator
from contextlib import ExitStack, contextmanager
from html import escape
from typing import TypeVar

Item = TypeVar("Item")
PATIENCE_SECONDS = 1.0
_SECONDS_BETWEEN_UPDATES = 0.2


def with_progress(items: Iterable[Item], doing: str, total: int | None = None) -> Iterator[Item]:
    shell = sys.modules["IPython"].get_ipython() if "IPython" in sys.modules else None
    bar = _notebook_bar if hasattr(shell, "kernel") else _terminal_bar
    update, due = None, time.monotonic() + PATIENCE_SECONDS
    with ExitStack() as stack:
        for done, item in enumerate(items, 1):
            yield item
            if time.monotonic() > due:
                update = update or stack.enter_context(bar(doing, total))
                update(done)
                due = time.monotonic() + _SECONDS_BETWEEN_UPDATES


@contextmanager
def _terminal_bar(doing: str, total: int | None) -> Iterator[Callable[[int], None]]:
    from rich.console import Console
    from rich.progress import Progress

    console = Console(stderr=True)
    with Progress(
        console=console, transient=True, redirect_stdout=False, disable=not console.is_terminal
    ) as bar:
        task = bar.add_task(doing, total=total)
        yield lambda done: bar.update(task, completed=done)


@contextmanager
def _notebook_bar(doing: str, total: int | None) -> Iterator[Callable[[int], None]]:
    """Rich's own bar would need a widget package there."""
    from IPython.display import display

    def html(done: int) -> dict[str, str]:
        amount = f' value="{done}" max="{total}"' if total else ""
        return {"text/html": f"{escape(doing)} <progress{amount}></progress>"}

    handle = display(html(0), raw=True, display_id=True)
    try:
        yield lambda done: handle.update(html(done), raw=True)
    finally:
        handle.update({"text/plain": ""}, raw=True)
