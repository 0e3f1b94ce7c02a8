// The same moment as a matrix, for a graph too dense for lines. The row causes the column.
//
// An open edge has a dot in both of its cells. An arrow fills the cell of its direction, and the
// other cell, now empty, takes its badge.

import { boundsOf, textWidth } from "./geometry.js";
import LOOKS from "./looks.json" with { type: "json" };
import { addNode, bandColour, lookOf } from "./scene.js";
import { badge, line, text } from "./shapes.js";
import { emptyLevels, flattened, isLit, Wardrobe, wornBy } from "./wardrobe.js";

const CELL = 26;
const NAME_SIZE = 21;
const LONGEST_NAME = 24;
const FADED = 0.3;
// Between the names and the cells, for a node's own marks.
const GUTTER = 40;

function square([x, y], side, style) {
  return { kind: "box", x, y, w: side, h: side, radius: 0, ...style };
}

/** `cells` are those of the edge's two directions; `way` says which one it has, if any. */
function addCells(levels, cells, way, from, worn, opacity) {
  let style = { ...LOOKS.plain[way === undefined ? "open" : "arrow"], opacity };
  let believed;
  for (const [look, value] of worn) {
    if (look.believed && way !== undefined) continue;
    if (look.believed) believed = Number(value !== from);
    else style = { ...style, ...look.style };
    for (const band of look.bands ?? []) {
      const wash = { fill: bandColour(band, value), opacity: band.opacity };
      const side = band.stroke === "paper" ? CELL - 6 : CELL;
      for (const cell of cells) levels.under.push(square(cell, side, wash));
    }
    if (look.badge && !look.believed) {
      const shapes = badge(cells[way === 0 ? 1 : 0], look.badge, value);
      const marks = look.badge.glyph ? shapes.filter(({ kind }) => kind !== "box") : shapes;
      levels.badges.push(...marks.map((shape) => ({ ...shape, opacity: opacity && 2 * opacity })));
    }
  }
  const paint = { fill: style.stroke, opacity: style.opacity };
  const level = levels[isLit(worn) ? "lit" : "calm"];
  if (way === undefined) {
    cells.forEach((cell, at) => {
      if (at !== believed) return level.push(square(cell, 10, paint));
      const [x, y] = cell;
      const points = [-7, 7].map((down) => [x - 6, y + down]);
      return level.push({ kind: "polygon", points: [...points, [x + 8, y]], fill: "advice" });
    });
  } else if (style.dash) {
    level.push(square(cells[way], CELL - 9, { ...style, width: 4, dash: undefined }));
  } else level.push(square(cells[way], CELL - 5, paint));
}

function shortened(label) {
  const letters = [...label];
  return letters.length > LONGEST_NAME ? `${letters.slice(0, LONGEST_NAME - 1).join("")}…` : label;
}

export class MatrixScene {
  #wardrobe = new Wardrobe();

  /** `block` lists the nodes to show, in order. */
  constructor(picture, block) {
    Object.assign(this, { picture, block });
    this.place = new Map(block.map((node, at) => [node, at * CELL]));
    this.names = block.map((node) => shortened(picture.boxes[node].label));
    this.edges = new Map();
    picture.edges.forEach(({ from, to }, id) => {
      if (this.place.has(from) && this.place.has(to)) this.edges.set(`${from} ${to}`, id);
    });
    this.reach = Math.max(...this.names.map((name) => textWidth(name, NAME_SIZE)));
    this.end = (block.length - 0.5) * CELL;
    const corner = [-GUTTER - CELL - this.reach, -CELL - this.reach];
    this.bounds = boundsOf([], [[corner, [this.end + 80, this.end]]], 10);
  }

