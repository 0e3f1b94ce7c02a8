// Makes widgets fit the window, and text fit its box.

const SMALLEST_SHARE = 0.55;

const overflows = (box) =>
  box.scrollHeight > box.clientHeight + 1 || box.scrollWidth > box.clientWidth + 1;

/** Lowers the `--fit` that scales an element's text until nothing in `boxes` is cut off. */
export function shrinkToFit(element, boxes = [element]) {
  element.style.removeProperty("--fit");
  for (let share = 0.92; share >= SMALLEST_SHARE && boxes.some(overflows); share *= 0.92)
    element.style.setProperty("--fit", share);
}

/** Starts or ends a widget's presentation, and labels the button that does the opposite. */
export function fillScreen(element, presentButton, on) {
  element.classList.toggle("ce-presenting", on);
  presentButton.textContent = on ? "Leave" : "Present";
  // Where full screen is refused, the style still fills the window.
  if (on) element.requestFullscreen?.().catch(() => {});
  else if (document.fullscreenElement) document.exitFullscreen();
}

/** Lets a widget near the top of the page end at the bottom of the window, whatever is above it. */
export function fitUnderControls(widget) {
  const page = widget.element.closest("[data-testid=stMainBlockContainer]") ?? document.body;
  widget.pageResizes?.disconnect();
  widget.pageResizes = new ResizeObserver(() =>
    requestAnimationFrame(() => {
      if (!widget.element.isConnected || widget.presenting) return;
      const above = widget.element.getBoundingClientRect().top - page.getBoundingClientRect().top;
      widget.element.style.setProperty("--above", above < innerHeight / 2 ? `${above}px` : "");
    }),
  );
  widget.pageResizes.observe(page);
}
