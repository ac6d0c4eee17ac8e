/** Steer mode. A click is only passed on: the host says what it means. */
class Steering {
  constructor(ask) {
    const [button, undo, bar] = fromTemplate("steering-parts").children;
    byId("tools").prepend(button, undo);
    document.querySelector("footer").prepend(bar);
    Object.assign(this, { ask, button, undo, bar, on: false, hint: byId("hint"), offers: byId("offers") });
    button.onclick = () => data.live.hint && this.toggle(!this.on);
    keys.u = undo.onclick = () => data.own.length && ask({ action: "undo" });
  }

  toggle(on) {
    pause();
    if (on && quiz.on) quiz.toggle(false);
    this.on = on;
    this.bar.hidden = !on;
    this.button.setAttribute("aria-checked", on);
    document.documentElement.classList.toggle("steering", on);
    if (on && !data.live.offers.length) showValues();
    setPicker(on ? this : null);
    this.update();
    arrange();
  }

  get waiting() {
    return data.live.offers.findLast(([step]) => step <= frame)?.[1] ?? [];
  }

  update() {
    this.button.setAttribute("aria-disabled", !data.live.hint);
    this.undo.setAttribute("aria-disabled", !data.own.length);
    if (!this.on) return;
    this.say(data.live.hint, false);
    this.offers.replaceChildren(...this.waiting.map(([key, name]) =>
      Object.assign(document.createElement("button"), { textContent: name, onclick: () => this.pick(key) })));
  }

  say(text, isRefused) {
    if (this.hint.textContent !== text) this.hint.textContent = text;
    this.bar.classList.toggle("refused", isRefused);
  }

  pick(key, target) {
    key ??= this.waiting.find(([, name]) => name === target.closest("g")?.textContent)?.[0];
    if (!key?.match(/\.|^arc/)) return false;
    pause();
    this.ask({ action: "steer", key });
    return true;
  }

  /** On a value, the arrows move among the values; elsewhere they step, and ↓ goes to the values. */
  takes({ key, target }) {
    const here = target.dataset?.key ? target : null;
    if (here && (key === " " || key === "Enter")) this.pick(here.dataset.key);
    else if (here && key === "Escape") here.blur();
    else if (here ? key in DIRECTIONS : key === "ArrowDown") neighbourOf(here, DIRECTIONS[key])?.focus();
    else return false;
    return true;
  }
}
