// Inside the widget's frame: the host is a kernel, which widget.js talks to.
addEventListener("message", ({ source, data: reply }) => source === parent && live.receive(reply));
live.connect({
  slow: "Waiting for the kernel…",
  send: (request) => parent.postMessage(request, "*"),
  stop: () => parent.postMessage({ action: "stop" }, "*"),
});
live.ask({ action: "resume" }, { isQuiet: true });
