// In the playground: the host is Pyodide, in a worker, and the address is the link.
(() => {
  const withoutStep = (link) => link.replace(/^#/, "").replace(/(^|&)step=[^&]*/, "");
  let [worker, isReady, waiting] = [null, false, null];

  function boot() {
    [worker, isReady] = [new Worker("worker.js", { type: "module" }), false];
    const fail = (cause) => live.lose(`Python could not be loaded (${cause}). Check the network, and reload the page.`);
    live.loading("Loading Python…");
    worker.onerror = (event) => fail(event.message ?? "worker.js does not run");
    worker.onmessage = ({ data: message }) => {
      if (message.failure) fail(message.failure);
      else if (message.progress) live.loading(message.progress);
      else if (message.ready) {
        isReady = true;
        live.loading("");
        if (waiting) worker.postMessage(waiting);
      } else {
        if (message.id === waiting?.id) waiting = null;
        live.receive({ id: message.id, ...JSON.parse(message.reply) });
      }
    };
    worker.postMessage(site);
  }

  function stop() {
    waiting = null;
    if (!isReady) return;
    worker.terminate();
    boot();
  }

  function send(request) {
    if (waiting && performance.now() - waiting.since > 1500) stop(); // or this would queue behind it
    waiting = { id: request.id, request: JSON.stringify(request), since: performance.now() };
    if (isReady) worker.postMessage(waiting);
  }

  let ourHash = null; // any other is a link that is not open yet, or is broken, and stays as it is
  function follow() {
    const link = withoutStep(location.hash);
    const step = Number(location.hash.match(/[#&]step=(\d+)(&|$)/)?.[1] ?? (location.hash.includes("step=") ? NaN : 0));
    ourHash = (link || firstLink) === data.live.link && step <= lastFrame ? location.hash : null;
    if (ourHash === null) return live.ask({ action: "open", link: location.hash.slice(1), step: undefined, views: null }, { isALink: true });
    live.stay();
    seek(step);
  }

  function record(isNew) {
    if (isNew) history.pushState(null, "", address());
    ourHash = location.hash;
  }

  const [firstLink, site] = [data.live.link, data.site];
  const address = () => `#${data.live.link}&step=${frame}`;
  keepAddress = () => {
    if (location.hash !== ourHash) return;
    history.replaceState(null, "", address());
    ourHash = location.hash;
  };
  if (location.protocol === "file:") {
    return live.lose("To steer, this page needs a web server. In its folder run python3 -m http.server, and open http://localhost:8000.");
  }
  live.connect({ slow: "Searching…", send, stop, leaving: () => keepAddress(), shown: record });
  removeEventListener("hashchange", followStep);
  addEventListener("hashchange", follow);
  boot();
  follow();
})();
