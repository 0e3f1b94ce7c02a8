// The legend, which explains the marks that are on screen.

import { el } from "../page/dom.js";
import { shrinkToFit } from "../page/fitting.js";
import LOOKS from "./looks.json" with { type: "json" };
import { matrixSwatch } from "./matrix.js";
import { graphSwatch } from "./scene.js";
import { svgOf } from "./svg.js";

// The part of its sample that a swatch shows: a whole edge or node, a badge alone, or two cells.
const SWATCH = { x: -36, y: -26, w: 72, h: 54 };
const CLOSE_UP = { x: -20, y: -15, w: 40, h: 30 };
const CELLS = { x: -28, y: -21, w: 56, h: 42 };

/** Returns a small SVG picture of a layer's look. */
export function swatch(layer, colours, asMatrix = false) {
  const attributes = { class: "ce-swatch", "aria-hidden": "true" };
  if (asMatrix && !(layer in LOOKS.nodes))
    return svgOf(matrixSwatch(layer), colours, CELLS, attributes);
  const { badge, style } = LOOKS.edges[layer] ?? {};
  return svgOf(graphSwatch(layer), colours, badge && !style ? CLOSE_UP : SWATCH, attributes);
}

/** Tells whether a board shows any mark of a layer, or any plain "open" edge or "arrow". */
function isDrawn(key, { moment: { tails, marks, settled, hide }, picture: { edges } }) {
  const isShown = (id) => !(hide && settled?.has(id));
  if (key === "open" || key === "arrow") {
    // An edge that a look has recoloured is not a plain one.
    const recolouring = Object.keys(marks).filter(
      (layer) => LOOKS.edges[layer]?.style?.stroke && !LOOKS.edges[layer].lit,
    );
    const isPlain = (id) => isShown(id) && !recolouring.some((layer) => marks[layer].has(id));
    return edges.some((_, id) => tails.has(id) === (key === "arrow") && isPlain(id));
  }
  if (!marks[key]) return false;
  const look = LOOKS.edges[key];
  if (!look) return marks[key].size > 0;
  for (const id of marks[key].keys()) {
    const isReplacedByArrow = look.believed === "along" && tails.has(id);
    if ((look.lit || isShown(id)) && !isReplacedByArrow) return true;
  }
  return false;
}

function gradesEntry(grades) {
  const marks = grades.map(([tone, symbol]) => el("span", { "data-tone": tone }, symbol));
  const title = "Each intervention is graded against the best plan. Click its mark to see why.";
  return el("li", { class: "ce-grades", title }, ...marks, "how good a choice was");
}

export class Legend {
  element = el("ul", { class: "ce-legend", "aria-label": "Legend" });
  #signature = "";

  /** Lists the `layers` (key → label and help) that have a mark on a board, and the `grades`. */
  show(layers, boards, colours, grades = []) {
    const asMatrix = Boolean(boards[0].scene.block);
    const entries = Object.entries(layers).filter(
      ([key, { label }]) => label && boards.some((board) => isDrawn(key, board)),
    );
    const signature = JSON.stringify([entries, colours.paper, asMatrix, grades]);
    if (signature === this.#signature) return;
    this.#signature = signature;
    this.element.replaceChildren(
      ...(asMatrix ? [el("li", {}, el("strong", {}, "Read row → column"))] : []),
      ...entries.map(([key, { label, help }]) =>
        el("li", { title: help }, swatch(key, colours, asMatrix), label),
      ),
      ...(grades.length ? [gradesEntry(grades)] : []),
    );
    this.refit();
  }

  /** Shrinks the legend, if need be, until it fits its room. */
  refit() {
    requestAnimationFrame(() => shrinkToFit(this.element));
  }
}
