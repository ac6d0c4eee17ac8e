let [tracks, lastFrame, quiz, marks] = [[], 0, null, {}];
const FRAMED_HEIGHT = 330; // of the panes, in a notebook or on somebody's page
let frame = 0;
let timer = null;
let linkTimer = null;
// A page with a host replaces these.
let keepAddress = () => history.replaceState(null, "", `#step=${frame}`);
let afterShowing = () => {};
let fetchPane = () => {};

/** The frame at which every first pass is over; 0 if there is none. */
function endOfFirstPass() {
  return Math.max(0, ...tracks.map(({ track, frames }) => (track.firstPass ? frames[track.firstPass[0]] : 0)));
}

function show(wanted, inOneSentence = false) {
  frame = Math.max(0, Math.min(wanted, lastFrame));
  for (const track of tracks) track.show(frame, inOneSentence);
  byId("first-pass").hidden = !endOfFirstPass() || frame > endOfFirstPass();
  byId("first-pass").textContent = frame < endOfFirstPass() ? "Skip the first pass ›" : "‹ Open the first pass";
  byId("slider").value = frame;
  byId("position").textContent = `Step ${frame} of ${lastFrame}`;
  for (const button of byId("jumps").querySelectorAll("button")) {
    button.setAttribute("aria-disabled", markBeyond(button.dataset.mark, "back" in button.dataset) === undefined);
  }
  showTip("");
  clearTimeout(linkTimer); // browsers refuse to rewrite the address many times a second
  if (window === window.top) linkTimer = setTimeout(() => keepAddress(), 150);
  afterShowing();
}

/** Lay the panes out in what the rest of the page leaves them. */
function arrange() {
  const fit = (height, least) => tracks.forEach((track) => track.arrange(height, least));
  fit(FRAMED_HEIGHT, Infinity); // in a window, only to see which bars there are
  if (!isFramed()) {
    const rows = new Set(tracks.map((track) => track.element.offsetTop)).size;
    const spare = innerHeight - document.body.offsetHeight - 1;
    // Upright, a picture that pans is better than a page that scrolls.
    fit(Math.max(...tracks.map((track) => track.holder.offsetHeight)) + spare / rows, innerHeight > innerWidth ? 90 : 250);
  }
  if (!byId("key-panel").hidden) fillKey(tracks.flatMap((track) => track.visiblePanes), data.tracks[0]);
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
  if (quiz.on) return quiz.goOn();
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
  tip.style.top = `${Math.min(event.clientY + 18, innerHeight - tip.offsetHeight)}px`;
}

function markBeyond(kind, back) {
  return back ? marks[kind].findLast((mark) => mark < frame) : marks[kind].find((mark) => mark > frame);
}

function jump(kind, back) {
  const mark = markBeyond(kind, back);
  if (mark !== undefined) seek(mark);
}

function setShown(view, on) {
  shown[on ? "add" : "delete"](view);
  byId(`show-${view}`).checked = on;
  enlarged = null;
  bringForward(view);
  arrange();
  show(frame);
  markValues();
  if (on && view !== "code" && !tracks.some(({ track }) => track.panes[view])) fetchPane();
}

function showKey(open = byId("key-panel").hidden) {
  byId("key-panel").hidden = !open;
  document.documentElement.classList.toggle("key-is-open", open);
  byId("key").setAttribute("aria-expanded", open);
  arrange();
  if (open && !isFramed()) byId("key-panel").scrollIntoView({ block: "nearest" });
}

