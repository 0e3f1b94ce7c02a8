// Turns one moment (which way edges point, what is marked) into shapes, by the looks in looks.json.
// Still pictures get the same from explorer/views/drawing/scene.py.

import { boundsOf, distanceToBox, distanceToLine, heading, pointAlong, route } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };
import { isLit, marksByItem, NO_MARKS } from "./marks.js";
import { emptyLevels, flattened, ShapeCache } from "./shape_cache.js";
import { arrow, badge, boxAround, line, pill, text } from "./shapes.js";

// The opacity of what has faded. `hidden` is that of a node all of whose edges are hidden.
const FADED = { edge: 0.27, badge: 0.7, node: 0.6, hidden: 0.35 };

/** Returns the colour of a band along an edge. A tinted band takes it from the mark's value. */
export const bandColour = ({ stroke }, value) =>
  stroke === "tint" ? LOOKS.tints[value % LOOKS.tints.length] : stroke;

function bandShapes(points, { look, value, crowded }, weight) {
  return look.bands.map((band) => {
    const width = crowded ? (band.many_width ?? band.width) : band.width;
    return line(points, { ...band, stroke: bandColour(band, value), width: width * weight });
  });
}

function edgeBadge(edge, points, { look, value }) {
  const [share, aside] = edge.badgePositions[0];
  // A badge on a short edge stands beside it, clear of the arrowhead.
  if (!look.believed) return badge(pointAlong(points, share, aside), look.badge, value);
  // A believed direction lies on its edge, which is open and so has no arrowhead.
  const near = [share - 0.05, share + 0.05].map((each) => pointAlong(points, each));
  const angle = heading(...(value === edge.from ? near : near.toReversed()));
  return badge(pointAlong(points, share), look.badge, value, angle);
}

/** Returns the style of an edge's line: the plain one, overruled by each of its marks in turn. */
function edgeStyle(marks, isSettled) {
  const style = { ...LOOKS.plain[isSettled ? "arrow" : "open"] };
  for (const { look, crowded } of marks) {
    Object.assign(style, look.style);
    if (crowded && look.style && look.lit)
      style.width = Math.min(style.width, LOOKS.sizes.many_width);
  }
  return style;
}

/** Adds the bands under an edge, and the badge and label on it. */
function addEdgeMarks(levels, edge, points, isSettled, marks, weight) {
  let badgeShapes = [];
  for (const mark of marks) {
    const { look, value, crowded } = mark;
    if (look.believed === "along" && isSettled) continue;
    if (look.bands) levels.under.push(...bandShapes(points, mark, weight));
    if (look.badge) badgeShapes = edgeBadge(edge, points, mark);
    // Among many labels, only those of edges that stand out anyway; the rest show on hover.
    if (look.label && (!crowded || marks.length > 1)) {
      const position = edge.badgePositions[badgeShapes.length ? 1 : 0];
      levels.badges.push(...pill(pointAlong(points, ...position), String(value), look.label));
    }
  }
  levels.badges.push(...badgeShapes);
}

/** Adds the shapes of an edge. `knownTail` is the node that it leaves, unless it is open. */
function addEdge(levels, edge, points, knownTail, marks, weight) {
  const isSettled = knownTail !== undefined;
  addEdgeMarks(levels, edge, points, isSettled, marks, weight);
  const style = edgeStyle(marks, isSettled);
  const lit = marks.some(({ look }) => look.lit && look.style);
  style.width *= lit ? Math.max(weight, 0.8) : weight;
  const tail = knownTail ?? marks.findLast(({ look }) => look.believed === "head")?.value;
  const level = levels[lit ? "lit" : "plain"];
  if (tail === undefined) {
    level.push(line(points, style));
    return;
  }
  const { shaft, ends } = arrow(tail === edge.from ? points : points.toReversed(), style);
  level.push(shaft);
  levels.heads.push(...ends);
}

/** Adds the shapes of a node: its outline, its name and its marks. An `opacity` fades it. */
export function addNode(levels, box, marks, opacity) {
  const style = { ...LOOKS.plain[opacity ? "faded_node" : "node"] };
  // The first position is for the label, and the others for badges.
  const position = (index) => {
    const [across, down] = box.badgePositions[index];
    return [box.x + across, box.y + down];
  };
  for (const { look, value } of marks) {
    Object.assign(style, look.style);
    if (look.halo) levels.under.push(boxAround(box, look.halo));
    for (const ring of look.rings ?? []) levels.nodes.push(boxAround(box, ring));
    if (look.badge)
      levels.badges.push(...badge(position(1 + look.badge.position), look.badge, value));
    if (look.label) levels.badges.push(...pill(position(0), String(value), look.label));
  }
  levels.nodes.push(boxAround(box, style));
  const { size, leading } = LOOKS.font;
  box.lines.forEach((content, row) => {
    const y = box.y + leading * (row - (box.lines.length - 1) / 2);
    levels.names.push(text(box.x, y, content, size, style.text, { opacity, room: box.w - 8 }));
  });
}

