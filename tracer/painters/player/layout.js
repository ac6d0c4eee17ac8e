const GAP = 6;
const WIDEST_NEED = 460; // a picture that is wider than this pans
const BUTTONS = 26; // a strip that pans has this room below it, for its buttons
const CODE_WIDTH = 245; // at least; it grows with the text

/**
 * Share out a track's room, so that no text is too small to read. The pseudocode gives way first,
 * down to its one lit line. Then panes wrap, if the height allows, and the rest become tabs.
 * `panes` are in the order in which they stand, and `wanted` in that in which they get room.
 * In too small a `height` they pan, but are not made lower than `floor`.
 */
function planLayout(panes, wanted, width, height, floor, hasCode, isSource) {
  const need = (pane) => Math.min(pane.film.size[0], WIDEST_NEED) * LEAST_SCALE + GAP;
  const total = (row) => row.reduce((sum, pane) => sum + need(pane), -GAP);
  const tall = panes.filter((pane) => !pane.low);
  const rem = parseFloat(getComputedStyle(document.documentElement).fontSize);
  const least = Math.max(CODE_WIDTH, Math.round(15 * rem));
  const codeWidth = isSource ? Math.max(least, Math.min(27 * rem, Math.floor(width - total(tall)))) : least;
  const codeBeside = hasCode && total(tall) + codeWidth <= width;
  const room = codeBeside ? width - codeWidth : width;
  const lowScale = (pane) => Math.max(Math.min(room / pane.film.size[0], 1.25), LEAST_SCALE);
  const lows = panes.filter((pane) => pane.low).map((pane) => {
    const below = pane.film.size[0] * LEAST_SCALE > room ? BUTTONS : 0;
    return [pane, room, pane.film.size[1] * lowScale(pane) + below, below];
  });
  const leastHeight = Math.min(Math.max(0, ...tall.map((pane) => pane.film.size[1])), 350) * LEAST_SCALE + 1;
  const free = Math.max(height - lows.reduce((sum, [, , own]) => sum + own + GAP, 0), Math.min(leastHeight, floor));

  const rowsOf = (chosen) => tall.filter((pane) => chosen.includes(pane)).reduce((rows, pane) => {
    if (rows.length && total([...rows.at(-1), pane]) <= room) rows.at(-1).push(pane);
    else rows.push([pane]);
    return rows;
  }, []);
  const chosen = [];
  for (const pane of wanted.filter((each) => tall.includes(each))) {
    if (rowsOf([...chosen, pane]).length <= Math.max(1, Math.floor(free / leastHeight))) chosen.push(pane);
  }
  const rows = rowsOf(chosen);
  const sizes = rows.flatMap((row) => row.map((pane) => {
    const share = need(pane) / (total(row) + GAP);
    return [pane, Math.floor(share * (room + GAP)) - GAP, (free + GAP) / rows.length - GAP];
  }));
  return { codeBeside, codeWidth, sizes: [...sizes, ...lows], tabs: chosen.length < tall.length ? tall : [] };
}