  shapes({ tails, marks, gap, settled, hide }) {
    const levels = emptyLevels();
    const [onEdges, onNodes] = [wornBy("edges", marks), wornBy("nodes", marks)];
    this.#wardrobe.add(levels, "rules", "", [], (onto) => this.#addRules(onto));
    this.#addCrosses(levels, marks);
    for (const id of this.edges.values()) {
      const { from, to } = this.picture.edges[id];
      const worn = onEdges.get(id) ?? [];
      const fades = Boolean(settled?.has(id)) && !isLit(worn);
      const way = tails.has(id) ? Number(tails.get(id) !== from) : undefined;
      if (fades && hide) continue;
      this.#wardrobe.add(levels, id, `${way}${fades}`, worn, (onto) =>
        addCells(onto, this.#cells(from, to), way, from, worn, fades ? FADED : undefined),
      );
    }
    if (this.place.has(gap?.from) && this.place.has(gap.to)) {
      for (const cell of this.#cells(gap.from, gap.to))
        levels.lit.push(square(cell, CELL - 4, { ...LOOKS.plain.gap, width: 3, dash: [4, 4] }));
    }
    this.block.forEach((node, at) => {
      const worn = onNodes.get(node) ?? [];
      this.#wardrobe.add(levels, ~node, "", worn, (onto) => this.#addName(onto, at, worn));
    });
    return flattened(levels);
  }

  boundsAround(nodes) {
    const places = nodes.filter((node) => this.place.has(node)).map((node) => this.place.get(node));
    return boundsOf([], [places.map((at) => [at, at])], 2 * CELL);
  }

  hit([x, y]) {
    const [column, row] = [x, y].map((at) => this.block[Math.round(at / CELL)]);
    if (row === column || x < -CELL / 2) return { node: row };
    if (y < -CELL / 2) return { node: column };
    return { edge: this.edges.get(`${row} ${column}`) ?? this.edges.get(`${column} ${row}`) };
  }

  #cells(from, to) {
    const [row, column] = [this.place.get(from), this.place.get(to)];
    return [
      [column, row],
      [row, column],
    ];
  }

  /** A row and the column of the same place. */
  #through(at, style) {
    const span = [-CELL / 2, this.end];
    return [span.map((x) => [x, at]), span.map((y) => [at, y])].map((ends) => line(ends, style));
  }

  #addRules({ under }) {
    for (let at = 0; at <= this.block.length; at += 4)
      under.push(...this.#through((at - 0.5) * CELL, { stroke: "open", width: 1, opacity: 0.35 }));
    const diagonal = [-CELL / 2, this.end].map((at) => [at, at]);
    under.push(line(diagonal, { stroke: "open", width: 1.5, opacity: 0.6 }));
  }

  /** Leads the eye from the step's one edge, or its chosen nodes, to their names. */
  #addCrosses({ under }, marks) {
    const single = marks.current?.size === 1 && this.picture.edges[[...marks.current.keys()][0]];
    for (const node of single ? [single.from, single.to] : (marks.picked?.keys() ?? [])) {
      if (this.place.has(node))
        under.push(
          ...this.#through(this.place.get(node), { stroke: "now", width: CELL, opacity: 0.16 }),
        );
    }
  }

  #addName(levels, at, worn) {
    const y = at * CELL;
    const [x, aside] = [-CELL - 6, -GUTTER - 12];
    // The label and the hops stand after the row, the star on the diagonal, a cross on the disc.
    const badgePositions = [this.end + 56, y, this.end + 16, x].map((across) => [across - x, 0]);
    // Rings hug the disc here, or they would run into the rows beside it.
    const tight = worn.map(([look, value]) => [
      {
        ...look,
        halo: look.halo && { ...look.halo, gap: 4 },
        rings: look.rings?.map((ring) => ({ ...ring, gap: ring.gap / 2 })),
      },
      value,
    ]);
    addNode(levels, { x, y, w: 18, h: 18, lines: [], badgePositions }, tight);
    const name = (across, down, more) => text(across, down, this.names[at], NAME_SIZE, "ink", more);
    levels.names.push(
      name(aside, y, { align: "end" }),
      name(y, -CELL + 4, { align: "start", upright: true }),
    );
  }
}

export function matrixSwatch(layer) {
  const [levels, look] = [emptyLevels(), lookOf(layer)];
  const way =
    layer === "arrow" || look.arrow || ["tick", "cross"].includes(look.badge?.glyph)
      ? 0
      : undefined;
  addCells(
    levels,
    [-1, 1].map((side) => [(side * CELL) / 2, 0]),
    way,
    0,
    [[look, 0]],
  );
  return flattened(levels);
}
