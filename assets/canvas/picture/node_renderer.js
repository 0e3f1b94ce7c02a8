// Draws a node for vis-network, from the options that the node has there. vis-network's own box
// would keep its border the same number of pixels wide at every zoom, and is slower.

import { radiusOf } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };
import { SMALLEST_ROUNDING, SMALLEST_TEXT, thickening } from "./paint.js";

const FONT = `${LOOKS.font.size}px ${LOOKS.font.family}`;

function drawOutline(context, box, { color, borderWidth, shapeProperties }, scale) {
  const { x, y, w, h } = box;
  context.fillStyle = color.background;
  context.strokeStyle = color.border;
  context.lineWidth = borderWidth * thickening(scale);
  context.lineCap = "butt";
  if (shapeProperties.borderDashes) context.setLineDash(shapeProperties.borderDashes);
  context.beginPath();
  if (radiusOf(box) * scale < SMALLEST_ROUNDING) context.rect(x - w / 2, y - h / 2, w, h);
  else context.roundRect(x - w / 2, y - h / 2, w, h, radiusOf(box));
  context.fill();
  context.stroke();
}

function drawName(context, { x, y, w, lines }, { font }) {
  context.fillStyle = font.color;
  lines.forEach((content, row) => {
    const down = LOOKS.font.leading * (row - (lines.length - 1) / 2);
    context.fillText(content, x, y + down + 1, w - 8);
  });
}

/** Sets how names are written, once for all the nodes of a picture. */
export function prepareForNames(context) {
  Object.assign(context, { font: FONT, textAlign: "center", textBaseline: "middle" });
}

/** Returns what vis-network's `ctxRenderer` must. It draws names last, so nothing can hide one. */
export function renderNode(context, box, options, scale) {
  const isReadable = LOOKS.font.size * scale >= SMALLEST_TEXT;
  return {
    drawNode: () => drawOutline(context, box, options, scale),
    drawExternalLabel: isReadable ? () => drawName(context, box, options) : undefined,
    nodeDimensions: { width: box.w, height: box.h },
  };
}
