// Ties a caption to its picture. A term that names a mark gets the mark's colour, and pointing at
// either one lights up the other.

import { el } from "../page/dom.js";
import { layersOf } from "../picture/scene.js";

/** Returns a pattern for a term, in which any word may be in the plural. */
const patternOf = (term) => `${term.split(" ").join("s? ")}s?`;

/**
 * Returns a text as a list of strings and elements. A term of one of the film's `layers` becomes an
 * element if that layer is among those `drawn`.
 */
export function withMentions(text, layers, drawn, colours) {
  const terms = Object.entries(layers)
    .flatMap(([layer, { mentions = [], colour }]) =>
      mentions.map((term) => ({ layer, colour, term, isDrawn: drawn.has(layer) })),
    )
    .toSorted((one, other) => other.term.length - one.term.length || other.isDrawn - one.isDrawn);
  if (!terms.length) return [text];
  const groups = terms.map(({ term }) => `(${patternOf(term)})`).join("|");
  const wholeTerms = new RegExp(`(?<![\\p{L}\\d_])(?:${groups})(?![\\p{L}\\d_])`, "gu");
  const parts = [];
  let done = 0;
  for (const found of text.matchAll(wholeTerms)) {
    const { layer, colour, isDrawn } = terms[found.findLastIndex(Boolean) - 1];
    if (!isDrawn) continue;
    const look = { class: "ce-mention", "data-layer": layer, style: `--mark: ${colours[colour]}` };
    parts.push(text.slice(done, found.index), el("span", look, found[0]));
    done = found.index + found[0].length;
  }
  return [...parts, text.slice(done)];
}

/** Calls `point` with the layer of the term or legend entry under the mouse, or with nothing. */
export function watchMentions(root, point) {
  let pointedAt;
  const follow = (layer) => layer !== pointedAt && point((pointedAt = layer));
  root.addEventListener("pointermove", ({ target, pointerType }) =>
    follow(pointerType === "mouse" ? target.closest("[data-layer]")?.dataset.layer : undefined),
  );
  root.addEventListener("pointerleave", () => follow(undefined));
}

/** Lights the terms and legend entries for the marks on the `node` or `edge` of a board. */
export function lightMentions(root, { shown }, { node, edge }) {
  const onEdge = edge !== undefined && shown.edges.find(({ id }) => id === edge);
  const onNode = shown.nodes[node]?.marks.map(({ layer }) => layer) ?? [];
  const layers = onEdge ? layersOf(onEdge) : onNode;
  for (const element of root.querySelectorAll("[data-layer]"))
    element.classList.toggle("ce-lit", layers.includes(element.dataset.layer));
}
