// The scrubber, with a tick at each stop and a mark for each note.

import { el } from "../page/dom.js";

// No stretch between two stops takes more room than this many frames, or a long opening or one
// long propagation would squeeze all the interventions into a corner.
const LONGEST_STRETCH = 12;
const MOST_TICKS = 200;
// With more notes than this, there is room only for dots.
const MOST_SYMBOLS = 20;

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

export class Timeline {
  #places = [0];
  #notes;
  /** The tone and symbol of each kind of mark on show. */
  grades = [];

  constructor(onSeek, onNote) {
    this.onNote = onNote;
    const seek = () => onSeek(this.#nearestFrame());
    const range = { type: "range", min: 0, step: "any", "aria-label": "Step", input: seek };
    this.scrubber = el("input", range);
    this.ticks = el("div", { class: "ce-ticks" });
    // The keyboard reaches a note by the link under its frame's caption.
    this.marks = el("div", { class: "ce-marks", "aria-hidden": "true" });
    this.element = el("div", { class: "ce-scrubber" }, this.ticks, this.scrubber, this.marks);
  }

  load(length, stops) {
    this.#places = placesOf(length, stops);
    this.scrubber.max = this.#places.at(-1);
    const tick = (index) => el("i", { style: this.#left(index) });
    this.ticks.replaceChildren(...(stops.length > MOST_TICKS ? [] : stops.map(tick)));
  }

  /** Moves the handle to a frame. A screen reader says `spoken`. */
  show(index, spoken) {
    this.scrubber.value = this.#places[index];
    this.scrubber.style.setProperty("--played", this.#places[index] / (this.#places.at(-1) || 1));
    this.scrubber.ariaValueText = spoken;
  }

  /** Puts a mark on the timeline for each note that has a symbol. */
  showNotes(notes) {
    if (notes === this.#notes) return;
    this.#notes = notes;
    const marked = notes.filter(({ symbol, frame }) => symbol && frame < this.#places.length);
    const mark = (note) => {
      const { tone, label, frame, symbol } = note;
      const click = () => this.onNote(note);
      return el(
        "span",
        { "data-tone": tone, title: label, style: this.#left(frame), click },
        symbol,
      );
    };
    this.grades = [...new Map(marked.map(({ tone, symbol }) => [tone, symbol]))];
    this.marks.classList.toggle("ce-dots", marked.length > MOST_SYMBOLS);
    this.marks.replaceChildren(...marked.map(mark));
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
