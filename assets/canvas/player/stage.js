// Holds the player's boards, and decides how they show a frame: as lines or as a matrix, with
// settled edges faded or hidden, and with which part of the graph in view.

import { el } from "../page/dom.js";
import { Board } from "../picture/board.js";
import { momentOf, subjectsOf } from "./film.js";

// With more edges than these, settled ones fade or are hidden, unless the user says otherwise.
const FEW_EDGES = 24;
const MANY_EDGES = 500;

/** Returns the ends of the open edge nearest to the view's centre, to choose a move from. */
function nearestOpenEdge({ picture: { edges, boxes }, moment, network }) {
  const { x, y } = network.getViewPosition();
  const distance = ({ from }) => Math.hypot(boxes[from].x - x, boxes[from].y - y);
  const open = edges.filter((_, id) => !moment.known.has(id));
  const [nearest] = open.toSorted((one, other) => distance(one) - distance(other));
  return nearest ? [nearest.from, nearest.to] : [];
}

export class Stage {
  element = el("div", { class: "ce-stage" });
  boards = [];
  /** What the user chose: pinned layers, and "fade", "hide", "follow" and "matrix". */
  choices = {};
  #subjects = [];
  #isOverview = false;

  /** `on` has the handlers `click` and `hover`, which also get the pane, and `resized`. */
  constructor(on) {
    this.on = on;
  }

  /** Takes a new film. With the `sameDrawing`, the boards stay, and so does the camera. */
  load(film, sameDrawing) {
    this.film = film;
    if (!sameDrawing || this.boards.length !== film.panes.length) this.#layOut();
    film.panes.forEach(({ title }, at) => (this.titles[at].textContent = title));
  }

  /** Returns whether an option or layer is on: as the user chose, or else as suits the graph. */
  isOn(key) {
    const { edges, matrix } = this.film.drawing;
    if (key === "matrix" && !matrix.blocks.length) return false;
    if (key in this.choices) return this.choices[key];
    if (key in this.film.preset) return this.film.preset[key];
    if (key === "follow") return this.boards[0].camera.isCrowded && !this.isOn("matrix");
    if (key === "hide") return edges.length > MANY_EDGES && !this.isOn("matrix");
    if (key === "matrix") return matrix.first;
    return key === "fade" && edges.length > FEW_EDGES;
  }

  /** Shows a frame on every board. `lit` is its own highlight, or one that replaces it. */
  show(index, view, lit) {
    const { layers, panes, drawing } = this.film;
    const isVisible = (key) =>
      !layers[key].optional || this.choices[key] || lit.layers?.includes(key);
    const moments = panes.map((pane) => momentOf(pane, index, view, isVisible, lit));
    this.#subjects = subjectsOf(lit, drawing.edges, moments[0].known);
    this.#isOverview = !(lit.current || lit.picked || lit.ghost);
    const block = this.isOn("matrix") ? this.#block() : undefined;
    const hide = this.isOn("hide");
    this.boards.forEach((board, at) => {
      const moment = moments[at];
      // Once nothing is open, the settled graph is the result, and shows in full.
      const hasOpenEdges = moment.known.size < drawing.edges.length;
      const fadesSettled = hasOpenEdges && (hide || this.isOn("fade"));
      board.setMatrix(block);
      board.show({ ...moment, settled: fadesSettled ? moment.known : undefined, hide });
    });
  }

  /** The layers that can be seen on any board. */
  get drawnLayers() {
    return new Set(this.boards.flatMap(({ shown }) => [...shown.layers.keys()]));
  }

  /** Fades everything but one layer's marks, until the next frame or a call without a layer. */
  spotlight(layer) {
    for (const board of this.boards) board.show({ ...board.moment, spotlight: layer });
  }

  /** Zooms in on what a step highlights, and out for a step that highlights nothing. */
  follow(atEnd, smoothly) {
    if (!this.isOn("follow")) return;
    for (const board of this.boards) {
      const { camera, moment, picture } = board;
      const finished =
        atEnd && !this.#subjects.length && moment.known.size === picture.edges.length;
      if (finished || (this.#isOverview && camera.hasUsefulOverview)) camera.fit(smoothly);
      else if (this.#subjects.length || !atEnd) board.reveal(this.#subjects, smoothly);
      else board.reveal(nearestOpenEdge(board), smoothly);
    }
  }

  /** Returns the matrix that has the nodes which the step is about, or else the one on show. */
  #block() {
    const { blocks } = this.film.drawing.matrix;
    const shown = this.boards[0].scene.block;
    const subjects = new Set(this.#subjects);
    const concerned = (block) => block?.some((node) => subjects.has(node));
    return concerned(shown) ? shown : (blocks.find(concerned) ?? shown ?? blocks[0]);
  }

  /** Replaces the boards with a new one for each pane of the film. */
  #layOut() {
    for (const board of this.boards) board.destroy();
    for (const key of ["matrix", "follow", "hide"]) delete this.choices[key];
    this.boards = this.film.panes.map(
      (_, pane) =>
        new Board({
          click: (hit) => this.on.click(hit, pane),
          hover: (hit) => this.on.hover(hit, pane),
          resized: this.on.resized,
        }),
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
