// What part of the picture is in view. vis-network does the panning and zooming by hand.

import { prefersStillness } from "../page/dom.js";

const LARGEST_FIT = 1.45;
// Below this scale, names are too small to read; the camera closes in to the second.
const READABLE_SCALE = 0.45;
const CLOSE_SCALE = 0.7;
// Down to this scale, the whole picture still tells something.
const SURVEY_SCALE = 0.3;
// How much of the margin round a step may be out of view.
const SLACK = 25;
const GLIDE_MILLISECONDS = 220;

export class Camera {
  /** Whether the whole picture is in view, so that the camera should follow a resize. */
  fitted = true;
  largest = LARGEST_FIT;
  #glide;

  /** `whole` gives the picture's bounds, and `changed` hears when `fitted` may have changed. */
  constructor(network, surface, whole, changed) {
    Object.assign(this, { network, surface, whole, changed });
    for (const gesture of ["zoom", "dragging"]) network.on(gesture, () => this.release());
  }

  get view() {
    const { x, y } = this.network.DOMtoCanvas({ x: 0, y: 0 });
    const scale = this.network.getScale();
    return { x, y, w: this.width / scale, h: this.height / scale };
  }

  get isCrowded() {
    return this.width > 0 && this.#scaleFor(this.whole()) < READABLE_SCALE;
  }

  get canSurvey() {
    return this.#scaleFor(this.whole()) >= SURVEY_SCALE;
  }

  /** Leaves the camera where it is, whatever the picture's size. */
  release() {
    cancelAnimationFrame(this.#glide);
    this.fitted = false;
    this.changed();
  }

  fit(smoothly = false) {
    this.fitted = true;
    this.#lookAt(this.whole(), this.largest, smoothly);
    this.changed();
  }

  enlarge(on) {
    this.largest = on ? 3 : LARGEST_FIT;
  }

  zoom(factor) {
    this.release();
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  /** Brings `bounds` into view at a readable size, unless they already are. */
  reveal(bounds, smoothly = false) {
    const [view, scale] = [this.view, this.network.getScale()];
    const inView = ["xw", "yh"].every(
      ([at, size]) =>
        bounds[at] + SLACK >= view[at] &&
        bounds[at] + bounds[size] - SLACK <= view[at] + view[size],
    );
    if (inView && scale >= Math.min(READABLE_SCALE, 0.8 * this.#scaleFor(bounds))) return;
    if (this.#scaleFor(bounds) < 1.15 * this.#scaleFor(this.whole())) return this.fit(smoothly);
    this.release();
    this.#lookAt(bounds, Math.max(CLOSE_SCALE, scale), smoothly);
  }

  /** Takes the surface's size, and says whether it has one. */
  resize() {
    const { clientWidth: width, clientHeight: height } = this.surface;
    if (!width || !height) return false;
    const before = { position: this.network.getViewPosition(), scale: this.network.getScale() };
    Object.assign(this, { width, height });
    this.network.setSize(`${width}px`, `${height}px`);
    if (this.fitted) this.fit();
    else this.network.moveTo(before);
    return true;
  }

  stop() {
    cancelAnimationFrame(this.#glide);
  }

  #scaleFor({ w, h }) {
    return Math.min(this.width / w, this.height / h);
  }

  #lookAt(bounds, largest, smoothly) {
    this.stop();
    if (!this.width) return;
    const from = { ...this.network.getViewPosition(), scale: this.network.getScale() };
    const scale = Math.min(largest, this.#scaleFor(bounds));
    const whole = this.whole();
    // As near the middle of `bounds` as it can be without showing emptiness beyond the picture.
    const middle = (at, size, room) => {
      const [centre, play] = [whole[at] + whole[size] / 2, Math.max(0, (whole[size] - room) / 2)];
      return Math.max(centre - play, Math.min(centre + play, bounds[at] + bounds[size] / 2));
    };
    const to = {
      x: middle("x", "w", this.width / scale),
      y: middle("y", "h", this.height / scale),
      scale,
    };
    const start = performance.now();
    const glides = smoothly && !prefersStillness();
    const advance = () => {
      const time = glides ? Math.min(1, (performance.now() - start) / GLIDE_MILLISECONDS) : 1;
      const at = (key) => from[key] + time * (2 - time) * (to[key] - from[key]);
      this.network.moveTo({ position: { x: at("x"), y: at("y") }, scale: at("scale") });
      if (time < 1) this.#glide = requestAnimationFrame(advance);
    };
    if (glides) this.#glide = requestAnimationFrame(advance);
    else advance();
  }
}
