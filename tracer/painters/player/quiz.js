/** Predict mode. The questions come with their answers; this only asks them and keeps score. */
class Quiz {
  constructor(questions, goTo) {
    Object.assign(this, { questions, goTo, on: false, picks: new Map() });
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
    setPicker(on ? this : null);
    byId("predict").setAttribute("aria-checked", on);
    if (on) this.resume(step > this.questions.at(-1).step ? 0 : step);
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
    if (!this.isOpen || !key || key.startsWith("arc")) return;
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
    markValues();
  }

  verdictOf(key) {
    if (!this.on || !this.question) return null;
    if (!this.answered) return this.picked.has(key) ? "picked" : null;
    if (this.question.answer.includes(key)) return this.picked.has(key) ? "right" : "missed";
    return this.picked.has(key) ? "wrong" : null;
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
