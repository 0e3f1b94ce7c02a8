// Small samples of each layer's look, for the legend and the View menu.

import { transformed } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };
import { lookOf } from "./marks.js";
import { addEdgeMarks, addNodeMarks } from "./scene.js";
import { boxAround, line } from "./shapes.js";
import { edgeStyle, nodeStyle } from "./styles.js";

const SAMPLE_EDGE = { ...LOOKS.plain.open, from: 0, to: 1, badgePositions: [[0.4, 0]] };
const SAMPLE_BOX = { x: 0, y: 0, w: 36, h: 28, badgePositions: LOOKS.swatch.badgePositions };

/** Returns a plain box with the look that a node with these marks has. */
export function nodeSample(box, marks) {
  const { color, borderWidth, shapeProperties } = nodeStyle(LOOKS.plain.node, { marks });
  const outline = { stroke: color.border, width: borderWidth };
  const dash = shapeProperties.borderDashes || undefined;
  return boxAround(box, { fill: color.background, ...outline, dash });
}

function edgeSample(state) {
  const { color, width, dashes, arrows } = edgeStyle(SAMPLE_EDGE, state, 1);
  const ends = LOOKS.swatch.line.map((point) => [...point]);
  const heads = [arrows.from, arrows.to].flatMap(({ enabled, type, scaleFactor }, end) => {
    if (!enabled) return [];
    const length = 15 * scaleFactor + 3 * width;
    const points = transformed(LOOKS.arrowheads[type], ends[end], end ? 0 : Math.PI, length);
    if (end) ends[end][0] -= length / 2;
    return [{ kind: "polygon", points, fill: color.color }];
  });
  const style = { stroke: color.color, width, opacity: color.opacity };
  return [line(ends, dashes ? { ...style, dash: dashes, cap: "round" } : style), ...heads];
}

/** Returns the shapes of a sample of a layer. "open" and "arrow" are the plain edges. */
export function graphSwatch(layer, onArrow = layer === "arrow" || lookOf(layer).arrow) {
  const [shapes, look] = [{ under: [], over: [] }, lookOf(layer)];
  const marks = [{ look, value: look.sample ?? 0 }];
  if (look.region) {
    const [{ fill, outline }] = LOOKS.region.contours;
    const style = { gap: 9, fill, stroke: LOOKS.region.stroke, width: outline };
    shapes.under.push(boxAround(SAMPLE_BOX, style));
  }
  if (layer in LOOKS.nodes) {
    addNodeMarks(shapes, SAMPLE_BOX, marks);
    return [...shapes.under, nodeSample(SAMPLE_BOX, marks), ...shapes.over];
  }
  const state = { tail: onArrow ? 0 : undefined, marks };
  addEdgeMarks(shapes, SAMPLE_EDGE, LOOKS.swatch.line, state, 1);
  return [...shapes.under, ...edgeSample(state), ...shapes.over];
}
