const COUNTS = {
  nodes: "values or halves tried, rejected ones too",
  moves: "times that a variable was given a value again",
  assignments: "values that were taken",
  checks: "tests of one constraint on one set of values",
  backtracks: "times that a variable had no value left",
  revisions: "arcs taken off the queue",
};

/** Explain the marks of these panes and the counts of this track. */
function fillKey(panes, track) {
  const entry = (term, meaning) => {
    const row = document.createElement("div");
    row.appendChild(document.createElement("dt")).append(term);
    row.appendChild(document.createElement("dd")).append(meaning);
    return row;
  };
  const sample = (shapes) => {
    const svg = svgElement("svg", { viewBox: "-14 -10 28 20", width: 31, height: 22, "aria-hidden": true });
    svg.innerHTML = shapes.map(([, , shape]) => shapeMarkup(shape)).join("");
    shapes.forEach(([role, text, shape], place) => {
      dress(svg.children[place], role);
      write(svg.children[place], text, shape);
    });
    return svg;
  };
  const marks = new Map(panes.flatMap((pane) => pane.film.key).reverse());
  const meanings = new Set(panes.flatMap((pane) => pane.film.key.map(([meaning]) => meaning)));
  byId("key-marks").replaceChildren(...[...meanings].map((meaning) => entry(sample(marks.get(meaning)), meaning)));
  if (data.own.length) {
    const own = sample([]);
    own.append(diamond(4, 0));
    byId("key-marks").append(entry(own, "your move"));
  }
  byId("key-counts").replaceChildren(...track.counts.map(([name]) => entry(name, COUNTS[name])));
}

/** Pointing at a value of the matching diagram lights its partners; at a constraint, its variables. */
function lightUp(pane, target) {
  const { key, scope } = target?.closest("[data-key], [data-scope]")?.dataset ?? {};
  const about = scope ? `on ${scope}` : pane.view === "matching" && key in data.partners ? key : null;
  if (about === lightUp.about) return;
  lightUp.about = about;
  for (const shape of document.querySelectorAll("[data-lit]")) delete shape.dataset.lit;
  if (!about) return;
  const places = scope ? scope.split(" ") : unpacked(data.partners[key]);
  const keys = scope ? places : places.flatMap((place, i) => (i % 2 ? [`${places[i - 1]}.${place}`] : []));
  for (const svg of scope ? pane.element.parentNode.querySelectorAll(".pane > svg") : [pane.svg]) {
    for (const each of keys) {
      const own = svg.querySelectorAll(`[data-key="${each}"]`);
      for (const shape of own.length ? own : svg.querySelectorAll(`[data-key^="${each}."]`)) shape.dataset.lit = "";
    }
  }
  target.closest("g").dataset.lit = "source";
}
