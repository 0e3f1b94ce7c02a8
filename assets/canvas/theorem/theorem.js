// The theorem's screen. Python has computed every position of the truth, and this shows one.

import { button, el } from "../page/dom.js";
import { fillScreen, shrinkToFit } from "../page/fitting.js";
import { paletteOf } from "../picture/palette.js";
import { CostPlot } from "./cost_plot.js";
import { nearest, onDrag } from "./dragging.js";
import { TruthBoard } from "./truth_board.js";

const STEPS = { ArrowRight: 1, ArrowLeft: -1, Home: -Infinity, End: Infinity };
// Clickers send the further keys, which scroll the page outside a presentation.
const PRESENTING_STEPS = { ...STEPS, PageDown: 1, ArrowDown: 1, PageUp: -1, ArrowUp: -1 };
const SENTENCES = ["costHeading", "costText", "psiHeading", "psiText"];

function caption(kind, text, ...heading) {
  const top = el("div", { class: "ce-theorem-heading" }, ...heading);
  return el("div", { class: `ce-theorem-caption ${kind}` }, top, el("p", {}, text));
}

export class Theorem {
  presenting = false;
  position = 0;
  #truth = new TruthBoard();
  #plot = new CostPlot();
  #sentences = Object.fromEntries(SENTENCES.map((key) => [key, el("span")]));
  // The position on each graph that has been shown.
  #positions = new Map();
  #text = "";

  constructor(emit, pendingEvents) {
    Object.assign(this, { emit, pendingEvents });
    this.statement = el("span");
    this.invitation = el("p", { class: "ce-invitation" });
    this.menu = this.#createMenu();
    this.presentButton = button("Present", () => this.present(!this.presenting));
    this.waiting = el("p", { class: "ce-waiting" }, "The plot appears when the searches are done.");
    this.body = el(
      "div",
      { class: "ce-theorem-body", hidden: "" },
      this.#truth.element,
      this.#createSlider(),
      this.#plot.element,
      ...this.#createCaptions(),
    );
    this.element = el(
      "div",
      { class: "ce-root ce-theorem", tabindex: -1, keydown: (event) => this.#onKey(event) },
      el("p", { class: "ce-statement" }, el("strong", {}, "The theorem. "), this.statement),
      el("div", { class: "ce-theorem-tools" }, this.menu, this.invitation, this.presentButton),
      this.waiting,
      this.body,
    );
    for (const part of [this.#truth, this.#plot]) this.#letDrag(part);
    new ResizeObserver(() => this.#fitCaptions()).observe(this.element);
    document.addEventListener("fullscreenchange", () => {
      if (this.presenting && !document.fullscreenElement) this.present(false);
    });
  }

  get board() {
    return this.#truth.board;
  }

  /** Takes Python's data. `screen` is JSON text, and is empty until Python has computed it. */
  update({ theorem, graphs, graph, screen, start }) {
    this.statement.textContent = theorem;
    if (!this.menu.length)
      this.menu.append(...graphs.map(([value, label]) => el("option", { value }, label)));
    if (!this.pendingEvents().length) this.menu.value = graph;
    this.body.hidden = !screen;
    this.waiting.hidden = Boolean(screen);
    this.#takeKeysOnArrival();
    if (screen && screen !== this.#text) {
      this.screen = JSON.parse(screen);
      this.graph = graph;
      this.position = this.#positions.get(graph) ?? start;
      this.slider.max = this.screen.positions.length - 1;
      this.#truth.load(this.screen);
      this.board.camera.enlarge(this.presenting);
    }
    this.#text = screen;
    this.invitation.textContent = screen && this.screen.invitation;
    if (!screen) return;
    this.#plot.load(this.screen.plot, paletteOf(this.element), this.position);
    this.#draw();
  }

  /** Moves the truth to a position, or to the nearest end. */
  go(position) {
    const within = Math.max(0, Math.min(this.screen.positions.length - 1, position));
    if (within === this.position) return;
    this.position = within;
    this.#positions.set(this.graph, within);
    this.#draw();
  }

  present(on) {
    this.presenting = on;
    fillScreen(this.element, this.presentButton, on);
    this.board.camera?.enlarge(on);
    this.#takeKeys();
  }

  #createMenu() {
    // After a choice by pointer, the arrow keys should move the truth and not choose another graph.
    let wasClicked = false;
    return el("select", {
      "aria-label": "Graph",
      pointerdown: () => (wasClicked = true),
      keydown: () => (wasClicked = false),
      change: () => {
        this.emit({ type: "graph", graph: this.menu.value });
        if (wasClicked) this.#takeKeys();
      },
    });
  }

  #createSlider() {
    const input = () => this.#step(this.slider.valueAsNumber);
    this.slider = el("input", { type: "range", min: 0, "aria-label": "The truth's source", input });
    this.sourceName = el("strong");
    const name = el("span", {}, "The truth's source: ", this.sourceName);
    return el("label", { class: "ce-source-slider" }, name, this.slider);
  }

  #createCaptions() {
    const { costHeading, costText, psiHeading, psiText } = this.#sentences;
    const count = () => {
      if (this.presenting) this.present(false);
      this.emit({ type: "count", graph: this.graph, position: this.position });
    };
    this.captions = [
      caption("ce-about-psi", psiText, psiHeading, button("Show how ψ is counted", count)),
      caption("ce-about-cost", costText, costHeading),
    ];
    return this.captions;
  }

  /** Lets a drag on the graph or on the plot choose the position nearest to the pointer. */
  #letDrag(part) {
    onDrag(part.area, {
      start: () => this.position,
      move: (place) => this.go(nearest(part.distancesFrom(place), this.position)),
      end: () => this.#truth.follow(),
      cancel: (before) => this.go(before),
    });
  }

  #step(position) {
    this.go(position);
    this.#truth.follow();
  }

  #onKey(event) {
    const { key, target } = event;
    if (event.ctrlKey || event.metaKey || event.altKey) return;
    if (key === "Escape" && this.presenting) this.present(false);
    if (target === this.menu || this.body.hidden) return;
    const steps = this.presenting ? PRESENTING_STEPS : STEPS;
    if (!(key in steps)) return;
    event.preventDefault();
    this.#step(this.position + steps[key]);
  }

  #takeKeys() {
    this.element.focus({ preventScroll: true });
  }

  /** Makes the arrow keys work without a click first, unless the keyboard is in use elsewhere. */
  #takeKeysOnArrival() {
    const hasArrived = this.element.parentNode !== this.parent;
    this.parent = this.element.parentNode;
    if (hasArrived && !document.activeElement?.matches(":focus-visible")) this.#takeKeys();
  }

  #draw() {
    const shown = this.screen.positions[this.position];
    const { label } = this.screen.drawing.nodes[shown.source];
    this.#truth.show(this.position);
    this.#plot.show(this.position);
    this.slider.value = this.position;
    this.slider.ariaValueText = `${label}. ${shown.psiHeading}. ${shown.costText}`;
    this.sourceName.textContent = label;
    for (const key of SENTENCES) this.#sentences[key].textContent = shown[key];
    this.#fitCaptions();
  }

  #fitCaptions() {
    for (const box of this.captions) shrinkToFit(box);
  }
}
