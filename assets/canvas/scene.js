// Turns one moment (which way edges point, what is marked) into a list of shapes.

import { clearRoute, FONT_SIZE, route } from "./geometry.js";
import { around, EDGE_LOOKS, gapShapes, line, NODE_LOOKS, text } from "./looks.js";

function arrowShapes(points, { colour, width, dash }) {
  const [tipX, tipY] = points.at(-1);
  const length = 11 + 2 * width;
  const behind = points.filter(([x, y]) => Math.hypot(tipX - x, tipY - y) > length);
  const [fromX, fromY] = behind.at(-1) ?? points[0];
  const angle = Math.atan2(tipY - fromY, tipX - fromX);
  const back = (along, across) => [
    tipX - along * Math.cos(angle) - across * Math.sin(angle),
    tipY - along * Math.sin(angle) + across * Math.cos(angle),
  ];
  const head = [back(0, 0), back(length, length * 0.42), back(length, -length * 0.42)];
  const shaft = [...(behind.length ? behind : [points[0]]), back(length - 1, 0)];
  return [line(shaft, colour, width, dash), { kind: "polygon", points: head, fill: colour }];
}

function applyLooks(looks, places, marks, colours, layers) {
  const styles = new Map();
  for (const [layer, look] of Object.entries(looks)) {
    for (const [id, value] of marks[layer] ?? []) {
      if (look.under) layers.under.push(...look.under(places[id], colours, value));
      if (look.over) layers.over.push(...look.over(places[id], colours, value));
      if (look.restyle) styles.set(id, { ...styles.get(id), ...look.restyle(colours) });
    }
  }
  return styles;
}

/**
 * `picture` has the edges, boxes and routes. `moment` has `tails` (edge → the node it leaves),
 * `marks` (layer → id → value) and perhaps a `gap` (two nodes).
 */
export function shapesOf({ edges, boxes, routes }, { tails, marks, gap }, colours) {
  const layers = { under: [], calm: [], lit: [], nodes: [], over: [] };
  const edgeStyles = applyLooks(EDGE_LOOKS, routes, marks, colours, layers);
  const nodeStyles = applyLooks(NODE_LOOKS, boxes, marks, colours, layers);
  if (gap)
    layers.lit.push(...gapShapes(clearRoute(boxes[gap[0]], boxes[gap[1]], boxes), routes, colours));
  edges.forEach((edge, id) => {
    const plain = tails.has(id)
      ? { colour: colours.ink, width: 2.2 }
      : { colour: colours.open, width: 2 };
    const style = { ...plain, ...edgeStyles.get(id) };
    const target = edgeStyles.has(id) ? layers.lit : layers.calm;
    if (!tails.has(id)) target.push(line(routes[id], style.colour, style.width, style.dash));
    else if (tails.get(id) === edge.from) target.push(...arrowShapes(routes[id], style));
    else target.push(...arrowShapes(routes[id].toReversed(), style));
  });
  boxes.forEach((box, id) => {
    const plain = { fill: colours.node, stroke: colours.open, width: 1.5, text: colours.ink };
    const { text: ink, ...style } = { ...plain, ...nodeStyles.get(id) };
    layers.nodes.push(around(box, 0, style), text(box.x, box.y, box.text, FONT_SIZE, ink));
  });
  return Object.values(layers).flat();
}

/** A sample of one layer's look, for the legend. "open" and "arrow" are the plain edges. */
export function swatchOf(layer, colours) {
  const marks = { [layer]: new Map([[0, Number(layer === "hops")]]) };
  const tails = new Map(
    ["arrow", "current", "premise", "stated", "implied"].includes(layer) ? [[0, 0]] : [],
  );
  if (layer in NODE_LOOKS) {
    const box = { x: 0, y: 3, w: 36, h: 30, text: "" };
    return shapesOf({ edges: [], boxes: [box], routes: [] }, { tails, marks }, colours);
  }
  const [from, to] = [-32, 32].map((x) => ({ x, y: 0, w: 0, h: 0 }));
  const picture = { edges: [{ from: 0, to: 1 }], boxes: [], routes: [route(from, to)] };
  return shapesOf(picture, { tails, marks }, colours);
}
