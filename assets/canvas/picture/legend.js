// The legend, which explains the marks that are on screen.

import { el } from "../page/dom.js";
import { shrinkToFit } from "../page/fitting.js";
import LOOKS from "./looks.json" with { type: "json" };
import { matrixSwatch } from "./matrix.js";
import { svgOf } from "./svg.js";
import { graphSwatch } from "./swatches.js";

// The part of its sample that a swatch shows: a whole edge or node, a badge alone, or one cell.
const SWATCH = { x: -36, y: -26, w: 72, h: 54 };
const CLOSE_UP = { x: -25, y: -12.5, w: 34, h: 25 };
const CELL = { x: -20, y: -15, w: 40, h: 30 };
const MOST_ENTRIES = 6;

/** Returns a small SVG picture of a layer's look, as it is on an arrow or on an open edge. */
export function swatch(layer, colours, onArrow, asMatrix = false) {
  const attributes = { class: "ce-swatch", "aria-hidden": "true" };
  if (asMatrix && (!(layer in LOOKS.nodes) || LOOKS.nodes[layer].region))
    return svgOf(matrixSwatch(layer, onArrow), colours, CELL, attributes);
  const { badge, style } = LOOKS.edges[layer] ?? {};
  const frame = badge && !style ? CLOSE_UP : SWATCH;
  return svgOf(graphSwatch(layer, onArrow), colours, frame, attributes);
}

/** Returns the legend's entries. Layers that have the same label share one. */
function entriesOf(layers, drawn, asMatrix) {
  const entries = new Map();
  for (const [key, layer] of Object.entries(layers)) {
    const { label } = layer;
    if (!label || !drawn.has(key)) continue;
    if (!entries.has(label)) entries.set(label, { ...layer, keys: [] });
    entries.get(label).keys.push([key, drawn.get(key)]);
  }
  const all = [...entries.values()];
  // In a matrix, not even the plain arrow explains itself.
  const needed = all.filter(({ explains_itself }) => asMatrix || !explains_itself);
  return all.length > MOST_ENTRIES ? needed : all;
}

export class Legend {
  element = el("ul", { class: "ce-legend", "aria-label": "Legend" });
  #signature = "";

  /** Lists the `layers` (key → label and help) that have a mark on one of the boards. */
  show(layers, boards, colours) {
    const asMatrix = Boolean(boards[0].scene.block);
    const drawn = new Map(boards.flatMap(({ shown }) => [...shown.layers]));
    const entries = entriesOf(layers, drawn, asMatrix);
    const signature = JSON.stringify([entries, colours.paper, asMatrix]);
    if (signature === this.#signature) return;
    this.#signature = signature;
    const item = ({ label, help, keys }) => {
      const samples = keys.map(([key, onArrow]) => swatch(key, colours, onArrow, asMatrix));
      return el("li", { title: help, "data-layer": keys[0][0] }, ...samples, label);
    };
    this.element.replaceChildren(...entries.map(item));
    this.refit();
  }

  /** Shrinks the legend, if need be, until it fits its room. */
  refit() {
    requestAnimationFrame(() => shrinkToFit(this.element));
  }
}
