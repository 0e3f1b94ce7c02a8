// Stands in for a canvas, and turns what vis-network draws on it into plain shapes. That is how an
// exported picture comes to match the screen.

import LOOKS from "./looks.json" with { type: "json" };
import { PRINT_PALETTE } from "./palette.js";
import { text } from "./shapes.js";

const CURVE_PIECES = 16;
const NAMES = new Map(Object.entries(PRINT_PALETTE).map(([name, colour]) => [colour, name]));

/** Returns the name in the print palette, and the opacity, of "#rrggbb" or "rgba(r,g,b,a)". */
function parsed(colour) {
  if (colour.startsWith("#")) return { name: NAMES.get(colour) };
  const [red, green, blue, opacity] = colour.match(/[\d.]+/g).map(Number);
  const hex = [red, green, blue].map((part) => part.toString(16).padStart(2, "0")).join("");
  return { name: NAMES.get(`#${hex}`), opacity: opacity < 1 ? opacity : undefined };
}

export class Recorder {
  shapes = [];
  #path;
  #dash;
  #savedDashes = [];

  save() {
    this.#savedDashes.push(this.#dash);
  }

  restore() {
    this.#dash = this.#savedDashes.pop();
  }

  setLineDash(dash) {
    this.#dash = dash.length > 1 ? dash : undefined;
  }

  beginPath() {
    this.#path = { kind: "line", points: [] };
  }

  closePath() {
    this.#path.kind = "polygon";
  }

  moveTo(x, y) {
    this.lineTo(x, y);
  }

  lineTo(x, y) {
    this.#path.points.push([x, y]);
  }

  quadraticCurveTo(viaX, viaY, x, y) {
    const [startX, startY] = this.#path.points.at(-1);
    for (let piece = 1; piece <= CURVE_PIECES; piece++) {
      const t = piece / CURVE_PIECES;
      const at = (start, via, end) => (1 - t) ** 2 * start + 2 * t * (1 - t) * via + t * t * end;
      this.lineTo(at(startX, viaX, x), at(startY, viaY, y));
    }
  }

  roundRect(left, top, w, h, radius) {
    this.#path = { kind: "box", x: left + w / 2, y: top + h / 2, w, h, radius };
  }

  fill() {
    const { name, opacity } = parsed(this.fillStyle);
    this.#add({ fill: name, opacity });
  }

  stroke() {
    const { name, opacity } = parsed(this.strokeStyle);
    const cap = this.#dash && this.lineCap === "round" ? "round" : undefined;
    this.#add({ stroke: name, opacity, width: this.lineWidth, dash: this.#dash, cap });
  }

  fillText(content, x, y, room) {
    const fill = parsed(this.fillStyle).name;
    this.shapes.push(text(x, y - 1, content, LOOKS.font.size, fill, { room }));
  }

  /** Gives the current path a style. One that is both filled and stroked is a single shape. */
  #add(style) {
    if (this.shapes.at(-1) !== this.#path) this.shapes.push(this.#path);
    Object.assign(this.#path, style);
  }
}
