// Saves the current frame as a picture, always on white.

import { download, el } from "./dom.js";
import { boundsOf } from "./geometry.js";
import { paint } from "./paint.js";
import { PRINT_PALETTE } from "./palette.js";
import { shapesOf } from "./scene.js";
import { svgOf } from "./svg.js";
import { tikzOf } from "./tikz.js";

const LONGEST_SIDE = 6000;

function savePng(shapes, { x, y, w, h }, name) {
  const scale = Math.min(2.5, LONGEST_SIDE / Math.max(w, h));
  const canvas = el("canvas", { width: Math.ceil(w * scale), height: Math.ceil(h * scale) });
  const context = canvas.getContext("2d");
  context.fillStyle = PRINT_PALETTE.paper;
  context.fillRect(0, 0, canvas.width, canvas.height);
  context.setTransform(scale, 0, 0, scale, -x * scale, -y * scale);
  paint(context, shapes, scale);
  canvas.toBlob((blob) => download(`${name}.png`, blob));
}

function saveSvg(shapes, bounds, name) {
  const size = { width: Math.ceil(bounds.w), height: Math.ceil(bounds.h) };
  const markup = new XMLSerializer().serializeToString(svgOf(shapes, bounds, size));
  download(`${name}.svg`, new Blob([markup], { type: "image/svg+xml" }));
}

function saveTikz(shapes, bounds, name) {
  download(`${name}.tex`, new Blob([tikzOf(shapes, bounds)], { type: "application/x-tex" }));
}

export const SNAPSHOTS = { PNG: savePng, SVG: saveSvg, TikZ: saveTikz };

export function saveSnapshot(format, { picture, moment }, name) {
  const bounds = boundsOf(picture.boxes, picture.routes, 24);
  SNAPSHOTS[format](shapesOf(picture, moment, PRINT_PALETTE), bounds, name);
}
