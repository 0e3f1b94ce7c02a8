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
 * A mark has the layer's `look`, the item's `value` in it, whether the layer is `crowded`, and a
 * `signature` that changes whenever the mark is drawn differently.
 */
export function marksByItem(kind, layers) {
  const marks = new Map();
  for (const [layer, look] of Object.entries(LOOKS[kind])) {
    if (!layers[layer]) continue;
    const crowded = isCrowded(look, layers[layer].size);
    const prefix = crowded ? `${layer}+` : layer;
    for (const [id, value] of layers[layer]) {
      if (!marks.has(id)) marks.set(id, []);
      marks.get(id).push({ look, value, crowded, signature: prefix + value });
    }
  }
  return marks;
}

/** Tells whether one of the marks is a highlight, which keeps its node or edge from fading. */
export const isLit = (marks) => marks.some(({ look }) => look.lit);
