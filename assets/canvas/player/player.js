// Shows a film frame by frame and reports clicks. It knows nothing of causality.

import { showStep, takeLinkedStep } from "../page/address.js";
import { el, prefersReducedMotion } from "../page/dom.js";
import { fillScreen } from "../page/fitting.js";
import { ZOOM_STEP } from "../picture/board.js";
import { Legend } from "../picture/legend.js";
import { paletteOf } from "../picture/palette.js";
import { saveSnapshot } from "../picture/snapshots.js";
import { indexOfStep, stepOf } from "./film.js";
import { inspectContradiction, inspectEdge, inspectNote, layersWith } from "./inspection.js";
import { listenToKeys } from "./keys.js";
import { lightMentions, watchMentions, withMentions } from "./mentions.js";
import { shortcutsOf } from "./shortcuts.js";
import { Sidebar } from "./sidebar.js";
import { Stage } from "./stage.js";
import { Toolbar } from "./toolbar.js";
import { Transport } from "./transport.js";

// Newly added frames are played within about this many ordinary frame times.
const CATCH_UP_FRAMES = 2.5;
// A film whose opening is longer than this starts after it.
const LONGEST_OPENING = 12;
const NO_NOTES = [];

export class Player {
  presenting = false;
  /** What replaces the frame's own caption and highlights for the moment, if anything. */
  inspected;
  /** While a side film is on show: the `film` that it was opened from, its `index`, and the key. */
  mainFilm;
  #notes = [];
  #panel = {};

  constructor(emit) {
    // A film with an edition grows, and Python then sends only what this player lacks.
    this.emit = (event) => {
      const { edition, frames } = this.film;
      emit(edition ? { ...event, edition, frames: frames.length } : event);
    };
    this.stage = new Stage({
      click: (hit, pane) => this.#onClick(hit, pane),
      hover: (hit, pane) => lightMentions(this.element, this.boards[pane], hit),
      resized: () => this.#resized(),
    });
    this.toolbar = new Toolbar(this);
    this.sidebar = new Sidebar(
      (event) => this.emit(event),
      () => this.transport.go(Infinity),
    );
    this.legend = new Legend();
    this.transport = new Transport(
      () => this.inspect(undefined),
      (note) => this.openNote(note),
    );
    const parts = [this.toolbar, this.stage, this.legend, this.transport];
    this.element = el(
      "div",
      { class: "ce-root ce-player", tabindex: -1 },
      el("div", { class: "ce-main" }, ...parts.map((part) => part.element)),
      this.sidebar.element,
    );
    listenToKeys(this);
    watchMentions(this.element, (layer) => this.stage.spotlight(layer));
    document.addEventListener("fullscreenchange", () => {
      if (this.presenting && !document.fullscreenElement) this.present(false);
    });
  }

  /** Takes Python's data. `film` and `notes` are JSON text, which is quick to compare. */
  update({ film, notes, panel, size, keys, address, alone, suits_lesson: suitsLesson }) {
    Object.assign(this, { ownsKeys: keys, address, alone, suitsLesson });
    this.#panel = panel ?? {};
    this.element.dataset.size = size;
    const isNew = film !== this.source;
    if (isNew || notes !== this.notesSource) this.#loadNotes(notes);
    if (isNew) {
      this.source = film;
      this.closeSideFilm();
      this.#load(JSON.parse(film));
    }
    this.transport.timeline.showNotes(this.notes);
    const linked = address ? takeLinkedStep(address) : undefined;
    if (linked) this.transport.go(indexOfStep(this.film.frames, linked));
    // Loading a film has drawn its picture already, which is the slow part.
    if (isNew) this.#drawAroundPicture();
    else this.#draw();
    this.toolbar.show();
  }

  get boards() {
    return this.stage.boards;
  }

  get frame() {
    return this.film.frames[this.transport.index];
  }

  /** Python's notes and form, which are about the main film only. */
  get notes() {
    return this.mainFilm ? NO_NOTES : this.#notes;
  }

