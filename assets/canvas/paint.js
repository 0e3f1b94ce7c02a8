// Draws shapes on a 2D canvas.

import { FONT_FAMILY } from "./geometry.js";

// On-screen pixels below which text is a smudge, and not worth its drawing time.
const SMALLEST_TEXT = 4;

export function paint(context, shapes, scale = 1) {
  context.save();
  Object.assign(context, { textAlign: "center", textBaseline: "middle", lineJoin: "round" });
  let size;
  for (const shape of shapes) {
    context.globalAlpha = shape.opacity ?? 1;
    if (shape.kind !== "text") paintOutline(context, shape, scale);
    else if (shape.size * scale >= SMALLEST_TEXT) {
      if (size !== shape.size) context.font = `${(size = shape.size)}px ${FONT_FAMILY}`;
      context.fillStyle = shape.fill;
      context.fillText(shape.content, shape.x, shape.y + 1);
    }
  }
  context.restore();
}

function paintOutline(context, shape, scale) {
  context.beginPath();
  if (shape.kind === "box") {
    context.roundRect(shape.x - shape.w / 2, shape.y - shape.h / 2, shape.w, shape.h, shape.radius);
  } else {
    for (const [x, y] of shape.points) context.lineTo(x, y);
    if (shape.kind === "polygon") context.closePath();
  }
  if (shape.fill) {
    context.fillStyle = shape.fill;
    context.fill();
  }
  if (shape.stroke) {
    context.strokeStyle = shape.stroke;
    // Zoomed far out, lines keep a share of their width so that highlights stay visible.
    context.lineWidth = shape.width * Math.max(1, 0.25 / scale);
    context.setLineDash(shape.dash ?? []);
    context.stroke();
  }
}
