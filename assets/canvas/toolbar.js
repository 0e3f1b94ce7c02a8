// Above the graph: the view, the layers, finding a node, saving a picture and presenting.

import { button, el, menu, refill, switcher } from "./dom.js";
import { swatch } from "./legend.js";
import { SNAPSHOTS } from "./snapshots.js";

let toolbars = 0;

export class Toolbar {
  constructor(player) {
    this.player = player;
    this.views = el("div");
    this.layers = el("div", { class: "ce-menu-body" });
    this.names = el("datalist", { id: `ce-names-${toolbars++}` });
    this.finder = el("input", { type: "search", list: this.names.id, change: () => this.#find() });
    this.finder.addEventListener("input", () => this.finder.setCustomValidity(""));
    const formats = Object.keys(SNAPSHOTS).map((format) =>
      button(format, () => player.save(format)),
    );
    this.presentButton = button("Present", () => player.present(!player.presenting));
    this.layerMenu = menu("Layers", this.layers);
    this.pictureMenu = menu("Picture", el("div", { class: "ce-menu-body" }, ...formats));
    this.element = el(
      "div",
      { class: "ce-toolbar" },
      this.views,
      el("span", { class: "ce-spacer" }),
      this.finder,
      this.names,
      this.layerMenu,
      this.pictureMenu,
      this.presentButton,
    );
  }

  load(film) {
    this.names.replaceChildren(
      ...film.drawing.nodes.map(({ label }) => el("option", { value: label })),
    );
    this.finder.placeholder = this.finder.ariaLabel = film.clicks.includes("node")
      ? "Pick a node"
      : "Find a node";
    this.pictureMenu.hidden = film.panes.length > 1;
  }

  show(colours) {
    const { film, view, choices } = this.player;
    const names = Object.keys(film.panes[0].views);
    const choose = (at) => this.player.setView(names[at]);
    refill(this.views, names.length > 1 && switcher("View", names, names.indexOf(view), choose));
    const option = (key, checked, title, ...label) => {
      const change = (event) => this.player.choose(key, event.target.checked);
      return el(
        "label",
        { title },
        el("input", { type: "checkbox", checked: checked && "", change }),
        ...label,
      );
    };
    const optional = Object.entries(film.layers).filter(([, layer]) => layer.optional);
    this.layerMenu.hidden = !optional.length;
    refill(
      this.layers,
      el("p", {}, "Each step shows what it is about. Tick a layer to keep it on."),
      ...optional.map(([key, { label, help }]) =>
        option(key, Boolean(choices[key]), help, swatch(key, colours), label),
      ),
      option(
        "follow",
        this.player.follows,
        "Keeps each step in view",
        "Move the view to each step",
      ),
    );
  }

  #find() {
    const wanted = this.finder.value.trim();
    if (!wanted) return;
    const labels = this.player.film.drawing.nodes.map(({ label }) => label);
    const loosely = labels.findIndex((label) =>
      label.toLowerCase().startsWith(wanted.toLowerCase()),
    );
    const node = labels.includes(wanted) ? labels.indexOf(wanted) : loosely;
    if (node < 0) {
      this.finder.setCustomValidity("No node has that name.");
      this.finder.reportValidity();
      return;
    }
    this.finder.value = "";
    this.player.find(node);
  }
}
