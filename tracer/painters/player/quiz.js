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
    if (this.question) this.say(this.question.prompt);
    else this.finish();
  }

  pick(key) {
    if (!key || key.startsWith("arc") || !this.question) return;
    if (this.question.of_variables) key = key.split(".")[0];
    else if (!key.includes(".")) return;
    const { many, answer, why } = this.question;
    if (this.answered) return this.say(!many && answer.includes(key) ? why : this.noteOn(key));
    if (!this.picked.delete(key)) this.picked.add(key);
    if (many) this.say(this.question.prompt);
    else this.judge();
  }

  /** Play and → never hand in an answer. */
  goOn() {
    if (this.answered) this.ask(this.index + 1);
    else if (this.question) this.say(`Answer, or skip. ${this.question.prompt}`);
  }

  judge() {
    const { answer, as_good: asGood, many, none } = this.question;
    const tied = [...this.picked].find((key) => asGood.includes(key));
    const wrong = [...this.picked].filter((key) => !answer.includes(key));
    const missed = answer.filter((key) => !this.picked.has(key));
    const hits = answer.length - missed.length;
    const credit = tied || !(answer.length + wrong.length) ? 1 : hits / (answer.length + wrong.length);
    if (!this.results.has(this.index)) this.results.set(this.index, credit);
    if (tied) return this.reveal(`✓ As good. ${this.noteOn(tied)}`, false);
    if (credit === 1) return this.reveal("✓ Right.");
    const partly = `◐ Partly right: ${hits} of ${answer.length}${wrong.length ? `, and ${wrong.length} too many` : ""}.`;
    const toExplain = many ? [wrong[0], missed[0], wrong[1] ?? missed[1]].filter(Boolean) : wrong;
    const notes = toExplain.length ? toExplain.map((key) => this.noteOn(key)) : [`Not “${none}”.`];
    const more = many && wrong.length + missed.length > notes.length ? ["Pick another ringed value to see why."] : [];
    this.reveal([credit ? partly : "✗ Not quite.", ...notes, ...more].join(" "), !many);
  }

  /** Why this pick is wrong, or this missed value right. */
  noteOn(key) {
    const [places, variable] = [unpacked(this.question.notes), key.split(".")[0]];
    const notes = new Map(places.flatMap((place, i) => (i % 2 ? [[data.notes[places[i - 1]], data.notes[place]]] : [])));
    const note = notes.get(key) ?? notes.get(variable) ?? notes.get("") ?? "";
    return note.replace(/[\x01\x02]/g, (gap) => data.names[gap === "\x01" ? key : variable] ?? "It");
  }

  reveal(verdict, withWhatHappens = true) {
    this.answered = true;
    this.goTo(this.question.then);
    this.say(withWhatHappens ? `${verdict} ${this.question.why}` : verdict);
  }

  /** The score, and a link to each question that was missed. */
  finish() {
    const missed = [...this.results].filter(([, credit]) => credit < 1).map(([index]) => index).sort((a, b) => a - b);
    this.say(`Finished. Your score: ${this.tally()}.${missed.length ? " To look at again:" : ""}`);
    for (const topic of new Set(missed.map((index) => this.questions[index].topic))) {
      const links = missed.filter((index) => this.questions[index].topic === topic).map((index) => {
        const { step } = this.questions[index];
        const link = Object.assign(document.createElement("a"), { href: `#step=${step}`, textContent: `step ${step}` });
        link.onclick = (event) => (event.preventDefault(), this.ask(index));
        return link;
      });
      this.text.append(` ${topic}: `, ...links.flatMap((link) => [", ", link]).slice(1), ".");
    }
    arrange();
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
    if (!this.picked.has(key)) return null;
    return this.question.as_good.includes(key) ? "right" : "wrong";
  }

  /** While a question is open, arrows move among the values, space or Enter picks, and C checks. */
  takes({ key, target }) {
    const here = target.dataset?.key ? target : null;
    if (here && key === "Enter") this.pick(here.dataset.key);
    else if (!this.isOpen) return false;
    else if (here && key === " ") this.pick(here.dataset.key);
    else if (key.toLowerCase() === "c" && !this.button.hidden) this.judge();
    else if (key in DIRECTIONS) neighbourOf(here, DIRECTIONS[key])?.focus();
    else return false;
    return true;
  }
}
