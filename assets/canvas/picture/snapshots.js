// Saves the current frame as a picture, always on white.

import { download, el } from "../page/dom.js";
import { paint } from "./paint.js";
import { PRINT_PALETTE } from "./palette.js";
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
  paint(context, shapes, PRINT_PALETTE, scale);
  canvas.toBlob((blob) => download(`${name}.png`, blob));
}

function saveSvg(shapes, bounds, name) {
  const size = { width: Math.ceil(bounds.w), height: Math.ceil(bounds.h) };
  const markup = new XMLSerializer().serializeToString(svgOf(shapes, PRINT_PALETTE, bounds, size));
  download(`${name}.svg`, new Blob([markup], { type: "image/svg+xml" }));
}

function saveTikz(shapes, bounds, name) {
  download(
    `${name}.tex`,
    new Blob([tikzOf(shapes, PRINT_PALETTE, bounds)], { type: "application/x-tex" }),
  );
}

export const SNAPSHOTS = { PNG: savePng, SVG: saveSvg, TikZ: saveTikz };

/** Downloads what a board shows, in one of the formats of `SNAPSHOTS`. */
export function saveSnapshot(format, board, name) {
  SNAPSHOTS[format](board.exportShapes(), board.scene.bounds, name);
}
