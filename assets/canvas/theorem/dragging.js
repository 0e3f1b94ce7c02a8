// Follows a mouse, pen or finger from its press on an element to its release, wherever that is.

/**
 * Calls `move` with the pointer's place in the element, at the press and at each movement. If the
 * browser takes the gesture for scrolling, `cancel` gets what `start` returned.
 */
export function onDrag(element, { start, move, end, cancel }) {
  let drag;
  const isDragging = (event) => event.pointerId === drag?.pointerId;
  const report = ({ clientX, clientY }) => {
    const { left, top } = element.getBoundingClientRect();
    move({ x: clientX - left, y: clientY - top });
  };
  element.addEventListener("pointerdown", (event) => {
    if (event.button !== 0 || !event.isPrimary) return;
    element.setPointerCapture(event.pointerId);
    drag = { pointerId: event.pointerId, before: start() };
    report(event);
  });
  element.addEventListener("pointermove", (event) => isDragging(event) && report(event));
  element.addEventListener("pointercancel", (event) => isDragging(event) && cancel(drag.before));
  element.addEventListener("lostpointercapture", (event) => {
    if (!isDragging(event)) return;
    drag = undefined;
    end();
  });
}

/** Returns the index of the least distance. A tie goes to the index closest to `current`. */
export function nearest(distances, current) {
  const least = Math.min(...distances);
  const tied = [...distances.keys()].filter((index) => distances[index] === least);
  return tied.toSorted((one, other) => Math.abs(one - current) - Math.abs(other - current))[0];
}
