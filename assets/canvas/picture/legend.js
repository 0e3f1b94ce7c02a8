// The key to what is on screen.

import { el } from "../page/dom.js";
import { shrinkToFit } from "../page/fitting.js";
import LOOKS from "./looks.json" with { type: "json" };
import { matrixSwatch } from "./matrix.js";
import { graphSwatch } from "./scene.js";
import { svgOf } from "./svg.js";

const SWATCH = { x: -36, y: -26, w: 72, h: 54 };
const CLOSE_UP = { x: -20, y: -15, w: 40, h: 30 };
const CELLS = { x: -28, y: -21, w: 56, h: 42 };

export function swatch(layer, colours, asMatrix = false) {
  const attributes = { class: "ce-swatch", "aria-hidden": "true" };
  if (asMatrix && !(layer in LOOKS.nodes))
    return svgOf(matrixSwatch(layer), colours, CELLS, attributes);
  const { badge, style } = LOOKS.edges[layer] ?? {};
  return svgOf(graphSwatch(layer), colours, badge && !style ? CLOSE_UP : SWATCH, attributes);
}

/** Whether a layer can be seen. An edge that a look has recoloured is not a plain one. */
function isDrawn(key, { moment: { tails, marks, settled, hide }, picture: { edges } }) {
  const recolouring = Object.keys(marks).filter(
    (layer) => LOOKS.edges[layer]?.style?.stroke && !LOOKS.edges[layer].lit,
  );
  const shown = (id) => !(hide && settled?.has(id));
  if (key === "open" || key === "arrow") {
    const plain = (id) => shown(id) && !recolouring.some((layer) => marks[layer].has(id));
    return edges.some((_, id) => tails.has(id) === (key === "arrow") && plain(id));
  }
  const look = LOOKS.edges[key];
  for (const id of marks[key]?.keys() ?? []) {
    if (!look || ((look.lit || shown(id)) && !(look.believed === "along" && tails.has(id))))
      return true;
  }
  return false;
}

function gradeKey(grades) {
  const marks = grades.map(([tone, symbol]) => el("span", { "data-tone": tone }, symbol));
  const title = "Each intervention is graded against the best plan. Click its mark to see why.";
  return el("li", { class: "ce-grades", title }, ...marks, "how good a choice was");
}

export class Legend {
  element = el("ul", { class: "ce-legend", "aria-label": "Legend" });
  #shown = "";

  /** Lists the `layers` (key → label and help) that have a mark on a board, and the `grades`. */
  show(layers, boards, colours, grades = []) {
    const asMatrix = Boolean(boards[0].scene.block);
    const entries = Object.entries(layers).filter(
      ([key, { label }]) => label && boards.some((board) => isDrawn(key, board)),
    );
    const signature = JSON.stringify([entries, colours.paper, asMatrix, grades]);
    if (signature === this.#shown) return;
    this.#shown = signature;
    this.element.replaceChildren(
      ...(asMatrix ? [el("li", {}, el("strong", {}, "Read row → column"))] : []),
      ...entries.map(([key, { label, help }]) =>
        el("li", { title: help }, swatch(key, colours, asMatrix), label),
      ),
      ...(grades.length ? [gradeKey(grades)] : []),
    );
    this.refit();
  }

  refit() {
    requestAnimationFrame(() => shrinkToFit(this.element));
  }
}
