// The same moment as a matrix, for a graph too dense for lines. The row causes the column.
//
// An open edge has a dot in both of its cells. An arrow fills the cell of its direction, and the
// other cell, now empty, takes its badge.

import { boundsOf, textWidth } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };
import { isLit, marksByItem, NO_MARKS } from "./marks.js";
import { addNode, bandColour, lookOf } from "./scene.js";
import { emptyLevels, flattened, ShapeCache } from "./shape_cache.js";
import { badge, line, text } from "./shapes.js";

const CELL = 26;
const NAME_SIZE = 21;
const LONGEST_NAME = 24;
const FADED = 0.3;
// The room between the names and the cells, for the disc that carries a node's own marks.
const GUTTER = 40;

function square([x, y], side, style) {
  return { kind: "box", x, y, w: side, h: side, radius: 0, ...style };
}

/** Returns the triangle that stands in a cell for a believed direction. */
function triangle([x, y]) {
  const points = [
    [x - 6, y - 7],
    [x - 6, y + 7],
    [x + 8, y],
  ];
  return { kind: "polygon", points, fill: "advice" };
}

/** Adds the bands under both cells of an edge, and its badge in the cell that is not `filled`. */
function addCellMarks(levels, cells, filled, marks, opacity) {
  const badgeCell = cells.find((cell) => cell !== filled);
  for (const { look, value } of marks) {
    for (const band of look.bands ?? []) {
      const style = { fill: bandColour(band, value), opacity: band.opacity };
      const side = band.stroke === "paper" ? CELL - 6 : CELL;
      for (const cell of cells) levels.under.push(square(cell, side, style));
    }
    if (!look.badge) continue;
    for (const shape of badge(badgeCell, look.badge, value)) {
      // On a line, a glyph has a disc behind it, which an empty cell does not need.
      if (look.badge.glyph && shape.kind === "box") continue;
      levels.badges.push({ ...shape, opacity: opacity && 2 * opacity });
    }
  }
}

/**
 * Adds the shapes of an edge. `cells` are those of its direction from the node `from`, and of the
 * opposite one. `tail` is the node that it leaves, or undefined if it is open.
 */
function addCells(levels, cells, from, tail, marks, opacity) {
  const [forward, backward] = cells;
  const cellLeaving = (node) => (node === from ? forward : backward);
  const filled = tail === undefined ? undefined : cellLeaving(tail);
  const facts = marks.filter(({ look }) => !look.believed);
  addCellMarks(levels, cells, filled, facts, opacity);
  const style = { ...LOOKS.plain[filled ? "arrow" : "open"], opacity };
  for (const { look } of facts) Object.assign(style, look.style);
  const solid = { fill: style.stroke, opacity: style.opacity };
  const level = levels[isLit(marks) ? "lit" : "plain"];
  if (!filled) {
    const belief = marks.findLast(({ look }) => look.believed);
    const believed = belief && cellLeaving(belief.value);
    for (const cell of cells)
      level.push(cell === believed ? triangle(cell) : square(cell, 10, solid));
  } else if (style.dash) {
    level.push(square(filled, CELL - 9, { ...style, width: 4, dash: undefined }));
  } else {
    level.push(square(filled, CELL - 5, solid));
  }
}

/** Returns a node's mark with its rings closer in, so that they stay clear of the next rows. */
function tightened({ look, value }) {
  const halo = look.halo && { ...look.halo, gap: 4 };
  const rings = look.rings?.map((ring) => ({ ...ring, gap: ring.gap / 2 }));
  return { look: { ...look, halo, rings }, value };
}

function shortened(label) {
  const letters = [...label];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : label;
}

/** The graph as a matrix. It has the methods of `GraphScene`. */
export class MatrixScene {
  #cellShapes = new ShapeCache();
  #nameShapes = new ShapeCache();

  /** `block` lists the nodes to show, in order. */
  constructor(picture, block) {
    Object.assign(this, { picture, block });
    this.offsets = new Map(block.map((node, at) => [node, at * CELL]));
    this.names = block.map((node) => shortened(picture.boxes[node].label));
    this.edges = new Map();
    picture.edges.forEach(({ from, to }, id) => {
      if (this.offsets.has(from) && this.offsets.has(to)) this.edges.set(`${from} ${to}`, id);
    });
    const nameWidth = Math.max(...this.names.map((name) => textWidth(name, NAME_SIZE)));
    this.end = (block.length - 0.5) * CELL;
    const corner = [-GUTTER - CELL - nameWidth, -CELL - nameWidth];
    this.bounds = boundsOf([], [[corner, [this.end + 80, this.end]]], 10);
  }

