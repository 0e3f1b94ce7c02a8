// Regroups the marks of a moment, which come by layer, by the node or edge that they are on.

import LOOKS from "./looks.json" with { type: "json" };

export const NO_MARKS = [];

/** Tells whether a look is on so many items that it is drawn thinner, or its labels left out. */
function isCrowded(look, count) {
  if (look.style || look.bands) return count > LOOKS.sizes.many;
  return Boolean(look.label) && count > LOOKS.sizes.many_labels;
}

/**
 * Returns the list of marks on each marked item, by its id. `kind` is "nodes" or "edges".
 * A mark has its `layer` and that layer's `look`, the item's `value` in it, and whether the layer
 * is `crowded`.
 */
export function marksByItem(kind, layers) {
  const marks = new Map();
  for (const [layer, look] of Object.entries(LOOKS[kind])) {
    if (!layers[layer]) continue;
    const crowded = isCrowded(look, layers[layer].size);
    for (const [id, value] of layers[layer]) {
      if (!marks.has(id)) marks.set(id, []);
      marks.get(id).push({ layer, look, value, crowded });
    }
  }
  return marks;
}

/** Tells whether one of the marks is a highlight, which keeps its node or edge from fading. */
export const isLit = (marks) => marks.some(({ look }) => look.lit);

/** Returns the look of a layer. The plain edges, "open" and "arrow", have an empty one. */
export const lookOf = (layer) => LOOKS.nodes[layer] ?? LOOKS.edges[layer] ?? {};
