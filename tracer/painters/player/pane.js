const SVG = "http://www.w3.org/2000/svg";
const STRIP = 250; // a wide picture is cut into strips, and only those in sight are drawn

function fromTemplate(id) {
  return document.getElementById(id).content.firstElementChild.cloneNode(true);
}

function svgElement(name, attributes = {}) {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

/** One picture. Its shapes are made once; a step changes the look of a few. */
class Pane {
  constructor(film, view, label, low) {
    this.film = film;
    this.element = fromTemplate("pane");
    this.element.dataset.view = view;
    this.svg = this.element.querySelector("svg");
    this.svg.setAttribute("aria-label", label);
    const width = Math.max(150, Math.min(film.size[0], 480));
    this.element.style.flex = `${width} 1 ${width * 0.58}px`;
    if (low) Object.assign(this.element.style, { order: view === "network" ? 0 : 1, flex: "1 0 100%", minHeight: `${film.size[1] * 1.2}px` });
    this.step = -1;
    this.looks = new Int32Array(film.shapes.length).fill(-1);
    this.drawn = this.looks.slice();
    this.undo = [];
    this.makeShapes();
    this.camera = new Camera(this.svg, film.size, film.focus ? 0.66 : 0, (left, right) => {
      // Strips out of sight leave the document: merely hidden, they would still be laid out.
      const seen = this.strips.filter((strip) => strip.right > left - 60 && strip.left < right + 60);
      const groups = [...seen.map((strip) => strip.group), this.pinned];
      for (const old of [...this.svg.children]) if (!groups.includes(old)) old.remove();
      groups.forEach((group, place) => {
        if (!group.parentNode) this.svg.insertBefore(group, this.svg.children[place] ?? null);
      });
      this.pinned.setAttribute("transform", `translate(${Math.max(left, 0)} 0)`);
    });
    const [closer, further, fit] = this.element.querySelectorAll("button");
    closer.onclick = () => this.camera.zoom(1.5);
    further.onclick = () => this.camera.zoom(1 / 1.5);
    fit.onclick = () => this.camera.fit();
  }

  makeShapes() {
    const { shapes, size, frames, looks } = this.film;
    const holder = svgElement("g");
    holder.innerHTML = shapes.map(([outline]) => `<g>${outline && `<${outline}/>`}</g>`).join("");
    this.groups = [...holder.children];
    this.pinned = svgElement("g", { class: "pinned" }); // row names stay in sight
    const strips = new Map();
    shapes.forEach(([, left, right, , , fontSize, , key], id) => {
      const group = this.groups[id];
      group.shape = id;
      if (key) group.dataset.key = key;
      if (looks[frames[0][2 * id + 1]][0] === "row-name") return this.pinned.append(group);
      const place = right - left > STRIP ? -1 : Math.floor(left / STRIP);
      const name = size[0] > 1600 ? `${place} ${Boolean(fontSize)}` : "";
      if (!strips.has(name)) strips.set(name, { group: svgElement("g"), left, right });
      const strip = strips.get(name);
      Object.assign(strip, { left: Math.min(strip.left, left), right: Math.max(strip.right, right) });
      strip.group.append(group);
    });
    this.strips = [...strips.values()];
    if (strips.has("")) this.svg.append(strips.get("").group, this.pinned);
  }

  show(step) {
    const { frames, focus, shapes } = this.film;
    const touched = new Set();
    const apply = (pairs) => {
      for (let i = 0; i < pairs.length; i += 2) {
        touched.add(pairs[i]);
        this.looks[pairs[i]] = pairs[i + 1];
      }
    };
    while (this.step < step) {
      const pairs = frames[++this.step];
      this.undo[this.step] ??= pairs.map((n, i) => (i % 2 ? this.looks[pairs[i - 1]] : n));
      apply(pairs);
    }
    while (this.step > step) apply(this.undo[this.step--]);
    for (const id of touched) if (this.looks[id] !== this.drawn[id]) this.draw(id);
    if (focus) {
      let latest = step;
      while (latest > 0 && focus[latest] < 0) latest--;
      const id = latest ? focus[latest] : focus.find((each) => each >= 0);
      if (id >= 0) this.camera.follow(shapes[id].slice(3, 5));
    }
  }

  draw(id) {
    const [role, text, cause] = this.film.looks[this.looks[id]];
    const group = this.groups[id];
    const classes = new Set([role.split("--")[0], role]); // a colour's role keeps its state too
    group.setAttribute("class", [...classes, ...(cause ? ["linked"] : [])].join(" "));
    if (text !== (this.film.looks[this.drawn[id]]?.[1] ?? "")) {
      const [, , , x, y, size, anchor] = this.film.shapes[id];
      for (const old of group.querySelectorAll("text")) old.remove();
      (text ? text.split("\n") : []).forEach((line, row, lines) => {
        const baseline = y + size * ((row - (lines.length - 1) / 2) * 1.2 + 0.35);
        const label = svgElement("text", { x, y: baseline, "font-size": size, "text-anchor": anchor });
        label.textContent = line;
        group.append(label);
      });
    }
    this.drawn[id] = this.looks[id];
  }

  /** The step that explains the shape under the pointer, or 0. */
  causeAt(target) {
    const id = target.closest("g")?.shape;
    return id === undefined ? 0 : this.film.looks[this.looks[id]][2];
  }
}
