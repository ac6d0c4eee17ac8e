const data = JSON.parse(document.getElementById("data").textContent);
const byId = (id) => document.getElementById(id);
const shown = new Set(data.views.filter(([, , on]) => on).map(([view]) => view));

/** One search: its panes, pseudocode, counts and sentence. */
class Track {
  constructor(track, index) {
    Object.assign(this, { track, index, panes: new Map(), element: fromTemplate("track") });
    const part = (selector) => this.element.querySelector(selector);
    part("h2").textContent = track.name;
    [this.code, this.sentence, this.holder] = [".code", ".sentence", ".panes"].map(part);
    part(".counts").innerHTML = track.counted.map((name) => `<div><dt>${name}</dt><dd></dd></div>`).join("");
    this.counts = this.element.querySelectorAll("dd");
    for (const line of track.code) {
      const item = Object.assign(document.createElement("li"), { textContent: line.trim() });
      item.style.setProperty("--indent", line.search(/\S/));
      this.code.append(item);
    }
    document.querySelector("main").append(this.element);
  }

  stepAt(frame) {
    return data.lockstep ? data.lockstep[frame][this.index] : frame;
  }

  frameOf(step) {
    return this.frames ? this.frames[step] : step;
  }

  get frames() {
    if (!data.lockstep || this.firstFrames) return this.firstFrames;
    this.firstFrames = [];
    data.lockstep.forEach((steps, frame) => (this.firstFrames[steps[this.index]] ??= frame));
    return this.firstFrames;
  }

  sentenceAt(step) {
    return this.track.sentences.pool[this.track.sentences.picks[step]];
  }

  get visiblePanes() {
    return data.views.filter(([view]) => shown.has(view) && this.track.panes[view]).map(([view, label, , low]) => {
      if (!this.panes.has(view)) this.panes.set(view, this.makePane(view, label, low));
      return this.panes.get(view);
    });
  }

  makePane(view, label, low) {
    const pane = new Pane(this.track.panes[view], view, label, low);
    pane.svg.addEventListener("click", ({ target }) => {
      const [key, cause] = [target.closest("[data-key]")?.dataset.key, pane.causeAt(target)];
      if (pane.camera.dragged) return;
      if (quiz.on && key) quiz.pick(key);
      else if (!quiz.on && cause) seek(this.frameOf(cause));
    });
    pane.svg.addEventListener("pointermove", (event) => {
      const cause = quiz.on ? 0 : pane.causeAt(event.target);
      showTip(cause && `Step ${this.frameOf(cause)}: ${this.sentenceAt(cause)}`, event);
    });
    pane.svg.addEventListener("pointerleave", () => showTip(""));
    return pane;
  }

  arrange() {
    this.holder.replaceChildren(...this.visiblePanes.map((pane) => pane.element));
    this.code.hidden = !shown.has("code");
  }

  show(frame) {
    const step = this.stepAt(frame);
    const waiting = frame > 0 && this.frameOf(step) !== frame;
    for (const pane of this.visiblePanes) pane.show(step);
    const finished = step === this.track.lines.length - 1;
    const prefix = waiting && !finished ? "Waiting. " : "";
    const sentence = prefix + this.sentenceAt(step);
    if (this.sentence.textContent !== sentence) this.sentence.textContent = sentence;
    this.element.classList.toggle("waiting", waiting && !finished);
    this.code.querySelector("[aria-current]")?.removeAttribute("aria-current");
    this.code.children[this.track.lines[step]]?.setAttribute("aria-current", "step");
    this.track.counts[step].forEach((count, i) => (this.counts[i].textContent = count ?? "–"));
  }
}

const tracks = data.tracks.map((track, index) => new Track(track, index));
const lastFrame = (data.lockstep ?? data.tracks[0].lines).length - 1;
const quiz = new Quiz(data.questions, data.names, show);
const marks = {};
let frame = 0;
let timer = null;
let linkTimer = null;

function show(wanted) {
  frame = Math.max(0, Math.min(wanted, lastFrame));
  for (const track of tracks) track.show(frame);
  byId("slider").value = frame;
  byId("position").textContent = `Step ${frame} of ${lastFrame}`;
  for (const button of byId("jumps").querySelectorAll("button")) {
    button.setAttribute("aria-disabled", !(marks[button.dataset.mark].at(-1) > frame));
  }
  showTip("");
  clearTimeout(linkTimer); // browsers refuse to rewrite the address many times a second
  if (window === window.top) linkTimer = setTimeout(() => history.replaceState(null, "", `#step=${frame}`), 150);
}

/** Go where the reader asks. */
function seek(wanted) {
  pause();
  if (quiz.on) quiz.resume(wanted);
  else show(wanted);
}

