// Shows a film frame by frame and reports clicks. It knows nothing of causality.

import { Board } from "./board.js";
import { el, prefersStillness } from "./dom.js";
import { momentOf, reasonsFor, subjectsOf } from "./film.js";
import { Legend } from "./legend.js";
import { paletteOf } from "./palette.js";
import { Sidebar } from "./sidebar.js";
import { saveSnapshot } from "./snapshots.js";
import { Toolbar } from "./toolbar.js";
import { Transport } from "./transport.js";

// Newly added frames are played within about this many ordinary frame times.
const CATCH_UP_FRAMES = 2.5;

export class Player {
  boards = [];
  /** The layers that the user pinned, and whether to follow the steps. */
  choices = {};
  presenting = false;
  /** A highlight that stands in for the frame's own until the cursor moves. */
  #inspected;

  constructor(emit) {
    this.emit = emit;
    this.toolbar = new Toolbar(this);
    this.sidebar = new Sidebar(emit);
    this.legend = new Legend();
    this.transport = new Transport(() => this.#moved());
    this.stage = el("div", { class: "ce-stage" });
    const main = el(
      "div",
      { class: "ce-main" },
      this.toolbar.element,
      this.stage,
      this.legend.element,
      this.transport.element,
    );
    this.element = el(
      "div",
      { class: "ce-root ce-player", tabindex: -1 },
      main,
      this.sidebar.element,
    );
    // After a mouse click, the space bar should play rather than press that button again.
    this.element.addEventListener("click", (event) => {
      if (event.detail && !event.target.closest("input:not([type=range]), select, details")) {
        this.element.focus({ preventScroll: true });
      }
    });
    document.addEventListener("keydown", (event) => this.#onKey(event), true);
    document.addEventListener("fullscreenchange", () => {
      if (this.presenting && !document.fullscreenElement) this.present(false);
    });
  }

  /** `film` is JSON text, so that an unchanged one costs one comparison. */
  update({ film, panel, size, keys }) {
    this.ownsKeys = keys;
    this.actions = panel?.actions ?? [];
    this.element.dataset.size = size;
    if (film !== this.source) this.#load(JSON.parse((this.source = film)));
    this.sidebar.showPanel(panel ?? undefined);
    this.toolbar.show(paletteOf(this.element));
    this.#draw();
  }

  get frame() {
    return this.film.frames[this.transport.index];
  }

  get follows() {
    return this.choices.follow ?? this.boards[0].isCrowded;
  }

  setView(view) {
    this.view = view;
    this.toolbar.show(paletteOf(this.element));
    this.#draw();
  }

  choose(key, on) {
    this.choices[key] = on;
    this.#draw();
  }

  find({ node, edge }) {
    const ends = this.film.drawing.edges[edge];
    for (const board of this.boards) board.reveal(ends ? [ends.from, ends.to] : [node]);
    if (ends || this.film.clicks.includes("node")) this.#onClick({ node, edge }, 0);
    else this.#inspect({ lit: { picked: [node] } });
  }

  save(format) {
    this.toolbar.pictureMenu.open = false;
    saveSnapshot(format, this.boards[0], `step-${this.transport.index + 1}`);
  }

  present(on) {
    this.presenting = on;
    this.element.classList.toggle("ce-presenting", on);
    this.toolbar.presentButton.textContent = on ? "Leave" : "Present";
    for (const board of this.boards) board.largestFit = on ? 3 : undefined;
    // Where full screen is refused, the style still fills the window.
    if (on) this.element.requestFullscreen?.().catch(() => {});
    else if (document.fullscreenElement) document.exitFullscreen();
    this.element.focus({ preventScroll: true });
  }

  #load(film) {
    const before = this.film;
    this.film = film;
    this.element.classList.toggle("ce-wide", film.panes.length > 1);
    const sameDrawing = before && JSON.stringify(before.drawing) === JSON.stringify(film.drawing);
    if (!sameDrawing || before.panes.length !== film.panes.length) this.#layOut();
    film.panes.forEach(({ title }, at) => (this.titles[at].textContent = title));
    if (!(this.view in film.panes[0].views)) [this.view] = Object.keys(film.panes[0].views);
    this.toolbar.load(film);
    this.sidebar.load(film);
    this.transport.load(film.frames);
    const added =
      sameDrawing && film.story && before?.story === film.story
        ? film.frames.length - before.frames.length
        : NaN;
    if (added === 0)
      this.transport.moveTo(this.transport.playing ? this.transport.index : film.start);
    else if (added > 0 && !prefersStillness()) {
      this.transport.go(before.frames.length - 1);
      this.transport.play(Math.max(2, added / CATCH_UP_FRAMES));
    } else this.transport.go(film.start);
  }

  #layOut() {
    for (const board of this.boards) board.destroy();
    this.boards = this.film.panes.map(
      (_, pane) => new Board({ click: (hit) => this.#onClick(hit, pane) }),
    );
    this.titles = this.boards.map(() => el("div", { class: "ce-pane-title" }));
    this.stage.replaceChildren(
      ...this.boards.map((board, at) =>
        el("div", { class: "ce-pane" }, this.titles[at], board.element),
      ),
    );
    for (const board of this.boards) board.setDrawing(this.film.drawing);
  }

  #moved() {
    const subjects = subjectsOf(this.frame, this.film.drawing.edges);
    if (this.follows) for (const board of this.boards) board.reveal(subjects);
    this.#inspect(undefined);
  }

  #inspect(inspected) {
    this.#inspected = inspected;
    this.sidebar.showReasons(
      inspected?.chain,
      (index) => this.transport.go(index),
      () => this.#inspect(undefined),
    );
    this.#draw();
  }

