// Keeps the painted picture, so that a step repaints only the tiles in which shapes have changed.
// A shape that has not changed is the same object as before (see shape_cache.js).

import { paint, thickening } from "./paint.js";

const TILE = 32;

/** Returns the width and height of a box, or ample ones for a text. */
function sizeOf({ kind, w, h, content, size, room, upright }) {
  if (kind !== "text") return { w, h };
  const length = room ?? 2.2 * size * content.length;
  return upright ? { w: 2 * size, h: length } : { w: length, h: 2 * size };
}

/** Returns the sides of the rectangle that a shape covers, without the width of its stroke. */
function extentOf(shape) {
  if (!shape.points) {
    const [{ x, y }, { w, h }] = [shape, sizeOf(shape)];
    return { left: x - w / 2, top: y - h / 2, right: x + w / 2, bottom: y + h / 2 };
  }
  let [left, top, right, bottom] = [Infinity, Infinity, -Infinity, -Infinity];
  for (const point of shape.points) {
    left = Math.min(left, point[0]);
    right = Math.max(right, point[0]);
    top = Math.min(top, point[1]);
    bottom = Math.max(bottom, point[1]);
  }
  return { left, top, right, bottom };
}

/** Returns the first and last column and row of the tiles that a shape touches. */
function tilesOf(shape, { a: zoom, e: shiftX, f: shiftY }, strokeFactor, rowCount) {
  const { left, top, right, bottom } = extentOf(shape);
  const margin = 2 + (zoom * (shape.width ?? 0) * strokeFactor) / 2;
  const tileAt = (position, shift) => Math.floor((position * zoom + shift) / TILE);
  return {
    left: Math.max(0, tileAt(left, shiftX - margin)),
    top: Math.max(0, tileAt(top, shiftY - margin)),
    right: Math.max(-1, tileAt(right, shiftX + margin)),
    bottom: Math.min(rowCount - 1, tileAt(bottom, shiftY + margin)),
  };
}

export class TileCache {
  #context = document.createElement("canvas").getContext("2d");
  /** For each shape on the canvas, the tiles that it touches. */
  #painted = new Map();
  /** The size, view and colours of the last painting. When they change, all tiles are stale. */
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
    // A row of flags for each row of tiles: 1 where the tile must be painted again.
    const stale = Array.from({ length: Math.ceil(height / TILE) }, () =>
      new Uint8Array(Math.ceil(width / TILE)).fill(isNew ? 1 : 0),
    );
    this.#noteChanges(shapes, stale, view, thickening(scale));
    if (stale.some((row) => row.includes(1))) this.#repaint(shapes, stale, view, colours, scale);
    target.save();
    target.resetTransform();
    target.drawImage(canvas, 0, 0);
    target.restore();
  }

  /** Marks as stale the tiles of each shape that has gone or is new. */
  #noteChanges(shapes, stale, view, strokeFactor) {
    const markStale = ({ left, top, right, bottom }) => {
      for (let row = top; row <= bottom; row++) stale[row].fill(1, left, right + 1);
    };
    const added = new Set(shapes);
    for (const [shape, tiles] of this.#painted) {
      const remains = added.delete(shape);
      if (remains) continue;
      markStale(tiles);
      this.#painted.delete(shape);
    }
    for (const shape of added) {
      const tiles = tilesOf(shape, view, strokeFactor, stale.length);
      markStale(tiles);
      this.#painted.set(shape, tiles);
    }
  }

  #repaint(shapes, stale, view, colours, scale) {
    const context = this.#context;
    const touchesStaleTile = (shape) => {
      const { left, top, right, bottom } = this.#painted.get(shape);
      for (let row = top; row <= bottom; row++) {
        const column = stale[row].indexOf(1, left);
        if (column >= 0 && column <= right) return true;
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
    paint(context, shapes.filter(touchesStaleTile), colours, scale);
    context.restore();
  }
}