  get panel() {
    return this.mainFilm ? {} : this.#panel;
  }

  /** Shows one of the film's side films in its place, until that is closed. */
  openSideFilm(key) {
    const { film, transport, view } = this;
    this.mainFilm = { film, view, index: transport.index, sideFilm: key };
    this.#switchTo({ ...film.side_films[key], drawing: film.drawing }, 0);
  }

  closeSideFilm() {
    if (!this.mainFilm) return;
    const { film, index, view } = this.mainFilm;
    Object.assign(this, { mainFilm: undefined, view });
    this.#switchTo(film, index);
  }

  /** Chooses whose arrows to show, such as "Known", "Advice" or "Truth". */
  setView(view) {
    this.view = view;
    this.#draw();
    this.toolbar.show();
  }

  /** Turns an option of the View menu, or a layer, on or off. */
  choose(key, on) {
    this.stage.choices[key] = on;
    this.#draw();
    if (key === "follow" || key === "matrix") this.stage.follow(this.transport.atEnd);
    this.toolbar.show();
  }

  /** Acts on a node or edge that was typed as if it were clicked, and brings it into view. */
  find({ node, edge }) {
    const ends = this.film.drawing.edges[edge];
    if (ends || this.film.clicks.includes("node")) this.#onClick({ node, edge }, 0);
    else this.inspect({ lit: { picked: [node], layers: this.frame.layers } });
    for (const board of this.boards) board.reveal(ends ? [ends.from, ends.to] : [node]);
  }

  /** Zooms every board "in" or "out", or makes it "fit". */
  zoom(way) {
    for (const { camera } of this.boards) {
      if (way === "fit") camera.fit();
      else camera.zoom(way === "in" ? ZOOM_STEP : 1 / ZOOM_STEP);
    }
  }

  save(format) {
    saveSnapshot(format, this.boards[0], `step-${stepOf(this.frame)}`);
  }

  /** Reports the step on screen, with the arrows and marks that were chosen for it. */
  addToLesson() {
    // A lesson keeps a step, so the reasons for an arrow give way to the step that settled it.
    this.transport.pause();
    this.transport.go(this.inspected?.chain?.[0]?.index ?? this.transport.index);
    this.inspect(undefined);
    // Python's dialog cannot be seen on a full screen.
    if (this.presenting) this.present(false);
    const { film, frame, stage, view, mainFilm } = this;
    const isPinned = (key) => film.layers[key].optional && stage.choices[key];
    const pinned = Object.keys(film.layers).filter(isPinned);
    const shown = { step: stepOf(frame), view, pinned, choices: { ...stage.choices } };
    this.emit({ type: "add_to_lesson", ...shown, side_film: mainFilm?.sideFilm ?? "" });
  }

  present(on) {
    this.presenting = on;
    fillScreen(this.element, this.toolbar.presentButton, on);
    for (const board of this.boards) board.camera.enlarge(on);
    this.element.focus({ preventScroll: true });
    this.sidebar.refit(on);
  }

