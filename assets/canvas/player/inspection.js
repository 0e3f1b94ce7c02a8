// What stands in for a frame's own caption and highlights, until the cursor moves.

import { reasonsFor } from "./film.js";

/** Why an edge points as it does at frame `now`, with the `chain` of frames behind that. */
export function inspectEdge({ frames, drawing: { nodes, edges } }, edge, now) {
  const indices = reasonsFor(frames, edge);
  if (!(indices[0] <= now)) {
    const heading = [edges[edge].from, edges[edge].to].map((end) => nodes[end].label).join(" – ");
    const text = "Nothing up to this step settles its direction.";
    return { lit: { current: [edge] }, caption: { heading, text } };
  }
  const chain = indices.map((index) => ({ ...frames[index], index }));
  const lit = {
    current: [edge],
    premise: chain.slice(1).flatMap(({ orients }) => orients ?? []),
    picked: chain.flatMap(({ picked }) => picked ?? []),
  };
  const { kicker, heading, text } = chain[0];
  return { chain, lit, caption: { kicker, heading, text } };
}

export function inspectNote(note) {
  return {
    note,
    lit: note,
    caption: { kicker: "", heading: note.heading || note.label, text: note.text },
  };
}

/** The film's layers, with the wording that an open note brings. */
export function layersWith(layers, note) {
  const own = Object.entries(note?.labels ?? {}).map(([key, label]) => [key, { label }]);
  return { ...layers, ...Object.fromEntries(own) };
}
