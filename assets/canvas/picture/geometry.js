// Turns the sizes, curves and badge positions that Python has chosen into points on the canvas.

import LOOKS from "./looks.json" with { type: "json" };

const { node_height: NODE_HEIGHT, stand_off: STAND_OFF } = LOOKS.sizes;
const measuringContext = document.createElement("canvas").getContext("2d");

export function textWidth(text, size) {
  measuringContext.font = `${size}px ${LOOKS.font.family}`;
  return measuringContext.measureText(text).width;
}

/** Returns a node's box. One that Python has not measured yet gets a size for the meantime. */
export function boxOf({ label, x, y, lines, w, h, badgePositions }) {
  if (lines) return { label, x, y, lines, w, h, badgePositions };
  const width = Math.max(NODE_HEIGHT, textWidth(label, LOOKS.font.size) + 24);
  return { label, x, y, lines: [label], w: width, h: NODE_HEIGHT, badgePositions };
}

export const radiusOf = (box) => Math.min(box.h, NODE_HEIGHT) / 2;

/** Returns how far a point is outside a node's rounded outline. */
export function distanceToBox([x, y], box) {
  const radius = radiusOf(box);
  const across = Math.max(0, Math.abs(x - box.x) - box.w / 2 + radius);
  const down = Math.max(0, Math.abs(y - box.y) - box.h / 2 + radius);
  return Math.hypot(across, down) - radius;
}

/** Returns how far a point is from the line through `points`. */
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

/** Returns the distance from a node's centre, in the direction `angle`, to an arrow's tip. */
export function distanceToTip(box, angle) {
  const [across, down] = [Math.abs(Math.cos(angle)), Math.abs(Math.sin(angle))];
  const radius = radiusOf(box) + STAND_OFF;
  const [x, y] = [box.w / 2 - radiusOf(box), box.h / 2 - radiusOf(box)];
  const toSide = Math.min((x + radius) / across, (y + radius) / down);
  if (toSide * across <= x || toSide * down <= y) return toSide;
  // The ray leaves through the rounded corner, which is a circle around (x, y).
  const toNearest = x * across + y * down;
  return toNearest + Math.sqrt(Math.max(0, radius ** 2 - x * x - y * y + toNearest ** 2));
}

/** Returns a function from 0…1 to the points of the curve that vis-network draws for `smooth`. */
function curve(from, to, { type, roundness = 0 }) {
  const turn = ((type === "curvedCW" ? -roundness : roundness) * Math.PI) / 2;
  const chord = [to.x - from.x, to.y - from.y];
  const [[x, y]] = transformed([chord], [0, 0], turn, (1 + roundness) / 2);
  return (t) => [
    from.x + 2 * t * (1 - t) * x + t * t * chord[0],
    from.y + 2 * t * (1 - t) * y + t * t * chord[1],
  ];
}

/** Finds by bisection where on the curve `at`, from 0 to 1, it gets clear of a box. */
function exitFrom(at, box, inside, outside) {
  for (let round = 0; round < 12; round++) {
    const middle = (inside + outside) / 2;
    if (distanceToBox(at(middle), box) < STAND_OFF) inside = middle;
    else outside = middle;
  }
  return outside;
}

/** Returns the visible part of an edge, as points from one outline to the other. */
export function route(from, to, smooth = {}) {
  const at = curve(from, to, smooth);
  const [start, end] = [exitFrom(at, from, 0, 1), exitFrom(at, to, 1, 0)];
  const pieces = smooth.enabled ? 16 : 1;
  return Array.from({ length: pieces + 1 }, (_, i) => at(start + ((end - start) * i) / pieces));
}

export function routesOf(edges, boxes) {
  return edges.map(({ from, to, smooth }) => route(boxes[from], boxes[to], smooth));
}

/** Returns the direction from one point to another, in radians. */
export const heading = ([x0, y0], [x1, y1]) => Math.atan2(y1 - y0, x1 - x0);

/** Returns `points` turned by `angle`, scaled, and moved to `at`. */
export function transformed(points, at, angle, scale = 1) {
  const [cos, sin] = [scale * Math.cos(angle), scale * Math.sin(angle)];
  return points.map(([x, y]) => [at[0] + x * cos - y * sin, at[1] + x * sin + y * cos]);
}

/** Returns the point at a `share` of the way along a route, moved `aside` from it. */
export function pointAlong(points, share, aside = 0) {
  const place = share * (points.length - 1);
  const [from, to] = [points[Math.floor(place)], points[Math.ceil(place)]];
  const at = [0, 1].map((axis) => from[axis] + (place % 1) * (to[axis] - from[axis]));
  return aside ? transformed([[0, aside]], at, heading(points[0], points.at(-1)))[0] : at;
}

function rangeOf(numbers) {
  let [least, most] = [numbers[0] ?? 0, numbers[0] ?? 0];
  for (const number of numbers) {
    least = Math.min(least, number);
    most = Math.max(most, number);
  }
  return { least, most };
}

/** Returns the rectangle that holds all boxes and routes, with a margin. */
export function boundsOf(boxes, routes, margin) {
  const corners = boxes.flatMap(({ x, y, w, h }) => [
    [x - w / 2, y - h / 2],
    [x + w / 2, y + h / 2],
  ]);
  const points = [...corners, ...routes.flat()];
  const across = rangeOf(points.map(([x]) => x));
  const down = rangeOf(points.map(([, y]) => y));
  return {
    x: across.least - margin,
    y: down.least - margin,
    w: across.most - across.least + 2 * margin,
    h: down.most - down.least + 2 * margin,
  };
}