  /** Takes new notes. One that is open stays so if its frame still has a note. */
  #loadNotes(text) {
    this.notesSource = text;
    this.#notes = JSON.parse(text);
    const open = this.inspected?.note;
    if (!open) return;
    const replacement = this.notes.find(({ frame }) => frame === open.frame);
    this.inspected = replacement && inspectNote(replacement);
  }

  /** Takes a new film. If it continues the previous one, only its new frames are played. */
  #load(film) {
    const { film: before, transport } = this;
    if (film.frames_held)
      film.frames = before.frames.slice(0, film.frames_held).concat(film.frames);
    const sameDrawing =
      !film.drawing || (before && JSON.stringify(before.drawing) === JSON.stringify(film.drawing));
    if (sameDrawing) film.drawing = before.drawing;
    if (film.frames_held) film.side_films = before.side_films;
    if (!film.start && film.skip.to > LONGEST_OPENING) film.start = film.skip.to;
    this.#setFilm(film, sameDrawing);
    const continues = sameDrawing && film.story && before.story === film.story;
    if (continues) this.#continueFrom(before);
    else transport.go(film.start);
  }

  #switchTo(film, index) {
    this.#setFilm(film, true);
    this.transport.go(index);
    this.transport.timeline.showNotes(this.notes);
    this.toolbar.show();
  }

  #setFilm(film, sameDrawing) {
    this.film = film;
    this.element.classList.toggle("ce-wide", film.panes.length > 1);
    this.stage.load(film, sameDrawing);
    for (const board of this.boards) board.camera.enlarge(this.presenting);
    if (!(this.view in film.panes[0].views)) [this.view] = Object.keys(film.panes[0].views);
    for (const part of [this.toolbar, this.sidebar, this.transport]) part.load(film);
  }

  #continueFrom(before) {
    const { film, transport } = this;
    const added = film.frames.length - before.frames.length;
    if (added === 0) transport.moveTo(transport.playing ? transport.index : film.start);
    else if (added > 0 && !prefersReducedMotion()) {
      transport.go(before.frames.length - 1);
      transport.playToEnd(Math.max(2, added / CATCH_UP_FRAMES));
    } else transport.go(film.start);
  }

  #resized() {
    // New boards get their size after the film has loaded.
    if (this.boards.every(({ camera }) => camera.fitted)) this.stage.follow(this.transport.atEnd);
    this.legend.refit();
    this.sidebar.refit(this.presenting);
  }

  openNote(note) {
    this.transport.go(note.frame);
    this.inspect(inspectNote(note));
  }

  showContradiction() {
    this.transport.pause();
    this.inspect(inspectContradiction(this.frame));
  }

  explain(edge) {
    this.transport.pause();
    this.inspect(inspectEdge(this.film, edge, this.transport.index));
  }

  /** Shows an inspection in place of the frame's own caption and highlights, or ends one. */
  inspect(inspected) {
    this.inspected = inspected;
    this.sidebar.showReasons(
      inspected?.chain,
      (index) => this.transport.go(index),
      () => this.inspect(undefined),
    );
    this.#draw();
    this.stage.follow(this.transport.atEnd, true);
  }

  #draw() {
    this.stage.show(this.transport.index, this.view, this.inspected?.lit ?? this.frame);
    this.#drawAroundPicture();
  }

  /** Shows the legend, the sidebar and the step in the address. */
  #drawAroundPicture() {
    const { film, frame, transport } = this;
    const { caption, note } = this.inspected ?? {};
    const layers = layersWith(film.layers, note);
    const [colours, shown] = [paletteOf(this.element), { ...frame, ...caption }];
    if (caption) delete shown.printed;
    this.legend.show(layers, this.boards, colours);
    const text = withMentions(shown.text ?? "", film.layers, this.stage.drawnLayers, colours);
    this.sidebar.show(shown, text, shortcutsOf(this));
    this.sidebar.panel.show(this.panel, transport.atEnd);
    if (this.presenting) this.sidebar.refit(true);
    if (this.address && !this.mainFilm)
      showStep(
        this.element,
        this.address,
        transport.index === film.start ? undefined : stepOf(frame),
      );
  }

  #onClick({ node, edge }, pane) {
    const { clicks, drawing } = this.film;
    const name = (id) => drawing.nodes[id].label;
    if (node !== undefined && clicks.includes("node")) {
      if (this.panel.at_end) this.transport.go(Infinity);
      this.emit({ type: "node", node: name(node) });
    } else if (edge !== undefined && clicks.includes("edge")) {
      const { from, to } = drawing.edges[edge];
      this.emit({ type: "edge", ends: [name(from), name(to)], pane });
    } else if (edge !== undefined && clicks.includes("explain")) this.explain(edge);
    else if (this.inspected) this.inspect(undefined);
  }
}
