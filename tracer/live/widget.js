/** Shows the page in a frame, and carries its messages to the kernel and back. */
function render({ model, el }) {
  const frame = Object.assign(document.createElement("iframe"), { title: "Stepper", srcdoc: model.get("_page") });
  frame.allow = "fullscreen; clipboard-write";
  frame.style.cssText = "width:100%;height:560px;border:0;display:block";
  const fromPage = ({ source, data }) => source === frame.contentWindow && model.send(data);
  const fromKernel = (reply) => frame.contentWindow?.postMessage(reply, "*");
  addEventListener("message", fromPage);
  model.on("msg:custom", fromKernel);
  el.append(frame);
  return () => {
    removeEventListener("message", fromPage);
    model.off("msg:custom", fromKernel);
  };
}

export default { render };
