const PAINT = ["fill", "stroke", "stroke-width", "stroke-dasharray", "stroke-opacity", "font-weight", "paint-order"];

/** Download the panes as they stand, with the sentences under them, as one SVG file. */
function saveSnapshot(panes, sentences, name) {
  const page = getComputedStyle(document.documentElement);
  const root = svgElement("svg", { "font-family": page.getPropertyValue("--font") });
  const paper = svgElement("rect", { width: "100%", height: "100%", fill: page.backgroundColor });
  root.append(paper);
  let [width, height] = [10, 0];
  for (const pane of panes) {
    const room = pane.camera.room;
    const copy = svgElement("svg", {
      x: width, y: 10, width: room.width, height: room.height,
      viewBox: pane.svg.getAttribute("viewBox"), "stroke-linejoin": "round",
    });
    for (const part of pane.svg.querySelectorAll("g g > *")) {
      if (part.closest(".hidden")) continue;
      const [twin, style] = [part.cloneNode(true), getComputedStyle(part)];
      for (const property of PAINT) twin.setAttribute(property, style.getPropertyValue(property));
      if (part.closest(".pinned")) twin.setAttribute("transform", pane.pinned.getAttribute("transform"));
      copy.append(twin);
    }
    root.append(copy);
    width += room.width + 10;
    height = Math.max(height, room.height + 20);
  }
  width = Math.max(width, 400);
  const lineOfWords = new RegExp(`\\S.{0,${Math.floor(width / 9.5)}}(?=\\s|$)|\\S+`, "g");
  for (const line of sentences.flatMap((sentence) => sentence.match(lineOfWords))) {
    const text = svgElement("text", { x: 10, y: (height += 21), "font-size": 16, fill: page.color });
    text.textContent = line;
    root.append(text);
  }
  root.setAttribute("width", width);
  root.setAttribute("height", height + 14);
  download(new Blob([new XMLSerializer().serializeToString(root)], { type: "image/svg+xml" }), name);
}

function download(file, name) {
  const link = Object.assign(document.createElement("a"), { href: URL.createObjectURL(file), download: name });
  link.click();
  setTimeout(() => URL.revokeObjectURL(link.href), 10000);
}
