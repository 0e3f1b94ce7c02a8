// Decides what part of the picture is in view. The user's own panning and zooming are left to
// vis-network.

import { prefersReducedMotion } from "../page/dom.js";

const LARGEST_FIT = 1.45;
const LARGEST_FIT_WHEN_ENLARGED = 3;
// Below this scale, names are too small to read.
const READABLE_SCALE = 0.45;
// The scale to which the camera zooms in on a step.
const CLOSE_SCALE = 0.7;
// Down to this scale, the whole picture still tells something.
const OVERVIEW_SCALE = 0.3;
// How much of the margin round a step may be out of view.
const MARGIN_OUT_OF_VIEW = 25;
const ANIMATION_MILLISECONDS = 220;

export class Camera {
  /** Whether the whole picture is in view, so that the camera should follow a resize. */
  fitted = true;
  largest = LARGEST_FIT;
  #animationFrame;

  /** `pictureBounds` returns those bounds. `onChange` is called when `fitted` may have changed. */
  constructor(network, surface, pictureBounds, onChange) {
    Object.assign(this, { network, surface, pictureBounds, onChange });
    for (const gesture of ["zoom", "dragging"]) network.on(gesture, () => this.release());
  }

  /** The rectangle of the picture that is in view. */
  get view() {
    const { x, y } = this.network.DOMtoCanvas({ x: 0, y: 0 });
    const scale = this.network.getScale();
    return { x, y, w: this.width / scale, h: this.height / scale };
  }

  /** Whether the names are too small to read when the whole picture is in view. */
  get isCrowded() {
    return this.width > 0 && this.#scaleFor(this.pictureBounds()) < READABLE_SCALE;
  }

  /** Whether the whole picture, fitted into view, is large enough to be of use. */
  get hasUsefulOverview() {
    return this.#scaleFor(this.pictureBounds()) >= OVERVIEW_SCALE;
  }

  /** Leaves the camera where it is, whatever the picture's size. */
  release() {
    cancelAnimationFrame(this.#animationFrame);
    this.fitted = false;
    this.onChange();
  }

  /** Brings the whole picture into view, and keeps it there through resizes. */
  fit(smoothly = false) {
    this.fitted = true;
    this.#lookAt(this.pictureBounds(), this.largest, smoothly);
    this.onChange();
  }

  /** Sets whether a small picture may be magnified further, as when presenting. */
  enlarge(on) {
    this.largest = on ? LARGEST_FIT_WHEN_ENLARGED : LARGEST_FIT;
  }

  zoom(factor) {
    this.release();
    this.network.moveTo({ scale: this.network.getScale() * factor });
  }

  /** Brings `bounds` into view at a readable size, unless they already are. */
  reveal(bounds, smoothly = false) {
    const [view, scale] = [this.view, this.network.getScale()];
    const inViewAlong = (at, size) =>
      bounds[at] + MARGIN_OUT_OF_VIEW >= view[at] &&
      bounds[at] + bounds[size] - MARGIN_OUT_OF_VIEW <= view[at] + view[size];
    const inView = inViewAlong("x", "w") && inViewAlong("y", "h");
    if (inView && scale >= Math.min(READABLE_SCALE, 0.8 * this.#scaleFor(bounds))) return;
    const isNearlyAll = this.#scaleFor(bounds) < 1.15 * this.#scaleFor(this.pictureBounds());
    if (isNearlyAll) return this.fit(smoothly);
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
    cancelAnimationFrame(this.#animationFrame);
  }

  #scaleFor({ w, h }) {
    return Math.min(this.width / w, this.height / h);
  }

  /** Moves the camera so that `bounds` fill the view, at no more than the scale `largest`. */
  #lookAt(bounds, largest, smoothly) {
    this.stop();
    if (!this.width) return;
    const from = { ...this.network.getViewPosition(), scale: this.network.getScale() };
    const scale = Math.min(largest, this.#scaleFor(bounds));
    const whole = this.pictureBounds();
    // As near the middle of `bounds` as it can be without showing emptiness beyond the picture.
    const middle = (at, size, room) => {
      const centre = whole[at] + whole[size] / 2;
      const leeway = Math.max(0, (whole[size] - room) / 2);
      return Math.max(centre - leeway, Math.min(centre + leeway, bounds[at] + bounds[size] / 2));
    };
    const to = {
      x: middle("x", "w", this.width / scale),
      y: middle("y", "h", this.height / scale),
      scale,
    };
    const start = performance.now();
    const animates = smoothly && !prefersReducedMotion();
    const advance = () => {
      const time = animates ? Math.min(1, (performance.now() - start) / ANIMATION_MILLISECONDS) : 1;
      const eased = time * (2 - time);
      const at = (key) => from[key] + eased * (to[key] - from[key]);
      this.network.moveTo({ position: { x: at("x"), y: at("y") }, scale: at("scale") });
      if (time < 1) this.#animationFrame = requestAnimationFrame(advance);
    };
    if (animates) this.#animationFrame = requestAnimationFrame(advance);
    else advance();
  }
}