function pause() {
  clearTimeout(timer);
  timer = null;
  byId("play").textContent = "Play";
  for (const track of tracks) track.sentence.setAttribute("aria-live", "polite");
}

function play() {
  if (quiz.on) return quiz.advance();
  if (timer) return pause();
  byId("play").textContent = "Pause";
  const tick = () => {
    const speed = byId("speed").value;
    for (const track of tracks) track.sentence.setAttribute("aria-live", speed > 1 ? "off" : "polite");
    show(frame < lastFrame ? frame + 1 : 0);
    if (frame < lastFrame) timer = setTimeout(tick, 1000 / speed);
    else pause();
  };
  tick();
}

function showTip(text, event) {
  const tip = byId("tip");
  tip.hidden = !text;
  if (!text) return;
  tip.textContent = text;
  tip.style.left = "0";
  tip.style.left = `${Math.max(0, Math.min(event.clientX + 12, innerWidth - tip.offsetWidth - 4))}px`;
  tip.style.top = `${event.clientY + 18}px`;
}

function jump(kind) {
  const next = marks[kind].find((mark) => mark > frame);
  if (next !== undefined) seek(next);
}

function setShown(view, on) {
  shown[on ? "add" : "delete"](view);
  byId(`show-${view}`).checked = on;
  for (const track of tracks) track.arrange();
  show(frame);
  if (quiz.on) quiz.ask(quiz.index);
}

const actions = {
  first: () => seek(0),
  back: () => (quiz.on ? quiz.ask(Math.max(quiz.index - 1, 0)) : seek(frame - 1)),
  forward: () => (quiz.on ? quiz.advance() : seek(frame + 1)),
  last: () => seek(lastFrame),
  play,
  predict() {
    pause();
    if (!quiz.on && !data.clickable.some((view) => shown.has(view))) setShown(data.clickable[0], true);
    quiz.toggle(!quiz.on, frame);
  },
  save: () => saveSnapshot(
    tracks.flatMap((track) => track.visiblePanes),
    tracks.map((track) => track.sentence.textContent),
    `step-${frame}.svg`,
  ),
  "full-screen": () =>
    document.fullscreenElement ? document.exitFullscreen() : document.documentElement.requestFullscreen(),
};
const keys = {
  ArrowRight: actions.forward, PageDown: actions.forward, ArrowLeft: actions.back, PageUp: actions.back,
  Home: actions.first, End: actions.last, " ": play, f: actions["full-screen"],
  a: () => jump("assignment"), d: () => jump("dead-end"), s: () => jump("solution"),
};

function onKey(event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  let action = keys[key];
  if (target.dataset?.key && (key === " " || key === "Enter")) action = () => quiz.pick(target.dataset.key);
  else if (key === " " && target.matches?.("button, select, [type=checkbox]")) return;
  if (!action) return;
  event.preventDefault();
  action();
}

function linkedStep() {
  const match = location.hash.match(/^#(?:step=)?(\d+)$/);
  return match ? Number(match[1]) : data.start;
}

function start() {
  document.documentElement.classList.toggle("several", tracks.length > 1);
  byId("notice").textContent = data.notice;
  byId("slider").max = lastFrame;
  byId("slider").oninput = ({ target }) => seek(Number(target.value));
  byId("predict").hidden = !data.questions.length;
  byId("full-screen").hidden = !document.fullscreenEnabled;
  if (tracks.length === 1) shown.add("code");
  for (const [view, name] of [...data.views, ["code", "Pseudocode"]]) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", id: `show-${view}` });
    box.checked = shown.has(view);
    box.onchange = () => setShown(view, box.checked);
    byId("toggles").appendChild(document.createElement("label")).append(box, name);
  }
  for (const button of byId("jumps").querySelectorAll("button")) {
    const kind = button.dataset.mark;
    marks[kind] = tracks.flatMap((track) => track.track.marks[kind].map((step) => track.frameOf(step)));
    marks[kind].sort((a, b) => a - b);
    button.onclick = () => jump(kind);
  }
  for (const [kind, stroke] of [["dead-end", "0v10"], ["solution", "5v0.1"]]) {
    const places = new Set(marks[kind].map((mark) => Math.round((1000 * mark) / lastFrame)));
    byId("marks").append(svgElement("path", { class: kind, d: [...places].map((x) => `M${x} ${stroke}`).join("") }));
  }
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
  addEventListener("keydown", onKey);
  // After a click, space should play rather than press the same control again.
  addEventListener("click", ({ detail }) => detail && !document.activeElement.matches("select") && document.activeElement.blur());
  addEventListener("hashchange", () => seek(linkedStep()));
  for (const track of tracks) track.arrange();
  show(linkedStep());
  settleIn();
}

start();
