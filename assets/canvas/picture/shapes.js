// Shapes are plain data (line, polygon, box, text), drawn alike on the canvas, in SVG and in TikZ.
// Their colours are names in the palettes of looks.json.

import { heading, transformed, radiusOf, textWidth } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };

export function line(points, { stroke, width, dash, opacity }) {
  return { kind: "line", points, stroke, width, dash, opacity };
}

export function text(x, y, content, size, fill, more) {
  return { kind: "text", x, y, content, size, fill, ...more };
}

/** Returns a rounded box around `box`, at the distance `style.gap`. */
export function boxAround(box, style) {
  const { x, y, w, h } = box;
  const gap = style.gap ?? 0;
  const radius = radiusOf(box) + gap;
  return { kind: "box", x, y, w: w + 2 * gap, h: h + 2 * gap, radius, ...style };
}

/** Returns the shapes of a short text in a rounded box. */
export function pill([x, y], content, style) {
  const size = LOOKS.font.small;
  const box = { x, y, w: Math.max(20, textWidth(content, size) + 10), h: 20 };
  return [boxAround(box, { width: 1, ...style }), text(x, y, content, size, style.text)];
}

/** Returns the shapes of a badge: the look's glyph, or else its text or `value` in a box. */
export function badge(at, look, value, angle = 0) {
  if (!look.glyph) {
    const style = { fill: look.fill, stroke: "paper", text: "paper" };
    return pill(at, String(look.text ?? value), style);
  }
  return LOOKS.glyphs[look.glyph].map((part) =>
    part.points
      ? { ...part, points: transformed(part.points, at, angle) }
      : { ...part, x: at[0], y: at[1] },
  );
}

/** Returns the points further than `length` from the tip, and the direction from them to it. */
function beforeTip(points, length) {
  const [tipX, tipY] = points.at(-1);
  const behind = points.filter(([x, y]) => Math.hypot(tipX - x, tipY - y) > length);
  if (!behind.length) behind.push(points[0]);
  return { behind, angle: heading(behind.at(-1), points.at(-1)) };
}

/** Returns the shapes of an arrow's head or tail. */
function endShapes({ parts }, at, angle, length, { stroke, opacity }) {
  return parts.map(({ kind, points, outlined }) => {
    const shape = { kind, points: transformed(points, at, angle, length), opacity, fill: stroke };
    if (!outlined) return shape;
    return { ...shape, stroke, width: 2, fill: kind === "polygon" ? "paper" : undefined };
  });
}

/** Returns the `shaft` of an arrow along `points`, and the shapes at its `ends`. */
export function arrow(points, style) {
  const length = Math.min(LOOKS.sizes.head, 7 + 3.6 * style.width);
  const head = LOOKS.ends[style.head ?? "solid"];
  const { behind, angle } = beforeTip(points, length * head.shaft);
  const shaft = [...behind, ...transformed([[-head.shaft, 0]], points.at(-1), angle, length)];
  const ends = endShapes(head, points.at(-1), angle, length, style);
  if (style.tail) {
    const back = beforeTip(points.toReversed(), length).angle;
    ends.push(...endShapes(LOOKS.ends[style.tail], points[0], back, length, style));
  }
  return { shaft: line(shaft, style), ends };
}
