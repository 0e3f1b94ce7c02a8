// The scrubber, with a tick at each stop and a mark for each note.

import { el } from "../page/dom.js";

// No stretch between two stops takes more room than this many frames, or a long opening or one
// long propagation would squeeze all the interventions into a corner.
const LONGEST_STRETCH = 12;
const MOST_TICKS = 200;
// In pixels: the width of every mark, and the least distance between the middles of two.
const MARK_WIDTH = 24;
const MARK_SPACING = MARK_WIDTH + 2;
// Where marks compete for room, the tones that come first here get it.
const TONES = ["bad", "fair", "good", "plain"];

/** Returns each frame's position on the timeline. A long stretch between stops is compressed. */
function placesOf(length, stops) {
  if (!stops.length) return Array.from({ length }, (_, index) => index);
  const places = [0];
  for (const end of [...stops, length - 1]) {
    const start = places.at(-1);
    const frames = end - (places.length - 1);
    const spacing = Math.min(1, LONGEST_STRETCH / frames);
    for (let i = 1; i <= frames; i++) places.push(start + i * spacing);
  }
  return places;
}

/**
 * Chooses the notes that have room for a mark, given the position `x(note)` of each in pixels.
 * Returns each as `{ note, hidden }`, where `hidden` counts the notes that its mark displaces.
 */
function marksThatFit(notes, x) {
  const shown = [];
  for (const note of notes.toSorted((a, b) => TONES.indexOf(a.tone) - TONES.indexOf(b.tone))) {
    const rival = shown.find((mark) => Math.abs(x(mark.note) - x(note)) < MARK_SPACING);
    if (rival) rival.hidden += 1;
    else shown.push({ note, hidden: 0 });
  }
  return shown.toSorted((a, b) => a.note.frame - b.note.frame);
}

function tooltipOf({ note: { symbol, label }, hidden }) {
  const text = `${symbol} ${label}. Click to see why.`;
  if (!hidden) return text;
  const others = hidden === 1 ? "1 nearby mark" : `${hidden} nearby marks`;
  return `${text}\nThere is no room for ${others}, so the worst grade is shown.`;
}

export class Timeline {
  #places = [0];
  #notes = [];

  constructor(onSeek, onNote) {
    this.onNote = onNote;
    const seek = () => onSeek(this.#nearestFrame());
    const range = { type: "range", min: 0, step: "any", "aria-label": "Step", input: seek };
    this.scrubber = el("input", range);
    this.ticks = el("div", { class: "ce-ticks" });
    // The keyboard reaches a note by the link under its frame's caption.
    this.marks = el("div", { class: "ce-marks", "aria-hidden": "true" });
    this.element = el("div", { class: "ce-scrubber" }, this.ticks, this.scrubber, this.marks);
    new ResizeObserver(() => this.#placeMarks()).observe(this.marks);
  }

  load(length, stops) {
    this.#places = placesOf(length, stops);
    this.scrubber.max = this.#places.at(-1);
    const tick = (index) => el("i", { style: this.#left(index) });
    this.ticks.replaceChildren(...(stops.length > MOST_TICKS ? [] : stops.map(tick)));
    this.#placeMarks();
  }

  /** Moves the handle to a frame. A screen reader says `spoken`. */
  show(index, spoken) {
    this.scrubber.value = this.#places[index];
    this.scrubber.style.setProperty("--played", this.#places[index] / (this.#places.at(-1) || 1));
    this.scrubber.ariaValueText = spoken;
  }

  /** Puts a mark on the timeline for each note that has a symbol, as far as there is room. */
  showNotes(notes) {
    if (notes === this.#notes) return;
    this.#notes = notes;
    this.#placeMarks();
  }

  #placeMarks() {
    const places = this.#places;
    const marked = this.#notes.filter(({ symbol, frame }) => symbol && frame < places.length);
    // Measuring makes the browser lay the page out, which a film without notes can do without.
    const scale = marked.length && this.marks.clientWidth / (places.at(-1) || 1);
    const element = (mark) => {
      const { tone, frame, symbol } = mark.note;
      const style = `${this.#left(frame)}; width: ${MARK_WIDTH}px`;
      const click = () => this.onNote(mark.note);
      return el("span", { "data-tone": tone, title: tooltipOf(mark), style, click }, symbol);
    };
    const fitting = marksThatFit(marked, ({ frame }) => places[frame] * scale);
    this.marks.replaceChildren(...fitting.map(element));
  }

  /** Returns the index of the frame that is nearest to the scrubber's handle. */
  #nearestFrame() {
    const distances = this.#places.map((place) => Math.abs(place - this.scrubber.value));
    return distances.reduce((best, distance, at) => (distance < distances[best] ? at : best), 0);
  }

  #left(index) {
    return `left: ${(100 * this.#places[index]) / this.#places.at(-1)}%`;
  }
}