  #draw() {
    const { film, frame, transport } = this;
    const isVisible = (key) =>
      !film.layers[key].optional || this.choices[key] || frame.layers?.includes(key);
    const lit = this.#inspected?.lit ?? frame;
    this.boards.forEach((board, at) =>
      board.show(momentOf(film.panes[at], transport.index, this.view, isVisible, lit)),
    );
    this.legend.show(film.layers, this.boards, paletteOf(this.element));
    this.sidebar.show({ ...frame, ...this.#inspected?.caption }, this.#shortcuts());
  }

  #shortcuts() {
    const { film, frame, transport } = this;
    const takeOver = () => this.emit({ type: "take_over", interventions: frame.used ?? 0 });
    return [
      transport.index < film.skip.to && [film.skip.label, () => transport.go(film.skip.to)],
      frame.because?.length > 0 && ["Trace the reasons", () => this.#explain(frame.orients)],
      film.clicks.includes("take_over") && frame.branches && ["Take over from here", takeOver],
    ].filter(Boolean);
  }

  #onClick({ node, edge }, pane) {
    const { nodes, edges } = this.film.drawing;
    if (node !== undefined && this.film.clicks.includes("node")) {
      this.emit({ type: "node", node: nodes[node].label });
    } else if (edge !== undefined && this.film.clicks.includes("edge")) {
      this.emit({
        type: "edge",
        ends: [edges[edge].from, edges[edge].to].map((end) => nodes[end].label),
        pane,
      });
    } else if (edge !== undefined && this.film.clicks.includes("explain")) this.#explain(edge);
    else if (this.#inspected) this.#inspect(undefined);
  }

  #explain(edge) {
    this.transport.pause();
    const { frames, drawing } = this.film;
    const indices = reasonsFor(frames, edge);
    if (!(indices[0] <= this.transport.index)) {
      const ends = [drawing.edges[edge].from, drawing.edges[edge].to].map(
        (end) => drawing.nodes[end].label,
      );
      const caption = {
        heading: ends.join(" – "),
        text: "Nothing up to this step settles its direction.",
      };
      return this.#inspect({ lit: { current: [edge] }, caption });
    }
    const chain = indices.map((index) => ({ ...frames[index], index }));
    const lit = {
      current: [edge],
      premise: chain.slice(1).flatMap(({ orients }) => orients ?? []),
      picked: chain.flatMap(({ picked }) => picked ?? []),
    };
    const { kicker, heading, text } = chain[0];
    this.#inspect({ chain, lit, caption: { kicker, heading, text } });
  }

  #onKey(event) {
    const target = event.composedPath()[0];
    const inside = this.element.contains(target);
    if (!this.element.isConnected || event.ctrlKey || event.metaKey || event.altKey) return;
    if (this.presenting && event.key === "Escape") return this.present(false);
    // Elsewhere on the page, keys are ours only while no control has a use for them.
    const busy = inside
      ? "input:not([type=range]), select"
      : ".ce-root, input, textarea, select, [role=dialog], [role=listbox], [role=radiogroup], [role=slider], [role=tablist], [role=grid], canvas";
    const presses = event.key === " " && target.closest?.("button, summary, a");
    if (!(inside || this.ownsKeys) || target.closest?.(busy) || presses) return;
    const { transport } = this;
    if (
      this.#turnPage(event.key) ||
      (!transport.element.hidden && transport.press(event, this.presenting))
    ) {
      event.preventDefault();
      event.stopPropagation();
    }
  }

  /** In a presentation, a clicker goes on past the film's ends to the panel's Next or Back. */
  #turnPage(key) {
    const { atEnd, index } = this.transport;
    const forward = atEnd && ["ArrowRight", "PageDown"].includes(key) && "next";
    const type = forward || (!index && ["ArrowLeft", "PageUp"].includes(key) && "back");
    const action = this.actions.find(({ event, disabled }) => event.type === type && !disabled);
    if (this.presenting && action) this.emit(action.event);
    return this.presenting && Boolean(action);
  }
}