/** Adds the dotted line that points out that two nodes are not adjacent. */
function addMissingEdge(levels, { from, to, bend, badgePositions }, boxes) {
  const points = route(boxes[from], boxes[to], bend);
  levels.lit.push(line(points, LOOKS.plain.gap));
  const style = { fill: "paper", text: "witness" };
  levels.badges.push(...pill(pointAlong(points, ...badgePositions[0]), "no edge", style));
}

/** The graph as nodes and lines. `picture` has the edges, boxes, routes and the lines' weight. */
export class GraphScene {
  #edgeShapes = new ShapeCache();
  #nodeShapes = new ShapeCache();

  constructor(picture) {
    this.picture = picture;
    this.bounds = boundsOf(picture.boxes, picture.routes, 30);
  }

  /**
   * Returns the shapes of a moment. `tails` maps an edge to the node that it leaves, and `marks` a
   * layer to its ids and values. `gap` is a pair of nodes to point out as not adjacent. The edges
   * in `settled` fade, or with `hide` are left out, unless they are highlighted.
   */
  shapes({ tails, marks, gap, settled, hide }) {
    const { edges, boxes, routes, weight } = this.picture;
    const levels = emptyLevels();
    const [onEdges, onNodes] = [marksByItem("edges", marks), marksByItem("nodes", marks)];
    const onUnfadedEdge = new Set();
    if (gap) addMissingEdge(levels, gap, boxes);
    edges.forEach((edge, id) => {
      const [tail, own] = [tails.get(id), onEdges.get(id) ?? NO_MARKS];
      const fades = Boolean(settled?.has(id)) && !isLit(own);
      if (fades && hide) return;
      if (settled && !fades) onUnfadedEdge.add(edge.from).add(edge.to);
      const draw = (onto) => addEdge(onto, edge, routes[id], tail, own, weight);
      const drawFaded = (onto) => onto.faded.push(...fadedShapes(draw));
      this.#edgeShapes.add(levels, id, `${tail}${fades}`, own, fades ? drawFaded : draw);
    });
    const fadedOpacity = hide ? FADED.hidden : FADED.node;
    boxes.forEach((box, id) => {
      const own = onNodes.get(id) ?? NO_MARKS;
      const standsOut = own.some(({ look }) => look.lit || look.style);
      const opacity = settled && !onUnfadedEdge.has(id) && !standsOut ? fadedOpacity : undefined;
      const draw = (onto) => addNode(onto, box, own, opacity);
      this.#nodeShapes.add(levels, id, `${opacity}`, own, draw);
    });
    return flattened(levels);
  }

  /** Returns the rectangle that holds these nodes, with a margin. */
  boundsAround(nodes) {
    const boxes = nodes.map((id) => this.picture.boxes[id]);
    return boundsOf(boxes, [], 50);
  }

  /** Returns the `node` or `edge` at a point. An edge may be up to `tolerance` away. */
  hit(point, tolerance, { settled, hide }) {
    const { boxes, routes } = this.picture;
    const node = boxes.findLastIndex((box) => distanceToBox(point, box) <= 2);
    if (node >= 0) return { node };
    let [edge, nearest] = [undefined, tolerance];
    routes.forEach((points, id) => {
      const distance = hide && settled?.has(id) ? Infinity : distanceToLine(point, points);
      if (distance < nearest) [edge, nearest] = [id, distance];
    });
    return { edge };
  }
}

/** Returns the shapes that `draw` makes, faded. */
function fadedShapes(draw) {
  const levels = emptyLevels();
  draw(levels);
  const shapes = flattened(levels);
  for (const shape of shapes) shape.opacity = FADED.edge;
  // A badge fades less than its edge: it still says whether the advice was right.
  for (const shape of levels.badges) shape.opacity = FADED.badge;
  return shapes;
}

/** Returns the look of a layer. The plain edges have an empty one. */
export const lookOf = (layer) => LOOKS.nodes[layer] ?? LOOKS.edges[layer] ?? {};

/** Returns a sample of a layer's look for the legend. "open" and "arrow" are the plain edges. */
export function graphSwatch(layer) {
  const [levels, look] = [emptyLevels(), lookOf(layer)];
  const marks = [{ look, value: look.sample ?? 0 }];
  if (layer in LOOKS.nodes) {
    const { badgePositions } = LOOKS.swatch;
    addNode(levels, { x: 0, y: 0, w: 36, h: 28, lines: [], badgePositions }, marks);
  } else {
    const tail = layer === "arrow" || look.arrow ? 0 : undefined;
    addEdge(levels, { from: 0, badgePositions: [[0.5, 0]] }, LOOKS.swatch.line, tail, marks, 1);
  }
  return flattened(levels);
}
