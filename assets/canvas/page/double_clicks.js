// Makes a double click count as one click. After the first click, another control may stand under
// the pointer, so the second one is stopped wherever on the page it lands.

// Not every browser counts taps as it counts clicks, so these two limits define a double tap.
const DOUBLE_TAP_MILLISECONDS = 400;
const DOUBLE_TAP_PIXELS = 30;

// The click that has just been passed to `countOnce`, until the next click.
let first;
let exempt;
let isTouch = false;

/** Stops the second click after this one, unless it is on a control that matches `exception`. */
export function countOnce(click, exception) {
  // A button that is pressed with a key reports no clicks.
  if (click.detail > 0) [first, exempt] = [click, exception];
}

function isSecondClick(event) {
  if (!first || event.detail === 0 || (exempt && event.target.closest(exempt))) return false;
  // Someone who goes on to a third click means to click repeatedly.
  if (event.detail === 2) return true;
  const distance = Math.hypot(event.clientX - first.clientX, event.clientY - first.clientY);
  const delay = event.timeStamp - first.timeStamp;
  return isTouch && delay < DOUBLE_TAP_MILLISECONDS && distance < DOUBLE_TAP_PIXELS;
}

function stopIfSecond(event) {
  if (isSecondClick(event)) {
    event.preventDefault();
    event.stopPropagation();
  }
  if (event.type === "click") first = undefined;
}

window.addEventListener("pointerdown", (event) => (isTouch = event.pointerType === "touch"), true);
// Pressing the mouse button a second time would select the text that is now under it.
for (const type of ["mousedown", "click"]) window.addEventListener(type, stopIfSecond, true);
