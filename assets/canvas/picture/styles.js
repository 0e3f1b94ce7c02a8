// Works out vis-network's options for a node or an edge: the style that pyvis gave it, with those
// of its marks on top. explorer/views/drawing/styles.py does the same without a browser.

import LOOKS from "./looks.json" with { type: "json" };

// However many edges a graph has, a highlight is thinned to no less than this share of its width.
const LEAST_LIT_WEIGHT = 0.8;

const isGroup = (value) => value?.constructor === Object;

/** Returns `style` with the options of `change` put in, at any depth. */
function merged(style, change = {}) {
  const result = { ...style };
  for (const [key, value] of Object.entries(change))
    result[key] = isGroup(value) ? merged(style[key] ?? {}, value) : value;
  return result;
}

/** Tells whether a mark restyles an edge's line so that it stands out. */
export const isHighlight = ({ look }) => Boolean(look.lit && look.style);

/** Returns the node that an edge's arrow leaves: the known one, or else a believed one. */
const tailShown = (knownTail, marks) =>
  knownTail ?? marks.findLast(({ look }) => look.believed === "head")?.value;

/** Returns an edge's options. `tail` is the node that it is known to leave, unless it is open. */
export function edgeStyle(edge, { tail, marks, isFaded }, weight) {
  const { color, width, dashes, arrows } = edge;
  let style = merged({ color, width, dashes, arrows }, tail === undefined ? {} : LOOKS.plain.arrow);
  for (const mark of marks) {
    style = merged(style, mark.look.style);
    if (mark.crowded && isHighlight(mark))
      style.width = Math.min(style.width, LOOKS.sizes.many_width);
  }
  const scale = marks.some(isHighlight) ? Math.max(weight, LEAST_LIT_WEIGHT) : weight;
  const head = { ...style.arrows.to, scaleFactor: style.arrows.to.scaleFactor * scale };
  // A look is written for an edge that points from its "from" end to its "to" end.
  const isReversed = tailShown(tail, marks) === edge.to;
  style.arrows = isReversed
    ? { from: head, to: style.arrows.from }
    : { from: style.arrows.from, to: head };
  style.width *= scale;
  return isFaded ? merged(style, LOOKS.plain.faded_edge) : style;
}

/** Returns a node's options. */
export function nodeStyle({ color, borderWidth, font, shapeProperties }, { marks, isFaded }) {
  const own = marks.reduce((style, { look }) => merged(style, look.style), {
    color,
    borderWidth,
    font,
    shapeProperties,
  });
  return isFaded ? merged(own, LOOKS.plain.faded_node) : own;
}

/** Returns a text that changes whenever a node or edge in this state gets another style. */
export function styleKey({ tail, marks, isFaded }) {
  let key = `${tail}${isFaded}`;
  for (const { layer, look, value, crowded } of marks) {
    if (look.style) key += `${layer}${value}${crowded}`;
  }
  return key;
}
