/** The box that holds the problem, and its mistakes. */
class Editor {
  constructor(run) {
    [this.box, this.text, this.band, this.message] = ["editor", "problem", "faulty-line", "mistake"].map(byId);
    this.text.onfocus = () => this.open(true);
    this.text.onscroll = () => this.place();
    this.text.oninput = () => this.point(null);
    this.text.onkeydown = (event) => {
      if (event.key === "Escape") this.text.blur();
      if (event.key !== "Enter" || !(event.ctrlKey || event.metaKey)) return;
      event.preventDefault();
      event.stopPropagation();
      run();
    };
  }

  open(isOpen) {
    if (this.box.classList.contains("open") === isOpen) return;
    this.box.classList.toggle("open", isOpen);
    arrange();
  }

  /** Text that has been typed stays, until another problem is asked for. */
  show(text, isTyped) {
    if (!isTyped && text !== this.shown) this.text.value = text;
    if (isTyped || text !== this.shown) this.say("");
    this.shown = text;
    if (document.activeElement !== this.text && !this.message.textContent) this.box.classList.remove("open");
  }

  say(message, line = null) {
    this.message.textContent = message;
    if (message) this.open(true);
    if (line) this.text.scrollTop = Math.max(0, (line - 4) * 18);
    this.point(line);
  }

  /** While one types, the message moves out of the way. */
  point(line) {
    this.line = line;
    this.place();
  }

  place() {
    const top = 5 + (this.line - 1) * 18 - this.text.scrollTop;
    this.band.hidden = !this.line || top < 0 || top + 18 > this.text.offsetHeight;
    this.message.classList.toggle("beside", !this.band.hidden);
    this.band.style.top = `${top}px`;
    this.message.style.top = `${top + 20}px`;
  }
}
