// Draws a hop neighbourhood as one region around its nodes and edges, with a contour for each of
// its outermost rings. Still pictures get the same from explorer/views/drawing/region.py.

import LOOKS from "./looks.json" with { type: "json" };
import { boxAround, line } from "./shapes.js";

const { contours: CONTOURS, stroke: STROKE, clearing: CLEARING, many_edges: MANY } = LOOKS.region;

/** Returns the edges inside the region. Of very many, it keeps one for each node. */
function joiningEdges(edges, hops) {
  const inside = edges.filter(({ from, to }) => hops.has(from) && hops.has(to));
  if (inside.length <= MANY) return inside;
  const inward = new Map();
  for (const edge of inside) {
    const [near, far] = [edge.from, edge.to].toSorted((a, b) => hops.get(a) - hops.get(b));
    if (hops.get(near) < hops.get(far) && !inward.has(far)) inward.set(far, edge);
  }
  return [...inward.values()];
}

/** Returns the triangles of these edges, whose insides would otherwise be holes in the region. */
function trianglesOf(edges) {
  const later = new Map();
  for (const { from, to } of edges) later.set(from, [...(later.get(from) ?? []), to]);
  return edges.flatMap(({ from, to }) =>
    (later.get(to) ?? [])
      .filter((third) => later.get(from).includes(third))
      .map((third) => [from, to, third]),
  );
}

/** Returns the shapes that together fill the area within `gap` of some nodes and edges. */
function area({ boxes, routes }, nodes, edges, gap, fill) {
  const centre = (node) => [boxes[node].x, boxes[node].y];
  const width = LOOKS.sizes.node_height + 2 * gap;
  const strip = ({ id, from, to }) =>
    line([centre(from), ...routes[id].slice(1, -1), centre(to)], { stroke: fill, width });
  return [
    ...trianglesOf(edges).map((ends) => ({ kind: "polygon", points: ends.map(centre), fill })),
    ...edges.map(strip),
    ...nodes.map((node) => boxAround(boxes[node], { gap, fill })),
  ];
}

/** Returns the shapes of the region. `hops` maps each of its nodes to its distance. */
export function regionShapes(picture, hops) {
  const radius = Math.max(...hops.values());
  const contours = CONTOURS.slice(0, radius + 1);
  const joining = joiningEdges(picture.edges, hops);
  const shapes = contours.flatMap(({ gap, fill, outline }, depth) => {
    const isWithin = (node) => hops.get(node) <= radius - depth;
    const nodes = [...hops.keys()].filter(isWithin).toSorted((one, other) => one - other);
    const edges = joining.filter(({ from, to }) => isWithin(from) && isWithin(to));
    // A slightly larger area underneath shows as the outline of the whole.
    return [
      ...area(picture, nodes, edges, gap + outline, STROKE),
      ...area(picture, nodes, edges, gap, fill),
    ];
  });
  // A ring can pass behind a node that is not in it, so each node stands on its own ring's colour.
  picture.boxes.forEach((box, node) => {
    const depth = radius - (hops.get(node) ?? Infinity);
    if (depth < contours.length - 1)
      shapes.push(boxAround(box, { gap: CLEARING, fill: contours[depth]?.fill ?? "paper" }));
  });
  return shapes;
}
