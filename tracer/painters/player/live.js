const SLOW = 400; // milliseconds, after which the page says that it is working

/** The controls of a page that has a host. Each sends a request, and the newest answer is shown. */
class Live {
  constructor() {
    Object.assign(this, { host: null, pending: null, count: 0, name: Math.random(), progress: "" });
    const run = () => this.change({ problem: this.editor.text.value }, { isTyped: true });
    this.editor = new Editor(run);
    this.steering = new Steering((request) => this.ask(request));
    byId("live").onsubmit = (event) => (event.preventDefault(), run());
    byId("unfold").onclick = ({ target }) => {
      target.setAttribute("aria-expanded", target.ariaExpanded === "false");
      arrange();
    };
    byId("examples").onchange = ({ target }) => {
      this.editor.shown = null;
      this.change({ problem: target.value });
    };
    byId("switches").onchange = ({ target }) => this.change({ switches: { [target.name]: target.checked } });
    byId("copy-command").onclick = () => this.copy(data.live.command);
    byId("copy-python").onclick = () => this.copy(data.live.python);
    byId("save-problem").onclick = () => this.ask({ action: "save-problem" }, { name: "problem.toml" });
    byId("save-page").onclick = () => this.ask({ action: "save-page" }, { name: "stepper.html" });
    byId("stop").onclick = () => {
      this.forget();
      this.host.stop();
      this.fill();
      this.remark("Stopped. The picture is that of the search before.");
    };
    afterShowing = () => this.steering.update();
    fetchPane = () => this.ask({ action: "open" }, { isAPane: true });
    this.fill();
    arrange();
  }

  connect(host) {
    this.host = host;
  }

  /** There is no host after all. The picture can still be stepped through. */
  lose(why) {
    Object.assign(this, { host: null, lost: why, progress: "" });
    this.forget();
    this.remark(why);
  }

  loading(progress) {
    this.progress = progress;
    this.showWork();
  }

  showWork() {
    const isSlow = this.pending?.isSlow;
    byId("doing").textContent = this.progress || (isSlow ? this.host.slow : "");
    byId("busy").hidden = !byId("doing").textContent;
    byId("stop").hidden = !isSlow || Boolean(this.progress);
    document.querySelector("main").setAttribute("aria-busy", Boolean(this.pending));
  }

  remark(text) {
    if (byId("remark").textContent === text) return;
    byId("remark").textContent = text;
    arrange();
  }

  change(fields, how) {
    this.ask({ action: "change", views: null, ...fields }, how);
  }

  ask(fields, how = {}) {
    if (!this.host) return this.fill();
    // A change builds on a change or a link whose answer has not come. All else waits for the link.
    const isAChange = fields.action === "change";
    if (this.pending?.isALink && !isAChange && !how.isALink) return;
    const earlier = isAChange && (this.pending?.isALink || this.pending?.request.action === "change") ? this.pending : {};
    const views = [...shown].filter((view) => view !== "code");
    const request = { link: data.live.link, step: frame, views, ...earlier.request, ...fields, id: `${this.name} ${++this.count}` };
    const pending = (this.pending = { isTyped: earlier.isTyped && !fields.problem, isALink: earlier.isALink, ...how, request });
    setTimeout(() => {
      pending.isSlow = !how.isQuiet;
      this.showWork();
    }, SLOW);
    this.showWork();
    this.host.send(request);
  }

  forget() {
    this.pending = null;
    this.showWork();
  }

  /** The address is that of the picture again. */
  stay() {
    this.forget();
    this.fill();
    this.remark(this.lost ?? "");
  }

  receive(reply) {
    const asked = this.pending;
    if (reply.id !== asked?.request.id) return; // it comes late, or is for another page
    this.forget();
    if (reply.data && asked.isAPane) this.addPanes(reply.data);
    else if (reply.data) this.open(reply, asked);
    else if (reply.file) download(new Blob([reply.file]), asked.name);
    else if (reply.refusal) this.refuse(reply.refusal);
    else if (reply.error) {
      this.fill();
      if (asked.isTyped) this.editor.say(reply.error, reply.line);
      else this.remark(reply.error);
    }
  }

  refuse(why) {
    this.steering.say(why, true);
    arrange();
  }

  addPanes(next) {
    Object.assign(data, { partners: next.partners });
    byId("roles").textContent += next.style;
    tracks.forEach(({ track }, place) => Object.assign(track.panes, next.tracks[place].panes));
    arrange();
    show(frame);
    markValues();
  }

  open({ data: next, warnings }, { request, isTyped }) {
    const [focused, isNew] = [document.activeElement, request.action !== "open"];
    const wasOnAnArc = this.steering.offers.contains(focused);
    if (isNew) this.host.leaving?.();
    load(next, next.start);
    this.host.shown?.(isNew);
    byId("remark").textContent = warnings.map((text) => `Warning: ${text}`).join(" ");
    byId("copied").hidden = true;
    this.fill(isTyped);
    arrange();
    if (this.steering.on && request.action !== "steer") this.steering.toggle(Boolean(data.live.hint));
    markValues();
    if (wasOnAnArc) this.steering.offers.firstChild?.focus();
    if (focused.dataset?.key) document.querySelector(`.pane:not([hidden]) [data-key="${focused.dataset.key}"][tabindex]`)?.focus({ preventScroll: true });
    // The sentence is in a new element, and a screen reader would not say it.
    byId("announcer").textContent = [request.action === "steer" ? tracks[0].sentenceAt(data.own.at(-1)) : data.title, tracks[0].sentence.textContent].join(" ");
  }

  /** Set the controls to what the picture shows. */
  fill(isTyped = false) {
    const { parts, rivals, compare, examples, problem, switches, text, command } = data.live;
    const known = examples.some(([, each]) => each === problem);
    setOptions(byId("examples"), problem, [...(known ? [] : [[problem, "your own"]]), ...examples.map(([title, each]) => [each, title])]);
    const others = [["", "nothing"], ...rivals, ...(compare && !rivals.some(([name]) => name === compare) ? [[compare, compare]] : [])];
    parts.forEach(([name, chosen, options], place) => {
      const menu = this.menu(place, name);
      setOptions(menu, chosen, options.map(([value, words, result]) => [value, words, !result]));
      menu.onchange = () => this.change({ algorithm: options[menu.selectedIndex][2] });
    });
    const rival = this.menu(parts.length, "Compare with");
    setOptions(rival, compare, others);
    rival.onchange = () => this.change({ compare: rival.value });
    for (const box of byId("switches").querySelectorAll("input")) box.checked = switches[box.name];
    byId("live").all_solutions.disabled = !data.live.can_list_all;
    byId("copy-command").hidden = byId("save-problem").hidden = !command;
    this.editor.show(text, isTyped);
    this.steering.update();
  }

  menu(place, name) {
    if (!byId("menus").children[place]) {
      const menu = document.createElement("select");
      menu.setAttribute("aria-label", name);
      byId("menus").appendChild(document.createElement("label")).append(`${name} `, menu);
    }
    return byId("menus").children[place].lastChild;
  }

  /** It is shown too, since a page without https has no clipboard. */
  copy(text) {
    const note = text.includes("problem.toml") ? "# Save problem gives you problem.toml.\n" : "";
    Object.assign(byId("copied"), { textContent: note + text, hidden: false });
    navigator.clipboard?.writeText(text).catch(() => {});
    arrange();
  }
}

function setOptions(menu, chosen, options) {
  menu.replaceChildren(...options.map(([value, text, disabled = false]) => Object.assign(new Option(text, value), { disabled })));
  menu.value = chosen;
}

const live = new Live();
