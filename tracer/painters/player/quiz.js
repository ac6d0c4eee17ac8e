const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };

/** Predict mode. The questions come with their answers; this only asks them and keeps score. */
class Quiz {
  constructor(questions, names, goTo) {
    Object.assign(this, { questions, names, goTo, on: false, picks: new Map() });
    [this.box, this.text, this.score, this.button, this.skip] = ["quiz", "question", "score", "answer", "skip"].map(byId);
    this.button.onclick = () => (this.isOpen ? this.judge() : this.question ? this.goOn() : this.toggle(true, 0));
    this.skip.onclick = () => this.reveal("Skipped.");
  }

  get question() {
    return this.questions[this.index];
  }

  get isOpen() {
    return this.on && Boolean(this.question) && !this.answered;
  }

  /** They are kept for each question, so that looking around loses nothing. */
  get picked() {
    if (!this.picks.has(this.index)) this.picks.set(this.index, new Set());
    return this.picks.get(this.index);
  }

  toggle(on, step) {
    this.on = on;
    this.box.hidden = !on;
    if (!this.question) [this.results, this.picks] = [new Map(), new Map()];
    document.documentElement.classList.toggle("predicting", on);
    byId("predict").setAttribute("aria-checked", on);
    if (on) this.resume(step > this.questions.at(-1).step ? 0 : step);
    else this.mark();
  }

  /** Ask the first question at or after this step. */
  resume(step) {
    const index = this.questions.findIndex((question) => question.step >= step);
    this.ask(index < 0 ? this.questions.length : index);
  }

  ask(index) {
    Object.assign(this, { index, answered: false });
    if (this.question) this.goTo(this.question.step);
    if (this.question && !this.question.many) this.picked.clear();
    this.say(this.question?.prompt ?? `Finished. Your score: ${this.tally()}.`);
  }

  pick(key) {
    if (!this.isOpen) return;
    if (this.question.of_variables) key = key.split(".")[0];
    else if (!key.includes(".")) return;
    if (!this.picked.delete(key)) this.picked.add(key);
    if (this.question.many) this.say(this.question.prompt);
    else this.judge();
  }

  /** Play and → never hand in an answer. */
  goOn() {
    if (this.answered) this.ask(this.index + 1);
    else if (this.question) this.say(`Answer, or skip. ${this.question.prompt}`);
  }

  judge() {
    const { answer } = this.question;
    const hits = answer.filter((key) => this.picked.has(key)).length;
    const extra = this.picked.size - hits;
    const credit = answer.length + extra ? hits / (answer.length + extra) : 1;
    if (!this.results.has(this.index)) this.results.set(this.index, credit);
    const partly = `◐ Partly right: ${hits} of ${answer.length}${extra ? `, and ${extra} too many` : ""}.`;
    this.reveal(credit === 1 ? "✓ Right." : credit ? partly : "✗ Not quite.");
  }

  reveal(verdict) {
    this.answered = true;
    this.goTo(this.question.then);
    this.say(`${verdict} ${this.question.why}`);
  }

  tally() {
    const credit = [...this.results.values()].reduce((sum, each) => sum + each, 0);
    return `${Math.round(credit * 100) / 100} of ${this.results.size}`;
  }

  say(text) {
    const open = this.picked.size ? "Check" : this.question?.none;
    this.text.textContent = text;
    this.button.textContent = this.isOpen ? open : this.question ? "Continue" : "Again";
    this.button.hidden = this.isOpen && !open;
    this.skip.hidden = !this.isOpen;
    this.score.textContent = this.results.size ? `${this.tally()} right` : "";
    this.mark();
  }

  verdictOf(key) {
    if (!this.on || !this.question) return null;
    if (!this.answered) return this.picked.has(key) ? "picked" : null;
    if (this.question.answer.includes(key)) return this.picked.has(key) ? "right" : "missed";
    return this.picked.has(key) ? "wrong" : null;
  }

  mark() {
    for (const shape of document.querySelectorAll("[data-key]")) {
      const { key } = shape.dataset;
      const verdict = this.verdictOf(key) ?? this.verdictOf(key.split(".")[0]);
      if (verdict) shape.dataset.verdict = verdict;
      else delete shape.dataset.verdict;
      const controls = { tabindex: 0, role: "button", "aria-label": this.names[key], "aria-pressed": !!verdict };
      for (const [name, value] of Object.entries(controls)) {
        if (this.on && key.includes(".")) shape.setAttribute(name, value);
        else shape.removeAttribute(name);
      }
    }
  }

  /** While a question is open, arrows move among the values, space or Enter picks, and C checks. */
  takes({ key, target }) {
    const here = target.dataset?.key ? target : null;
    if (!this.isOpen) return false;
    if (here && (key === " " || key === "Enter")) this.pick(here.dataset.key);
    else if (key.toLowerCase() === "c" && !this.button.hidden) this.judge();
    else if (key in DIRECTIONS) neighbourOf(here, DIRECTIONS[key])?.focus();
    else return false;
    return true;
  }
}

/** The nearest value in that direction, in the same pane; or, from nowhere, the first value. */
function neighbourOf(shape, [right, down]) {
  const values = [...(shape?.closest("svg") ?? document).querySelectorAll("[data-key][tabindex]")]
    .filter((each) => each.getBoundingClientRect().width);
  if (!shape) return values[0];
  const centre = (each) => {
    const { x, y, width, height } = each.getBoundingClientRect();
    return [x + width / 2, y + height / 2];
  };
  const [x, y] = centre(shape);
  const cost = (each) => {
    const [dx, dy] = centre(each).map((at, axis) => at - [x, y][axis]);
    const ahead = dx * right + dy * down;
    return ahead > 2 ? ahead + 3 * Math.abs(dx * down + dy * right) : Infinity;
  };
  return values.filter((each) => cost(each) < Infinity).sort((a, b) => cost(a) - cost(b))[0];
}
