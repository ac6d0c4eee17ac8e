"""The live page as a notebook widget. The kernel is its host."""

import ctypes
import threading
from concurrent.futures import Future, wait
from contextlib import suppress
from dataclasses import replace
from pathlib import Path

import anywidget
import traitlets

from ..painters.player import page
from ..results.comparison import options_for
from ..results.recording import record
from ..results.run import Run
from .host import Host, Message
from .link import Link, read_link

_HERE = Path(__file__).parent
_SECONDS_TO_WAIT = 0.5  # in the kernel's own thread, whose messages every notebook delivers


class _Stopped(BaseException):
    """Not an Exception, which a constraint's test would report as its own."""


class Explorer(anywidget.AnyWidget):
    """What `explore` returns."""

    _esm = (_HERE / "widget.js").read_text("utf-8")
    _page = traitlets.Unicode().tag(sync=True)

    def __init__(self, host: Host, link: Link) -> None:
        script = (_HERE / "widget_host.js").read_text("utf-8")
        super().__init__(_page=page(host.live_data(link), script))
        self._host, self._shown = host, host.shown(link)
        self._worker: threading.Thread | None = None
        self.on_msg(self._receive)

    @property
    def run(self) -> Run:
        """The search that shows now; of two, the first. It goes on past the page's last step."""
        link, problem, options, runs, _ = self._shown
        if runs.histories[0].complete:
            return Run(runs.histories[0])
        named = link.algorithms()
        return Run(record(problem, named[0], options_for(named[0], named, options)))

    def __repr__(self) -> str:
        return f"<{self._shown.runs.title}. Run this cell to steer it.>"

    def _receive(self, _: object, request: Message, buffers: object) -> None:
        """A search runs in a thread, so that the kernel can hear that it is to stop."""
        if request["action"] == "resume":  # from a page that is shown again, or a second one
            link = self._shown.link
            if request["link"] == str(link):
                self.send({"id": request["id"]})
                return
            request = {"id": request["id"], "action": "open", "link": str(link), "step": link.step}
        self._stop()
        if request["action"] == "stop":
            return
        answer: Future[Message] = Future()
        self._worker = threading.Thread(target=self._work, args=(request, answer), daemon=True)
        self._worker.start()
        wait([answer], _SECONDS_TO_WAIT)
        answer.add_done_callback(lambda done: self._deliver(done.result()))

    def _work(self, request: Message, answer: "Future[Message]") -> None:
        with suppress(_Stopped):
            try:
                reply = self._host.answer(request)
            except Exception as error:  # in a user's own heuristic, say
                reply = {"error": f"{type(error).__name__}: {error}"}
            answer.set_result(reply | {"id": request["id"]})

    def _deliver(self, reply: Message) -> None:
        if data := reply.get("data"):
            link = read_link(data["live"]["link"], "")
            self._shown = self._host.shown(replace(link, step=data["start"]))
        self.send(reply)

    def _stop(self) -> None:
        if self._worker and self._worker.is_alive():
            thread = ctypes.c_ulong(self._worker.ident or 0)
            ctypes.pythonapi.PyThreadState_SetAsyncExc(thread, ctypes.py_object(_Stopped))
            self._worker.join(2)
