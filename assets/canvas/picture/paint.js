// Draws shapes on a 2D canvas.

import LOOKS from "./looks.json" with { type: "json" };

// On-screen pixels below which text is a smudge, and a rounded corner cannot be seen.
export const SMALLEST_TEXT = 4;
export const SMALLEST_ROUNDING = 2.5;
const SOLID = [];
// Lines are widened from at most this width, so that a region does not swell when zoomed out.
const THIN = 20;

/** Returns the factor that widens lines when zoomed far out, so that highlights stay visible. */
export const thickening = (scale) => Math.max(1, Math.round(0.5 / scale) / 2);

/** Paints the shapes. `scale` is the zoom, which decides what is too small to show. */
export function paint(context, shapes, colours, scale = 1) {
  context.save();
  Object.assign(context, { textBaseline: "middle", lineJoin: "round" });
  // Setting a canvas's state costs more than comparing it.
  const state = {};
  const set = (key, value) => {
    if (state[key] !== value) context[key] = state[key] = value;
  };
  for (const shape of shapes) {
    const isText = shape.kind === "text";
    if (isText && shape.size * scale < SMALLEST_TEXT) continue;
    set("globalAlpha", shape.opacity ?? 1);
    if (shape.fill) set("fillStyle", colours[shape.fill]);
    if (isText) {
      set("font", `${shape.size}px ${LOOKS.font.family}`);
      set("textAlign", shape.align ?? "center");
      paintText(context, shape);
      continue;
    }
    tracePath(context, shape, scale);
    if (shape.fill) context.fill();
    if (shape.stroke) {
      set("strokeStyle", colours[shape.stroke]);
      set("lineWidth", Math.max(shape.width, Math.min(shape.width, THIN) * thickening(scale)));
      set("lineCap", shape.cap ?? "butt");
      if (state.dash !== shape.dash) context.setLineDash(shape.dash ?? SOLID);
      state.dash = shape.dash;
      context.stroke();
    }
  }
  context.restore();
}

function paintText(context, { x, y, content, room, upright }) {
  if (!upright) return context.fillText(content, x, y + 1, room);
  context.rotate(-Math.PI / 2);
  context.fillText(content, -y, x + 1);
  return context.rotate(Math.PI / 2);
}

function tracePath(context, { kind, points, x, y, w, h, radius }, scale) {
  context.beginPath();
  if (kind !== "box") {
    for (const point of points) context.lineTo(point[0], point[1]);
    if (kind === "polygon") context.closePath();
  } else if (radius * scale < SMALLEST_ROUNDING) context.rect(x - w / 2, y - h / 2, w, h);
  else context.roundRect(x - w / 2, y - h / 2, w, h, radius);
}
