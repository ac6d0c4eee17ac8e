const SVG = "http://www.w3.org/2000/svg";
let data = JSON.parse(document.getElementById("data").textContent);
const SHOW_MOVES = ["tree", "overview", "progress"];
const byId = (id) => document.getElementById(id);

function fromTemplate(id) {
  return byId(id).content.firstElementChild.cloneNode(true);
}

function svgElement(name, attributes = {}) {
  const element = document.createElementNS(SVG, name);
  for (const [key, value] of Object.entries(attributes)) element.setAttribute(key, value);
  return element;
}

/** The numbers in a string that Python's `packed` made. */
function unpacked(text) {
  const [numbers, base, digits] = [[], data.digits.length >> 1, new Uint8Array(128)];
  [...data.digits].forEach((digit, place) => (digits[digit.charCodeAt(0)] = place));
  for (let i = 0, number = 0, unit = 1; i < text.length; i++) {
    const digit = digits[text.charCodeAt(i)];
    number += (digit % base) * unit;
    unit *= base;
    if (digit >= base) continue;
    numbers.push(number);
    [number, unit] = [0, 1];
  }
  return numbers;
}

/** The same, for numbers that were packed as their rises. */
function summed(text) {
  let total = 0;
  return unpacked(text).map((rise) => (total += rise));
}

function shapeMarkup([outline]) {
  return `<g>${outline && `<${outline.replaceAll("`", '"')}/>`}</g>`;
}

function dress(group, role, cause = 0) {
  const classes = new Set([role.split("--")[0], role]); // a colour's role keeps its state too
  group.setAttribute("class", [...classes, ...(cause ? ["linked"] : [])].join(" "));
}

function write(group, text, [, x, y, size, anchor]) {
  for (const old of group.querySelectorAll("text")) old.remove();
  (text ? text.split("\n") : []).forEach((line, row, lines) => {
    const baseline = y + size * ((row - (lines.length - 1) / 2) * 1.2 + 0.35);
    const label = svgElement("text", { x, y: baseline, "font-size": size, "text-anchor": anchor });
    label.textContent = line;
    group.append(label);
  });
}

function diamond(x, y) {
  return svgElement("path", { class: "own", d: `M${x} ${y - 6}l6 6l-6 6l-6-6z` });
}

/** One picture. Its shapes are made once; a step changes the look of a few. */
class Pane {
  constructor(film, view, label, low) {
    Object.assign(this, { film, view, label, low, element: fromTemplate("pane"), step: -1 });
    this.element.dataset.view = view;
    this.svg = this.element.querySelector("svg");
    this.svg.setAttribute("aria-label", label);
    const texts = film.looks[1].split("\t");
    this.styles = unpacked(film.looks[0]).map((role, place) => [film.roles[role], texts[place]]);
    this.looks = new Int32Array(film.shapes.length); // look 0 is hidden
    this.causes = new Int32Array(film.shapes.length);
    this.drawn = this.looks.slice();
    this.numbers = unpacked(film.frames);
    this.starts = [0]; // of each frame among the numbers
    this.undo = [];
    this.makeShapes();
    this.camera = new Camera(this.svg, film.size, (left) =>
      this.pinned.setAttribute("transform", `translate(${Math.max(left, 0)} 0)`));
    const [closer, further, fit] = this.element.querySelectorAll("button");
    closer.onclick = () => this.camera.zoom(1.5);
    further.onclick = () => this.camera.zoom(1 / 1.5);
    fit.onclick = () => this.camera.fit();
  }

  makeShapes() {
    const [{ shapes }, order] = [this.film, unpacked(this.film.order)];
    const holder = svgElement("g");
    holder.innerHTML = order.map((id) => shapeMarkup(shapes[id])).join("");
    this.groups = [];
    [...holder.children].forEach((group, place) => (this.groups[order[place]] = group));
    this.pinned = svgElement("g", { class: "pinned" }); // row names stay in sight
    const keys = new Set();
    order.forEach((id) => {
      const [group, key] = [this.groups[id], shapes[id][5]];
      dress(group, "hidden");
      group.shape = id;
      if (key && this.view === "board" && data.queens && keys.has(key)) group.dataset.twin = ""; // a mark on a square
      keys.add(key);
      if (key) group.dataset[{ on: "scope", arc: "arc" }[key.split(" ")[0]] ?? "key"] = key.replace("on ", "");
    });
    this.svg.append(holder, this.pinned);
  }

  show(step) {
    const touched = new Set();
    const set = (id, look, cause) => {
      touched.add(id);
      [this.looks[id], this.causes[id]] = [look, cause];
    };
    while (this.step < step) {
      const [start, before] = [this.starts[++this.step], []];
      const end = (this.starts[this.step + 1] = start + 1 + 3 * this.numbers[start]);
      for (let i = start + 1; i < end; i += 3) {
        const [id, look, back] = [this.numbers[i], this.numbers[i + 1], this.numbers[i + 2]];
        before.push(id, this.looks[id], this.causes[id]);
        set(id, look, back && this.step - back + 1);
      }
      this.undo[this.step] = before;
    }
    while (this.step > step) {
      const before = this.undo[this.step--];
      for (let i = 0; i < before.length; i += 3) set(before[i], before[i + 1], before[i + 2]);
    }
    for (const id of touched) this.draw(id);
    if (this.film.followed) this.follow(touched);
  }

  draw(id) {
    const [role, text] = this.styles[this.looks[id]];
    const oldText = this.styles[this.drawn[id]][1];
    dress(this.groups[id], role, this.causes[id]);
    if (role === "row-name") this.pinned.append(this.groups[id]);
    if (role === "root") this.root = id;
    if (text !== oldText) write(this.groups[id], text, this.film.shapes[id]);
    this.drawn[id] = this.looks[id];
    if (data.own.length && SHOW_MOVES.includes(this.view)) this.badge(id, role);
  }

  /** A diamond marks the reader's own moves. */
  badge(id, role) {
    const [group, [outline, x, y, size]] = [this.groups[id], this.film.shapes[id]];
    group.querySelector(".own")?.remove();
    const isAMove = (outline && size && !/^(conflict-set|count|alarm|suspect)/.test(role)) || /^(leaf|new-cross|rejection|new-rejection)$/.test(role);
    if (!isAMove || !data.own.includes(this.causes[id])) return;
    const letters = this.styles[this.looks[id]][1].indexOf("\n"); // of a rejected value, above its cross
    const half = Number(outline.match(/width=`([\d.]+)/)?.[1] ?? (letters > 0 ? 12 + 7 * letters : 8)) / 2;
    group.append(diamond(x - half - 1, size ? y - 9 : y));
  }

  /** Keep the root in sight, and the place that the step is about. */
  follow(touched) {
    const roleOf = (id) => this.styles[this.looks[id]][0].split("--")[0];
    const latest = (ids) => ids.reduce((a, b) => (this.causes[b] > (this.causes[a] ?? -1) ? b : a), undefined);
    const about = [...touched].filter((id) => this.film.followed.includes(roleOf(id)));
    const others = [...touched].filter((id) => this.causes[id] && roleOf(id) !== "hidden");
    const ids = [this.root, latest(about) ?? latest(others)].filter((id) => id !== undefined);
    this.camera.follow(ids.map((id) => this.film.shapes[id].slice(1, 3)));
  }

  /** The step that explains the shape under the pointer, or 0. */
  causeAt(target) {
    return this.causes[target.closest("g")?.shape] ?? 0;
  }
}
