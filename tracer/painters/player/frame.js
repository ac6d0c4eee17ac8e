function isFramed() {
  return Boolean(window.frameElement) && !document.fullscreenElement;
}

/** To the notebook or the slides that hold this page. */
function giveKeysBack() {
  document.activeElement?.blur();
  if (window === window.top) return;
  window.frameElement?.blur();
  window.parent.focus();
  window.frameElement?.parentElement?.closest("[tabindex]")?.focus({ preventScroll: true });
}

/** Fit in where the page finds itself: a notebook's frame or a window, light or dark. */
function settleIn(arrange) {
  const root = document.documentElement;
  const frame = window.frameElement; // null in a window, and in a frame from another site
  const prefersDark = matchMedia("(prefers-color-scheme: dark)");
  let arrangedFor = "";

  const recolour = () => {
    let dark = prefersDark.matches;
    if (frame) { // light text means a dark notebook, whichever program shows it
      const channels = getComputedStyle(frame).color.match(/[\d.]+/g)?.slice(0, 3) ?? [0];
      dark = Math.max(...channels) > 150;
    }
    root.classList.toggle("dark", dark);
    root.classList.toggle("light", !dark);
  };
  const resize = () => {
    root.classList.toggle("framed", isFramed());
    const room = `${root.clientWidth} ${isFramed() || innerHeight}`;
    if (room !== arrangedFor || (!isFramed() && document.body.offsetHeight > innerHeight)) arrange();
    arrangedFor = room;
    // A notebook in a tab that is not showing has no size yet.
    if (isFramed()) frame.style.height = `${(document.body.offsetHeight || 500) + 2}px`;
  };
  const showFocus = () => {
    root.classList.toggle("has-keys", document.hasFocus());
    byId("focus").textContent = document.hasFocus() ? "Esc gives the keys back" : "Click to use the keys";
  };

  prefersDark.addEventListener("change", recolour);
  addEventListener("resize", resize);
  document.addEventListener("fullscreenchange", resize);
  root.classList.toggle("guest", window !== window.top);
  for (const change of ["focus", "blur"]) addEventListener(change, showFocus);
  if (frame) {
    frame.closest(".tracer")?.querySelector(".tracer-still")?.style.setProperty("display", "none");
    new MutationObserver(() => setTimeout(recolour, 300)).observe(frame.ownerDocument.body, { attributes: true });
  }
  // The body grows with a long sentence, say.
  for (const element of [document.body, frame].filter(Boolean)) {
    new element.ownerDocument.defaultView.ResizeObserver(() => setTimeout(resize)).observe(element);
  }
  recolour();
  showFocus();
  resize();
}
