// Where nodes and edges lie. An edge bends around any third node that is in its way.

export const FONT_SIZE = 19;
export const FONT_FAMILY = "Helvetica, Arial, sans-serif";
const NODE_HEIGHT = 42;
const LONGEST_LABEL = 32;
const CLEARANCE = 9;
const BENDS = [0, 26, -26, 46, -46, 70, -70, 100, -100, 140, -140];
// Nodes times edges above which all edges stay straight.
const ROUTING_LIMIT = 40_000;

const ruler = document.createElement("canvas").getContext("2d");

export function boxOf({ label, x, y }) {
  const letters = [...label];
  const text =
    letters.length > LONGEST_LABEL ? `${letters.slice(0, LONGEST_LABEL - 1).join("")}…` : label;
  ruler.font = `${FONT_SIZE}px ${FONT_FAMILY}`;
  const w = Math.max(NODE_HEIGHT, ruler.measureText(text).width + 22);
  return { label, text, x, y, w, h: NODE_HEIGHT };
}

/** How far a point is outside a node's rounded outline. */
export function distanceToBox([x, y], box) {
  const across = Math.max(0, Math.abs(x - box.x) - (box.w - box.h) / 2);
  return Math.hypot(across, y - box.y) - box.h / 2;
}

export function distanceToLine([x, y], points) {
  let nearest = Infinity;
  for (let i = 1; i < points.length; i++) {
    const [[x0, y0], [x1, y1]] = [points[i - 1], points[i]];
    const [dx, dy] = [x1 - x0, y1 - y0];
    const t = Math.min(1, Math.max(0, ((x - x0) * dx + (y - y0) * dy) / (dx * dx + dy * dy || 1)));
    nearest = Math.min(nearest, Math.hypot(x - x0 - t * dx, y - y0 - t * dy));
  }
  return nearest;
}

function curve(from, to, bend) {
  const [dx, dy] = [to.x - from.x, to.y - from.y];
  const length = Math.hypot(dx, dy) || 1;
  return (t) => {
    const offset = (4 * t * (1 - t) * bend) / length;
    return [from.x + t * dx - offset * dy, from.y + t * dy + offset * dx];
  };
}

function leavingPoint(at, box, inside, outside) {
  for (let round = 0; round < 12; round++) {
    const middle = (inside + outside) / 2;
    if (distanceToBox(at(middle), box) < 3) inside = middle;
    else outside = middle;
  }
  return outside;
}

function sample(at, start, end, pieces) {
  return Array.from({ length: pieces + 1 }, (_, i) => at(start + ((end - start) * i) / pieces));
}

/** The visible part of an edge, as points from one outline to the other. */
export function route(from, to, bend = 0) {
  const at = curve(from, to, bend);
  return sample(at, leavingPoint(at, from, 0, 1), leavingPoint(at, to, 1, 0), bend ? 16 : 1);
}

function obstacles(from, to, bend, boxes) {
  const pieces = Math.min(120, Math.ceil(Math.hypot(to.x - from.x, to.y - from.y) / 12) + 1);
  const points = sample(curve(from, to, bend), 0, 1, pieces);
  const chord = [points[0], points.at(-1)];
  return boxes.filter(
    (box) =>
      box !== from &&
      box !== to &&
      distanceToLine([box.x, box.y], chord) < Math.abs(bend) + box.w / 2 + CLEARANCE &&
      points.some((point) => distanceToBox(point, box) < CLEARANCE),
  ).length;
}

export function clearRoute(from, to, boxes) {
  let best = { bend: 0, hits: Infinity };
  for (const bend of BENDS) {
    const hits = obstacles(from, to, bend, boxes);
    if (hits < best.hits) best = { bend, hits };
    if (!hits) break;
  }
  return route(from, to, best.bend);
}

export function routesOf(edges, boxes) {
  const pairs = new Set(edges.map(({ from, to }) => `${from} ${to}`));
  const avoid = edges.length * boxes.length <= ROUTING_LIMIT;
  return edges.map(({ from, to }) => {
    if (pairs.has(`${to} ${from}`)) return route(boxes[from], boxes[to], 18);
    return avoid ? clearRoute(boxes[from], boxes[to], boxes) : route(boxes[from], boxes[to]);
  });
}

export function pointAlong(points, share) {
  const place = share * (points.length - 1);
  const [from, to] = [points[Math.floor(place)], points[Math.ceil(place)]];
  return [0, 1].map((axis) => from[axis] + (place % 1) * (to[axis] - from[axis]));
}

export function boundsOf(boxes, routes, margin) {
  const corners = boxes.flatMap(({ x, y, w, h }) => [
    [x - w / 2, y - h / 2],
    [x + w / 2, y + h / 2],
  ]);
  const points = [...corners, ...routes.flat()];
  const [[left, right], [top, bottom]] = [0, 1].map((axis) =>
    [Math.min, Math.max].map((pick) =>
      points.reduce((best, point) => pick(best, point[axis]), points[0]?.[axis] ?? 0),
    ),
  );
  const [w, h] = [right - left + 2 * margin, bottom - top + 2 * margin];
  return { x: left - margin, y: top - margin, w, h };
}
