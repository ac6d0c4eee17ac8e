const LEAST_SCALE = 11.1 / 12; // pictures have text of 12, and a pane shows none under 11 px

/** Which part of a picture shows: pan by dragging, zoom, and keep some points in sight. */
class Camera {
  constructor(svg, [width, height], onMove) {
    Object.assign(this, { svg, width, height, onMove });
    this.x = this.y = 0;
    this.zoomed = null; // the scale that the reader chose, if any
    this.room = { width: 0, height: 0 };
    svg.addEventListener("pointerdown", (event) => this.drag(event));
    svg.addEventListener("wheel", (event) => {
      if (!event.ctrlKey && !event.metaKey) return; // a plain wheel scrolls the notebook
      event.preventDefault();
      const box = svg.getBoundingClientRect();
      this.zoom(Math.exp(-event.deltaY / 300), event.clientX - box.left, event.clientY - box.top);
    }, { passive: false });
  }

  resize(width, height, mostScale) {
    Object.assign(this, { room: { width, height }, mostScale });
    // With a size in per cent, every label would be laid out again at every step.
    Object.assign(this.svg.style, { width: `${width}px`, height: `${height}px` });
    this.move();
    if (this.targets) this.follow(this.targets);
  }

  get fitting() {
    return Math.min(this.room.width / this.width, this.room.height / this.height, this.mostScale);
  }

  get scale() {
    return this.zoomed ?? Math.max(this.fitting, LEAST_SCALE);
  }

  get sight() {
    return [this.room.width / this.scale, this.room.height / this.scale];
  }

  move(x = this.x, y = this.y) {
    if (!this.room.width || !this.room.height) return;
    const [width, height] = this.sight;
    const within = (at, seen, whole) =>
      seen >= whole ? (whole - seen) / 2 : Math.max(0, Math.min(at, whole - seen));
    this.x = within(x, width, this.width);
    this.y = within(y, height, this.height);
    this.svg.setAttribute("viewBox", `${this.x} ${this.y} ${width} ${height}`);
    this.svg.parentNode.classList.toggle("larger", this.scale > this.fitting * 1.005);
    this.onMove(this.x);
  }

  zoom(factor, atX = this.room.width / 2, atY = this.room.height / 2) {
    const before = this.scale;
    this.zoomed = Math.max(this.fitting, Math.min(before * factor, 5));
    const shift = 1 / before - 1 / this.zoomed;
    this.move(this.x + atX * shift, this.y + atY * shift);
  }

  /** Show it all; or, if it all shows already, go back to a readable size. */
  fit() {
    this.zoomed = this.zoomed === this.fitting ? null : this.fitting;
    this.move();
    if (this.targets) this.follow(this.targets);
  }

  /** Move as little as brings the points into sight. If they do not all fit, the last one wins. */
  follow(points) {
    this.targets = points;
    if (!(this.scale > this.fitting)) return;
    const [width, height] = this.sight;
    let [left, top] = [this.x, this.y];
    for (const [x, y] of points) {
      left = Math.max(Math.min(left, x - 52), x + 22 - width); // the rows' names are at the left
      top = Math.max(Math.min(top, y - 16), y + 28 - height);
    }
    if (left !== this.x || top !== this.y) this.move(left, top);
  }

  drag(start) {
    const [x, y] = [this.x, this.y];
    const done = new AbortController();
    this.dragged = false;
    addEventListener("pointermove", (event) => {
      const [dx, dy] = [event.clientX - start.clientX, event.clientY - start.clientY];
      this.dragged ||= Math.hypot(dx, dy) > 5;
      if (this.dragged) this.move(x - dx / this.scale, y - dy / this.scale);
    }, { signal: done.signal });
    for (const end of ["pointerup", "pointercancel"]) {
      addEventListener(end, () => done.abort(), { signal: done.signal });
    }
  }
}
