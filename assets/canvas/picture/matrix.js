// The same moment as a matrix, for a graph too dense for lines. The row causes the column.
//
// An open edge has a dot in both of its cells, and an arrow fills the cell of its direction. The
// matrix leaves out the marks that a step is not about, so that it can be read at a glance.

import { boundsOf, textWidth } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };
import { isLit, lookOf, marksByItem, NO_MARKS } from "./marks.js";
import { addNodeMarks, bandColour, edgeMarks, layersOf } from "./scene.js";
import { badge, line, text } from "./shapes.js";
import { edgeStyle } from "./styles.js";
import { nodeSample } from "./swatches.js";

const CELL = 26;
const NAME_SIZE = 21;
const LONGEST_NAME = 24;
// The room between the names and the cells, for the disc that carries a node's own marks.
const GUTTER = 40;
const TITLE_ROOM = 40;
const NEVER_SHOWN = ["components", "confirmed"];
// These show only on a step that highlights no node or edge.
const BACKGROUND = ["advised", "refuted", "advice_covered"];
const PLAIN_EDGE = { ...LOOKS.plain.open, from: 0, to: 1 };
const REGION = { fill: LOOKS.region.contours[1].fill };

function square([x, y], side, style) {
  return { kind: "box", x, y, w: side, h: side, radius: 0, ...style };
}

const dot = ([x, y], fill) => square([x, y], 11, { radius: 5.5, fill });

/** Returns the outline that stands in a cell for a believed direction. */
const believedCell = (cell) => square(cell, CELL - 9, { stroke: "advice", width: 3.5 });

/** Returns the dashed outline of a cell whose two nodes are pointed out as not adjacent. */
const gapCell = (cell) => square(cell, CELL - 4, { ...LOOKS.plain.gap, width: 2, dash: [4, 4] });

/** Adds an edge's bands under its `cells`, and its badge in the `spare` cell. */
function addCellMarks({ under, over }, cells, spare, marks) {
  for (const { look, value } of marks) {
    for (const band of look.bands ?? []) {
      const style = { fill: bandColour(band, value), opacity: band.opacity };
      const side = band.stroke === "paper" ? CELL - 6 : CELL;
      for (const cell of cells) under.push(square(cell, side, style));
    }
    if (look.badge?.reversed) over.push(believedCell(spare));
    else if (look.badge) over.push(...badge(spare, look.badge, value));
  }
}

/** Adds an edge. `cells` are those of its direction from the node `from`, and of the opposite. */
function addCells(shapes, cells, from, { tail, marks }) {
  const [own, opposite] = tail === undefined || tail === from ? cells : cells.toReversed();
  const facts = marks.filter(({ look }) => !look.believed);
  addCellMarks(shapes, tail === undefined ? cells : [own], opposite, facts);
  const { color, dashes } = facts.length
    ? edgeStyle(PLAIN_EDGE, { tail, marks: facts }, 1)
    : LOOKS.plain[tail === undefined ? "open" : "arrow"];
  if (tail === undefined) {
    const belief = marks.findLast(({ look }) => look.believed);
    const believed = belief && cells[belief.value === from ? 0 : 1];
    for (const cell of cells)
      shapes.over.push(cell === believed ? believedCell(cell) : dot(cell, color.color));
  } else {
    // A smaller square lets its band show. What is a dashed line in the graph is round here.
    const side = facts.some(({ look }) => look.bands) ? CELL - 12 : CELL - 3;
    shapes.over.push(square(own, side, { fill: color.color, radius: dashes ? side / 2 : 0 }));
  }
}

/** Returns a node's mark with its rings closer in, so that they stay clear of the next rows. */
function tightened({ look, value }) {
  const rings = look.rings?.map((ring) => ({ ...ring, gap: ring.gap / 2 }));
  return { look: { ...look, rings }, value };
}

/** Returns the middle of a run of rows or columns. */
const middleOf = ({ first, length }) => (first + (length - 1) / 2) * CELL;

function shortened(label) {
  const letters = [...label];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : label;
}

/** Returns the marks of a moment that the matrix shows. */
function marksForMatrix(marks) {
  const hasHighlight = ["current", "picked", "ghost"].some((layer) => marks[layer]?.size);
  const leftOut = hasHighlight ? [...NEVER_SHOWN, ...BACKGROUND] : NEVER_SHOWN;
  return Object.fromEntries(Object.entries(marks).filter(([layer]) => !leftOut.includes(layer)));
}

/** The graph as a matrix. It has the methods of `GraphScene`, and gives vis-network nothing. */
export class MatrixScene {
  /** `block` lists the nodes to show, in order. */
  constructor(picture, block) {
    Object.assign(this, { picture, block });
    this.offsets = new Map(block.map((node, at) => [node, at * CELL]));
    this.names = block.map((node) => shortened(picture.boxes[node].label));
    this.edges = new Map();
    picture.edges.forEach(({ from, to }, id) => {
      if (this.offsets.has(from) && this.offsets.has(to)) this.edges.set(`${from} ${to}`, id);
    });
    const nameRoom = CELL + Math.max(...this.names.map((name) => textWidth(name, NAME_SIZE)));
    this.end = (block.length - 0.5) * CELL;
    this.titleSize = Math.max(NAME_SIZE, block.length * 0.9);
    const titleRoom = (TITLE_ROOM * this.titleSize) / NAME_SIZE;
    this.titlesAt = [-GUTTER - nameRoom - titleRoom / 2, -nameRoom - titleRoom / 2];
    const corner = this.titlesAt.map((at) => at - titleRoom / 2);
    this.bounds = boundsOf([], [[corner, [this.end + 80, this.end]]], 10);
  }

