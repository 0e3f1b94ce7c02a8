// Shapes are plain data (line, polygon, box, text), drawn alike on the canvas, in SVG and in TikZ.
// Their colours are names in the palettes of looks.json.

import { radiusOf, textWidth, transformed } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };

export function line(points, { stroke, width, dash, opacity, cap }) {
  return { kind: "line", points, stroke, width, dash, opacity, cap };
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
