// Decides how one moment (which way edges point, what is marked) is shown: the state of each node
// and edge that vis-network draws, and the regions, bands and badges that go under and over them.
// Still pictures get the same from explorer/views/drawing/scene.py.

import { boundsOf, distanceToBox, distanceToLine, heading, pointAlong, route } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };
import { isLit, marksByItem, NO_MARKS } from "./marks.js";
import { regionShapes } from "./region.js";
import { badge, boxAround, line, pill } from "./shapes.js";

// A badge fades less than its edge, since it may still say whether the advice was right.
const FADED_BADGE = 0.7;

/** Returns the colour of a band along an edge. A tinted band takes it from the mark's value. */
export const bandColour = ({ stroke }, value) =>
  stroke === "tint" ? LOOKS.tints[value % LOOKS.tints.length] : stroke;

function bandShapes(points, { look, value, crowded }, weight) {
  return look.bands.map((band) => {
    const width = crowded ? (band.many_width ?? band.width) : band.width;
    return line(points, { ...band, stroke: bandColour(band, value), width: width * weight });
  });
}

function edgeBadge(edge, points, tail, { look, value }) {
  const [share, aside] = edge.badgePositions[0];
  // A believed direction lies on its edge, which is open and so has no arrowhead to keep clear of.
  const at = pointAlong(points, share, look.believed ? 0 : aside);
  if (!look.believed && !look.badge.reversed) return badge(at, look.badge, value);
  const near = [share - 0.05, share + 0.05].map((each) => pointAlong(points, each));
  const pointsForward = look.believed ? value === edge.from : tail !== edge.from;
  return badge(at, look.badge, value, heading(...(pointsForward ? near : near.toReversed())));
}

/** Adds the bands under an edge, and the badge and label on it. */
export function addEdgeMarks({ under, over }, edge, points, { tail, marks, isFaded }, weight) {
  let badgeShapes = [];
  for (const mark of marks) {
    const { look, value, crowded } = mark;
    if (look.bands && !isFaded) under.push(...bandShapes(points, mark, weight));
    if (look.badge) badgeShapes = edgeBadge(edge, points, tail, mark);
    // Among many labels, only those of edges that stand out anyway; the rest show on hover.
    if (look.label && (!crowded || marks.length > 1)) {
      const position = edge.badgePositions[badgeShapes.length ? 1 : 0];
      over.push(...pill(pointAlong(points, ...position), String(value), look.label));
    }
  }
  for (const shape of badgeShapes) over.push(isFaded ? { ...shape, opacity: FADED_BADGE } : shape);
}

/** Adds the rings around a node, and its badges and label. */
export function addNodeMarks({ under, over }, box, marks) {
  // The first position is for the label, and the others for badges.
  const position = (index) => {
    const [across, down] = box.badgePositions[index];
    return [box.x + across, box.y + down];
  };
  for (const { look, value } of marks) {
    for (const ring of look.rings ?? []) under.push(boxAround(box, ring));
    // The centre of a region needs no number.
    if (look.badge && !(look.region && value === 0))
      over.push(...badge(position(1 + look.badge.position), look.badge, value));
    if (look.label) over.push(...pill(position(0), String(value), look.label));
  }
}

/** Adds the dotted line that points out that two nodes are not adjacent. */
function addMissingEdge({ under, over }, { from, to, smooth, badgePositions }, boxes) {
  const points = route(boxes[from], boxes[to], smooth);
  under.push(line(points, LOOKS.plain.gap));
  const style = { fill: "paper", text: "witness" };
  over.push(...pill(pointAlong(points, ...badgePositions[0]), "no edge", style));
}

/** Returns the layers by which the legend explains an edge: its marks, and its plain look. */
export function layersOf({ tail, marks }) {
  const isRecoloured = marks.some(({ look }) => look.style?.color?.color);
  const plain = tail === undefined ? "open" : "arrow";
  return [...(isRecoloured ? [] : [plain]), ...marks.map(({ layer }) => layer)];
}

/** Returns the marks on an edge, without a believed direction that an arrow has replaced. */
export const edgeMarks = (marks, tail) =>
  tail === undefined ? marks : marks.filter(({ look }) => look.believed !== "along");

/** The graph as nodes and lines. `picture` has the edges, boxes, routes and the lines' weight. */
export class GraphScene {
  constructor(picture) {
    this.picture = picture;
    this.bounds = boundsOf(picture.boxes, picture.routes, 30);
  }

  /**
   * Returns the states of the `nodes` and `edges` to draw, the shapes `under` and `over` them, and
   * the `layers` that can be seen, each with whether it is on an arrow.
   *
   * `tails` maps an edge to the node that it leaves, and `marks` a layer to its ids and values.
   * `gap` is a pair of nodes to point out as not adjacent. The edges in `settled` fade, or with
   * `hide` are left out, unless they are highlighted. With a layer as `spotlight`, all else fades.
   */
  compose(moment) {
    const { marks, gap } = moment;
    const shown = { nodes: [], edges: [], under: [], over: [], layers: new Map() };
    if (marks.hops?.size) shown.under = regionShapes(this.picture, marks.hops);
    if (gap) addMissingEdge(shown, gap, this.picture.boxes);
    this.#addEdges(shown, moment);
    this.#addNodes(shown, moment);
    return shown;
  }

  #addEdges(shown, { tails, marks, settled, hide, spotlight }) {
    const { edges, routes, weight } = this.picture;
    const onEdges = marksByItem("edges", marks);
    edges.forEach((edge, id) => {
      const tail = tails.get(id);
      const own = onEdges.has(id) ? edgeMarks(onEdges.get(id), tail) : NO_MARKS;
      const state = { id, tail, marks: own, isFaded: Boolean(settled?.has(id)) && !isLit(own) };
      if (state.isFaded && hide) return;
      const layers = layersOf(state);
      if (spotlight) state.isFaded = !layers.includes(spotlight);
      for (const layer of layers) shown.layers.set(layer, tail !== undefined);
      shown.edges.push(state);
      addEdgeMarks(shown, edge, routes[id], state, weight);
    });
  }

  #addNodes(shown, { marks, settled, spotlight }) {
    const { edges, boxes } = this.picture;
    const onNodes = marksByItem("nodes", marks);
    const onUnfadedEdge = new Set();
    for (const { id, isFaded } of shown.edges) {
      if (!isFaded) onUnfadedEdge.add(edges[id].from).add(edges[id].to);
    }
    boxes.forEach((box, id) => {
      const own = onNodes.get(id) ?? NO_MARKS;
      const standsOut = own.some(({ layer, look }) =>
        spotlight ? layer === spotlight : look.lit || look.style,
      );
      const isFaded = Boolean(settled || spotlight) && !onUnfadedEdge.has(id) && !standsOut;
      for (const { layer } of own) shown.layers.set(layer, false);
      shown.nodes.push({ id, marks: own, isFaded });
      addNodeMarks(shown, box, own);
    });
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
