// The player's boards, and how they show a moment: as graph or matrix, faded, and from where.

import { el } from "../page/dom.js";
import { Board } from "../picture/board.js";
import { momentOf, subjectsOf } from "./film.js";

// With more edges than these, settled ones fade, or go, unless the user says otherwise.
const FEW_EDGES = 24;
const MANY_EDGES = 500;

/** Its two ends. Where the user is to choose, this is where there is something to choose. */
function nearestOpenEdge({ picture: { edges, boxes }, moment, network }) {
  const { x, y } = network.getViewPosition();
  const away = ({ from }) => Math.hypot(boxes[from].x - x, boxes[from].y - y);
  const open = edges.filter((_, id) => !moment.known.has(id));
  const [nearest] = open.toSorted((one, other) => away(one) - away(other));
  return nearest ? [nearest.from, nearest.to] : [];
}

export class Stage {
  element = el("div", { class: "ce-stage" });
  boards = [];
  /** What the user chose: pinned layers, and "fade", "hide", "follow" and "matrix". */
  choices = {};
  #subjects = [];
  #isOverview = false;

  constructor(onClick, onResize) {
    Object.assign(this, { onClick, onResize });
  }

  /** Keeps the boards, and so the camera, if `sameDrawing`. */
  load(film, sameDrawing) {
    this.film = film;
    if (!sameDrawing || this.boards.length !== film.panes.length) this.#layOut();
    film.panes.forEach(({ title }, at) => (this.titles[at].textContent = title));
  }

  isOn(key) {
    const { edges, matrix } = this.film.drawing;
    if (key === "matrix" && !matrix.blocks.length) return false;
    if (key in this.choices) return this.choices[key];
    if (key === "follow") return this.boards[0].camera.isCrowded && !this.isOn("matrix");
    if (key === "hide") return edges.length > MANY_EDGES && !this.isOn("matrix");
    return key === "matrix" ? matrix.first : key === "fade" && edges.length > FEW_EDGES;
  }

  /** `lit` is the frame's own highlight, or one that replaces it. */
  show(index, view, lit) {
    const { layers, frames, panes, drawing } = this.film;
    const isVisible = (key) =>
      !layers[key].optional || this.choices[key] || frames[index].layers?.includes(key);
    const moments = panes.map((pane) => momentOf(pane, index, view, isVisible, lit));
    this.#subjects = subjectsOf(lit, drawing.edges, moments[0].known);
    this.#isOverview = !(lit.current || lit.picked);
    const block = this.isOn("matrix") ? this.#block() : undefined;
    const hide = this.isOn("hide");
    this.boards.forEach((board, at) => {
      const moment = moments[at];
      // Once nothing is open, the settled graph is the result, and shows in full.
      const recedes = (hide || this.isOn("fade")) && moment.known.size < drawing.edges.length;
      board.setMatrix(block);
      board.show({ ...moment, settled: recedes ? moment.known : undefined, hide });
    });
  }

  /** Closes in on what a step lights, and draws back for one that lights nothing. */
  follow(atEnd, smoothly) {
    if (!this.isOn("follow")) return;
    for (const board of this.boards) {
      const { camera, moment, picture } = board;
      const finished =
        atEnd && !this.#subjects.length && moment.known.size === picture.edges.length;
      if (finished || (this.#isOverview && camera.canSurvey)) camera.fit(smoothly);
      else if (this.#subjects.length || !atEnd) board.reveal(this.#subjects, smoothly);
      else board.reveal(nearestOpenEdge(board), smoothly);
    }
  }

  /** The matrix of the nodes that the step is about, or else the one already shown. */
  #block() {
    const { blocks } = this.film.drawing.matrix;
    const [shown, subjects] = [this.boards[0].scene.block, new Set(this.#subjects)];
    const concerned = (block) => block?.some((node) => subjects.has(node));
    return concerned(shown) ? shown : (blocks.find(concerned) ?? shown ?? blocks[0]);
  }

  #layOut() {
    for (const board of this.boards) board.destroy();
    for (const key of ["matrix", "follow", "hide"]) delete this.choices[key];
    this.boards = this.film.panes.map(
      (_, pane) => new Board({ click: (hit) => this.onClick(hit, pane), resized: this.onResize }),
    );
    this.titles = this.boards.map(() => el("div", { class: "ce-pane-title" }));
    this.element.replaceChildren(
      ...this.boards.map((board, at) =>
        el("div", { class: "ce-pane" }, this.titles[at], board.element),
      ),
    );
    for (const board of this.boards) board.setDrawing(this.film.drawing);
  }
}
