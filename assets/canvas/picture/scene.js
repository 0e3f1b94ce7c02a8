// Turns one moment (which way edges point, what is marked) into shapes, by the looks in looks.json.
// Still pictures get the same from explorer/views/drawing/scene.py.

import { boundsOf, distanceToBox, distanceToLine, heading, route, spotOn } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };
import { around, arrow, badge, line, pill, text } from "./shapes.js";
import { emptyLevels, flattened, isLit, Wardrobe, wornBy } from "./wardrobe.js";

const FADED = { edge: 0.27, badge: 0.7, node: 0.6, hidden: 0.35 };
const NOTHING = [];

export const bandColour = ({ stroke }, value) =>
  stroke === "tint" ? LOOKS.tints[value % LOOKS.tints.length] : stroke;

function addEdge(levels, edge, points, tail, worn, weight) {
  const settled = tail !== undefined;
  const style = { ...LOOKS.plain[settled ? "arrow" : "open"] };
  let mark = NOTHING;
  for (const [look, value, wearers] of worn) {
    const many = wearers > LOOKS.sizes.many;
    if (look.believed === "along" && settled) continue;
    if (look.believed === "head" && !settled) tail = value;
    for (const band of look.bands ?? NOTHING) {
      const stroke = bandColour(band, value);
      levels.under.push(
        line(points, {
          ...band,
          stroke,
          width: ((many && band.many_width) || band.width) * weight,
        }),
      );
    }
    Object.assign(style, look.style);
    if (many && look.style && look.lit) style.width = Math.min(style.width, LOOKS.sizes.many_width);
    if (look.badge) {
      const near = [-0.05, 0.05].map((shift) => spotOn(points, edge.badgePositions[0][0] + shift));
      const angle = look.believed
        ? heading(...(value === edge.from ? near : near.toReversed()))
        : 0;
      // A badge on a short edge stands beside it, clear of the arrowhead. An open edge has none.
      const [share, aside] = edge.badgePositions[0];
      mark = badge(spotOn(points, share, look.believed ? 0 : aside), look.badge, value, angle);
    }
    // Among many labels, only those of edges that stand out anyway; the rest show on hover.
    if (look.label && (wearers <= LOOKS.sizes.many_labels || worn.length > 1)) {
      const at = spotOn(points, ...edge.badgePositions[Number(mark.length > 0)]);
      levels.badges.push(...pill(at, String(value), look.label));
    }
  }
  levels.badges.push(...mark);
  const lit = worn.some(([look]) => look.lit && look.style);
  style.width *= lit ? Math.max(weight, 0.8) : weight;
  const [shaft, ...ends] =
    tail === undefined
      ? [line(points, style)]
      : arrow(tail === edge.from ? points : points.toReversed(), style);
  levels[lit ? "lit" : "calm"].push(shaft);
  levels.heads.push(...ends);
}

export function addNode(levels, box, worn, opacity) {
  const style = { ...LOOKS.plain[opacity ? "faded_node" : "node"] };
  const spot = (at) => [box.x + box.badgePositions[at][0], box.y + box.badgePositions[at][1]];
  for (const [look, value] of worn) {
    Object.assign(style, look.style);
    if (look.halo) levels.under.push(around(box, look.halo));
    for (const ring of look.rings ?? NOTHING) levels.nodes.push(around(box, ring));
    if (look.badge) levels.badges.push(...badge(spot(1 + look.badge.spot), look.badge, value));
    if (look.label) levels.badges.push(...pill(spot(0), String(value), look.label));
  }
  levels.nodes.push(around(box, style));
  const { size, leading } = LOOKS.font;
  box.lines.forEach((content, row) => {
    const y = box.y + leading * (row - (box.lines.length - 1) / 2);
    levels.names.push(text(box.x, y, content, size, style.text, { opacity, room: box.w - 8 }));
  });
}

/** The graph as nodes and lines. `picture` has the edges, boxes, routes and the lines' weight. */
export class GraphScene {
  #wardrobe = new Wardrobe();

