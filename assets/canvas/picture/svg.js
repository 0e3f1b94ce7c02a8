// Draws shapes as SVG, for the legend and for export.

import { svgEl } from "../page/dom.js";
import LOOKS from "./looks.json" with { type: "json" };

const round = (number) => Math.round(number * 10) / 10;

function shapeElement(shape, colours) {
  const style = {
    fill: colours[shape.fill] ?? "none",
    stroke: colours[shape.stroke],
    "stroke-width": shape.stroke && shape.width,
    "stroke-dasharray": shape.dash?.join(" "),
    "stroke-linecap": shape.cap,
    opacity: shape.opacity,
  };
  if (shape.kind === "text") {
    const place = { x: round(shape.x), y: round(shape.y + 0.35 * shape.size) };
    const transform = shape.upright && `rotate(-90 ${round(shape.x)} ${round(shape.y)})`;
    const setting = { "font-size": shape.size, "text-anchor": shape.align, transform };
    return svgEl("text", { ...place, ...setting, ...style }, shape.content);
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

/** Returns an SVG element that shows the shapes within the given rectangle. */
export function svgOf(shapes, colours, { x, y, w, h }, attributes = {}) {
  const frame = {
    viewBox: [x, y, w, h].map(round).join(" "),
    "font-family": LOOKS.font.family,
    "text-anchor": "middle",
    "stroke-linejoin": "round",
  };
  const svg = svgEl("svg", { ...frame, ...attributes });
  for (const shape of shapes) svg.append(shapeElement(shape, colours));
  return svg;
}
