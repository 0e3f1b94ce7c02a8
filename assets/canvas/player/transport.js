// The playback controls: the current frame's index, and the buttons and timeline that change it.

import { el, icon, iconButton } from "../page/dom.js";
import { stepOf } from "./film.js";
import { Timeline } from "./timeline.js";

const PLAY = "M7 4l13 8-13 8z";
const PAUSE = "M6 4h4v16H6zM14 4h4v16h-4z";
const FRAME_MILLISECONDS = 1600;
// A frame with an explanation stays for as long as it takes to read.
const MILLISECONDS_PER_LETTER = 35;
const SPEEDS = [0.5, 1, 2, 4, 16];
// A longer film plays by intervention, unless the user says otherwise.
const LONGEST_BY_STEP = 80;

export class Transport {
  index = 0;
  #frames = [];
  #stops = [];
  #timer;
  #strideIsChosen = false;

  constructor(onMove, onNote) {
    this.onMove = onMove;
    this.playButton = iconButton("Play", PLAY, () => this.toggle());
    this.playButton.classList.add("ce-primary");
    this.timeline = new Timeline((index) => this.go(index), onNote);
    this.position = el("span", { class: "ce-position" });
    const speeds = SPEEDS.map((value) =>
      el("option", { value, selected: value === 1 && "" }, `${value}×`),
    );
    this.speed = el(
      "select",
      { class: "ce-speed", "aria-label": "Speed", title: "Speed" },
      ...speeds,
    );
    this.stride = el(
      "select",
      {
        class: "ce-stride",
        "aria-label": "Advance by",
        title: "How far Play goes at a time",
        change: () => (this.#strideIsChosen = true),
      },
      ...["step", "intervention"].map((value) => el("option", { value }, `by ${value}`)),
    );
    this.jumps = [
      iconButton("Back", "M12 6v12l-9-6zM21 6v12l-9-6z", () => this.jump(-1)),
      iconButton("Forward", "M3 6v12l9-6zM12 6v12l9-6z", () => this.jump(1)),
    ];
    this.element = el(
      "div",
      { class: "ce-transport", role: "group", "aria-label": "Player" },
      el(
        "div",
        { class: "ce-buttons" },
        iconButton("To the start", "M5 6h2v12H5zM19 6v12l-11-6z", () => this.go(0)),
        this.jumps[0],
        iconButton("Back one step", "M15 5l1.6 1.6-5.4 5.4 5.4 5.4L15 19l-7-7z", () =>
          this.step(-1),
        ),
        this.playButton,
        iconButton("Forward one step", "M9 5L7.4 6.6l5.4 5.4-5.4 5.4L9 19l7-7z", () =>
          this.step(1),
        ),
        this.jumps[1],
        iconButton("To the end", "M17 6h2v12h-2zM5 6v12l11-6z", () => this.go(Infinity)),
      ),
      this.timeline.element,
      this.position,
      this.stride,
      this.speed,
    );
    // Leaving the page takes the player out of the document, which this observer notices.
    new ResizeObserver(() => this.element.isConnected || this.pause()).observe(this.element);
  }

  load({ frames, has_playback, nouns: { intervention } }) {
    this.stride.options[1].text = `by ${intervention}`;
    ["Back", "Forward"].forEach((way, at) => {
      this.jumps[at].title = this.jumps[at].ariaLabel = `${way} one ${intervention}`;
    });
    this.#frames = frames;
    this.#stops = frames.flatMap((frame, index) => (frame.stop ? [index] : []));
    this.timeline.load(frames.length, this.#stops);
    this.element.hidden = frames.length < 2 || !has_playback;
    for (const jump of this.jumps) jump.hidden = !this.#stops.length;
    this.stride.hidden = this.#stops.length < 2;
    if (!this.#strideIsChosen)
      this.stride.value = frames.length > LONGEST_BY_STEP ? "intervention" : "step";
    // As wide as it will get, so that the timeline does not change length.
    this.position.style.minWidth = `${2 * String(frames.at(-1).number).length + 3}ch`;
  }

  get playing() {
    return this.#timer !== undefined;
  }

  get atEnd() {
    return this.index >= this.#frames.length - 1;
  }

  /** Stops playback and moves to a frame. */
  go(index) {
    this.pause();
    this.moveTo(index);
  }

  /** Moves to a frame without stopping playback. */
  moveTo(index) {
    this.index = Math.max(0, Math.min(this.#frames.length - 1, index));
    const numbers = [this.index, -1].map((at) => stepOf(this.#frames.at(at)));
    this.position.textContent = numbers.join(" / ");
    this.timeline.show(this.index, numbers.join(" of "));
    this.onMove();
  }

  step(direction) {
    this.go(this.index + direction);
  }

  /** Moves to the next or the previous stop, which is the end of an intervention. */
  jump(direction) {
    const behind = this.#stops.findLast((stop) => stop < this.index) ?? 0;
    this.go(direction > 0 ? this.#nextStop() : behind);
  }

  /** Starts or pauses playback. At the end, it starts again from the first frame. */
  toggle() {
    if (this.playing) return this.pause();
    const byStop = () => this.stride.value === "intervention" && !this.stride.hidden;
    const next = () => (byStop() ? this.#nextStop() : this.index + 1);
    this.moveTo(this.atEnd ? 0 : next());
    this.#play(next, () => (byStop() ? FRAME_MILLISECONDS : this.#timeToRead()));
  }

  /** Plays on to the end, `speedUp` times faster than the chosen speed. */
  playToEnd(speedUp) {
    // Beyond what a screen can show, frames are passed over rather than queued.
    const stride = Math.ceil(speedUp / 25);
    this.#play(() => this.index + stride, () => (FRAME_MILLISECONDS * stride) / speedUp);
  }

  pause() {
    if (!this.playing) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#label("Play", PLAY);
  }

  /** Keeps moving to the frame that `next` returns, until the end, after each `duration`. */
  #play(next, duration) {
    this.pause();
    if (this.atEnd) return;
    this.#label("Pause", PAUSE);
    const wait = () => {
      this.#timer = setTimeout(advance, duration() / this.speed.value);
    };
    const advance = () => {
      this.moveTo(next());
      if (this.atEnd) this.pause();
      else wait();
    };
    wait();
  }

  /** Returns how long the present frame should stay. A run of new arrows goes by quickly. */
  #timeToRead() {
    const { text = "", orients } = this.#frames[this.index];
    const letters = orients === undefined ? text.length : 0;
    return Math.max(FRAME_MILLISECONDS, MILLISECONDS_PER_LETTER * letters);
  }

  #nextStop() {
    return this.#stops.find((stop) => stop > this.index) ?? Infinity;
  }

  #label(name, path) {
    this.playButton.replaceChildren(icon(path));
    this.playButton.title = this.playButton.ariaLabel = name;
  }
}
