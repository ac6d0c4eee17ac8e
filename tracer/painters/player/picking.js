const DIRECTIONS = { ArrowLeft: [-1, 0], ArrowRight: [1, 0], ArrowUp: [0, -1], ArrowDown: [0, 1] };
let picker = null; // Predict or Steer, while it is on: it has `pick(key)` and `takes(event)`

/** Make the values buttons, or plain shapes again. */
function setPicker(next) {
  picker = next;
  document.documentElement.classList.toggle("picking", Boolean(picker));
  markValues();
}

function markValues() {
  for (const shape of document.querySelectorAll("[data-key]")) {
    const { key } = shape.dataset;
    const verdict = picker?.verdictOf?.(key) ?? picker?.verdictOf?.(key.split(".")[0]);
    if (verdict) shape.dataset.verdict = verdict;
    else delete shape.dataset.verdict;
    const controls = { tabindex: 0, role: "button", "aria-label": data.names[key], "aria-pressed": picker === quiz && !!verdict };
    for (const [name, value] of Object.entries(controls)) {
      if (picker && key.includes(".") && !("twin" in shape.dataset) && (picker === quiz || name !== "aria-pressed")) shape.setAttribute(name, value);
      else shape.removeAttribute(name);
    }
  }
}

/** Show a pane in which every value can be picked. */
function showValues() {
  const canPick = tracks[0].visiblePanes.some((pane) => data.clickable.includes(pane.view));
  if (!canPick && data.clickable.length) setShown(data.clickable.find((view) => shown.has(view)) ?? data.clickable[0], true);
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