const actions = {
  first: () => seek(0),
  back: () => (quiz.on ? quiz.ask(Math.max(quiz.index - 1, 0)) : seek(frame - 1)),
  forward: () => (quiz.on ? quiz.goOn() : seek(frame + 1)),
  last: () => seek(lastFrame),
  play,
  key: () => showKey(),
  "first-pass"() {
    const end = endOfFirstPass();
    if (!end) return;
    seek(frame < end ? end : 1);
    if (frame === end && !quiz.on) show(end, true);
  },
  predict() {
    pause();
    if (picker && picker !== quiz) picker.toggle(false);
    if (!quiz.on) showValues();
    quiz.toggle(!quiz.on, frame);
    arrange();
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
  Home: actions.first, End: actions.last, " ": play, f: actions["full-screen"], "?": actions.key, p: actions["first-pass"],
  a: (back) => jump("assignment", back), d: (back) => jump("dead-end", back), s: (back) => jump("solution", back),
  Escape: () => (byId("key-panel").hidden ? giveKeysBack() : showKey(false)),
};

function onKey(event) {
  const { key, target } = event;
  if (event.ctrlKey || event.metaKey || event.altKey) return;
  if (target.matches?.("textarea") || (target.matches?.("select") && key !== "Escape" && target.id !== "speed")) return;
  if (picker?.takes(event)) return event.preventDefault();
  if (key === " " && target.matches?.("button, select, summary, [type=checkbox]")) return;
  const action = keys[key] ?? keys[key.toLowerCase()];
  if (!action) return;
  event.preventDefault();
  action(event.shiftKey);
}

function linkedStep() {
  const match = location.hash.match(/^#(?:step=)?(\d+)$/);
  return match ? Number(match[1]) : data.start;
}

function makeControls() {
  byId("slider").max = lastFrame;
  byId("slider").oninput = ({ target }) => seek(Number(target.value));
  byId("predict").hidden = !data.questions.length;
  const { code, isSource } = data.tracks[0];
  byId("toggles").replaceChildren();
  byId("marks").replaceChildren();
  for (const [view, name] of [...data.views, ...(code.length ? [["code", isSource ? "Your code" : "Pseudocode"]] : [])]) {
    const box = Object.assign(document.createElement("input"), { type: "checkbox", id: `show-${view}` });
    box.checked = shown.has(view);
    box.onchange = () => setShown(view, box.checked);
    byId("toggles").appendChild(document.createElement("label")).append(box, name);
  }
  for (const button of byId("jumps").querySelectorAll("button")) {
    const kind = button.dataset.mark;
    marks[kind] = tracks.flatMap((track) => track.marks[kind].map((step) => track.frames[step]));
    marks[kind].sort((a, b) => a - b);
    button.onclick = () => jump(kind, "back" in button.dataset);
  }
  for (const [kind, stroke] of [["dead-end", "0v10"], ["solution", "5v0.1"]]) {
    const places = new Set(marks[kind].map((mark) => Math.round((1000 * mark) / lastFrame)));
    byId("marks").append(svgElement("path", { class: kind, d: [...places].map((x) => `M${x} ${stroke}`).join("") }));
  }
}

/** Show this data in place of whatever showed before. */
function load(next, step) {
  pause();
  if (quiz?.on) quiz.toggle(false);
  const hidesCode = tracks.length === next.tracks.length ? !shown.has("code") : next.tracks.length > 1;
  data = next;
  byId("roles").textContent = data.style;
  document.title = document.querySelector("h1").textContent = data.title;
  document.documentElement.classList.toggle("several", data.tracks.length > 1);
  byId("notice").textContent = data.notice;
  shown = new Set(data.views.filter(([, , on]) => on).map(([view]) => view));
  recent = [...new Set([...recent.filter((view) => shown.has(view)), ...shown])];
  if (!hidesCode && data.tracks[0].code.length) shown.add("code");
  if (!shown.has(enlarged)) enlarged = null;
  byId("tracks").replaceChildren();
  tracks = data.tracks.map((track, index) => new Track(track, index));
  lastFrame = tracks[0].steps.length - 1;
  quiz = new Quiz(data.questions, show);
  makeControls();
  show(step);
}

function followStep() {
  seek(linkedStep());
}

function start() {
  byId("full-screen").hidden = !document.fullscreenEnabled;
  for (const [id, action] of Object.entries(actions)) byId(id).onclick = action;
  addEventListener("keydown", onKey);
  // After a click, space should play rather than press the same control again.
  addEventListener("click", ({ detail }) => detail && !document.activeElement.matches("select, textarea") && document.activeElement.blur());
  // Nor should End work a menu that was clicked. One that the keys are working keeps them.
  let isPointing = false;
  for (const type of ["pointerdown", "keydown"]) addEventListener(type, () => (isPointing = type === "pointerdown"));
  addEventListener("change", ({ target }) => isPointing && target.matches("select") && target.blur());
  addEventListener("hashchange", followStep);
  load(data, linkedStep());
  settleIn(arrange);
}

start();
