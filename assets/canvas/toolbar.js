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

  load({ drawing: { nodes, edges }, clicks, panes }) {
    // Whatever can be clicked can be typed here, which is the keyboard's way onto the canvas.
    const edgesToo = clicks.includes("edge") || clicks.includes("explain");
    this.targets = new Map([
      ...nodes.map(({ label }, node) => [label, { node }]),
      ...(edgesToo ? edges : []).map(({ from, to }, edge) => [
        `${nodes[from].label} - ${nodes[to].label}`,
        { edge },
      ]),
    ]);
    this.names.replaceChildren(...[...this.targets.keys()].map((value) => el("option", { value })));
    const picks = clicks.includes("node")
      ? "Pick a node"
      : clicks.includes("edge") && "Pick an edge";
    this.finder.placeholder = this.finder.ariaLabel = picks || "Find a node";
    this.finder.title = edgesToo ? "Type a name, or a - b for an edge" : "Type a name";
    this.pictureMenu.hidden = panes.length > 1;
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
    const spellings = [
      wanted,
      wanted
        .split(/\s+[-–]\s+/)
        .toReversed()
        .join(" - "),
    ];
    const startsAs = (label) =>
      spellings.some((text) => label.toLowerCase().startsWith(text.toLowerCase()));
    const target =
      this.targets.get(wanted) ?? this.targets.get([...this.targets.keys()].find(startsAs));
    if (!target) {
      this.finder.setCustomValidity("Nothing on the graph has that name.");
      this.finder.reportValidity();
      return;
    }
    this.finder.value = "";
    this.player.find(target);
  }
}
