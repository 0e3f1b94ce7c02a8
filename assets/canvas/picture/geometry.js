// Outlines and curves. Python decides sizes, bends and spots; here they become points.

import LOOKS from "./looks.json" with { type: "json" };

const { node_height: NODE_HEIGHT, stand_off: STAND_OFF } = LOOKS.sizes;
const ruler = document.createElement("canvas").getContext("2d");

export function textWidth(text, size) {
  ruler.font = `${size}px ${LOOKS.font.family}`;
  return ruler.measureText(text).width;
}

/** A node that Python has not measured yet gets a size for the meantime. */
export function boxOf({ label, x, y, lines, w, h, badgePositions }) {
  if (lines) return { label, x, y, lines, w, h, badgePositions };
  const width = Math.max(NODE_HEIGHT, textWidth(label, LOOKS.font.size) + 24);
  return { label, x, y, lines: [label], w: width, h: NODE_HEIGHT, badgePositions };
}

export const radiusOf = (box) => Math.min(box.h, NODE_HEIGHT) / 2;

/** How far a point is outside a node's rounded outline. */
export function distanceToBox([x, y], box) {
  const radius = radiusOf(box);
  const across = Math.max(0, Math.abs(x - box.x) - box.w / 2 + radius);
  const down = Math.max(0, Math.abs(y - box.y) - box.h / 2 + radius);
  return Math.hypot(across, down) - radius;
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
    if (distanceToBox(at(middle), box) < STAND_OFF) inside = middle;
    else outside = middle;
  }
  return outside;
}

/** The visible part of an edge, as points from one outline to the other. */
export function route(from, to, bend = 0) {
  const at = curve(from, to, bend);
  const [start, end] = [leavingPoint(at, from, 0, 1), leavingPoint(at, to, 1, 0)];
  const pieces = bend ? 16 : 1;
  return Array.from({ length: pieces + 1 }, (_, i) => at(start + ((end - start) * i) / pieces));
}

export function routesOf(edges, boxes) {
  return edges.map(({ from, to, bend }) => route(boxes[from], boxes[to], bend));
}

export const heading = ([x0, y0], [x1, y1]) => Math.atan2(y1 - y0, x1 - x0);

/** `points` turned by `angle`, scaled, and moved to `at`. */
export function placed(points, at, angle, scale = 1) {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return points.map(([x, y]) => [at[0] + x * cos - y * sin, at[1] + x * sin + y * cos]);
}

export function spotOn(points, share, aside = 0) {
  const place = share * (points.length - 1);
  const [from, to] = [points[Math.floor(place)], points[Math.ceil(place)]];
  const at = [0, 1].map((axis) => from[axis] + (place % 1) * (to[axis] - from[axis]));
  return aside ? placed([[0, aside]], at, heading(points[0], points.at(-1)))[0] : at;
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
