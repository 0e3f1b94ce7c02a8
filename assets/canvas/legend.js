// The key to what is on screen.

import { el } from "./dom.js";
import { swatchOf } from "./scene.js";
import { svgOf } from "./svg.js";

const SWATCH = { x: -36, y: -26, w: 72, h: 54 };

export function swatch(layer, colours) {
  return svgOf(swatchOf(layer, colours), SWATCH, { class: "ce-swatch", "aria-hidden": "true" });
}

export class Legend {
  element = el("ul", { class: "ce-legend", "aria-label": "Legend" });
  #shown = "";

  /** Lists the `layers` (key → label and help) that have a mark on one of the boards. */
  show(layers, boards, colours) {
    const inUse = (key) =>
      boards.some(({ moment: { tails, marks }, picture }) => {
        if (key === "open") return tails.size < picture.edges.length;
        return (key === "arrow" ? tails : marks[key])?.size > 0;
      });
    const entries = Object.entries(layers).filter(([key]) => inUse(key));
    const signature = JSON.stringify([entries, colours.paper]);
    if (signature === this.#shown) return;
    this.#shown = signature;
    this.element.replaceChildren(
      ...entries.map(([key, { label, help }]) =>
        el("li", { title: help }, swatch(key, colours), label),
      ),
    );
  }
}
