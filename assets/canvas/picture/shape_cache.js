// Sorts shapes into levels, and keeps those of each node and edge for as long as it looks the same.

// From the bottom to the top. Arrowheads and names come last, so that no mark can hide one.
const LEVELS = ["under", "faded", "plain", "lit", "nodes", "badges", "heads", "names"];

/** Returns an empty list of shapes for each level. */
export const emptyLevels = () => Object.fromEntries(LEVELS.map((level) => [level, []]));

/** Returns the shapes of all levels, in the order in which they are painted. */
export const flattened = (levels) => [].concat(...Object.values(levels));

export class ShapeCache {
  #entries = new Map();

  /**
   * Adds the shapes of the item `id` to `levels`. It calls `draw` to make them anew only if the
   * text `state`, or the item's `marks`, have changed since the last time.
   */
  add(levels, id, state, marks, draw) {
    const signature = marks.reduce((text, mark) => text + mark.signature, state);
    if (this.#entries.get(id)?.signature !== signature) {
      const own = emptyLevels();
      draw(own);
      const filled = Object.entries(own).filter(([, shapes]) => shapes.length);
      this.#entries.set(id, { signature, filled });
    }
    for (const [level, shapes] of this.#entries.get(id).filled) levels[level].push(...shapes);
  }
}