  compose({ tails, marks: allMarks, gap, settled, hide }) {
    const shown = { nodes: [], edges: [], under: [], over: [], layers: new Map() };
    const marks = marksForMatrix(allMarks);
    const [onEdges, onNodes] = [marksByItem("edges", marks), marksByItem("nodes", marks)];
    if (marks.hops) this.#addRegion(shown, marks.hops);
    this.#addFrame(shown);
    this.#addGuides(shown, marks);
    for (const id of this.edges.values()) {
      const { from, to } = this.picture.edges[id];
      const tail = tails.get(id);
      const state = { tail, marks: edgeMarks(onEdges.get(id) ?? NO_MARKS, tail) };
      if (hide && settled?.has(id) && !isLit(state.marks)) continue;
      for (const layer of layersOf(state)) shown.layers.set(layer, tail !== undefined);
      addCells(shown, this.#cells(from, to), from, state);
    }
    if (this.offsets.has(gap?.from) && this.offsets.has(gap.to)) {
      shown.over.push(...this.#cells(gap.from, gap.to).map(gapCell));
      shown.layers.set("gap", false);
    }
    this.block.forEach((node, at) => this.#addName(shown, at, onNodes.get(node) ?? NO_MARKS));
    return shown;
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

  /** Adds the grid, the diagonal and the titles of the two axes. */
  #addFrame({ under }) {
    const style = { stroke: "open", width: 1, opacity: 0.35 };
    for (let at = 0; at <= this.block.length; at += 4)
      under.push(...this.#rowAndColumn((at - 0.5) * CELL, style));
    const diagonal = [-CELL / 2, this.end].map((at) => [at, at]);
    under.push(line(diagonal, { stroke: "open", width: 1.5, opacity: 0.6 }));
    const [[left, top], middle] = [this.titlesAt, this.end / 2];
    under.push(
      text(left, middle, "Cause", this.titleSize, "ink", { upright: true }),
      text(middle, top, "Effect", this.titleSize, "ink"),
    );
  }

  /** Shades the cells whose row and column are both in the hop neighbourhood. */
  #addRegion({ under }, hops) {
    const runs = [];
    this.block.forEach((node, at) => {
      if (!hops.has(node)) return;
      if (hops.has(this.block[at - 1])) runs.at(-1).length++;
      else runs.push({ first: at, length: 1 });
    });
    for (const row of runs) {
      for (const column of runs) {
        const size = { w: column.length * CELL, h: row.length * CELL };
        under.push(square([middleOf(column), middleOf(row)], CELL, { ...REGION, ...size }));
      }
    }
  }

  /** Shades the row and the column of the step's one arrow, or else of its chosen nodes. */
  #addGuides({ under }, { current, picked }) {
    let nodes = picked?.keys() ?? [];
    if (current?.size === 1) {
      const [id] = current.keys();
      nodes = [this.picture.edges[id].from, this.picture.edges[id].to];
    }
    const style = { stroke: "now", width: CELL, opacity: 0.12 };
    for (const node of nodes) {
      if (this.offsets.has(node)) under.push(...this.#rowAndColumn(this.offsets.get(node), style));
    }
  }

  /** Adds a node's name to its row and its column, and a disc with its marks to the row. */
  #addName(shown, at, marks) {
    const y = at * CELL;
    const [x, aside] = [-CELL - 6, -GUTTER - 12];
    // The label and the hops stand after the row, the star on the diagonal, a cross on the disc.
    const badgePositions = [this.end + 56, y, this.end + 16, x].map((across) => [across - x, 0]);
    const disc = { x, y, w: 18, h: 18, badgePositions };
    if (marks.some(({ look }) => look.style || look.rings))
      shown.over.push(nodeSample(disc, marks));
    addNodeMarks(shown, disc, marks.map(tightened));
    for (const { layer } of marks) shown.layers.set(layer, false);
    const name = (across, down, more) => text(across, down, this.names[at], NAME_SIZE, "ink", more);
    shown.over.push(
      name(aside, y, { align: "end" }),
      name(y, -CELL + 4, { align: "start", upright: true }),
    );
  }
}

/** Returns a sample of a layer's look for the legend: the one cell in which it shows. */
export function matrixSwatch(layer, onArrow) {
  const [shapes, look, centre] = [{ under: [], over: [] }, lookOf(layer), [0, 0]];
  if (look.region) return [square(centre, CELL, REGION)];
  if (layer === "gap") return [gapCell(centre)];
  // The other cell of the edge lies outside the swatch.
  const cells = [centre, [3 * CELL, 0]];
  const state = { tail: onArrow ? 0 : undefined, marks: [{ look, value: 0 }] };
  addCells(shapes, look.badge && !look.believed ? cells.toReversed() : cells, 0, state);
  return [...shapes.under, ...shapes.over];
}