  constructor(picture) {
    this.picture = picture;
    this.bounds = boundsOf(picture.boxes, picture.routes, 30);
  }

  /**
   * `tails` maps an edge to the node it leaves, and `marks` a layer to its ids and values. `gap`
   * is a would-be edge. The edges in `settled` fade, or with `hide` go, unless something lights them.
   */
  shapes({ tails, marks, gap, settled, hide }) {
    const { edges, boxes, routes, weight } = this.picture;
    const levels = emptyLevels();
    const [onEdges, onNodes] = [wornBy("edges", marks), wornBy("nodes", marks)];
    const busy = new Uint8Array(boxes.length).fill(settled ? 0 : 1);
    if (gap) {
      const points = route(boxes[gap.from], boxes[gap.to], gap.bend);
      levels.lit.push(line(points, LOOKS.plain.gap));
      const style = { fill: "paper", text: "witness" };
      levels.badges.push(...pill(spotOn(points, ...gap.badgePositions[0]), "no edge", style));
    }
    edges.forEach((edge, id) => {
      const [tail, worn] = [tails.get(id), onEdges.get(id) ?? NOTHING];
      const fades = Boolean(settled?.has(id)) && !isLit(worn);
      if (!fades) busy[edge.from] = busy[edge.to] = 1;
      else if (hide) return;
      const draw = (onto) => addEdge(onto, edge, routes[id], tail, worn, weight);
      this.#wardrobe.add(levels, id, `${tail}${fades}`, worn, (onto) =>
        fades ? onto.faded.push(...fadedShapes(draw)) : draw(onto),
      );
    });
    boxes.forEach((box, id) => {
      const worn = onNodes.get(id) ?? NOTHING;
      const shown = busy[id] || worn.some(([look]) => look.lit || look.style);
      const opacity = shown ? undefined : FADED[hide ? "hidden" : "node"];
      this.#wardrobe.add(levels, ~id, `${opacity}`, worn, (onto) =>
        addNode(onto, box, worn, opacity),
      );
    });
    return flattened(levels);
  }

  boundsAround(nodes) {
    const boxes = nodes.map((id) => this.picture.boxes[id]);
    return boundsOf(boxes, [], 50);
  }

  /** The `node` or `edge` at a point. Edges are hit from `slack` away. */
  hit(point, slack, { settled, hide }) {
    const { boxes, routes } = this.picture;
    const node = boxes.findLastIndex((box) => distanceToBox(point, box) <= 2);
    if (node >= 0) return { node };
    let [edge, nearest] = [undefined, slack];
    routes.forEach((points, id) => {
      const distance = hide && settled?.has(id) ? Infinity : distanceToLine(point, points);
      if (distance < nearest) [edge, nearest] = [id, distance];
    });
    return { edge };
  }
}

function fadedShapes(draw) {
  const levels = emptyLevels();
  draw(levels);
  const shapes = flattened(levels);
  for (const shape of shapes) shape.opacity = FADED.edge;
  // A badge fades less than its edge: it still says whether the advice was right.
  for (const shape of levels.badges) shape.opacity = FADED.badge;
  return shapes;
}

export const lookOf = (layer) => LOOKS.nodes[layer] ?? LOOKS.edges[layer] ?? {};

/** A sample of one layer's look, for the legend. "open" and "arrow" are the plain edges. */
export function graphSwatch(layer) {
  const [levels, look] = [emptyLevels(), lookOf(layer)];
  const worn = [[look, look.sample ?? 0, 1]];
  if (layer in LOOKS.nodes) {
    addNode(levels, { x: 0, y: 0, w: 36, h: 28, lines: [], badgePositions: LOOKS.swatch.badgePositions }, worn);
  } else {
    const tail = layer === "arrow" || look.arrow ? 0 : undefined;
    addEdge(levels, { from: 0, badgePositions: [[0.5, 0]] }, LOOKS.swatch.line, tail, worn, 1);
  }
  return flattened(levels);
}
