let shown = new Set(); // the ticked views
let recent = []; // where there is not room for all, the first of these show
let enlarged = null;

function bringForward(view) {
  recent = [view, ...recent.filter((each) => each !== view)];
}

/** One search: its panes, pseudocode, counts and sentence. */
class Track {
  constructor(track, index) {
    Object.assign(this, { track, panes: new Map(), element: fromTemplate("track") });
    const part = (selector) => this.element.querySelector(selector);
    part("h2").textContent = track.name;
    [this.code, this.sentence, this.holder, this.tabs, this.found] =
      [".code", ".sentence", ".panes", ".tabs", ".found strong"].map(part);
    part(".counts").innerHTML = track.counts.map(([name]) => `<div><dt>${name}</dt><dd></dd></div>`).join("");
    this.counts = [...this.element.querySelectorAll("dd")].map((cell, place) =>
      [cell, track.counts[place][1] === null ? null : summed(track.counts[place][1])]);
    part(".found").hidden = !track.solves;
    for (const line of track.code) {
      const item = Object.assign(document.createElement("li"), { textContent: line.trim() });
      item.style.setProperty("--indent", line.search(/\S/));
      this.code.append(item);
    }
    if (track.isSource) Object.assign(this.code, { className: "code source", ariaLabel: "Your code" });
    this.lines = unpacked(track.lines);
    this.sentences = unpacked(track.sentences[1]);
    this.assignments = unpacked(track.assignments);
    this.marks = Object.fromEntries(Object.entries(track.marks).map(([kind, steps]) => [kind, summed(steps)]));
    this.steps = data.lockstep ? summed(data.lockstep[index]) : this.lines.map((_, step) => step);
    this.frames = []; // the first frame of each step
    this.steps.forEach((step, frame) => (this.frames[step] ??= frame));
    byId("tracks").append(this.element);
  }

  sentenceAt(step) {
    return this.track.sentences[0][this.sentences[step]];
  }

  get chosenPanes() {
    return data.views.filter(([view]) => shown.has(view) && this.track.panes[view]).map(([view, label, , low]) => {
      if (!this.panes.has(view)) this.panes.set(view, this.makePane(view, label, low));
      return this.panes.get(view);
    });
  }

  get visiblePanes() {
    return this.chosenPanes.filter((pane) => !pane.element.hidden);
  }

  makePane(view, label, low) {
    const pane = new Pane(this.track.panes[view], view, label, low);
    pane.svg.addEventListener("click", ({ target }) => {
      const { key, arc } = target.closest("g")?.dataset ?? {};
      const cause = pane.causeAt(target);
      if (pane.camera.dragged) return;
      if (picker?.pick(key ?? arc, target)) return;
      if (!quiz.on && cause) seek(this.frames[cause]);
    });
    pane.svg.addEventListener("pointermove", (event) => {
      const cause = quiz.on ? 0 : pane.causeAt(event.target);
      showTip(cause && `Step ${this.frames[cause]}: ${this.sentenceAt(cause)}`, event);
      lightUp(pane, quiz.on ? null : event.target);
    });
    pane.svg.addEventListener("pointerleave", () => {
      showTip("");
      lightUp(pane, null);
    });
    pane.element.querySelector(".enlarge").onclick = () => {
      enlarged = enlarged === view ? null : view;
      arrange();
    };
    return pane;
  }

  arrange(height, floor) {
    const panes = this.chosenPanes;
    const alone = panes.filter((pane) => pane.view === enlarged);
    const wanted = recent.flatMap((view) => panes.filter((pane) => pane.view === view));
    const width = this.element.clientWidth;
    const codeBelow = tracks.length > 1;
    const plan = alone.length
      ? { sizes: [[alone[0], width, Math.max(height, isFramed() ? 500 : 0)]], tabs: [] }
      : planLayout(panes, wanted, width, height, floor, shown.has("code") && !codeBelow, this.track.isSource);
    if (panes.length !== this.holder.children.length || panes.some((pane) => !pane.element.parentNode)) {
      this.holder.replaceChildren(...panes.map((pane) => pane.element));
    }
    const lowsLead = panes.some((pane) => pane.low && pane.view === "network"); // over their table
    for (const pane of panes) {
      const [, paneWidth, paneHeight, below = 0] = plan.sizes.find(([each]) => each === pane) ?? [];
      pane.element.hidden = !paneWidth;
      pane.element.querySelector(".enlarge").setAttribute("aria-pressed", pane.view === enlarged);
      if (!paneWidth) continue;
      const order = pane.low ? (lowsLead ? -1 : 1) : 0;
      Object.assign(pane.element.style, { width: `${paneWidth}px`, height: `${paneHeight}px`, order });
      pane.camera.resize(paneWidth, paneHeight - below, alone.length ? 3 : 2);
    }
    this.tabs.replaceChildren(...plan.tabs.map((pane) => {
      const tab = Object.assign(document.createElement("button"), { textContent: pane.label, role: "tab" });
      tab.setAttribute("aria-selected", !pane.element.hidden);
      tab.onclick = () => {
        bringForward(pane.view);
        arrange();
      };
      return tab;
    }));
    this.code.hidden = !shown.has("code");
    this.element.classList.toggle("code-beside", Boolean(plan.codeBeside));
    this.element.style.setProperty("--code-width", `${plan.codeWidth}px`);
    this.isCodeLong = this.code.scrollHeight > this.code.clientHeight;
    this.followCode();
  }

  followCode() {
    const line = this.isCodeLong && this.code.querySelector("[aria-current]");
    if (line) this.code.scrollTop = line.offsetTop - this.code.clientHeight / 2;
  }

  show(frame, inOneSentence) {
    const step = this.steps[frame];
    const waiting = frame > 0 && this.frames[step] !== frame && step < this.lines.length - 1;
    for (const pane of this.chosenPanes) pane.show(step);
    let sentence = (waiting ? "Waiting. " : data.own.includes(step) ? "Your move. " : "") + this.sentenceAt(step);
    if (inOneSentence && this.track.firstPass?.[0] === step) sentence = this.track.firstPass[1];
    if (this.sentence.textContent !== sentence) this.sentence.textContent = sentence;
    this.element.classList.toggle("waiting", waiting);
    this.code.querySelector("[aria-current]")?.removeAttribute("aria-current");
    this.code.children[this.lines[step] - 1]?.setAttribute("aria-current", "step");
    this.followCode();
    for (const [cell, numbers] of this.counts) cell.textContent = numbers?.[step] ?? "–";
    this.found.textContent = this.marks.solution.filter((at) => at <= step).length;
    const board = this.panes.get("board");
    board?.svg.setAttribute("aria-label", `${board.label}. ${this.assignedAt(step)}.`);
  }

  assignedAt(step) {
    const [numbers, values] = [this.assignments, []];
    for (let i = 0; i < numbers.length && numbers[i] <= step; i += 3) values[numbers[i + 1]] = numbers[i + 2];
    const found = values.flatMap((value, variable) => (value ? [data.names[`${variable}.${value - 1}`]] : []));
    if (!data.queens) return found.join(", ") || "Nothing is assigned";
    const line = data.queens === "queens" ? "column" : "row";
    return found.map((name) => `Queen ${name.replace(" = ", ` in ${line} `)}`).join(", ") || "No queen is placed";
  }
}
