// Reads a film: Python's record of what is on screen from which frame to which.

/** The ids and values of the spans `[id, value, from, until]` that hold at a frame. */
export function activeAt(spans, index) {
  const active = new Map();
  for (const [id, value, from, until] of spans ?? []) {
    if (from <= index && (until === undefined || index < until)) active.set(id, value);
  }
  return active;
}

/** Marks without a value. −1, as from a failed search, marks nothing. */
export const flagged = (ids) => new Map(ids.filter((id) => id >= 0).map((id) => [id, 0]));

/** What one pane shows at a frame. `lit` is the frame's own highlight, or one that replaces it. */
export function momentOf(pane, index, view, isVisible, lit) {
  const marks = {};
  for (const [layer, spans] of Object.entries(pane.marks)) {
    if (isVisible(layer)) marks[layer] = activeAt(spans, index);
  }
  for (const layer of ["current", "premise", "witness", "picked"]) {
    if (lit[layer]?.length)
      marks[layer] = new Map([...(marks[layer] ?? []), ...flagged(lit[layer])]);
  }
  return {
    tails: activeAt(pane.views[view] ?? Object.values(pane.views)[0], index),
    marks,
    gap: lit.gap,
  };
}

/** The frame that oriented an edge and all the frames it rests on, latest first. */
export function reasonsFor(frames, edge) {
  const found = new Set([frames.findIndex((frame) => frame.orients === edge)]);
  if (found.has(-1)) return [];
  for (const index of found) for (const earlier of frames[index].because ?? []) found.add(earlier);
  return [...found].toSorted((one, other) => other - one);
}

/** The nodes that a frame is about. */
export function subjectsOf(frame, edges) {
  const ends = (frame.current ?? []).flatMap((id) => [edges[id].from, edges[id].to]);
  return [...ends, ...(frame.witness ?? []), ...(frame.picked ?? []), ...(frame.about ?? [])];
}
