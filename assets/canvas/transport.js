// The cursor over the frames, and the buttons and scrubber that move it.

import { el, icon, iconButton } from "./dom.js";

const PLAY = "M7 4l13 8-13 8z";
const PAUSE = "M6 4h4v16H6zM14 4h4v16h-4z";
const FRAME_MILLISECONDS = 1600;
const SPEEDS = [0.5, 1, 2, 4, 16];
const MOST_TICKS = 200;

export class Transport {
  index = 0;
  #length = 1;
  #stops = [];
  #timer;

  constructor(onMove) {
    this.onMove = onMove;
    this.playButton = iconButton("Play", PLAY, () => this.toggle());
    this.playButton.classList.add("ce-primary");
    const seek = () => this.go(Number(this.scrubber.value));
    this.scrubber = el("input", { type: "range", min: 0, "aria-label": "Step", input: seek });
    this.ticks = el("div", { class: "ce-ticks" });
    this.position = el("span", { class: "ce-position" });
    const speeds = SPEEDS.map((value) =>
      el("option", { value, selected: value === 1 && "" }, `${value}×`),
    );
    this.speed = el("select", { "aria-label": "Speed", title: "Speed" }, ...speeds);
    this.jumps = [
      iconButton("Back one intervention", "M12 6v12l-9-6zM21 6v12l-9-6z", () => this.jump(-1)),
      iconButton("Forward one intervention", "M3 6v12l9-6zM12 6v12l9-6z", () => this.jump(1)),
    ];
    this.element = el(
      "div",
      { class: "ce-transport", role: "group", "aria-label": "Player" },
      iconButton("To the start", "M5 6h2v12H5zM19 6v12l-11-6z", () => this.go(0)),
      this.jumps[0],
      iconButton("Back one step", "M15 5l1.6 1.6-5.4 5.4 5.4 5.4L15 19l-7-7z", () => this.step(-1)),
      this.playButton,
      iconButton("Forward one step", "M9 5L7.4 6.6l5.4 5.4-5.4 5.4L9 19l7-7z", () => this.step(1)),
      this.jumps[1],
      iconButton("To the end", "M17 6h2v12h-2zM5 6v12l11-6z", () => this.go(Infinity)),
      el("div", { class: "ce-scrubber" }, this.ticks, this.scrubber),
      this.position,
      this.speed,
    );
  }

  load(frames) {
    this.#length = frames.length;
    this.#stops = frames.flatMap((frame, index) => (frame.stop ? [index] : []));
    this.scrubber.max = frames.length - 1;
    this.element.hidden = frames.length < 2;
    for (const jump of this.jumps) jump.hidden = !this.#stops.length;
    const tick = (index) => el("i", { style: `left: ${(100 * index) / (frames.length - 1)}%` });
    this.ticks.replaceChildren(...(this.#stops.length > MOST_TICKS ? [] : this.#stops.map(tick)));
  }

  get playing() {
    return this.#timer !== undefined;
  }

  get atEnd() {
    return this.index >= this.#length - 1;
  }

  go(index) {
    this.pause();
    this.moveTo(index);
  }

  /** Moves the cursor without stopping playback. */
  moveTo(index) {
    this.index = Math.max(0, Math.min(this.#length - 1, index));
    this.scrubber.value = this.index;
    this.position.textContent = `${this.index + 1} / ${this.#length}`;
    this.onMove();
  }

  step(direction) {
    this.go(this.index + direction);
  }

  jump(direction) {
    const ahead = this.#stops.find((stop) => stop > this.index) ?? Infinity;
    this.go(direction > 0 ? ahead : (this.#stops.findLast((stop) => stop < this.index) ?? 0));
  }

  toggle() {
    if (this.playing) return this.pause();
    this.moveTo(this.atEnd ? 0 : this.index + 1);
    this.play();
  }

  /** Plays on from the cursor, `haste` times faster than the chosen speed. */
  play(haste = 1) {
    this.pause();
    if (this.atEnd) return;
    this.#label("Pause", PAUSE);
    const wait = () => {
      this.#timer = setTimeout(advance, FRAME_MILLISECONDS / this.speed.value / haste);
    };
    const advance = () => {
      if (this.element.isConnected) this.moveTo(this.index + 1);
      if (this.atEnd || !this.element.isConnected) this.pause();
      else wait();
    };
    wait();
  }

  pause() {
    if (!this.playing) return;
    clearTimeout(this.#timer);
    this.#timer = undefined;
    this.#label("Play", PLAY);
  }

  /** Acts on a key, and says whether it meant anything. */
  press({ key, shiftKey }, presenting) {
    const move = (direction) => () => (shiftKey ? this.jump(direction) : this.step(direction));
    const keys = { ArrowRight: move(1), ArrowLeft: move(-1), " ": () => this.toggle() };
    // Outside a presentation these scroll the page. Clickers send them.
    const more = {
      PageDown: move(1),
      PageUp: move(-1),
      ArrowDown: move(1),
      ArrowUp: move(-1),
      Home: () => this.go(0),
      End: () => this.go(Infinity),
    };
    const action = keys[key] ?? (presenting ? more[key] : undefined);
    action?.();
    return Boolean(action);
  }

  #label(name, path) {
    this.playButton.replaceChildren(icon(path));
    this.playButton.title = this.playButton.ariaLabel = name;
  }
}
