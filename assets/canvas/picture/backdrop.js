// Keeps the painted picture, so that a step repaints only the tiles in which shapes have changed.
// A shape that has not changed is the same object as before (see wardrobe.js).

import { paint, thickening } from "./paint.js";

const TILE = 32;

/** Left, top, right and bottom, without the width of the stroke. Text is given ample room. */
function extentOf({ points, x, y, w, h, content, size, room, upright }) {
  if (!points) {
    const length = content !== undefined && (room ?? 2.2 * size * content.length);
    const [across, down] = length ? (upright ? [2 * size, length] : [length, 2 * size]) : [w, h];
    return [x - across / 2, y - down / 2, x + across / 2, y + down / 2];
  }
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of points) {
    left = Math.min(left, point[0]);
    right = Math.max(right, point[0]);
    top = Math.min(top, point[1]);
    bottom = Math.max(bottom, point[1]);
  }
  return [left, top, right, bottom];
}

export class Backdrop {
  #context = document.createElement("canvas").getContext("2d");
  /** For each shape on the canvas, its first and last column and row of tiles. */
  #painted = new Map();
  #setting;

  /** Copies the picture of `shapes` onto `target`, whose transform says what is in view. */
  draw(target, shapes, colours, scale) {
    const [{ canvas }, { width, height }] = [this.#context, target.canvas];
    if (!width || !height || !colours) return;
    const view = target.getTransform();
    const setting = [width, height, view, colours.paper, colours.ink].join();
    if (canvas.width !== width || canvas.height !== height)
      Object.assign(canvas, { width, height });
    const isNew = setting !== this.#setting;
    if (isNew) this.#painted.clear();
    this.#setting = setting;
    const stale = Array.from({ length: Math.ceil(height / TILE) }, () =>
      new Uint8Array(Math.ceil(width / TILE)).fill(isNew),
    );
    this.#noteChanges(shapes, stale, view, thickening(scale));
    if (stale.some((row) => row.includes(1))) this.#repaint(shapes, stale, view, colours, scale);
    target.save();
    target.resetTransform();
    target.drawImage(canvas, 0, 0);
    target.restore();
  }

  #noteChanges(shapes, stale, { a: zoom, e: left, f: top }, bolder) {
    const spoil = (tiles) => {
      for (let row = tiles[1]; row <= tiles[3]; row++) stale[row].fill(1, tiles[0], tiles[2] + 1);
    };
    const current = new Set(shapes);
    for (const [shape, tiles] of this.#painted) {
      if (current.delete(shape)) continue;
      spoil(tiles);
      this.#painted.delete(shape);
    }
    for (const shape of current) {
      const [extent, rim] = [extentOf(shape), 2 + (zoom * (shape.width ?? 0) * bolder) / 2];
      const tile = (side, shift) => Math.floor((extent[side] * zoom + shift) / TILE);
      const [right, bottom] = [tile(2, left + rim), tile(3, top + rim)];
      const tiles = [
        Math.max(0, tile(0, left - rim)),
        Math.max(0, tile(1, top - rim)),
        Math.max(-1, right),
        Math.min(stale.length - 1, bottom),
      ];
      spoil(tiles);
      this.#painted.set(shape, tiles);
    }
  }

  #repaint(shapes, stale, view, colours, scale) {
    const context = this.#context;
    const touches = (shape) => {
      const tiles = this.#painted.get(shape);
      for (let row = tiles[1]; row <= tiles[3]; row++) {
        const column = stale[row].indexOf(1, tiles[0]);
        if (column >= 0 && column <= tiles[2]) return true;
      }
      return false;
    };
    context.save();
    if (stale.some((row) => row.includes(0))) {
      context.beginPath();
      stale.forEach((row, down) =>
        row.forEach((on, across) => on && context.rect(across * TILE, down * TILE, TILE, TILE)),
      );
      context.clip();
    }
    context.clearRect(0, 0, context.canvas.width, context.canvas.height);
    context.setTransform(view);
    paint(context, shapes.filter(touches), colours, scale);
    context.restore();
  }
}
