// Runs our own package in Pyodide. The first message says where things are; the others are requests.
let answer = null;

async function bytes(address) {
  const response = await fetch(address);
  if (!response.ok) throw new Error(`${address} is missing`);
  return response.arrayBuffer();
}

/** Few servers compress WebAssembly, so our copy is compressed already. */
function unzipTheRuntime() {
  const usual = self.fetch;
  self.fetch = async (address, options) => {
    if (!String(address).endsWith(".wasm")) return usual(address, options);
    const { body } = await usual(`${address}.deflated`, options);
    return new Response(body.pipeThrough(new DecompressionStream("deflate")), { headers: { "Content-Type": "application/wasm" } });
  };
}

async function boot({ loader, isOurs, examples }) {
  const [address, packages] = [new URL(loader, location.href), bytes("packages.zip")];
  if (isOurs) unzipTheRuntime();
  const { loadPyodide } = await import(address);
  const python = await loadPyodide({ indexURL: new URL(".", address).href });
  postMessage({ progress: "Loading the solvers…" });
  python.unpackArchive(await packages, "zip");
  const host = python.pyimport("tracer.live.host").Host(python.toPy(new Map(examples)));
  answer = (request) => host.answer_json(request);
  postMessage({ ready: true });
}

onmessage = ({ data }) => {
  if (!answer) return boot(data).catch((error) => postMessage({ failure: error.message }));
  try {
    postMessage({ id: data.id, reply: answer(data.request) });
  } catch (error) {
    postMessage({ id: data.id, reply: JSON.stringify({ error: error.message.trim().split("\n").at(-1) }) });
  }
};
