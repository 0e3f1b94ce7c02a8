// Builds the caption and highlights that replace a frame's own while the user inspects an edge, a
// note or the other direction of an arrow. They last until the player moves to another step.

import { reasonsFor } from "./film.js";

/** Explains why an edge points as it does at frame `now`, with the `chain` of frames behind it. */
export function inspectEdge({ frames, drawing: { nodes, edges } }, edge, now) {
  const indices = reasonsFor(frames, edge);
  const isSettled = indices.length > 0 && indices[0] <= now;
  if (!isSettled) {
    const heading = [edges[edge].from, edges[edge].to].map((end) => nodes[end].label).join(" – ");
    const text = "Its direction is not known yet at this step.";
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

/** Shows the opposite of a frame's arrow as a ghost, with the cycle or collider that it makes. */
export function inspectContradiction({ contradiction, premise, gap }) {
  const { heading, text, ...ghosts } = contradiction;
  return { lit: { ...ghosts, premise, gap }, caption: { heading, text } };
}

/** Returns the caption and highlights of a note, such as a move's grade. */
export function inspectNote(note) {
  return {
    note,
    lit: note,
    caption: { kicker: "", heading: note.heading || note.label, text: note.text },
  };
}

/** Returns the film's layers, with the wording that an open note brings. */
export function layersWith(layers, note) {
  const own = Object.entries(note?.labels ?? {}).map(([key, label]) => [key, { label }]);
  return { ...layers, ...Object.fromEntries(own) };
}
