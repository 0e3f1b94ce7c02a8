// The true DAG at the chosen position, with its legend.

import { el } from "../page/dom.js";
import { Board } from "../picture/board.js";
import { Legend } from "../picture/legend.js";
import { paletteOf } from "../picture/palette.js";
import { activeAt } from "../player/film.js";

export class TruthBoard {
  /** Lies over the canvas, so that a drag moves the source and not the camera. */
  area = el("div", { class: "ce-drag-area" });
  #name = el("div", { class: "ce-source-name", hidden: "", "aria-hidden": "true" });
  #legend = new Legend();
  #source;

  constructor() {
    this.board = new Board({ resized: () => this.#legend.refit() });
    this.board.surface.after(this.area, this.#name);
    this.element = el("div", { class: "ce-pane" }, this.board.element, this.#legend.element);
  }

  load(screen) {
    const isFirst = !this.screen;
    this.screen = screen;
    this.#source = undefined;
    this.board.setDrawing(screen.drawing);
    if (isFirst) this.board.network.on("afterDrawing", () => this.#nameTheSource());
    this.board.moment = { tails: new Map(), marks: {} };
    this.board.fit();
  }

  show(position) {
    const { tails, marks, layers, positions } = this.screen;
    this.#source = positions[position].source;
    const active = Object.entries(marks).map(([key, spans]) => [key, activeAt(spans, position)]);
    this.board.show({ tails: activeAt(tails, position), marks: Object.fromEntries(active) });
    this.#legend.show(layers, [this.board], paletteOf(this.element));
  }

  /** Brings the source into view if the user has zoomed in. */
  follow() {
    if (!this.board.camera.fitted) this.board.reveal([this.#source], true);
  }

  /** Returns how far each position's source is from a place on the board. */
  distancesFrom(place) {
    const { network, picture } = this.board;
    const { x, y } = network.DOMtoCanvas(place);
    const boxes = this.screen.positions.map(({ source }) => picture.boxes[source]);
    return boxes.map((box) => Math.hypot(box.x - x, box.y - y));
  }

  /** Repeats the source's name at a readable size while the graph's own names are too small. */
  #nameTheSource() {
    const { camera, network, picture, surface } = this.board;
    const box = picture.boxes[this.#source];
    this.#name.hidden = !(box && camera.fitted && camera.isCrowded);
    if (this.#name.hidden) return;
    const { x, y } = network.canvasToDOM(box);
    this.#name.textContent = box.label;
    const half = this.#name.offsetWidth / 2;
    this.#name.style.left = `${Math.max(half, Math.min(surface.clientWidth - half, x))}px`;
    this.#name.style.top = `${y}px`;
  }
}
