// Draws shapes as SVG, for the legend and for export.

import { svgEl } from "./dom.js";
import { FONT_FAMILY } from "./geometry.js";

const round = (number) => Math.round(number * 10) / 10;

function shapeElement(shape) {
  const style = {
    fill: shape.fill ?? "none",
    stroke: shape.stroke,
    "stroke-width": shape.stroke && shape.width,
    "stroke-dasharray": shape.dash?.join(" "),
    opacity: shape.opacity,
  };
  if (shape.kind === "text") {
    const place = { x: round(shape.x), y: round(shape.y + 0.35 * shape.size) };
    return svgEl("text", { ...place, "font-size": shape.size, ...style }, shape.content);
  }
  if (shape.kind === "box") {
    const [x, y] = [round(shape.x - shape.w / 2), round(shape.y - shape.h / 2)];
    return svgEl("rect", {
      x,
      y,
      width: round(shape.w),
      height: shape.h,
      rx: shape.radius,
      ...style,
    });
  }
  const points = shape.points.map((point) => point.map(round).join(",")).join(" ");
  return svgEl(shape.kind === "line" ? "polyline" : "polygon", { points, ...style });
}

export function svgOf(shapes, { x, y, w, h }, attributes = {}) {
  const frame = {
    viewBox: [x, y, w, h].map(round).join(" "),
    "font-family": FONT_FAMILY,
    "text-anchor": "middle",
    "stroke-linejoin": "round",
  };
  const svg = svgEl("svg", { ...frame, ...attributes });
  for (const shape of shapes) svg.append(shapeElement(shape));
  return svg;
}
