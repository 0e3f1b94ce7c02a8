// Above the graph: which arrows to show, the View menu, and presenting.

import { button, el, menu, refill, switcher } from "../page/dom.js";
import { swatch } from "../picture/legend.js";
import { paletteOf } from "../picture/palette.js";
import { SNAPSHOTS } from "../picture/snapshots.js";
import { Finder } from "./finder.js";

const VIEW_OPTIONS = {
  fade: ["Fade what is settled", "While any edge is open, the settled edges are drawn faintly."],
  hide: [
    "Open edges only",
    "While any edge is open, settled ones show only when a step is about them.",
  ],
  follow: ["Follow each step", "The view moves to what each step is about."],
  matrix: ["Matrix", "Each node gets a row and a column, which is clearer with many edges."],
};

const row = (label, buttons) => el("div", { class: "ce-row" }, el("span", {}, label), ...buttons);

export class Toolbar {
  constructor(player) {
    this.player = player;
    this.finder = new Finder((target) => {
      this.#close();
      player.find(target);
    });
    this.switchers = el("div", { class: "ce-switchers" });
    this.options = el("div", { class: "ce-options" });
    const zoomButton = (label) => button(label, () => player.zoom(label.toLowerCase()));
    const zoom = row("Zoom", ["In", "Out", "Fit"].map(zoomButton));
    const save = (format) => () => {
      this.#close();
      player.save(format);
    };
    this.pictures = row(
      "Picture",
      Object.keys(SNAPSHOTS).map((format) => button(format, save(format))),
    );
    this.addToLesson = button("Add to my lesson", () => {
      this.#close();
      player.addToLesson();
    });
    this.firstRow = el("div", { class: "ce-row" }, this.addToLesson);
    const parts = [this.firstRow, this.options, zoom, this.pictures];
    this.body = el("div", { class: "ce-menu-body" }, ...parts);
    this.menu = menu("View", this.body);
    this.menu.addEventListener("toggle", () => this.show());
    this.presentButton = button("Present", () => player.present(!player.presenting), {
      class: "ce-present",
    });
    const spacer = el("span", { class: "ce-spacer" });
    this.element = el(
      "div",
      { class: "ce-toolbar" },
      this.switchers,
      spacer,
      this.menu,
      this.presentButton,
    );
  }

  load(film) {
    this.finder.load(film);
    // Where a click is a move, the finder is the keyboard's way to make it, so it stays in sight.
    const [parent, next] = this.finder.makesMoves
      ? [this.element, this.menu]
      : [this.firstRow, this.addToLesson];
    if (this.finder.element.parentNode !== parent) parent.insertBefore(this.finder.element, next);
    this.pictures.hidden = film.panes.length > 1;
  }

  /** Brings the switches, and the View menu if it is open, up to date with the player. */
  show() {
    const { player } = this;
    const { film, view, stage } = player;
    const { blocks, offered } = film.drawing.matrix;
    const names = Object.keys(film.panes[0].views);
    const chooseView = (at) => player.setView(names[at]);
    const chooseForm = (at) => player.choose("matrix", at > 0);
    refill(
      this.switchers,
      names.length > 1 && switcher("Arrows", names, names.indexOf(view), chooseView),
      offered && switcher("Form", ["Lines", "Matrix"], Number(stage.isOn("matrix")), chooseForm),
    );
    this.addToLesson.hidden = !player.suitsLesson;
    if (!this.menu.open) return;
    const option = (key, title, ...label) => {
      const change = (event) => player.choose(key, event.target.checked);
      const box = el("input", {
        type: "checkbox",
        checked: Boolean(stage.isOn(key)) && "",
        change,
      });
      return el("label", { title }, box, ...label);
    };
    const viewOptions = Object.entries(VIEW_OPTIONS).filter(
      ([key]) => key !== "matrix" || (blocks.length && !offered),
    );
    const optional = Object.entries(film.layers).filter(([, layer]) => layer.optional);
    const colours = paletteOf(player.element);
    refill(
      this.options,
      ...viewOptions.map(([key, [label, help]]) => option(key, help, label)),
      optional.length > 0 && el("p", {}, "Marks to show on every step:"),
      ...optional.map(([key, { label, help }]) => option(key, help, swatch(key, colours), label)),
    );
  }

  #close() {
    if (!this.menu.open) return;
    this.menu.open = false;
    this.player.element.focus({ preventScroll: true });
  }
}