  shapes({ tails, marks, gap, settled, hide }) {
    const levels = emptyLevels();
    const [onEdges, onNodes] = [marksByItem("edges", marks), marksByItem("nodes", marks)];
    this.#cellShapes.add(levels, "grid", "", NO_MARKS, (onto) => this.#addGrid(onto));
    this.#addGuides(levels, marks);
    for (const id of this.edges.values()) {
      const { from, to } = this.picture.edges[id];
      const [tail, own] = [tails.get(id), onEdges.get(id) ?? NO_MARKS];
      const fades = Boolean(settled?.has(id)) && !isLit(own);
      if (fades && hide) continue;
      this.#cellShapes.add(levels, id, `${tail}${fades}`, own, (onto) =>
        addCells(onto, this.#cells(from, to), from, tail, own, fades ? FADED : undefined),
      );
    }
    if (this.offsets.has(gap?.from) && this.offsets.has(gap.to)) {
      for (const cell of this.#cells(gap.from, gap.to))
        levels.lit.push(square(cell, CELL - 4, { ...LOOKS.plain.gap, width: 3, dash: [4, 4] }));
    }
    this.block.forEach((node, at) => {
      const own = onNodes.get(node) ?? NO_MARKS;
      this.#nameShapes.add(levels, node, "", own, (onto) => this.#addName(onto, at, own));
    });
    return flattened(levels);
  }

  boundsAround(nodes) {
    const shown = nodes.filter((node) => this.offsets.has(node));
    const onDiagonal = shown.map((node) => [this.offsets.get(node), this.offsets.get(node)]);
    return boundsOf([], [onDiagonal], 2 * CELL);
  }

  hit([x, y]) {
    const [column, row] = [x, y].map((at) => this.block[Math.round(at / CELL)]);
    if (row === column || x < -CELL / 2) return { node: row };
    if (y < -CELL / 2) return { node: column };
    return { edge: this.edges.get(`${row} ${column}`) ?? this.edges.get(`${column} ${row}`) };
  }

  /** Returns the centres of the cells for `from` → `to` and for `to` → `from`. */
  #cells(from, to) {
    const [row, column] = [this.offsets.get(from), this.offsets.get(to)];
    return [
      [column, row],
      [row, column],
    ];
  }

  /** Returns a line along the row, and one along the column, at the offset `at`. */
  #rowAndColumn(at, style) {
    const span = [-CELL / 2, this.end];
    return [span.map((x) => [x, at]), span.map((y) => [at, y])].map((ends) => line(ends, style));
  }

  #addGrid({ under }) {
    const style = { stroke: "open", width: 1, opacity: 0.35 };
    for (let at = 0; at <= this.block.length; at += 4)
      under.push(...this.#rowAndColumn((at - 0.5) * CELL, style));
    const diagonal = [-CELL / 2, this.end].map((at) => [at, at]);
    under.push(line(diagonal, { stroke: "open", width: 1.5, opacity: 0.6 }));
  }

  /** Shades the rows and columns of the step's one edge, or else of its chosen nodes. */
  #addGuides({ under }, { current, picked }) {
    let nodes = picked?.keys() ?? [];
    if (current?.size === 1) {
      const [id] = current.keys();
      nodes = [this.picture.edges[id].from, this.picture.edges[id].to];
    }
    const style = { stroke: "now", width: CELL, opacity: 0.16 };
    for (const node of nodes) {
      if (this.offsets.has(node)) under.push(...this.#rowAndColumn(this.offsets.get(node), style));
    }
  }

  /** Adds a node's name to its row and its column, and a disc with its marks to the row. */
  #addName(levels, at, marks) {
    const y = at * CELL;
    const [x, aside] = [-CELL - 6, -GUTTER - 12];
    // The label and the hops stand after the row, the star on the diagonal, a cross on the disc.
    const badgePositions = [this.end + 56, y, this.end + 16, x].map((across) => [across - x, 0]);
    addNode(levels, { x, y, w: 18, h: 18, lines: [], badgePositions }, marks.map(tightened));
    const name = (across, down, more) => text(across, down, this.names[at], NAME_SIZE, "ink", more);
    levels.names.push(
      name(aside, y, { align: "end" }),
      name(y, -CELL + 4, { align: "start", upright: true }),
    );
  }
}

/** Returns a sample of a layer's look for the legend, as the two cells of one edge. */
export function matrixSwatch(layer) {
  const [levels, look] = [emptyLevels(), lookOf(layer)];
  const isArrow = layer === "arrow" || look.arrow || ["tick", "cross"].includes(look.badge?.glyph);
  const cells = [-CELL / 2, CELL / 2].map((x) => [x, 0]);
  addCells(levels, cells, 0, isArrow ? 0 : undefined, [{ look, value: 0 }]);
  return flattened(levels);
}
