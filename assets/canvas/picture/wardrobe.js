// Which looks each node or edge wears, and its shapes for as long as those stay the same.

import LOOKS from "./looks.json" with { type: "json" };

// Arrowheads and names come last, so that no mark can hide one.
const LEVELS = ["under", "faded", "calm", "lit", "nodes", "badges", "heads", "names"];

export const emptyLevels = () => Object.fromEntries(LEVELS.map((level) => [level, []]));
export const flattened = (levels) => [].concat(...Object.values(levels));

/** For each marked node or edge, its looks, each with its value, how many wear it, and a name. */
export function wornBy(kind, marks) {
  const worn = new Map();
  const { many, many_labels: manyLabels } = LOOKS.sizes;
  for (const [layer, look] of Object.entries(LOOKS[kind])) {
    const wearers = marks[layer]?.size;
    if (!wearers) continue;
    const crowd = (look.style || look.bands ? wearers > many : look.label && wearers > manyLabels)
      ? "+"
      : "";
    for (const [id, value] of marks[layer]) {
      if (!worn.has(id)) worn.set(id, []);
      worn.get(id).push([look, value, wearers, layer + crowd + value]);
    }
  }
  return worn;
}

export const isLit = (worn) => worn.some(([look]) => look.lit);

export class Wardrobe {
  #kept = new Map();

  /** Adds an item's shapes to `levels`. `draw` makes them anew only if `state` or `worn` changed. */
  add(levels, item, state, worn, draw) {
    const signature = worn.reduce((text, entry) => text + entry[3], state);
    if (this.#kept.get(item)?.signature !== signature) {
      const own = emptyLevels();
      draw(own);
      const filled = Object.entries(own).filter(([, shapes]) => shapes.length);
      this.#kept.set(item, { signature, filled });
    }
    for (const [level, shapes] of this.#kept.get(item).filled) levels[level].push(...shapes);
  }
}
